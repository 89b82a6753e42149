// Package check makes the errors for dimensions that no machine can have.
package check

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
)

// Fault returns an InputError which says that a dimension has an impossible value. key is the dimension's
// name in an engine file, such as "valve.steam_lap", as it is throughout this package.
func Fault(key, reason string) error { return &kinematics.InputError{Key: key, Reason: reason} }

// Missing returns an InputError for a dimension that is not given, although other dimensions need it.
func Missing(key, reason string) error {
	return &kinematics.InputError{Key: key, Fault: kinematics.Missing, Reason: reason}
}

// Redundant returns an InputError for a dimension that gives the same quantity as another.
func Redundant(key, reason string) error {
	return &kinematics.InputError{Key: key, Fault: kinematics.Redundant, Reason: reason}
}

// EndFault is like Fault, for the value at one end of the cylinder. It appends ".head" or ".crank" to the key.
func EndFault(key string, end kinematics.End, reason string) error {
	return Fault(key+"."+end.String(), reason)
}

// First returns the first error that is not nil.
func First(errs ...error) error { return cmp.Or(errs...) }

// All chains the InputErrors among errs through their Next fields, so that all are reported, and returns the
// first, or nil. An error of another type is returned alone. Where one mistake would cause several of the
// errors, pass those through First, so that it is reported only once.
func All(errs ...error) error {
	var first *kinematics.InputError
	last := &first
	for _, err := range errs {
		if err != nil && !errors.As(err, last) {
			return err
		}
		for *last != nil {
			last = &(*last).Next
		}
	}
	if first == nil {
		return nil
	}
	return first
}

// Size returns an error if v is negative, is not finite, or lies outside least to most, the range that any
// machine keeps to. unit names the unit of these limits in the message. Zero passes, since it stands for a
// dimension that is not given.
func Size(key string, v, least, most float64, unit string) error {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return Fault(key, "it is not a finite number")
	case v < 0:
		return Fault(key, "it must not be negative")
	case v > most || (v != 0 && v < least):
		from, to := strconv.FormatFloat(least, 'f', -1, 64), strconv.FormatFloat(most, 'f', -1, 64)
		return Fault(key, fmt.Sprintf(
			"no machine has such a value: it must lie between %s and %s %s; check the number and its unit",
			from, to, unit))
	}
	return nil
}

// Length checks a length in metres as Size does. It allows a micrometre to a kilometre.
func Length(key string, v float64) error { return Size(key, v, 1e-6, 1000, "m") }

// Pressure checks an absolute pressure in pascals as Size does. It allows up to 100,000 bar.
func Pressure(key string, v float64) error {
	if v < 0 {
		return Fault(key, "it is below absolute zero pressure: check the number, and gauge or abs")
	}
	return Size(key, v, 0, 1e10, "Pa")
}

// Within returns an error unless v lies from least to most, inclusive. The error's reason is "it must "
// followed by want.
func Within(key string, v, least, most float64, want string) error {
	if v >= least && v <= most {
		return nil
	}
	return Fault(key, "it must "+want)
}

// Digits returns a number as text, to four significant figures and with no exponent.
func Digits(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 3, 64), 64)
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// MM returns a length as text in millimetres, such as "12.5 mm", to four figures and at most four decimals.
func MM(metres float64) string { return Digits(math.Round(metres*1e7)/1e4) + " mm" }

// Percent returns a share of one as text in per cent: 0.3 gives "30.0 %".
func Percent(share float64) string { return fmt.Sprintf("%.1f %%", 100*share) }
