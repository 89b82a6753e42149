package cardfile

import (
	"cmp"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
)

// Error is a fault in a card file, or in the keys that say how to read it.
type Error struct {
	File string // empty for a fault in the options alone
	Line int    // from 1; 0 if no one line is at fault
	End  kinematics.End
	Key  string // the option that is wrong, or would settle it, as its key in an engine file
	// Reason is worded for the author of an engine file. The Error method words
	// it for a program that sets Options.
	Reason string

	cause        error
	hasPlainForm bool // the file can also be read in the plain form of table.Form
}

func (e *Error) Error() string {
	place := cmp.Or(e.File, e.Key)
	if e.Line > 0 {
		place += ":" + strconv.Itoa(e.Line)
	}
	text := place + ": " + cardTableMention().ReplaceAllString(e.Reason, "")
	if field, ok := fieldOfKey[e.Key]; ok {
		text += " (the option is " + field + ")"
	}
	return text
}

var cardTableMention = lazy.Regexp(` [Ii]n \[cylinder\.card]`)

// fieldOfKey names the fields of Options and TorqueOptions that are not spelt as their keys are.
var fieldOfKey = map[string]string{
	"x_column": "X", "x_unit": "XUnit", "mark_column": "Mark", "mark_angle": "MarkAngle",
	"pressure_column": "Pressures", "pressure_unit": "PressureUnit", "peg": "PegPressure",
	"gas_exchange": "GasExchange", "use_cycle": "UseCycle", "dead_centre": "DeadCentre",
	"travel_from": "TravelFrom", "max_gap": "MaxGap or MaxGapShare",
	"torque_column": "Torque", "torque_unit": "TorqueUnit",
}

// Unwrap returns the system's error behind this one, if any.
func (e *Error) Unwrap() error { return e.cause }

// errorInFile returns an error of one of the stages as an *Error.
func errorInFile(err error, file string, end kinematics.End) *Error {
	r := refusal.From(err)
	return &Error{File: file, Line: r.Line, End: end, Key: r.Key, Reason: r.Error(), cause: r.Cause}
}
