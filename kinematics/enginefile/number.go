package enginefile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// number returns the value as a number in SI, or in degrees for an angle. It reads a quantity, a pressure, a share, a
// ratio or a count, as the key declares. It records an error for an invalid value and returns zero. It also returns
// zero for a value that is left out and has no default.
func (v value) number() float64 {
	if v.node == nil && v.key.fallback == "" {
		return 0
	}
	text, ok := v.unambiguousText()
	if !ok {
		return 0
	}
	number, err := v.parse(text)
	word := strings.ToLower(strings.TrimLeft(text, "+-"))
	switch {
	case err != nil && (strings.HasPrefix(word, "nan") || word == "inf"):
		v.refuse("it is not a finite number: write a number, or leave the key out")
	case err != nil:
		v.refuse(err.Error())
	case number <= 0 && v.key.sign == positive && v.key.holds != aPressure:
		// Package engine would take zero for a value that is not given.
		advice := ""
		if v.key.otherwise != "" {
			advice = "; without the key it is " + v.key.otherwise
		}
		v.refuse("it must be more than zero" + advice)
	default:
		v.warnIfUnusual(text, number)
		return number
	}
	return 0
}

// angle reads an angle, in degrees.
func (v value) angle() kinematics.Angle { return kinematics.Angle(v.number()) }

// numberList reads one number or several.
func (v value) numberList() []float64 { return readItems(v, value.number) }

// readItems calls read for each entry of a list, or once for a single value, and returns the results.
func readItems[T any](v value, read func(value) T) []T {
	var all []T
	for _, item := range v.items() {
		all = append(all, read(item))
	}
	return all
}

// parse converts a text to a number in SI, or in degrees for an angle, as the value's key declares. It does not
// check for an ambiguous separator, as 1,250 has.
func (v value) parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	switch v.key.holds {
	case aPressure:
		return v.parsePressure(text)
	case aShare:
		share, err := units.ParseShare(text)
		if err == nil && share > 1 && strings.Trim(text, "+0123456789.,") == "" {
			err = fmt.Errorf("a bare number is a share of one, so this would be %.6g %%: "+
				"write a share with its per cent sign or as a fraction, as in %s", 100*share, v.key.exampleLine())
		}
		return share, err
	case aRatio, aCount:
		number, rest, err := units.Split(strings.Replace(text, ":", "/", 1))
		switch {
		case err != nil || rest != "":
			err = errors.New("it is a plain number, as in " + v.key.exampleLine())
		case v.key.holds == aCount && (number != math.Trunc(number) || number > math.MaxInt32):
			err = errors.New("it is a whole number, counted from 1")
		}
		return number, err
	default:
		number, _, err := units.Parse(text, v.key.dimension)
		bare, rest, splitErr := units.Split(text)
		if err != nil && splitErr == nil && rest == "" {
			err = v.missingUnitError(text, bare)
		}
		return number, err
	}
}

// missingUnitError returns the error for a number that is written without a unit. Its example has the first
// common unit with which the number lies in the key's usual range, or else the first common unit.
func (v value) missingUnitError(text string, number float64) error {
	common, usual := v.key.dimension.Common(), v.usualRange()
	best := max(0, slices.IndexFunc(common, func(symbol string) bool {
		unit, _ := units.Lookup(symbol, v.key.dimension)
		return usual.contains(number * unit.Factor)
	}))
	return fmt.Errorf(`the unit is missing (%s): add yours, as in %s = "%s %s"`,
		joinWithOr(common), v.key.name, shorten(text), common[best])
}

// atmosphereWords are the English and German words that a file may write for the atmospheric pressure.
var atmosphereWords = []string{
	"atmospheric", "atmosphere", "ambient", "atmospheric pressure",
	"atmosphäre", "atmosphärisch", "umgebung", "umgebungsdruck",
}

// parsePressure reads a text such as "7 bar gauge", and returns the absolute pressure in Pa. It refuses a
// text that does not say whether it is gauge, absolute or vacuum.
func (v value) parsePressure(text string) (float64, error) {
	if slices.Contains(atmosphereWords, strings.ToLower(text)) {
		return v.engine.Atmosphere, nil
	}
	number, unit, err := v.splitPressure(text)
	switch {
	case err != nil:
		return 0, err
	case unit.Reference == pressure.Unstated:
		return 0, fmt.Errorf(`it does not say whether it is gauge or absolute: write %s = "%s gauge" or "%[2]s abs"`,
			v.key.name, shorten(text))
	case unit.Reference == pressure.Vacuum && number < 0:
		return 0, errors.New("a vacuum counts downwards from the atmosphere: write it without the minus, or as gauge")
	}
	return unit.Absolute(number, v.engine.Atmosphere), nil
}

// splitPressure returns the number and the unit of a text such as "7 bar". A word such as gauge or abs may follow.
func (v value) splitPressure(text string) (float64, pressure.Unit, error) {
	number, name, err := units.Split(text)
	unit, known := pressure.Lookup(name)
	switch {
	case err != nil:
		err = fmt.Errorf(`%w; a pressure is written as "8 bar abs", "100 psig" or "atmospheric"`, err)
	case name == "":
		err = fmt.Errorf(`the unit is missing: add yours, as in %s = "%s bar abs" or "%[2]s psi gauge"`,
			v.key.name, shorten(text))
	case !known:
		err = fmt.Errorf("%q is not a known unit of pressure: write bar, kPa, MPa, at or psi, and then abs or gauge", name)
	}
	return number, unit, err
}
