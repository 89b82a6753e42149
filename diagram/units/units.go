// Package units is package kinematics/units under its first name.
//
// Deprecated: import kinematics/units, whose types these are.
package units

import "github.com/crankplot/crankplot/kinematics/units"

// Dimension is [units.Dimension].
type Dimension = units.Dimension

// System is [units.System].
type System = units.System

// Unit is [units.Unit].
type Unit = units.Unit

// The dimensions and the systems.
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

// Lookup is [units.Lookup].
func Lookup(name string, d Dimension) (Unit, bool) { return units.Lookup(name, d) }

// Split is [units.Split].
func Split(text string) (number float64, rest string, err error) { return units.Split(text) }

// Parse is [units.Parse].
func Parse(text string, d Dimension) (value float64, unit Unit, err error) {
	return units.Parse(text, d)
}

// ParseShare is [units.ParseShare].
func ParseShare(text string) (float64, error) { return units.ParseShare(text) }

// Systems is [units.Systems].
func Systems() []System { return units.Systems() }

// ParseSystem is [units.ParseSystem].
func ParseSystem(name string) (System, error) { return units.ParseSystem(name) }
