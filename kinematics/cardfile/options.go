package cardfile

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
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

// The values of Options.
type (
	Against    = indicator.Abscissa
	Origin     = indicator.Origin
	Column     = indicator.Column
	Reading    = indicator.Reading
	Kind       = cycles.Kind
	Spring     = cycles.Spring
	DeadCentre = cycles.DeadCentre
	Gap        = cycles.Gap
)

// Angle is the abscissa of a card against the crank angle.
const Angle = indicator.ByAngle

func (o *Options) keys() cycles.Keys {
	return cycles.Keys{
		Choice: table.Choice{Against: o.Against, X: o.X, Pressures: o.Pressures, AllPressures: o.AllPressures, Heights: o.Spring.Rate != 0},
		XUnit:  o.XUnit, Unit: o.Unit, Spring: o.Spring, Cycle: o.Cycle, DeadCentre: o.DeadCentre, MaxGap: o.MaxGap,
		TravelFrom: o.TravelFrom, Kind: o.Kind, UseCycle: o.UseCycle,
	}
}
