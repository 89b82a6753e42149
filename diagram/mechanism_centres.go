package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// centresHeight returns the most that a view of the centres takes, in mm.
func (m mechanism) centresHeight(s *figure.Builder) float64 {
	if s.Landscape && !m.vertical { // two of them are stacked
		return 50
	}
	return 72
}

// centres draws the rod's instantaneous centre I and its centre of
// acceleration G, as far as they lie within reach of the mechanism.
func (m mechanism) centres(s *figure.Builder) {
	s.Heading(s.Say("mechanism.centres"))
	i, g := m.pose.InstantCentre, m.pose.AccelerationCentre
	centre, radius := m.pose.AccelerationCircle()
	reach := 1.25 * (m.rod() + 1) // a centre farther off would dwarf the mechanism
	nearI, nearG := math.Abs(i.Across) <= reach, radius <= reach
	// Where I is too far, the two lines that meet in it end in arrows.
	side := math.Copysign(1, i.Across)
	towardsI := []kinematics.Place{i, i}
	if !nearI {
		pin := m.pose.Pin
		length := math.Copysign(0.4*reach, side*pin.Across)
		towardsI = []kinematics.Place{place(i.Along, side*0.4*reach), place(length*pin.Along, length*pin.Across)}
	}
	places := []kinematics.Place{place(m.rod()+1.3, 1), place(-1.3, -1)}
	if m.InstantCentre {
		places = append(places, towardsI...)
	}
	if m.AccelerationCentre && nearG {
		places = append(places, place(centre.Along-radius, centre.Across-radius), place(centre.Along+radius, centre.Across+radius))
	}
	if m.AccelerationCentre {
		places = append(places, m.pose.Unbent, m.accelerationTip(m.pose.Crosshead))
	}
	v := m.view(s, m.centresHeight(s), places...)
	v.drawSkeleton(s)
	var letters []letter
	shaft, crosshead := v.at(place(0, 0)), v.at(m.pose.Crosshead)

	if m.InstantCentre {
		ray := ink.Pen(s.Pens.Blue, canvas.Thin, ink.Dashed)
		for k, from := range []geom.Point{crosshead, shaft} {
			if to := v.at(towardsI[k]); nearI {
				s.Segment(from, to, ray, "curve instant-centre")
			} else {
				s.Arrow(from, to, ray, "curve instant-centre")
				s.LabelPoint(to, geom.Point{}, v.label(s.Say("mechanism.towards_i")))
			}
		}
		if nearI {
			s.Dot(v.at(i), s.Pens.Blue, "instant-centre")
			letters = append(letters, letter{"I", v.at(i), v.step(1, side)})
		}
	}
	if m.AccelerationCentre {
		e := v.at(m.pose.Unbent)
		if nearG {
			s.Circle(v.at(centre), radius*v.scale, ink.Pen(s.Pens.Vermilion, canvas.Thin, ink.DashDot), "curve acceleration-circle")
			for _, to := range []geom.Point{v.at(m.pose.Pin), crosshead, e} {
				s.Guide(s.Pens.Construction, "ray", v.at(g), to)
			}
			s.Dot(v.at(g), s.Pens.Vermilion, "acceleration-centre")
			letters = append(letters, letter{"G", v.at(g), v.at(g).Sub(v.at(centre))})
		}
		letters = append(letters, v.drawAccelerations(s, nil))
	}
	v.nameJoints(s, letters...)
}

// centreNotes explains the view of the centres.
func (m mechanism) centreNotes(s *figure.Builder) (notes []string) {
	switch across := m.pose.InstantCentre.Across; {
	case !m.InstantCentre:
	case math.IsInf(across, 0):
		notes = append(notes, s.Say("mechanism.i_infinite"))
	case across == 0:
		notes = append(notes, s.Say("mechanism.i_dead"))
	default:
		notes = append(notes, s.Say("mechanism.i_note", m.length(s, math.Abs(across)), m.ratioSymbol(s)))
	}
	switch {
	case !m.AccelerationCentre:
	case m.pose.Pin.Across == 0:
		notes = append(notes, s.Say("mechanism.g_dead"))
	default:
		notes = append(notes, s.Say("mechanism.g_note"), s.Say("mechanism.e_note"))
	}
	return notes
}

// path draws the figure of eight that G runs through in one turn. It is
// about 2 l²/r long, and so needs a scale of its own.
func (m mechanism) path(s *figure.Builder) {
	s.Heading(s.Say("mechanism.path"))
	track := figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point {
		g := m.crank.Pose(θ).AccelerationCentre
		return geom.Pt(g.Along, g.Across)
	})
	track.Step = 3
	b := track.Bounds()
	v := m.view(s, m.centresHeight(s), place(b.Min.X, b.Min.Y), place(b.Max.X, b.Max.Y), place(m.rod()+1.3, 1), place(-1.3, -1))
	onPage := track.Map(func(p geom.Point) geom.Point { return v.at(place(p.X, p.Y)) })
	curve := s.Line(onPage.Trace(s.Tolerance()), ink.Pen(s.Pens.Vermilion, canvas.Medium, nil), "curve acceleration-path")
	s.Flow(curve, 0.12)
	s.Flow(curve, 0.62)
	v.drawSkeleton(s)
	g := v.at(m.pose.AccelerationCentre)
	s.Ring(g, s.Pens.Vermilion, "acceleration-centre")
	s.LabelPoint(g, g.Sub(v.box.Centre()), v.label("G"))
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 30 {
		if at := onPage.At(θ.Degrees()); at.Dist(g) > 1 && at.Dist(v.at(place(m.rod(), 0))) > 1.5*v.scale {
			s.Disc(at, 0.4, canvas.Pen{}, s.Pens.Vermilion, "point")
			s.LabelPoint(at, at.Sub(v.box.Centre()), canvas.Label{Text: s.Degrees(θ, 0), Within: v.box, Optional: true})
		}
	}
}
