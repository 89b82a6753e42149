package cycles

import (
	"cmp"
	"math"
	"slices"
)

// shortestTour returns the indices of points, which are sorted by travel, in the order of the shortest closed line
// that runs through them once to the right and once to the left. This is the bitonic tour, found by dynamic
// programming.
func shortestTour(points []point) []int32 {
	const (
		// strokesPerRange scales the pressure for measuring distances: its whole range counts as this many strokes. It is
		// above 1, so that the tour avoids jumping between the upper and the lower curve.
		strokesPerRange = 3
		// minStates is the least limit on the number of partial tours that are kept, however many points there are.
		minStates = 16
		// maxSteps bounds the running time. It limits the number of partial tours kept times the number of points.
		maxSteps = 20_000_000
	)
	_, p := extents(points)
	scale := strokesPerRange / p.span()
	distance := func(i, j int32) float64 {
		dx, dp := points[i].X-points[j].X, (points[i].Pressure-points[j].Pressure)*scale
		return math.Sqrt(dx*dx + dp*dp)
	}
	// state is a partial tour. One of its two branches ends at the latest point.
	type state struct {
		// end is the index of the point at which the other branch ends.
		end int32
		// length is the tour's length so far, less that of the line through all points in order.
		length float64
	}
	n := int32(len(points))
	states, maxStates := []state{{0, 0}}, max(minStates, maxSteps/len(points))
	joins := make([]int32, n) // what the ith point follows, if not its neighbour
	for i := int32(2); i < n; i++ {
		best, worst, shortest, longest := 0, 0, math.Inf(1), math.Inf(-1)
		for k, s := range states {
			length := s.length + distance(s.end, i)
			if length < shortest {
				best, shortest = k, length
			}
			if s.length > longest {
				worst, longest = k, s.length
			}
		}
		joins[i] = states[best].end
		next := state{i - 1, shortest - distance(i-1, i)}
		if len(states) < maxStates {
			states = append(states, next)
		} else {
			states[worst] = next
		}
	}
	other := slices.MinFunc(states, func(a, b state) int {
		return cmp.Compare(a.length+distance(a.end, n-1), b.length+distance(b.end, n-1))
	}).end

	// Going back from the last point, each point goes to one of the two branches.
	var out, back []int32
	onBack := false
	for i := n - 1; i > 0; i-- {
		if onBack {
			back = append(back, i)
		} else {
			out = append(out, i)
		}
		if other == i-1 {
			onBack, other = !onBack, joins[i]
		}
	}
	out = append(out, 0)
	slices.Reverse(out)
	return append(out, back...)
}
