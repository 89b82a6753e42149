package diagram

import (
	"math"
	"slices"
	"strings"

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
	return compose(o.Options, "zeuner.title", name, func(s *figure.Builder) {
		g.State(s)
		s.StateAssumptions(a, g.Train, engine.DataValve)
		s.Note(s.Say("zeuner.note"))
		keys := append([]canvas.Key{{Text: s.Say("zeuner.circles"), Pen: valvegear.ValvePen()}}, g.OverlapKeys(s)...)
		exact := ink.Pen(s.Pens.Green, canvas.Medium, ink.LongDash)
		if o.Compare {
			name := "zeuner.exact"
			if !g.Plain() {
				name = "link.exact"
			}
			keys = append(keys, canvas.Key{Text: s.Say(name), Pen: exact})
		}
		if !slices.ContainsFunc(g.Ports(), func(p valvegear.Port) bool { return p.Exhaust && p.Lap != 0 }) {
			keys = valvegear.Without(keys, s.Say("valve.exhaust_lap"))
		}
		figure, scale := valvegear.Harmonic{Keys: keys}, 0.0
		if small := smallLaps(g, s); small != nil {
			figure.Detail = func() { zeunerPole(g, s, small, scale) }
		}
		figure.Draw = func(d dial.Dial) {
			scale = d.Scale
			zeunerCircles(g, d)
			if o.Compare {
				from, to := g.Beyond(1, 0)
				for _, lobe := range [][2]kinematics.Angle{{from, to}, {to, from}} {
					track := d.Track(lobe[0], dial.Span(lobe[0], lobe[1]), func(θ kinematics.Angle) float64 { return math.Abs(g.Shift(θ)) })
					d.Line(track.Trace(d.Tolerance()), exact, "curve exact")
				}
			}
		}
		g.HarmonicFigure(s, figure)
	})
}

// zeunerOpening returns a way's opening within the dial's rim: the chord less
// the lap. A negative lap adds to it, and so reaches on into the other circle.
func zeunerOpening(d dial.Dial, p valvegear.Port, v valve.Slide) []geom.Point {
	from, to := p.OpenBetween(v)
	shift := func(θ kinematics.Angle) float64 { return p.Sign * v.Shift(θ) }
	return d.Band(from, to,
		func(θ kinematics.Angle) float64 { return min(d.Rim(θ), max(p.Lap, -shift(θ), 0)) },
		func(θ kinematics.Angle) float64 {
			if shift(θ) < 0 {
				return min(d.Rim(θ), -p.Lap)
			}
			return min(d.Rim(θ), max(0, p.Lap+p.Opening(v, θ)))
		})
}

func zeunerCircles(g valvegear.Gear, d dial.Dial) {
	v, s := g.Harmonic(), d.Builder
	d.Concentric(g.Radius, ink.Pen(canvas.Black, canvas.Thin, nil), "crank-circle")
	for _, p := range g.Switching(g.Harmonic()) {
		from, to := p.OpenBetween(v)
		p.Shade(s, zeunerOpening(d, p, v))
		d.ConcentricArc(math.Abs(p.Lap), from, to, p.LapPen(s), "lap-circle "+g.LapClasses(p))
		if from, to, ever := p.FullyOpen(v); ever && p.Lap+g.PortWidth > 0 && !g.LimitHidden(p) {
			d.ConcentricArc(p.Lap+g.PortWidth, from, to, valvegear.PortWidthPen(), "port-limit")
		}
		if !slices.Contains(smallLaps(g, s), p) {
			d.Dot(d.At(from, math.Abs(p.Lap)), canvas.Black, "event")
			d.Dot(d.At(to, math.Abs(p.Lap)), canvas.Black, "event")
		}
	}
	widest := 90 - g.Advance
	for _, θ := range []kinematics.Angle{widest, widest + 180} {
		d.Circle(d.At(θ, g.Radius/2), g.Radius/2*d.Scale, valvegear.ValvePen(), "curve valve-circle")
		d.Disc(d.At(θ, g.Radius/2), 0.3, canvas.Pen{}, canvas.Black, "valve-circle-centre")
	}
	d.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.Dashed), "construction", d.At(widest, g.Radius), d.At(widest+180, g.Radius))
	d.AngleMark(90, -g.Advance, g.Radius+2/d.Scale, "*δ*", g.Advance)
	zeunerLaps(g, d)
	for _, end := range g.Train.Ends() {
		if !v.Occurs(end, indicator.Admission) {
			continue
		}
		θ := end.DeadCentre()
		g.MarkLead(d, end, v.Lead(end), d.At(θ, math.Abs(g.SteamLap.At(end))), d.At(θ, math.Abs(v.Shift(θ))), -100)
	}
}

// zeunerLaps dimensions each lap as the radius of its arc, on a ray of its own.
func zeunerLaps(g valvegear.Gear, d dial.Dial) {
	const enough = 14 // degrees
	busy := []kinematics.Angle{0, 90, 180, 270, 90 - g.Advance, 270 - g.Advance}
	small, crowded := smallLaps(g, d.Builder), false // by two arrows in one circle
	for _, p := range g.Switching(g.Harmonic()) {
		crowded = crowded || p.Exhaust && p.Lap != 0 && !slices.Contains(small, p)
		from, to := p.OpenBetween(g.Harmonic())
		busy = append(busy, from, to)
	}
	for _, p := range g.Switching(g.Harmonic()) {
		l := g.LapLabel(d.Builder, p, d.Box, true)
		if p.Lap == 0 {
			d.Footer(l.Aside)
		} else if !slices.Contains(small, p) {
			θ := dial.Clearest(p.Within(g.Harmonic()), enough, busy...)
			busy = append(busy, θ)
			symbol, _, _ := strings.Cut(l.Text, " = ") // it has room beside its arrow; the data give the value
			if l = d.WithShortForm(l, symbol); crowded {
				l.Text = symbol
			}
			tip, side := lapRadius(d, p, θ), dial.Outwards(θ+90)
			if side.Dot(dial.Outwards(90-g.Advance).Mul(p.Sign)) < 0 {
				side = side.Mul(-1) // towards the middle of its circle
			}
			d.LabelPoint(d.Origin.Lerp(tip, 0.65), side, l)
		}
	}
}

// lapRadius draws the arrow from the pole to a lap's arc, and returns its tip.
func lapRadius(d dial.Dial, p valvegear.Port, θ kinematics.Angle) geom.Point {
	tip := d.At(θ, math.Abs(p.Lap))
	d.Arrow(d.Origin, tip, ink.Pen(canvas.Black, ink.Light, nil), "curve dimension lap "+p.Classes())
	return tip
}
