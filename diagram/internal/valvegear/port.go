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

// Port is the port at one end of the cylinder in one of its two roles: admitting steam, or letting out the
// exhaust.
type Port struct {
	End     kinematics.End // the end of the cylinder
	Exhaust bool           // the role is exhaust, not steam
	// Sign is the direction, +1 or −1, in which the valve moves to open the port. Lap is how far it must move from its
	// middle position before the port opens.
	Sign, Lap float64
}

// Ports returns the exhaust port of each end of the cylinder that does work, and then the steam ports, which are
// drawn over them.
func (g Gear) Ports() []Port {
	var exhaustPorts, steamPorts []Port
	for _, end := range g.Train.Ends() {
		steam, exhaust := g.SteamAndExhaust(end)
		exhaustPorts, steamPorts = append(exhaustPorts, exhaust), append(steamPorts, steam)
	}
	return append(exhaustPorts, steamPorts...)
}

// SteamAndExhaust returns the steam port and the exhaust port of one end.
func (g Gear) SteamAndExhaust(end kinematics.End) (steam, exhaust Port) {
	return Port{end, false, end.Sign(), g.SteamLap.At(end)}, Port{end, true, -end.Sign(), g.ExhaustLap.At(end)}
}

// PortsAt returns the steam port and the exhaust port of one end as a list.
func (g Gear) PortsAt(end kinematics.End) []Port {
	steam, exhaust := g.SteamAndExhaust(end)
	return []Port{steam, exhaust}
}

// FullyOpenBetween returns the angles between which a valve uncovers the whole port,
// and whether it ever does.
func (p Port) FullyOpenBetween(v valve.Slide) (from, to kinematics.Angle, ever bool) {
	if _, greatestShift := v.Extreme(p.Sign); v.PortWidth == 0 || p.Lap+v.PortWidth >= greatestShift*(1-1e-9) {
		return 0, 0, false
	}
	from, to = v.Beyond(p.Sign, p.Lap+v.PortWidth)
	return from, to, true
}

// LapArc returns the crank angles between which a polar diagram draws the port's lap. They are the angles at which
// the port opens and closes. If it never does, they lie on either side of the angle at which the valve comes
// nearest to the lap.
func (p Port) LapArc(v valve.Slide) (from, to kinematics.Angle) {
	// halfSpan is half the length of the arc, in degrees, for a port that never opens or never closes.
	const halfSpan = 30
	from, to = p.OpenBetween(v)
	if !p.OpensAndCloses(v) {
		return from - halfSpan, to + halfSpan
	}
	return from, to
}

// AnglesWhileOpen returns several angles at which the port is open, the ones nearest to its widest opening first.
func (p Port) AnglesWhileOpen(v valve.Slide) []kinematics.Angle {
	from, to := p.OpenBetween(v)
	if !p.OpensAndCloses(v) { // take angles around the valve's nearest approach to the lap
		from, to = from-35, to+35
	}
	var angles []kinematics.Angle
	for _, share := range []kinematics.Angle{0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1} {
		angles = append(angles, from+share*dial.AngleBetween(from, to))
	}
	return angles
}

// Classes returns the port's SVG classes, such as "steam head-end".
func (p Port) Classes() string { return p.Kind() + " " + p.End.String() + "-end" }

// Kind returns "steam" or "exhaust". The word is part of SVG classes and of the names of translated phrases.
func (p Port) Kind() string {
	if p.Exhaust {
		return "exhaust"
	}
	return "steam"
}

// Events returns the events at which the port opens and closes.
func (p Port) Events() [2]indicator.EventKind {
	if p.Exhaust {
		return [2]indicator.EventKind{indicator.Release, indicator.Compression}
	}
	return [2]indicator.EventKind{indicator.Admission, indicator.Cutoff}
}

// Opening returns how far a valve holds the port open at a crank angle.
func (p Port) Opening(v valve.Slide, θ kinematics.Angle) float64 {
	if p.Exhaust {
		return v.ExhaustOpening(p.End, θ)
	}
	return v.SteamOpening(p.End, θ)
}

// OpenBetween returns the angles between which a valve holds the port open.
func (p Port) OpenBetween(v valve.Slide) (from, to kinematics.Angle) { return v.Beyond(p.Sign, p.Lap) }

// LapPen returns the pen for the port's lap.
func (p Port) LapPen(s *figure.Builder) canvas.Pen {
	if p.Exhaust {
		return ink.Pen(s.Pens.Blue, ink.LightWidth, ink.Dashed)
	}
	return ink.Pen(s.Pens.Vermilion, ink.LightWidth, nil)
}

// Shade shades an area as an opening to steam or to exhaust.
func (p Port) Shade(s *figure.Builder, area []geom.Point) {
	shading := s.Pens.Steam
	if p.Exhaust {
		shading = s.Pens.Exhaust
	}
	s.Shade(shading, "opening "+p.Classes(), area)
}
