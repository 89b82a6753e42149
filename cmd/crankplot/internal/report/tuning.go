package report

import (
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// WriteTuning writes a link motion before and after some changes, for a terminal.
func (r Report) WriteTuning(w io.Writer, changes []enginefile.Change, before, after engine.Evenness) error {
	l, travel := r.Language, before.Notches[0].Travel
	unit := r.Unit(units.Length)
	length := func(v float64) string { return l.Fixed(v/unit.Factor, decimalsFor(travel, unit)) }
	percent := func(share float64) string { return l.Fixed(100*share, 1) }
	say := func(name string, values ...string) string { return l.Text("tune."+name, values...) }

	summary, sets := [][]string{{"", say("before"), say("after")}}, ""
	for _, c := range changes {
		printed := func(v float64) string { return length(v) + " " + l.Symbol(unit) }
		if c.Dimension == units.Angle {
			printed = r.degrees
		}
		_, name, _ := strings.Cut(c.Key, ".valve.")
		row := []string{words.Escape(name), printed(c.Before), printed(c.After)}
		if c.After == c.Before {
			row = append(row, say("left_alone"))
		}
		summary, sets = append(summary, row), sets+" --set "+c.Set
	}
	summary = append(summary,
		[]string{say("greatest"), l.Percent(before.Greatest, 2), l.Percent(after.Greatest, 2)},
		[]string{say("mean"), l.Percent(before.RootMeanSquare, 2), l.Percent(after.RootMeanSquare, 2)},
		[]string{say("greatest_back"), l.Percent(before.GreatestBack, 2), l.Percent(after.GreatestBack, 2)},
		[]string{say("slip"), length(before.DieSlip) + " " + l.Symbol(unit), length(after.DieSlip) + " " + l.Symbol(unit)})

	table := [][]string{
		{l.Text("link.notch"), l.Text("link.cutoff_column", "%"), "", l.Text("link.lead_column", l.Symbol(unit)), ""},
		{"", say("before"), say("after"), say("before"), say("after")},
	}
	moved := 0.0
	for i, old := range before.Notches {
		now := after.Notches[i]
		cutoff := func(e *engine.ValveEndResults) *float64 { return e.CutoffShare }
		lead := func(e *engine.ValveEndResults) *float64 { return &e.Lead }
		table = append(table, []string{
			r.formatNotch(*old.Notch),
			joinEnds(percent, endValues(old.WorkingEnds, cutoff)), joinEnds(percent, endValues(now.WorkingEnds, cutoff)),
			joinEnds(length, endValues(old.WorkingEnds, lead)), joinEnds(length, endValues(now.WorkingEnds, lead)),
		})
		moved = max(moved, math.Abs(now.Head.Lead-old.Head.Lead), math.Abs(now.Crank.Lead-old.Crank.Lead))
	}
	note := words.Plain(say("note", length(moved)+" "+l.Symbol(unit)))
	_, err := io.WriteString(w, alignColumns(summary)+"\n"+alignColumns(table)+"\n"+note+"\n\n"+sets[1:]+"\n")
	return err
}

// alignColumns sets rows of phrases in columns.
func alignColumns(rows [][]string) string {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(words.Plain(cell))+3)
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			line += padRight(words.Plain(cell), widths[i])
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}
