package cycles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// isCoarseClock reports whether a column of time repeats its values because the clock ticks more slowly
// than the rows come, and agrees with evenly spaced rows. Counting the rows then gives better times.
func isCoarseClock(values []float64) bool {
	// maxTicksOff is how many ticks the clock may differ from evenly spaced rows.
	const maxTicksOff = 1.5
	rises, falls := table.Directions(values)
	if falls > 0 || rises+1 == len(values) || slices.ContainsFunc(values, math.IsNaN) {
		return false
	}
	last := len(values) - 1
	span := values[last] - values[0]
	for row, value := range values {
		if math.Abs(value-values[0]-span*float64(row)/float64(last))*float64(rises) > maxTicksOff*span {
			return false
		}
	}
	return true
}

// rowTimes returns a time for each row, rising from 0. It returns the rows' indices instead, and sets counted, if
// the file has no time, or a coarse one, or one that starts again in each segment.
func (b *builder) rowTimes() (times []float64, counted bool, err error) {
	lines := b.data.Lines
	if len(lines) < 2 {
		return make([]float64, len(lines)), true, nil
	}
	column := b.XColumns[0]
	if column != table.NoColumn {
		values := b.data.Columns[column].Values
		_, falls := table.Directions(values)
		restarts := falls > 0 && b.file.Segmented
		if !restarts && !isCoarseClock(values) {
			times, err = b.timesInColumn(column)
			return times, false, err
		}
	}
	if b.file.Segmented && int(lines[len(lines)-1]-lines[0]) >= len(lines) {
		b.noteAssumption("segments")
	}
	return floats.Span(make([]float64, len(lines)), 0, float64(len(lines)-1)), true, nil
}

// timesInColumn returns the times in a column. Rows whose time is empty or repeated, as a
// coarse clock gives them, lie evenly between their neighbours.
func (b *builder) timesInColumn(column int) ([]float64, error) {
	values := b.data.Columns[column].Values
	times := make([]float64, len(values))
	first := max(0, slices.IndexFunc(values, func(v float64) bool { return !math.IsNaN(v) }))
	known := first
	for row := first + 1; row < len(values); row++ {
		step := values[row] - values[known]
		if step < 0 {
			return nil, refusal.AtLine(b.data.Lines[row], "the time in %s falls back: check $X, "+
				"or give the lines of one run with $Rows", b.file.Describe(column))
		}
		if step > 0 {
			for between := known + 1; between <= row; between++ {
				times[between] = values[known] - values[first] + step*float64(between-known)/float64(row-known)
			}
			known = row
		}
	}
	// longestTimeStep and shortestTimeStep bound the mean time from row to row, in the column's own unit. No logger
	// writes a step outside them.
	const longestTimeStep, shortestTimeStep = 1e20, 1e-15
	step := times[known] / float64(known-first)
	if !(step > shortestTimeStep && step < longestTimeStep) {
		return nil, refusal.OfOption("X", "%s does not run as a time does: check $X", b.file.Describe(column))
	}
	for row := range times {
		if row < first || row > known {
			times[row] = step * float64(row-first)
		}
	}
	return times, nil
}

// speedOfRows returns the crank's speed, in rad/s, if it turns by step degrees from row to row. It returns 0 if the
// time between two rows is not known.
func (b *builder) speedOfRows(step float64) float64 {
	// minTicks is the fewest ticks of the clock that give a speed. One tick more or less then moves it
	// by 2 %.
	const minTicks = 50
	interval := b.file.Interval
	if b.TimeColumn != table.NoColumn {
		values := b.data.Columns[b.TimeColumn].Values
		seconds := cmp.Or(table.TimeUnit(b.XUnit), b.file.Headings[b.TimeColumn].Seconds())
		rises, falls := table.Directions(values)
		if seconds != 0 && rises >= minTicks && falls == 0 {
			interval = seconds * finiteExtent(values).span() / float64(len(values)-1)
		}
	}
	speed := step * math.Pi / 180 / interval
	if isFinite(speed) {
		return speed
	}
	return 0
}
