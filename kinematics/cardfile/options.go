package cardfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Options say how to read the card of one end. They are the keys of an engine
// file's [cylinder.card], which the manual explains. A zero value is a key that is
// not written, and is found from the file.
type Options struct {
	File, Sheet string
	Decimal     string // "." or ","
	Rows        string // the lines of the data, as "8-248" or "8-"
	// Own says that the file, the sheet or the pressure's column is named for
	// this end alone. If both ends come to one column, it is this end's.
	Own bool

	Against indicator.Abscissa
	X       indicator.Column
	XUnit   string // as "rad", "cm3" or "360/1024 deg"
	// Step is the angle from row to row of a file that has no abscissa.
	Step kinematics.Angle
	// Mark holds a pulse that rises once a turn, at MarkAngle. It makes the card
	// one against time.
	Mark      indicator.Column
	MarkAngle kinematics.Angle
	// Teeth says that Mark holds a toothed wheel's pulses, as "60-2". MarkAngle is
	// then the angle of the first tooth after the gap.
	Teeth string

	// Pressures are the columns, of which each holds whole cycles. AllPressures
	// takes every column that may be one.
	Pressures    []indicator.Column
	AllPressures bool
	PressureUnit string // as "bar abs", "gauge" or "25 bar/V"
	Spring       string // as "40 psi/in" or "12 mm/at"
	// Each cycle is shifted to have PegPressure about PegAngle. GasExchange fills
	// what is not recorded of four strokes. Both are absolute, in Pa.
	PegPressure float64
	PegAngle    kinematics.Angle
	GasExchange float64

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
		return errorInFile(err, "", kinematics.HeadEnd)
	}
	return nil
}

// These bound the step, in degrees.
const (
	finestStep   = 1e-6
	coarsestStep = 60
)

// settings are options in the form that the stages take.
type settings struct {
	form table.Form
	cycles.Keys
}

func (o Options) settings() (settings, error) {
	s := settings{form: table.Form{Sheet: o.Sheet, Decimal: o.Decimal, OneColumn: o.Step != 0}, Keys: cycles.Keys{
		Choice: table.Choice{
			Against: o.Against, X: o.X,
			Pressures: o.Pressures, AllPressures: o.AllPressures, Heights: o.Spring != "",
		},
		XUnit: o.XUnit, Step: o.Step, MarkAngle: o.MarkAngle, TravelFrom: o.TravelFrom,
		Cycle: o.Cycle, UseCycle: o.UseCycle, Kind: o.Kind, GasExchange: o.GasExchange,
		MaxGap: o.MaxGap, MaxGapShare: o.MaxGapShare, PegPressure: o.PegPressure, PegAngle: o.PegAngle,
	}}
	if o.Mark != (indicator.Column{}) {
		s.Against = cmp.Or(s.Against, indicator.ByTime)
	}
	if o.DeadCentre != nil {
		s.DeadCentre = cycles.DeadCentre{Angle: *o.DeadCentre, Given: true, Bare: o.DeadCentreBare}
	}
	err := cmp.Or(
		checkOneOf("Decimal", o.Decimal, ".", ","),
		checkOneOf("Against", o.Against, indicator.ByAngle, indicator.ByTravel, indicator.ByVolume, indicator.ByTime),
		checkOneOf("TravelFrom", o.TravelFrom, indicator.FromHead, indicator.FromOwnEnd, indicator.FromCrank),
		checkOneOf("Kind", s.Kind, cycles.Engine, cycles.Pump),
		s.readPressureUnit(o.PressureUnit),
		s.readSpring(o.Spring),
		s.readRows(o.Rows),
		s.readTeeth(o.Teeth),
	)
	switch {
	case err != nil:
	case o.Cycle != 0 && o.Cycle != 360 && o.Cycle != 720:
		err = refusal.OfOption("Cycle", "it must be 360, or 720 for a four-stroke engine")
	case o.Step != 0 && !(o.Step >= finestStep && o.Step <= coarsestStep):
		err = refusal.OfOption("Step",
			`it is the crank angle from one row to the next, at most %d°, as in "0.5 deg" or "360/1024 deg"`, coarsestStep)
	case !isCrankAngle(o.MarkAngle):
		err = refusal.OfOption("MarkAngle", "it is a crank angle, from -720° to 720°")
	case !isCrankAngle(o.PegAngle):
		err = refusal.OfOption("PegAngle", "its angle is a crank angle from the dead centre, from -720° to 720°")
	case (o.PegPressure != 0 || o.PegAngle != 0) && !isPressure(o.PegPressure):
		err = refusal.OfOption("PegPressure", "its pressure must lie above absolute zero: check the number, and gauge or abs")
	case o.GasExchange != 0 && !isPressure(o.GasExchange):
		err = refusal.OfOption("GasExchange", "it must lie above absolute zero: check the number, and gauge or abs")
	case o.UseCycle < 0:
		err = refusal.OfOption("UseCycle", "it is counted from 1")
	case s.Spring != 0 && s.Unit.Factor != 0:
		err = refusal.OfOption("Spring",
			"$PressureUnit is given too, but heights on the paper have no unit of pressure: keep one of the two")
	}
	return s, err
}

