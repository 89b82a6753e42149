package figure

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Centimetre is one centimetre in mm, the unit of the page.
const Centimetre = 10

// MinMeasurableLength is the shortest length in mm that can be measured well enough with a ruler.
const MinMeasurableLength = 5

// roundValuePerCentimetre returns the least round value, in the unit, that a centimetre of paper may stand for if
// the span is to fit into maxLength mm.
func roundValuePerCentimetre(span float64, unit units.Unit, maxLength float64) float64 {
	return chart.RoundUp(max(span/unit.Factor, 1e-9)*Centimetre/maxLength, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
}

// CentimetreAxis returns the axis with a tick at every centimetre of paper, and its length, which is at most
// maxLength mm.
func CentimetreAxis(a chart.Axis, maxLength float64) (chart.Axis, float64) {
	a.Min, a.Max = min(0, a.Min), max(0, a.Max)
	a.Step, a.ExactRange =
		roundValuePerCentimetre(a.Max-a.Min, a.Unit, Centimetre*math.Floor(maxLength/Centimetre-1)),
		true
	step := a.Step * a.Unit.Factor
	a.Min, a.Max = step*math.Floor(a.Min/step+1e-6), step*max(1, math.Ceil(a.Max/step-1e-6))
	return a, Centimetre * (a.Max - a.Min) / step
}

// SetExerciseScale sets s.ExerciseScale, the value that a millimetre stands for in a worksheet's figure, from an axis
// with a tick at every centimetre. It returns a text that says what a centimetre stands for.
func (s *Builder) SetExerciseScale(a chart.Axis) string {
	s.ExerciseScale = a.Step * a.Unit.Factor / Centimetre
	return s.Phrase("worksheet.scale", a.Name, s.Lang.Given(a.Step*a.Unit.Factor, a.Unit))
}

// SetExerciseLengthScale is like SetExerciseScale, for the round scale at which a length fits into maxLength mm.
func (s *Builder) SetExerciseLengthScale(length, maxLength float64) string {
	unit := s.UnitOf(units.Length)
	step := roundValuePerCentimetre(length, unit, maxLength)
	return s.SetExerciseScale(chart.Axis{Name: s.Phrase("worksheet.lengths"), Step: step, Unit: unit})
}

// DrawScaleBar draws a bar of a round value in the bottom left corner of a box. The
// scale is the mm for one SI unit of the dimension.
func (s *Builder) DrawScaleBar(box geom.Box, d units.Dimension, scale float64, class string) {
	// The bar is at least minLength long. The inset is its distance from the box's edges and the height of its end
	// ticks, and textGap is the space before its text. All are in mm.
	const minLength, inset, textGap = 8, 1, 1.5
	unit := s.UnitOf(d)
	value := chart.RoundUp(minLength/scale/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(box.Min.X+inset, box.Max.Y-inset)
	to, up := from.Add(geom.Pt(value*scale, 0)), geom.Pt(0, -inset)
	s.Line([]geom.Point{from.Add(up), from, to, to.Add(up)}, canvas.ThinPen, class)
	text := s.Lang.Given(value, unit)
	s.CentredText(canvas.Black, text, to.Add(geom.Pt(textGap+s.TextWidth(text)/2, -inset)), "label scale")
}
