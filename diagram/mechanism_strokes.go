package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// Blau's figure 9: the crank at the same angle from each dead centre.

// strokePose is the mechanism on one of the two strokes.
type strokePose struct {
	kinematics.Pose
	angle kinematics.Angle
	from  kinematics.End // where the stroke began
	prime string         // on the letters of the return stroke
}

func (m mechanism) strokePoses() []strokePose {
	θ := m.angle.Wrap(180)
	return []strokePose{{m.crank.Pose(θ), θ, kinematics.HeadEnd, ""}, {m.crank.Pose(θ + 180), θ + 180, kinematics.CrankEnd, "′"}}
}

// side returns the side of the line of stroke on which the crank pin stands.
func (p strokePose) side() float64 { return p.from.Sign() }

// drawStroke draws the crank, the rod from a point of it on, the compass arc,
// the perpendicular and the error segment between their feet.
func (v linkageView) drawStroke(s *figure.Builder, p strokePose, rodFrom geom.Point) (f, d geom.Point) {
	shaft, pin := v.at(place(0, 0)), v.at(p.Pin)
	f, d = v.at(place(p.Pin.Along, 0)), v.at(place(p.Crosshead.Along-v.rod(), 0))
	pen := ink.Pen(canvas.Black, ink.Firm, nil)
	if p.from == kinematics.CrankEnd {
		pen.Dash = ink.Dashed
	}
	s.Segment(shaft, pin, pen, "curve crank")
	s.Segment(pin, rodFrom, pen, "curve rod")
	s.Ring(pin, canvas.Black, "joint")
	s.LabelPoint(pin, pin.Sub(shaft), v.label("K"+p.prime))
	v.drawCompassArc(s, p.angle)
	s.Segment(pin, f, canvas.Fine, "curve perpendicular")
	s.Segment(f, d, ink.Pen(s.Pens.Vermilion, 1, nil), "curve error-segment")
	return f, d
}

// bothStrokes draws the whole mechanism in both places.
func (m mechanism) bothStrokes(s *figure.Builder) {
	s.Heading(s.Say("mechanism.strokes"))
	v := m.view(s, viewHeight, place(m.rod()+1.2, 1), place(-1.1, -1))
	shaft := v.at(place(0, 0))
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(m.rod()+1.2, 0)), v.at(place(-1.1, 0)))
	s.Circle(shaft, v.scale, canvas.Fine, "curve crank-circle")
	s.Ring(shaft, canvas.Black, "joint")
	v.markCrank(s)
	for _, p := range m.strokePoses() {
		crosshead, dead := v.at(p.Crosshead), m.rod()+p.from.Sign()
		v.drawStroke(s, p, crosshead)
		s.Ring(crosshead, canvas.Black, "joint")
		s.LabelPoint(crosshead, v.step(0, p.side()), v.label("X"+p.prime))
		s.Dot(v.at(place(dead, 0)), canvas.Black, "point")
		v.dimension(s, dead, p.Crosshead.Along, -p.side()*(0.35+2/v.scale), v.label("*s*"+p.prime))
		at := v.at(place(dead, 0))
		s.LabelPoint(at, v.step(0, p.side()), canvas.Label{Text: forces.EndName(s, m.train, p.from), Within: figure.Around(at, 20, v.box), Optional: true})
	}
	s.LabelPoint(shaft, v.step(-1, 1), v.label("O"))
}

// errorSegments draws the crank circle as large as it can, since the segments
// are only about ½ λ sin²θ of its radius.
func (m mechanism) errorSegments(s *figure.Builder) {
	s.Heading(s.Say("mechanism.enlarged"))
	const margin, mostRadius, stub = 5, 40, 0.45 // mm, mm, and the radii of rod that are shown
	v := linkageView{linkage: m.linkage, scale: min(s.Flex(mostRadius), (s.Span()/2-margin)/1.15)}
	v.box = s.Take(2*v.scale + 2*margin)
	v.origin = v.box.Centre()
	shaft, over := v.origin, 1+2/v.scale
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(over, 0)), v.at(place(-over, 0)))
	s.Circle(shaft, v.scale, canvas.Fine, "curve crank-circle")
	s.Ring(shaft, canvas.Black, "joint")
	for _, p := range m.strokePoses() {
		shown := min(stub, 1.1-p.Pin.Along)
		f, d := v.drawStroke(s, p, v.at(p.Pin).Lerp(v.at(p.Crosshead), shown*m.crank.Lambda))
		if f.Dist(d) < 0.3 {
			s.LabelPoint(f, v.step(0, -p.side()), v.label("f"+p.prime+", d"+p.prime))
		} else {
			s.LabelPoint(f, v.step(1, -p.side()), v.label("f"+p.prime))
			s.LabelPoint(d, v.step(-1, -p.side()), v.label("d"+p.prime))
		}
		v.dimension(s, p.from.Sign(), p.Crosshead.Along-m.rod(), -p.side()*(0.15+4/v.scale), v.label("*s*"+p.prime))
		arc := s.Sweep(shaft, 0.25*v.scale, v.direction(p.from.DeadCentre()), m.angle.Wrap(180).Degrees(), canvas.Fine, "angle")
		s.LabelPoint(figure.Middle(arc.Points), figure.Middle(arc.Points).Sub(shaft), v.label(s.SpecifiedAngle(m.angle.Wrap(180))))
	}
	s.LabelPoint(shaft, v.step(-1, 1), v.label("O"))
}

// travels is the table of the travel on both strokes, and of the error segment.
func (m mechanism) travels(s *figure.Builder) canvas.Table {
	θ := m.angle.Wrap(180)
	table := canvas.Table{
		Head: []string{"", s.Say("piston.exact"), s.Say("mechanism.series"), "*l* = ∞"},
		Rows: [][]string{{s.Say("mechanism.forward")}, {s.Say("mechanism.back")}, {s.Say("mechanism.segment")}},
	}
	harmonic := kinematics.Crank{}.Motion
	for _, motion := range []func(kinematics.Angle) kinematics.Motion{m.crank.Motion, m.crank.Series, harmonic} {
		forward := motion(θ).Travel
		for i, radii := range []float64{forward, 2 - motion(θ+180).Travel, forward - harmonic(θ).Travel} {
			table.Rows[i] = append(table.Rows[i], m.length(s, radii))
		}
	}
	return table
}
