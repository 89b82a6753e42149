package cycles

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Note is a warning or an assumption about an indicator card, in a form that can be shown in any language.
type Note struct {
	// Phrase is the name of the note's text in the section [card] of the language file.
	Phrase string
	// Values fill the text's placeholders {1}, {2} and so on.
	Values []words.Message
	// Assumption says that the note tells of a default or a guess. Otherwise the note is a warning.
	Assumption bool
}

// newWarning returns the note whose phrase is "warn_" followed by the kind.
func newWarning(kind string, values ...words.Message) *Note {
	return &Note{Phrase: "warn_" + kind, Values: values}
}

// warn adds the warning whose phrase is "warn_" followed by the kind.
func (b *builder) warn(kind string, values ...words.Message) { b.addNote(newWarning(kind, values...)) }

// noteAssumption adds the note of an assumption, whose phrase is "assume_" followed by the kind.
func (b *builder) noteAssumption(kind string, values ...words.Message) {
	b.addNote(&Note{Phrase: "assume_" + kind, Values: values, Assumption: true})
}

// addNote adds n to the notes, unless it is nil or a note with the same phrase is already there.
func (b *builder) addNote(n *Note) {
	if n != nil && !hasNote(b.notes, n.Phrase) {
		b.notes = append(b.notes, *n)
	}
}

// hasNote reports whether one of the notes has this phrase.
func hasNote(notes []Note, phrase string) bool {
	return slices.ContainsFunc(notes, func(n Note) bool { return n.Phrase == phrase })
}

// noteFile adds notes on what the user may have overlooked in the file: other sheets, columns that were not chosen,
// formulas without values, and hidden rows.
func (b *builder) noteFile() {
	if b.file.OtherSheets != nil {
		b.warn("other_sheets", asText(b.file.Sheet), asText(refusal.List(b.file.OtherSheets)))
	}
	if len(b.PassedOver) > 0 {
		b.warn("passed_over", b.asColumns(b.PressureColumns), b.asColumns(b.PassedOver))
	}
	if len(b.PassedOverX) > 0 {
		b.warn("passed_over_x", b.asColumns(b.XColumns[:1]), b.asColumns(b.PassedOverX))
	}
	if b.file.Uncalculable != "" {
		b.warn("uncalculable", asText(b.file.Uncalculable))
	}
	for _, column := range slices.Concat(b.XColumns, b.PressureColumns) {
		if slices.Contains(b.file.Calculated, column) {
			b.noteAssumption("calculated")
		}
	}
	hidden, shown := b.data.Hidden, b.data.Shown
	switch {
	case hidden > 0 && shown.First > 0 && !b.data.Scattered:
		b.warn("hidden_block", asCount(hidden), asLine(shown.First), asLine(shown.Last))
	case hidden > 0:
		b.warn("hidden", asCount(hidden))
	}
}

// noteAssumptions adds a note for each default or guess that could change a result by more than a few per cent.
func (b *builder) noteAssumptions() {
	r := b.reading
	switch {
	case r.ReferenceAssumed && b.Signal:
		b.warn("unpegged")
	case r.ReferenceAssumed:
		b.noteAssumption("absolute")
	case b.Spring != 0 && b.Unit.Reference == pressure.Unstated && !b.isPegged():
		b.noteAssumption("atmospheric_line")
	}
	if r.Against == indicator.ByAngle && !b.DeadCentre.Given {
		b.noteAssumption("dead_centre")
	}
	if r.Against == indicator.ByAngle && b.abscissa.Unit.Factor == 0 && r.XUnit == "rad" {
		b.noteAssumption("radians")
	}
	if b.Cycle == 0 && b.GasExchange == 0 && r.Cycle == 720 {
		b.noteAssumption("four_strokes")
	}
	if b.TravelFrom == "" && r.TravelFrom != "" && b.Space.End == kinematics.CrankEnd && !b.SharedX {
		b.noteAssumption("travel_from_" + strings.ReplaceAll(string(r.TravelFrom), " ", "_"))
	}
}

// DescribeColumn returns a phrase with a column's number, and with its name if it has one.
func DescribeColumn(c indicator.Column, lang *words.Language) string {
	if c.Name == "" {
		return lang.Text("card.column", strconv.Itoa(c.Number))
	}
	return lang.Text("card.named_column", strconv.Itoa(c.Number), words.Escape(c.Name))
}

// asColumns returns a value for a note that lists columns by number and name.
func (b *builder) asColumns(columns []int) words.Message {
	file := b.file // and not the builder, whose data the note would keep in memory
	return func(l *words.Language, _ units.System) string {
		var names []string
		for _, column := range columns {
			names = append(names, DescribeColumn(file.Identify(column), l))
		}
		return refusal.List(names)
	}
}

// asText returns a value for a note that shows a text as it is.
func asText(s string) words.Message {
	return func(*words.Language, units.System) string { return words.Escape(s) }
}

// asLine returns a value for a note that shows a line's number.
func asLine[Line int | int32](n Line) words.Message { return asText(fmt.Sprint(n)) }

// asPressure returns a value for a note that shows a pressure, which is given in Pa.
func asPressure(v float64) words.Message { return asQuantity(v, units.Pressure) }

// asCount returns a value for a note that shows a whole number.
func asCount(n int) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Fixed(float64(n), 0) }
}

// asNumber returns a value for a note that shows a number to at most four figures.
func asNumber(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Short(v) }
}

// asAngle returns a value for a note that shows an angle in whole degrees.
func asAngle(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Degrees(v, 0) }
}

// asPercent returns a value for a note that shows a share in whole per cent.
func asPercent(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Percent(v, 0) }
}

// asQuantity returns a value for a note that shows an SI value in the user's system of units.
func asQuantity(v float64, d units.Dimension) words.Message {
	return func(l *words.Language, sys units.System) string { return l.Quantity(v, sys.For(d, v)) }
}
