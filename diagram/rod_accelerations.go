package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// accelerationScale is the length of the arrow for r ω², in crank radii. It is
// short of 1, so that the crank pin's arrow ends clear of the shaft.
const accelerationScale = 0.8

// accelerationTip returns the tip of the arrow at a point of the rod's line.
func (l linkage) accelerationTip(p kinematics.Place) kinematics.Place {
	x, k := l.pose.Crosshead, l.pose.Pin
	a := l.crank.RodAcceleration(l.angle, (p.Along-x.Along)/(k.Along-x.Along))
	return place(p.Along+accelerationScale*a.Along, p.Across+accelerationScale*a.Across)
}

// drawAccelerations draws the accelerations of the crosshead and the crank
// pin, with their values if printed is set, and marks E. It returns E's letter.
func (v linkageView) drawAccelerations(s *figure.Builder, printed func(float64) string) letter {
	e := v.at(v.pose.Unbent)
	s.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.Dashed), "construction", v.at(v.pose.Crosshead), e)
	s.Dot(e, canvas.Black, "point unbent")
	for i, joint := range []kinematics.Place{v.pose.Crosshead, v.pose.Pin} {
		from, to := v.at(joint), v.at(v.accelerationTip(joint))
		l := v.label("*a*_{" + "XK"[i:i+1] + "}")
		if printed != nil {
			valued := v.valued(l.Text, printed(from.Dist(to)/(accelerationScale*v.scale)))
			if s.Span() < figure.NarrowWidth {
				s.Footer(valued.Text)
			} else {
				l.Text, l.Aside = valued.Text, valued.Text
			}
		}
		if from.Dist(to) >= shortestForce {
			s.Arrow(from, to, ink.Pen(s.Pens.Blue, 0.6, nil), "curve acceleration")
		}
		if from.Dist(to) < shortestSeen && printed != nil {
			s.Footer(l.Aside)
			s.Note(s.Say("mechanism.too_small", "*a*_{"+"XK"[i:i+1]+"}"))
			continue
		}
		l.Ink = s.Pens.Blue
		s.LabelPoint(from.Lerp(to, 0.6), []geom.Point{v.step(0, v.away()), v.step(-1, 0)}[i], l)
	}
	return letter{"E", e, v.step(1, v.away())}
}

// accelerations draws the rod in its place, with the part of its acceleration
// that lies across it: the ordinates of a straight line through E.
func (d whip) accelerations(s *figure.Builder) {
	t := d.train
	s.Y += 1.5
	if d.worst {
		s.Heading(s.Say("rod.accelerations_worst", s.Degrees(d.angle, 1)))
	} else {
		s.Heading(s.Say("rod.accelerations", s.SpecifiedAngle(d.angle)))
	}
	l := linkage{crank: t.Crank(), angle: d.angle, pose: t.Crank().Pose(d.angle)}
	x, k := l.pose.Crosshead, l.pose.Pin
	// Only the crank pin's half of the circle is drawn.
	v := l.view(s, 40, place(max(x.Along, l.pose.Unbent.Along)+0.3, l.away()*0.3), place(-1.1, -l.away()), l.pose.Unbent, l.accelerationTip(x))
	shaft, pin, crosshead, e := v.at(place(0, 0)), v.at(k), v.at(x), v.at(l.pose.Unbent)
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(x.Along+0.3, 0)), v.at(place(-1.1, 0)))
	s.Arc(shaft, v.scale, v.direction(0), -180*l.away(), canvas.Fine, "curve crank-circle")
	s.Segment(shaft, pin, ink.Pen(canvas.Black, canvas.Thin, nil), "curve crank")
	s.Segment(pin, crosshead, s.Pens.Main, "curve rod-axis")
	for _, joint := range []geom.Point{shaft, pin, crosshead} {
		s.Ring(joint, canvas.Black, "joint")
	}
	unit := t.Radius() * d.speed * d.speed
	v.nameJoints(s, v.drawAccelerations(s, func(a float64) string { return s.Computed(units.Acceleration, a*unit) }))
	if d.atDeadCentre() {
		return
	}

	normal := pin.Sub(crosshead).Unit().Perp()
	across := func(p kinematics.Place) geom.Point {
		return v.at(p).Add(normal.Mul(v.at(l.accelerationTip(p)).Sub(v.at(p)).Dot(normal)))
	}
	area, first := []geom.Point{crosshead, pin, across(k), across(x)}, e
	s.Shade(s.Pens.Hatch(s.Pens.Vermilion, normal.Angle(), 2, nil), "across", area)
	if e.Dist(pin) < crosshead.Dist(pin) { // E lies within the rod
		first = across(x)
	}
	s.Line([]geom.Point{first, across(k), pin}, ink.Pen(s.Pens.Vermilion, ink.Light, nil), "curve across")
	s.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.ShortDash), "construction", across(k), v.at(l.accelerationTip(k)))
	name := canvas.Label{Text: s.Say("rod.across"), Short: s.Say("rod.across_short"), Ink: s.Pens.Vermilion, Within: v.box}
	s.LabelInside(e.Lerp(pin.Lerp(across(k), 0.5), 0.7), v.step(0, -l.away()), name)
}
