package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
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
	return compose(o, "reuleaux.title", name, func(s *figure.Builder) {
		g.State(s)
		s.StateAssumptions(a, g.Train, engine.DataValve)
		s.Note(s.Say("reuleaux.note"))
		mid := ink.Pen(canvas.Black, ink.Light, ink.DashDot)
		keys := append([]canvas.Key{{Text: s.Say("reuleaux.mid_line"), Pen: mid}}, g.OverlapKeys(s)...)
		g.HarmonicFigure(s, valvegear.Harmonic{Keys: keys, RaysFrom: g.Radius, Draw: func(d dial.Dial) { reuleauxChords(g, d, mid) }})
	})
}

func reuleauxChords(g valvegear.Gear, d dial.Dial, mid canvas.Pen) {
	v, s := g.Harmonic(), d.Builder
	across := dial.Outwards(90 - g.Advance) // the direction of a positive shift
	// An opening is cut off from the circle by its lap, as deep as the port is wide.
	area := func(p valvegear.Port, v valve.Slide) []geom.Point {
		from, to := p.OpenBetween(v)
		return geom.Track{Breaks: []float64{from.Degrees(), (from + dial.Span(from, to)).Degrees()}, Step: figure.AngleStep, At: func(angle float64) geom.Point {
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
		d.Dot(d.At(from, g.Radius), canvas.Black, "event")
		d.Dot(d.At(to, g.Radius), canvas.Black, "event")
	}
	d.Concentric(g.Radius, valvegear.ValvePen(), "valve-circle")
	d.Segment(d.At(-g.Advance, g.Radius), d.At(180-g.Advance, g.Radius), mid, "curve mid-line")
	d.AngleMark(0, -g.Advance, 0.42*g.Radius, "*δ*", g.Advance)
	// Each lap is dimensioned from the mid line, at a place of its own along it:
	// the exhaust laps in the half that δ leaves free.
	along := dial.Outwards(180 - g.Advance)
	busy := []geom.Point{d.At(-g.Advance/2, 0.5*g.Radius)} // where labels stand
	for _, p := range slices.Backward(g.Switching(v)) {
		share, side := 0.12*p.Sign, along.Mul(p.Sign) // of the half chord
		if p.Exhaust {
			share, side = 0.62-0.13*p.Sign, across.Mul(p.Sign)
		}
		foot := d.At(180-g.Advance, share*math.Sqrt(g.Radius*g.Radius-p.Lap*p.Lap))
		head := foot.Add(across.Mul(p.Sign * p.Lap * d.Scale))
		p.MarkLap(s, foot, head, side, g.LapLabel(s, p, d.Box, true))
		const labelOff = 9 // mm
		middle, off := foot.Lerp(head, 0.5), side.Mul(labelOff)
		busy = append(busy, middle.Add(off), middle.Sub(off))
	}
	for _, end := range g.Train.Ends() {
		if !v.Occurs(end, indicator.Admission) {
			continue
		}
		pin := d.At(end.DeadCentre(), g.Radius)
		// The label stands within a large circle, so that its leader leaves the rim.
		const reach, offRim = 13, 3 // mm
		inside, middle := d, pin.Sub(dial.Outwards(end.DeadCentre()).Mul(reach+offRim))
		if !s.Brief {
			inside.Box = figure.Around(middle, reach, d.Box)
		}
		g.MarkLead(inside, end, v.Lead(end), pin, pin.Sub(across.Mul(end.Sign()*v.Lead(end)*d.Scale)), 130)
		busy = append(busy, middle)
	}
	if s.Brief { // the legend names the openings
		return
	}
	for _, p := range slices.Backward(g.Switching(v)) {
		if p.Exhaust {
			nameExhaust(g, d, p, busy)
		} else {
			d.LabelArea(area(p, v), across.Mul(p.Sign), p.Label(s, d.Box))
		}
	}
}

// nameExhaust names the strip of an exhaust that the other end's steam leaves
// uncovered, as far along it as may be from the busy points.
func nameExhaust(g valvegear.Gear, d dial.Dial, p valvegear.Port, busy []geom.Point) {
	const steps, farthest = 8, 0.78 // to each side, and the last one's share of the half chord
	width := g.Radius - p.Lap
	for _, limit := range []float64{g.PortWidth, g.SteamLap.At(1-p.End) - p.Lap} {
		if limit > 0 {
			width = min(width, limit)
		}
	}
	out, depth := dial.Outwards(90-g.Advance).Mul(p.Sign), p.Lap+width/2
	best, most := d.Origin, 0.0
	for i := -steps; i <= steps; i++ {
		at := d.At(180-g.Advance, farthest*float64(i)/steps*math.Sqrt(g.Radius*g.Radius-depth*depth)).Add(out.Mul(depth * d.Scale))
		air := math.Inf(1)
		for _, b := range busy {
			air = min(air, at.Dist(b))
		}
		const offAxis = 3 // mm
		if air > most && math.Abs(at.Y-d.Origin.Y) > offAxis && math.Abs(at.X-d.Origin.X) > 2*offAxis {
			best, most = at, air
		}
	}
	if most > 0 {
		const leeway = 8 // mm
		along, across := out.Perp().Mul(leeway), out.Mul(width/2*d.Scale)
		d.LabelArea([]geom.Point{best.Add(along).Add(across), best.Add(along).Sub(across), best.Sub(along).Sub(across), best.Sub(along).Add(across)}, out, p.Label(d.Builder, d.Box))
	}
}
