package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// AndresenOptions are the options of Andresen.
type AndresenOptions struct {
	Options
	// NoUnrolled leaves out the openings against the crank angle.
	NoUnrolled bool
	// Simplified draws the whole valve in one picture, with every edge in its
	// place along the valve, and states the error of that.
	Simplified bool
	// Sketch adds a section of the valve on its ports.
	Sketch bool
}

// Andresen draws Andresen's exact valve diagram (1916, fig. 3): the valve's
// and the piston's displacement circles against the mid circle and the lap
// circles. An expansion valve gets a second set of circles.
func Andresen(a *engine.Analysis, o AndresenOptions) (*Figure, error) {
	g, name, err := pickGear(a, o.Options, "Andresen")
	if err != nil {
		return nil, err
	}
	if g.RodLength == 0 {
		return nil, lacking("Andresen", "the eccentric rod's length, which is the radius of its circles")
	}
	title := "andresen.title"
	if o.Simplified {
		if err := g.checkSimplified(); err != nil {
			return nil, err
		}
		title = "andresen.simplified_title"
	}
	return compose(o.Options, title, name, func(s *sheet) {
		g.state(s)
		var below []func()
		if !o.NoUnrolled {
			below = append(below, func() { g.unroll(s) })
		}
		if o.Sketch {
			below = append(below, func() { g.sketch(s) })
		}
		if o.Simplified {
			g.simplified(s, !o.NoUnrolled, below)
			return
		}
		dials, table := []func(){func() { g.circles(s) }}, g.table(s, g.Timing, false)
		keys := append([]plate.Key{
			{Text: s.say("andresen.valve_circle"), Pen: valvePen()},
			{Text: s.say("andresen.mid_circle"), Pen: midPen(s)},
		}, g.keys(s)...)
		if g.train.Crank().Lambda > 0 {
			keys = append(keys, plate.Key{Text: s.say("andresen.piston_circle"), Pen: pistonPen(s)})
		}
		if g.train.Rider != nil {
			x := expansion{g, *g.train.Rider}
			x.state(s)
			table.Rows = append(table.Rows, x.row(s))
			// One column has no room for both; the unrolled panel says more.
			if s.narrow && !o.NoUnrolled {
				keys = append(keys, plate.Key{Text: s.say("expansion.edge"), Pen: expansionPen(s)})
			} else {
				dials = append(dials, func() { x.circles(s) })
				keys = append(keys, plate.Key{Text: s.say("expansion.circle"), Pen: expansionPen(s)})
			}
		}
		g.arrange(s, dials, table, keys, below...)
	})
}

func valvePen() plate.Pen          { return pen(plate.Black, 0.4, nil) }
func midPen(s *sheet) plate.Pen    { return s.pens.centre }
func pistonPen(s *sheet) plate.Pen { return pen(s.pens.green, 0.3, dashDotDot) }

// radius returns the radius at which a shift of the valve is drawn: the
// displacement towards the shaft counts inwards from the mid circle.
func (g gear) radius(shift float64) float64 { return g.RodLength - g.Side()*shift }

func (g gear) valveRadius(θ kinematics.Angle) float64 { return g.radius(g.Shift(θ)) }

// pistonRadius returns OP = l + r − s, scaled so that l is the eccentric rod.
func (g gear) pistonRadius(θ kinematics.Angle) float64 {
	crank := g.train.Crank()
	return g.RodLength * (1 + crank.Lambda*(1-crank.Motion(θ).Travel))
}

// displacementCircle draws a circle of the rod's length about a dead point,
// with its lettered centre.
func (d dial) displacementCircle(θ kinematics.Angle, throw, rod float64, p plate.Pen, class, letter string) plate.Curve {
	centre := d.at(θ, throw)
	d.Dot(centre, p.Color, class+"-centre")
	d.LabelPoint(centre, outwards(θ), plate.Label{Text: letter, Ink: p.Color, Within: d.box})
	return d.Circle(centre, rod*d.scale, p, "curve "+class)
}

