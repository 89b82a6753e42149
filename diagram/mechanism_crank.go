package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics/units"
)

// The least crank radius that has room for its constructions, and the least of
// an enlarged one, in mm.
const leastCrank, leastEnlargedCrank = 15, 17

// needsDetail reports whether a view's crank is too small, in a figure that may
// grow by another view.
func (m mechanism) needsDetail(s *figure.Builder, v linkageView) bool {
	return v.scale < leastCrank && !m.Steady && !s.Landscape && m.Height == 0
}

// crankDetail draws the crank of a view again, enlarged, if it is too small there.
func (m mechanism) crankDetail(s *figure.Builder, whole linkageView) {
	if !m.needsDetail(s, whole) {
		return
	}
	const stubEnd, margin = 1.3, 4.5 // crank radii from the shaft, and mm
	times := chart.RoundUp(leastEnlargedCrank/whole.scale, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
	v := linkageView{linkage: m.linkage, scale: times * whole.scale, crankAlone: true}
	b := geom.Bounds(v.step(stubEnd, 1), v.step(-1, -1), v.step(0, max(-2, min(2, m.pose.Intercept.Across))))
	s.Y += 1.5
	s.Heading(s.Say("mechanism.detail", s.Lang.Short(times)))
	v.box = s.Take(b.Height()*v.scale + 2*margin)
	v.origin = v.box.Centre().Sub(b.Centre().Mul(v.scale))

	v.drawCrankCircle(s, stubEnd)
	shaft, pin, outline := v.at(place(0, 0)), v.at(m.pose.Pin), ink.Pen(canvas.Black, ink.Light, nil)
	cut := pin.Lerp(v.at(m.pose.Crosshead), min(1, (stubEnd-m.pose.Pin.Along)/(m.pose.Crosshead.Along-m.pose.Pin.Along)))
	s.Body(bar(shaft, pin, 1.2*v.linkWidth()), outline, s.Pens.Body(), "curve crank")
	// The rod is broken off, so its outline is open.
	stub := bar(cut, pin, v.linkWidth())
	s.Body(stub, canvas.Pen{}, s.Pens.Body(), "rod")
	s.Line(stub, outline, "curve rod")
	v.drawJoints(s, outline, shaft, pin)
	offset := 0.45
	if m.pose.Pin.Along < 0 { // the travel's dimension passes the arc of θ
		offset = 0.8
	}
	m.constructAtCrank(s, v, m.away()*offset)
}

// constructAtCrank draws θ, r, the intercept ON, and the compass arc with the
// travel, whose dimension stands at an offset from the line of stroke.
func (m mechanism) constructAtCrank(s *figure.Builder, v linkageView, offset float64) {
	shaft, pin, n := v.at(place(0, 0)), v.at(m.pose.Pin), v.at(m.pose.Intercept)
	travel := m.crank.Motion(m.angle).Travel
	v.drawCompassArc(s, m.angle)
	if v.box.Has(n) {
		s.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.Dashed), "construction", pin, n)
		s.Segment(shaft, n, ink.Pen(s.Pens.Purple, canvas.Heavy, nil), "curve intercept")
		s.Dot(n, s.Pens.Purple, "point")
		v.nameJoints(s, letter{"N", n, n.Sub(shaft)})
	} else {
		v.nameJoints(s)
	}
	v.dimension(s, 1, 1-travel, offset, v.label("*s*"))
	m.dimensionAngle(s, v, (1-travel)*v.scale)
	radius := v.label("*r*")
	if m.train != nil {
		radius = v.valued("*r*", s.Specified(units.Length, m.train.Radius()))
	}
	v.dimensionRadius(s, radius)
}

// dimensionAngle draws the arc of θ. If the compass arc, which meets the line of
// stroke so far from the shaft, shuts it in, the letter stands within the sector:
// a leader would have to cross the construction.
func (m mechanism) dimensionAngle(s *figure.Builder, v linkageView, compassFoot float64) {
	const arcsApart = 0.9                         // mm
	letterRoom := max(1.6, min(2.1, 0.1*v.scale)) // mm about the letter's middle
	shaft, θ := v.at(place(0, 0)), m.angle.Degrees()
	if θ > 0 && θ < 90 && !m.Steady {
		// The letter turns a corner to the crank's edge, and a side to the line of stroke.
		fromCrank, fromLine := 1.2*v.linkWidth()+letterRoom+0.35, letterRoom-0.2
		sin, cos := math.Sincos(θ * math.Pi / 180)
		centre := v.step((fromCrank+fromLine*cos)/sin, fromLine)
		if radius := max(0.42*v.scale, centre.Len()+letterRoom+0.7); radius+arcsApart < compassFoot {
			s.Sweep(shaft, radius, v.direction(0), θ, canvas.Fine, "angle")
			s.Engrave("*θ*", shaft.Add(centre), "label")
			return
		}
	}
	middle := figure.Middle(s.Sweep(shaft, 0.42*v.scale, v.direction(0), θ, canvas.Fine, "angle").Points)
	l := v.valued("*θ*", s.SpecifiedAngle(m.Angle))
	if (s.Narrow || v.scale < leastEnlargedCrank) && !m.Steady { // the value would take it out of the crank circle
		l.Text = l.Short
	}
	s.LabelPoint(middle, middle.Sub(shaft), l)
}
