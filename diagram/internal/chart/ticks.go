package chart

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Mark names a place on an axis.
type Mark struct {
	// At is the value on the axis.
	At float64
	// Text is the name of the place. ShortText replaces it if the texts of the axis do not all fit.
	Text, ShortText string
	// NamesInterval says that the text names the interval around the place, which then has no tick.
	NamesInterval bool
}

// maxTicks limits the number of ticks, so that a loop ends even if rounding makes the step useless.
const maxTicks = 200

// ticks returns the numbered or named values of an axis of the given length in mm. The axis must already have its
// final range and step.
func (a Axis) ticks(lang *words.Language, length float64) []Mark {
	switch {
	case a.NamedTicks != nil:
		return a.NamedTicks
	case a.Log:
		return a.logTicks(lang, length)
	case a.LastTick != 0:
		a.Min, a.Max = 0, a.LastTick
	}
	decimals := 0
	for scaled := a.Step; decimals < 12 && math.Abs(scaled-math.Round(scaled)) > 1e-6*scaled; scaled *= 10 {
		decimals++
	}
	var ticks []Mark
	step := a.Step * a.unitFactor()
	for k := math.Ceil(a.Min/step - 1e-6); k <= a.Max/step+1e-6 && len(ticks) < maxTicks; k++ {
		text := lang.Fixed(k*a.Step, decimals)
		if k == 0 {
			text = "0"
		}
		if a.Unit.Symbol == "°" {
			text += "°"
		}
		ticks = append(ticks, Mark{At: k * step, Text: text})
	}
	return ticks
}

// minorTicks returns the values that subdivide the steps of an axis of the given length, so that a reader need not
// guess at a tenth of a wide step.
func (a Axis) minorTicks(length float64) (values []float64) {
	// A step is subdivided only if it is longer than minDividedStep on paper, and its minor ticks are then more than
	// minTickGap apart. Both are in mm.
	const minDividedStep, minTickGap = 7.5, 1.4
	if a.NamedTicks != nil || a.Log {
		return nil
	}
	step := a.Step * a.unitFactor()
	stepLength, parts := length*step/(a.Max-a.Min), 2.0
	firstDigits := a.Step / math.Pow10(int(math.Floor(math.Log10(a.Step)+1e-9)))
	switch {
	case a.Unit.Symbol == "°":
		parts = max(3, a.Step/30)
	case math.Abs(firstDigits-5) < 1e-6 || math.Abs(firstDigits-2.5) < 1e-6:
		parts = 5
	}
	if !(stepLength > minDividedStep && stepLength/parts > minTickGap) {
		return nil
	}
	if a.LastTick != 0 {
		a.Min, a.Max = 0, a.LastTick
	}
	for k := math.Ceil(a.Min / step * parts); k <= a.Max/step*parts && len(values) < 5*maxTicks; k++ {
		if math.Mod(k, parts) != 0 {
			values = append(values, k*step/parts)
		}
	}
	return values
}

// Log returns the base-10 logarithms of a point's coordinates, which is what a chart with two logarithmic axes plots.
func Log(v geom.Point) geom.Point { return geom.Pt(math.Log10(v.X), math.Log10(v.Y)) }

// logarithmic returns the axis with its range turned into logarithms.
func (a Axis) logarithmic() Axis {
	// The margin at each end of the axis is marginShare of the range, but at least minMargin decades.
	const marginShare, minMargin = 0.06, 0.01
	lo, hi := math.Log10(a.Min), math.Log10(a.Max)
	margin := max(minMargin, marginShare*(hi-lo))
	a.Min, a.Max = lo-margin, hi+margin
	return a
}

// logTicks returns the ticks at the round values of an axis whose Min and Max are logarithms. A tick that has no room
// for its number has no text.
func (a Axis) logTicks(lang *words.Language, length float64) []Mark {
	const (
		almostLinearRange = 0.7 // in decades; a smaller range gets evenly stepped values
		spacing           = 7   // the least distance between two numbers, in mm
	)
	if a.Max-a.Min < almostLinearRange {
		a.Min, a.Max, a.Log = math.Pow(10, a.Min), math.Pow(10, a.Max), false
		a.Step = a.tickStep(length, 2*spacing)
		ticks := a.ticks(lang, length)
		for i := range ticks {
			ticks[i].At = math.Log10(ticks[i].At)
		}
		return ticks
	}
	var ticks []Mark
	logOfUnit, lengthOfDoubling := math.Log10(a.unitFactor()), math.Log10(2)*length/(a.Max-a.Min)
	for power := math.Floor(a.Min - logOfUnit); power <= a.Max-logOfUnit; power++ {
		for m := 1.0; m < 10; m++ {
			t := Mark{At: logOfUnit + power + math.Log10(m)}
			if m == 1 || ((m == 2 || m == 5) && lengthOfDoubling >= spacing) {
				t.Text = lang.Short(m * math.Pow(10, power))
			}
			if t.At >= a.Min && t.At <= a.Max {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}
