package table

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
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
		if err == nil && l.form.Lone && (o.Against == indicator.ByTime || l.Headings[x].IsTime()) {
			x = NoColumn // the step gives the angles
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
		return forAll(l.timeAxis(free)), nil
	}
	chosen := l.prefer(l.abscissas(o.Against, free), func(h Heading) bool { return h.end == nameOf(end) })
	if len(chosen) == 1 {
		return forAll(chosen[0]), nil
	}
	if xs := pairedWith(pressures, chosen); xs != nil {
		return xs, nil
	}
	if turning := without(chosen, without(chosen, l.oneWay...)...); o.Against == indicator.ByAngle && len(turning) == 1 {
		return forAll(turning[0]), nil
	}
	reason := "more than one column may be the angle, travel or volume: in [cylinder.card] write x_column"
	if len(chosen) == 0 {
		reason = "no column holds the crank angle, the piston's travel or the volume: if one does, name it as x_column"
	}
	if l.where(chosen, func(h Heading) bool { return h.Role != Unknown }) == nil && o.Against == "" {
		reason += ". A log against time alone does not place the piston: " + TimeAdvice
	}
	return nil, refusal.OfKey("x_column", "%s; %s", reason, l.ListColumns())
}

// findOneWay notes the columns that mostly go one way in the first rows of the
// data, as a crank angle does. A mark, a volume or a second pressure does not.
func (l *Layout) findOneWay(data []grid.Row) {
	for _, column := range l.numeric[:min(len(l.numeric), mostNames)] {
		rises, falls := 0, 0
		for i := 1; i < len(data); i++ {
			before, _ := grid.ParseNumber(data[i-1].Cell(column))
			after, _ := grid.ParseNumber(data[i].Cell(column))
			if after.Value > before.Value {
				rises++
			} else if after.Value < before.Value {
				falls++
			}
		}
		if max(rises, falls) > 2*min(rises, falls)+1 {
			l.oneWay = append(l.oneWay, column)
		}
	}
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

// ChooseTorque returns the columns of the angle or time and of the torque: those that are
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
	switch {
	case x != NoColumn:
		xs = []int{x}
	case xs != nil:
	case len(l.numeric) == 2 && rest != nil && l.where(free, Heading.IsTime) == nil:
		xs, rest = rest[:1], rest[1:]
	case l.TimeColumn(Choice{}) != NoColumn:
		xs = []int{l.TimeColumn(Choice{})}
	default:
		xs = l.where(free, Heading.IsTime)
	}
	if y != NoColumn {
		ys = []int{y}
	} else if ys == nil {
		ys = without(rest, xs...)
	}
	switch {
	case len(xs) != 1:
		return 0, 0, refusal.OfKey("x_column", "the header does not point to one column of crank angle or time: "+
			"write x_column; %s", l.ListColumns())
	case len(ys) != 1 || ys[0] == xs[0]:
		return 0, 0, refusal.OfKey("torque_column", "the header does not point to one column of torque: write torque_column; %s", l.ListColumns())
	}
	return xs[0], ys[0], nil
}
