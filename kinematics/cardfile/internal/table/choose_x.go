package table

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// ChooseX returns, for each column of pressure, the column of angle, travel, volume or time against which it is
// recorded. That is NoColumn where the row's number takes the place of such a column. taken lists the columns of
// pressure of both ends of the cylinder, which the header's choice must avoid.
func (l *Layout) ChooseX(o Choice, end kinematics.End, pressures, taken []int) ([]int, error) {
	forAll := func(x int) []int { return slices.Repeat([]int{x}, len(pressures)) }
	x, err := l.Find(o.X, "X")
	switch {
	case err != nil:
		return nil, err
	case x == NoColumn:
	case slices.Contains(pressures, x):
		return nil, l.RefuseColumn("X", "%s is the pressure's column too", l.Describe(x))
	case l.form.OneColumn && (o.Against == indicator.ByTime || l.Headings[x].IsTime()):
		return forAll(NoColumn), nil // the step gives the angles
	default:
		return forAll(x), nil
	}
	free := without(l.freeColumns(o), taken...)
	angles := l.withRole(free, Angle)
	switch {
	case l.form.OneColumn && angles != nil:
		return nil, refusal.OfOption("Step",
			"%s already gives the angle of each row: remove $Step, or write the size of its unit as $XUnit",
			l.Describe(angles[0]))
	case l.form.OneColumn:
		return forAll(NoColumn), nil
	case o.Against == indicator.ByTime:
		return forAll(l.timeAxis(free)), nil
	}
	chosen := l.preferColumns(l.abscissaCandidates(o.Against, free), endNameOf(end).match)
	if len(chosen) == 1 {
		return forAll(chosen[0]), nil
	}
	xs := pairedWith(pressures, chosen)
	if xs != nil {
		return xs, nil
	}
	oneWayColumns := l.columnsWhere(chosen, func(h Heading) bool { return h.oneWay })
	if o.Against == indicator.ByAngle && len(oneWayColumns) == 1 {
		return forAll(oneWayColumns[0]), nil
	}
	reason := "more than one column may be the angle, travel or volume: in $Options write $X"
	if len(chosen) == 0 {
		reason = "no column holds the crank angle, the piston's travel or the volume: if one does, name it as $X"
	}
	if l.holdsForAll(chosen, Unknown.match) && o.Against == "" {
		reason += ". A log against time alone does not place the piston: " + TimeAdvice
	}
	return nil, l.RefuseColumn("X", reason)
}

// findOneWay sets Heading.oneWay for the columns whose values mostly rise, or mostly fall, in the first rows of
// the data. A crank angle does so, but pulses, a volume or a second pressure do not.
func (l *Layout) findOneWay(data []grid.Row) {
	values := make([]float64, len(data))
	for _, column := range firstOf(l.numericColumns, maxNames) {
		for i, r := range data {
			n, _ := grid.ParseNumber(r.Cell(column))
			values[i] = n.Value
		}
		rises, falls := Directions(values)
		l.Headings[column].oneWay = max(rises, falls) > 2*min(rises, falls)+1
	}
}

// Directions counts how often some values rise, and how often they fall. It skips NaN.
func Directions(values []float64) (rises, falls int) {
	previous := math.NaN()
	for _, value := range values {
		if value > previous {
			rises++
		} else if value < previous {
			falls++
		}
		if !math.IsNaN(value) {
			previous = value
		}
	}
	return rises, falls
}

// pairedWith returns, for each column of pressure, the one of the abscissas (columns of angle, travel or volume)
// that is just to its left. For several pressures, the abscissas may all be just to the right instead. It
// returns nil unless the columns form such pairs.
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

// Against returns what the pressure is recorded against if a column with this role is the abscissa. It returns
// "" for any role but Angle, Travel and Volume.
func (r Role) Against() indicator.Abscissa {
	return map[Role]indicator.Abscissa{
		Angle: indicator.ByAngle, Travel: indicator.ByTravel, Volume: indicator.ByVolume,
	}[r]
}

// abscissaCandidates returns those of the free columns that the pressure may be recorded against. It takes the
// first kind that the file has and that against allows: angle, then travel, then volume. Failing that, it also
// takes columns of unknown content, and prefers those named "x".
func (l *Layout) abscissaCandidates(against indicator.Abscissa, free []int) []int {
	for _, r := range []Role{Angle, Travel, Volume} {
		found := l.withRole(free, r)
		if found != nil && (against == "" || against == r.Against()) {
			return found
		}
	}
	return l.preferColumns(l.withRole(free, Unknown, Angle, Travel, Volume), xTerms.match)
}

// ChooseTorque returns the columns of the angle or time and of the torque: those that are
// named, or else those that the header leaves no doubt about.
func (l *Layout) ChooseTorque(angle, torque indicator.Column) (x, y int, err error) {
	if x, err = l.Find(angle, "X"); err == nil {
		y, err = l.Find(torque, "Torque")
	}
	if err != nil {
		return 0, 0, err
	}
	free := without(l.numericColumns, x, y)
	ys := l.columnsWhere(free, Heading.isTorque)
	xs := without(l.withRole(free, Angle), ys...)
	rest := without(l.withRole(free, Unknown), ys...)
	times, timeWithUnit := l.columnsWhere(free, Heading.IsTime), l.TimeColumn()
	switch {
	case x != NoColumn:
		xs = []int{x}
	case len(xs) > 0:
	case len(l.numericColumns) == 2 && len(rest) > 0 && times == nil:
		xs, rest = rest[:1], rest[1:]
	case timeWithUnit != NoColumn:
		xs = []int{timeWithUnit}
	default:
		xs = times
	}
	if y != NoColumn {
		ys = []int{y}
	} else if ys == nil {
		ys = without(rest, xs...)
	}
	switch {
	case len(xs) != 1:
		return 0, 0, l.RefuseColumn("X", "the header does not point to one column of crank angle or time: "+
			"write $X")
	case len(ys) != 1 || ys[0] == xs[0]:
		return 0, 0, l.RefuseColumn("Torque", "the header does not point to one column of torque: write $Torque")
	}
	return xs[0], ys[0], nil
}
