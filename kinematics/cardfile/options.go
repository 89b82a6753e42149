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

// Options say how to read the indicator card (the measured pressure) of one end of a cylinder. They are the keys
// of an engine file's [cylinder.card], which the manual explains. A field that is left at zero is found from the
// file.
type Options struct {
	// File is the name of the card's file. Sheet is the name or the number of a workbook's sheet.
	File, Sheet string
	// Decimal is the decimal separator, "." or ",", for numbers such as 1,200.
	Decimal string
	Rows    string // the lines of the data, as "8-248" or "8-"
	// Own says that the file, the sheet or the column of pressure is named for this end alone. If both
	// ends would read the same column, it then belongs to this end.
	Own bool

	// Against is what the pressure is recorded against.
	Against indicator.Abscissa
	// X is the column of the angle, travel, volume or time.
	X indicator.Column
	// XUnit is that column's unit or step, such as "rad", "cm3" or "360/1024 deg".
	XUnit string
	// Step is the angle from row to row of a file that has no abscissa.
	Step kinematics.Angle
	// Mark is the column with a pulse that rises once a turn. If it is set, the card is recorded against time, and
	// the pulses give the crank angles. MarkAngle is the crank angle at which the pulse rises.
	Mark      indicator.Column
	MarkAngle kinematics.Angle
	// Teeth says that Mark holds the pulses of a toothed wheel, and describes the wheel: "60-2" has 60 places, with
	// 2 teeth missing. MarkAngle is then the angle of the first tooth after the gap.
	Teeth string

	// Pressures are the columns of pressure, each of which holds whole cycles. AllPressures asks instead for every
	// column that may be a pressure.
	Pressures    []indicator.Column
	AllPressures bool
	// PressureUnit is a unit, a reference or a sensor's gain, such as "bar abs", "gauge" or "25 bar/V".
	PressureUnit string
	// Spring is the scale of a card that was traced as heights on paper, such as "40 psi/in" or "12
	// mm/at".
	Spring string
	// PegPressure is a known absolute pressure, in Pa. Each cycle is shifted to have it at PegAngle.
	PegPressure float64
	// PegAngle is the crank angle of that pressure.
	PegAngle kinematics.Angle
	// GasExchange is the absolute pressure, in Pa, that is assumed for the exhaust and intake strokes of a
	// four-stroke cycle, where the file does not record them.
	GasExchange float64

	// Cycle is the crank angle of one working cycle: 360°, or 720° for four strokes.
	Cycle kinematics.Angle
	// UseCycle picks one cycle, counted from 1, in place of the mean of all.
	UseCycle int
	// DeadCentre is the file's angle at the head end's dead centre.
	// DeadCentreBare says that it was written without a unit, which is refused
	// where the file's angles are not degrees.
	DeadCentre     *kinematics.Angle
	DeadCentreBare bool
	// TravelFrom is the end of the cylinder from which the file counts its travel or volume.
	TravelFrom indicator.Origin
	// Kind sets the direction in which the closed curve of pressure against travel is run through: an "engine"
	// delivers work, and a "pump" absorbs it.
	Kind string
	// MaxGap is the widest gap in the angles that a straight line may bridge.
	MaxGap kinematics.Angle
	// MaxGapShare is the same for a gap in the travel, as a share of the stroke.
	MaxGapShare float64
}

// Check returns an *Error for the first option that is wrong whatever the file holds.
func (o Options) Check() error {
	if _, err := o.parse(); err != nil {
		return errorInFile(err, "", kinematics.HeadEnd)
	}
	return nil
}

// These bound Options.Step, the crank angle from row to row, in degrees.
const (
	// finestStep is the least Step.
	finestStep = 1e-6
	// coarsestStep is the greatest Step.
	coarsestStep = 60
)

// parsedOptions are the options in the form that the stages of the reader take.
type parsedOptions struct {
	// form says which sheet, rows and decimal separator to read.
	form table.Form
	cycles.Keys
}

// parse checks the options, and converts those that are texts, such as Rows and Spring, to numbers and units.
func (o Options) parse() (parsedOptions, error) {
	s := parsedOptions{form: table.Form{Sheet: o.Sheet, Decimal: o.Decimal, OneColumn: o.Step != 0}, Keys: cycles.Keys{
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

// checkOneOf refuses an option whose word is neither empty nor one of the choices.
func checkOneOf[Word ~string](option refusal.Option, word Word, choices ...Word) error {
	if word == "" || slices.Contains(choices, word) {
		return nil
	}
	return refusal.OfOption(option, "it must be one of %q", choices)
}

// isCrankAngle reports whether an angle lies within two turns of zero.
func isCrankAngle(a kinematics.Angle) bool { return a >= -720 && a <= 720 }

// isPressure reports whether an absolute pressure is above zero, and not too high for any real machine.
func isPressure(pascals float64) bool { return pascals > 0 && check.Pressure("", pascals) == nil }

// lineRange matches a range of lines, and captures the first and the last. Either may be empty.
var lineRange = lazy.Regexp(`^\s*(\d{0,9})\s*(?:-|–|:|\.\.|to|bis)\s*(\d{0,9})\s*$`)

// readRows reads a range of lines such as "8-248".
func (s *parsedOptions) readRows(text string) error {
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

// wheelName matches the name of a toothed wheel, such as "60-2". It captures the number of places for teeth, and
// the number of teeth that are missing.
var wheelName = lazy.Regexp(`^\s*(\d{1,4})\s*[-–−]\s*(\d{1,2})\s*$`)

// readTeeth reads the name of a toothed wheel, such as "60-2".
func (s *parsedOptions) readTeeth(text string) error {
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

// readPressureUnit parses Options.PressureUnit into s. The text is a unit, a reference such as "gauge" or "abs",
// or both. A sensor's gain, such as "25 bar/V", may replace the unit.
func (s *parsedOptions) readPressureUnit(text string) error {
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
	gain, unit, ok := parsePressureRatio(text, func(name string) (known bool) {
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

// readSpring parses Options.Spring, the scale of a paper card, into s. The text is a pressure per length, or a
// length per pressure.
func (s *parsedOptions) readSpring(text string) error {
	if text == "" {
		return nil
	}
	rate, _, ok := parsePressureRatio(text, func(name string) (known bool) {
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

// perToSlash writes "per" and the German "pro" as a slash, and drops brackets.
var perToSlash = strings.NewReplacer(" per ", "/", " pro ", "/", "(", "", ")", "")

// parsePressureRatio reads a ratio of a pressure and another unit, such as "25 bar/V" or "40 mV/bar".
// isOther reports whether a name is the other unit. The result is the pascals for one of that unit.
func parsePressureRatio(text string, isOther func(string) bool) (pascals float64, unit pressure.Unit, ok bool) {
	// longestUnit is the most bytes that the unit before the slash may have.
	const longestUnit = 40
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
