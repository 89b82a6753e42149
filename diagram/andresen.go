package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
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
	gr, name, err := valvegear.Pick(a, o.choice(), "Andresen")
	if err != nil {
		return nil, err
	}
	g := andresen{gr}
	if g.RodLength == 0 {
		return nil, sheet.Lacking("Andresen", "the eccentric rod's length, which is the radius of its circles")
	}
	title := "andresen.title"
	if o.Simplified {
		if err := g.checkSimplified(); err != nil {
			return nil, err
		}
		title = "andresen.simplified_title"
	}
	return compose(o.Options, title, name, func(s *sheet.Sheet) {
		g.State(s)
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
		dials, table := []func(){func() { g.circles(s) }}, g.EventTable(s, g.Timing, false)
		keys := append([]plate.Key{
			{Text: s.Say("andresen.valve_circle"), Pen: valvegear.ValvePen()},
			{Text: s.Say("andresen.mid_circle"), Pen: valvegear.MidPen(s)},
		}, g.Keys(s)...)
		if g.Train.Crank().Lambda > 0 {
			keys = append(keys, plate.Key{Text: s.Say("andresen.piston_circle"), Pen: pistonPen(s)})
		}
		if g.Train.Rider != nil {
			x := expansion{g, *g.Train.Rider}
			x.state(s)
			table.Rows = append(table.Rows, x.row(s))
			// One column has no room for both; the unrolled panel says more.
			if s.Narrow && !o.NoUnrolled {
				keys = append(keys, plate.Key{Text: s.Say("expansion.edge"), Pen: expansionPen(s)})
			} else {
				dials = append(dials, func() { x.circles(s) })
				keys = append(keys, plate.Key{Text: s.Say("expansion.circle"), Pen: expansionPen(s)})
			}
		}
		g.Arrange(s, dials, table, keys, below...)
	})
}

// andresen is a valve gear as Andresen draws it.
type andresen struct{ valvegear.Gear }

func pistonPen(s *sheet.Sheet) plate.Pen { return ink.Pen(s.Pens.Green, 0.3, ink.DashDotDot) }

// radiusOf returns the radius at which a shift of the valve is drawn: the
// displacement towards the shaft counts inwards from the mid circle.
func (g andresen) radiusOf(shift float64) float64 { return g.RodLength - g.Side()*shift }

func (g andresen) valveRadius(θ kinematics.Angle) float64 { return g.radiusOf(g.Shift(θ)) }

// pistonRadius returns OP = l + r − s, scaled so that l is the eccentric rod.
func (g andresen) pistonRadius(θ kinematics.Angle) float64 {
	crank := g.Train.Crank()
	return g.RodLength * (1 + crank.Lambda*(1-crank.Motion(θ).Travel))
}

// displacementCircle draws a circle of the rod's length about a dead point,
// with its lettered centre.
func displacementCircle(d dial.Dial, θ kinematics.Angle, throw, rod float64, p plate.Pen, class, letter string) plate.Curve {
	centre := d.At(θ, throw)
	d.Dot(centre, p.Color, class+"-centre")
	d.LabelPoint(centre, dial.Outwards(θ), plate.Label{Text: letter, Ink: p.Color, Within: d.Box})
	return d.Circle(centre, rod*d.Scale, p, "curve "+class)
}

// baseCircles draws the mid circle and the valve's and the piston's circles.
// The piston's is missing if the connecting rod is not known.
func (g andresen) baseCircles(d dial.Dial) {
	d.Axes()
	d.Concentric(g.RodLength, valvegear.MidPen(d.Sheet), "mid-circle")
	if λ := g.Train.Crank().Lambda; λ > 0 {
		displacementCircle(d, 0, λ*g.RodLength, g.RodLength, pistonPen(d.Sheet), "piston-circle", "T")
	}
	displacementCircle(d, g.DeadPoint(g.Eccentric), g.Radius, g.RodLength, valvegear.ValvePen(), "valve-circle", "T_{1}")
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
}

const (
	advanceArcShare = 0.45 // of the mid circle's radius: clear of T and of the lap circles
	leastNamedThrow = 4    // mm on paper, below which the lap circles run together
)