// baseCircles draws the mid circle and the valve's and the piston's circles.
// The piston's is missing if the connecting rod is not known.
func (g gear) baseCircles(d dial) {
	d.axes()
	d.circle(g.RodLength, midPen(d.sheet), "mid-circle")
	if λ := g.train.Crank().Lambda; λ > 0 {
		d.displacementCircle(0, λ*g.RodLength, g.RodLength, pistonPen(d.sheet), "piston-circle", "T")
	}
	d.displacementCircle(g.DeadPoint(g.Eccentric), g.Radius, g.RodLength, valvePen(), "valve-circle", "T_{1}")
	d.LabelPoint(d.origin, geom.Pt(1, -1), d.label("O"))
}

// circles draws the main valve's diagram.
func (g gear) circles(s *sheet) {
	if g.train.Rider != nil {
		s.Heading(s.say("andresen.main_valve"))
	}
	widest := 0.0
	for _, p := range g.ports() {
		widest = max(widest, g.radius(p.sign*p.lap), g.radius(p.sign*min(p.lap+g.PortWidth, g.Radius)))
	}
	d := s.newDial(func(θ kinematics.Angle) float64 { return max(widest, g.valveRadius(θ), g.pistonRadius(θ)) })

	var laps []plate.Curve
	for _, p := range g.ports() {
		from, to := p.open(g.Slide)
		edge := g.radius(p.sign * p.lap)
		p.shade(s, g.openingBand(d, p))
		laps = append(laps, d.circle(edge, p.lapPen(s), "lap-circle "+p.kind()+" "+p.end.String()+"-end"))
		// A limit that lies beyond the valve's reach would only float in the margin.
		if limit := g.radius(p.sign * (p.lap + g.PortWidth)); g.PortWidth > 0 && limit > 0 && (limit-widest)*d.scale < 1.5 {
			d.arc(limit, from, to, portWidthPen(s), "port-limit")
		}
		d.Dot(d.at(from, edge), plate.Black, "event")
		d.Dot(d.at(to, edge), plate.Black, "event")
	}
	busy := g.rays(d, g.Timing)
	d.nameAxes(busy...)
	g.baseCircles(d)
	g.markAdvance(d, 0.45*g.RodLength)
	for _, end := range g.train.Ends() {
		θ := end.DeadCentre()
		g.markLead(d, end, g.Lead(end), d.at(θ, g.radius(end.Sign()*g.SteamLap.At(end))), d.at(θ, g.valveRadius(θ)), 150)
	}
	g.nameOpenings(d, func(p port, θ kinematics.Angle) float64 {
		return g.radius(p.sign * (p.lap + p.opening(g.Slide, θ)*p.share()))
	})
	// Lap circles are named only where they can be told apart.
	for i, p := range g.ports() {
		if !s.Brief && g.Radius*d.scale > 4 {
			_, to := p.open(g.Slide)
			d.nameCircle(laps[i], to+110, d.optional(p.lapSymbol(s)))
		}
	}
	s.marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.origin, d.at(θ, g.valveRadius(θ)) }
}

// openingBand returns the area between a lap circle and the valve's circle,
// as far as the port is wide.
func (g gear) openingBand(d dial, p port) []geom.Point {
	from, to := p.open(g.Slide)
	return d.band(from, to, constant(g.radius(p.sign*p.lap)), func(θ kinematics.Angle) float64 {
		return g.radius(p.sign * (p.lap + p.opening(g.Slide, θ)))
	})
}

// share returns how far across an opening its label points: exhaust at its
// foot and steam at its crown, where the other end's opening does not cover it.
func (p port) share() float64 {
	if p.exhaust {
		return 0.25
	}
	return 0.7
}

// nameOpenings labels each opening at the radius that is given for it.
func (g gear) nameOpenings(d dial, radius func(port, kinematics.Angle) float64) {
	for _, p := range g.ports() {
		from, to := p.open(g.Slide)
		θ := from + span(from, to)*kinematics.Angle(p.share()/2+0.2)
		d.LabelInside(d.at(θ, radius(p, θ)), outwards(θ+180), p.label(d.sheet, d.box))
	}
}

// markAdvance shows δ between the upright and the ray of the circle's centre.
func (g gear) markAdvance(d dial, radius float64) {
	θ := g.DeadPoint(g.Eccentric)
	d.Guide(pen(plate.Black, plate.Hair, dashed), "construction", d.origin, d.at(θ, 1.15*radius))
	d.angleMark(θ+g.Advance, -g.Advance, radius, "*δ*", g.Advance)
}
