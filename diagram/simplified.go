package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// edges returns the places along the valve of a way's moving and fixed edge.
func (g gear) edges(p port) (moving, fixed float64) {
	face := g.Layout().At(p.end)
	if p.exhaust {
		return face.ExhaustEdge, face.ExhaustPort
	}
	return face.SteamEdge, face.SteamPort
}

func (g gear) checkSimplified() error {
	nearest := -g.Radius
	for _, p := range g.ports() {
		moving, fixed := g.edges(p)
		nearest = min(nearest, moving, fixed)
	}
	if g.RodLength+nearest <= 1.05*g.Radius {
		return &kinematics.InputError{Key: "valve.rod_length", Reason: "the rod is too short for the simplified diagram, " +
			"which shortens it by half of the valve's length: draw the exact diagram, or give a smaller port_spacing"}
	}
	return nil
}

// simplifiedTiming returns the events as the simplified diagram shows them.
func (g gear) simplifiedTiming(end kinematics.End) indicator.Timing {
	face := g.Layout().At(end)
	t, exhaust := g.Lengthened(face.SteamEdge).Timing(end), g.Lengthened(face.ExhaustEdge).Timing(end)
	t.Release, t.Compression = exhaust.Release, exhaust.Compression
	return t
}

// simplified draws Andresen's simplified diagram, with its table and legend.
func (g gear) simplified(s *sheet, unrolled bool, below []func()) {
	worst, at := 0.0, 0.0
	for _, p := range g.ports() {
		if moving, _ := g.edges(p); g.SimplifiedError(moving) > worst {
			worst, at = g.SimplifiedError(moving), moving
		}
	}
	s.state(s.say("simplified.reference", s.lang.Percent(g.SimplifiedError(-g.Radius), 1)),
		s.say("simplified.error", s.lang.Percent(worst, 1), g.size(s, math.Abs(at))))
	s.Note(s.say("valve.difference_note"))
	if g.PortSpacing == 0 {
		s.Note(s.say("simplified.spacing"))
	}
	keys := append([]plate.Key{
		{Text: s.say("simplified.valve_edge"), Pen: pen(plate.Black, plate.Medium, nil)},
		{Text: s.say("simplified.port_edge"), Pen: pen(s.pens.grey, plate.Thin, shortDash)},
	}, g.keys(s)[:2]...)
	if !s.pens.mono {
		keys = append(keys, plate.Key{Text: s.say("simplified.face"), Shadings: []plate.Shading{{Tint: s.pens.body()}}})
	}
	if g.train.Rider != nil {
		s.Note(s.say("simplified.main_only"))
	}
	if g.train.Rider != nil && unrolled {
		keys = append(keys, plate.Key{Text: s.say("expansion.edge"), Pen: expansionPen(s)})
	}
	g.arrange(s, []func(){func() { g.wholeValve(s, keys[0].Pen, keys[1].Pen) }}, g.table(s, g.simplifiedTiming, true), keys, below...)
}

// wholeValve draws each edge of the valve as a circle about the eccentric's
// dead point, and each edge of a port as a circle about the shaft.
func (g gear) wholeValve(s *sheet, valveEdge, portEdge plate.Pen) {
	edgeRadius := func(place float64) func(kinematics.Angle) float64 {
		return gear{g.Lengthened(place), g.train}.valveRadius
	}
	face := g.Layout().Head
	outermost := edgeRadius(max(face.SteamEdge, face.ExhaustEdge))
	d := s.newDial(func(θ kinematics.Angle) float64 {
		return max(outermost(θ), g.RodLength+max(face.SteamPort, face.ExhaustPort))
	})
	centre := d.at(g.DeadPoint(g.Eccentric), g.Radius)
	if !s.pens.mono {
		for _, end := range g.train.Ends() {
			f := g.Layout().At(end)
			ring := func(place float64) []geom.Point { return geom.Arc(centre, (g.RodLength+place)*d.scale, 0, 360) }
			s.Shade(plate.Shading{Tint: s.pens.body()}, "valve", geom.Band(ring(f.SteamEdge), ring(f.ExhaustEdge)))
		}
	}
	width := math.Abs(face.SteamPort - face.ExhaustPort)
	crown := func(p port, θ kinematics.Angle, share float64) float64 {
		moving, fixed := g.edges(p)
		return g.RodLength + fixed - g.Side()*p.sign*share*min(width, p.opening(g.Lengthened(moving), θ))
	}
	for _, p := range g.ports() {
		moving, fixed := g.edges(p)
		from, to := p.open(g.Lengthened(moving))
		p.shade(s, d.band(from, to, constant(g.RodLength+fixed), func(θ kinematics.Angle) float64 { return crown(p, θ, 1) }))
		d.circle(g.RodLength+fixed, portEdge, "lap-circle "+p.kind()+" "+p.end.String()+"-end")
		d.Circle(centre, (g.RodLength+moving)*d.scale, valveEdge, "curve valve-circle "+p.kind()+" "+p.end.String()+"-end")
		d.Dot(d.at(from, g.RodLength+fixed), plate.Black, "event")
		d.Dot(d.at(to, g.RodLength+fixed), plate.Black, "event")
	}
	d.axes()
	d.nameAxes(g.rays(d, g.simplifiedTiming)...)
	d.Dot(centre, plate.Black, "valve-circle-centre")
	d.LabelPoint(centre, centre.Sub(d.origin), d.label("T_{1}"))
	d.LabelPoint(d.origin, geom.Pt(1, -1), d.label("O"))
	g.markAdvance(d, 0.35*g.RodLength)
	g.nameOpenings(d, func(p port, θ kinematics.Angle) float64 { return crown(p, θ, 0.5) })
}
