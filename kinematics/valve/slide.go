package valve

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Slide is a plain slide valve or a piston valve.
type Slide struct {
	Eccentric
	// Link, if it is not nil, holds the dimensions of the link motion (the reversing gear) that drives the valve.
	// Assemble works out its movement, and stores that in Gear.
	Link LinkMotion
	// Notch is the position of the link motion's reversing lever, from −1, full back gear, to 1, full forward gear.
	Notch float64
	// Gear, if it is not nil, moves the valve in place of the Eccentric. With an assembled link motion, the
	// Eccentric then only approximates the movement: it is Run.Equivalent, with the length of the gear's
	// eccentric rod.
	Gear Motion
	// SteamLap is how far each steam edge overlaps its port at mid-travel.
	SteamLap kinematics.Ends[float64]
	// ExhaustLap is how far each exhaust edge overlaps its port at mid-travel. It may be negative.
	ExhaustLap kinematics.Ends[float64]
	// PortWidth is the port's width along the valve's travel. Zero sets no limit to an opening.
	PortWidth float64
	// PortSpacing is the distance between the inner edges of the two ports.
	// Only drawings of the whole valve use it; see Layout.
	PortSpacing float64
	// Inside says that the valve admits steam at its inner edges, as many piston valves do. The eccentric is then
	// turned by 180°.
	Inside bool
}

// motion returns what moves the valve: its Gear, or else its plain eccentric.
func (v Slide) motion() Motion {
	if v.Gear != nil {
		return v.Gear
	}
	return eccentricMotion{v.Eccentric, v.Side()}
}

// Check returns an error if the valve's dimensions are impossible, or if a port would not open and close properly.
func (v Slide) Check() error {
	if v.Gear == nil && v.Link != nil {
		return check.Fault("valve."+v.Link.Name(), "the link motion is not yet assembled")
	}
	var eccentricError error
	if v.Gear == nil {
		eccentricError = check.All(v.check("valve"), check.Within("valve.advance", v.Advance.Degrees(), -90, 90,
			"lie between −90° and 90°: it counts from the right angle, "+
				"so an eccentric 120° ahead of the crank has an advance of 30°"))
	}
	err := check.All(eccentricError,
		check.Length("valve.port_width", v.PortWidth), check.Length("valve.port_spacing", v.PortSpacing))
	if err != nil {
		return err
	}
	for _, end := range kinematics.BothEnds() {
		steam, exhaust := v.SteamLap.At(end), v.ExhaustLap.At(end)
		err := check.First(
			v.checkLap("valve.steam_lap", end, end.Sign(), steam),
			v.checkLap("valve.exhaust_lap", end, -end.Sign(), exhaust),
		)
		if err != nil {
			return err
		}
		if steam+exhaust < 0 {
			return check.EndFault("valve.exhaust_lap", end, "the port would be open to steam and exhaust at once: "+
				"with this steam lap the exhaust lap must be at least "+check.MM(-steam))
		}
	}
	return nil
}

// checkLap refuses a lap with which the port never opens, never closes, or opens twice in a turn. sign is +1
// if a positive Shift opens this edge, and otherwise −1. A link motion need open and close the port only in
// full forward gear.
func (v Slide) checkLap(key string, end kinematics.End, sign, lap float64) error {
	r := v.Run()
	if r != nil && r.countCrossings(sign*lap) > 2 {
		return check.EndFault(key, end,
			"at notch "+check.Digits(v.Notch)+" the port opens twice in a turn: check the gear's dimensions")
	}
	if r != nil {
		v.Gear = r.fullForward
	}
	if v.passesThrough(sign * lap) {
		return nil
	}
	least, most := v.Reach()
	verb := "opens"
	if (sign*lap <= least) == (sign > 0) {
		verb = "closes"
	}
	if r != nil {
		return check.EndFault(key, end, fmt.Sprintf(
			"the port never %s: in full gear the valve moves only from %s to %s; check the lap, the gear and valve_offset",
			verb, check.MM(min(sign*least, sign*most)), check.MM(max(sign*least, sign*most))))
	}
	return check.EndFault(key, end, fmt.Sprintf(
		"the port never %s: a lap must be smaller than the eccentricity, %s, which is half of the travel",
		verb, mmAndInches((most-least)/2)))
}

// Side returns +1 for outside admission and −1 for inside admission: the
// valve's displacement towards the shaft is Side times Shift.
func (v Slide) Side() float64 {
	if v.Inside {
		return -1
	}
	return 1
}

// Shift returns the valve's exact displacement from mid-travel, positive in
// the direction that admits steam to the head end.
func (v Slide) Shift(angle kinematics.Angle) float64 {
	if v.Gear != nil {
		return v.Gear.Shift(angle)
	}
	// This is called very often, and a call through the interface Motion would allocate each time.
	return eccentricMotion{v.Eccentric, v.Side()}.Shift(angle)
}

// Reach returns the least and the greatest Shift.
func (v Slide) Reach() (least, most float64) { return v.motion().Reach() }

