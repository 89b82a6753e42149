package cranktrain

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// farthestCentre returns the distance beyond which a centre would dwarf the mechanism.
func (l linkage) farthestCentre() float64 { return 1.25 * (l.rodLength() + 1) }

// raysToInstantCentre returns the ends of the rays from the crosshead and from the shaft
// that meet in the instantaneous centre. They stop short if it is too far away.
func (l linkage) raysToInstantCentre() (ends []kinematics.Place, meet bool) {
	const shortRay = 0.4 // of the reach
	i, pin := l.pose.InstantCentre, l.pose.Pin
	if math.Abs(i.Across) <= l.farthestCentre() {
		return []kinematics.Place{i, i}, true
	}
	across := math.Copysign(shortRay*l.farthestCentre(), i.Across)
	return []kinematics.Place{place(i.Along, across), place(across*pin.Along/pin.Across, across)}, false
}

// instantPanel shows the rod's instantaneous centre I.
func (m mechanism) instantPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place {
		ends, _ := l.raysToInstantCentre()
		return ends
	}
	p := m.panel(m.placesToFit(needs), func(v view) {
		v.drawSkeleton()
		ends, meet := m.raysToInstantCentre()
		for i, from := range []geom.Point{v.crosshead(), v.shaft} {
			v.Segment(from, v.at(ends[i]), ink.Pen(m.Pens.Blue, ink.Light, ink.Dashed), "curve instant-centre")
			if !meet {
				v.labelPoint(v.at(ends[i]), geom.Point{}, m.Say("mechanism.towards_i"))
			}
		}
		v.nameJoints()
		if meet {
			v.Dot(v.at(ends[0]), m.Pens.Blue, "instant-centre")
			v.labelPoint(v.at(ends[0]), v.pageStep(1, 0), "I")
		}
	})
	p.Heading, p.Caption = m.Say("mechanism.instant_heading"), m.Say("mechanism.i_infinite")
	if across := math.Abs(m.pose.InstantCentre.Across); !math.IsInf(across, 0) {
		p.Caption = m.Say("mechanism.instant_caption", m.smallEndName(), m.withValue("IX", m.lengthText(across)))
	}
	return p
}

// accelerationScale is the length of the arrow for r ω². It is short of a crank
// radius, so that the crank pin's arrow ends clear of the shaft.
const accelerationScale = 0.8

// accelerationTips returns the tips of the arrows at the crosshead and the crank pin.
func (l linkage) accelerationTips() (tips []kinematics.Place) {
	for share, joint := range []kinematics.Place{l.pose.Crosshead, l.pose.Pin} {
		a := l.crank.RodAcceleration(l.angle, float64(share))
		tips = append(tips, place(joint.Along+accelerationScale*a.Along, joint.Across+accelerationScale*a.Across))
	}
	return tips
}

// drawAccelerations draws those two arrows and marks E, whose letter it returns.
func (v view) drawAccelerations() letter {
	pen, e := ink.Pen(v.Pens.Blue, ink.Measure, nil), v.at(v.pose.Unbent)
	v.Guide(dashedPen, "construction", v.crosshead(), e)
	v.Dot(e, canvas.Black, "point unbent")
	draw := func(from, to, toward geom.Point, symbol string) {
		if from.Dist(to) >= shortestArrow {
			v.Arrow(from, to, pen, "curve acceleration")
			v.LabelPoint(from.Lerp(to, 0.6), toward, canvas.Label{Text: symbol, Ink: pen.Color})
		}
	}
	tips := v.accelerationTips()
	draw(v.crosshead(), v.at(tips[0]), v.pageStep(0, v.sideAwayFromPin()), "*a*_{X}")
	draw(v.pin(), v.at(tips[1]), v.pageStep(-1, 0), "*a*_{K}")
	return letter{"E", e, v.pageStep(1, v.sideAwayFromPin())}
}

// accelerationPanel shows the rod's centre of acceleration G, if its circle is within reach.
func (m mechanism) accelerationPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place {
		places := append(l.accelerationTips(), l.pose.Unbent)
		centre, radius := l.pose.AccelerationCircle()
		for θ := kinematics.Angle(0); θ < kinematics.Turn && radius <= l.farthestCentre(); θ += 15 {
			sin, cos := θ.Sincos()
			places = append(places, place(centre.Along+radius*cos, centre.Across+radius*sin))
		}
		return places
	}
	centre, radius := m.pose.AccelerationCircle()
	p := m.panel(m.placesToFit(needs), func(v view) {
		v.drawSkeleton()
		letters := []letter{v.drawAccelerations()}
		if radius <= m.farthestCentre() {
			g, pen := v.at(m.pose.AccelerationCentre), ink.Pen(m.Pens.Vermilion, canvas.Thin, ink.DashDot)
			v.Circle(v.at(centre), radius*v.scale, pen, "curve acceleration-circle")
			for _, to := range []geom.Point{v.pin(), v.crosshead(), v.at(m.pose.Unbent)} {
				v.Guide(m.Pens.Construction, "ray", g, to)
			}
			v.Dot(g, m.Pens.Vermilion, "acceleration-centre")
			letters = append(letters, letter{"G", g, g.Sub(v.at(centre))})
		}
		v.nameJoints(letters...)
	})
	p.Heading, p.Caption = m.Say("mechanism.acceleration_heading"), m.Say("mechanism.acceleration_caption")
	return p
}

// pathPanel shows the figure of eight that G runs through in one turn. It is
// about 2 l²/r long, and so needs a scale of its own.
func (m mechanism) pathPanel() layout.Panel {
	places := []kinematics.Place{m.strokeEnd()}
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += frameStep {
		places = append(places, m.crank.Pose(θ).AccelerationCentre)
	}
	p := m.panel(places, func(v view) {
		centre := func(θ kinematics.Angle) geom.Point { return v.at(m.crank.Pose(θ).AccelerationCentre) }
		track := figure.OverCycle(kinematics.Turn, nil, centre)
		track.Step = frameStep
		curve := v.Follow(track, ink.Pen(m.Pens.Vermilion, canvas.Medium, nil),
			"curve acceleration-path")
		v.drawSkeleton()
		g := centre(m.angle)
		v.Ring(g, m.Pens.Vermilion, "acceleration-centre")
		v.labelPoint(g, g.Sub(v.box.Centre()), "G")
		v.FlowApart(curve, 0.12)
		v.FlowApart(curve, 0.62)
	})
	p.Heading, p.Caption = m.Say("mechanism.path"), m.Say("mechanism.path_caption")
	return p
}
