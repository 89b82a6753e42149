package cycles

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Keys are what the user says of one end's card. A zero value says nothing.
type Keys struct {
	table.Choice
	XUnit      string
	Unit       pressure.Unit // it may be a reference alone
	Spring     Spring
	Cycle      kinematics.Angle
	DeadCentre DeadCentre
	MaxGap     Gap
	TravelFrom indicator.Origin
	Kind       Kind
	UseCycle   int

	Step        kinematics.Angle // from row to row
	MarkAngle   kinematics.Angle
	Wheel       Wheel
	Peg         Peg
	GasExchange float64 // absolute
	// SignalUnit is what Unit is a gain for, if Choice.Signal is set.
	SignalUnit table.SignalUnit
}

// Peg is the absolute pressure that each cycle has about a crank angle.
type Peg struct {
	Pressure float64 // 0 is no peg
	Angle    kinematics.Angle
}

func (k *Keys) isPegged() bool { return k.Peg != Peg{} }

// Kind says whether a loop delivers work or absorbs it.
type Kind string

// The kinds.
const (
	Engine Kind = "engine"
	Pump   Kind = "pump"
)

// Spring is the scale of a card that is traced in lengths.
type Spring struct {
	Rate   float64    // in Pa/m
	Length units.Unit // of heights whose header names none
}

// DeadCentre is the file's angle at the head-end dead centre.
type DeadCentre struct {
	Angle kinematics.Angle
	Given bool
	Bare  bool // written without a unit
}

// Gap is the widest gap that a straight line may bridge: an angle, or a share
// of the stroke.
type Gap struct {
	Angle kinematics.Angle
	Share float64
}
