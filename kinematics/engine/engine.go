// Package engine puts cylinders together into a machine: the forces in each
// crank train, the torque at the shaft, the flywheel and the connecting rod.
//
// Describe the machine as an Engine and call Analyze. A dimension that is
// left at zero is not known, and the results that depend on it are absent:
// Train.Knows tells which. Package enginefile reads an Engine from a file.
package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

const (
	// StandardAtmosphere is the pressure outside, in Pa, unless one is given.
	StandardAtmosphere = 101325.0
	// MaxCylinders is the most cylinders that an engine may have.
	MaxCylinders = 64

	gravity      = 9.80665
	steelDensity = 7850  // kg/m³
	steelModulus = 210e9 // Pa
)

// Engine describes an engine, a pump or a compressor.
type Engine struct {
	Name       string
	Speed      float64 // ω in rad/s, taken as constant
	Atmosphere float64 // zero means StandardAtmosphere
	Flywheel   Flywheel
	Cylinders  []Cylinder
	// Units are those in which the engine was described. They change no
	// number, only the texts of the Results.
	Units units.System
	// Notes are what the reader of an engine file has to say of it.
	Notes []Note
}

// Flywheel is given by its SpeedFluctuation or by its Inertia.
type Flywheel struct {
	SpeedFluctuation float64 // δ = (ω_max − ω_min)/ω_mean
	Inertia          float64
	RadiusOfGyration float64
}

// Mass returns the flywheel's mass, or zero without a radius of gyration.
func (f Flywheel) Mass() float64 {
	if f.RadiusOfGyration == 0 {
		return 0
	}
	return f.Inertia / (f.RadiusOfGyration * f.RadiusOfGyration)
}

// WithMass returns the flywheel with the inertia that a mass has at its radius
// of gyration.
func (f Flywheel) WithMass(mass float64) Flywheel {
	f.Inertia = mass * f.RadiusOfGyration * f.RadiusOfGyration
	return f
}

// Cylinder describes one or several equal cylinders with their crank trains.
type Cylinder struct {
	Name               string
	Bore, Stroke       float64
	PistonRod, TailRod float64 // diameters
	SingleActing       bool
	Vertical           bool                     // above the shaft
	Clearance          kinematics.Ends[float64] // shares of each end's swept volume
	ReciprocatingMass  float64                  // without the connecting rod's share
	Friction           float64                  // a force against the piston's motion
	// Cranks has one entry for each such cylinder: its cycle starts that
	// many degrees after the engine's 0°. None means one, at 0°.
	Cranks []kinematics.Angle
	Rod    Rod

	// At most one of Steam, Pump and Cards gives the pressure. Cards needs
	// one card for each working end. A card that was made for the other end
	// is mirrored.
	Steam *indicator.Steam
	Pump  *indicator.Pump
	Cards kinematics.Ends[indicator.Card]
	// Readings say how the Cards were read, if they come from files.
	Readings []indicator.Reading

	Valve *valve.Slide
	// Demand, if there is one, sets the Valve's advance and steam laps.
	Demand    *valve.Demand
	Expansion *valve.Expansion

	// Omitted marks data that are not known although their zero has a meaning:
	// no mass for DataMass, and an infinitely long rod for DataCrank. What
	// depends on them is then absent.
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

// HasCrosshead reports whether the connecting rod starts at a crosshead. It
// starts at the pin of a trunk piston instead where a single-acting cylinder
// has no piston rod, unless that is a plunger's, which pumps a liquid.
func (c Cylinder) HasCrosshead() bool {
	return !c.SingleActing || c.PistonRod > 0 || (c.Pump != nil && c.Pump.Exponent == 0)
}

// Space returns one end of the cylinder, as a card needs to know it.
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
func (c Cylinder) Mass() float64 { return c.ReciprocatingMass + c.Rod.Mass*c.Rod.ReciprocatingShare }

// Weight returns the part of M's weight that acts along the stroke.
func (c Cylinder) Weight() float64 {
	if !c.Vertical {
		return 0
	}
	return c.Mass() * gravity
}

// clone returns a copy that later changes of e do not reach.
func (e Engine) clone() Engine {
	e.Cylinders, e.Notes = slices.Clone(e.Cylinders), slices.Clone(e.Notes)
	for i := range e.Cylinders {
		c := &e.Cylinders[i]
		c.Cranks, c.Readings = slices.Clone(c.Cranks), slices.Clone(c.Readings)
		c.Steam, c.Pump = copyOf(c.Steam), copyOf(c.Pump)
		c.Valve, c.Demand, c.Expansion = copyOf(c.Valve), copyOf(c.Demand), copyOf(c.Expansion)
		for _, sizes := range []*Sizes{&c.Rod.Diameter, &c.Rod.Height, &c.Rod.Width, &c.Rod.Web, &c.Rod.Flange} {
			*sizes = slices.Clone(*sizes)
		}
	}
	return e
}

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// withDefaults writes out every default, in the cylinders of e itself.
func (e Engine) withDefaults() Engine {
	e.Atmosphere = cmp.Or(e.Atmosphere, StandardAtmosphere)
	for i := range e.Cylinders {
		c := &e.Cylinders[i]
		if len(c.Cranks) == 0 {
			c.Cranks = []kinematics.Angle{0}
		}
		c.Rod.Density = cmp.Or(c.Rod.Density, steelDensity)
		c.Rod.ElasticModulus = cmp.Or(c.Rod.ElasticModulus, steelModulus)
	}
	return e
}
