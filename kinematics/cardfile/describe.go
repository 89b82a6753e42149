package cardfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// fileNote puts what the last stage has noticed into words.
func fileNote(file string, n cycles.Note) engine.Note {
	note := engine.Note{Kind: engine.Doubt, About: engine.DataPressure, Text: func(lang *words.Language, sys units.System) string {
		values := make([]string, len(n.Values))
		for i, value := range n.Values {
			values[i] = value(lang, sys)
		}
		return lang.Text("card.warning", words.Escape(file), lang.Text("card."+n.Phrase, values...))
	}}
	if n.Assumption {
		note.Kind, note.Brief = engine.Assumption, brief(n.Phrase)
	}
	return note
}

// assumption names a default that concerns the whole cylinder.
func assumption(kind string) engine.Note {
	return engine.Note{Kind: engine.Assumption, About: engine.DataPressure, Text: phrase("card.assume_" + kind), Brief: brief("assume_" + kind)}
}

// brief returns an assumption's words for a figure, if it has any.
func brief(name string) words.Message {
	if key := "card." + name + "_brief"; (*words.Language)(nil).Has(key) {
		return phrase(key)
	}
	return nil
}

func phrase(key string) words.Message {
	return func(lang *words.Language, _ units.System) string { return lang.Text(key) }
}

// account says how a card was read.
func account(r indicator.Reading) engine.Note {
	return engine.Note{Kind: engine.Account, About: engine.DataPressure, Text: func(lang *words.Language, sys units.System) string { return describe(r, lang, sys) }}
}

func describe(r indicator.Reading, lang *words.Language, sys units.System) string {
	end := lang.Text("card.end_" + r.End)
	if r.Mirrored {
		return lang.Text("card.mirrored_to_"+r.End, end)
	}
	source := words.Escape(r.File)
	if r.Sheet != "" {
		source = lang.Text("card.sheet", source, words.Escape(r.Sheet))
	}
	parts := slices.Concat([]string{describeAbscissa(r, lang)}, describePressure(r, lang, sys), describeCycles(r, lang, sys), []string{describeRows(r, lang)})
	return lang.Text("card.reading", end, source, strings.Join(parts, "; "))
}

func describeAbscissa(r indicator.Reading, lang *words.Language) string {
	x := lang.Text("card.against_"+string(r.Against), cycles.DescribeColumn(r.XColumn, lang))
	switch {
	case r.Step != 0:
		x = lang.Text("card.stepped", lang.Short(r.Step), lang.Short(r.DeadCentre))
	case r.Against == indicator.ByTime:
		if r.XColumn.Number == 0 {
			x = lang.Text("card.even_rows")
		}
		column, angle := cycles.DescribeColumn(r.MarkColumn, lang), lang.Short(r.MarkAngle)
		if r.Teeth != "" {
			x = lang.Text("card.teeth", x, column, angle, r.Teeth)
		} else {
			x = lang.Text("card.marks", x, column, angle)
		}
	case r.Against == indicator.ByAngle && r.XStep != 0:
		unit, _ := units.Lookup(r.XUnit, units.Angle)
		x = lang.Text("card.in_steps", x, lang.Short(r.DeadCentre), lang.Short(r.XStep*unit.Factor))
	case r.Against == indicator.ByAngle && r.XUnit == "rad":
		x = lang.Text("card.in_radians", x, lang.Short(r.DeadCentre))
	case r.Against == indicator.ByAngle:
		x = lang.Text("card.in_degrees", x, lang.Short(r.DeadCentre))
	default:
		x = lang.Text("card.from_"+strings.ReplaceAll(string(r.TravelFrom), " ", "_"), x)
	}
	if r.Speed != 0 {
		x = lang.Text("card.at_speed", x, lang.QuantityTo(r.Speed, units.SI.For(units.RotarySpeed, r.Speed), 4))
	}
	return x
}

func describePressure(r indicator.Reading, lang *words.Language, sys units.System) []string {
	amount := func(pascals float64) string { return lang.Given(pascals, sys.For(units.Pressure, math.Abs(pascals))) }
	columns := cycles.DescribeColumn(r.PressureColumns[0], lang)
	if n := len(r.PressureColumns); n > 1 {
		columns = lang.Text("card.columns", strconv.Itoa(n), columns, cycles.DescribeColumn(r.PressureColumns[n-1], lang))
	}
	reference := lang.Text("card." + r.Reference)
	if r.PegPressure != 0 {
		reference = lang.Text("card.pegged", amount(r.PegPressure), lang.Short(r.PegAngle))
	} else if r.ReferenceAssumed {
		reference = lang.Text("card.assumed")
	}
	unit := lang.Symbol(units.Unit{Symbol: r.PressureUnit})
	parts := []string{lang.Text("card.pressure", columns, unit, reference)}
	if r.Gain != 0 {
		parts[0] = lang.Text("card.signal", columns, unit, amount(r.Gain), reference)
	} else if length, _ := units.Lookup(r.PressureUnit, units.Length); r.Spring != 0 {
		parts[0] = lang.Text("card.heights", columns, unit, amount(r.Spring*length.Factor), reference)
	}
	if r.GasExchange != 0 {
		parts = append(parts, lang.Text("card.filled", lang.Degrees(r.FilledFrom, 0), lang.Degrees(r.FilledTo, 0), amount(r.GasExchange)))
	}
	return parts
}

func describeCycles(r indicator.Reading, lang *words.Language, sys units.System) []string {
	var parts []string
	for _, order := range []struct {
		holds bool
		key   string
	}{{r.Unzipped, "card.unzipped"}, {r.Joined, "card.joined"}, {r.Reversed, "card.reversed"}} {
		if order.holds {
			parts = append(parts, lang.Text(order.key))
		}
	}
	cycle, unit := lang.Degrees(r.Cycle, 0), sys.For(units.Pressure, r.MeanPressure)
	mean := lang.Quantity(r.MeanPressure, unit)
	switch {
	case r.Cycles > 1:
		return append(parts, lang.Text("card.cycles", lang.Fixed(float64(r.Cycles), 0), cycle, mean, lang.Quantity(r.Scatter, unit)))
	case r.CyclesInFile > 1:
		return append(parts, lang.Text("card.chosen_cycle", strconv.Itoa(r.UseCycle), strconv.Itoa(r.CyclesInFile), cycle, mean))
	}
	return append(parts, lang.Text("card.one_cycle", cycle, mean))
}

func describeRows(r indicator.Reading, lang *words.Language) string {
	number := func(n int) string { return lang.Fixed(float64(n), 0) }
	parts := []string{lang.Text("card.rows", number(r.RowsUsed), number(r.RowsSkipped))}
	if r.RowsOutside > 0 {
		parts = append(parts, lang.Text("card.rows_outside", number(r.RowsOutside)))
	}
	if r.OtherLines > 0 {
		parts = append(parts, lang.Text("card.other_lines", number(r.OtherLines)))
	}
	return strings.Join(parts, ", ")
}