func checkOneOf[Word ~string](option refusal.Option, word Word, choices ...Word) error {
	if word == "" || slices.Contains(choices, word) {
		return nil
	}
	return refusal.OfOption(option, "it must be one of %q", choices)
}

func isCrankAngle(a kinematics.Angle) bool { return a >= -720 && a <= 720 }

func isPressure(pascals float64) bool { return pascals > 0 && check.Pressure("", pascals) == nil }

var lineRange = lazy.Regexp(`^\s*(\d{0,9})\s*(?:-|–|:|\.\.|to|bis)\s*(\d{0,9})\s*$`)

func (s *settings) readRows(text string) error {
	if text == "" {
		return nil
	}
	m := lineRange().FindStringSubmatch(text)
	if m != nil {
		first, last := grid.WholeNumber(m[1]), grid.WholeNumber(m[2])
		s.form.Rows = grid.Lines{First: first, Last: last}
		if (first > 0 || m[1] == "") && (last > first || (m[2] == "" && first > 0)) {
			return nil
		}
	}
	return refusal.OfOption("Rows",
		`it is the first and the last line of the data, counted from 1, as in "8-248", or "8-" for all from line 8`)
}

var wheelName = lazy.Regexp(`^\s*(\d{1,4})\s*[-–−]\s*(\d{1,2})\s*$`)

func (s *settings) readTeeth(text string) error {
	if text == "" {
		return nil
	}
	m := wheelName().FindStringSubmatch(text)
	if m != nil {
		s.Wheel = cycles.Wheel{Places: grid.WholeNumber(m[1]), Missing: grid.WholeNumber(m[2])}
	}
	if s.Wheel.Missing < 1 || s.Wheel.Places <= 2*s.Wheel.Missing+1 {
		return refusal.OfOption("Teeth", `it is the number of places on a wheel with one gap, `+
			`less the teeth that are missing in the gap, as in "60-2" or "36-1"`)
	}
	return nil
}

// readPressureUnit reads a unit, a reference, or both. A sensor's gain may replace
// the unit.
func (s *settings) readPressureUnit(text string) error {
	var known bool
	s.Unit, known = pressure.Lookup(text)
	if known || text == "" {
		return nil
	}
	s.Unit.Reference = pressure.LookupReference(text)
	if s.Unit.Reference != pressure.Unstated {
		return nil
	}
	var reference pressure.Reference // after a gain, as in "25 bar/V gauge"
	cut := strings.LastIndexAny(text, " ,")
	if cut > 0 {
		reference = pressure.LookupReference(text[cut+1:])
	}
	if reference != pressure.Unstated {
		text = strings.TrimRight(text[:cut], " ,")
	}
	signal := ""
	gain, unit, ok := pressurePer(text, func(name string) (known bool) {
		signal = strings.TrimSpace(name)
		s.SignalUnit, known = table.LookupSignal(name)
		return known
	})
	if !ok {
		return refusal.OfOption("PressureUnit",
			`it is not a known unit of pressure: write bar, kPa, MPa, at or psi, and then abs or gauge, as in "psi gauge", `+
				`or a sensor's gain, as in "25 bar/V" or "40 mV/bar"`)
	}
	s.Signal = true
	s.Unit.Symbol, s.Unit.Factor, s.Unit.Reference = signal, gain, cmp.Or(reference, unit.Reference)
	return nil
}

// readSpring reads a pressure per length, or a length per pressure.
func (s *settings) readSpring(text string) error {
	if text == "" {
		return nil
	}
	rate, _, ok := pressurePer(text, func(name string) (known bool) {
		s.SpringUnit, known = units.Lookup(name, units.Length)
		return known
	})
	if !ok || rate <= 0 {
		return refusal.OfOption("Spring",
			`it is a pressure per length or a length per pressure, as in "40 psi/in" or "12 mm/at"`)
	}
	s.Spring = rate / s.SpringUnit.Factor
	return nil
}

var perToSlash = strings.NewReplacer(" per ", "/", " pro ", "/", "(", "", ")", "")

// pressurePer reads a ratio of a pressure and another unit, either way up. It
// returns the pascals for one of the other unit, which isOther has last accepted.
func pressurePer(text string, isOther func(string) bool) (pascals float64, unit pressure.Unit, ok bool) {
	const longestUnit = 40 // bytes
	number, name, err := units.Split(text)
	if err != nil || number == 0 {
		return 0, unit, false
	}
	name = perToSlash.Replace(name)
	for i, r := range name {
		if r != '/' || i > longestUnit {
			continue
		}
		unit, ok = pressure.Lookup(name[:i])
		if ok && isOther(name[i+1:]) {
			return number * unit.Factor, unit, true
		}
		unit, ok = pressure.Lookup(name[i+1:])
		if ok && isOther(name[:i]) {
			return unit.Factor / number, unit, true
		}
	}
	return 0, unit, false
}
