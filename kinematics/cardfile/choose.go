package cardfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// choosePressures returns an end's columns of pressure: those that the keys
// name, or else those that the header leaves no doubt about.
func (l *layout) choosePressures(o *Options, end kinematics.End) ([]int, *Error) {
	var chosen []int
	for _, c := range o.Pressures {
		i, err := l.find(c, "pressure_column")
		if err != nil {
			return nil, err
		}
		if slices.Contains(chosen, i) {
			return nil, keyFault("pressure_column", "%s is named twice", l.describe(i))
		}
		chosen = append(chosen, i)
	}
	if chosen != nil {
		return chosen, nil
	}
	free := l.numeric
	if x, err := l.find(o.X, "x_column"); err == nil {
		free = without(free, x)
	} else if o.X != (Column{}) {
		return nil, err
	}
	chosen = l.where(free, func(h heading) bool { return h.role == pressureRole })
	if o.Spring.Rate != 0 {
		chosen = append(chosen, l.where(free, func(h heading) bool { return h.role == unknownRole && heightTerms.in(h.words) })...)
	}
	if chosen == nil || (o.AllPressures && len(chosen) == 1) {
		chosen = append(chosen, without(l.unnamedPressures(o, free), chosen...)...)
	}
	chosen = l.prefer(chosen, func(h heading) bool { return !summaryTerms.in(h.words) })
	branches := len(chosen) == 2 && forwardTerms.in(l.headings[chosen[0]].words) && returnTerms.in(l.headings[chosen[1]].words)
	chosen = l.prefer(chosen, func(h heading) bool { return h.end == nameOf(end) })
	chosen = l.prefer(chosen, func(h heading) bool { return !elsewhereTerms.in(h.words) })
	if !o.AllPressures {
		chosen = l.prefer(chosen, func(h heading) bool { return cylinderTerms.in(h.words) && (h.end == noEnd || h.end == nameOf(end)) })
	}
	switch {
	case len(chosen) == 0:
		return nil, keyFault("pressure_column", "no column is named as a pressure: in [cylinder.card] write pressure_column; %s", l.listing())
	case len(chosen) > 1 && !o.AllPressures && !branches:
		return nil, l.severalPressures(chosen[0])
	}
	return chosen, nil
}

func (l *layout) severalPressures(first int) *Error {
	return keyFault("pressure_column", "more than one column may be the pressure: in [cylinder.card] write pressure_column = %d, "+
		`head.pressure_column and crank.pressure_column for the two ends, or pressure_column = "all" for one cycle in each; %s`, first+1, l.listing())
}

// unnamedPressures returns the columns that are left once the abscissa and
// everything known are taken away.
func (l *layout) unnamedPressures(o *Options, free []int) []int {
	free = l.where(free, func(h heading) bool { return h.role != otherRole })
	if o.X == (Column{}) && len(free) > 0 {
		isX := func(h heading) bool { return h.role.against() != "" || slices.Contains(h.words, "x") }
		if xs := l.where(free, isX); len(xs) > 0 && len(xs) < len(free) {
			return without(free, xs...)
		}
		if len(free) < len(l.numeric) && len(free) == 1 {
			return free
		}
		free = free[1:]
	}
	return l.where(free, func(h heading) bool { return h.role == unknownRole || (o.Spring.Rate != 0 && h.role == travelRole) })
}

