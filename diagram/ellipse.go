package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Ellipse draws the valve's exact displacement against the piston's travel,
// with the lap lines that it crosses at the events.
func Ellipse(a *engine.Analysis, o Options) (*Figure, error) {
	g, name, err := valvegear.Pick(a, o.choice(), "valve-ellipse")
	if err != nil {
		return nil, err
	}
	return compose(o, "ellipse.title", name, func(s *sheet.Sheet) {
		g.State(s)
		if g.Train.Rider != nil {
			s.Note(s.Say("valve.main_only"))
		}
		s.Note(s.Say("ellipse.note"))
		table, keys := g.EventTable(s, g.Timing, false), g.OverlapKeys(s)
		if s.Landscape {
			g.Arrange(s, []func(){func() { drawEllipse(s, g) }}, table, keys)
			return
		}
		drawEllipse(s, g)
		g.TableAndLegend(s, table, keys)
	})
}

func drawEllipse(s *sheet.Sheet, g valvegear.Gear) {
	// at places a shift of the valve, as its displacement towards the shaft.
	at := func(θ kinematics.Angle, shift float64) geom.Point {
		return geom.Pt(g.Train.Crank().Share(θ), g.Side()*shift)
	}
	track := sheet.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point { return at(θ, g.Shift(θ)) })

	x := s.ShareAxis()
	x.Min, x.Max = -0.16, 1.16 // room for the events' names at the dead centres
	y := s.Axis("valve_shift", units.Length, sheet.Levels(-g.Radius, g.Radius))
	c := s.Charts(plate.Stack{X: x, Panels: []plate.Panel{{Y: y, Height: s.PanelHeight(84), Marks: s.EndMarks(1)}}})[0]

	var laps []plate.Curve
	for _, p := range g.Ports() {
		from, to := p.OpenBetween(g.Slide)
		// Each stroke sweeps its own part of the opening.
		for start, stop := from, from+dial.Span(from, to); start < stop; {
			end := min(stop, start-start.Wrap(180)+180)
			edge := func(share float64) []geom.Point {
				return c.Trace(sheet.OverCycle(0, nil, func(θ kinematics.Angle) geom.Point {
					return at(θ, p.Sign*(p.Lap+share*p.Opening(g.Slide, θ)))
				}).Between(start.Degrees(), end.Degrees()))
			}
			p.Shade(s, geom.Band(edge(0), edge(1)))
			start = end
		}
		laps = append(laps, c.Level(at(0, p.Sign*p.Lap).Y, p.LapPen(s), "curve lap-line "+p.Kind()+" "+p.End.String()+"-end"))
		if full := p.Lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to := g.Beyond(p.Sign, full)
			c.Segment(c.At(at(from, p.Sign*full)), c.At(at(to, p.Sign*full)), valvegear.PortWidthPen(s), "curve port-limit")
		}
		for i, θ := range []kinematics.Angle{from, to} {
			point := c.At(at(θ, p.Sign*p.Lap))
			c.Dot(point, plate.Black, "event")
			c.LabelPoint(point, point.Sub(c.Box.Centre()), s.EventLabel(p.Events()[i], p.End, c.Box, true))
		}
	}
	curve := c.Plot(track, s.Pens.Main, "valve-ellipse")
	c.Flow(curve, 0.2)
	c.Flow(curve, 0.7)
	for i, p := range g.Ports() {
		θ, l := 180-g.Advance-90*kinematics.Angle(p.Sign), p.Label(s, c.Box)
		θ += 20 // the oval leans towards the later angles
		l.Optional = true
		c.LabelInside(c.At(at(θ, p.Sign*(p.Lap+p.LabelDepth()*p.Opening(g.Slide, θ)))), geom.Point{}, l)
		c.LabelCurve(laps[i], 0.5+0.48*p.Sign, plate.Label{Text: p.LapSymbol(s), Ink: plate.Black, Within: c.Box, Optional: true})
	}
}
