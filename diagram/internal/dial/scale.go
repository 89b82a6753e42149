package dial

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics/units"
)

// ScaleHeight is the room that a bar of scale takes with its numbers, in mm.
const ScaleHeight = 5.0

// LengthScale draws a bar of a round length into a box's top right corner.
func (d Dial) LengthScale(box geom.Box, unit units.Unit) {
	const leastLength = 11 // mm; the next round length is at most 2.5 times that
	length := plate.RoundUp(leastLength/d.Scale/unit.Factor, 1, 2, 5)
	parts := 5
	if lead := length / math.Pow10(int(math.Floor(math.Log10(length)+1e-9))); math.Round(lead) != 5 {
		parts = 10
	}
	last := d.Lang.Given(length*unit.Factor, unit)
	paper := length * unit.Factor * d.Scale
	Bar(d.Sheet, geom.Pt(box.Max.X-d.Measure(last)/2-0.3-paper, box.Min.Y), paper, parts, "0", last)
}

// Bar draws a scale in so many parts, with numbers spread evenly above it. The
// point is the top left of its room.
func Bar(s *sheet.Sheet, at geom.Point, length float64, parts int, numbers ...string) {
	left := at.Add(geom.Pt(0, ScaleHeight-0.5))
	along := func(share float64) geom.Point { return left.Add(geom.Pt(share*length, 0)) }
	s.Segment(left, along(1), ink.Pen(plate.Black, plate.Thin, nil), "scale")
	for i := range parts + 1 {
		height := tickMinor
		if 2*i%parts == 0 {
			height = tickMajor
		}
		foot := along(float64(i) / float64(parts))
		s.Segment(foot, foot.Sub(geom.Pt(0, height)), plate.Fine, "tick")
	}
	for i, number := range numbers {
		s.Engrave(number, along(float64(i)/float64(len(numbers)-1)).Sub(geom.Pt(0, 3.1)), "scale")
	}
}
