package cycles

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// point is one row of an indicator card: its abscissa X (an angle, a travel or a volume) and its absolute pressure.
type point = indicator.Sample

// series holds the points of one column of pressure, with the line of the file that each comes from.
type series struct {
	// points are the rows as pairs of abscissa and absolute pressure.
	points []point
	// lines holds the file's line number for each point.
	lines []int32
}

const (
	// minPoints is the fewest points that make a card.
	minPoints = 4
	// beyondMeasurement is the size from which an abscissa or a pressure in Pa is refused as no real measurement.
	// Loggers write 9.9E37 for an overload.
	beyondMeasurement = 1e12
)

// readSeries returns the rows in which the abscissa and the nth pressure are both
// numbers, with the pressure made absolute.
func (b *builder) readSeries(n int) (series, error) {
	xColumn, pColumn := b.XColumns[n], b.PressureColumns[n]
	xs, p, lines := b.angles, b.data.Columns[pColumn], b.data.Lines
	if xs == nil {
		xs = b.data.Columns[xColumn].Values
	}
	end := len(lines) // of the data; a footer may follow
	for end > 0 && !isFinite(xs[end-1]+p.Values[end-1]) {
		end--
	}
	if err := b.checkCells(end, xColumn, pColumn, b.MarkColumn); err != nil {
		return series{}, err
	}
	inPressureUnit := b.Spring == 0 && !b.Signal
	if p.GuessedSeparatorErr != nil && inPressureUnit && thousandsLikely(p.Values, b.pressureUnits[n].Factor) {
		return series{}, p.GuessedSeparatorErr
	}
	s := series{make([]point, 0, end+1), make([]int32, 0, end)} // one more closes a loop
	var empty, otherEnd skippedRows
	for row, line := range lines {
		x, value := xs[row], p.Values[row]
		noX, noP := math.IsNaN(x), math.IsNaN(value)
		switch {
		case row < end && math.IsInf(value, 0):
			return s, refusal.AtLine(line, "%s is beyond the instrument's range here, so the pressure is not "+
				"known: record again with a wider range", b.file.Describe(pColumn))
		case row < end && !noX && !noP:
			pascals := b.pressureUnits[n].Absolute(value, b.Atmosphere)
			if !(max(math.Abs(x), math.Abs(pascals)) < beyondMeasurement) {
				return s, refusal.AtLine(line,
					"%g, %g is beyond any measurement: remove the row, or check the columns and the unit", x, value)
			}
			s.points, s.lines = append(s.points, point{X: x, Pressure: pascals}), append(s.lines, line)
		case row >= end && noX && noP:
		case noP && len(b.OtherEnd) > 0 && !math.IsNaN(b.data.Columns[b.OtherEnd[0]].Values[row]):
			otherEnd.add(line)
		default:
			empty.add(line)
		}
	}
	isBranch := b.isLoop() && len(b.XColumns) == 2 && b.XColumns[0] != b.XColumns[1] // which may be a straight line
	if len(s.points) < 2 || (len(s.points) < minPoints && !isBranch) {
		return s, fmt.Errorf(
			"only %d row(s) have a number in both %s and %s: a card needs at least %d points, one on each line",
			len(s.points), b.file.Describe(xColumn), b.file.Describe(pColumn), minPoints)
	}
	skipped := empty.count + otherEnd.count
	// Where many rows have the other end's pressure alone, each end has its own angles.
	if otherEnd.count > 0 && otherEnd.count < minPoints {
		empty = skippedRows{skipped, min(otherEnd.first, cmp.Or(empty.first, otherEnd.first))}
	}
	if empty.count > 0 {
		b.warn("skipped", asCount(empty.count), asLine(empty.first))
	}
	r := &b.reading
	r.RowsUsed, r.RowsSkipped = max(r.RowsUsed, len(s.points)), max(r.RowsSkipped, skipped)
	other := b.data.FileLines - len(s.points) - skipped
	if n == 0 || other < r.OtherLines {
		r.OtherLines = other
	}
	return s, nil
}

