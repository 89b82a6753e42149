package diagram

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// edges returns the places along the valve of a way's moving and fixed edge.
func (g andresen) edges(p valvegear.Port) (moving, fixed float64) {
	face := g.Layout().At(p.End)
	if p.Exhaust {
		return face.ExhaustEdge, face.ExhaustPort
	}
	return face.SteamEdge, face.SteamPort
}

func (g andresen) checkSimplified() error {
	const leastRod = 1.05 // eccentricities; at 1 the circle would pass through the shaft
	nearest := -g.Radius
	for _, p := range g.Ports() {
		moving, fixed := g.edges(p)
		nearest = min(nearest, moving, fixed)
	}
	if g.RodLength+nearest <= leastRod*g.Radius {
		return &kinematics.InputError{Key: "valve.rod_length", Reason: "the rod is too short for the simplified diagram, " +
			"which shortens it by half of the valve's length: draw the exact diagram, or give a smaller port_spacing"}
	}
	return nil
}

// simplifiedTiming returns the events as the simplified diagram shows them.
func (g andresen) simplifiedTiming(end kinematics.End) indicator.Timing {
	face := g.Layout().At(end)
	t, exhaust := g.Lengthened(face.SteamEdge).Timing(end), g.Lengthened(face.ExhaustEdge).Timing(end)
	t.Release, t.Compression = exhaust.Release, exhaust.Compression
	return t
}

// edgeLetter returns the letter of a way's edge on the valve. The port's edge
// that it passes has the same with a prime.
func edgeLetter(p valvegear.Port) string {
	if p.Exhaust {
		return [...]string{"B", "C"}[p.End]
	}
	return [...]string{"A", "D"}[p.End]
}

// simplified draws Andresen's simplified diagram, with its table and legend.
func (g andresen) simplified(s *figure.Builder, o AndresenOptions) {
	unrolled := !o.NoUnrolled && !s.Narrow // a column needs their room for the errors
	worst, at, depth := 0.0, 0.0, 0.0
	for _, p := range g.Ports() {
		moving, fixed := g.edges(p)
		if depth = max(depth, -moving, -fixed); g.SimplifiedError(moving) > worst {
			worst, at = g.SimplifiedError(moving), moving
		}
	}
	percent := func(share float64) string { return s.Lang.QuantityTo(share, figure.Percent, 2) }
	s.State(s.Say("simplified.reference", percent(g.SimplifiedError(-g.Radius))),
		s.Say("simplified.error", percent(worst), g.SpecifiedLength(s, math.Abs(at))))
	s.Note(s.Say("simplified.note"))
	if !o.TrueScale {
		g = g.cutOut(s, wholeMid+depth/g.Throw)
	}
	table := g.EventTable(s, g.simplifiedTiming, true)
	s.Note(s.Say("valve.difference_note"))
	if g.PortSpacing == 0 {
		s.Note(s.Say("simplified.spacing"))
	}
	keys := append([]canvas.Key{
		{Text: s.Say("simplified.valve_edge"), Pen: ink.Pen(canvas.Black, canvas.Medium, nil)},
		{Text: s.Say("simplified.port_edge"), Pen: ink.Pen(s.Pens.Grey, canvas.Thin, ink.ShortDash)},
	}, g.Keys(s)[:2]...)
	if !s.Pens.Mono {
		keys = append(keys, canvas.Key{Text: s.Say("simplified.face"), Shadings: []canvas.Shading{{Tint: s.Pens.Body()}}})
	}
	if g.Train.Rider != nil {
		s.Note(s.Say("simplified.main_only"))
	}
	if g.Train.Rider != nil && unrolled {
		keys = append(keys, g.expansion().keys(s)[0])
	}
	g.beneath(s, func() { g.wholeValve(s, keys[0].Pen, keys[1].Pen, o.Angle != nil) }, table, keys, unrolled)
}

// edge returns the diagram of an edge at a place along the valve, whose rod is
// that much longer.
func (g andresen) edge(place float64) andresen {
	g.Slide, g.mid = g.Lengthened(place), g.mid+place
	return g
}

