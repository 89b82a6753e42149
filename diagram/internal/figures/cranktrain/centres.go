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

// farthestDrawnCentre returns how far away the rod's instantaneous centre may lie and still be drawn, in crank radii.
// It also limits the radius of the circle through the centre of acceleration. Anything larger would dwarf the
// mechanism.
func (l linkage) farthestDrawnCentre() float64 { return 1.25 * (l.rodLength() + 1) }

// raysToInstantCentre returns the ends of the rays from the crosshead and from the shaft that meet in the rod's
// instantaneous centre. If that is too far away, the rays stop short of it and meet is false.
func (l linkage) raysToInstantCentre() (ends []kinematics.Place, meet bool) {
	// Rays that stop short end at shortRay times farthestDrawnCentre from the line of stroke.
	const shortRay = 0.4
	i, pin := l.pose.InstantCentre, l.pose.Pin
	if math.Abs(i.Across) <= l.farthestDrawnCentre() {
		return []kinematics.Place{i, i}, true
	}
	across := math.Copysign(shortRay*l.farthestDrawnCentre(), i.Across)
	return []kinematics.Place{placeAt(i.Along, across), placeAt(across*pin.Along/pin.Across, across)}, false
}

// instantPanel shows the rod's instantaneous centre I.
func (m mechanism) instantPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place {
		ends, _ := l.raysToInstantCentre()
		return ends
	}
	p := m.drawingPanel(m.placesToFit(needs), func(v linkageView) {
		v.drawSkeleton()
		ends, meet := m.raysToInstantCentre()
		for i, from := range []geom.Point{v.crossheadOnPage(), v.shaft} {
			v.Segment(from, v.pagePoint(ends[i]), ink.Pen(m.Pens.Blue, ink.LightWidth, ink.Dashed), "curve instant-centre")
			if !meet {
				v.labelIfRoom(v.pagePoint(ends[i]), geom.Point{}, m.Phrase("mechanism.towards_i"))
			}
		}
		v.nameJoints()
		if meet {
			v.Dot(v.pagePoint(ends[0]), m.Pens.Blue, "instant-centre")
			v.labelIfRoom(v.pagePoint(ends[0]), v.pageStep(1, 0), "I")
		}
	})
	p.Heading, p.Caption = m.Phrase("mechanism.instant_heading"), m.Phrase("mechanism.i_infinite")
	if across := math.Abs(m.pose.InstantCentre.Across); !math.IsInf(across, 0) {
		p.Caption = m.Phrase("mechanism.instant_caption", m.smallEndName(), m.withValueIfStill("IX", m.lengthText(across)))
	}
	return p
}

// accelerationScale is the length, in crank radii, of the arrow for the crank pin's acceleration r ω². It is less
// than 1, so that this arrow ends clear of the shaft.
const accelerationScale = 0.8

// accelerationTips returns the tips of the acceleration arrows of the crosshead and of the crank pin, in that order.
func (l linkage) accelerationTips() (tips []kinematics.Place) {
	for share, joint := range []kinematics.Place{l.pose.Crosshead, l.pose.Pin} {
		a := l.crank.RodAcceleration(l.angle, float64(share))
		tips = append(tips, placeAt(joint.Along+accelerationScale*a.Along, joint.Across+accelerationScale*a.Across))
	}
	return tips
}

