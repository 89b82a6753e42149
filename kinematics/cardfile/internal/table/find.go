package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Find returns the column that an option names, or NoColumn if the option is not set.
func (l *Layout) Find(c indicator.Column, option refusal.Option) (int, error) {
	if c == (indicator.Column{}) {
		return NoColumn, nil
	}
	// The ways to match a name go from the strictest to the loosest.
	sameName := func(name string) bool { return grid.SameName(name, c.Name) }
	for _, matches := range []func(Heading) bool{
		func(h Heading) bool { return h.Name == c.Name },
		func(h Heading) bool { return sameName(h.Name) },
		func(h Heading) bool { return h.isCalled(c.Name) },
		func(h Heading) bool { return slices.ContainsFunc(h.aliases, sameName) },
	} {
		first := slices.IndexFunc(l.Headings, matches)
		if c.Name == "" || first < 0 {
			continue
		}
		if slices.ContainsFunc(l.Headings[first+1:], matches) {
			return 0, l.RefuseColumn(option, "several columns are called %q: write the number of one", c.Name)
		}
		return first, nil
	}
	n := cmp.Or(c.Number, grid.WholeNumber(c.Name))
	if n >= 1 && n <= len(l.Headings) {
		return n - 1, nil
	}
	return 0, l.RefuseColumn(option, "there is no such column")
}

// columnsWhere returns the columns whose heading passes a test, or nil.
func (l *Layout) columnsWhere(columns []int, holds func(Heading) bool) []int {
	var found []int
	for _, i := range columns {
		if holds(l.Headings[i]) {
			found = append(found, i)
		}
	}
	return found
}

// preferColumns returns the columns whose heading passes a test. If none does, it returns them all.
func (l *Layout) preferColumns(columns []int, holds func(Heading) bool) []int {
	found := l.columnsWhere(columns, holds)
	if found != nil {
		return found
	}
	return columns
}

// avoidColumns returns the columns whose heading fails a test. If none does, it returns them all.
func (l *Layout) avoidColumns(columns []int, holds func(Heading) bool) []int {
	return l.preferColumns(columns, func(h Heading) bool { return !holds(h) })
}

// holdsForAll reports whether the heading of every one of the columns passes a test.
func (l *Layout) holdsForAll(columns []int, holds func(Heading) bool) bool {
	return len(l.columnsWhere(columns, holds)) == len(columns)
}

// withRole returns those of the columns that hold one of the given quantities.
func (l *Layout) withRole(columns []int, roles ...Role) []int {
	return l.columnsWhere(columns, func(h Heading) bool { return slices.Contains(roles, h.Role) })
}

// firstOf returns the first n items, or all if there are fewer.
func firstOf[T any](items []T, n int) []T { return items[:min(len(items), n)] }

// without returns a copy of a list of columns from which the unwanted ones are removed.
func without(columns []int, unwanted ...int) []int {
	drop := map[int]bool{}
	for _, i := range unwanted {
		drop[i] = true
	}
	return slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return drop[i] })
}

// Identify returns the name of the column with index i, and its number counted from 1.
func (l *Layout) Identify(i int) indicator.Column {
	if i == NoColumn {
		return indicator.Column{}
	}
	return indicator.Column{Name: l.Headings[i].Name, Number: i + 1}
}

// Describe returns the words by which a message names the columns, such as `column 2 ("p")`.
func (l *Layout) Describe(columns ...int) string {
	names := make([]string, len(columns))
	for n, i := range columns {
		switch {
		case i == NoColumn:
			names[n] = "the count of the rows"
		case l.Headings[i].Name == "":
			names[n] = fmt.Sprintf("column %d", i+1)
		default:
			names[n] = fmt.Sprintf("column %d (%q)", i+1, l.Headings[i].Name)
		}
	}
	return refusal.List(names)
}

// RefuseColumn returns an error about an option that chooses a column. Its message is the formatted text,
// followed by a list of the file's columns.
func (l *Layout) RefuseColumn(option refusal.Option, format string, values ...any) error {
	return refusal.OfOption(option, "%s; %s", refusal.Textf(format, values...), l.listColumns())
}

// listColumns returns the part of an error message that tells which columns the file has.
func (l *Layout) listColumns() string {
	// transposedRatio is the number of columns for each row above which the table seems to be
	// transposed.
	const transposedRatio = 4
	if !slices.ContainsFunc(l.Headings, func(h Heading) bool { return h.Name != "" }) {
		if len(l.numericColumns) > transposedRatio*l.headRows {
			return "the numbers seem to run along the rows, but a card has one point on each line"
		}
		return fmt.Sprintf("the file has %d columns and no header", l.filledColumns[len(l.filledColumns)-1]+1)
	}
	var names []string
	for i, h := range l.Headings {
		if h.Name != "" || slices.Contains(l.numericColumns, i) {
			names = append(names, fmt.Sprintf("%d %q", i+1, h.Name))
		}

	}
	return "the columns are " + refusal.List(names)
}
