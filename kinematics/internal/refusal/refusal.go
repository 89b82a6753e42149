// Package refusal defines the error with which package cardfile and its parts reject a file of measured
// pressures (a card). The error names the cause in plain words. The options that would fix it are kept as
// data, so that package cardfile can name them as a Go program does, and package enginefile as an engine file
// does.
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
	// Advice follows the reason, and says what to do about a gap in the measured data. It is kept apart, since a
	// later check may replace it with better advice.
	Advice Text
	Cause  error // the operating system's error behind this one, if any
}

// Error returns the message for a Go program.
func (e *Error) Error() string { return e.In(InGo) }

// In returns the message, in which wording writes the names of the options as Go or an engine file spells them.
func (e *Error) In(wording Wording) string { return e.Reason.In(wording) + e.Advice.In(wording) }

// From returns the *Error in err's chain. If there is none, it returns a new one with err's message, and with
// no line and no option.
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

// AtLine returns an Error about a line of the file, counted from 1. The format and the values give its
// reason, as in Textf.
func AtLine[Line int | int32](line Line, format string, values ...any) *Error {
	return &Error{Line: int(line), Reason: Textf(format, values...)}
}

// OfOption returns an Error that an option causes or would fix. The option may be empty. The format and the
// values give its reason, as in Textf.
func OfOption(option Option, format string, values ...any) *Error {
	return &Error{Option: option, Reason: Textf(format, values...)}
}

// And returns a copy of err as an *Error, with a semicolon and the formatted text appended to its Advice.
func And(err error, format string, values ...any) error {
	longer := *From(err)
	longer.Advice = Textf("%s; %s", longer.Advice, Textf(format, values...))
	return &longer
}

// MaxListed is the most columns or sheets that a message lists.
const MaxListed = 8

// List joins the first MaxListed items with commas, and adds "…" if there are more.
func List(items []string) string {
	if len(items) > MaxListed {
		return strings.Join(items[:MaxListed], ", ") + " …"
	}
	return strings.Join(items, ", ")
}
