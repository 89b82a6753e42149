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

// Fault returns the error for a key.
func Fault(key, reason string) error { return &kinematics.InputError{Key: key, Reason: reason} }

// Missing returns the error for a key that other dimensions call for.
func Missing(key, reason string) error {
	return &kinematics.InputError{Key: key, Fault: kinematics.Missing, Reason: reason}
}

// Redundant returns the error for a key that gives again what another gives.
func Redundant(key, reason string) error {
	return &kinematics.InputError{Key: key, Fault: kinematics.Redundant, Reason: reason}
}

// EndFault returns the error for one end's value of a key.
func EndFault(key string, end kinematics.End, reason string) error {
	return Fault(key+"."+end.String(), reason)
}

// First returns the first error that is not nil.
func First(errs ...error) error { return cmp.Or(errs...) }

// All links the errors that are not nil, and returns the first. They must not
// follow from one another: of those that do, take the First.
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

// Size refuses a value that is negative, not a number, or so far from any
// machine's that sums with it would lose their meaning. Zero passes: it
// stands for a dimension that is not given.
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

// Length is Size for a length, from a micrometre to a kilometre.
func Length(key string, v float64) error { return Size(key, v, 1e-6, 1000, "m") }

// Pressure is Size for an absolute pressure, up to 100,000 bar.
func Pressure(key string, v float64) error {
	if v < 0 {
		return Fault(key, "it is below absolute zero pressure: check the number, and gauge or abs")
	}
	return Size(key, v, 0, 1e10, "Pa")
}

// Within refuses a value outside a closed range, which want describes.
func Within(key string, v, least, most float64, want string) error {
	if v >= least && v <= most {
		return nil
	}
	return Fault(key, "it must "+want)
}

// Digits prints a number to four figures, with no exponent.
func Digits(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 3, 64), 64)
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// MM prints a length in millimetres, with at most four decimals.
func MM(metres float64) string { return Digits(math.Round(metres*1e7)/1e4) + " mm" }

// Percent prints a share.
func Percent(share float64) string { return fmt.Sprintf("%.1f %%", 100*share) }
