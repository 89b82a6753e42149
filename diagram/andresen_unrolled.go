package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// unroll draws each end's openings against the crank angle, steam upwards and
// exhaust downwards, at a scale that a long eccentric rod does not shrink.
func (g andresen) unroll(s *sheet.Sheet) {
	tracks := map[valvegear.Port]geom.Track{}
	var bounds []geom.Box
	for _, p := range g.Ports() {
		from, to := p.OpenBetween(g.Slide)
		corners, side := []kinematics.Angle{from, to}, p.Sign*p.End.Sign()
		if full := p.Lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to = g.Beyond(p.Sign, full)
			corners = append(corners, from, to)
		}
		slices.Sort(corners)
		tracks[p] = sheet.AgainstAngle(kinematics.Turn, corners, func(θ kinematics.Angle) float64 { return side * p.Opening(g.Slide, θ) })
		bounds = append(bounds, tracks[p].Bounds())
	}
	stack := plate.Stack{X: s.AngleAxis(kinematics.Turn)}
	y := s.Axis("opening", units.Length, bounds...)
	y.Max += 0.12 * (y.Max - y.Min) // room for the names of the events
	for _, end := range g.Train.Ends() {
		stack.Panels = append(stack.Panels, plate.Panel{Y: y, Height: max(13, s.Flex(23)), Heading: s.Say("valve.unrolled_" + end.String())})
	}
	charts := s.Charts(stack)

	for _, p := range g.Ports() {
		c, track := charts[p.End], tracks[p]
		from, to := p.OpenBetween(g.Slide)
		for _, part := range unwrap(from, to) {
			points := c.Trace(track.Between(part[0], part[1]))
			if g.Train.Rider == nil || p.Exhaust {
				p.Shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
			}
			c.Line(points, ink.Pen(plate.Black, plate.Medium, nil), "curve opening "+p.Kind()+" "+p.End.String()+"-end")
		}
		for i, θ := range []kinematics.Angle{from, to} {
			at := c.XY(θ.Degrees(), 0)
			c.Dot(at, plate.Black, "event")
			l := s.EventLabel(p.Events()[i], p.End, sheet.Around(at, 17, c.Box), false)
			l.Optional = true
			c.LabelPoint(at, geom.Pt(0, p.Sign*p.End.Sign()), l)
		}
		if g.Train.Rider != nil && !p.Exhaust {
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
func (g andresen) unrollPassage(s *sheet.Sheet, c plate.Chart, p valvegear.Port) {
	rider := g.Train.Rider
	through := sheet.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return g.Train.SteamOpening(p.End, θ) })
	through.Step = 2 // degrees; its corners are not known beforehand
	for _, part := range unwrap(p.OpenBetween(g.Slide)) {
		points := c.Trace(through.Between(part[0], part[1]))
		p.Shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
	}
	cutoff := rider.Settings.At(p.End).Cutoff
	passage := sheet.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return rider.Passage(p.End, θ) })
	for _, part := range unwrap(rider.Settings.At(p.End).Admission, cutoff) {
		for _, visible := range geom.Clip(c.Trace(passage.Between(part[0], part[1])), c.Box) {
			c.Line(visible, expansionPen(s), "curve passage")
		}
	}
	s.Note(s.Say("expansion.subscript"))
	at := c.XY(cutoff.Degrees(), 0)
	c.Dot(at, s.Pens.Purple, "event")
	c.LabelPoint(at, geom.Pt(0, 1), plate.Label{Text: s.Say("expansion.cutoff_label"), Within: c.Box, Optional: true})
}
