package cardfile

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// Error is a fault in a card file, or in the keys that say how to read it.
type Error struct {
	File   string // empty for a fault in the options alone
	Line   int    // from 1; 0 if no one line is at fault
	End    kinematics.End
	Key    string // the key of [cylinder.card] that is wrong, or would settle it
	Reason string

	cause      error
	hasPlainer bool // the file can also be read in a plainer way
}

func (e *Error) Error() string {
	if e.File == "" {
		return e.Key + ": " + e.Reason
	}
	if e.Line > 0 {
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
	}
	return e.File + ": " + e.Reason
}

// Unwrap returns the system's error behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

func located(err *refusal.Error, file string, end kinematics.End) *Error {
	return &Error{File: file, Line: err.Line, End: end, Key: err.Key, Reason: err.Reason + err.Cure, cause: err.Cause}
}
