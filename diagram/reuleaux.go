package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Reuleaux draws Reuleaux's valve diagram, in which the valve's displacement
// is the crank pin's distance from a diameter turned back by δ, and the laps
// are chords beside it. That holds for an infinitely long eccentric rod; the
// table gives the error of each event.
func Reuleaux(a *engine.Analysis, o Options) (*Figure, error) {
	g, name, err := pickGear(a, o, "Reuleaux")
	if err != nil {
		return nil, err
	}
	return compose(o, "reuleaux.title", name, func(s *sheet) {
		mid := pen(plate.Black, 0.25, dashDot)
		keys := append([]plate.Key{{Text: s.say("reuleaux.mid_line"), Pen: mid}}, g.overlapKeys(s)...)
		g.harmonicFigure(s, keys, func(d dial) { g.reuleauxChords(d, mid) })
	})
}

func (g gear) reuleauxChords(d dial, mid plate.Pen) {
	v, s := g.Harmonic(), d.sheet
	across := outwards(90 - g.Advance) // the direction of a positive shift
	// An opening is cut off from the circle by its lap, as deep as the port is wide.
	area := func(p port, v valve.Slide) []geom.Point {
		from, to := p.open(v)
		return geom.Track{Breaks: []float64{from.Degrees(), (from + span(from, to)).Degrees()}, Step: 6, At: func(angle float64) geom.Point {
			θ := kinematics.Angle(angle)
			return d.at(θ, g.Radius).Add(across.Mul(d.scale * (p.sign*(p.lap+p.opening(v, θ)) - v.Shift(θ))))
		}}.Trace(d.Tolerance())
	}
	var laps []plate.Curve
	for _, p := range g.ports() {
		from, to := p.open(v)
		p.shade(s, area(p, v))
		laps = append(laps, d.Segment(d.at(from, g.Radius), d.at(to, g.Radius), p.lapPen(s), "curve lap-line "+p.kind()+" "+p.end.String()+"-end"))
		if full := p.lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to := v.Beyond(p.sign, full)
			d.Segment(d.at(from, g.Radius), d.at(to, g.Radius), portWidthPen(s), "curve port-limit")
		}
		d.Dot(d.at(from, g.Radius), plate.Black, "event")
		d.Dot(d.at(to, g.Radius), plate.Black, "event")
	}
	d.circle(g.Radius, valvePen(), "valve-circle")
	d.Segment(d.at(-g.Advance, g.Radius), d.at(180-g.Advance, g.Radius), mid, "curve mid-line")
	d.angleMark(0, -g.Advance, 0.55*g.Radius, "*δ*", g.Advance)
	for _, end := range g.train.Ends() {
		pin := d.at(end.DeadCentre(), g.Radius)
		g.markLead(d, end, v.Lead(end), pin, pin.Sub(across.Mul(end.Sign()*v.Lead(end)*d.scale)), 130)
	}
	g.nameAreas(d, area)
	for i, p := range g.ports() {
		d.LabelCurve(laps[i], 0.75, d.optional(p.lapSymbol(s)))
	}
}