// drawAccelerations draws the arrow of the crank pin's acceleration. With bothEnds, it adds the arrow at the rod's
// other end, the crosshead, and the point E, where the acceleration lies along the rod.
func (v linkageView) drawAccelerations(bothEnds bool) {
	const shortestArrow = 1.2 // the shortest arrow that is drawn, in mm; a shorter one would be hidden by its joint
	pen, e := ink.Pen(v.Pens.Blue, ink.ExtraHeavyWidth, nil), v.pagePoint(v.pose.Unbent)
	draw := func(from, to, toward geom.Point, symbol string) {
		if from.Dist(to) >= shortestArrow {
			v.Arrow(from, to, pen, "curve acceleration")
			v.LabelPoint(from.Lerp(to, 0.6), toward, canvas.Label{Text: symbol, Color: pen.Color})
		}
	}
	tips := v.accelerationTips()
	draw(v.pinOnPage(), v.pagePoint(tips[1]), v.pageStep(-1, 0), "*a*_{K}")
	if !bothEnds {
		return
	}
	draw(v.crossheadOnPage(), v.pagePoint(tips[0]), v.pageStep(0, v.sideAwayFromPin()), "*a*_{X}")
	v.GuideLine(dashedPen, "construction", v.crossheadOnPage(), e)
	v.Dot(e, canvas.Black, "point unbent")
	v.LabelPoint(e, v.pageStep(1, v.sideAwayFromPin()), v.Label("E"))
}

// accelerationPanel shows the accelerations at the rod's two ends. It adds the rod's centre of acceleration G and the
// circle on which G lies, unless that circle is too large to draw.
func (m mechanism) accelerationPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place {
		places := append(l.accelerationTips(), l.pose.Unbent)
		centre, radius := l.pose.AccelerationCircle()
		for θ := kinematics.Angle(0); θ < kinematics.Turn && radius <= l.farthestDrawnCentre(); θ += 15 {
			sin, cos := θ.Sincos()
			places = append(places, placeAt(centre.Along+radius*cos, centre.Across+radius*sin))
		}
		return places
	}
	centre, radius := m.pose.AccelerationCircle()
	p := m.drawingPanel(m.placesToFit(needs), func(v linkageView) {
		v.drawSkeleton()
		v.drawAccelerations(true)
		v.nameJoints()
		if radius <= m.farthestDrawnCentre() {
			g, pen := v.pagePoint(m.pose.AccelerationCentre), ink.Pen(m.Pens.Vermilion, canvas.ThinWidth, ink.DashDot)
			v.Circle(v.pagePoint(centre), radius*v.mmPerRadius, pen, "curve acceleration-circle")
			for _, to := range []geom.Point{v.pinOnPage(), v.crossheadOnPage(), v.pagePoint(m.pose.Unbent)} {
				v.GuideLine(m.Pens.Construction, "ray", g, to)
			}
			v.Dot(g, m.Pens.Vermilion, "acceleration-centre")
			v.LabelPoint(g, g.Sub(v.pagePoint(centre)), v.Label("G"))
		}
	})
	p.Heading, p.Caption = m.Phrase("mechanism.acceleration_heading"), m.Phrase("mechanism.acceleration_caption")
	return p
}

// pathPanel shows the figure of eight that the rod's centre of acceleration G traces in one turn. It is about 2 l²/r
// long, and so needs a scale of its own.
func (m mechanism) pathPanel() layout.Panel {
	places := []kinematics.Place{m.beyondStrokeEnd()}
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += framingStepDegrees {
		places = append(places, m.crank.Pose(θ).AccelerationCentre)
	}
	p := m.drawingPanel(places, func(v linkageView) {
		centre := func(θ kinematics.Angle) geom.Point { return v.pagePoint(m.crank.Pose(θ).AccelerationCentre) }
		track := figure.TrackOverCycle(kinematics.Turn, nil, centre)
		track.Step = framingStepDegrees
		curve := v.DrawTrack(track, ink.Pen(m.Pens.Vermilion, canvas.MediumWidth, nil),
			"curve acceleration-path")
		v.drawSkeleton()
		g := centre(m.angle)
		v.Ring(g, m.Pens.Vermilion, "acceleration-centre")
		v.labelIfRoom(g, g.Sub(v.box.Centre()), "G")
		v.ArrowOnCurve(curve, 0.12)
		v.ArrowOnCurve(curve, 0.62)
	})
	p.Heading, p.Caption = m.Phrase("mechanism.path"), m.Phrase("mechanism.path_caption")
	return p
}
