package balance

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// shaftPositions returns the places along the shaft of all cylinders and weights, in order.
func (v balanceView) shaftPositions() []float64 {
	var all []float64
	for _, c := range v.Cylinders {
		all = append(all, c.Position)
	}
	for _, w := range v.Weights {
		all = append(all, w.Position)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// shaftPanel shows the shaft at the engine's 0°, with the first cylinder above it.
// Only the places along the shaft are to scale.
func (v balanceView) shaftPanel() layout.Panel {
	const ( // all in mm
		// These are distances from the shaft: throw to a crank pin, foot and head to the near and the far end of a
		// cylinder, and reach to the dimension lines.
		throw, foot, head, reach = 4.0, 8.0, 14.0, 25.0
		// margin is the space beyond each end of the shaft, and halfBore is half the width of a cylinder.
		margin, halfBore = 10.0, 2.5
		// widthPerPosition is the least width of the panel for each place that has a cylinder or a weight.
		widthPerPosition = 19
	)
	// upwardBias is added to the cosine of a cylinder's angle from the first cylinder, so that one which is turned by
	// less than 120° is drawn above the shaft.
	const upwardBias = 0.49
	stations := v.shaftPositions()
	first, last := stations[0], stations[len(stations)-1]
	// rise is how far a direction points to the top of the drawing.
	rise := func(angle kinematics.Angle) float64 {
		return v.pageDirection(angle).Dot(v.pageDirection(v.Cylinders[0].Bank))
	}
	draw := func(box geom.Box) {
		scale := (box.Width() - 2*margin) / (last - first)
		at := func(position, height float64) geom.Point {
			return geom.Pt(box.Min.X+margin+scale*(position-first), box.Centre().Y-height)
		}
		label := func(at geom.Point, side float64, text string) {
			v.LabelPoint(at, geom.Pt(0, -side), canvas.Label{Text: text, Optional: true, CaptionNote: text})
		}
		v.GuideLine(v.Pens.CentreLine, "centre-line", at(first-margin/scale, 0), at(last+margin/scale, 0))
		v.Segment(at(first, 0), at(last, 0), v.Pens.MainCurve, "shaft")
		for i, position := range stations[1:] {
			chain := v.Dimension(at(stations[i], -reach), at(position, -reach))
			label(figure.Midpoint(chain.Points), -1, v.FormatGiven(units.Length, position-stations[i]))
		}
		for i, c := range v.Cylinders {
			side, journal, pin := math.Copysign(1, rise(c.Bank)+upwardBias), at(c.Position, 0), at(c.Position, throw*rise(c.Pin))
			v.Segment(at(c.Position, side*foot), journal, v.Pens.CentreLine, "curve line-of-stroke")
			v.FilledShape(rectangleOnAxis(journal, geom.Pt(0, -side), foot, head, halfBore),
				thinPen, v.Pens.PartFill(), "cylinder")
			v.drawCrank(journal, pin)
			label(at(c.Position, side*head), side, v.Phrase("balance.cylinder", strconv.Itoa(i+1), v.FormatGivenAngle(c.Pin)))
		}
		for _, w := range v.Weights {
			centre, text := at(w.Position, 0), "?"
			if !v.hideWeights {
				centre = at(w.Position, throw*rise(w.Angle))
				text = v.Phrase("balance.weight_at", v.FormatResult(units.Mass, w.Mass), v.FormatEventAngle(w.Angle))
			}
			v.drawWeightDisc(at(w.Position, 0), centre)
			label(centre, -1, text)
		}
	}
	heading := "balance.side_view"
	if math.Abs(v.pageDirection(v.Cylinders[0].Bank).Y) < 0.5 { // the first cylinder lies rather than stands
		heading = "balance.plan"
	}
	return layout.Panel{
		Heading: v.Phrase(heading), Draw: draw,
		MinSize: layout.Size{Width: widthPerPosition * float64(len(stations)), Height: 2*reach + margin},
	}
}
