package table

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// NoColumn stands for a column that a card does without.
const NoColumn = -1

// Choice is what the user says of the columns. A zero value says nothing.
type Choice struct {
	Against      indicator.Abscissa
	X, Mark      indicator.Column
	Pressures    []indicator.Column
	AllPressures bool
	Heights      bool // the pressures are lengths on paper
	Signal       bool // they are a sensor's signal
}

// HasPlainer reports whether Form.Plain changes anything.
func (l *Layout) HasPlainer() bool { return len(l.minor) > 0 || l.reworded }

// unclaimed returns the columns of numbers that no key has a use for.
func (l *Layout) unclaimed(o Choice) ([]int, *refusal.Error) {
	free := l.numeric
	if l.form.Plain {
		free = without(free, l.minor...)
	}
	x, err := l.Find(o.X, "x_column")
	if err != nil {
		return nil, err
	}
	mark, err := l.Find(o.Mark, "mark_column")
	return without(free, x, mark), err
}

// ChoosePressures returns an end's columns of pressure: those that the keys
// name, or else those that the header points to.
func (l *Layout) ChoosePressures(o Choice, end kinematics.End) ([]int, *refusal.Error) {
	if o.Pressures != nil {
		return l.findPressures(o.Pressures)
	}
	free, err := l.unclaimed(o)
	if err != nil {
		return nil, err
	}
	chosen := l.prefer(l.candidates(o, free), func(h Heading) bool { return !summaryTerms.in(h.words) })
	if l.where(chosen, func(h Heading) bool { return h.end == noEnd && !h.namesOtherPlace() }) != nil {
		// "Cylinder head coolant" is not the head end's card.
		chosen = l.where(chosen, func(h Heading) bool { return h.end == noEnd || !h.namesOtherPlace() })
	}
	chosen = l.prefer(chosen, func(h Heading) bool { return h.end == nameOf(end) })
	if l.mayBeBranches(chosen) && l.where(chosen, func(h Heading) bool { return !slices.Contains(h.words, "y") }) == nil {
		return chosen, nil // a digitiser's sets, whatever they are called
	}
	chosen = l.prefer(chosen, func(h Heading) bool { return !h.namesOtherPlace() })
	switch {
	case len(chosen) == 0:
		return nil, l.noPressure()
	case len(chosen) == 1 || o.AllPressures:
		return chosen, nil
	}
	// The first of these tests that just one column passes decides.
	for _, test := range []func(Heading) bool{
		Heading.namesCylinderAlone,
		func(h Heading) bool { return indicatorTerms.in(h.words) },
		func(h Heading) bool { return cylinderTerms.in(h.words) },
	} {
		if found := l.where(chosen, func(h Heading) bool { return test(h) && (h.end == noEnd || h.end == nameOf(end)) }); len(found) == 1 {
			return found, nil
		}
	}
	if l.mayBeBranches(chosen) {
		return chosen, nil
	}
	return nil, l.SeveralPressures(chosen)
}

func (l *Layout) findPressures(named []indicator.Column) ([]int, *refusal.Error) {
	var found []int
	for _, c := range named {
		i, err := l.Find(c, "pressure_column")
		switch {
		case err != nil:
			return nil, err
		case i == NoColumn:
			return nil, refusal.OfKey("pressure_column", "a column needs its name, or its number from 1")
		case slices.Contains(found, i):
			return nil, refusal.OfKey("pressure_column", "%s is named twice", l.Describe(i))
		}
		found = append(found, i)
	}
	return found, nil
}

