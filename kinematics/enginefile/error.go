package enginefile

import (
	"strconv"
	"strings"
	"unicode"
)

// Error is a fault in an engine file, in a --set or in a card file.
type Error struct {
	File   string // the engine file, or the card file for a fault inside it
	Line   int    // from 1; 0 if no line of the file is at fault
	Key    string // in full, as --set writes it; it may be empty
	Value  string // as written in the engine file; it may be empty
	Set    string // the KEY=VALUE at fault, if it is not the file
	Reason string // what is wrong, and what to write

	inCard bool
	cause  error
}

// Error returns the message, on one line.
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
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.Join(append(parts, clip(e.Reason, 600)), ": "))
}

// Unwrap returns the error of the system or of the core behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

func shorten(text string) string { return clip(text, 100) }

func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

// oneOf lists choices as "a, b or c".
func oneOf(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
