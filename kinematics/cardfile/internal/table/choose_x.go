package table

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// ChooseX returns, for each column of pressure, the column against which it
// stands. That is NoColumn where only the rows are counted. Taken are the columns
// of pressure of both ends.
func (l *Layout) ChooseX(o Choice, end kinematics.End, pressures, taken []int) ([]int, *refusal.Error) {
	forAll := func(x int) []int { return slices.Repeat([]int{x}, len(pressures)) }
	if x, err := l.Find(o.X, "x_column"); x != NoColumn || err != nil {
		if err == nil && slices.Contains(pressures, x) {
			err = refusal.OfKey("x_column", "%s is the pressure's column too; %s", l.Describe(x), l.ListColumns())
		}
		return forAll(x), err
	}
	free, err := l.unclaimed(o)
	if err != nil {
		return nil, err
	}
	free = without(free, taken...)
	switch angles := l.where(free, func(h Heading) bool { return h.Role == Angle }); {
	case l.form.Lone && angles != nil:
		return nil, refusal.OfKey("step", "%s already gives the angle of each row: remove step, or write the size of its unit as x_unit", l.Describe(angles[0]))
	case l.form.Lone:
		return forAll(NoColumn), nil
	case o.Against == indicator.ByTime:
		return forAll(l.clock(free)), nil
	}
	chosen := l.prefer(l.abscissas(o.Against, free), func(h Heading) bool { return h.end == nameOf(end) })
	switch len(chosen) {
	case 0:
		return nil, refusal.OfKey("x_column", "no column holds the crank angle, the piston's travel or the volume, and time alone does not place the piston: "+
			"in [cylinder.card] name such a column as x_column, or one with a pulse in each turn as mark_column, or write the angle from row to row as step; %s", l.ListColumns())
	case 1:
		return forAll(chosen[0]), nil
	}
	if xs := pairedWith(pressures, chosen); xs != nil {
		return xs, nil
	}
	return nil, refusal.OfKey("x_column", "more than one column may be the angle, travel or volume: in [cylinder.card] write x_column; %s", l.ListColumns())
}

// pairedWith returns the abscissa that stands just before each pressure, or for a
// set of them just after. It is nil unless the columns are such pairs.
func pairedWith(pressures, abscissas []int) []int {
	for _, side := range []int{-1, 1} {
		var xs []int
		for _, p := range pressures {
			if slices.Contains(abscissas, p+side) && !slices.Contains(abscissas, p+2*side) {
				xs = append(xs, p+side)
			}
		}
		if len(xs) == len(pressures) && (side < 0 || len(xs) > 1) {
			return xs
		}
	}
	return nil
}

// abscissas returns the columns of the best kind that the file has: angle before
// travel before volume, and then those without a known name.
func (l *Layout) abscissas(against indicator.Abscissa, free []int) []int {
	for _, r := range []Role{Angle, Travel, Volume} {
		if found := l.where(free, func(h Heading) bool { return h.Role == r }); found != nil && cmp.Or(against, r.Against()) == r.Against() {
			return found
		}
	}
	return l.prefer(l.where(free, func(h Heading) bool { return h.Role != Other && h.Role != Pressure }),
		func(h Heading) bool { return slices.Contains(h.words, "x") })
}

// clock returns a column of time. Any will do, since the pulses give the scale.
// Without one the rows are taken to be evenly spaced.
func (l *Layout) clock(free []int) int {
	if times := l.prefer(l.where(free, Heading.isTime), func(h Heading) bool { return h.Seconds() != 0 }); times != nil {
		return times[0]
	}
	if first := l.numeric[0]; slices.Contains(free, first) && l.Headings[first].Role == Unknown {
		return first
	}
	return NoColumn
}

// ChooseTorque returns the columns of the angle and of the torque: those that are
// named, or else those that the header leaves no doubt about.
func (l *Layout) ChooseTorque(angle, torque indicator.Column) (x, y int, err *refusal.Error) {
	if x, err = l.Find(angle, "x_column"); err == nil {
		y, err = l.Find(torque, "torque_column")
	}
	if err != nil {
		return 0, 0, err
	}
	unknown := func(h Heading) bool { return h.Role == Unknown && !h.isTorque() }
	free := without(l.numeric, x, y)
	xs, ys := l.where(free, func(h Heading) bool { return h.Role == Angle && !h.isTorque() }), l.where(free, Heading.isTorque)
	rest := l.where(free, unknown)
	if x != NoColumn {
		xs = []int{x}
	} else if xs == nil && len(l.numeric) == 2 && rest != nil {
		xs, rest = rest[:1], rest[1:]
	}
	if y != NoColumn {
		ys = []int{y}
	} else if ys == nil {
		ys = rest
	}
	switch {
	case len(xs) != 1:
		return 0, 0, refusal.OfKey("x_column", "the header does not point to one column of crank angle: write x_column; %s", l.ListColumns())
	case len(ys) != 1 || ys[0] == xs[0]:
		return 0, 0, refusal.OfKey("torque_column", "the header does not point to one column of torque: write torque_column; %s", l.ListColumns())
	}
	return xs[0], ys[0], nil
}
