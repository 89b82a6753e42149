package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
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

// simplified draws Andresen's simplified diagram, with its table and legend.
func (g andresen) simplified(s *sheet.Sheet, unrolled bool, below []func()) {
	worst, at := 0.0, 0.0
	for _, p := range g.Ports() {
		if moving, _ := g.edges(p); g.SimplifiedError(moving) > worst {
			worst, at = g.SimplifiedError(moving), moving
		}
	}
	s.State(s.Say("simplified.reference", s.Lang.Percent(g.SimplifiedError(-g.Radius), 1)),
		s.Say("simplified.error", s.Lang.Percent(worst, 1), g.SpecifiedLength(s, math.Abs(at))))
	s.Note(s.Say("valve.difference_note"))
	if g.PortSpacing == 0 {
		s.Note(s.Say("simplified.spacing"))
	}
	keys := append([]plate.Key{
		{Text: s.Say("simplified.valve_edge"), Pen: ink.Pen(plate.Black, plate.Medium, nil)},
		{Text: s.Say("simplified.port_edge"), Pen: ink.Pen(s.Pens.Grey, plate.Thin, ink.ShortDash)},
	}, g.Keys(s)[:2]...)
	if !s.Pens.Mono {
		keys = append(keys, plate.Key{Text: s.Say("simplified.face"), Shadings: []plate.Shading{{Tint: s.Pens.Body()}}})
	}
	if g.Train.Rider != nil {
		s.Note(s.Say("simplified.main_only"))
	}
	if g.Train.Rider != nil && unrolled {
		keys = append(keys, plate.Key{Text: s.Say("expansion.edge"), Pen: expansionPen(s)})
	}
	g.Arrange(s, []func(){func() { g.wholeValve(s, keys[0].Pen, keys[1].Pen) }}, g.EventTable(s, g.simplifiedTiming, true), keys, below...)
}

// wholeValve draws each edge of the valve as a circle about the eccentric's
// dead point, and each edge of a port as a circle about the shaft.
func (g andresen) wholeValve(s *sheet.Sheet, valveEdge, portEdge plate.Pen) {
	edgeRadius := func(place float64) func(kinematics.Angle) float64 {
		return andresen{valvegear.Gear{Slide: g.Lengthened(place), Train: g.Train}}.valveRadius
	}
	face := g.Layout().Head
	outermost := edgeRadius(max(face.SteamEdge, face.ExhaustEdge))
	d := dial.New(s, func(θ kinematics.Angle) float64 {
		return max(outermost(θ), g.RodLength+max(face.SteamPort, face.ExhaustPort))
	})
	centre := d.At(g.DeadPoint(g.Eccentric), g.Radius)
	if !s.Pens.Mono {
		for _, end := range g.Train.Ends() {
			f := g.Layout().At(end)
			ring := func(place float64) []geom.Point { return geom.Arc(centre, (g.RodLength+place)*d.Scale, 0, 360) }
			s.Shade(plate.Shading{Tint: s.Pens.Body()}, "valve", geom.Band(ring(f.SteamEdge), ring(f.ExhaustEdge)))
		}
	}
	width := math.Abs(face.SteamPort - face.ExhaustPort)
	crown := func(p valvegear.Port, θ kinematics.Angle, share float64) float64 {
		moving, fixed := g.edges(p)
		return g.RodLength + fixed - g.Side()*p.Sign*share*min(width, p.Opening(g.Lengthened(moving), θ))
	}
	for _, p := range g.Ports() {
		moving, fixed := g.edges(p)
		from, to := p.OpenBetween(g.Lengthened(moving))
		p.Shade(s, d.Band(from, to, dial.Constant(g.RodLength+fixed), func(θ kinematics.Angle) float64 { return crown(p, θ, 1) }))
		d.Concentric(g.RodLength+fixed, portEdge, "lap-circle "+p.Kind()+" "+p.End.String()+"-end")
		d.Circle(centre, (g.RodLength+moving)*d.Scale, valveEdge, "curve valve-circle "+p.Kind()+" "+p.End.String()+"-end")
		d.Dot(d.At(from, g.RodLength+fixed), plate.Black, "event")
		d.Dot(d.At(to, g.RodLength+fixed), plate.Black, "event")
	}
	d.Axes()
	d.NameAxes(g.EventRays(d, g.simplifiedTiming)...)
	d.Dot(centre, plate.Black, "valve-circle-centre")
	d.LabelPoint(centre, centre.Sub(d.Origin), d.Label("T_{1}"))
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	g.markAdvance(d, 0.35*g.RodLength)
	g.nameOpenings(d, func(p valvegear.Port, θ kinematics.Angle) float64 { return crown(p, θ, 0.5) })
}
