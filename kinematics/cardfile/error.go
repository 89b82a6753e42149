package cardfile

import (
	"cmp"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Error is a fault in a card file, or in the options that say how to read it.
type Error struct {
	File string         // the card file's name; empty for a fault in the options alone
	Line int            // the line at fault, from 1, or 0 if no one line is
	End  kinematics.End // the end of the cylinder whose card was being read
	Key  string         // the option to correct or to add, by its name in an engine file
	// Reason says what is wrong. Its advice names the fields of [Options] or [TorqueOptions].
	Reason string

	// refused is the reason before it is put into words, so that ReasonIn can write the options in it differently.
	refused *refusal.Error
	// cause is the operating system's error behind this one, if any.
	cause error
	// hasPlainForm says that a second attempt with table.Form.Plain may succeed. That attempt takes the header's rows
	// as they stand, and leaves out the columns that end early or had to be calculated.
	hasPlainForm bool
}

// Error returns the place of the fault, and then the reason.
func (e *Error) Error() string {
	place := cmp.Or(e.File, e.Key)
	if e.Line > 0 {
		place += ":" + strconv.Itoa(e.Line)
	}
	return place + ": " + e.Reason
}

// ReasonIn returns the reason, with each option in it written by the function wording. Package enginefile uses it
// to name the options as an engine file does.
func (e *Error) ReasonIn(wording refusal.Wording) string { return e.refused.In(wording) }

// Unwrap returns the system's error behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

// errNoFile is the error for a request that names no file.
var errNoFile = refusal.OfOption("File", "no working end has one")

// errorInFile converts an error from reading a card to an *Error that names the file and the end of the cylinder.
func errorInFile(err error, file string, end kinematics.End) *Error {
	r := refusal.From(err)
	e := &Error{File: file, Line: r.Line, End: end, Key: r.Option.Key(), Reason: r.Error(), refused: r, cause: r.Cause}
	if r.Option != "" && r.Option != "File" {
		e.Reason += " (the option is " + string(r.Option) + ")"
	}
	return e
}
