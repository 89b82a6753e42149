package cardfile

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// Error is a fault in a card file, or in the keys that say how to read it.
type Error struct {
	File   string
	Line   int // from 1; 0 if no one line is at fault
	End    kinematics.End
	Key    string // the key of [cylinder.card] that is wrong, or would settle it
	Reason string

	cause error
}

func (e *Error) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
	}
	return e.File + ": " + e.Reason
}

// Unwrap returns the system's error behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

// ErrNotRegular refuses a card that might never end.
var ErrNotRegular = textfile.ErrNotRegular

// Cause returns the words of a system's error without the path.
func Cause(err error) string { return textfile.Cause(err) }
