// Package refusal is the error with which each stage of the card reader
// refuses a file. The error names the cause in plain words. The options that would
// settle it are kept as data, so that package cardfile can word them for a Go
// program, and package enginefile for the author of an engine file.
package refusal

import (
	"errors"

	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// Error says why a file is refused. It does not know the file's name.
type Error struct {
	Line   int    // the line at fault, from 1, or 0 if no one line is
	Option Option // the option that is wrong or would settle it, if there is one
	Reason Text   // what is wrong, and what to do about it
	// Advice follows the reason, and says what to do about a gap in the card. It
	// is kept apart, since a later check may replace it with better advice.
	Advice Text
	Cause  error // the operating system's error behind this one, if any
}

// Error returns the message for a Go program.
func (e *Error) Error() string { return e.In(InGo) }

// In returns the message with its options in the given wording.
func (e *Error) In(wording Wording) string { return e.Reason.In(wording) + e.Advice.In(wording) }

// From returns an error as a refusal. One from elsewhere has no line and no option.
func From(err error) *Error {
	if refused, ok := errors.AsType[*Error](err); ok {
		return refused
	}
	reason := err.Error()
	if input, ok := errors.AsType[*kinematics.InputError](err); ok {
		reason = input.Reason
	}
	return OfOption("", "%s", reason)
}

// AtLine returns the refusal of a line. The reason is given as for Textf.
func AtLine[Line int | int32](line Line, format string, values ...any) *Error {
	return &Error{Line: int(line), Reason: Textf(format, values...)}
}

// OfOption returns a refusal that an option causes or would settle. The option may be
// empty. The reason is given as for Textf.
func OfOption(option Option, format string, values ...any) *Error {
	return &Error{Option: option, Reason: Textf(format, values...)}
}

// And returns a copy of a refusal that ends with one more clause.
func And(err error, format string, values ...any) error {
	longer := *From(err)
	longer.Advice = Textf("%s; %s", longer.Advice, Textf(format, values...))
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
