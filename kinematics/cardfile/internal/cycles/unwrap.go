package cycles

import (
	"math"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// angleJitter is how far, in degrees, a hand or an encoder may step back.
const angleJitter = 3

// unwrap makes the angles rise from row to row. It returns the range at which
// they start again, 360° or 720°, or 0 if they do not.
func (b *Builder) unwrap(s series) (float64, *refusal.Error) {
	const (
		wrapShare = 0.7 // of the range of the angles
		leastWrap = 90  // degrees
	)
	points := s.points
	if rises, falls := directions(points); falls > 2*rises {
		s.reverse()
		b.reading.Reversed = true
	}
	x, _ := extents(points)
	b.wrapFrom = x.least
	modulus := 360 * math.Ceil((x.span()-angleJitter)/360)
	if modulus != 360 && modulus != 720 {
		modulus = 0 // the angles cannot wrap
	}
	// A fall through most of the range starts a new turn.
	turns := func(step, wrapped float64) float64 {
		switch {
		case step < -wrapShare*x.span() && step < -leastWrap && modulus > 0:
			return 1
		case step > modulus-angleJitter && wrapped > 0:
			return -1
		}
		return 0
	}
	wrapped, wraps, reached := 0.0, false, points[0].X
	for i := 1; i < len(points); i++ {
		wrapped += turns(points[i].X-points[i-1].X, wrapped)
		if points[i].X+wrapped*modulus < reached-angleJitter {
			return 0, b.sortAngles(s, i)
		}
		reached, wraps = max(reached, points[i].X+wrapped*modulus), wraps || wrapped > 0
	}
	wrapped, previous := 0, points[0].X
	for i := 1; i < len(points); i++ {
		wrapped, previous = wrapped+turns(points[i].X-previous, wrapped), points[i].X
		points[i].X = max(points[i-1].X, points[i].X+wrapped*modulus)
	}
	if !wraps {
		return 0, nil
	}
	return modulus, nil
}

// sortAngles puts the points of one cycle in order, as when some were added to
// a digitised card afterwards. It refuses the row at which the angle falls back
// unless the order makes the curve smoother.
func (b *Builder) sortAngles(s series, at int) *refusal.Error {
	const oneCycle = 3 // ranges of rise and fall: two for the cycle, and one to spare
	x, p := extents(s.points)
	if x.span() <= 720+angleJitter {
		sorted := s.sorted(byX)
		if v := variation(sorted.points); v < variation(s.points)*(1-1e-9) && v < oneCycle*p.span() {
			b.warn("sorted_by_angle", asLine(int(s.lines[at])))
			copy(s.points, sorted.points)
			copy(s.lines, sorted.lines)
			return nil
		}
	}
	err := refusal.AtLine(int(s.lines[at]), "the angle falls back from %s to %s: angles must rise, or start again after 360° or 720°; "+
		"mend this row or the one before, or check x_column and against", degrees(s.points[at-1].X), degrees(s.points[at].X))
	if before, _ := extents(s.points[:at]); before.span() > 360-widestStep && s.lines[0] < s.lines[at-1] {
		return err.And(`if the rows from here on are of another run, write rows = "%d-%d"`, s.lines[0], s.lines[at-1])
	}
	return err
}

// spreadRepeats parts the points that share an angle, where that is the rule: a
// logger then samples faster than its encoder counts. Elsewhere such points are
// a jump, and stay.
func spreadRepeats(points []indicator.Sample) {
	const leastCounts = 36 // in a turn, of any encoder
	if rises, _ := directions(points); 3*rises > 2*len(points) || rises < leastCounts {
		return
	}
	step := math.Inf(1)
	for i := 1; i < len(points); i++ {
		if d := points[i].X - points[i-1].X; d > sameAngle {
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
