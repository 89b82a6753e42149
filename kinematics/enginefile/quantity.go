package enginefile

import (
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// check refuses the value for an error, and reports whether there was none.
func (v value) check(err error) bool {
	if err != nil {
		reason := err.Error()
		if word := strings.ToLower(strings.TrimLeft(v.text(), "+-")); strings.HasPrefix(word, "nan") || word == "inf" {
			reason = "it is not a finite number: write a number, or leave the key out"
		}
		v.refuse(reason)
	}
	return err == nil
}

func (v value) quantity(d units.Dimension) float64 {
	if v.node == nil {
		return 0
	}
	number, _, err := units.Parse(v.text(), d)
	v.check(err)
	return number
}

func (v value) length() float64 { return v.quantity(units.Length) }

func (v value) angle() kinematics.Angle { return kinematics.Angle(v.quantity(units.Angle)) }

// aboveZero refuses a written number that is not positive. The core would take
// zero for a value that is not given.
func (v value) aboveZero(number float64) float64 {
	if v.node != nil && number <= 0 {
		v.refuse("it must be more than zero")
	}
	return number
}

func (v value) positive(d units.Dimension) float64 { return v.aboveZero(v.quantity(d)) }

func (v value) share() float64 {
	if v.node == nil {
		return 0
	}
	text := strings.TrimSpace(v.text())
	share, err := units.ParseShare(text)
	if v.check(err) && share > 1 && strings.Trim(text, "+0123456789.,") == "" {
		v.refuse(fmt.Sprintf(`a bare number is a share of one, so this would be %.6g %%: for per cent write "%s %%"`, 100*share, text))
	}
	return share
}

func (v value) positiveShare() float64 { return v.aboveZero(v.share()) }

// number reads a positive number without a unit, which may be written as a ratio.
func (v value) number(example string) float64 {
	if v.node == nil {
		return 0
	}
	number, rest, err := units.Split(strings.Replace(v.text(), ":", "/", 1))
	if v.check(err) && rest != "" {
		v.refuse("it is a plain number, as in " + example)
	}
	return v.aboveZero(number)
}

// count reads a whole number from 1.
func (v value) count() int {
	number := v.number("2")
	if number != math.Trunc(number) || number > math.MaxInt32 {
		v.refuse("it is a whole number, counted from 1")
		return 0
	}
	return int(number)
}

// pressure reads a number and a unit of pressure, with or without a reference.
func (v value) pressure() (float64, pressure.Unit) {
	number, name, err := units.Split(v.text())
	unit, ok := pressure.Lookup(name)
	switch {
	case err != nil:
		v.check(fmt.Errorf(`%w; a pressure is written as "8 bar abs" or "100 psig"`, err))
	case name == "":
		v.refuse(fmt.Sprintf(`the unit is missing: write it as in "%s bar abs" or "%[1]s psi gauge"`, shorten(v.text())))
	case !ok:
		v.refuse(fmt.Sprintf("%q is not a known unit of pressure: write bar, kPa, MPa, at or psi, and then abs or gauge", name))
	}
	return number, unit
}

// absolute reads a pressure that says its reference.
func (v value) absolute() float64 {
	if v.node == nil {
		return 0
	}
	number, unit := v.pressure()
	if unit.Reference == pressure.Unstated {
		v.refuse(fmt.Sprintf(`it does not say whether it is gauge or absolute: write "%s gauge" or "%[1]s abs"`, shorten(v.text())))
	}
	if unit.Reference == pressure.Vacuum && number < 0 {
		v.refuse("a vacuum counts downwards from the atmosphere: write it without the minus, or as gauge")
	}
	return unit.Absolute(number, v.atmosphere)
}
