package cycles

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// series is the points of one column of pressure, with the line of each.
type series struct {
	points []indicator.Sample
	lines  []int32
}

const (
	leastPoints = 4
	// beyondMeasurement is beyond any measurement. Loggers write 9.9E37 for an overload.
	beyondMeasurement = 1e12
)

// series returns the rows in which the abscissa and the nth pressure are both
// numbers, with the pressure made absolute.
func (b *Builder) series(n int) (series, *refusal.Error) {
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
	if p.DecimalsGuessed != nil && b.Spring.Rate == 0 && !b.Signal && thousandsLikely(p.Values, b.scales[n].Factor) {
		return series{}, p.DecimalsGuessed
	}
	s := series{make([]indicator.Sample, 0, end+1), make([]int32, 0, end)} // one more closes a loop
	var empty, otherEnd skippedRows
	for row, line := range lines {
		switch noX, noP := math.IsNaN(xs[row]), math.IsNaN(p.Values[row]); {
		case row < end && math.IsInf(p.Values[row], 0):
			return s, refusal.AtLine(int(line), "%s is beyond the instrument's range here, so the pressure is not "+
				"known: record again with a wider range", b.file.Describe(pColumn))
		case row < end && !noX && !noP:
			point := indicator.Sample{X: xs[row], Pressure: b.scales[n].Absolute(p.Values[row], b.Atmosphere)}
			if !(math.Abs(point.X) < beyondMeasurement && math.Abs(point.Pressure) < beyondMeasurement) {
				return s, refusal.AtLine(int(line), "%g, %g is beyond any measurement: remove the row, or check the columns and the unit", xs[row], p.Values[row])
			}
			s.points, s.lines = append(s.points, point), append(s.lines, line)
		case row >= end && noX && noP:
		case noP && len(b.OtherEnd) > 0 && !math.IsNaN(b.data.Columns[b.OtherEnd[0]].Values[row]):
			otherEnd.add(line)
		default:
			empty.add(line)
		}
	}
	isBranch := b.isLoop() && len(b.XColumns) == 2 && b.XColumns[0] != b.XColumns[1] // which may be a straight line
	if len(s.points) < 2 || (len(s.points) < leastPoints && !isBranch) {
		return s, refusal.OfKey("", "only %d row(s) have a number in both %s and %s: a card needs at least %d points, one on each line",
			len(s.points), b.file.Describe(xColumn), b.file.Describe(pColumn), leastPoints)
	}
	skipped := empty.count + otherEnd.count
	// Where many rows have the other end's pressure alone, each end has its own angles.
	if otherEnd.count > 0 && otherEnd.count < leastPoints {
		empty = skippedRows{skipped, min(otherEnd.first, cmp.Or(empty.first, otherEnd.first))}
	}
	if empty.count > 0 {
		b.warn("skipped", asCount(empty.count), asLine(empty.first))
	}
	r := &b.reading
	r.RowsUsed, r.RowsSkipped = max(r.RowsUsed, len(s.points)), max(r.RowsSkipped, skipped)
	if other := b.data.FileLines - len(s.points) - skipped; n == 0 || other < r.OtherLines {
		r.OtherLines = other
	}
	return s, nil
}

// skippedRows counts rows, and knows the line of the first.
type skippedRows struct{ count, first int }

func (s *skippedRows) add(line int32) { s.count, s.first = s.count+1, cmp.Or(s.first, int(line)) }

// thousandsLikely reports whether pressures that are all written like 1,200 make
// as much sense a thousand times as high. The unit is so many pascals.
func thousandsLikely(values []float64, unit float64) bool {
	const highest = 700e5 // of any cylinder
	return unit < 1000 || (unit < 1e4 && !slices.ContainsFunc(values, func(v float64) bool { return 1000*v*unit > highest }))
}

