package figure

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Centimetre is in mm, the unit of the page.
const Centimetre = 10

// perCentimetre returns the least round value, in the unit, for a centimetre
// of paper with which a span fits into so many of them.
func perCentimetre(span float64, unit units.Unit, centimetres float64, multiples ...float64) float64 {
	return chart.RoundUp(max(span/unit.Factor, 1e-9)/centimetres, multiples...)
}

// TrueAxis returns the axis with a tick at every centimetre, and its length.
func TrueAxis(a chart.Axis, centimetres float64) (chart.Axis, float64) {
	a.Min, a.Max = min(0, a.Min), max(0, a.Max)
	a.Step, a.Exact = perCentimetre(a.Max-a.Min, a.Unit, centimetres-1, 1, 2, 2.5, 4, 5), true
	step := a.Step * a.Unit.Factor
	a.Min, a.Max = step*math.Floor(a.Min/step+1e-6), step*max(1, math.Ceil(a.Max/step-1e-6))
	return a, Centimetre * (a.Max - a.Min) / step
}

// ScaleFact states what a centimetre of an axis stands for, where a tick
// stands at each.
func (s *Builder) ScaleFact(a chart.Axis) string {
	return s.Say("worksheet.scale", a.Name, s.Lang.Given(a.Step*a.Unit.Factor, a.Unit))
}

// DrawingScale returns the millimetres of paper for a metre at which a length
// fits into so many centimetres, and a statement of that scale.
func (s *Builder) DrawingScale(length, centimetres float64) (scale float64, fact string) {
	unit := s.UnitOf(units.Length)
	step := perCentimetre(length, unit, centimetres, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
	return Centimetre / (step * unit.Factor), s.ScaleFact(chart.Axis{Name: s.Say("worksheet.lengths"), Step: step, Unit: unit})
}
