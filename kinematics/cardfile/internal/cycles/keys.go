package cycles

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Keys are the user's options for reading the indicator card of one end of the cylinder, parsed and checked. They
// are named after the keys of an engine file, and cardfile.Options explains them. A zero value is an option that is
// not given.
type Keys struct {
	table.Choice
	// XUnit is the unit of the abscissa, as the user wrote it.
	XUnit string
	// Unit is the unit of the pressure. It may give only the reference, such as gauge.
	Unit pressure.Unit
	// Spring is the indicator's scale in Pa/m, for a file that gives the pressures as heights on paper.
	Spring float64
	// SpringUnit is the unit of those heights if their column's header names none.
	SpringUnit units.Unit
	// Cycle is 360°, or 720° for four strokes.
	Cycle kinematics.Angle
	// DeadCentre is the file's angle at the head-end dead centre.
	DeadCentre DeadCentre
	// MaxGap is the widest gap in the angles that a straight line may bridge.
	MaxGap kinematics.Angle
	// MaxGapShare is the widest gap in the travel that a straight line may bridge, as a share of the stroke.
	MaxGapShare float64
	// TravelFrom is the end from which the file counts its travel.
	TravelFrom indicator.Origin
	// Kind is Engine or Pump.
	Kind string
	// UseCycle is the one cycle to use, counted from 1.
	UseCycle int

	// Step is the crank angle from row to row.
	Step kinematics.Angle
	// MarkAngle is the crank angle at which a pulse from the crankshaft's sensor rises.
	MarkAngle kinematics.Angle
	// Wheel is the toothed wheel that gives the pulses.
	Wheel Wheel
	// PegPressure is a known absolute pressure onto which each cycle is shifted, or pegged.
	PegPressure float64
	// PegAngle is the crank angle at which the cycle has that pressure.
	PegAngle kinematics.Angle
	// GasExchange is the absolute pressure to assume for the exhaust and intake strokes, if the file lacks them.
	GasExchange float64
	// SignalUnit is the unit of the sensor's signal, such as the V in "25 bar/V", if Choice.Signal is set. Unit is
	// then the pressure for one such unit.
	SignalUnit table.SignalUnit
}

// isPegged reports whether each cycle is shifted to have a known pressure at one angle.
func (k *Keys) isPegged() bool { return k.PegPressure != 0 }

// These are the values of Keys.Kind.
const (
	// Engine is a machine that delivers work.
	Engine = "engine"
	// Pump is a machine that absorbs work.
	Pump = "pump"
)

// DeadCentre is the file's angle at the head-end dead centre.
type DeadCentre struct {
	// Angle is the angle that the user gave.
	Angle kinematics.Angle
	// Given says that the user gave an angle, which may be 0°.
	Given bool
	// Bare says that the angle was written without a unit.
	Bare bool
}
