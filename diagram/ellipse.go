package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Ellipse draws the valve's exact displacement against the piston's travel,
// with the lap lines that it crosses at the events.
func Ellipse(a *engine.Analysis, o Options) (*Figure, error) {
	g, name, err := pickGear(a, o, "valve-ellipse")
	if err != nil {
		return nil, err
	}
	return compose(o, "ellipse.title", name, func(s *sheet) {
		g.state(s)
		if g.train.Rider != nil {
			s.Note(s.say("valve.main_only"))
		}
		s.Note(s.say("ellipse.note"))
		table, keys := g.table(s, g.Timing, false), g.overlapKeys(s)
		if s.landscape {
			g.arrange(s, []func(){func() { g.ellipse(s) }}, table, keys)
			return
		}
		g.ellipse(s)
		g.tableAndLegend(s, table, keys)
	})
}

func (g gear) ellipse(s *sheet) {
	// at places a shift of the valve, as its displacement towards the shaft.
	at := func(θ kinematics.Angle, shift float64) geom.Point {
		return geom.Pt(g.train.Crank().Share(θ), g.Side()*shift)
	}
	track := overCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point { return at(θ, g.Shift(θ)) })

	x := s.shareAxis()
	x.Min, x.Max = -0.16, 1.16
	y := s.axis("valve_shift", units.Length, levels(-g.Radius, g.Radius))
	c := s.Charts(plate.Stack{X: x, Panels: []plate.Panel{{Y: y, Height: s.tall(84), Marks: s.endMarks(1)}}})[0]

	var laps []plate.Curve
	for _, p := range g.ports() {
		from, to := p.open(g.Slide)
		// Each stroke sweeps its own part of the opening.
		for start, stop := from, from+span(from, to); start < stop; {
			end := min(stop, start-start.Wrap(180)+180)
			edge := func(share float64) []geom.Point {
				return c.Trace(overCycle(0, nil, func(θ kinematics.Angle) geom.Point {
					return at(θ, p.sign*(p.lap+share*p.opening(g.Slide, θ)))
				}).Between(start.Degrees(), end.Degrees()))
			}
			p.shade(s, geom.Band(edge(0), edge(1)))
			start = end
		}
		laps = append(laps, c.Level(at(0, p.sign*p.lap).Y, p.lapPen(s), "curve lap-line "+p.kind()+" "+p.end.String()+"-end"))
		if full := p.lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to := g.Beyond(p.sign, full)
			c.Segment(c.At(at(from, p.sign*full)), c.At(at(to, p.sign*full)), portWidthPen(s), "curve port-limit")
		}
		for i, θ := range []kinematics.Angle{from, to} {
			point := c.At(at(θ, p.sign*p.lap))
			c.Dot(point, plate.Black, "event")
			c.LabelPoint(point, point.Sub(c.Box.Centre()), s.eventLabel(p.events()[i], p.end, c.Box, true))
		}
	}
	curve := c.Plot(track, s.pens.result, "valve-ellipse")
	c.Flow(curve, 0.2)
	c.Flow(curve, 0.7)
	for i, p := range g.ports() {
		θ, l := 180-g.Advance-90*kinematics.Angle(p.sign), p.label(s, c.Box)
		θ += 20 // the oval leans towards the later angles
		l.Optional = true
		c.LabelInside(c.At(at(θ, p.sign*(p.lap+p.share()*p.opening(g.Slide, θ)))), geom.Point{}, l)
		c.LabelCurve(laps[i], 0.5+0.48*p.sign, plate.Label{Text: p.lapSymbol(s), Ink: plate.Black, Within: c.Box, Optional: true})
	}
}
