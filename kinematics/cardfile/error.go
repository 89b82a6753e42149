package cardfile

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/crankplot/crankplot/kinematics"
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
var ErrNotRegular = errors.New("it is a folder, a pipe or a device, not an ordinary file")

// Cause returns the words of a system's error without the path.
func Cause(err error) string {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		return path.Err.Error()
	}
	return err.Error()
}

func lineFault(line int, format string, values ...any) *Error {
	return &Error{Line: line, Reason: fmt.Sprintf(format, values...)}
}

func keyFault(key, format string, values ...any) *Error {
	return &Error{Key: key, Reason: fmt.Sprintf(format, values...)}
}