// skippedRows counts rows, and knows the line of the first.
type skippedRows struct {
	// count is the number of rows, and first is the line of the first of them.
	count, first int
}

// add counts one more skipped row.
func (s *skippedRows) add(line int32) { s.count, s.first = s.count+1, cmp.Or(s.first, int(line)) }

// thousandsLikely reports whether pressures that are all written like 1,200, and were read as 1.2, would also be
// plausible a thousand times as high. unit is the size of their unit in pascals.
func thousandsLikely(values []float64, unit float64) bool {
	// highestPressure is more than the pressure in any cylinder.
	const highestPressure = 700 * bar
	tooHigh := func(v float64) bool { return 1000*v*unit > highestPressure }
	// In a unit under 1 kPa they always do, and in one of 10 kPa or more they never do.
	return unit < 1000 || (unit < 1e4 && !slices.ContainsFunc(values, tooHigh))
}

// checkCells returns an error for the first cell in these columns that is not a number, and for a column whose
// decimal separator is in doubt. end is the index of the first row after the data.
func (b *builder) checkCells(end int, columns ...int) error {
	// longestFooter is the most rows below the data that are taken for a footer.
	const longestFooter = 3
	var first error
	firstRow := math.MaxInt
	for _, i := range columns {
		if i == table.NoColumn {
			continue
		}
		c := b.data.Columns[i]
		if c.UnknownSeparatorErr != nil {
			return c.UnknownSeparatorErr
		}
		if c.ThousandsGuessed != "" {
			b.warn("thousands", asText(c.ThousandsGuessed))
		}
		row := c.FirstTextRow
		// What follows the last whole row may also be more data, in a form that is not understood.
		mayBeUnreadRows := row == end && len(b.data.Lines)-end > longestFooter && c.FirstTextIsNumeric
		isFooter := row >= end && end > 0 && !mayBeUnreadRows
		if row >= 0 && row < firstRow && !isFooter {
			firstRow = row
			first = refusal.AtLine(b.data.Lines[row], "%q in %s is not a number: correct it, empty the cell, "+
				"start the line with # to leave it out, or give the lines of the data with $Rows",
				c.FirstText, b.file.Describe(i))
		}
	}
	return first
}

// reverse puts the points and their lines in the opposite order, in place.
func (s series) reverse() {
	slices.Reverse(s.points)
	slices.Reverse(s.lines)
}

// sorted returns a copy that is sorted by compare. Equal points keep their order.
func (s series) sorted(compare func(a, b point) int) series {
	order := make([]int32, len(s.points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(compare(s.points[i], s.points[j]), cmp.Compare(i, j)) })
	return s.pick(order)
}

// pick returns a copy that has the points with these indices, in that order.
func (s series) pick(rows []int32) series {
	picked := series{make([]point, len(rows)), make([]int32, len(rows))}
	for i, row := range rows {
		picked.points[i], picked.lines[i] = s.points[row], s.lines[row]
	}
	return picked
}

// slice returns the points from one index up to another, without copying them.
func (s series) slice(from, to int) series { return series{s.points[from:to], s.lines[from:to]} }

// refuseAt returns an error with the formatted message and the line number of the ith point.
func (s series) refuseAt(i int, format string, values ...any) *refusal.Error {
	return refusal.AtLine(s.lines[i], format, values...)
}

// firstRowFrom returns the index of the first point whose angle is not below the given one. The angles must rise.
func (s series) firstRowFrom(angle float64) int {
	return sort.Search(len(s.points), func(i int) bool { return s.points[i].X >= angle })
}

// within returns the rows in a range of rising angles, and one more at each side.
func (s series) within(angles extent) series {
	return s.slice(max(0, s.firstRowFrom(angles.min)-1), min(len(s.points), s.firstRowFrom(angles.max)+1))
}