// circles draws the main valve's diagram.
func (g andresen) circles(s *sheet.Sheet) {
	if g.Train.Rider != nil {
		s.Heading(s.Say("andresen.main_valve"))
	}
	widest := 0.0
	for _, p := range g.Ports() {
		widest = max(widest, g.radiusOf(p.Sign*p.Lap), g.radiusOf(p.Sign*min(p.Lap+g.PortWidth, g.Radius)))
	}
	d := dial.New(s, func(θ kinematics.Angle) float64 { return max(widest, g.valveRadius(θ), g.pistonRadius(θ)) })

	var laps []plate.Curve
	for _, p := range g.Ports() {
		from, to := p.OpenBetween(g.Slide)
		edge := g.radiusOf(p.Sign * p.Lap)
		p.Shade(s, g.openingBand(d, p))
		laps = append(laps, d.Concentric(edge, p.LapPen(s), "lap-circle "+p.Kind()+" "+p.End.String()+"-end"))
		// A limit that lies beyond the valve's reach would only float in the margin.
		if limit := g.radiusOf(p.Sign * (p.Lap + g.PortWidth)); g.PortWidth > 0 && limit > 0 && (limit-widest)*d.Scale < dial.RayOverhang {
			d.ConcentricArc(limit, from, to, valvegear.PortWidthPen(s), "port-limit")
		}
		d.Dot(d.At(from, edge), plate.Black, "event")
		d.Dot(d.At(to, edge), plate.Black, "event")
	}
	busy := g.EventRays(d, g.Timing)
	d.NameAxes(busy...)
	g.baseCircles(d)
	g.markAdvance(d, advanceArcShare*g.RodLength)
	for _, end := range g.Train.Ends() {
		θ := end.DeadCentre()
		g.MarkLead(d, end, g.Lead(end), d.At(θ, g.radiusOf(end.Sign()*g.SteamLap.At(end))), d.At(θ, g.valveRadius(θ)), 150)
	}
	g.nameOpenings(d, func(p valvegear.Port, θ kinematics.Angle) float64 {
		return g.radiusOf(p.Sign * (p.Lap + p.Opening(g.Slide, θ)*p.LabelDepth()))
	})
	// Lap circles are named only where they can be told apart.
	for i, p := range g.Ports() {
		if !s.Brief && g.Radius*d.Scale > leastNamedThrow {
			_, to := p.OpenBetween(g.Slide)
			d.NameCircle(laps[i], to+110, d.OptionalLabel(p.LapSymbol(s)))
		}
	}
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, g.valveRadius(θ)) }
}

// openingBand returns the area between a lap circle and the valve's circle,
// as far as the port is wide.
func (g andresen) openingBand(d dial.Dial, p valvegear.Port) []geom.Point {
	from, to := p.OpenBetween(g.Slide)
	return d.Band(from, to, dial.Constant(g.radiusOf(p.Sign*p.Lap)), func(θ kinematics.Angle) float64 {
		return g.radiusOf(p.Sign * (p.Lap + p.Opening(g.Slide, θ)))
	})
}

// nameOpenings labels each opening at the radius that is given for it.
func (g andresen) nameOpenings(d dial.Dial, radius func(valvegear.Port, kinematics.Angle) float64) {
	for _, p := range g.Ports() {
		from, to := p.OpenBetween(g.Slide)
		θ := from + dial.Span(from, to)*kinematics.Angle(p.LabelDepth()/2+0.2)
		d.LabelInside(d.At(θ, radius(p, θ)), dial.Outwards(θ+180), p.Label(d.Sheet, d.Box))
	}
}

// markAdvance shows δ between the upright and the ray of the circle's centre.
func (g andresen) markAdvance(d dial.Dial, radius float64) {
	θ := g.DeadPoint(g.Eccentric)
	d.Guide(ink.Pen(plate.Black, plate.Hair, ink.Dashed), "construction", d.Origin, d.At(θ, 1.15*radius))
	d.AngleMark(θ+g.Advance, -g.Advance, radius, "*δ*", g.Advance)
}
