package refusal

import (
	"cmp"
	"fmt"
	"os"
	"strings"
)

// Option is the name of a field of cardfile.Options or cardfile.TorqueOptions, such as "XUnit".
type Option string

// keyOfOption maps an option to its key in an engine file, where that is not simply its name in lower case.
var keyOfOption = map[Option]string{
	"X": "x_column", "XUnit": "x_unit", "Mark": "mark_column", "MarkAngle": "mark_angle",
	"Pressures": "pressure_column", "PressureUnit": "pressure_unit", "PegPressure": "peg", "PegAngle": "peg",
	"GasExchange": "gas_exchange", "UseCycle": "use_cycle", "DeadCentre": "dead_centre",
	"TravelFrom": "travel_from", "MaxGap": "max_gap", "MaxGapShare": "max_gap",
	"Torque": "torque_column", "TorqueUnit": "torque_unit",
}

// Key returns the name by which cardfile.Error and an engine file know the option, such as "x_unit".
func (o Option) Key() string { return cmp.Or(keyOfOption[o], strings.ToLower(string(o))) }

// Setting is an option that a message names, perhaps with a value that the message suggests for it.
type Setting struct {
	// Option is the option to set.
	Option Option
	// Quantity is the suggested value, in the unit of the option's field in Go. It is zero if the message only
	// names the option.
	Quantity float64
}

// Wording writes a setting as the reader of a message would type it, in Go or in an engine file.
type Wording func(Setting) string

// InGo is the Wording for a Go program: XUnit, or Step = 0.5.
func InGo(s Setting) string {
	if s.Quantity == 0 {
		return string(s.Option)
	}
	return fmt.Sprint(s.Option, " = ", s.Quantity)
}

// Text is a message that may name options. It is formatted only when In is told whether to spell them for Go
// or for an engine file. The zero Text is empty.
type Text struct {
	format string // the format, as Textf takes it
	values []any  // a value for each verb of the format
}

// Textf is like fmt.Sprintf, but leaves the wording of options open. In the format,
// $XUnit names an option, and $Options the place where options are set. A $ in a
// value, such as a column's name, stays as it is. A value may be another Text.
//
// Strings and plain numbers are spelt alike in Go and in TOML, so the format may say
// $XUnit = "rad". A quantity that has a unit in an engine file is passed as a Setting.
func Textf(format string, values ...any) Text { return Text{format, values} }

// In returns the text with its options in the given wording.
func (t Text) In(wording Wording) string {
	var values []any
	for _, value := range t.values {
		switch part := value.(type) {
		case Setting:
			value = wording(part)
		case Text:
			value = part.In(wording)
		}
		values = append(values, value)
	}
	format := os.Expand(t.format, func(name string) string { return wording(Setting{Option: Option(name)}) })
	return fmt.Sprintf(format, values...)
}
