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

// WriteTuning writes plain text that compares a reversing valve gear before and after the changes of "crankplot tune",
// which make the cut-off more nearly equal at the two ends of the cylinder. The text ends with the --set flags that
// make those changes.
func (r Report) WriteTuning(w io.Writer, changes []enginefile.Change, before, after engine.Evenness) error {
	l, travel := r.Language, before.Notches[0].Travel
	unit := r.Unit(units.Length)
	length := func(v float64) string { return l.Fixed(v/unit.Factor, decimalsForTravel(travel, unit)) }
	percent := func(share float64) string { return l.Fixed(100*share, 1) }
	phrase := func(name string, values ...string) string { return l.Text("tune."+name, values...) }

	summary, setFlags := [][]string{{"", phrase("before"), phrase("after")}}, ""
	for _, c := range changes {
		format := func(v float64) string { return length(v) + " " + l.Symbol(unit) }
		if c.Dimension == units.Angle {
			format = r.formatDegrees
		}
		_, name, _ := strings.Cut(c.Key, ".valve.")
		row := []string{words.Escape(name), format(c.Before), format(c.After)}
		if c.After == c.Before {
			row = append(row, phrase("left_alone"))
		}
		summary, setFlags = append(summary, row), setFlags+" --set "+c.Set
	}
	summary = append(summary,
		[]string{phrase("greatest"), l.Percent(before.Greatest, 2), l.Percent(after.Greatest, 2)},
		[]string{phrase("mean"), l.Percent(before.RootMeanSquare, 2), l.Percent(after.RootMeanSquare, 2)},
		[]string{phrase("greatest_back"), l.Percent(before.GreatestBack, 2), l.Percent(after.GreatestBack, 2)},
		[]string{phrase("slip"), length(before.DieSlip) + " " + l.Symbol(unit), length(after.DieSlip) + " " + l.Symbol(unit)})

	table := [][]string{
		{l.Text("link.notch"), l.Text("link.cutoff_column", "%"), "", l.Text("link.lead_column", l.Symbol(unit)), ""},
		{"", phrase("before"), phrase("after"), phrase("before"), phrase("after")},
	}
	greatestLeadChange := 0.0
	for i, notchBefore := range before.Notches {
		notchAfter := after.Notches[i]
		cutoff := func(e *engine.ValveEndResults) *float64 { return e.CutoffShare }
		lead := func(e *engine.ValveEndResults) *float64 { return &e.Lead }
		table = append(table, []string{
			r.formatNotch(*notchBefore.Notch),
			joinEnds(percent, endValues(notchBefore.WorkingEnds, cutoff)),
			joinEnds(percent, endValues(notchAfter.WorkingEnds, cutoff)),
			joinEnds(length, endValues(notchBefore.WorkingEnds, lead)),
			joinEnds(length, endValues(notchAfter.WorkingEnds, lead)),
		})
		greatestLeadChange = max(greatestLeadChange,
			math.Abs(notchAfter.Head.Lead-notchBefore.Head.Lead), math.Abs(notchAfter.Crank.Lead-notchBefore.Crank.Lead))
	}
	note := words.Plain(phrase("note", length(greatestLeadChange)+" "+l.Symbol(unit)))
	_, err := io.WriteString(w, alignColumns(summary)+"\n"+alignColumns(table)+"\n"+note+"\n\n"+setFlags[1:]+"\n")
	return err
}

// alignColumns returns rows of texts as lines without markup, padded with spaces so that the columns line up.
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
