package valvegear

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Port is one of the four ways through the valve: steam or exhaust, at one end.
type Port struct {
	End     kinematics.End
	Exhaust bool
	// The way opens when sign times the valve's shift passes the lap.
	Sign, Lap float64
}

// Ports returns the exhaust ways, then the steam ways, which are drawn over them.
func (g Gear) Ports() []Port {
	var under, over []Port
	for _, end := range g.Train.Ends() {
		steam, exhaust := g.PortsOf(end)
		under, over = append(under, exhaust), append(over, steam)
	}
	return append(under, over...)
}

// PortsOf returns an end's two ways.
func (g Gear) PortsOf(end kinematics.End) (steam, exhaust Port) {
	return Port{end, false, end.Sign(), g.SteamLap.At(end)}, Port{end, true, -end.Sign(), g.ExhaustLap.At(end)}
}

// Ways is PortsOf as a list.
func (g Gear) Ways(end kinematics.End) []Port {
	steam, exhaust := g.PortsOf(end)
	return []Port{steam, exhaust}
}

// FullyOpen returns the angles between which a valve uncovers the whole port,
// and whether it ever does.
func (p Port) FullyOpen(v valve.Slide) (from, to kinematics.Angle, ever bool) {
	if _, most := v.Extreme(p.Sign); v.PortWidth == 0 || p.Lap+v.PortWidth >= most*(1-1e-9) {
		return 0, 0, false
	}
	from, to = v.Beyond(p.Sign, p.Lap+v.PortWidth)
	return from, to, true
}

// LapBetween returns the angles over which a dial shows the way's lap: where the
// valve is beyond it, or else around the place where it misses it.
func (p Port) LapBetween(v valve.Slide) (from, to kinematics.Angle) {
	const halfSpan = 30 // degrees
	from, to = p.OpenBetween(v)
	if !p.Switches(v) {
		return from - halfSpan, to + halfSpan
	}
	return from, to
}

// Within returns angles at which a way is open, from its widest outwards.
func (p Port) Within(v valve.Slide) []kinematics.Angle {
	from, to := p.OpenBetween(v)
	if !p.Switches(v) { // then about where it comes nearest to that
		from, to = from-35, to+35
	}
	var angles []kinematics.Angle
	for _, share := range []kinematics.Angle{0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1} {
		angles = append(angles, from+share*dial.AngleBetween(from, to))
	}
	return angles
}

// Classes returns the way's classes in a drawing.
func (p Port) Classes() string { return p.Kind() + " " + p.End.String() + "-end" }

// Kind returns "steam" or "exhaust", as classes and phrases have it.
func (p Port) Kind() string {
	if p.Exhaust {
		return "exhaust"
	}
	return "steam"
}

// Events returns the events at which the way opens and closes.
func (p Port) Events() [2]indicator.EventKind {
	if p.Exhaust {
		return [2]indicator.EventKind{indicator.Release, indicator.Compression}
	}
	return [2]indicator.EventKind{indicator.Admission, indicator.Cutoff}
}

// Opening returns how far a valve holds the way open.
func (p Port) Opening(v valve.Slide, θ kinematics.Angle) float64 {
	if p.Exhaust {
		return v.ExhaustOpening(p.End, θ)
	}
	return v.SteamOpening(p.End, θ)
}

// OpenBetween returns the angles between which a valve holds the way open.
func (p Port) OpenBetween(v valve.Slide) (from, to kinematics.Angle) { return v.Beyond(p.Sign, p.Lap) }

// LapPen returns the pen of the way's lap.
func (p Port) LapPen(s *figure.Builder) canvas.Pen {
	if p.Exhaust {
		return ink.Pen(s.Pens.Blue, ink.LightWidth, ink.Dashed)
	}
	return ink.Pen(s.Pens.Vermilion, ink.LightWidth, nil)
}

// Shade shades an opening.
func (p Port) Shade(s *figure.Builder, area []geom.Point) {
	shading := s.Pens.Steam
	if p.Exhaust {
		shading = s.Pens.Exhaust
	}
	s.Shade(shading, "opening "+p.Classes(), area)
}