// checkCells refuses the first cell before the end of the data that is not a
// number, and a column whose decimal sign is in doubt.
func (b *Builder) checkCells(end int, columns ...int) *refusal.Error {
	var first *refusal.Error
	for _, i := range columns {
		if i == table.NoColumn {
			continue
		}
		c := b.data.Columns[i]
		if c.Undecided != nil {
			return c.Undecided
		}
		if c.ThousandsGuessed != "" {
			b.warn("thousands", asText(c.ThousandsGuessed))
		}
		if c.FirstTextRow < 0 || (c.FirstTextRow >= end && end > 0 && !b.dataGoOn(c, end)) {
			continue
		}
		if line := int(b.data.Lines[c.FirstTextRow]); first == nil || line < first.Line {
			first = refusal.AtLine(line, "%q in %s is not a number: mend it, empty the cell, start the line with # to leave it out, or give the lines of the data with the key rows", c.FirstText, b.file.Describe(i))
		}
	}
	return first
}

// dataGoOn reports whether what follows the last whole row is no footer, but
// more data in a form that is not understood.
func (b *Builder) dataGoOn(c *table.Numbers, end int) bool {
	const longestFooter = 3 // rows
	return len(b.data.Lines)-end > longestFooter && c.FirstTextRow == end && (grid.IsMistyped([]byte(c.FirstText)) || grid.IsNumber([]byte(c.FirstText)))
}

func (s series) reverse() {
	slices.Reverse(s.points)
	slices.Reverse(s.lines)
}

// sorted returns a copy in another order. Equal points keep theirs.
func (s series) sorted(compare func(a, b indicator.Sample) int) series {
	order := make([]int32, len(s.points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(compare(s.points[i], s.points[j]), cmp.Compare(i, j)) })
	sorted := series{make([]indicator.Sample, len(order)), make([]int32, len(order))}
	for i, row := range order {
		sorted.points[i], sorted.lines[i] = s.points[row], s.lines[row]
	}
	return sorted
}

// search returns the first of rising angles that is not below the given one.
func (s series) search(angle float64) int {
	return sort.Search(len(s.points), func(i int) bool { return s.points[i].X >= angle })
}

// within returns the rows in a range of rising angles, and one more at each side.
func (s series) within(angles extent) series {
	from, to := max(0, s.search(angles.least)-1), min(len(s.points), s.search(angles.most)+1)
	return series{s.points[from:to], s.lines[from:to]}
}

// extent is the least and the greatest of some numbers.
type extent struct{ least, most float64 }

func (e extent) span() float64 { return e.most - e.least }

func extents(points []indicator.Sample) (x, p extent) {
	x, p = extent{points[0].X, points[0].X}, extent{points[0].Pressure, points[0].Pressure}
	for _, s := range points {
		x, p = x.with(s.X), p.with(s.Pressure)
	}
	return x, p
}

func (e extent) with(v float64) extent { return extent{min(e.least, v), max(e.most, v)} }

func isFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// finiteExtent returns the range of the finite values. Without any, its span is negative.
func finiteExtent(values []float64) extent {
	e := extent{math.Inf(1), math.Inf(-1)}
	for _, v := range values {
		if isFinite(v) {
			e = e.with(v)
		}
	}
	return e
}

// variation returns the sum of all rises and falls of the pressure.
func variation(points []indicator.Sample) float64 {
	sum := 0.0
	for i := 1; i < len(points); i++ {
		sum += math.Abs(points[i].Pressure - points[i-1].Pressure)
	}
	return sum
}

// directions counts the steps in which the abscissa rises and falls.
func directions(points []indicator.Sample) (rises, falls int) {
	for i := 1; i < len(points); i++ {
		if step := points[i].X - points[i-1].X; step > 0 {
			rises++
		} else if step < 0 {
			falls++
		}
	}
	return rises, falls
}

// neighbourStep returns the longest of the three steps of the abscissa before
// the ith point and of the three after the jth.
func neighbourStep(points []indicator.Sample, i, j int) float64 {
	longest := 0.0
	for k := range 3 {
		if i-k >= 1 {
			longest = max(longest, math.Abs(points[i-k].X-points[i-k-1].X))
		}
		if j+k+1 < len(points) {
			longest = max(longest, math.Abs(points[j+k+1].X-points[j+k].X))
		}
	}
	return longest
}

func byX(a, b indicator.Sample) int { return cmp.Compare(a.X, b.X) }
