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
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Reuleaux draws Reuleaux's valve diagram, in which the valve's displacement
// is the crank pin's distance from a diameter turned back by δ, and the laps
// are chords beside it. That holds for an infinitely long eccentric rod; the
// table gives the error of each event.
func Reuleaux(a *engine.Analysis, o Options) (*Figure, error) {
	g, name, err := valvegear.Pick(a, o.choice(), "Reuleaux")
	if err != nil {
		return nil, err
	}
	return compose(o, "reuleaux.title", name, func(s *sheet.Sheet) {
		mid := ink.Pen(plate.Black, ink.Light, ink.DashDot)
		keys := append([]plate.Key{{Text: s.Say("reuleaux.mid_line"), Pen: mid}}, g.OverlapKeys(s)...)
		g.HarmonicFigure(s, keys, func(d dial.Dial) { reuleauxChords(g, d, mid) })
	})
}

func reuleauxChords(g valvegear.Gear, d dial.Dial, mid plate.Pen) {
	v, s := g.Harmonic(), d.Sheet
	across := dial.Outwards(90 - g.Advance) // the direction of a positive shift
	// An opening is cut off from the circle by its lap, as deep as the port is wide.
	area := func(p valvegear.Port, v valve.Slide) []geom.Point {
		from, to := p.OpenBetween(v)
		return geom.Track{Breaks: []float64{from.Degrees(), (from + dial.Span(from, to)).Degrees()}, Step: sheet.AngleStep, At: func(angle float64) geom.Point {
			θ := kinematics.Angle(angle)
			return d.At(θ, g.Radius).Add(across.Mul(d.Scale * (p.Sign*(p.Lap+p.Opening(v, θ)) - v.Shift(θ))))
		}}.Trace(d.Tolerance())
	}
	var laps []plate.Curve
	for _, p := range g.Ports() {
		from, to := p.OpenBetween(v)
		p.Shade(s, area(p, v))
		laps = append(laps, d.Segment(d.At(from, g.Radius), d.At(to, g.Radius), p.LapPen(s), "curve lap-line "+p.Kind()+" "+p.End.String()+"-end"))
		if full := p.Lap + g.PortWidth; g.PortWidth > 0 && full < g.Radius {
			from, to := v.Beyond(p.Sign, full)
			d.Segment(d.At(from, g.Radius), d.At(to, g.Radius), valvegear.PortWidthPen(s), "curve port-limit")
		}
		d.Dot(d.At(from, g.Radius), plate.Black, "event")
		d.Dot(d.At(to, g.Radius), plate.Black, "event")
	}
	d.Concentric(g.Radius, valvegear.ValvePen(), "valve-circle")
	d.Segment(d.At(-g.Advance, g.Radius), d.At(180-g.Advance, g.Radius), mid, "curve mid-line")
	d.AngleMark(0, -g.Advance, 0.55*g.Radius, "*δ*", g.Advance)
	for _, end := range g.Train.Ends() {
		pin := d.At(end.DeadCentre(), g.Radius)
		g.MarkLead(d, end, v.Lead(end), pin, pin.Sub(across.Mul(end.Sign()*v.Lead(end)*d.Scale)), 130)
	}
	g.NameAreas(d, area)
	for i, p := range g.Ports() {
		d.LabelCurve(laps[i], 0.75, d.OptionalLabel(p.LapSymbol(s)))
	}
}
