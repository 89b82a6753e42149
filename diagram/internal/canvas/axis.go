package canvas

import (
	"cmp"
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Axis describes one direction of a chart. Its values are SI.
type Axis struct {
	Name, Symbol string
	Unit         units.Unit // zero for a plain number; "°" gives ticks in steps of angle
	Min, Max     float64
	// Exact keeps the range as it is. Otherwise it grows to round ends, with
	// a little air around the data.
	Exact bool
	// Floating leaves zero out if the data do.
	Floating bool
	// Last, if it is set, keeps the ticks between zero and itself, where the
	// range has a margin beyond the values that there can be.
	Last float64
	// Step fixes the distance between ticks, in the Unit.
	Step float64
}

// Over returns the axis with its range set to hold the boxes' y.
func (a Axis) Over(boxes ...geom.Box) Axis {
	a.Min, a.Max = math.Inf(1), math.Inf(-1)
	for _, b := range boxes {
		a.Min, a.Max = min(a.Min, b.Min.Y), max(a.Max, b.Max.Y)
	}
	return a
}

func (a Axis) factor() float64 { return cmp.Or(a.Unit.Factor, 1) }

// RoundUp returns the least number that is not less than x and is one of the
// rising multiples, from 1 to under 10, times a power of ten.
func RoundUp(x float64, multiples ...float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, m := range multiples {
		if m*power >= x*(1-1e-9) {
			return m * power
		}
	}
	return 10 * power
}

// step returns the distance between ticks, in the Unit, that keeps them at
// least spacing apart on an axis of the given length.
func (a Axis) step(length, spacing float64) float64 {
	if a.Step != 0 {
		return a.Step
	}
	least := (a.Max - a.Min) / a.factor() * spacing / length
	if a.Unit.Symbol == "°" {
		for _, step := range []float64{30, 45, 90, 180} {
			if step >= least {
				return step
			}
		}
		return 360
	}
	return RoundUp(least, 1, 2, 5)
}

// Settled returns the axis with the range and the step that it has when it
// stands upright at the given length.
func (a Axis) Settled(length float64) Axis {
	if !a.Floating && !a.Exact {
		a.Min, a.Max = min(a.Min, 0), max(a.Max, 0)
	}
	size := max(math.Abs(a.Min), math.Abs(a.Max))
	switch {
	case !(size/a.factor() > 1e-9 && size < 1e30):
		a.Min, a.Max = -a.factor(), a.factor()
	case a.Max-a.Min < 1e-6*size:
		a.Min, a.Max = a.Min-0.01*size, a.Max+0.01*size
	}
	spacing := max(4.2, min(7, length/7))
	if !a.Exact {
		air, lo, hi := (a.Max-a.Min)*min(0.12, 2.5/length), a.Min, a.Max
		if lo != 0 {
			a.Min -= air
		}
		if hi != 0 {
			a.Max += air
		}
		if lo > 0 {
			a.Min = max(a.Min, 0)
		}
		a.Step = a.step(length, spacing)
		half := a.Step * a.factor() / 2
		a.Min, a.Max = half*math.Floor(a.Min/half), half*math.Ceil(a.Max/half)
	}
	a.Step, a.Exact = a.step(length, spacing), true
	return a
}

// tick is a marked value of an axis. Package plot has such a type, but importing
// it adds nine fonts to the program.
type tick struct {
	Value float64
	Label string
}

// ticker marks the multiples of an axis's step.
type ticker struct {
	Axis
	language *words.Language
}

// Ticks returns those from lo to hi.
func (t ticker) Ticks(lo, hi float64) []tick {
	decimals := 0
	for scaled := t.Step; decimals < 12 && math.Abs(scaled-math.Round(scaled)) > 1e-6*scaled; scaled *= 10 {
		decimals++
	}
	var ticks []tick
	step := t.Step * t.factor()
	for k := math.Ceil(lo/step - 1e-6); k <= hi/step+1e-6 && len(ticks) < 200; k++ {
		label := t.language.Fixed(k*t.Step, decimals)
		if k == 0 {
			label = "0"
		}
		if t.Unit.Symbol == "°" {
			label += "°"
		}
		ticks = append(ticks, tick{Value: k * step, Label: label})
	}
	return ticks
}

func (p *Canvas) ticks(a Axis) []tick {
	if a.Last != 0 {
		a.Min, a.Max = 0, a.Last
	}
	return ticker{a, p.Language}.Ticks(a.Min, a.Max)
}

// minorTicks returns the values that part the steps of an axis of the given
// length, so that a reader need not guess at a tenth of a wide step.
func (a Axis) minorTicks(length float64) (values []float64) {
	const narrowStep, closest = 7.5, 1.4 // mm
	step := a.Step * a.factor()
	wide, parts := length*step/(a.Max-a.Min), 2.0
	switch leading := a.Step / math.Pow10(int(math.Floor(math.Log10(a.Step)+1e-9))); {
	case a.Unit.Symbol == "°" && a.Step > 30:
		parts = max(3, a.Step/30)
	case a.Unit.Symbol == "°":
		parts = 3
	case math.Abs(leading-5) < 1e-6 || math.Abs(leading-2.5) < 1e-6:
		parts = 5
	}
	if !(wide > narrowStep && wide/parts > closest) {
		return nil
	}
	if a.Last != 0 {
		a.Min, a.Max = 0, a.Last
	}
	for k := math.Ceil(a.Min / step * parts); k <= a.Max/step*parts && len(values) < 1000; k++ {
		if math.Mod(k, parts) != 0 {
			values = append(values, k*step/parts)
		}
	}
	return values
}

func (p *Canvas) widest(ticks []tick) float64 {
	width := 0.0
	for _, t := range ticks {
		width = max(width, p.Measure(t.Label))
	}
	return width
}

// title returns an axis's title in one line if that fits the length, else in
// two, and else as its symbol and unit alone.
func (p *Canvas) title(a Axis, length float64) []typeface.Line {
	tail := a.Symbol
	if a.Unit.Symbol != "" && a.Unit.Symbol != "°" {
		tail = join(tail, "("+p.Language.Symbol(a.Unit)+")")
	}
	whole, parted := []string{join(a.Name, tail)}, []string{a.Name, tail}
	var lines []typeface.Line
	for _, try := range []struct {
		texts []string
		size  float64
	}{{whole, p.Size()}, {parted, p.Size()}, {parted, typeface.MinSize}, {[]string{tail}, p.Size()}, {strings.Fields(tail), typeface.MinSize}} {
		lines = lines[:0]
		fits := true
		for _, text := range try.texts {
			line := typeface.Set(text, typeface.Regular, try.size)
			lines, fits = append(lines, line), fits && line.Width <= length
		}
		if fits {
			break
		}
	}
	return lines
}

func join(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + " " + b
}
