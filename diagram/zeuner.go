package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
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
	g, name, err := pickGear(a, o.Options, "Zeuner")
	if err != nil {
		return nil, err
	}
	return compose(o.Options, "zeuner.title", name, func(s *sheet) {
		keys := append([]plate.Key{{Text: s.say("zeuner.circles"), Pen: valvePen()}}, g.overlapKeys(s)...)
		exact := pen(s.pens.green, plate.Medium, dashed)
		if o.Compare {
			keys = append(keys, plate.Key{Text: s.say("zeuner.exact"), Pen: exact})
		}
		g.harmonicFigure(s, keys, func(d dial) {
			g.zeunerCircles(d)
			if o.Compare {
				from, to := g.Beyond(1, 0)
				for _, lobe := range [][2]kinematics.Angle{{from, to}, {to, from}} {
					track := d.track(lobe[0], span(lobe[0], lobe[1]), func(θ kinematics.Angle) float64 { return math.Abs(g.Shift(θ)) })
					d.Line(track.Trace(d.Tolerance()), exact, "curve exact")
				}
			}
		})
	})
}

// harmonicFigure lays out a diagram that takes the eccentric rod as infinite,
// on the circle of the eccentricity.
func (g gear) harmonicFigure(s *sheet, keys []plate.Key, draw func(dial)) {
	g.state(s)
	if g.RodLength > 0 {
		s.Note(s.say("valve.difference_note"))
	} else {
		s.Note(s.say("valve.no_rod"))
	}
	if g.train.Rider != nil {
		s.Note(s.say("valve.main_only"))
	}
	shown := g.Harmonic().Timing
	g.arrange(s, []func(){func() {
		d := s.newDial(constant(g.Radius))
		d.axes()
		d.nameAxes(append(g.rays(d, shown), 90-g.Advance, 90-g.Advance/2, 270-g.Advance)...)
		draw(d)
	}}, g.table(s, shown, g.RodLength > 0), keys)
}

// nameAreas labels the openings of a harmonic diagram. Steam lies over the
// other end's exhaust, which is named where it shows.
func (g gear) nameAreas(d dial, area func(port, valve.Slide) []geom.Point) {
	for _, p := range slices.Backward(g.ports()) {
		v := g.Harmonic()
		if shown := g.SteamLap.At(1-p.end) - p.lap; p.exhaust && shown > 0 && (v.PortWidth == 0 || shown < v.PortWidth) {
			v.PortWidth = shown
		}
		d.LabelArea(area(p, v), outwards(90-g.Advance).Mul(p.sign), p.label(d.sheet, d.box))
	}
}

func (g gear) zeunerCircles(d dial) {
	v, s := g.Harmonic(), d.sheet
	d.circle(g.Radius, pen(plate.Black, plate.Thin, nil), "crank-circle")
	var laps []plate.Curve
	// An opening is the chord less the lap. A negative lap adds to it, and so
	// reaches on into the other circle.
	area := func(p port, v valve.Slide) []geom.Point {
		from, to := p.open(v)
		shift := func(θ kinematics.Angle) float64 { return p.sign * v.Shift(θ) }
		return d.band(from, to,
			func(θ kinematics.Angle) float64 { return max(p.lap, -shift(θ), 0) },
			func(θ kinematics.Angle) float64 {
				if shift(θ) < 0 {
					return -p.lap
				}
				return max(0, p.lap+p.opening(v, θ))
			})
	}
	for _, p := range g.ports() {
		from, to := p.open(v)
		p.shade(s, area(p, v))
		laps = append(laps, d.arc(math.Abs(p.lap), from, to, p.lapPen(s), "lap-circle "+p.kind()+" "+p.end.String()+"-end"))
		if full := p.lap + g.PortWidth; g.PortWidth > 0 && full > 0 && full < g.Radius {
			from, to := v.Beyond(p.sign, full)
			d.arc(full, from, to, portWidthPen(s), "port-limit")
		}
		d.Dot(d.at(from, math.Abs(p.lap)), plate.Black, "event")
		d.Dot(d.at(to, math.Abs(p.lap)), plate.Black, "event")
	}
	widest := 90 - g.Advance
	for _, θ := range []kinematics.Angle{widest, widest + 180} {
		d.Circle(d.at(θ, g.Radius/2), g.Radius/2*d.scale, valvePen(), "curve valve-circle")
		d.Dot(d.at(θ, g.Radius/2), plate.Black, "valve-circle-centre")
	}
	d.Guide(pen(plate.Black, plate.Hair, dashed), "construction", d.at(widest, g.Radius), d.at(widest+180, g.Radius))
	d.angleMark(90, -g.Advance, g.Radius+2/d.scale, "*δ*", g.Advance)
	for _, end := range g.train.Ends() {
		θ := end.DeadCentre()
		g.markLead(d, end, v.Lead(end), d.at(θ, math.Abs(g.SteamLap.At(end))), d.at(θ, math.Abs(v.Shift(θ))), -100)
	}
	g.nameAreas(d, area)
	for i, p := range g.ports() {
		if math.Abs(p.lap)*d.scale > 2 {
			d.LabelCurve(laps[i], 0.6, d.optional(p.lapSymbol(s)))
		}
	}
}
