// Package refusal is the error with which each stage of the card reader
// refuses a file.
package refusal

import (
	"errors"
	"fmt"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// Error says why a file is refused. It does not know the file's name.
type Error struct {
	Line   int    // from 1; 0 if no one line is at fault
	Key    string // the key that is wrong, or would settle it
	Reason string
	// Advice follows the reason, and says what to do about a gap in the card. It
	// is kept apart, since a later check may replace it with better advice.
	Advice string
	Cause  error // the system's, if any
}

func (e *Error) Error() string { return e.Reason + e.Advice }

// From returns an error as a refusal. One from elsewhere has no line and no key.
func From(err error) *Error {
	if refused, ok := errors.AsType[*Error](err); ok {
		return refused
	}
	if input, ok := errors.AsType[*kinematics.InputError](err); ok {
		return &Error{Reason: input.Reason}
	}
	return &Error{Reason: err.Error()}
}

// AtLine returns the refusal of a line.
func AtLine[Line int | int32](line Line, format string, values ...any) *Error {
	return &Error{Line: int(line), Reason: fmt.Sprintf(format, values...)}
}

// OfKey returns a refusal that a key causes or would settle. The key may be empty.
func OfKey(key, format string, values ...any) *Error {
	return &Error{Key: key, Reason: fmt.Sprintf(format, values...)}
}

// And returns a copy of a refusal that ends with one more clause.
func And(err error, format string, values ...any) error {
	longer := *From(err)
	longer.Advice += "; " + fmt.Sprintf(format, values...)
	return &longer
}

// MaxListed is the most columns or sheets that a message lists.
const MaxListed = 8

// List joins the first few items with commas.
func List(items []string) string {
	if len(items) > MaxListed {
		return strings.Join(items[:MaxListed], ", ") + " …"
	}
	return strings.Join(items, ", ")
}
