package chart

import (
	"cmp"
	"math"
	"reflect"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Axis describes one direction of a chart. Its values are SI.
type Axis struct {
	Name, Symbol string
	Unit         units.Unit // zero for a plain number; "°" gives ticks in steps of angle
	Min, Max     float64
	// Exact keeps the range as it is. Otherwise it leaves a little air around the data.
	Exact bool
	// Floating leaves zero out if the data do.
	Floating bool
	// Last, if it is set, keeps the ticks between zero and itself, where the
	// range has a margin beyond the values that there can be.
	Last float64
	// Step fixes the distance between ticks, in the Unit.
	Step float64
	// Above and Below keep so many mm of an upright axis free of data, for labels.
	Above, Below float64
	// Named takes the place of the numbered ticks. One without a text gets
	// only a line of the grid.
	Named []Mark
	// Log makes the scale logarithmic. The range must then be positive, and the
	// chart's values are those of [Log].
	Log bool
}

// Same reports whether two axes show the same values, and so can be shared.
func (a Axis) Same(b Axis) bool { return reflect.DeepEqual(a, b) }

// Over returns the axis with its range set to hold the boxes' y.
func (a Axis) Over(boxes ...geom.Box) Axis {
	a.Min, a.Max = math.Inf(1), math.Inf(-1)
	for _, b := range boxes {
		a.Min, a.Max = min(a.Min, b.Min.Y), max(a.Max, b.Max.Y)
	}
	return a
}

func (a Axis) unitFactor() float64 { return cmp.Or(a.Unit.Factor, 1) }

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

// tickStep returns the distance between ticks, in the Unit, that keeps them at
// least spacing apart on an axis of the given length.
func (a Axis) tickStep(length, spacing float64) float64 {
	if a.Step != 0 {
		return a.Step
	}
	least := (a.Max - a.Min) / a.unitFactor() * spacing / length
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
	if a.Log {
		return a.logarithmic()
	}
	if !a.Floating && !a.Exact {
		a.Min, a.Max = min(a.Min, 0), max(a.Max, 0)
	}
	size := max(math.Abs(a.Min), math.Abs(a.Max))
	switch {
	case !(size/a.unitFactor() > 1e-9 && size < 1e30):
		a.Min, a.Max = -a.unitFactor(), a.unitFactor()
	case a.Max-a.Min < 1e-6*size:
		a.Min, a.Max = a.Min-0.01*size, a.Max+0.01*size
	}
	leastValue := a.Min
	perMillimetre := (a.Max - a.Min) / max(length/3, length-a.Above-a.Below)
	a.Min, a.Max = a.Min-a.Below*perMillimetre, a.Max+a.Above*perMillimetre
	spacing := max(5, min(8, length/6))
	if !a.Exact {
		air, lo, hi := (a.Max-a.Min)*min(0.12, 2.5/length), a.Min, a.Max
		if lo != 0 && a.Below == 0 {
			a.Min -= air
		}
		if hi != 0 && a.Above == 0 {
			a.Max += air
		}
		if lo > 0 {
			a.Min = max(a.Min, 0)
		}
	}
	a.Step = a.tickStep(length, spacing)
	// An axis whose values reach well below zero is drawn on to its first negative number.
	step := a.Step * a.unitFactor()
	if !a.Exact && leastValue < -step/2 && a.Max > 0 {
		a.Min = min(a.Min, -step)
	}
	a.Exact, a.Above, a.Below = true, 0, 0
	return a
}
