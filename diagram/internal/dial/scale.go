package dial

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics/units"
)

// ScaleHeight is the room that a bar of scale takes with its numbers, in mm.
const ScaleHeight = 5.0

// roundLength returns the length of a bar of scale, in the unit.
func (d Dial) roundLength(unit units.Unit) float64 {
	const leastLength = 8.5 // mm on paper; the next round length is at most 2.5 times that
	return chart.RoundUp(leastLength/d.Scale/unit.Factor, 1, 2, 5)
}

// LengthScale draws a bar of a round length. The point is the top left of its room.
func (d Dial) LengthScale(at geom.Point, unit units.Unit) {
	length, parts := d.roundLength(unit), 2
	if chart.RoundUp(length, 1, 2) > 1.5*length { // it starts with a five
		parts = 5
	}
	Bar(d.Builder, at, length*unit.Factor*d.Scale, parts, "0", d.Lang.Given(length*unit.Factor, unit))
}

// CornerScale is LengthScale in a box's top right corner.
func (d Dial) CornerScale(box geom.Box, unit units.Unit) {
	length := d.roundLength(unit) * unit.Factor
	d.LengthScale(geom.Pt(box.Max.X-d.Measure(d.Lang.Given(length, unit))/2-1.5-length*d.Scale, box.Min.Y), unit)
}

// FootScale is LengthScale in the dial's bottom left corner.
func (d Dial) FootScale(unit units.Unit) {
	d.LengthScale(geom.Pt(d.Box.Min.X+1, d.Box.Max.Y-ScaleHeight), unit)
}

// Bar draws a scale in so many parts, with numbers spread evenly above it. The
// point is the top left of its room.
func Bar(s *figure.Builder, at geom.Point, length float64, parts int, numbers ...string) {
	left := at.Add(geom.Pt(0, ScaleHeight-0.5))
	along := func(share float64) geom.Point { return left.Add(geom.Pt(share*length, 0)) }
	s.Segment(left, along(1), ink.Pen(canvas.Black, canvas.Thin, nil), "scale")
	var ticks [][]geom.Point
	for i := range parts + 1 {
		height := tickMinor
		if 2*i%parts == 0 {
			height = tickMajor
		}
		foot := along(float64(i) / float64(parts))
		ticks = append(ticks, []geom.Point{foot, foot.Sub(geom.Pt(0, height))})
	}
	s.Ticks(ticks)
	for i, number := range numbers {
		s.Engrave(number, along(float64(i)/float64(len(numbers)-1)).Sub(geom.Pt(0, 3.1)), "scale")
	}
}