// chooseX returns the column against which the pressures stand. Taken are the
// columns of pressure of both ends.
func (l *layout) chooseX(o *Options, end kinematics.End, pressures, taken []int) (int, *Error) {
	if o.X != (Column{}) {
		x, err := l.find(o.X, "x_column")
		if err == nil && slices.Contains(pressures, x) {
			err = keyFault("x_column", "%s is the pressure's column too; %s", l.describe(x), l.listing())
		}
		return x, err
	}
	free := without(l.numeric, taken...)
	var chosen []int
	for _, r := range []role{angleRole, travelRole, volumeRole} {
		if chosen == nil && cmp.Or(o.Against, r.against()) == r.against() {
			chosen = l.where(free, func(h heading) bool { return h.role == r })
		}
	}
	if chosen == nil {
		chosen = l.prefer(l.where(free, func(h heading) bool { return h.role != otherRole && h.role != pressureRole }),
			func(h heading) bool { return slices.Contains(h.words, "x") })
	}
	chosen = l.prefer(chosen, func(h heading) bool { return h.end == nameOf(end) })
	// Pairs of columns side by side: each pressure has its own abscissa before it.
	if before := pressures[0] - 1; len(chosen) > 1 && len(pressures) == 1 && slices.Contains(chosen, before) && !slices.Contains(chosen, before-1) {
		return before, nil
	}
	switch len(chosen) {
	case 0:
		return 0, keyFault("x_column", "no column holds the crank angle, the piston's travel or the volume, and time alone does not place the piston: "+
			"add such a column, or name it with x_column in [cylinder.card]; %s", l.listing())
	case 1:
		return chosen[0], nil
	}
	return 0, keyFault("x_column", "more than one column may be the angle, travel or volume: in [cylinder.card] write x_column; %s", l.listing())
}

// find returns the column that a key names.
func (l *layout) find(c Column, key string) (int, *Error) {
	all := make([]int, len(l.headings))
	for i := range all {
		all[i] = i
	}
	for _, matches := range []func(heading) bool{
		func(h heading) bool { return h.name == c.Name },
		func(h heading) bool { return sameName(h.name, c.Name) },
		func(h heading) bool { return h.isCalled(c.Name) },
		func(h heading) bool {
			return slices.ContainsFunc(h.aliases, func(alias string) bool { return sameName(alias, c.Name) })
		},
	} {
		switch found := l.where(all, matches); {
		case c.Name == "" || len(found) == 0:
		case len(found) == 1:
			return found[0], nil
		default:
			return 0, keyFault(key, "several columns are called %q: write the number of one; %s", c.Name, l.listing())
		}
	}
	if n := cmp.Or(c.Number, wholeNumber(c.Name)); n >= 1 && n <= len(l.headings) {
		return n - 1, nil
	}
	return 0, keyFault(key, "there is no such column; %s", l.listing())
}

func (l *layout) where(columns []int, holds func(heading) bool) []int {
	var found []int
	for _, i := range columns {
		if holds(l.headings[i]) {
			found = append(found, i)
		}
	}
	return found
}

// prefer returns the columns for which something holds, or all if there is none.
func (l *layout) prefer(columns []int, holds func(heading) bool) []int {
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

func (l *layout) column(i int) Column { return Column{Name: l.headings[i].name, Number: i + 1} }

func (l *layout) describe(i int) string {
	if name := l.headings[i].name; name != "" {
		return fmt.Sprintf("column %d (%q)", i+1, name)
	}
	return fmt.Sprintf("column %d", i+1)
}

// mostListed is the most columns or sheets that a message lists.
const mostListed = 8

func (l *layout) listing() string {
	if !slices.ContainsFunc(l.headings, func(h heading) bool { return h.name != "" }) {
		if len(l.numeric) > 4*l.rows {
			return "the numbers seem to run along the rows, but a card has one point on each line"
		}
		return fmt.Sprintf("the file has %d columns and no header", l.filled[len(l.filled)-1]+1)
	}
	var names []string
	for i, h := range l.headings {
		if h.name != "" || slices.Contains(l.numeric, i) {
			names = append(names, fmt.Sprintf("%d %q", i+1, h.name))
		}
		if len(names) > mostListed {
			break
		}
	}
	return "the columns are " + list(names)
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return list(quoted)
}

func list(items []string) string {
	if len(items) > mostListed {
		return strings.Join(items[:mostListed], ", ") + " …"
	}
	return strings.Join(items, ", ")
}

// wholeNumber returns the number from 1 that a text is, or 0.
func wholeNumber(text string) int {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0
	}
	return max(0, n)
}
