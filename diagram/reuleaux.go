package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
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
		g.State(s)
		s.StateAssumptions(a, g.Train, engine.DataValve)
		s.Note(s.Say("reuleaux.note"))
		mid := ink.Pen(plate.Black, ink.Light, ink.DashDot)
		keys := append([]plate.Key{{Text: s.Say("reuleaux.mid_line"), Pen: mid}}, g.OverlapKeys(s)...)
		g.HarmonicFigure(s, valvegear.Harmonic{Keys: keys, RaysFrom: g.Radius, Draw: func(d dial.Dial) { reuleauxChords(g, d, mid) }})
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
	for _, p := range g.Switching(v) {
		from, to := p.OpenBetween(v)
		p.Shade(s, area(p, v))
		d.Segment(d.At(from, g.Radius), d.At(to, g.Radius), p.LapPen(s), "curve lap-line "+g.LapClasses(p))
		if from, to, ever := p.FullyOpen(v); ever && !g.LimitHidden(p) {
			d.Segment(d.At(from, g.Radius), d.At(to, g.Radius), valvegear.PortWidthPen(), "curve port-limit")
		}
		d.Dot(d.At(from, g.Radius), plate.Black, "event")
		d.Dot(d.At(to, g.Radius), plate.Black, "event")
	}
	d.Concentric(g.Radius, valvegear.ValvePen(), "valve-circle")
	d.Segment(d.At(-g.Advance, g.Radius), d.At(180-g.Advance, g.Radius), mid, "curve mid-line")
	d.AngleMark(0, -g.Advance, 0.55*g.Radius, "*δ*", g.Advance)
	// Each lap is dimensioned from the mid line, at a place of its own along it:
	// the exhaust laps in the half that δ leaves free.
	along := dial.Outwards(180 - g.Advance)
	for _, p := range slices.Backward(g.Switching(v)) {
		share, side := 0.12*p.Sign, along.Mul(p.Sign) // of the half chord
		if p.Exhaust {
			share, side = 0.6+0.13*p.Sign, across.Mul(p.Sign)
		}
		foot := d.At(180-g.Advance, share*math.Sqrt(g.Radius*g.Radius-p.Lap*p.Lap))
		p.MarkLap(s, foot, foot.Add(across.Mul(p.Sign*p.Lap*d.Scale)), side, g.LapLabel(s, p, d.Box, true))
	}
	for _, end := range g.Train.Ends() {
		if !v.Occurs(end, indicator.Admission) {
			continue
		}
		pin := d.At(end.DeadCentre(), g.Radius)
		g.MarkLead(d, end, v.Lead(end), pin, pin.Sub(across.Mul(end.Sign()*v.Lead(end)*d.Scale)), 130)
	}
	g.NameAreas(d, area)
}
