package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// gear is a cylinder's valve gear, with what all valve diagrams share.
type gear struct {
	valve.Slide
	train *engine.Train
}

func pickGear(a *engine.Analysis, o Options, diagram string) (gear, string, error) {
	t, name, err := pick(a, o)
	if err != nil {
		return gear{}, "", err
	}
	if t.Valve == nil {
		return gear{}, "", lacking(diagram, "a valve")
	}
	return gear{*t.Valve, t}, name, nil
}

var valveEvents = []indicator.EventKind{indicator.Admission, indicator.Cutoff, indicator.Release, indicator.Compression}

// port is one of the four ways through the valve: steam or exhaust, at one end.
type port struct {
	end     kinematics.End
	exhaust bool
	// The way opens when sign times the valve's shift passes the lap.
	sign, lap float64
}

// ports returns the exhaust ways, then the steam ways, which are drawn over them.
func (g gear) ports() []port {
	var ports []port
	for _, end := range g.train.Ends() {
		ports = append(ports, port{end, true, -end.Sign(), g.ExhaustLap.At(end)})
	}
	for _, end := range g.train.Ends() {
		ports = append(ports, port{end, false, end.Sign(), g.SteamLap.At(end)})
	}
	return ports
}

func (p port) kind() string {
	if p.exhaust {
		return "exhaust"
	}
	return "steam"
}

// events returns the events at which the way opens and closes.
func (p port) events() [2]indicator.EventKind {
	if p.exhaust {
		return [2]indicator.EventKind{indicator.Release, indicator.Compression}
	}
	return [2]indicator.EventKind{indicator.Admission, indicator.Cutoff}
}

func (p port) opening(v valve.Slide, θ kinematics.Angle) float64 {
	if p.exhaust {
		return v.ExhaustOpening(p.end, θ)
	}
	return v.SteamOpening(p.end, θ)
}

// open returns the angles between which a valve holds the way open.
func (p port) open(v valve.Slide) (from, to kinematics.Angle) { return v.Beyond(p.sign, p.lap) }

func (p port) shading(s *sheet) plate.Shading {
	if p.exhaust {
		return s.pens.exhaust
	}
	return s.pens.steam
}

func (p port) lapPen(s *sheet) plate.Pen {
	if p.exhaust {
		return pen(s.pens.blue, plate.Thin, shortDash)
	}
	return pen(s.pens.vermilion, plate.Thin, longDash)
}

func (p port) lapSymbol(s *sheet) string {
	return s.say("valve."+p.kind()+"_lap_symbol") + s.letter(p.end)
}

// shade shades an opening.
func (p port) shade(s *sheet, area []geom.Point) {
	s.Shade(p.shading(s), "opening "+p.kind()+" "+p.end.String()+"-end", area)
}

// label names an opening.
func (p port) label(s *sheet, within geom.Box) plate.Label {
	return plate.Label{Text: s.say("valve."+p.kind()) + s.letter(p.end), Within: within, Optional: s.Brief}
}

func portWidthPen(s *sheet) plate.Pen { return pen(s.pens.grey, plate.Thin, dotted) }

// keys returns the legend of the openings and the laps.
func (g gear) keys(s *sheet) []plate.Key {
	steam, exhaust := port{}, port{exhaust: true}
	keys := []plate.Key{
		{Text: s.say("valve.steam_opening"), Shadings: []plate.Shading{s.pens.steam}},
		{Text: s.say("valve.exhaust_opening"), Shadings: []plate.Shading{s.pens.exhaust}},
		{Text: s.say("valve.steam_lap"), Pen: steam.lapPen(s)},
		{Text: s.say("valve.exhaust_lap"), Pen: exhaust.lapPen(s)},
	}
	if g.PortWidth > 0 {
		keys = append(keys, plate.Key{Text: s.say("valve.port_limit"), Pen: portWidthPen(s)})
	}
	return keys
}

// overlapKeys is keys for a diagram in which steam lies over the other end's exhaust.
func (g gear) overlapKeys(s *sheet) []plate.Key {
	keys := g.keys(s)
	covered := func(p port) bool {
		return p.exhaust && (g.PortWidth == 0 || p.lap+g.PortWidth > g.SteamLap.At(1-p.end)+1e-6*g.Radius)
	}
	if s.pens.mono || g.train.SingleActing || !slices.ContainsFunc(g.ports(), covered) {
		return keys
	}
	both := s.pens.exhaust
	both.Tint = s.pens.steam.Tint
	return slices.Insert(keys, 2, plate.Key{Text: s.say("valve.both"), Shadings: []plate.Shading{both}})
}

