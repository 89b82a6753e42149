package cycles

import (
	"cmp"

	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// pulseMarks are the pulses of a crankshaft sensor in a recording against time. The crank angle is known at each.
type pulseMarks struct {
	// rows, times and angles have one entry for each pulse: the row index, with a fraction, at which the pulse rises,
	// the time there, and the crank angle in degrees.
	rows, times, angles []float64
	lowRows             float64 // the usual number of rows for which the signal is low between two pulses
}

// readMarks finds the pulses in the column MarkColumn, and their crank angles. times holds the time of each row.
func (b *builder) readMarks(times []float64) (pulseMarks, error) {
	var first error
	for _, signal := range clampedSignals(b.data.Columns[b.MarkColumn].Values) {
		m, err := b.marksOf(signal, times)
		if err == nil {
			return m, nil
		}
		first = cmp.Or(first, err)
	}
	return pulseMarks{}, first
}

// marksOf finds the row, the time and the crank angle of each pulse in a signal.
func (b *builder) marksOf(signal, times []float64) (m pulseMarks, err error) {
	m.rows, m.lowRows = findMarks(signal)
	if len(m.rows) < 2 {
		return m, b.file.RefuseColumn("Mark", "%s has %d rising pulse(s), and a turn lies between two: "+
			"check $Mark, or record longer", b.file.Describe(b.MarkColumn), len(m.rows))
	}
	for i, row := range m.rows {
		before := min(int(row), len(times)-2)
		m.times = append(m.times, times[before]+(row-float64(before))*(times[before+1]-times[before]))
		m.angles = append(m.angles, 360*float64(i))
		if i > 0 && !(m.times[i] > m.times[i-1]) {
			return m, refusal.AtLine(b.lineOf(row), "the time does not advance between two pulses: check $X")
		}
	}
	if b.Wheel != (Wheel{}) {
		m.angles, err = b.toothAngles(m.rows, m.times)
	} else if err = b.checkTurns(m.rows, m.times); err != nil {
		err = cmp.Or(b.askForTeeth(m.rows, m.times), err)
	}
	floats.AddConst(wrapDegrees(b.MarkAngle.Degrees(), 360), m.angles)
	return m, err
}

// anglesFromPulses gives each row its crank angle from the pulses. The angle is a
// smooth curve in time through them, so that the speed may drift.
func (b *builder) anglesFromPulses() error {
	times, counted, err := b.rowTimes()
	if err != nil {
		return err
	}
	m, err := b.readMarks(times)
	if err != nil {
		return err
	}
	last := len(m.times) - 1
	var curve interp.FritschButland
	_ = curve.Fit(m.times, m.angles) // it has no error to give; the times rise
	straight := func(t float64, i, j int) float64 {
		return m.angles[i] + (m.angles[j]-m.angles[i])*(t-m.times[i])/(m.times[j]-m.times[i])
	}
	for row, t := range times {
		switch {
		case t < m.times[0]:
			times[row] = straight(t, 0, 1)
		case t > m.times[last]:
			times[row] = straight(t, last, last-1)
		default:
			times[row] = curve.Predict(t)
		}
	}
	b.angles, b.pulseSpan = times, extent{m.angles[0], m.angles[last]}
	turned := b.pulseSpan.span()
	if last == 1 { // one turn may be half a cycle, so the rows beside it are needed
		b.pulseSpan = extent{b.pulseSpan.min - 360, b.pulseSpan.max + 360}
	}
	step := turned / (m.rows[last] - m.rows[0])
	seconds := cmp.Or(table.TimeUnit(b.XUnit), b.abscissa.Seconds())
	if seconds != 0 && !counted {
		b.reading.Speed = 2 * math.Pi * (turned / 360) / (seconds * (m.times[last] - m.times[0]))
	} else {
		b.reading.Speed = b.speedOfRows(step)
	}
	// coarseRowAngle is the angle from row to row, in degrees, above which the user is warned. An edge
	// is known only to half a row, and a degree moves an engine's work by some per cent.
	const coarseRowAngle = 5
	if step > coarseRowAngle {
		b.warn("coarse_marks", asAngle(step))
	}
	// widestDip is the angle, in degrees, below which a low signal may be the pulse itself. A sensor
	// that pulls its line low marks the angle by the fall, not by the rise.
	const widestDip = 90
	dip := m.lowRows * step
	if dip < widestDip && b.MarkAngle == 0 && b.Wheel == (Wheel{}) {
		b.warn("dips", asText(strconv.FormatFloat(dip, 'f', 1, 64)))
	}
	return nil
}

// lineOf returns the file's line number for a row index, which may have a fraction.
func (b *builder) lineOf(row float64) int32 {
	return b.data.Lines[max(0, min(len(b.data.Lines)-1, int(row)))]
}

// checkTurns returns an error if pulses that should come once in a turn are so uneven that one must be lost or
// false. The error names the longest stretch of lines without such a fault.
func (b *builder) checkTurns(rows, times []float64) error {
	const (
		// maxChange is the share by which the time of a turn may change from one to the next.
		maxChange = 0.15
		// The lines that the error advises reach 1/marginsPerTurn of a turn beyond their first and last pulse.
		marginsPerTurn = 8
	)
	fault, ratio := 0, 0.0 // the first turn that differs, and its time over that of the one before
	start := 0             // the first pulse of the current even stretch
	first, turns := 0, 1   // the same of the longest stretch, and its length
	for i := 2; i < len(times); i++ {
		before, after := times[i-1]-times[i-2], times[i]-times[i-1]
		if math.Abs(after-before) > maxChange*min(before, after) {
			fault, ratio, start = cmp.Or(fault, i), cmp.Or(ratio, after/before), i-1
		}
		if i-start > turns {
			first, turns = start, i-start
		}
	}
	if fault == 0 {
		return nil
	}
	err := refusal.AtLine(b.lineOf(rows[fault]), "the turn that ends at this pulse takes %.2f times as long as the one "+
		"before, so a pulse is lost or false, or %s has not one pulse in each turn: check $Mark",
		ratio, b.file.Describe(b.MarkColumn))
	if turns >= 2 {
		from, to := rows[first], rows[first+turns]
		margin := (to - from) / float64(turns) / marginsPerTurn
		err.Reason = refusal.Textf(`%s, or read only the %d even turns with $Rows = "%d-%d"`,
			err.Reason, turns, b.lineOf(from-margin), b.lineOf(to+margin))
	}
	return err
}