// Travel returns the distance between the valve's extreme positions.
func (v Slide) Travel() float64 {
	least, most := v.Reach()
	return most - least
}

// passesThrough reports whether Shift rises and falls through a value.
func (v Slide) passesThrough(shift float64) bool {
	least, most := v.Reach()
	return shift > least && shift < most
}

// Occurs reports whether an event, such as the cut-off, happens at all at one end of the cylinder. Near mid
// gear a link motion may leave a port shut for the whole turn.
func (v Slide) Occurs(end kinematics.End, kind indicator.EventKind) bool {
	if kind == indicator.Admission || kind == indicator.Cutoff {
		return v.passesThrough(end.Sign() * v.SteamLap.At(end))
	}
	return v.passesThrough(-end.Sign() * v.ExhaustLap.At(end))
}

// PortOpening returns the greatest steam opening of an end.
func (v Slide) PortOpening(end kinematics.End) float64 {
	least, most := v.Reach()
	return v.clampToPort(max(end.Sign()*least, end.Sign()*most) - v.SteamLap.At(end))
}

// DeadPoint returns the crank angle at which the eccentric holds its valve
// farthest from the shaft: the ray on which the centre of Andresen's
// displacement circle lies. e is the valve's own eccentric or its expansion
// valve's.
func (v Slide) DeadPoint(e Eccentric) kinematics.Angle {
	return (-90*kinematics.Angle(v.Side()) - e.Advance).Wrap(kinematics.Turn)
}

// SteamOpening returns how far the port of an end is open to steam.
func (v Slide) SteamOpening(end kinematics.End, angle kinematics.Angle) float64 {
	return v.clampToPort(end.Sign()*v.Shift(angle) - v.SteamLap.At(end))
}

// ExhaustOpening returns how far the port of an end is open to exhaust.
func (v Slide) ExhaustOpening(end kinematics.End, angle kinematics.Angle) float64 {
	return v.clampToPort(-end.Sign()*v.Shift(angle) - v.ExhaustLap.At(end))
}

// clampToPort limits an opening to the range from zero to the port's width.
func (v Slide) clampToPort(opening float64) float64 {
	if v.PortWidth > 0 {
		opening = min(opening, v.PortWidth)
	}
	return max(opening, 0)
}

// Lead returns the steam opening at an end's dead centre. It is negative if
// the port is still shut there.
func (v Slide) Lead(end kinematics.End) float64 {
	return end.Sign()*v.Shift(end.DeadCentre()) - v.SteamLap.At(end)
}

// Beyond returns the crank angles between which the valve is displaced by more than distance, in the
// direction of a positive Shift if sign is +1, and the other way if it is −1. The distance must lie within
// the valve's Reach.
func (v Slide) Beyond(sign, distance float64) (from, to kinematics.Angle) {
	rising, falling := v.motion().Crossings(sign * distance)
	if sign > 0 {
		return rising, falling
	}
	return falling, rising
}

// Timing returns the exact crank angles of admission, cut-off, release and compression at one end of the
// cylinder. If the port never opens to steam, or never to exhaust, those two events both lie where it comes
// nearest to opening.
func (v Slide) Timing(end kinematics.End) indicator.Timing {
	var t indicator.Timing
	t.Admission, t.Cutoff = v.Beyond(end.Sign(), v.SteamLap.At(end))
	t.Release, t.Compression = v.Beyond(-end.Sign(), v.ExhaustLap.At(end))
	return t
}

// Harmonic returns the valve with an infinitely long eccentric rod, as
// Zeuner's and Reuleaux's diagrams assume it: ξ = r sin(θ+δ). For a link
// motion that is its equivalent eccentric.
func (v Slide) Harmonic() Slide {
	v.RodLength, v.Gear, v.Link = 0, nil, nil
	return v
}

// HarmonicError returns the greatest difference in crank angle between an event of the Harmonic valve and the
// same event of the exact valve, at the given ends of the cylinder. It skips an event that either valve
// lacks.
func (v Slide) HarmonicError(ends ...kinematics.End) (worst kinematics.Angle) {
	h := v.Harmonic()
	for _, end := range ends {
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			if h.Occurs(end, kind) && v.Occurs(end, kind) {
				difference := (h.Timing(end).At(kind) - v.Timing(end).At(kind)).Signed()
				worst = max(worst, difference, -difference)
			}
		}
	}
	return worst
}

// Extreme returns the crank angle at which the valve is displaced farthest in one direction, and that
// distance. sign is +1 for the direction of a positive Shift, and −1 for the other.
func (v Slide) Extreme(sign float64) (at kinematics.Angle, distance float64) {
	// nearExtreme is the share of the travel at which the valve counts as near its extreme position. The valve
	// passes that point twice, and the extreme is taken to lie halfway between the two crank angles.
	const nearExtreme = 0.999
	least, most := v.Reach()
	if sign < 0 {
		least, most = -most, -least
	}
	from, to := v.Beyond(sign, least+nearExtreme*(most-least))
	return (from + (to-from).Wrap(kinematics.Turn)/2).Wrap(kinematics.Turn), most
}
