package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// openingTrack returns a way's opening against the crank angle, steam upwards
// and exhaust downwards.
func (g andresen) openingTrack(p valvegear.Port) geom.Track {
	from, to := p.OpenBetween(g.Slide)
	corners := []kinematics.Angle{from, to}
	if from, to, ever := p.FullyOpen(g.Slide); ever {
		corners = append(corners, from, to)
	}
	slices.Sort(corners)
	return figure.AgainstAngle(kinematics.Turn, corners, func(θ kinematics.Angle) float64 { return p.Sign * p.End.Sign() * p.Opening(g.Slide, θ) })
}

// openingPanel returns the panel of an end's openings. Both ends have one scale.
func (g andresen) openingPanel(s *figure.Builder, end kinematics.End, height float64) canvas.Panel {
	var bounds []geom.Box
	for _, p := range g.Ports() {
		bounds = append(bounds, g.openingTrack(p).Bounds())
	}
	const leastHeight = 15 // mm, for the axis's title
	return canvas.Panel{Y: s.Axis("opening", units.Length, bounds...), Height: max(leastHeight, s.Flex(height)), Heading: s.Say("valve.unrolled_" + end.String())}
}

// The heights of a panel of openings, in mm. A tall one has two rows of labels above the exhaust.
const lowOpenings, tallOpenings = 20, 25

// unroll draws each end's openings against the crank angle, one beneath the
// other, and the valve's displacement above them if that is wanted.
func (g andresen) unroll(s *figure.Builder, displacement bool) {
	height := float64(lowOpenings)
	if displacement { // a page has the room
		height = tallOpenings
	}
	stack := canvas.Stack{X: s.AngleAxis(kinematics.Turn)}
	shift := figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return g.Side() * g.Shift(θ) })
	for _, end := range g.Train.Ends() {
		stack.Panels = append(stack.Panels, g.openingPanel(s, end, height))
	}
	if displacement {
		y := s.Axis("valve_shift", units.Length, shift.Bounds())
		y.Name = ""
		stack.Panels = append(stack.Panels, canvas.Panel{Y: y, Height: min(lowOpenings, stack.Panels[0].Height), Heading: s.Say("axis.valve_shift")})
	}
	charts := s.Charts(stack)
	for _, end := range g.Train.Ends() {
		g.unrollEnd(s, charts[end], end)
	}
	if displacement {
		c := charts[len(charts)-1]
		c.Plot(shift, valvegear.ValvePen(), "displacement")
		c.Segment(c.XY(g.rays.Head.Degrees(), 0), c.At(shift.At(g.rays.Head.Degrees())), rayPen(), "ray")
		c.Dot(c.At(shift.At(g.rays.Head.Degrees())), canvas.Black, "point")
	}
}

// unrollSideBySide is unroll with each end in a column of its own.
func (g andresen) unrollSideBySide(s *figure.Builder) {
	if s.Narrow || g.Train.SingleActing {
		g.unroll(s, false)
		return
	}
	height := float64(tallOpenings)
	if g.Train.Rider != nil { // three dials leave no more of a page
		height = lowOpenings
	}
	s.Columns(figure.Evenly(2), func(i int) {
		end := kinematics.BothEnds()[i]
		g.unrollEnd(s, s.Charts(canvas.Stack{X: s.AngleAxis(kinematics.Turn), Panels: []canvas.Panel{g.openingPanel(s, end, height)}})[0], end)
	})
}

func (g andresen) unrollEnd(s *figure.Builder, c canvas.Chart, end kinematics.End) {
	steam, exhaust := g.PortsOf(end)
	for _, p := range []valvegear.Port{steam, exhaust} {
		if !p.Switches(g.Slide) {
			c.Plot(g.openingTrack(p), ink.Pen(canvas.Black, canvas.Medium, nil), "opening "+p.Classes())
			continue
		}
		from, to := p.OpenBetween(g.Slide)
		for _, part := range unwrap(from, to) {
			points := c.Trace(g.openingTrack(p).Between(part[0], part[1]))
			if g.Train.Rider == nil || p.Exhaust {
				p.Shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
			}
			c.Line(points, ink.Pen(canvas.Black, canvas.Medium, nil), "curve opening "+p.Classes())
		}
		if g.Train.Rider != nil && !p.Exhaust {
			g.unrollPassage(s, c, p)
		}
		for i, θ := range []kinematics.Angle{from, to} {
			at := c.XY(θ.Degrees(), 0)
			c.Dot(at, canvas.Black, "event")
			l := s.EventLabel(p.Events()[i], end, figure.Around(at, 24, c.Box), false)
			l.Short, l.Aside = "", s.EndName(end)+": "+l.Text+" "+s.EventAngle(θ)
			if p.Events()[i] == indicator.Compression { // above the exhaust's shading, and clear of the admission that follows
				l.Within.Max = geom.Pt(min(l.Within.Max.X, at.X+1), at.Y)
			}
			c.LabelPoint(at, geom.Pt(0, p.Sign*end.Sign()), l)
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
func (g andresen) unrollPassage(s *figure.Builder, c canvas.Chart, p valvegear.Port) {
	rider := g.Train.Rider
	through := figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return g.Train.SteamOpening(p.End, θ) })
	through.Step = 2 // degrees; its corners are not known beforehand
	for _, part := range unwrap(p.OpenBetween(g.Slide)) {
		points := geom.Thin(c.Trace(through.Between(part[0], part[1])), c.Tolerance())
		p.Shade(s, append(points, c.XY(part[1], 0), c.XY(part[0], 0)))
	}
	cutoff := rider.Settings.At(p.End).Cutoff
	passage := figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return rider.Passage(p.End, θ) })
	for _, part := range unwrap(rider.Settings.At(p.End).Admission, cutoff) {
		for _, visible := range geom.Clip(c.Trace(passage.Between(part[0], part[1])), c.Box) {
			c.Line(visible, expansionPen(s), "curve passage")
		}
	}
	at := c.XY(cutoff.Degrees(), 0)
	c.Dot(at, s.Pens.Purple, "event")
	c.LabelPoint(at, geom.Pt(0, 1), canvas.Label{Text: s.Say("expansion.cutoff_label"), Within: c.Box, Optional: true})
}
