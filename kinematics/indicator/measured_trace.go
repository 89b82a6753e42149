package indicator

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics"
)

// trace is the measured pressure of one cycle, as points joined by straight lines. A point's X is its
// position in the cycle, in degrees of crank angle or in strokes of the piston, and the period is the cycle's
// length in that unit. The positions never decrease, and two equal ones are a jump. The inner points lie
// between 0 and the period. The first point repeats the last inner one a period earlier, and the last point
// repeats the first inner one a period later.
type trace []Sample

// samePositionWithin is the distance within which two positions count as equal.
const samePositionWithin = 1e-9

// byX orders samples by their position.
func byX(a, b Sample) int { return cmp.Compare(a.X, b.X) }

// newTrace returns the trace of samples whose positions rise over at most one period. It shifts the positions
// by whole periods, so that they lie between 0 and period.
func newTrace(samples []Sample, period float64) trace {
	base := period * math.Floor(samples[0].X/period)
	turn := sort.Search(len(samples), func(i int) bool { return samples[i].X-base >= period })
	t, first := make(trace, 1, len(samples)+2), max(0, samples[0].X-base)
	for _, s := range samples[turn:] {
		t = append(t, Sample{min(s.X-base-period, first), s.Pressure})
	}
	for _, s := range samples[:turn] {
		t = append(t, Sample{max(0, s.X-base), s.Pressure})
	}
	t[1:].openSpikes(period)
	return t.withEndPoints(period)
}

// withEndPoints completes a trace that has its inner points and an unused t[0]. It sets t[0] and appends the
// last point, as copies of inner points from the neighbouring periods.
func (t trace) withEndPoints(period float64) trace {
	last := t[len(t)-1]
	t[0] = Sample{last.X - period, last.Pressure}
	return append(t, Sample{t[1].X + period, t[1].Pressure})
}

// innerPoints returns the points without the first and the last, which only repeat others.
func (t trace) innerPoints() trace { return t[1 : len(t)-1] }

// openSpikes moves points that share one position slightly apart, if they form a spike. They do so if a
// pressure among them lies outside the range from the first one's to the last one's. At a single position
// they would be read as a plain jump, and the spike would be lost.
func (t trace) openSpikes(period float64) {
	for len(t) > 0 {
		least, most, n := t[0].Pressure, t[0].Pressure, 1
		for ; n < len(t) && t[n].X == t[0].X; n++ {
			least, most = min(least, t[n].Pressure), max(most, t[n].Pressure)
		}
		run, next := t[:n], period
		t = t[n:]
		if len(t) > 0 {
			next = t[0].X
		}
		if most-least == math.Abs(run[n-1].Pressure-run[0].Pressure) {
			continue
		}
		// widestSpike is the greatest share of the period over which a spike's points are spread. It is too small to
		// change the cycle's work noticeably.
		const widestSpike = 1e-6
		step := min(widestSpike*period, next-run[0].X) / float64(n)
		for i := range run {
			run[i].X += float64(i) * step
		}
	}
}

// pressureAt returns the pressure at a position in the period. At a jump it is the pressure after the
// jump.
func (t trace) pressureAt(x float64) float64 {
	return t.pressureOnSegment(1+sort.Search(len(t)-2, func(i int) bool { return t[i+1].X > x }), x)
}

// pressureOnSegment returns the pressure at the position x on the line from t[i-1] to t[i]. Beyond either
// point, it is that point's pressure.
func (t trace) pressureOnSegment(i int, x float64) float64 {
	a, b := t[i-1], t[i]
	switch {
	case x >= b.X:
		return b.Pressure
	case x <= a.X:
		return a.Pressure
	}
	return a.Pressure + (b.Pressure-a.Pressure)*(x-a.X)/(b.X-a.X)
}

// averageBudget bounds the number of positions of the mean trace times the number of cycles, and so the
// time for averaging.
const averageBudget = 2_000_000

// averagingPositions returns the positions at which the mean of the traces is taken. Usually these are
// all positions of all traces, which makes the mean exact. If that would be too many, they are evenly
// spaced, and closer than the points of any one cycle.
func averagingPositions(traces []trace, a axis) []float64 {
	total := 0
	for _, t := range traces {
		total += len(t)
	}
	maxPositions := max(averageBudget, 2*total) / len(traces)
	var all, merged []float64
	for _, t := range traces {
		all, merged = mergePositions(merged[:0], all, t.innerPoints()), all // the two buffers take turns
		if len(all) > maxPositions {
			return evenPositions(a, maxPositions)
		}
	}
	return all
}

// evenPositions returns about count positions at even steps of the crank angle, with the dead centres among them.
func evenPositions(a axis, count int) []float64 {
	// strokes is the most strokes that a cycle has. The count is made a multiple of it, so that a position falls
	// on each dead centre.
	const strokes = 4
	count = strokes * max(2, count/strokes)
	all := make([]float64, count)
	for i := range all {
		all[i] = a.positionAfter(a.cycle * kinematics.Angle(i) / kinematics.Angle(count))
	}
	return slices.Compact(all)
}

// mergePositions appends positions and the positions of points to into, in rising order and without duplicates.
func mergePositions(into, positions []float64, points trace) []float64 {
	for len(positions) > 0 || len(points) > 0 {
		var x float64
		if len(points) == 0 || (len(positions) > 0 && positions[0] <= points[0].X) {
			x, positions = positions[0], positions[1:]
		} else {
			x, points = points[0].X, points[1:]
		}
		if len(into) == 0 || x-into[len(into)-1] > samePositionWithin {
			into = append(into, x)
		}
	}
	return into
}

// pressureStats gathers the pressures of all cycles just before, or just after, one position.
type pressureStats struct {
	// sum, least and most are the sum, the minimum and the maximum of the pressures so far.
	sum, least, most float64
}

// add includes the pressure of one more cycle. For the first cycle, first must be true.
func (t *pressureStats) add(p float64, first bool) {
	t.sum += p
	if first || p < t.least {
		t.least = p
	}
	if first || p > t.most {
		t.most = p
	}
}

// average returns three traces: the mean, the least and the greatest pressure of all traces at each position.
func average(traces []trace, a axis) (mean, low, high trace) {
	positions := averagingPositions(traces, a)
	before, after := make([]pressureStats, len(positions)), make([]pressureStats, len(positions))
	for n, t := range traces {
		i := 1
		for k, x := range positions {
			for i < len(t)-1 && t[i].X < x {
				i++
			}
			p := t.pressureOnSegment(i, x)
			if t[i].X <= x+samePositionWithin {
				p = t[i].Pressure
			}
			before[k].add(p, n == 0)
			for ; i < len(t)-1 && t[i].X <= x+samePositionWithin; i++ {
				p = t[i].Pressure
			}
			after[k].add(p, n == 0)
		}
	}
	line := func(pressure func(pressureStats) float64) trace {
		t := make(trace, 1, len(positions)+2)
		for k, x := range positions {
			if before[k] != after[k] {
				t = append(t, Sample{x, pressure(before[k])})
			}
			t = append(t, Sample{x, pressure(after[k])})
		}
		return t.withEndPoints(a.period())
	}
	return line(func(t pressureStats) float64 { return t.sum / float64(len(traces)) }),
		line(func(t pressureStats) float64 { return t.least }),
		line(func(t pressureStats) float64 { return t.most })
}
