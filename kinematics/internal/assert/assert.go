// Package assert holds what the tests of the mechanics share.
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

// T is what a test and a property have in common.
type T interface {
	// Helper marks the caller as a test helper.
	Helper()
	// Errorf reports a failure and lets the test go on.
	Errorf(format string, args ...any)
}

// Seeded runs the tests with a fixed seed for their properties, which
// -rapid.seed overrides.
func Seeded(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1889"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// Between draws a number from a closed range.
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

// Close fails unless got is within a share of want.
func Close(t T, what string, got, want, share float64) {
	t.Helper()
	Near(t, what, got, want, share*math.Abs(want))
}

// Direction fails unless two angles are one direction, within so many degrees.
func Direction(t T, what string, got, want kinematics.Angle, tolerance float64) {
	t.Helper()
	Near(t, what, (want + (got - want).Signed()).Degrees(), want.Degrees(), tolerance)
}

// Refused fails unless the error is about the key, and gives the reason.
func Refused(t T, err error, key, reason string) {
	t.Helper()
	var input *kinematics.InputError
	if !errors.As(err, &input) || input.Key != key || !strings.Contains(input.Reason, reason) {
		t.Errorf("error %v, want one for %s that says %q", err, key, reason)
	}
}
