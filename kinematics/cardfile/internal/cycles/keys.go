package cycles

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Keys are the options of one end's card, parsed and checked. cardfile.Options
// explains them. A zero value is an option that is not given.
type Keys struct {
	table.Choice
	XUnit       string
	Unit        pressure.Unit // it may be a reference alone
	Spring      float64       // the scale of a card that is traced in lengths, in Pa/m
	SpringUnit  units.Unit    // of heights whose header names none
	Cycle       kinematics.Angle
	DeadCentre  DeadCentre
	MaxGap      kinematics.Angle
	MaxGapShare float64
	TravelFrom  indicator.Origin
	Kind        string
	UseCycle    int

	Step        kinematics.Angle // from row to row
	MarkAngle   kinematics.Angle
	Wheel       Wheel
	PegPressure float64 // absolute; 0 is no peg
	PegAngle    kinematics.Angle
	GasExchange float64 // absolute
	// SignalUnit is what Unit is a gain for, if Choice.Signal is set.
	SignalUnit table.SignalUnit
}

// isPegged reports whether each cycle is shifted to have a known pressure at one angle.
func (k *Keys) isPegged() bool { return k.PegPressure != 0 }

// The kinds say whether a loop delivers work or absorbs it.
const (
	Engine = "engine"
	Pump   = "pump"
)

// DeadCentre is the file's angle at the head-end dead centre.
type DeadCentre struct {
	Angle kinematics.Angle
	Given bool
	Bare  bool // written without a unit
}
