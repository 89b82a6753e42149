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
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// ZeunerOptions are the options of Zeuner.
type ZeunerOptions struct {
	Options
	// Compare draws the exact polar curve over the circles.
	Compare bool
}

// Zeuner draws Zeuner's valve diagram, in which the valve's displacement is
// the chord of one of two circles through the shaft. That holds for an
// infinitely long eccentric rod; the table gives the error of each event.
func Zeuner(a *engine.Analysis, o ZeunerOptions) (*Figure, error) {
	g, name, err := valvegear.Pick(a, o.choice(), "Zeuner")
	if err != nil {
		return nil, err
	}
	return compose(o.Options, "zeuner.title", name, func(s *sheet.Sheet) {
		g.State(s)
		s.StateAssumptions(a, g.Train, engine.DataValve)
		s.Note(s.Say("zeuner.note"))
		keys := append([]plate.Key{{Text: s.Say("zeuner.circles"), Pen: valvegear.ValvePen()}}, g.OverlapKeys(s)...)
		exact := ink.Pen(s.Pens.Green, plate.Medium, ink.LongDash)
		if o.Compare {
			name := "zeuner.exact"
			if !g.Plain() {
				name = "link.exact"
			}
			keys = append(keys, plate.Key{Text: s.Say(name), Pen: exact})
		}
		g.HarmonicFigure(s, keys, func(d dial.Dial) {
			zeunerCircles(g, d)
			if o.Compare {
				from, to := g.Beyond(1, 0)
				for _, lobe := range [][2]kinematics.Angle{{from, to}, {to, from}} {
					track := d.Track(lobe[0], dial.Span(lobe[0], lobe[1]), func(θ kinematics.Angle) float64 { return math.Abs(g.Shift(θ)) })
					d.Line(track.Trace(d.Tolerance()), exact, "curve exact")
				}
			}
		})
	})
}

func zeunerCircles(g valvegear.Gear, d dial.Dial) {
	v, s := g.Harmonic(), d.Sheet
	d.Concentric(g.Radius, ink.Pen(plate.Black, plate.Thin, nil), "crank-circle")
	// An opening is the chord less the lap. A negative lap adds to it, and so
	// reaches on into the other circle.
	area := func(p valvegear.Port, v valve.Slide) []geom.Point {
		from, to := p.OpenBetween(v)
		shift := func(θ kinematics.Angle) float64 { return p.Sign * v.Shift(θ) }
		return d.Band(from, to,
			func(θ kinematics.Angle) float64 { return max(p.Lap, -shift(θ), 0) },
			func(θ kinematics.Angle) float64 {
				if shift(θ) < 0 {
					return -p.Lap
				}
				return max(0, p.Lap+p.Opening(v, θ))
			})
	}
	for _, p := range g.Switching(g.Harmonic()) {
		from, to := p.OpenBetween(v)
		p.Shade(s, area(p, v))
		d.ConcentricArc(math.Abs(p.Lap), from, to, p.LapPen(s), "lap-circle "+p.Classes())
		if from, to, ever := p.FullyOpen(v); ever && p.Lap+g.PortWidth > 0 {
			d.ConcentricArc(p.Lap+g.PortWidth, from, to, valvegear.PortWidthPen(), "port-limit")
		}
		d.Dot(d.At(from, math.Abs(p.Lap)), plate.Black, "event")
		d.Dot(d.At(to, math.Abs(p.Lap)), plate.Black, "event")
	}
	widest := 90 - g.Advance
	for _, θ := range []kinematics.Angle{widest, widest + 180} {
		d.Circle(d.At(θ, g.Radius/2), g.Radius/2*d.Scale, valvegear.ValvePen(), "curve valve-circle")
		d.Dot(d.At(θ, g.Radius/2), plate.Black, "valve-circle-centre")
	}
	d.Guide(ink.Pen(plate.Black, plate.Hair, ink.Dashed), "construction", d.At(widest, g.Radius), d.At(widest+180, g.Radius))
	d.AngleMark(90, -g.Advance, g.Radius+2/d.Scale, "*δ*", g.Advance)
	zeunerLaps(g, d)
	for _, end := range g.Train.Ends() {
		if !v.Occurs(end, indicator.Admission) {
			continue
		}
		θ := end.DeadCentre()
		g.MarkLead(d, end, v.Lead(end), d.At(θ, math.Abs(g.SteamLap.At(end))), d.At(θ, math.Abs(v.Shift(θ))), -100)
	}
	g.NameAreas(d, area)
}

// zeunerLaps dimensions each lap as the radius of its arc, on a ray of its own.
func zeunerLaps(g valvegear.Gear, d dial.Dial) {
	const enough = 18 // degrees
	busy := []kinematics.Angle{0, 90, 180, 270, 90 - g.Advance, 270 - g.Advance}
	for _, p := range g.Switching(g.Harmonic()) {
		θ := dial.Clearest(p.Within(g.Harmonic()), enough, busy...)
		busy = append(busy, θ)
		tip, l := d.At(θ, math.Abs(p.Lap)), g.LapLabel(d.Sheet, p, d.Box, true)
		if p.Lap == 0 {
			d.Footer(l.Aside)
			continue
		}
		d.Arrow(d.Origin, tip, ink.Pen(plate.Black, ink.Light, nil), "curve dimension lap "+p.Classes())
		d.LabelInside(d.Origin.Lerp(tip, 0.7), dial.Outwards(θ), l)
	}
}
