package figure

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Centimetre is in mm, the unit of the page.
const Centimetre = 10

// LeastMeasured is the shortest length, in mm, that a ruler gives well enough.
const LeastMeasured = 5

// perCentimetre returns the least round value, in the unit, for a centimetre
// of paper with which a span fits into a room in mm.
func perCentimetre(span float64, unit units.Unit, room float64) float64 {
	return chart.RoundUp(max(span/unit.Factor, 1e-9)*Centimetre/room, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
}

// TrueAxis returns the axis with a tick at every centimetre, and its length,
// which is at most the room in mm.
func TrueAxis(a chart.Axis, room float64) (chart.Axis, float64) {
	a.Min, a.Max = min(0, a.Min), max(0, a.Max)
	a.Step, a.ExactRange = perCentimetre(a.Max-a.Min, a.Unit, Centimetre*math.Floor(room/Centimetre-1)), true
	step := a.Step * a.Unit.Factor
	a.Min, a.Max = step*math.Floor(a.Min/step+1e-6), step*max(1, math.Ceil(a.Max/step-1e-6))
	return a, Centimetre * (a.Max - a.Min) / step
}

// StateScale returns the statement of what a centimetre of an axis stands for,
// where a tick stands at each. The scale that is stated last is the figure's.
func (s *Builder) StateScale(a chart.Axis) string {
	s.Scale = a.Step * a.Unit.Factor / Centimetre
	return s.Say("worksheet.scale", a.Name, s.Lang.Given(a.Step*a.Unit.Factor, a.Unit))
}

// StateLengthScale is StateScale for the round scale at which a length fits into a room in mm.
func (s *Builder) StateLengthScale(length, room float64) string {
	unit := s.UnitOf(units.Length)
	step := perCentimetre(length, unit, room)
	return s.StateScale(chart.Axis{Name: s.Say("worksheet.lengths"), Step: step, Unit: unit})
}

// ScaleBar draws a bar of a round value in the bottom left corner of a box. The
// scale is the mm for one SI unit of the dimension.
func (s *Builder) ScaleBar(box geom.Box, d units.Dimension, scale float64, class string) {
	const leastLength, inset, gap = 8, 1, 1.5 // mm
	unit := s.UnitOf(d)
	value := chart.RoundUp(leastLength/scale/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(box.Min.X+inset, box.Max.Y-inset)
	to, up := from.Add(geom.Pt(value*scale, 0)), geom.Pt(0, -inset)
	s.Line([]geom.Point{from.Add(up), from, to, to.Add(up)}, canvas.ThinPen, class)
	text := s.Lang.Given(value, unit)
	s.CentredText(text, to.Add(geom.Pt(gap+s.TextWidth(text)/2, -inset)), "label")
}
