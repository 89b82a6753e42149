// Package units is the former import path of package kinematics/units.
//
// Deprecated: import kinematics/units, whose types these are.
package units

import "github.com/crankplot/crankplot/kinematics/units"

// Dimension is a kind of quantity, such as a length. It is [units.Dimension].
type Dimension = units.Dimension

// System is a family of units in which results are shown. It is [units.System].
type System = units.System

// Unit is a unit of measure, with its symbol and its size in SI. It is [units.Unit].
type Unit = units.Unit

// These are the values of Dimension and, from SI on, those of System. Inertia is a moment of inertia, LineLoad is a
// force per length, and Technical is the old metric system of kgf, at and PS.
const (
	Length       = units.Length
	Volume       = units.Volume
	Mass         = units.Mass
	Force        = units.Force
	Pressure     = units.Pressure
	Stress       = units.Stress
	RotarySpeed  = units.RotarySpeed
	Angle        = units.Angle
	Density      = units.Density
	Inertia      = units.Inertia
	Work         = units.Work
	Torque       = units.Torque
	Power        = units.Power
	Velocity     = units.Velocity
	Acceleration = units.Acceleration
	LineLoad     = units.LineLoad
	SI           = units.SI
	Technical    = units.Technical
	Imperial     = units.Imperial
)

// Lookup finds a unit of the dimension by any of its spellings. It is [units.Lookup].
func Lookup(name string, d Dimension) (Unit, bool) { return units.Lookup(name, d) }

// Split returns the number at the start of a text, and the rest of the text. It is [units.Split].
func Split(text string) (number float64, rest string, err error) { return units.Split(text) }

// Parse reads a quantity such as "400 mm", and returns its value in SI and its written unit. It is [units.Parse].
func Parse(text string, d Dimension) (value float64, unit Unit, err error) {
	return units.Parse(text, d)
}

// ParseShare reads a fraction of a whole, such as "30 %" or "1/3". It is [units.ParseShare].
func ParseShare(text string) (float64, error) { return units.ParseShare(text) }

// Systems returns every system of units. It is [units.Systems].
func Systems() []System { return units.Systems() }

// ParseSystem finds a system of units by its name. It is [units.ParseSystem].
func ParseSystem(name string) (System, error) { return units.ParseSystem(name) }
