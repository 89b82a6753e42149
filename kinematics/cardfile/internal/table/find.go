package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Find returns the column that a key names, or NoColumn if it is not written.
func (l *Layout) Find(c indicator.Column, key string) (int, *refusal.Error) {
	if c == (indicator.Column{}) {
		return NoColumn, nil
	}
	all := make([]int, len(l.Headings))
	for i := range all {
		all[i] = i
	}
	for _, matches := range []func(Heading) bool{
		func(h Heading) bool { return h.Name == c.Name },
		func(h Heading) bool { return grid.SameName(h.Name, c.Name) },
		func(h Heading) bool { return h.isCalled(c.Name) },
		func(h Heading) bool {
			return slices.ContainsFunc(h.aliases, func(alias string) bool { return grid.SameName(alias, c.Name) })
		},
	} {
		switch found := l.where(all, matches); {
		case c.Name == "" || len(found) == 0:
		case len(found) == 1:
			return found[0], nil
		default:
			return 0, refusal.OfKey(key, "several columns are called %q: write the number of one; %s", c.Name, l.ListColumns())
		}
	}
	if n := cmp.Or(c.Number, grid.WholeNumber(c.Name)); n >= 1 && n <= len(l.Headings) {
		return n - 1, nil
	}
	return 0, refusal.OfKey(key, "there is no such column; %s", l.ListColumns())
}

func (l *Layout) where(columns []int, holds func(Heading) bool) []int {
	var found []int
	for _, i := range columns {
		if holds(l.Headings[i]) {
			found = append(found, i)
		}
	}
	return found
}

// prefer returns the columns for which something holds, or all if there is none.
func (l *Layout) prefer(columns []int, holds func(Heading) bool) []int {
	if found := l.where(columns, holds); found != nil {
		return found
	}
	return columns
}

func without(columns []int, unwanted ...int) []int {
	drop := map[int]bool{}
	for _, i := range unwanted {
		drop[i] = true
	}
	return slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return drop[i] })
}

// Identify returns a column's name and number.
func (l *Layout) Identify(i int) indicator.Column {
	if i == NoColumn {
		return indicator.Column{}
	}
	return indicator.Column{Name: l.Headings[i].Name, Number: i + 1}
}

// Describe names columns in a message.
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

// ListColumns says in a message which columns there are.
func (l *Layout) ListColumns() string {
	if !slices.ContainsFunc(l.Headings, func(h Heading) bool { return h.Name != "" }) {
		if len(l.numeric) > 4*l.headRows {
			return "the numbers seem to run along the rows, but a card has one point on each line"
		}
		return fmt.Sprintf("the file has %d columns and no header", l.filled[len(l.filled)-1]+1)
	}
	var names []string
	for i, h := range l.Headings {
		if h.Name != "" || slices.Contains(l.numeric, i) {
			names = append(names, fmt.Sprintf("%d %q", i+1, h.Name))
		}
		if len(names) > refusal.MostListed {
			break
		}
	}
	return "the columns are " + refusal.List(names)
}
