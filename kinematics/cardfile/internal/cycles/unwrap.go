package cycles

import (
	"math"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// angleJitter is how far, in degrees, the angle may fall from row to row and still count as noise, as from tracing
// by hand or from an encoder.
const angleJitter = 3

// unwrap makes the angles rise from row to row, in place, by adding whole turns where the file's angles start
// again. It returns the range after which they start again, 360° or 720°, or 0 if they do not.
func (b *builder) unwrap(s series) (float64, error) {
	const (
		// wrapShare is the share of the angles' range by which they must fall to start a new turn.
		wrapShare = 0.7
		// minWrap is the least such fall, in degrees.
		minWrap = 90
	)
	points := s.points
	rises, falls := directions(points)
	if falls > 2*rises {
		s.reverse()
		b.reading.Reversed = true
	}
	x, _ := extents(points)
	b.wrapFrom = x.min
	modulus := 360 * math.Ceil((x.span()-angleJitter)/360)
	if modulus != 360 && modulus != 720 {
		modulus = 0 // the angles cannot wrap
	}
	// A fall through most of the range starts a new turn.
	turns := func(step, wrapped float64) float64 {
		switch {
		case step < -wrapShare*x.span() && step < -minWrap && modulus > 0:
			return 1
		case step > modulus-angleJitter && wrapped > 0:
			return -1
		}
		return 0
	}
	// The first pass changes nothing, so that the rows can still be sorted instead.
	wrapped, wraps, reached := 0.0, false, points[0].X
	for i := 1; i < len(points); i++ {
		wrapped += turns(stepX(points, i), wrapped)
		angle := points[i].X + wrapped*modulus
		if angle < reached-angleJitter {
			return 0, b.sortAngles(s, i)
		}
		reached, wraps = max(reached, angle), wraps || wrapped > 0
	}
	wrapped, previous := 0, points[0].X
	for i := 1; i < len(points); i++ {
		wrapped += turns(points[i].X-previous, wrapped)
		previous = points[i].X
		points[i].X = max(points[i-1].X, points[i].X+wrapped*modulus)
	}
	if !wraps {
		return 0, nil
	}
	return modulus, nil
}

// sortAngles sorts the points of one cycle by angle, in place, as is needed when some were added to a digitised
// card afterwards. If sorting does not make the curve smoother, it returns an error for fallingRow, the row at
// which the angle falls back.
func (b *builder) sortAngles(s series, fallingRow int) error {
	const (
		// maxCycleVariation is the most that the pressure of one cycle rises and falls in all, in
		// multiples of its range. A plain cycle has two.
		maxCycleVariation = 3
		// rounding is the least share by which sorting must reduce the pressure's rises and falls. Less may be a rounding
		// error.
		rounding = 1e-9
	)
	x, p := extents(s.points)
	if x.span() <= 720+angleJitter {
		sorted := s.sorted(byX)
		if pressureVariation(sorted.points) < min(pressureVariation(s.points)*(1-rounding), maxCycleVariation*p.span()) {
			b.warn("sorted_by_angle", asLine(s.lines[fallingRow]))
			copy(s.points, sorted.points)
			copy(s.lines, sorted.lines)
			return nil
		}
	}
	err := s.refuseAt(fallingRow,
		"the angle falls back from %s to %s: angles must rise, or start again after 360° or 720°; "+
			"correct this row or the one before, or check $X and $Against",
		degreesText(s.points[fallingRow-1].X), degreesText(s.points[fallingRow].X))
	before, _ := extents(s.points[:fallingRow])
	if before.span() > 360-widestStep && s.lines[0] < s.lines[fallingRow-1] {
		return refusal.And(err, `if the rows from here on are of another run, write $Rows = "%d-%d"`,
			s.lines[0], s.lines[fallingRow-1])
	}
	return err
}

// spreadRepeats gives evenly spread angles to points that share one angle, if at least a third of the points are
// such repeats. The logger then samples faster than its encoder counts. Rarer repeats are jumps of the pressure,
// and stay as they are.
func spreadRepeats(points []point) {
	// minCounts is the fewest counts that any encoder gives in a turn. With fewer distinct angles nothing is spread.
	const minCounts = 36
	rises, _ := directions(points)
	if 3*rises > 2*len(points) || rises < minCounts { // fewer than a third are repeats
		return
	}
	step := math.Inf(1)
	for i := 1; i < len(points); i++ {
		d := stepX(points, i)
		if d > sameAngle {
			step = min(step, d)
		}
	}
	for len(points) > 0 {
		angle, n := points[0].X, 1
		for n < len(points) && points[n].X-angle <= sameAngle {
			n++
		}
		for i := range n {
			points[i].X = angle + step*((float64(i)+0.5)/float64(n)-0.5)
		}
		points = points[n:]
	}
}
