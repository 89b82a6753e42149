package cycles

import (
	"math"
	"slices"
)

// record is the recorded part of one four-stroke cycle. Its angles count from firing, and rise from 0 to
// 720°.
type record struct {
	series
	// gapAt is the index of the point after which the gas exchange is missing.
	gapAt int
	// gap is the angle that is missing there, in degrees. It is 0 in a whole cycle.
	gap float64
}

// firingCentres returns the angles of the dead centres that end a compression stroke, whether or not the charge
// fires. It considers deadCentre plus any whole turns, where a row lies near that angle.
func firingCentres(points []point, deadCentre float64) []float64 {
	// minCompressedShare is the share of the highest pressure rise at any dead centre from which one
	// counts as under compression. At the gas exchange the rise is a tenth of that.
	const minCompressedShare = 0.15
	_, p := extents(points)
	var nearest []point // for each dead centre its angle, and the rise of its nearest row
	distance := 0.0
	for _, s := range points {
		offset := math.Remainder(s.X-deadCentre, 360)
		near := point{X: deadCentre + 360*math.Round((s.X-offset-deadCentre)/360), Pressure: s.Pressure - p.min}
		last := len(nearest) - 1
		offset = math.Abs(offset)
		switch {
		case offset > widestStep/2:
		case last < 0 || nearest[last].X != near.X:
			nearest, distance = append(nearest, near), offset
		case offset < distance:
			nearest[last], distance = near, offset
		}
	}
	highest := minCompressedShare * p.span()
	for _, s := range nearest {
		highest = max(highest, s.Pressure)
	}
	var centres []float64
	for _, s := range nearest {
		if s.Pressure > minCompressedShare*highest {
			centres = append(centres, s.X)
		}
	}
	return centres
}

// cutRecords cuts the rows into one record for each firing angle in centres, and gives each row to the nearest.
// Rows that cover no more than the angle from one firing to the next are one record, wherever they start. The first
// and the last record are left out if the file holds only a part of them. isClosedLoop says that the rows were
// recorded against travel or volume.
func cutRecords(s series, centres []float64, isClosedLoop bool) []record {
	span, period := netX(s.points), 720.0
	if isClosedLoop && math.Abs(span-360) < widestStep/2 { // a closed loop
		span, period = 360, 360
	}
	for i := 1; i < len(centres); i++ {
		period = min(period, math.Round(centres[i]-centres[i-1]))
	}
	if span <= period+angleJitter {
		return []record{newRecord(s, centres[0], period)}
	}
	var records []record
	narrowest := math.Inf(1)
	for _, centre := range centres {
		from, to := s.firstRowFrom(centre-period/2-sameAngle), s.firstRowFrom(centre+period/2-sameAngle)
		// A row on the border may be written twice, and then ends one record and starts the next.
		if from > 0 && from+1 < to && stepX(s.points, from+1) < sameAngle {
			from++
		}
		r := newRecord(s.slice(from, to), centre, period)
		records, narrowest = append(records, r), min(narrowest, r.missingAngle())
	}
	partial := func(r record) bool { return r.missingAngle() > narrowest+narrowestGap }
	if partial(records[0]) {
		records = records[1:]
	}
	last := len(records) - 1
	if partial(records[last]) {
		records = records[:last]
	}
	return records
}

// newRecord returns the record of the rows that fire at the angle centre. It counts their angles from there, sorts
// them, and finds the missing gas exchange. The period is the angle from one firing in the file to the next.
func newRecord(s series, centre, period float64) record {
	s.points = slices.Clone(s.points)
	for i, point := range s.points {
		since := point.X - centre
		if math.Abs(since) > period/2+sameAngle {
			since = math.Remainder(since, period)
			// The row that closes the record comes just before the one that starts it.
			since -= math.Copysign(sameAngle, point.X-centre)
		}
		s.points[i].X = wrapDegrees(since, 720)
	}
	r := record{series: s.sorted(byX)}
	for i := range r.points {
		from, to := r.stepAngles(i)
		if from < exchangeEnd && to > exchangeStart && to-from > r.gap {
			r.gapAt, r.gap = i, to-from
		}
	}
	if r.gap <= widestStep && r.gap <= max(warnedGap, warnedFactor*neighbourStep(r.points, r.gapAt, r.gapAt+1)) {
		r.gap = 0
	}
	return r
}

// stepAngles returns the angles of the ith point and of the next. After the last point comes the first, 720° later.
func (r record) stepAngles(i int) (from, to float64) {
	if i+1 == len(r.points) {
		return r.points[i].X, r.points[0].X + 720
	}
	return r.points[i].X, r.points[i+1].X
}

// isGap reports whether the step after the ith point is the missing gas exchange.
func (r record) isGap(i int) bool { return i == r.gapAt && r.gap > 0 }

// missingAngle returns the sum, in degrees, of the steps from point to point that are wide enough to be gaps.
func (r record) missingAngle() float64 {
	sum := 0.0
	for i := range r.points {
		from, to := r.stepAngles(i)
		if to-from > narrowestGap {
			sum += to - from
		}
	}
	return sum
}

// stepBeside returns the longer of the two steps before and after the ith step, in degrees. The missing gas
// exchange does not count as a step.
func (r record) stepBeside(i int) float64 {
	longest, n := 0.0, len(r.points)
	for _, k := range []int{(i + n - 1) % n, (i + 1) % n} {
		if !r.isGap(k) {
			from, to := r.stepAngles(k)
			longest = max(longest, to-from)
		}
	}
	return longest
}

// recordedPressure returns the pressure at an angle, and within the gap that of the nearer row.
func (r record) recordedPressure(angle float64) float64 {
	last, next := r.stepAngles(r.gapAt)
	if r.gap > 0 && angle > last && angle < next {
		angle = last + r.gap*math.Round((angle-last)/r.gap)
	}
	return pressureAt(r.points, angle)
}
