package cranktrain

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Exercise describes a worksheet with the crank circle, and the crank pin at each of the angles. The student draws
// the connecting rod at each, and measures the length ON that the rod's line cuts off the perpendicular to the
// stroke through the shaft O. The line of stroke stands upright, since a page is higher than it is wide.
func Exercise(s *figure.Builder, t *engine.Train, room layout.Size, angles []kinematics.Angle,
	answers bool,
) layout.Diagram {
	const border = 7 // mm kept free around the drawing
	l := horizontalLinkage(s, t)
	l.tilt = 90
	longest := l.crank.Pose(l.crank.FastestAngle()).Intercept.Across
	// The student divides by the radius, so it is a whole number of millimetres.
	radius := min((room.Height-2*border)/(l.rodLength()+2), (room.Width/2-2*border)/longest)
	radius = max(1, math.Floor(radius))
	s.ExerciseScale = t.Radius() / radius
	panel := layout.Panel{MinSize: layout.Size{Width: room.Width, Height: (l.rodLength()+2)*radius + 2*border}}
	panel.Draw = func(box geom.Box) {
		v := linkageView{
			linkage: l, box: box, mmPerRadius: radius, shaft: box.Centre().Add(geom.Pt(0, l.rodLength()*radius/2)),
		}
		v.drawCrankCircleAndAxis(l.beyondStrokeEnd().Along)
		v.GuideLine(v.Pens.CentreLine, "centre-line", v.pageAt(0, longest), v.pageAt(0, -longest))
		v.Ring(v.shaft, canvas.Black, "shaft")
		v.labelIfRoom(v.shaft, geom.Pt(1, 1), "O")
		v.nameDeadCentres(-1)
		for _, θ := range angles {
			v.linkage = l.turnedTo(θ)
			v.Dot(v.pinOnPage(), canvas.Black, "point")
			v.LabelPoint(v.pinOnPage(), v.pinOnPage().Sub(v.shaft), canvas.Label{Text: s.FormatGivenAngle(θ), Within: box})
			if answers {
				v.drawAnswer()
			}
		}
	}
	sizes := s.Phrase("worksheet.on_paper", s.Lang.Fixed(radius, 0), s.Lang.Fixed(l.rodLength()*radius, 1))
	return layout.ExerciseDiagram(s.Phrase("mechanism.title"), panel, sizes)
}

// drawAnswer draws the solution for one crank angle: the connecting rod's line from the crosshead through the crank
// pin to N, where it meets the perpendicular to the stroke through the shaft.
func (v linkageView) drawAnswer() {
	const dotRadius = 0.4 // mm, of the dots at N and at the crosshead
	n := v.pagePoint(v.pose.Intercept)
	v.GuideLine(ink.Pen(v.Pens.Vermilion, canvas.ThinWidth, nil), "rod", v.crossheadOnPage(), v.pinOnPage(), n)
	v.Disc(n, dotRadius, canvas.Pen{}, v.Pens.Vermilion, "intercept")
	v.Disc(v.crossheadOnPage(), dotRadius, canvas.Pen{}, v.Pens.Vermilion, "crosshead")
}
