package cardfile

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Request asks for the cards of one cylinder.
type Request struct {
	Cylinder   engine.Cylinder
	Atmosphere float64
	// Ends is nil for an end that has no file, and mirrors the other.
	Ends kinematics.Ends[*Options]
}

// Options are the keys of [cylinder.card] for one end. A zero value is a key
// that is not written.
type Options struct {
	File, Sheet string
	// Own says that the end's own table names the file, the sheet or the
	// pressure column.
	Own          bool
	Against      Against
	X            Column
	XUnit        string
	Pressures    []Column
	AllPressures bool
	Unit         pressure.Unit // it may be a reference alone
	Spring       Spring
	Cycle        kinematics.Angle
	DeadCentre   DeadCentre
	MaxGap       Gap
	TravelFrom   Origin
	Kind         Kind
	UseCycle     int
	Decimal      string // "." or ","
}

// Against is what the pressure is recorded against.
type Against string

// The abscissas of a card.
const (
	Angle  Against = "angle"
	Travel Against = "travel"
	Volume Against = "volume"
)

// Origin is the end from which a card's travel counts.
type Origin string

// The origins.
const (
	FromHead   Origin = "head"
	FromOwnEnd Origin = "own end"
	FromCrank  Origin = "crank"
)

// Kind says whether a loop delivers work or absorbs it.
type Kind string

// The kinds.
const (
	Engine Kind = "engine"
	Pump   Kind = "pump"
)

// Column is a column by its name in the header, or by its number from 1.
type Column struct {
	Name   string `json:"name,omitempty"`
	Number int    `json:"number"`
}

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
