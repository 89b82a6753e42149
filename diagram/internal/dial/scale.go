package dial

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/units"
)

// DrawTickedScaleBar draws a bar of a round length in the dial's bottom left corner.
func (d Dial) DrawTickedScaleBar(unit units.Unit) {
	const minLength = 8.5 // mm on paper; the next round length is at most 2.5 times that
	length, parts := chart.RoundUp(minLength/d.Scale/unit.Factor, 1, 2, 5), 2
	if chart.RoundUp(length, 1, 2) > 1.5*length { // it starts with a five
		parts = 5
	}
	left := geom.Pt(d.Box.Min.X+1, d.Box.Max.Y-0.5)
	right := left.Add(geom.Pt(length*unit.Factor*d.Scale, 0))
	d.Segment(left, right, canvas.ThinPen, "scale")
	var ticks [][]geom.Point
	for i := range parts + 1 {
		height := minorTickLength
		if 2*i%parts == 0 {
			height = majorTickLength
		}
		foot := left.Lerp(right, float64(i)/float64(parts))
		ticks = append(ticks, []geom.Point{foot, foot.Sub(geom.Pt(0, height))})
	}
	d.Ticks(ticks)
	above := geom.Pt(0, -3.1) // mm
	d.CentredText("0", left.Add(above), "scale")
	d.CentredText(d.Lang.Given(length*unit.Factor, unit), right.Add(above), "scale")
}
