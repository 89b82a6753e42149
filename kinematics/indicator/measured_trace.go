package indicator

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics"
)

// trace is one cycle as a broken line. Its positions do not fall, and two
// equal ones are a jump. The inner points lie in one period from 0; the first
// and the last repeat their neighbours from the periods before and after.
type trace []Sample

// sameKnotWithin is the distance within which two positions are one.
const sameKnotWithin = 1e-9

func byX(a, b Sample) int { return cmp.Compare(a.X, b.X) }

// newTrace folds samples that rise over at most one period into the period from 0.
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

// withEndPoints fills in the first point and adds the last.
func (t trace) withEndPoints(period float64) trace {
	last := t[len(t)-1]
	t[0] = Sample{last.X - period, last.Pressure}
	return append(t, Sample{t[1].X + period, t[1].Pressure})
}

func (t trace) innerPoints() trace { return t[1 : len(t)-1] }

// openSpikes spreads out points that share one position, where the pressure among
// them goes beyond both the first and the last. As a jump it would be lost.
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
		const widestSpike = 1e-6 // of the period, which adds no work that can be seen
		step := min(widestSpike*period, next-run[0].X) / float64(n)
		for i := range run {
			run[i].X += float64(i) * step
		}
	}
}

// at returns the pressure at a position in the period: at a jump, that after it.
func (t trace) at(x float64) float64 {
	return t.onSegment(1+sort.Search(len(t)-2, func(i int) bool { return t[i+1].X > x }), x)
}

// onSegment returns the pressure on the line that ends at the ith point.
func (t trace) onSegment(i int, x float64) float64 {
	a, b := t[i-1], t[i]
	switch {
	case x >= b.X:
		return b.Pressure
	case x <= a.X:
		return a.Pressure
	}
	return a.Pressure + (b.Pressure-a.Pressure)*(x-a.X)/(b.X-a.X)
}

// averageBudget bounds the knots of the mean times the number of cycles.
const averageBudget = 2_000_000

// knots returns the positions at which the mean of the traces is taken. They
// are all of the traces' own, which makes the mean exact, unless the cycles
// are many and each has others. Then they are finer than any cycle's points.
func knots(traces []trace, a axis) []float64 {
	total := 0
	for _, t := range traces {
		total += len(t)
	}
	most := max(averageBudget, 2*total) / len(traces)
	var all, merged []float64
	for _, t := range traces {
		all, merged = mergePositions(merged[:0], all, t.innerPoints()), all // the two buffers take turns
		if len(all) > most {
			return evenKnots(a, most)
		}
	}
	return all
}

// evenKnots returns about so many positions at even steps of the crank angle,
// with the dead centres among them.
func evenKnots(a axis, count int) []float64 {
	const strokes = 4 // at most, in a cycle
	count = strokes * max(2, count/strokes)
	all := make([]float64, count)
	for i := range all {
		all[i] = a.positionAfter(a.cycle * kinematics.Angle(i) / kinematics.Angle(count))
	}
	return slices.Compact(all)
}

// mergePositions appends the positions of both lists in order, each one once.
func mergePositions(into, positions []float64, points trace) []float64 {
	for len(positions) > 0 || len(points) > 0 {
		var x float64
		if len(points) == 0 || (len(positions) > 0 && positions[0] <= points[0].X) {
			x, positions = positions[0], positions[1:]
		} else {
			x, points = points[0].X, points[1:]
		}
		if len(into) == 0 || x-into[len(into)-1] > sameKnotWithin {
			into = append(into, x)
		}
	}
	return into
}

// pressureStats gathers the cycles' pressures on one side of a knot.
type pressureStats struct{ sum, least, most float64 }

func (t *pressureStats) add(p float64, first bool) {
	t.sum += p
	if first || p < t.least {
		t.least = p
	}
	if first || p > t.most {
		t.most = p
	}
}

// average returns the mean, the least and the greatest of the traces.
func average(traces []trace, a axis) (mean, low, high trace) {
	at := knots(traces, a)
	before, after := make([]pressureStats, len(at)), make([]pressureStats, len(at))
	for n, t := range traces {
		i := 1
		for k, x := range at {
			for i < len(t)-1 && t[i].X < x {
				i++
			}
			p := t.onSegment(i, x)
			if t[i].X <= x+sameKnotWithin {
				p = t[i].Pressure
			}
			before[k].add(p, n == 0)
			for ; i < len(t)-1 && t[i].X <= x+sameKnotWithin; i++ {
				p = t[i].Pressure
			}
			after[k].add(p, n == 0)
		}
	}
	line := func(pressure func(pressureStats) float64) trace {
		t := make(trace, 1, len(at)+2)
		for k, x := range at {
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
