package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

func (w worksheet) crank(s *figure.Builder) {
	t := w.train
	l := linkage{crank: t.Crank()}
	scale, fact := s.DrawingScale(t.Rod.Length+t.Stroke, 14)
	s.State(fact)
	v := linkageView{linkage: l, scale: t.Radius() * scale}
	reach := v.scale * t.Crank().Motion(t.Crank().FastestAngle()).Velocity
	v.box = s.Take(2*reach + 14)
	v.origin = v.box.Centre().Add(geom.Pt(l.rod()*v.scale/2, 0))

	shaft, over := v.origin, 3/v.scale
	s.Guide(canvas.Fine, "centre-line", v.at(place(l.rod()+1+over, 0)), v.at(place(-1-over, 0)))
	s.Guide(canvas.Fine, "centre-line", shaft.Add(geom.Pt(0, reach+2)), shaft.Sub(geom.Pt(0, reach+2)))
	s.Circle(shaft, v.scale, ink.Pen(canvas.Black, canvas.Thin, nil), "curve crank-circle")
	s.Ring(shaft, canvas.Black, "shaft")
	s.LabelPoint(shaft, geom.Pt(1, 1), v.label("O"))
	for _, end := range kinematics.BothEnds() {
		at := v.at(place(l.rod()+end.Sign(), 0))
		s.Dot(at, canvas.Black, "point")
		s.LabelPoint(at, geom.Pt(0, 1), v.label(forces.EndName(s, t, end)))
	}
	for _, θ := range w.Angles {
		pose := t.Crank().Pose(θ)
		pin, n := v.at(pose.Pin), v.at(pose.Intercept)
		s.Dot(pin, canvas.Black, "point")
		s.LabelPoint(pin, pin.Sub(shaft), v.label(s.SpecifiedAngle(θ)))
		if w.Answers {
			crosshead, far := v.at(pose.Crosshead), pin
			if pose.Pin.Along > 0 {
				far = n
			}
			s.Guide(ink.Pen(s.Pens.Vermilion, canvas.Thin, nil), "rod", crosshead, far)
			s.Disc(n, 0.4, canvas.Pen{}, s.Pens.Vermilion, "intercept")
			s.Disc(crosshead, 0.4, canvas.Pen{}, s.Pens.Vermilion, "crosshead")
		}
	}
}
