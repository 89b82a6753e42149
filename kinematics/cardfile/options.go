package cardfile

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Options say how to read the card of one end. They are the keys of an engine
// file's [cylinder.card], which the manual explains. A zero value is a key that is
// not written, and is found from the file.
type Options struct {
	File, Sheet string
	Decimal     string // "." or ","
	// Own says that the file, the sheet or the pressure's column is named for
	// this end alone. If both ends come to one column, it is this end's.
	Own bool

	Against indicator.Abscissa
	X       indicator.Column
	XUnit   string // as "rad", "cm3" or "360/1024 deg"

	// Pressures are the columns, of which each holds whole cycles. AllPressures
	// takes every column that may be one.
	Pressures    []indicator.Column
	AllPressures bool
	PressureUnit string // as "bar abs" or "gauge"
	Spring       string // as "40 psi/in" or "12 mm/at"

	Cycle    kinematics.Angle
	UseCycle int // from 1
	// DeadCentre is the file's angle at the head end's dead centre.
	// DeadCentreBare says that it was written without a unit, which is refused
	// where the file's angles are not degrees.
	DeadCentre     *kinematics.Angle
	DeadCentreBare bool
	TravelFrom     indicator.Origin
	Kind           string // "engine" or "pump"
	// The widest gap that a straight line may bridge is an angle, or a share of the stroke.
	MaxGap      kinematics.Angle
	MaxGapShare float64
}

// Check returns an *Error for the first option that is wrong whatever the file holds.
func (o Options) Check() error {
	if _, err := o.settings(); err != nil {
		return located(err, "", kinematics.HeadEnd)
	}
	return nil
}

// settings are options in the form that the stages take.
type settings struct {
	sheet, decimal string
	cycles.Keys
}

func (o Options) settings() (settings, *refusal.Error) {
	s := settings{sheet: o.Sheet, decimal: o.Decimal, Keys: cycles.Keys{
		Choice: table.Choice{Against: o.Against, X: o.X, Pressures: o.Pressures, AllPressures: o.AllPressures, Heights: o.Spring != ""},
		XUnit:  o.XUnit, Cycle: o.Cycle, UseCycle: o.UseCycle, TravelFrom: o.TravelFrom, Kind: cycles.Kind(o.Kind),
		MaxGap: cycles.Gap{Angle: o.MaxGap, Share: o.MaxGapShare},
	}}
	if o.DeadCentre != nil {
		s.DeadCentre = cycles.DeadCentre{Angle: *o.DeadCentre, Given: true, Bare: o.DeadCentreBare}
	}
	err := cmp.Or(
		oneOf("decimal", o.Decimal, ".", ","),
		oneOf("against", o.Against, indicator.ByAngle, indicator.ByTravel, indicator.ByVolume),
		oneOf("travel_from", o.TravelFrom, indicator.FromHead, indicator.FromOwnEnd, indicator.FromCrank),
		oneOf("kind", s.Kind, cycles.Engine, cycles.Pump),
		s.readPressureUnit(o.PressureUnit),
		s.readSpring(o.Spring),
	)
	switch {
	case err != nil:
	case o.Cycle != 0 && o.Cycle != kinematics.Turn && o.Cycle != 2*kinematics.Turn:
		err = refusal.OfKey("cycle", "it must be 360, or 720 for a four-stroke engine")
	case o.UseCycle < 0:
		err = refusal.OfKey("use_cycle", "it is counted from 1")
	case s.Spring.Rate != 0 && s.Unit.Factor != 0:
		err = refusal.OfKey("spring", "pressure_unit is given too, but heights on the paper have no unit of pressure: keep one of the two")
	}
	return s, err
}

func oneOf[Word ~string](key string, word Word, choices ...Word) *refusal.Error {
	if word == "" || slices.Contains(choices, word) {
		return nil
	}
	return refusal.OfKey(key, "it must be one of %q", choices)
}
