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
	// Name and Symbol make up the title, such as "Crank angle θ".
	Name, Symbol string
	Unit         units.Unit // zero for a plain number; "°" gives ticks in steps of angle
	Min, Max     float64    // the range of the values
	// ExactRange keeps the range as it is. Otherwise a small margin is added around the data.
	ExactRange bool
	// MayOmitZero lets the range leave out zero if the data do. Otherwise it is extended to zero.
	MayOmitZero bool
	// LastTick is the greatest value that may have a tick, and then no value below zero has one. It is for a range that
	// has a margin beyond the possible values. If it is zero, the whole range has ticks.
	LastTick float64
	// Step fixes the distance between ticks, in the Unit.
	Step float64
	// SpaceAbove and SpaceBelow keep so many mm at the ends of a y axis free of data, for labels.
	SpaceAbove, SpaceBelow float64
	// NamedTicks take the place of the numbered ticks. One without a text gets only a line of the grid.
	NamedTicks []Mark
	// Log makes the scale logarithmic. The range must then be positive, and the
	// chart's values are those of [Log].
	Log bool
}

// Equal reports whether two axes show the same values, and so can be shared.
func (a Axis) Equal(b Axis) bool { return reflect.DeepEqual(a, b) }

// Spanning returns the axis with a range that spans the y values of the boxes.
func (a Axis) Spanning(boxes ...geom.Box) Axis {
	a.Min, a.Max = math.Inf(1), math.Inf(-1)
	for _, b := range boxes {
		a.Min, a.Max = min(a.Min, b.Min.Y), max(a.Max, b.Max.Y)
	}
	return a
}

// unitFactor returns the size of the axis's unit in SI, which is 1 for a plain number.
func (a Axis) unitFactor() float64 { return cmp.Or(a.Unit.Factor, 1) }

// RoundUp rounds x up to one of the multiples times a power of ten. For example, RoundUp(34, 1, 2, 5) is 50. The
// multiples must be in rising order, from 1 to under 10.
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
	minStep := (a.Max - a.Min) / a.unitFactor() * spacing / length
	if a.Unit.Symbol == "°" {
		for _, step := range []float64{30, 45, 90, 180} {
			if step >= minStep {
				return step
			}
		}
		return 360
	}
	return RoundUp(minStep, 1, 2, 5)
}

// Resolved returns the axis with the final range and step that it has as a y axis of the given length in mm.
func (a Axis) Resolved(length float64) Axis {
	if a.Log {
		return a.logarithmic()
	}
	if !a.MayOmitZero && !a.ExactRange {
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
	perMillimetre := (a.Max - a.Min) / max(length/3, length-a.SpaceAbove-a.SpaceBelow)
	a.Min, a.Max = a.Min-a.SpaceBelow*perMillimetre, a.Max+a.SpaceAbove*perMillimetre
	spacing := max(5, min(8, length/6))
	if !a.ExactRange {
		margin, lo, hi := (a.Max-a.Min)*min(0.12, 2.5/length), a.Min, a.Max
		if lo != 0 && a.SpaceBelow == 0 {
			a.Min -= margin
		}
		if hi != 0 && a.SpaceAbove == 0 {
			a.Max += margin
		}
		if lo > 0 {
			a.Min = max(a.Min, 0)
		}
	}
	a.Step = a.tickStep(length, spacing)
	// An axis whose values reach well below zero is drawn on to its first negative number.
	step := a.Step * a.unitFactor()
	if !a.ExactRange && leastValue < -step/2 && a.Max > 0 {
		a.Min = min(a.Min, -step)
	}
	a.ExactRange, a.SpaceAbove, a.SpaceBelow = true, 0, 0
	return a
}
