// Package refusal is the error with which each stage of the card reader
// refuses a file.
package refusal

import (
	"fmt"
	"strings"
)

// Error says why a file is refused. It does not know the file's name.
type Error struct {
	Line   int    // from 1; 0 if no one line is at fault
	Key    string // the key that is wrong, or would settle it
	Reason string
	// Cure is what to do about a gap in the card. It is kept apart from the
	// reason, since a better one may be found.
	Cure  string
	Cause error // the system's, if any
}

// AtLine returns the refusal of a line.
func AtLine(line int, format string, values ...any) *Error {
	return &Error{Line: line, Reason: fmt.Sprintf(format, values...)}
}

// OfKey returns a refusal that a key causes or would settle. The key may be empty.
func OfKey(key, format string, values ...any) *Error {
	return &Error{Key: key, Reason: fmt.Sprintf(format, values...)}
}

// And returns a copy that ends with one more clause.
func (e *Error) And(format string, values ...any) *Error {
	longer := *e
	longer.Cure += "; " + fmt.Sprintf(format, values...)
	return &longer
}

// MostListed is the most columns or sheets that a message lists.
const MostListed = 8

// List joins the first few items with commas.
func List(items []string) string {
	if len(items) > MostListed {
		return strings.Join(items[:MostListed], ", ") + " …"
	}
	return strings.Join(items, ", ")
}
