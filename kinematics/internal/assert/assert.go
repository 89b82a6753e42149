// Package assert holds the checks and helpers that the tests of the kinematics packages share.
package assert

import (
	"errors"
	"flag"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
)

// T is the part of *testing.T that the *rapid.T of a property-based test has too.
type T interface {
	// Helper marks the caller as a test helper.
	Helper()
	// Errorf reports a failure and lets the test go on.
	Errorf(format string, args ...any)
}

// Seeded runs a package's tests with a fixed seed for the random inputs of property-based tests. The flag
// -rapid.seed overrides it.
func Seeded(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1889"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// Between draws a random number from least to most, inclusive, for a property-based test. name labels it in the log.
func Between(t *rapid.T, name string, least, most float64) float64 {
	return rapid.Float64Range(least, most).Draw(t, name)
}

// Near fails unless got is within the tolerance of want.
func Near(t T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g ± %g", what, got, want, tolerance)
	}
}

// Close fails the test unless got is within the relative tolerance share of want.
func Close(t T, what string, got, want, share float64) {
	t.Helper()
	Near(t, what, got, want, share*math.Abs(want))
}

// Direction fails the test unless two angles agree within tolerance degrees, apart from whole turns.
func Direction(t T, what string, got, want kinematics.Angle, tolerance float64) {
	t.Helper()
	Near(t, what, (want + (got - want).Signed()).Degrees(), want.Degrees(), tolerance)
}

// Refused fails the test unless err is an InputError whose Key is key and whose Reason contains reason.
func Refused(t T, err error, key, reason string) {
	t.Helper()
	var input *kinematics.InputError
	if !errors.As(err, &input) || input.Key != key || !strings.Contains(input.Reason, reason) {
		t.Errorf("error %v, want one for %s that says %q", err, key, reason)
	}
}