// candidates returns the columns that are named as what the keys say the pressure
// is, or else those that are left when all else is accounted for.
func (l *Layout) candidates(o Choice, free []int) []int {
	signals := l.where(free, func(h Heading) bool { return h.Signal != "" && h.Role.Against() == "" })
	if o.Signal && signals != nil {
		return l.prefer(l.prefer(signals, func(h Heading) bool { return !h.namesOtherPlace() }), Heading.mayBePressure)
	}
	found := l.where(free, func(h Heading) bool {
		return h.Role == Pressure || (o.Heights && h.Role == Unknown && heightTerms.in(h.words))
	})
	if found != nil && slices.Equal(found, l.where(found, Heading.namesOtherPlace)) {
		// The cylinder without a unit comes before the manifold with one.
		found = append(found, l.where(without(free, found...), func(h Heading) bool {
			return h.mayBePressure() && (h.namesCylinderAlone() || indicatorTerms.in(h.words))
		})...)
	}
	if found == nil || (o.AllPressures && len(found) == 1) {
		found = append(found, without(l.unnamedPressures(o, free), found...)...)
	}
	if len(found) == 0 {
		return signals
	}
	return found
}

// unnamedPressures returns the columns that are left once the abscissa and
// everything known are taken away.
func (l *Layout) unnamedPressures(o Choice, free []int) []int {
	free = l.where(free, func(h Heading) bool { return h.Role != Other })
	if o.X == (indicator.Column{}) && (!l.form.Lone || o.Against == indicator.ByTime) && len(free) > 0 {
		xs := l.where(free, Heading.namesAbscissa)
		switch {
		case len(xs) > 0 && len(xs) < len(free):
			return without(free, xs...)
		case len(free) > 1 || len(l.numeric) == 1:
			free = free[1:]
		}
	}
	return l.where(free, func(h Heading) bool { return h.Role == Unknown || (o.Heights && h.Role == Travel) })
}

// mayBeBranches reports whether the columns may be the two branches of one loop:
// they are named so, or each has an abscissa of its own. The numbers must bear it out.
func (l *Layout) mayBeBranches(columns []int) bool {
	if len(columns) != 2 {
		return false
	}
	first, second := columns[0], columns[1]
	return (forwardTerms.in(l.Headings[first].words) && returnTerms.in(l.Headings[second].words)) ||
		(second > first+1 && pairedWith(columns, l.where(l.numeric, Heading.namesAbscissa)) != nil)
}

func (l *Layout) noPressure() *refusal.Error {
	if torques := l.where(l.numeric, Heading.isTorque); torques != nil {
		return refusal.OfKey("pressure_column", "it has no column of pressure, which a card needs: %s is a torque; %s", l.Describe(torques[0]), l.ListColumns())
	}
	return refusal.OfKey("pressure_column", "no column is named as a pressure: in [cylinder.card] write pressure_column; %s", l.ListColumns())
}

// SeveralPressures refuses a choice that the header leaves open. It lists the
// candidates, and favours none.
func (l *Layout) SeveralPressures(chosen []int) *refusal.Error {
	all := slices.Concat(chosen, l.where(l.numeric, Heading.mayBePressure))
	slices.Sort(all)
	return refusal.OfKey("pressure_column", "more than one column may be the pressure: %s. In [cylinder.card] give the name or number of the cylinder's as pressure_column, "+
		`those of the two ends as head.pressure_column and crank.pressure_column, or write pressure_column = "all" if each is one cycle`, l.Describe(slices.Compact(all)...))
}

// PassedOver returns the columns that could have been meant in place of one that
// was chosen without a key. Used are those of both ends.
func (l *Layout) PassedOver(o Choice, chosen int, used []int) []int {
	taken := l.Headings[chosen]
	var rivals []int
	for i, h := range l.Headings {
		rival := h.Role == taken.Role && h.Role > Other && !summaryTerms.in(h.words)
		if !taken.namesAbscissa() && slices.Contains(l.numeric, i) {
			rival = rival || (h.mayBePressure() && !summaryTerms.in(h.words) && (!o.Signal || h.UnitRole != Pressure)) ||
				(o.Signal && h.Signal != "" && !taken.mayBePressure()) ||
				(taken.namesOtherPlace() && (h.Role == Unknown || h.Signal != "")) ||
				(l.form.Plain && slices.Contains(l.minor, i) && !h.namesAbscissa())
		}
		if rival {
			rivals = append(rivals, i)
		}
	}
	return without(rivals, used...)
}
