package valvegear

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/ink"
)

// ValvePen draws the valve's motion.
func ValvePen() canvas.Pen { return ink.Pen(canvas.Black, ink.Firm, nil) }

// MidPen draws the valve's mid-position.
func MidPen(s *figure.Builder) canvas.Pen { return s.Pens.Centre }

// PortWidthPen draws where a port is fully open.
func PortWidthPen() canvas.Pen { return ink.Pen(canvas.Black, ink.Light, ink.Dotted) }

// Keys returns the legend of the openings and the laps.
func (g Gear) Keys(s *figure.Builder) []canvas.Key {
	steam, exhaust := Port{}, Port{Exhaust: true}
	keys := []canvas.Key{
		{Text: s.Say("valve.steam_opening"), Shadings: []canvas.Shading{s.Pens.Steam}},
		{Text: s.Say("valve.exhaust_opening"), Shadings: []canvas.Shading{exhaust.shading(s)}},
		{Text: s.Say("valve.steam_lap"), Pen: steam.LapPen(s)},
		{Text: s.Say("valve.exhaust_lap"), Pen: exhaust.LapPen(s)},
	}
	if !g.takesSteam() {
		keys = keys[1:]
	}
	if slices.ContainsFunc(g.Ports(), func(p Port) bool { _, _, ever := p.FullyOpen(g.Slide); return ever }) {
		keys = append(keys, canvas.Key{Text: s.Say("valve.port_limit"), Pen: PortWidthPen()})
	}
	return keys
}

// Without returns a legend less the key with a text.
func Without(keys []canvas.Key, text string) []canvas.Key {
	return slices.DeleteFunc(keys, func(k canvas.Key) bool { return k.Text == text })
}

// LimitHidden reports whether an exhaust is fully open just on the line of the
// other end's steam lap.
func (g Gear) LimitHidden(p Port) bool {
	return p.Exhaust && !g.Train.SingleActing && math.Abs(p.Lap+g.PortWidth-g.SteamLap.At(1-p.End)) <= 1e-6*g.Throw
}

// LapClasses returns the classes of a way's lap line, which may also be where
// the other end's exhaust is fully open.
func (g Gear) LapClasses(p Port) string {
	if _, exhaust := g.PortsOf(1 - p.End); !p.Exhaust && g.PortWidth > 0 && g.LimitHidden(exhaust) {
		return p.Classes() + " port-limit"
	}
	return p.Classes()
}

// OverlapKeys is Keys for a diagram in which steam lies over the other end's exhaust.
func (g Gear) OverlapKeys(s *figure.Builder) []canvas.Key {
	keys := g.Keys(s)
	if !slices.ContainsFunc(g.Ports(), func(p Port) bool { _, _, ever := p.FullyOpen(g.Slide); return ever && !g.LimitHidden(p) }) {
		keys = Without(keys, s.Say("valve.port_limit"))
	}
	covered := func(p Port) bool {
		return p.Exhaust && (g.PortWidth == 0 || p.Lap+g.PortWidth > g.SteamLap.At(1-p.End)+1e-6*g.Throw)
	}
	if s.Pens.Mono || !g.takesSteam() || g.Train.SingleActing || !slices.ContainsFunc(g.Ports(), covered) {
		return keys
	}
	both := Port{Exhaust: true}.shading(s)
	both.Tint = s.Pens.Steam.Tint
	return slices.Insert(keys, 2, canvas.Key{Text: s.Say("valve.both"), Shadings: []canvas.Shading{both}})
}