// size prints a length of the valve gear to four figures.
func (g gear) size(s *sheet, length float64) string {
	if math.Abs(length) < 1e-9*g.Radius {
		length = 0
	}
	return s.lang.Given(length, s.units.For(units.Length, g.Radius))
}

// found prints a length that was computed.
func (g gear) found(s *sheet, length float64) string {
	if math.Abs(length) < 1e-6*g.Radius {
		length = 0
	}
	return s.lang.Quantity(length, s.units.For(units.Length, g.Radius))
}

// pair states a length that the two ends have, once if it is the same.
func (g gear) pair(s *sheet, symbol string, v kinematics.Ends[float64]) string {
	if v.Head == v.Crank || g.train.SingleActing {
		return symbol + " = " + g.size(s, v.Head)
	}
	return symbol + s.letter(kinematics.HeadEnd) + " = " + g.size(s, v.Head) + s.say("figure.list") +
		symbol + s.letter(kinematics.CrankEnd) + " = " + g.size(s, v.Crank)
}

// state states the gear's dimensions.
func (g gear) state(s *sheet) {
	facts := []string{s.say("valve.eccentricity", g.size(s, g.Radius))}
	if g.RodLength > 0 {
		facts = append(facts, s.say("valve.rod", g.size(s, g.RodLength)))
	}
	facts = append(facts, s.say("valve.advance", s.setting(g.Advance)),
		g.pair(s, s.say("valve.steam_lap_symbol"), g.SteamLap), g.pair(s, s.say("valve.exhaust_lap_symbol"), g.ExhaustLap))
	if g.PortWidth > 0 {
		facts = append(facts, s.say("valve.port", g.size(s, g.PortWidth)))
	}
	if g.Inside {
		facts = append(facts, s.say("valve.inside"))
	}
	if crank := g.train.Crank(); crank.Lambda > 0 {
		facts = append(facts, s.lambdaFact(crank))
	} else {
		s.Note(s.say("valve.no_connecting_rod"))
	}
	s.state(facts...)
	s.Note(s.say("valve.table_note"))
}

// timings gives the events of each end.
type timings func(kinematics.End) indicator.Timing

// table lists the events. If they are an approximation, it adds how far each
// lies from the exact one.
func (g gear) table(s *sheet, shown timings, approximate bool) plate.Table {
	t := plate.Table{Head: []string{""}}
	for _, kind := range valveEvents {
		t.Rows = append(t.Rows, []string{s.say("event." + kind.String())})
	}
	for _, end := range g.train.Ends() {
		t.Groups = append(t.Groups, s.endName(end))
		t.Head = append(t.Head, "*θ*", "*s* (%)")
		if approximate {
			t.Head = append(t.Head, "Δ*θ*", "Δ*s* (%)")
		}
		share := g.train.Space(end).Share
		for i, kind := range valveEvents {
			θ, exact := shown(end).At(kind), g.Timing(end).At(kind)
			t.Rows[i] = append(t.Rows[i], s.crankAngle(θ), s.lang.Fixed(100*share(θ), 1))
			if approximate {
				t.Rows[i] = append(t.Rows[i], signed(s.degrees((θ-exact).Signed(), 1)), signed(s.lang.Fixed(100*(share(θ)-share(exact)), 1)))
			}
		}
	}
	return t
}

// crankAngle prints an event's angle to a tenth of a degree, under 360°.
func (s *sheet) crankAngle(θ kinematics.Angle) string {
	return s.degrees(kinematics.Angle(math.Round(10*θ.Degrees())/10).Wrap(kinematics.Turn), 1)
}

// rays draws and labels a ray at each event, and returns their angles.
func (g gear) rays(d dial, shown timings) []kinematics.Angle {
	var angles []kinematics.Angle
	for _, end := range g.train.Ends() {
		for _, kind := range valveEvents {
			θ := shown(end).At(kind)
			d.ray(θ, d.eventLabel(kind, end, d.box, true))
			angles = append(angles, θ)
		}
	}
	return angles
}

// markLead marks an end's lead between two points, and labels it from the
// side of the ray at so many degrees after the dead centre.
func (g gear) markLead(d dial, end kinematics.End, lead float64, from, to geom.Point, side kinematics.Angle) {
	d.Segment(from, to, pen(plate.Black, 0.7, nil), "lead")
	l := d.label(d.say("valve.lead", g.found(d.sheet, lead)))
	l.Optional, l.Aside = d.Brief && end == kinematics.CrankEnd, d.endName(end)+": "+l.Text
	d.LabelInside(from.Lerp(to, 0.5), outwards(end.DeadCentre()+side), l)
}
