package enginefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Error is a fault in an engine file, in a --set or in a card file.
type Error struct {
	File string // the engine file, or the card file for a fault inside it
	// Line is the line at fault, from 1, or 0 if no line of the file is.
	Line int
	// Key is the full key at fault, as --set writes it. It may be empty.
	Key string
	// Value is the value at fault, as the engine file has it. It may be empty.
	Value string
	// Set is the argument KEY=VALUE of --set that is at fault. It is empty if the fault is in a file.
	Set    string
	Reason string // what is wrong, and what to write

	inCard  bool   // the fault lies in a card file
	example string // lines to write, which follow the message
	// cause is what Unwrap returns.
	cause error
}

// Error returns the message. It is one line, unless it shows a whole file.
func (e *Error) Error() string {
	var parts []string
	switch {
	case e.Line > 0:
		parts = append(parts, e.File+":"+strconv.Itoa(e.Line))
	case e.File != "":
		parts = append(parts, e.File)
	}
	if e.Set != "" {
		parts = append(parts, "--set "+shorten(e.Set))
	}
	named, _, _ := strings.Cut(e.Set, "=")
	switch {
	case e.Key == "" || e.Key == named || e.inCard:
	case e.Value != "" && e.Set == "":
		parts = append(parts, shorten(e.Key)+" = "+shorten(e.Value))
	default:
		parts = append(parts, shorten(e.Key))
	}
	message := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.Join(append(parts, clip(e.Reason, longestReason)), ": "))
	if e.example != "" {
		message += "\n    " + e.example
	}
	return message
}

// Unwrap returns the error of the system or of package engine behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

// maxFaults is the most faults that are reported at once. It is more than anyone fixes at a time.
const maxFaults = 40

// joinErrors returns faults as one error, in the order of the file's lines. Those
// of a card file, and those that have no line, come last.
func (f *File) joinErrors(faults []*Error) error {
	order := func(e *Error) int {
		if e.Line == 0 || e.inCard {
			return math.MaxInt
		}
		return e.Line
	}
	slices.SortStableFunc(faults, func(a, b *Error) int { return cmp.Compare(order(a), order(b)) })
	more := len(faults) - maxFaults
	if more > 1 {
		faults = append(faults[:maxFaults], &Error{Reason: fmt.Sprintf("and %d more faults", more)})
	}
	errs := make([]error, len(faults))
	for i, e := range faults {
		e.File = cmp.Or(e.File, f.Name)
		errs[i] = e
	}
	return errors.Join(errs...)
}

// longestQuote is the most characters of the user's text that a message quotes. longestReason is the most
// characters of an Error's Reason that it shows.
const longestQuote, longestReason = 100, 900

// shorten cuts a piece of the user's text to the length that a message quotes.
func shorten(text string) string { return clip(text, longestQuote) }

// clip cuts a text after so many letters, and marks the cut with an ellipsis.
func clip(text string, most int) string {
	runes := []rune(text)
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

// joinWithOr lists choices as "a, b or c".
func joinWithOr(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
