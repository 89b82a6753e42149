package figure

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Centimetre is in mm, the unit of the page.
const Centimetre = 10

// perCentimetre returns the least round value, in the unit, for a centimetre
// of paper with which a span fits into so many of them.
func perCentimetre(span float64, unit units.Unit, centimetres float64, multiples ...float64) float64 {
	return canvas.RoundUp(max(span/unit.Factor, 1e-9)/centimetres, multiples...)
}

// TrueAxis returns the axis with a tick at every centimetre, and its length.
func TrueAxis(a canvas.Axis, centimetres float64) (canvas.Axis, float64) {
	a.Min, a.Max = min(0, a.Min), max(0, a.Max)
	a.Step, a.Exact = perCentimetre(a.Max-a.Min, a.Unit, centimetres-1, 1, 2, 2.5, 4, 5), true
	step := a.Step * a.Unit.Factor
	a.Min, a.Max = step*math.Floor(a.Min/step+1e-6), step*max(1, math.Ceil(a.Max/step-1e-6))
	return a, Centimetre * (a.Max - a.Min) / step
}

func (s *Builder) scaleFact(name string, step float64, unit units.Unit) string {
	return s.Say("worksheet.scale", name, s.Lang.Given(step*unit.Factor, unit))
}

// TrueChart draws a chart on a grid of centimetres, and states its scales.
func (s *Builder) TrueChart(x canvas.Axis, length float64, y canvas.Axis, centimetres float64, marks []canvas.Mark) canvas.Chart {
	y, height := TrueAxis(y, centimetres)
	s.State(s.scaleFact(x.Name, x.Step, x.Unit), s.scaleFact(y.Name, y.Step, y.Unit))
	return s.Charts(canvas.Stack{X: x, Length: length, Panels: []canvas.Panel{{Y: y, Height: height, Marks: marks}}})[0]
}

// DrawingScale returns the millimetres of paper for a metre at which a length
// fits into so many centimetres, and states that scale.
func (s *Builder) DrawingScale(length, centimetres float64) float64 {
	unit := s.Units.For(units.Length, length/centimetres)
	step := perCentimetre(length, unit, centimetres, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
	s.State(s.scaleFact(s.Say("worksheet.lengths"), step, unit))
	return Centimetre / (step * unit.Factor)
}