// wholeValve draws each edge of the valve as a circle about the eccentric's
// dead point, and each edge of a port as a circle about the shaft.
func (g andresen) wholeValve(s *figure.Builder, valveEdge, portEdge canvas.Pen, withRay bool) {
	const diameter = 110 // mm
	face := g.Layout().Head
	outermost := g.edge(max(face.SteamEdge, face.ExhaustEdge))
	corner := s.Take(dial.ScaleHeight - 2)
	d := dial.New(s, func(θ kinematics.Angle) float64 {
		return max(outermost.valveRadius(θ), g.mid+max(face.SteamPort, face.ExhaustPort))
	}, diameter)
	d.CornerScale(corner, g.Unit(s))
	if !s.Pens.Mono {
		for _, end := range g.Train.Ends() {
			f := g.Layout().At(end)
			s.Shade(canvas.Shading{Tint: s.Pens.Body()}, "valve", d.Band(0, kinematics.Turn-1e-6, g.edge(f.SteamEdge).valveRadius, g.edge(f.ExhaustEdge).valveRadius))
		}
	}
	d.Axes()
	busy := g.EventRays(d, g.simplifiedTiming)
	d.NameAxes(append(busy, g.rays.Head)...)
	for _, p := range g.Ports() {
		g.simplifiedWay(d, p, valveEdge, portEdge)
	}
	if g.uncut() {
		centre(d, g.DeadPoint(g.Eccentric), g.Radius, valveEdge, "valve-circle", "T_{h1}")
	}
	d.LabelPoint(d.Origin, geom.Pt(-1, -1), d.Label("O"))
	g.markAdvance(d, 0.33*g.mid)
	if withRay {
		l := d.Label("*θ* = " + dial.Tenths(s, g.rays.Head) + "\n*ξ* = " + g.ComputedLength(s, g.Side()*g.Shift(g.rays.Head)) + "\n*s* = " + g.Share(s, kinematics.HeadEnd, g.rays.Head))
		l.Aside = strings.ReplaceAll(l.Text, "\n", s.Say("figure.list"))
		d.Ray(g.rays.Head, l)
	}
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, d.Rim(θ)) }
}

// simplifiedWay draws a way's two edges and its opening. The lap is their
// distance on a ray at which the valve is at mid-travel.
func (g andresen) simplifiedWay(d dial.Dial, p valvegear.Port, valveEdge, portEdge canvas.Pen) {
	s, face := d.Builder, g.Layout().Head
	moving, fixed := g.edges(p)
	edge, port, width := g.edge(moving), g.mid+fixed, math.Abs(face.SteamPort-face.ExhaustPort)
	crown := func(θ kinematics.Angle) float64 { return port - g.Side()*p.Sign*min(width, p.Opening(edge.Slide, θ)) }
	from, to := p.OpenBetween(edge.Slide)
	p.Shade(s, d.Band(from, to, dial.Constant(port), crown))
	d.Concentric(port, portEdge, "lap-circle "+p.Classes())
	if g.uncut() {
		d.Circle(d.At(g.DeadPoint(g.Eccentric), g.Radius), edge.mid*d.Scale, valveEdge, "curve valve-circle "+p.Classes())
	} else {
		d.Loop(edge.valveRadius, valveEdge, "valve-circle "+p.Classes())
	}
	d.Dot(d.At(from, port), canvas.Black, "event")
	d.Dot(d.At(to, port), canvas.Black, "event")

	// The letters stand where the two edges are farthest apart, on the side of the shut port.
	shut, _ := edge.Extreme(-p.Sign)
	letter := func(θ kinematics.Angle, radius float64, text string) {
		d.Disc(d.At(θ, radius), 0.35, canvas.Pen{}, canvas.Black, "edge")
		d.LabelInside(d.At(θ, radius), geom.Point{}, canvas.Label{Text: text, Within: d.Box, Optional: s.Brief})
	}
	letter(shut-12, edge.valveRadius(shut-12), edgeLetter(p))
	letter(shut+12, port, edgeLetter(p)+"′")

	if s.Brief { // the data give the laps
		return
	}
	central, _ := edge.Beyond(p.Sign, 0)
	a, b := d.At(central, port), d.At(central, edge.mid)
	if p.Lap != 0 {
		d.Dimension(a, b)
	}
	d.LabelInside(a.Lerp(b, 0.5), geom.Point{}, g.LapLabel(s, p, d.Box, true))
}
