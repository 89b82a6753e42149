package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// unroll draws each end's openings against the crank angle, steam upwards and
// exhaust downwards, at a scale that a long eccentric rod does not shrink.
func (g gear) unroll(s *sheet) {
	tracks := map[port]geom.Track{}
	var bounds []geom.Box
	for _, p := range g.ports() {
		from, to := p.open(g.Slide)
		corners, side := []kinematics.Angle{from, to}, p.sign*p.end.Sign()
		if full := p.lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to = g.Beyond(p.sign, full)
			corners = append(corners, from, to)
		}
		slices.Sort(corners)
		tracks[p] = againstAngle(kinematics.Turn, corners, func(θ kinematics.Angle) float64 { return side * p.opening(g.Slide, θ) })
		bounds = append(bounds, tracks[p].Bounds())
	}
	stack := plate.Stack{X: s.angleAxis(kinematics.Turn)}
	y := s.axis("opening", units.Length, bounds...)
	y.Max += 0.12 * (y.Max - y.Min)
	for _, end := range g.train.Ends() {
		stack.Panels = append(stack.Panels, plate.Panel{Y: y, Height: max(13, s.Flex(23)), Heading: s.say("valve.unrolled_" + end.String())})
	}
	charts := s.Charts(stack)

	for _, p := range g.ports() {
		c, track := charts[p.end], tracks[p]
		from, to := p.open(g.Slide)
		for _, part := range unwrap(from, to) {
			points := c.Trace(track.Between(part[0], part[1]))
			if g.train.Rider == nil || p.exhaust {
				p.shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
			}
			c.Line(points, pen(plate.Black, plate.Medium, nil), "curve opening "+p.kind()+" "+p.end.String()+"-end")
		}
		for i, θ := range []kinematics.Angle{from, to} {
			at := c.XY(θ.Degrees(), 0)
			c.Dot(at, plate.Black, "event")
			l := s.eventLabel(p.events()[i], p.end, around(at, 17, c.Box), false)
			l.Optional = true
			c.LabelPoint(at, geom.Pt(0, p.sign*p.end.Sign()), l)
		}
		if g.train.Rider != nil && !p.exhaust {
			g.unrollPassage(s, c, p)
		}
	}
}

// unwrap returns the stretch from one angle onwards to another, in one or
// two parts within a turn.
func unwrap(from, to kinematics.Angle) [][2]float64 {
	parts := [][2]float64{{from.Degrees(), to.Degrees()}}
	if to < from {
		parts = [][2]float64{{from.Degrees(), 360}, {0, to.Degrees()}}
	}
	return slices.DeleteFunc(parts, func(p [2]float64) bool { return p[1]-p[0] < 1e-6 })
}

// unrollPassage shades what both valves leave open, and draws the edge of the
// expansion valve that closes it.
func (g gear) unrollPassage(s *sheet, c plate.Chart, p port) {
	rider := g.train.Rider
	through := againstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 {
		return max(0, min(p.opening(g.Slide, θ), rider.Passage(p.end, θ)))
	})
	through.Step = 2
	for _, part := range unwrap(p.open(g.Slide)) {
		points := c.Trace(through.Between(part[0], part[1]))
		p.shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
	}
	cutoff := rider.Settings.At(p.end).Cutoff
	passage := againstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return rider.Passage(p.end, θ) })
	for _, part := range unwrap(rider.Settings.At(p.end).Admission, cutoff) {
		for _, visible := range geom.Clip(c.Trace(passage.Between(part[0], part[1])), c.Box) {
			c.Line(visible, expansionPen(s), "curve passage")
		}
	}
	s.Note(s.say("expansion.subscript"))
	at := c.XY(cutoff.Degrees(), 0)
	c.Dot(at, s.pens.purple, "event")
	c.LabelPoint(at, geom.Pt(0, 1), plate.Label{Text: s.say("expansion.cutoff_label"), Within: c.Box, Optional: true})
}
