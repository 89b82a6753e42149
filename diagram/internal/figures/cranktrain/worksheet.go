package cranktrain

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Exercise describes the crank circle at a round scale, with the crank pin at the
// angles. The student draws the rod at each, and measures the length ON.
func Exercise(s *figure.Builder, t *engine.Train, angles []kinematics.Angle, answers bool) layout.Diagram {
	const (
		width  = 14 // cm
		border = 7  // mm
	)
	l := lying(s, t)
	scale, fact := s.DrawingScale(t.Rod.Length+t.Stroke, width)
	radius := t.Radius() * scale
	longest := l.crank.Pose(l.crank.FastestAngle()).Intercept.Across
	panel := layout.Panel{Least: layout.Size{Width: width * figure.Centimetre, Height: 2 * (longest*radius + border)}}
	panel.Draw = func(box geom.Box) {
		v := view{linkage: l, box: box, scale: radius, shaft: box.Centre().Add(geom.Pt(l.rod()*radius/2, 0))}
		v.drawCircle(l.strokeEnd().Along)
		v.Guide(v.Pens.Centre, "centre-line", v.xy(0, longest), v.xy(0, -longest))
		v.Ring(v.shaft, canvas.Black, "shaft")
		v.name(v.shaft, geom.Pt(1, 1), "O")
		v.nameDeadCentres(-1)
		for _, θ := range angles {
			v.linkage = l.turnedTo(θ)
			v.Dot(v.pin(), canvas.Black, "point")
			v.LabelPoint(v.pin(), v.pin().Sub(v.shaft), canvas.Label{Text: s.SpecifiedAngle(θ), Within: box})
			if answers {
				v.drawAnswer()
			}
		}
	}
	return layout.Diagram{
		Title: s.Say("mechanism.title"), Data: []string{fact},
		Offers:  []layout.Offer{layout.One("exercise", func() layout.Panel { return panel })},
		Default: []string{"exercise"},
	}
}

// drawAnswer draws the rod's line through the crank pin and N.
func (v view) drawAnswer() {
	const dot = 0.4 // mm
	n := v.at(v.pose.Intercept)
	v.Guide(ink.Pen(v.Pens.Vermilion, canvas.Thin, nil), "rod", v.crosshead(), v.pin(), n)
	v.Disc(n, dot, canvas.Pen{}, v.Pens.Vermilion, "intercept")
	v.Disc(v.crosshead(), dot, canvas.Pen{}, v.Pens.Vermilion, "crosshead")
}
