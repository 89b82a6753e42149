package cardfile

import (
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
func fileNote(file string, n cycles.Warning) engine.Note {
	return engine.Note{Kind: engine.Doubt, About: engine.DataPressure, Text: func(lang *words.Language, sys units.System) string {
		values := make([]string, len(n.Values))
		for i, value := range n.Values {
			values[i] = value(lang, sys)
		}
		return lang.Text("card.warning", words.Escape(file), lang.Text("card.warn_"+n.Kind, values...))
	}}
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
	parts := slices.Concat(describeColumns(r, lang, sys), describeCycles(r, lang, sys), []string{describeRows(r, lang)})
	return lang.Text("card.reading", end, source, strings.Join(parts, "; "))
}

func describeColumn(c indicator.Column, lang *words.Language) string {
	if c.Name == "" {
		return lang.Text("card.column", strconv.Itoa(c.Number))
	}
	return lang.Text("card.named_column", strconv.Itoa(c.Number), words.Escape(c.Name))
}

func describeColumns(r indicator.Reading, lang *words.Language, sys units.System) []string {
	x := lang.Text("card.against_"+string(r.Against), describeColumn(r.XColumn, lang))
	switch {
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
	columns := describeColumn(r.PressureColumns[0], lang)
	if n := len(r.PressureColumns); n > 1 {
		columns = lang.Text("card.columns", strconv.Itoa(n), columns, describeColumn(r.PressureColumns[n-1], lang))
	}
	reference := lang.Text("card." + r.Reference)
	if r.ReferenceAssumed {
		reference = lang.Text("card.assumed")
	}
	unit := lang.Symbol(units.Unit{Symbol: r.PressureUnit})
	if r.Spring == 0 {
		return []string{x, lang.Text("card.pressure", columns, unit, reference)}
	}
	length, _ := units.Lookup(r.PressureUnit, units.Length)
	rate := r.Spring * length.Factor
	return []string{x, lang.Text("card.heights", columns, unit, lang.Given(rate, sys.For(units.Pressure, rate)), reference)}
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
