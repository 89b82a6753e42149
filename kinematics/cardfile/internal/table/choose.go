package table

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// NoColumn takes the place of a column's index where there is no such column, or none is needed.
const NoColumn = -1

// Choice holds the user's options that choose the columns of an indicator card (a record of the pressure in a
// cylinder). An empty field leaves the choice to the file's header.
type Choice struct {
	// Against is what the pressure is recorded against.
	Against indicator.Abscissa
	// X is the column of the angle, travel, volume or time.
	X indicator.Column
	// MarkColumn is the index of the column whose pulses mark the shaft's turns, or NoColumn.
	MarkColumn int
	// Pressures are the columns of pressure.
	Pressures []indicator.Column
	// AllPressures asks for every column that may be a pressure.
	AllPressures bool
	// Heights says that the pressures are given as heights that were measured on a paper diagram.
	Heights bool
	// Signal says that the pressures are given as a sensor's signal, such as volts.
	Signal bool
}

// HasPlainForm reports whether it is worth trying to read the file again in a simpler way, with Form.Plain. That is
// so if this layout has joined several rows into its header, or has columns that the simpler way leaves out: those
// that end early, and those whose values come from evaluating a workbook's formulas.
func (l *Layout) HasPlainForm() bool { return len(l.secondary) > 0 || l.headerJoined }

// freeColumns returns the columns that may be chosen: all columns of numbers but o.MarkColumn. With Form.Plain
// it also leaves out those that end early or had to be calculated.
func (l *Layout) freeColumns(o Choice) []int {
	free := without(l.numericColumns, o.MarkColumn)
	if l.form.Plain {
		return without(free, l.secondary...)
	}
	return free
}

// ChoosePressures returns the columns of pressure for one end of the cylinder: those that o names, or else those
// that the header points to.
func (l *Layout) ChoosePressures(o Choice, end kinematics.End) ([]int, error) {
	if o.Pressures != nil {
		return l.findPressures(o.Pressures)
	}
	x, err := l.Find(o.X, "X")
	if err != nil {
		return nil, err
	}
	free := without(l.freeColumns(o), x)
	chosen := l.avoidColumns(l.pressureCandidates(o, free), summaryTerms.match)
	if !l.holdsForAll(l.columnsWhere(chosen, noEnd.match), otherPlaceTerms.match) {
		// "Cylinder head coolant" is not the head end's card.
		chosen = l.columnsWhere(chosen, func(h Heading) bool { return h.end == noEnd || !otherPlaceTerms.match(h) })
	}
	chosen = l.preferColumns(chosen, endNameOf(end).match)
	if l.mayBeBranches(chosen) && l.holdsForAll(chosen, yTerms.match) {
		return chosen, nil // a digitiser's sets, whatever they are called
	}
	chosen = l.avoidColumns(chosen, otherPlaceTerms.match)
	switch {
	case len(chosen) == 0:
		return nil, l.refuseNoPressure()
	case len(chosen) == 1 || o.AllPressures:
		return chosen, nil
	}
	// The first of these tests that just one column of this end passes decides.
	ofThisEnd := l.columnsWhere(chosen, func(h Heading) bool { return h.end == noEnd || h.end == endNameOf(end) })
	for _, test := range []func(Heading) bool{Heading.namesCylinderAlone, indicatorTerms.match, cylinderTerms.match} {
		found := l.columnsWhere(ofThisEnd, test)
		if len(found) == 1 {
			return found, nil
		}
	}
	if l.mayBeBranches(chosen) {
		return chosen, nil
	}
	return nil, l.SeveralPressures(chosen)
}

// findPressures returns the indices of the columns of pressure that the user has named.
func (l *Layout) findPressures(named []indicator.Column) ([]int, error) {
	var found []int
	for _, c := range named {
		i, err := l.Find(c, "Pressures")
		switch {
		case err != nil:
			return nil, err
		case i == NoColumn:
			return nil, refusal.OfOption("Pressures", "a column needs its name, or its number from 1")
		case slices.Contains(found, i):
			return nil, refusal.OfOption("Pressures", "%s is named twice", l.Describe(i))
		}
		found = append(found, i)
	}
	return found, nil
}

