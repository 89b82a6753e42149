// Package engine puts cylinders together into a machine: the forces in each
// crank train, the torque at the shaft, the flywheel, the balance and the
// connecting rod.
//
// Describe the machine as an [Engine], or read one with package enginefile, and
// call [Analyze]. [Analysis.Results] has the numbers of the report, and the
// functions of package diagram draw an [Analysis]. A dimension that is left at
// zero is not known, and the results that depend on it are absent: [Train.Knows]
// tells which.
//
// [Note], [Analysis.Phrases], [Analysis.Unit] and [Analysis.ValveLength] serve the
// figures, the command and its live page; other programs seldom need them.
package engine

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

const (
	// StandardAtmosphere is the pressure outside, in Pa, unless one is given.
	StandardAtmosphere = 101325.0
	// MaxCylinders is the most cylinders that an engine may have.
	MaxCylinders = 64

	// gravity is the standard acceleration of gravity, in m/s².
	gravity = 9.80665
	// steelDensity is the default density of a connecting rod, in kg/m³.
	steelDensity = 7850
	// steelModulus is its default modulus of elasticity, in Pa.
	steelModulus = 210e9
)

// Engine describes an engine, a pump or a compressor.
type Engine struct {
	// Name is shown in figures and reports. It may be empty.
	Name string
	// Speed is the shaft's speed ω in rad/s, which is taken as constant.
	Speed float64
	// Atmosphere is the absolute pressure outside. Zero means StandardAtmosphere.
	Atmosphere float64
	// Flywheel is the flywheel. Its zero value is none.
	Flywheel Flywheel
	// Cylinders has an entry for each kind of cylinder.
	Cylinders []Cylinder
	// Torque, if there is one, drives the shaft in place of Cylinders.
	Torque *Torque
	// Load is the torque that resists the shaft. If it is nil, the load is constant and equal to the mean driving
	// torque. If the engine has only a Load, the driving torque is constant and equal to the load's mean.
	Load *Torque
	// Counterweights asks for the weights that balance the engine. It may be nil.
	Counterweights *Counterweights
	// Units are those in which the engine was described. They change no
	// number, only the texts of the Results.
	Units units.System
	// Notes are the warnings, assumptions and other remarks that arose when the engine's file was read.
	Notes []Note
}

// Flywheel describes a flywheel. Either its SpeedFluctuation or its Inertia is given, and the analysis finds the
// other.
type Flywheel struct {
	// SpeedFluctuation is δ = (ω_max − ω_min)/ω_mean.
	SpeedFluctuation float64
	// Inertia is the moment of inertia, in kg·m².
	Inertia float64
	// RadiusOfGyration relates the inertia to the mass. Zero means that it is not known.
	RadiusOfGyration float64
}

// Mass returns the flywheel's mass, or zero without a radius of gyration.
func (f Flywheel) Mass() float64 {
	if f.RadiusOfGyration == 0 {
		return 0
	}
	return f.Inertia / (f.RadiusOfGyration * f.RadiusOfGyration)
}

// isGiven reports whether the engine's description has a flywheel.
func (f Flywheel) isGiven() bool { return f.SpeedFluctuation != 0 || f.Inertia != 0 }

// WithMass returns the flywheel with the inertia that a mass has at its radius
// of gyration.
func (f Flywheel) WithMass(mass float64) Flywheel {
	f.Inertia = mass * f.RadiusOfGyration * f.RadiusOfGyration
	return f
}

// clone returns a copy that later changes of e do not reach.
func (e Engine) clone() Engine {
	e.Cylinders, e.Notes = slices.Clone(e.Cylinders), slices.Clone(e.Notes)
	e.Torque, e.Load = e.Torque.clone(), e.Load.clone()
	e.Counterweights = copyOf(e.Counterweights)
	if e.Counterweights != nil {
		e.Counterweights.Planes = slices.Clone(e.Counterweights.Planes)
	}
	for i := range e.Cylinders {
		c := &e.Cylinders[i]
		c.Cranks, c.FiringOrder = slices.Clone(c.Cranks), slices.Clone(c.FiringOrder)
		c.Positions, c.Banks = slices.Clone(c.Positions), slices.Clone(c.Banks)
		c.Readings = slices.Clone(c.Readings)
		c.Combustion, c.Gauge = copyOf(c.Combustion), copyOf(c.Gauge)
		c.Steam, c.Pump = copyOf(c.Steam), copyOf(c.Pump)
		c.Valve, c.Demand, c.Expansion = copyOf(c.Valve), copyOf(c.Demand), copyOf(c.Expansion)
		for _, sizes := range []*Sizes{&c.Rod.Diameter, &c.Rod.Height, &c.Rod.Width, &c.Rod.Web, &c.Rod.Flange} {
			*sizes = slices.Clone(*sizes)
		}
	}
	return e
}

// copyOf returns a pointer to a shallow copy of *p, or nil if p is nil.
func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// withDefaults returns e with the default in place of each value that was left at zero. It changes the elements
// of e.Cylinders in place, so the caller should clone e first.
func (e Engine) withDefaults() Engine {
	e.Atmosphere = cmp.Or(e.Atmosphere, StandardAtmosphere)
	for i := range e.Cylinders {
		c := &e.Cylinders[i]
		c.SingleActing = c.SingleActing || c.Combustion != nil
		if len(c.Cranks) == 0 && len(c.FiringOrder) == 0 {
			c.Cranks = []kinematics.Angle{0}
		}
		c.Rod.Density = cmp.Or(c.Rod.Density, steelDensity)
		c.Rod.ElasticModulus = cmp.Or(c.Rod.ElasticModulus, steelModulus)
	}
	return e
}
