package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// geometry draws the lengths and angles, and returns its view. Those at a small
// crank are left to crankDetail.
func (m mechanism) geometry(s *figure.Builder) linkageView {
	s.Heading(s.Say("mechanism.geometry"))
	v := m.frame(s, m.pose.Intercept)
	v.drawParts(s)
	v.markCrank(s)
	m.nameDeadCentres(s, v)
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(m.pose.Pin), v.at(m.pose.Crosshead)
	away, β := m.away(), m.crank.RodAngle(m.angle).Degrees()

	// The same travel at the crank and at the crosshead.
	offset := away * (m.breadth() + 2.5/v.scale)
	switch {
	case m.needsDetail(s, v):
		s.LabelPoint(crosshead, v.step(1, -away), v.label("X"))
	case m.isTrunk():
		m.constructAtCrank(s, v, away*(0.5+2.5/v.scale))
	default:
		m.constructAtCrank(s, v, offset)
	}
	v.dimension(s, m.rod()+1, m.pose.Crosshead.Along, offset, v.valued("*s*", m.length(s, m.crank.Motion(m.angle).Travel)))

	slant := s.Sweep(crosshead, max(0.3*m.rod(), min(max(0.5*m.rod(), 2.4), m.pose.Crosshead.Along-1.25))*v.scale, v.direction(180), -β, canvas.Fine, "angle")
	s.LabelPoint(figure.Middle(slant.Points), shaft.Sub(crosshead), v.valued("*β*", s.Lang.Degrees(β, 1)))
	rod := v.label("*l*")
	if m.train != nil {
		rod = v.valued("*l*", s.Specified(units.Length, m.train.Rod.Length))
	}
	s.LabelPoint(v.beside(crosshead, pin, 0.7, -away), v.step(0, -away), rod)
	return v
}

// nameDeadCentres marks the pin's two dead centres on the back of the guide.
func (m mechanism) nameDeadCentres(s *figure.Builder, v linkageView) {
	side := -m.away()
	for _, end := range kinematics.BothEnds() {
		back := func(beyond float64) geom.Point {
			return v.at(place(m.rod()+end.Sign(), side*(m.breadth()+beyond/v.scale)))
		}
		s.Segment(back(0), back(1.2), ink.Pen(canvas.Black, canvas.Thin, nil), "tick")
		l := canvas.Label{Text: forces.EndName(s, m.train, end), Within: figure.Around(back(1.2), 18, v.box.Grow(1.5)), Optional: true}
		if l.Short = s.Say("mechanism." + end.String() + "_end_short"); l.Text != s.EndName(end) || !m.vertical {
			l.Short = ""
		}
		if !m.Steady {
			l.Aside = s.Say("mechanism.tick_"+end.String(), l.Text)
		}
		s.LabelPoint(back(1.2), v.step(0, side), l)
	}
}

// dimensionRadius draws a radius of the crank circle, away from the crank and
// the constructions beside it.
func (v linkageView) dimensionRadius(s *figure.Builder, l canvas.Label) {
	θ := kinematics.Angle(150)
	if min(v.angle, kinematics.Turn-v.angle) > 110 {
		θ = 315
	}
	if v.angle > 180 {
		θ = -θ
	}
	shaft, out := v.at(place(0, 0)), geom.Dir(v.direction(θ))
	rim := shaft.Add(out.Mul(v.scale))
	s.Arrow(shaft, rim, canvas.Fine, "dimension")
	s.LabelPoint(rim, out, l)
}

// drawCompassArc draws Blau's arc about the crosshead, which carries the crank
// pin down to the line of stroke.
func (v linkageView) drawCompassArc(s *figure.Builder, θ kinematics.Angle) {
	s.Arc(v.at(v.crank.Pose(θ).Crosshead), v.rod()*v.scale, v.direction(180), -v.crank.RodAngle(θ).Degrees(), ink.Pen(s.Pens.Green, ink.Light, nil), "curve compass-arc")
}

// dimension measures a stretch of the line of stroke, at an offset to its side.
func (v linkageView) dimension(s *figure.Builder, from, to, offset float64, l canvas.Label) {
	const shortest = 0.3 // mm
	if math.Abs(to-from)*v.scale < shortest {
		return
	}
	for _, along := range []float64{from, to} {
		s.Guide(s.Pens.Construction, "extension", v.at(place(along, 0)), v.at(place(along, offset+math.Copysign(1/v.scale, offset))))
	}
	s.Dimension(v.at(place(from, offset)), v.at(place(to, offset)))
	s.LabelPoint(v.at(place((from+to)/2, offset)), v.step(0, offset), l)
}