// pressureCandidates returns those of the free columns whose headings fit the kind of pressure that o expects: a
// pressure, a height or a signal. If no heading fits, it returns the columns that are not known to hold anything
// else.
func (l *Layout) pressureCandidates(o Choice, free []int) []int {
	signals := l.columnsWhere(free, func(h Heading) bool { return h.Signal != "" && h.Role.Against() == "" })
	if o.Signal && signals != nil {
		return l.preferColumns(l.avoidColumns(signals, otherPlaceTerms.match), Heading.mayBePressure)
	}
	found := l.columnsWhere(free, func(h Heading) bool {
		return h.Role == Pressure || (o.Heights && h.Role == Unknown && heightTerms.match(h))
	})
	if found != nil && l.holdsForAll(found, otherPlaceTerms.match) {
		// The cylinder without a unit comes before the manifold with one.
		found = append(found, l.columnsWhere(without(free, found...), func(h Heading) bool {
			return h.mayBePressure() && (h.namesCylinderAlone() || indicatorTerms.match(h))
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

// unnamedPressures returns those of the free columns that may hold a pressure although the header does not say
// so. They are not the abscissa (the angle, travel, volume or time), and hold no other known quantity.
func (l *Layout) unnamedPressures(o Choice, free []int) []int {
	free = l.withRole(free, Unknown, Angle, Travel, Volume, Pressure)
	if o.X == (indicator.Column{}) && (!l.form.OneColumn || o.Against == indicator.ByTime) && len(free) > 0 {
		xs := l.columnsWhere(free, Heading.namesAbscissa)
		switch {
		case len(xs) > 0 && len(xs) < len(free):
			return without(free, xs...)
		case len(free) > 1 || len(l.numericColumns) == 1:
			free = free[1:]
		}
	}
	return l.columnsWhere(free, func(h Heading) bool { return h.Role == Unknown || (o.Heights && h.Role == Travel) })
}

// mayBeBranches reports whether the columns may be the two branches of one closed pressure curve: the forward
// stroke and the return stroke. Either their names say so, or each has its own column of angle, travel or
// volume. It looks only at the header, so the numbers must still confirm it.
func (l *Layout) mayBeBranches(columns []int) bool {
	if len(columns) != 2 {
		return false
	}
	first, second := columns[0], columns[1]
	return (forwardTerms.match(l.Headings[first]) && returnTerms.match(l.Headings[second])) ||
		(second > first+1 && pairedWith(columns, l.columnsWhere(l.numericColumns, Heading.namesAbscissa)) != nil)
}

// refuseNoPressure returns the error for a file in which no column looks like a pressure.
func (l *Layout) refuseNoPressure() error {
	torques := l.columnsWhere(l.numericColumns, Heading.isTorque)
	if torques != nil {
		return l.RefuseColumn("Pressures", "it has no column of pressure, which a card needs: %s is a torque",
			l.Describe(torques[0]))
	}
	return l.RefuseColumn("Pressures", "no column is named as a pressure: in $Options write $Pressures")
}

// SeveralPressures returns the error for a file in which more than one column may be the pressure. The message
// lists the chosen columns and all other candidates, in the file's order.
func (l *Layout) SeveralPressures(chosen []int) error {
	all := slices.Concat(chosen, l.columnsWhere(l.numericColumns, Heading.mayBePressure))
	slices.Sort(all)
	return refusal.OfOption("Pressures", "more than one column may be the pressure: %s. "+
		"In $Options give the name or number of the cylinder's as $Pressures, "+
		"those of the two ends as ${Request.Ends}, or set $AllPressures if each is one cycle",
		l.Describe(slices.Compact(all)...))
}

// PassedOver returns the other columns that the user may have meant, when the column chosen was picked from the
// header and not named by an option. It leaves out used, the columns that either end of the cylinder reads.
func (l *Layout) PassedOver(o Choice, chosen int, used []int) []int {
	chosenHeading := l.Headings[chosen]
	var rivals []int
	for i, h := range l.Headings {
		isSummary := summaryTerms.match(h)
		sameRole := h.Role == chosenHeading.Role && h.Role > Other && !isSummary
		otherPressure := h.mayBePressure() && !isSummary && (!o.Signal || h.UnitRole != Pressure)
		otherSignal := o.Signal && h.Signal != "" && !chosenHeading.mayBePressure()
		maybeCylinder := otherPlaceTerms.match(chosenHeading) && (h.Role == Unknown || h.Signal != "")
		leftOut := l.form.Plain && slices.Contains(l.secondary, i) && !h.namesAbscissa()
		couldBePressure := !chosenHeading.namesAbscissa() && slices.Contains(l.numericColumns, i) &&
			(otherPressure || otherSignal || maybeCylinder || leftOut)
		if sameRole || couldBePressure {
			rivals = append(rivals, i)
		}
	}
	return without(rivals, used...)
}

// endNameOf converts an end of the cylinder to an endName. That is the enumeration by which a column's heading is
// marked as belonging to the head end, to the crank end or to neither.
func endNameOf(end kinematics.End) endName { return endName(end) + headEnd }
