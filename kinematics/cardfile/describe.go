package cardfile

import (
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// fileNote converts a warning or an assumption of package cycles to a note for the user that names the file.
func fileNote(file string, n cycles.Note) engine.Note {
	text := func(lang *words.Language, sys units.System) string {
		var values []string
		for _, value := range n.Values {
			values = append(values, value(lang, sys))
		}
		return lang.Text("card.warning", words.Escape(file), lang.Text("card."+n.Phrase, values...))
	}
	if n.Assumption {
		return assumptionNote(n.Phrase, text)
	}
	return engine.Note{Kind: engine.Doubt, About: engine.DataPressure, Text: text}
}

// assumptionNote returns a note that tells the user of a default or a guess, in the given text. If the language
// file has the phrase name + "_brief", that becomes the note's short form for figures.
func assumptionNote(name string, text words.Message) engine.Note {
	note := engine.Note{Kind: engine.Assumption, About: engine.DataPressure, Text: text}
	var english *words.Language
	if english.Has("card." + name + "_brief") {
		note.Brief = cardPhrase(name + "_brief")
	}
	return note
}

// cardPhrase returns the phrase of this name from the section [card] of the language file. The phrase must have no
// placeholders.
func cardPhrase(name string) words.Message {
	return func(lang *words.Language, _ units.System) string { return lang.Text("card." + name) }
}

// readingNote returns a note that tells the user how an indicator card was read from its file.
func readingNote(r indicator.Reading) engine.Note {
	text := func(lang *words.Language, sys units.System) string { return describer{r, lang, sys}.wholeAccount() }
	return engine.Note{Kind: engine.Account, About: engine.DataPressure, Text: text}
}

// describer turns the record of how a card was read (its columns, units and rows) into text in one language.
type describer struct {
	indicator.Reading
	// lang is the language of the words.
	lang *words.Language
	// sys is the system of units in which quantities are printed.
	sys units.System
}

// text returns the phrase of this name from the section [card] of the language file, with the values filled in.
func (d describer) text(name string, values ...string) string {
	return d.lang.Text("card."+name, values...)
}

// columnText returns the number and the heading of a column as text.
func (d describer) columnText(c indicator.Column) string { return cycles.DescribeColumn(c, d.lang) }

// countText formats a whole number.
func (d describer) countText(n int) string { return d.lang.Fixed(float64(n), 0) }

// pressureText formats a pressure that the user gave, in a unit that suits its size.
func (d describer) pressureText(pascals float64) string {
	return d.lang.Given(pascals, d.sys.For(units.Pressure, math.Abs(pascals)))
}

// wholeAccount returns the sentence that says how the card was read.
func (d describer) wholeAccount() string {
	end := d.text("end_" + d.End)
	if d.Mirrored {
		return d.text("mirrored_to_"+d.End, end)
	}
	source := words.Escape(d.File)
	if d.Sheet != "" {
		source = d.text("sheet", source, words.Escape(d.Sheet))
	}
	parts := []string{d.describeAbscissa(), d.describePressure()}
	if d.GasExchange != 0 {
		from, to := d.lang.Degrees(d.FilledFrom, 0), d.lang.Degrees(d.FilledTo, 0)
		parts = append(parts, d.text("filled", from, to, d.pressureText(d.GasExchange)))
	}
	if d.Unzipped {
		parts = append(parts, d.text("unzipped"))
	}
	if d.Joined {
		parts = append(parts, d.text("joined"))
	}
	if d.Reversed {
		parts = append(parts, d.text("reversed"))
	}
	return d.text("reading", end, source, strings.Join(append(parts, d.describeCycles(), d.describeRows()), "; "))
}

// describeAbscissa returns a phrase that says what the pressure was read against, and where the dead centre lies.
func (d describer) describeAbscissa() string {
	x, zero := d.text("against_"+string(d.Against), d.columnText(d.XColumn)), d.lang.Short(d.DeadCentre)
	switch {
	case d.Step != 0:
		x = d.text("stepped", d.lang.Short(d.Step), zero)
	case d.Against == indicator.ByTime:
		if d.XColumn.Number == 0 {
			x = d.text("even_rows")
		}
		column, angle := d.columnText(d.MarkColumn), d.lang.Short(d.MarkAngle)
		if d.Teeth != "" {
			x = d.text("teeth", x, column, angle, d.Teeth)
		} else {
			x = d.text("marks", x, column, angle)
		}
	case d.Against != indicator.ByAngle:
		x = d.text("from_"+strings.ReplaceAll(string(d.TravelFrom), " ", "_"), x)
	case d.XStep != 0:
		unit, _ := units.Lookup(d.XUnit, units.Angle)
		x = d.text("in_steps", x, zero, d.lang.Short(d.XStep*unit.Factor))
	case d.XUnit == "rad":
		x = d.text("in_radians", x, zero)
	default:
		x = d.text("in_degrees", x, zero)
	}
	if d.Speed == 0 {
		return x
	}
	unit := units.SI.For(units.RotarySpeed, d.Speed)
	return d.text("at_speed", x, d.lang.QuantityTo(d.Speed, unit, cycles.SpeedFigures))
}

// describePressure returns a phrase that says from which columns the pressure was read, and in which unit.
func (d describer) describePressure() string {
	columns, n := d.columnText(d.PressureColumns[0]), len(d.PressureColumns)
	if n > 1 {
		columns = d.text("columns", strconv.Itoa(n), columns, d.columnText(d.PressureColumns[n-1]))
	}
	reference := d.text(d.Reference)
	if d.PegPressure != 0 {
		reference = d.text("pegged", d.pressureText(d.PegPressure), d.lang.Short(d.PegAngle))
	} else if d.ReferenceAssumed {
		reference = d.text("assumed")
	}
	unit := d.lang.Symbol(units.Unit{Symbol: d.PressureUnit})
	switch {
	case d.Gain != 0:
		return d.text("signal", columns, unit, d.pressureText(d.Gain), reference)
	case d.Spring != 0:
		length, _ := units.Lookup(d.PressureUnit, units.Length)
		return d.text("heights", columns, unit, d.pressureText(d.Spring*length.Factor), reference)
	}
	return d.text("pressure", columns, unit, reference)
}

// describeCycles returns a phrase with the number of cycles that were used, and their mean effective pressure.
func (d describer) describeCycles() string {
	cycle, unit := d.lang.Degrees(d.Cycle, 0), d.sys.For(units.Pressure, d.MeanPressure)
	mean := d.lang.Quantity(d.MeanPressure, unit)
	switch {
	case d.Cycles > 1:
		return d.text("cycles", d.countText(d.Cycles), cycle, mean, d.lang.Quantity(d.Scatter, unit))
	case d.CyclesInFile > 1:
		return d.text("chosen_cycle", strconv.Itoa(d.UseCycle), strconv.Itoa(d.CyclesInFile), cycle, mean)
	}
	return d.text("one_cycle", cycle, mean)
}

// describeRows returns a phrase that says how many rows were used, skipped and left out.
func (d describer) describeRows() string {
	text := d.text("rows", d.countText(d.RowsUsed), d.countText(d.RowsSkipped))
	if d.RowsOutside > 0 {
		text += ", " + d.text("rows_outside", d.countText(d.RowsOutside))
	}
	if d.OtherLines > 0 {
		text += ", " + d.text("other_lines", d.countText(d.OtherLines))
	}
	return text
}
