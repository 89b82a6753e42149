package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Cylinder describes one or several equal cylinders, each with its piston, connecting rod and crank.
type Cylinder struct {
	// Name is shown in figures and reports. It may be empty.
	Name string
	// Bore is the piston's diameter, and Stroke is its whole travel.
	Bore, Stroke float64
	// PistonRod and TailRod are the diameters of the rods through the crank end and through the head
	// end.
	PistonRod, TailRod float64
	// SingleActing says that only the head end works.
	SingleActing bool
	// Vertical says that the cylinder stands above the shaft.
	Vertical bool
	// Clearance is the volume left at each dead centre, as a share of that end's swept volume.
	Clearance kinematics.Ends[float64]
	// ReciprocatingMass is that of piston, piston rod and crosshead, without the connecting rod's share.
	ReciprocatingMass float64
	Friction          float64 // a force against the piston's motion
	// Cranks has one entry for each of the equal cylinders: the angle after the engine's 0° at which its cycle
	// starts. An empty list means one cylinder, at 0°.
	Cranks []kinematics.Angle
	// FiringOrder, if it is given, lists the cylinders' numbers, from 1, in the order in which they fire. They fire
	// at equal intervals, unless Cranks is given too. Cranks then holds the angles of the cranks on the shaft, and
	// the order decides in which turn each cylinder fires.
	FiringOrder []int
	// Positions holds each cylinder's place along the shaft. Banks holds the angle of each cylinder's axis round
	// the shaft, in the sense of rotation. Each list is empty, or has one entry for all, or has one for each
	// cylinder. Vertical describes a cylinder whose bank angle is 0°.
	Positions []float64
	Banks     []kinematics.Angle
	// RotatingMass is the mass that goes round at the crank pin, without the connecting rod's share. Only the
	// Balance uses it.
	RotatingMass float64
	// Rod is the connecting rod.
	Rod Rod

	// Steam describes the ideal indicator card (the pressure over a cycle) of a steam engine, and Pump that of a
	// pump or a compressor. At most one of Steam, Pump, Combustion, Gauge and Cards may be given.
	Steam *indicator.Steam
	Pump  *indicator.Pump
	// Combustion is the ideal card of a combustion engine. It makes the cylinder single-acting.
	Combustion *indicator.Combustion
	// Gauge holds constant pressures above the atmosphere. If both are zero,
	// the forces are those of the masses alone, and need no bore.
	Gauge *kinematics.Ends[float64]
	// Cards holds a ready-made card for each working end, usually a measured one. A card that was made for the
	// other end is mirrored.
	Cards kinematics.Ends[indicator.Card]
	// Readings say how the Cards were read, if they come from files.
	Readings []indicator.Reading

	// Valve is the slide valve or piston valve, or nil.
	Valve *valve.Slide
	// Demand, if it is given, is the cut-off and the lead for which the Valve is to be designed. It sets the
	// Valve's angle of advance and steam laps or, with a link motion, the position of the reversing lever.
	Demand *valve.Demand
	// Expansion is Meyer's expansion valve on the back of the Valve, or nil.
	Expansion *valve.Expansion

	// Omitted marks the data that the user left out, where a zero alone would not show it: a zero mass is valid
	// (DataMass), and a zero rod length means an infinitely long rod (DataCrank). The results that depend on
	// omitted data are absent.
	Omitted Data
}

// Crank returns the cylinder's slider-crank. Without a stroke and a rod's
// length, the rod is infinitely long.
func (c Cylinder) Crank() kinematics.Crank {
	if c.Rod.Length == 0 {
		return kinematics.Crank{}
	}
	return kinematics.Crank{Lambda: c.Radius() / c.Rod.Length}
}

// Radius returns the crank's radius.
func (c Cylinder) Radius() float64 { return c.Stroke / 2 }

// Ends returns the ends at which the cylinder works.
func (c Cylinder) Ends() []kinematics.End {
	if c.SingleActing {
		return []kinematics.End{kinematics.HeadEnd}
	}
	return kinematics.BothEnds()
}

// HasCrosshead reports whether the connecting rod starts at a crosshead, and not at the pin of a trunk piston. A
// single-acting cylinder without a piston rod has a trunk piston, unless it is a plunger pump for a liquid.
func (c Cylinder) HasCrosshead() bool {
	return !c.SingleActing || c.PistonRod > 0 || (c.Pump != nil && c.Pump.Exponent == 0)
}

// Space returns the geometry of one end of the cylinder, from which an indicator card finds the volume at each
// crank angle.
func (c Cylinder) Space(end kinematics.End) indicator.Space {
	return indicator.Space{Crank: c.Crank(), End: end, Clearance: c.Clearance.At(end)}
}

// Area returns the piston's area at one end, less the rod that passes there.
func (c Cylinder) Area(end kinematics.End) float64 {
	rod := c.TailRod
	if end == kinematics.CrankEnd {
		rod = c.PistonRod
	}
	return math.Pi / 4 * (c.Bore*c.Bore - rod*rod)
}

// SweptVolume returns the volume that the piston sweeps at one end.
func (c Cylinder) SweptVolume(end kinematics.End) float64 { return c.Area(end) * c.Stroke }

// Mass returns M, the whole reciprocating mass, with the rod's share.
func (c Cylinder) Mass() float64 { return c.ReciprocatingMass + c.Rod.Mass*c.Rod.effectiveShare() }

// Weight returns the part of the reciprocating mass's weight that acts along the stroke, towards the shaft. With
// several Banks it is that of the first cylinder.
func (c Cylinder) Weight() float64 {
	if !c.Vertical && len(c.Banks) == 0 { // the usual case, which needs no sine
		return 0
	}
	return c.Mass() * gravity * c.upDirection().Along
}

// upDirection returns the upward unit vector in the plane of the first cylinder's mechanism, along the stroke
// and across it. A horizontal engine is taken to turn so that its crank pin rises from 0° to 90°.
func (c Cylinder) upDirection() kinematics.Place {
	elevation := valueForCylinder(c.Banks, 0)
	if c.Vertical {
		elevation += 90
	}
	sin, cos := elevation.Sincos()
	return kinematics.Place{Along: sin, Across: cos}
}

// valueForCylinder returns the entry of a list for the cylinder with this index. A list of one entry holds for
// all cylinders, and an empty list gives 0.
func valueForCylinder[T ~float64](list []T, cylinder int) T {
	if len(list) == 0 {
		return 0
	}
	return list[min(cylinder, len(list)-1)]
}

// cylinderCount returns how many equal cylinders this describes.
func (c Cylinder) cylinderCount() int { return max(1, len(c.Cranks), len(c.FiringOrder)) }

// MassesAlone reports whether the cylinder is given a Gauge pressure of zero at both ends, so that only the
// forces of its moving masses act.
func (c Cylinder) MassesAlone() bool { return c.Gauge != nil && *c.Gauge == kinematics.Ends[float64]{} }
