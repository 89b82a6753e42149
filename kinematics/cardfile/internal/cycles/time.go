package cycles

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
)

// anglesFromPulses gives each row its crank angle from a pulse in each turn. The
// angle is a smooth curve in time through the pulses, so that the speed may drift.
func (b *Builder) anglesFromPulses() *refusal.Error {
	rows, lowRows := findMarks(b.data.Columns[b.MarkColumn].Values)
	if len(rows) < 2 {
		return refusal.OfKey("mark_column", "%s has %d rising pulse(s), and a turn lies between two: check mark_column, or record longer; %s",
			b.file.Describe(b.MarkColumn), len(rows), b.file.ListColumns())
	}
	times, err := b.clock()
	if err != nil {
		return err
	}
	marks, angles := make([]float64, len(rows)), make([]float64, len(rows))
	for i, row := range rows {
		before := min(int(row), len(times)-2)
		marks[i] = times[before] + (row-float64(before))*(times[before+1]-times[before])
		angles[i] = wrap(b.MarkAngle.Degrees(), 360) + 360*float64(i)
	}
	if err := b.checkTurns(rows, marks); err != nil {
		return err
	}
	last := len(marks) - 1
	var curve interp.FritschButland
	_ = curve.Fit(marks, angles) // it has no error to give; the marks rise
	for row, t := range times {
		switch {
		case t < marks[0]:
			times[row] = angles[0] + 360*(t-marks[0])/(marks[1]-marks[0])
		case t > marks[last]:
			times[row] = angles[last] + 360*(t-marks[last])/(marks[last]-marks[last-1])
		default:
			times[row] = curve.Predict(t)
		}
	}
	b.angles, b.timed = times, extent{angles[0], angles[last]}
	if last == 1 { // one turn may be half a cycle, so the rows beside it are needed
		b.timed = extent{angles[0] - 360, angles[last] + 360}
	}
	if seconds := cmp.Or(table.TimeUnit(b.XUnit), b.abscissa.Seconds()); seconds != 0 && b.XColumns[0] != table.NoColumn {
		b.reading.Speed = 2 * math.Pi * float64(last) / (seconds * (marks[last] - marks[0]))
	}
	// An edge is known to half a row, and a degree moves an engine's work by some per cent.
	const coarse = 5 // degrees
	step := 360 * float64(last) / (rows[last] - rows[0])
	if step > coarse {
		b.warn("coarse_marks", asAngle(step))
	}
	// A sensor that pulls its line low marks the angle by the fall, not by the rise.
	const widestDip = 90 // degrees
	if dip := lowRows * step; dip < widestDip && b.MarkAngle == 0 {
		b.warn("dips", asText(strconv.FormatFloat(dip, 'f', 1, 64)))
	}
	return nil
}

// clock returns a time for each row, rising from 0. Rows whose time is empty or
// repeated, as a coarse clock gives them, lie evenly between their neighbours.
func (b *Builder) clock() ([]float64, *refusal.Error) {
	times, column := make([]float64, len(b.data.Lines)), b.XColumns[0]
	if column == table.NoColumn {
		return floats.Span(times, 0, float64(len(times)-1)), nil
	}
	values := b.data.Columns[column].Values
	first := max(0, slices.IndexFunc(values, func(v float64) bool { return !math.IsNaN(v) }))
	known := first
	for row := first + 1; row < len(values); row++ {
		step := values[row] - values[known]
		if step < 0 {
			return nil, refusal.AtLine(int(b.data.Lines[row]), "the time in %s falls back: check x_column, or give the lines of one run with the key rows", b.file.Describe(column))
		}
		if step > 0 {
			for between := known + 1; between <= row; between++ {
				times[between] = values[known] - values[first] + step*float64(between-known)/float64(row-known)
			}
			known = row
		}
	}
	// A nanosecond clock and a femtosecond step bound what any logger writes.
	const longest, shortest = 1e20, 1e-15
	step := times[known] / float64(known-first)
	if !(step > shortest && step < longest) {
		return nil, refusal.OfKey("x_column", "%s does not run as a time does: check x_column", b.file.Describe(column))
	}
	for row := range times {
		if row < first || row > known {
			times[row] = step * float64(row-first)
		}
	}
	return times, nil
}

// checkTurns refuses pulses of which one is lost or false, and names the longest
// stretch without such a fault.
func (b *Builder) checkTurns(rows, marks []float64) *refusal.Error {
	const mostChange = 0.15 // of the time of a turn, from one to the next
	lineOf := func(row float64) int { return int(b.data.Lines[max(0, min(len(b.data.Lines)-1, int(row)))]) }
	fault, start := 0, 0
	var best [2]int // the first and the last mark of the stretch
	for i := 1; i < len(marks); i++ {
		if !(marks[i] > marks[i-1]) {
			return refusal.AtLine(lineOf(rows[i]), "the time stands still between two pulses: check x_column")
		}
		if i >= 2 {
			before, after := marks[i-1]-marks[i-2], marks[i]-marks[i-1]
			if math.Abs(after-before) > mostChange*min(before, after) {
				fault, start = cmp.Or(fault, i), i-1
			}
		}
		if i-start > best[1]-best[0] {
			best = [2]int{start, i}
		}
	}
	if fault == 0 {
		return nil
	}
	err := refusal.AtLine(lineOf(rows[fault]), "the turn that ends at this pulse takes %.2f times as long as the one before, so a pulse is lost or false, "+
		"or %s has not one pulse in each turn: check mark_column", (marks[fault]-marks[fault-1])/(marks[fault-1]-marks[fault-2]), b.file.Describe(b.MarkColumn))
	if turns := best[1] - best[0]; turns >= 2 {
		margin := (rows[best[1]] - rows[best[0]]) / float64(turns) / 8
		err.Reason += fmt.Sprintf(`, or read only the %d even turns with rows = "%d-%d"`, turns, lineOf(rows[best[0]]-margin), lineOf(rows[best[1]]+margin))
	}
	return err
}
