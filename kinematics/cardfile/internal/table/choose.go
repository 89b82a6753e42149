package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Choice is what the user says of the columns. A zero value says nothing.
type Choice struct {
	Against      indicator.Abscissa
	X            indicator.Column
	Pressures    []indicator.Column
	AllPressures bool
	Heights      bool // the pressures are lengths on paper
}

// ChoosePressures returns an end's columns of pressure: those that the keys
// name, or else those that the header leaves no doubt about.
func (l *Layout) ChoosePressures(o Choice, end kinematics.End) ([]int, *refusal.Error) {
	var chosen []int
	for _, c := range o.Pressures {
		i, err := l.find(c, "pressure_column")
		if err != nil {
			return nil, err
		}
		if slices.Contains(chosen, i) {
			return nil, refusal.OfKey("pressure_column", "%s is named twice", l.Describe(i))
		}
		chosen = append(chosen, i)
	}
	if chosen != nil {
		return chosen, nil
	}
	free := l.numeric
	if x, err := l.find(o.X, "x_column"); err == nil {
		free = without(free, x)
	} else if o.X != (indicator.Column{}) {
		return nil, err
	}
	chosen = l.where(free, func(h Heading) bool { return h.Role == Pressure })
	if o.Heights {
		chosen = append(chosen, l.where(free, func(h Heading) bool { return h.Role == Unknown && heightTerms.in(h.words) })...)
	}
	if chosen == nil || (o.AllPressures && len(chosen) == 1) {
		chosen = append(chosen, without(l.unnamedPressures(o, free), chosen...)...)
	}
	chosen = l.prefer(chosen, func(h Heading) bool { return !summaryTerms.in(h.words) })
	branches := len(chosen) == 2 && forwardTerms.in(l.Headings[chosen[0]].words) && returnTerms.in(l.Headings[chosen[1]].words)
	chosen = l.prefer(chosen, func(h Heading) bool { return h.end == nameOf(end) })
	chosen = l.prefer(chosen, func(h Heading) bool { return !elsewhereTerms.in(h.words) })
	if !o.AllPressures {
		chosen = l.prefer(chosen, func(h Heading) bool { return cylinderTerms.in(h.words) && (h.end == noEnd || h.end == nameOf(end)) })
	}
	switch {
	case len(chosen) == 0:
		return nil, refusal.OfKey("pressure_column", "no column is named as a pressure: in [cylinder.card] write pressure_column; %s", l.ListColumns())
	case len(chosen) > 1 && !o.AllPressures && !branches:
		return nil, l.SeveralPressures(chosen[0])
	}
	return chosen, nil
}

// SeveralPressures refuses a choice that the header leaves open.
func (l *Layout) SeveralPressures(first int) *refusal.Error {
	return refusal.OfKey("pressure_column", "more than one column may be the pressure: in [cylinder.card] write pressure_column = %d, "+
		`head.pressure_column and crank.pressure_column for the two ends, or pressure_column = "all" for one cycle in each; %s`, first+1, l.ListColumns())
}

// unnamedPressures returns the columns that are left once the abscissa and
// everything known are taken away.
func (l *Layout) unnamedPressures(o Choice, free []int) []int {
	free = l.where(free, func(h Heading) bool { return h.Role != Other })
	if o.X == (indicator.Column{}) && len(free) > 0 {
		isX := func(h Heading) bool { return h.Role.Against() != "" || slices.Contains(h.words, "x") }
		if xs := l.where(free, isX); len(xs) > 0 && len(xs) < len(free) {
			return without(free, xs...)
		}
		if len(free) < len(l.numeric) && len(free) == 1 {
			return free
		}
		free = free[1:]
	}
	return l.where(free, func(h Heading) bool { return h.Role == Unknown || (o.Heights && h.Role == Travel) })
}

// ChooseX returns the column against which the pressures stand. Taken are the
// columns of pressure of both ends.
func (l *Layout) ChooseX(o Choice, end kinematics.End, pressures, taken []int) (int, *refusal.Error) {
	if o.X != (indicator.Column{}) {
		x, err := l.find(o.X, "x_column")
		if err == nil && slices.Contains(pressures, x) {
			err = refusal.OfKey("x_column", "%s is the pressure's column too; %s", l.Describe(x), l.ListColumns())
		}
		return x, err
	}
	free := without(l.numeric, taken...)
	var chosen []int
	for _, r := range []Role{Angle, Travel, Volume} {
		if chosen == nil && cmp.Or(o.Against, r.Against()) == r.Against() {
			chosen = l.where(free, func(h Heading) bool { return h.Role == r })
		}
	}
	if chosen == nil {
		chosen = l.prefer(l.where(free, func(h Heading) bool { return h.Role != Other && h.Role != Pressure }),
			func(h Heading) bool { return slices.Contains(h.words, "x") })
	}
	chosen = l.prefer(chosen, func(h Heading) bool { return h.end == nameOf(end) })
	// Pairs of columns side by side: each pressure has its own abscissa before it.
	if before := pressures[0] - 1; len(chosen) > 1 && len(pressures) == 1 && slices.Contains(chosen, before) && !slices.Contains(chosen, before-1) {
		return before, nil
	}
	switch len(chosen) {
	case 0:
		return 0, refusal.OfKey("x_column", "no column holds the crank angle, the piston's travel or the volume, and time alone does not place the piston: "+
			"add such a column, or name it with x_column in [cylinder.card]; %s", l.ListColumns())
	case 1:
		return chosen[0], nil
	}
	return 0, refusal.OfKey("x_column", "more than one column may be the angle, travel or volume: in [cylinder.card] write x_column; %s", l.ListColumns())
}

// find returns the column that a key names.
func (l *Layout) find(c indicator.Column, key string) (int, *refusal.Error) {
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
	return indicator.Column{Name: l.Headings[i].Name, Number: i + 1}
}

// Describe names a column in a message.
func (l *Layout) Describe(i int) string {
	if name := l.Headings[i].Name; name != "" {
		return fmt.Sprintf("column %d (%q)", i+1, name)
	}
	return fmt.Sprintf("column %d", i+1)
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
