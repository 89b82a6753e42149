package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// orderBranches makes a loop of a card whose rows do not follow one: two
// branches in two columns, one branch after the other in the same direction, or
// both mingled by sorting. Rows that do follow a loop stay as they are.
func (b *Builder) orderBranches(all []series) ([]series, *refusal.Error) {
	if len(all) == 2 && isOneWay(all[0].points) && isOneWay(all[1].points) && !zigzags(all[0].points) && !zigzags(all[1].points) {
		b.reading.Joined = true
		return []series{joinBranches(all[0], all[1])}, b.refuseFourStrokes()
	}
	for i, s := range all {
		var err *refusal.Error
		if back := flyBack(s.points); back > 0 {
			b.reading.Joined = true
			all[i] = joinBranches(series{s.points[:back], s.lines[:back]}, series{s.points[back:], s.lines[back:]})
			err = b.refuseFourStrokes()
		} else if isOneWay(s.points) {
			b.reading.Unzipped = true
			if err = b.refuseFourStrokes(); err == nil {
				all[i], err = b.unzip(s)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (b *Builder) refuseFourStrokes() *refusal.Error {
	if b.Cycle != 720 {
		return nil
	}
	return refusal.OfKey("", "the rows are in the order of their %s, from which the four strokes of a 720° cycle cannot be told apart: export them in the order of the loop", b.reading.Against)
}

// branchWaver is how far, as a share of the stroke, a branch may step back.
const branchWaver = 0.02

// isOneWay reports whether the travel only rises or only falls.
func isOneWay(points []indicator.Sample) bool {
	sign := math.Copysign(1, points[len(points)-1].X-points[0].X)
	reached := math.Inf(-1)
	for _, s := range points {
		if reached = max(reached, sign*s.X); sign*s.X < reached-branchWaver {
			return false
		}
	}
	return true
}

// flyBack returns the row at which a second branch starts where the first did,
// or 0 if the rows are not two such branches.
func flyBack(points []indicator.Sample) int {
	const leastLeap = 0.7 // of the stroke
	for i := 3; i+2 < len(points); i++ {
		leap := points[i].X - points[i-1].X
		if math.Abs(leap) < leastLeap {
			continue
		}
		first, second := points[i-1].X-points[0].X, points[len(points)-1].X-points[i].X
		if first*leap < -0.5 && second*leap < -0.5 {
			if isOneWay(points[:i]) && isOneWay(points[i:]) {
				return i
			}
			return 0
		}
	}
	return 0
}

// joinBranches makes a loop of two branches that run the same way.
func joinBranches(out, back series) series {
	back.reverse()
	return series{slices.Concat(out.points, back.points), slices.Concat(out.lines, back.lines)}
}

// zigzags reports whether the pressure goes up and down more than one stroke's can.
func zigzags(points []indicator.Sample) bool {
	const (
		largeStep  = 0.2 // of the range of the pressure
		mostRanges = 3   // that the large steps of one stroke add up to
	)
	_, p := extents(points)
	large := 0.0
	for i := 1; i < len(points); i++ {
		if step := math.Abs(points[i].Pressure - points[i-1].Pressure); step > largeStep*p.span() {
			large += step
		}
	}
	return large > mostRanges*p.span()
}

// unzip parts points that are sorted by travel into the two branches of a loop.
func (b *Builder) unzip(s series) (series, *refusal.Error) {
	const (
		leastZigzag = 1.1  // the rise and fall of the sorted rows over that of the loop
		leastWidth  = 0.02 // of the range of the pressure
		noiseSteps  = 4    // median steps of the pressure, which noise may make the width
		denseRows   = 40   // from which such a step is noise
	)
	order := make([]int32, len(s.points))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		return cmp.Or(byX(s.points[i], s.points[j]), cmp.Compare(s.points[i].Pressure, s.points[j].Pressure))
	})
	sorted := make([]indicator.Sample, len(order))
	for i, row := range order {
		sorted[i] = s.points[row]
	}
	loop := series{s.points[:0], make([]int32, 0, len(order)+1)}
	for _, i := range shortestTour(sorted) {
		loop.points, loop.lines = append(loop.points, sorted[i]), append(loop.lines, s.lines[order[i]])
	}
	loop.points, loop.lines = append(loop.points, loop.points[0]), append(loop.lines, loop.lines[0])

	// One stroke has no zig-zag to undo, and one with noise has no width.
	_, p := extents(sorted)
	var steps []float64
	for i := 0; i < len(sorted); i += 1 + len(sorted)/probes {
		steps = append(steps, math.Abs(loop.points[i+1].Pressure-loop.points[i].Pressure))
	}
	slices.Sort(steps)
	width := math.Abs(loopArea(loop.points))
	if variation(sorted) < leastZigzag*variation(loop.points) || width < leastWidth*p.span() || (len(sorted) > denseRows && width < noiseSteps*steps[len(steps)/2]) {
		return s, refusal.OfKey("", "the cycle is incomplete: the %s runs one way only, so the other stroke, from 100 %% back to 0 %%, is missing; "+
			`add it, or write against = "angle" if %s is a crank angle`, b.reading.Against, b.file.Describe(b.XColumn))
	}
	if zigzags(loop.points) {
		return s, refusal.OfKey("", "the rows are in the order of their %s, and hold more than the two branches of one loop: export them in the order of the loop", b.reading.Against)
	}
	return loop, nil
}

// shortestTour returns the order of the shortest closed line that runs through
// the sorted points once to the right and once to the left: the bitonic tour,
// by dynamic programming. The range of the pressure counts as three strokes,
// since a card is smoother along its branches than they are apart.
func shortestTour(points []indicator.Sample) []int32 {
	const (
		strokesPerRange = 3
		leastStates     = 16
		mostSteps       = 20_000_000 // states times points, which bounds the time
	)
	_, p := extents(points)
	scale := strokesPerRange / p.span()
	distance := func(i, j int32) float64 {
		dx, dp := points[i].X-points[j].X, (points[i].Pressure-points[j].Pressure)*scale
		return math.Sqrt(dx*dx + dp*dp)
	}
	// One branch ends at the latest point. A state is an end for the other, with
	// the length so far, less that of the line through all points in order.
	type state struct {
		end    int32
		length float64
	}
	n := int32(len(points))
	states, mostStates := []state{{0, 0}}, max(leastStates, mostSteps/len(points))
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
		if next := (state{i - 1, shortest - distance(i-1, i)}); len(states) < mostStates {
			states = append(states, next)
		} else {
			states[worst] = next
		}
	}
	other := slices.MinFunc(states, func(a, b state) int {
		return cmp.Compare(a.length+distance(a.end, n-1), b.length+distance(b.end, n-1))
	}).end

	// Going back from the last point, fill one branch in from each side.
	tour, sides := make([]int32, n), [2]int32{1, n - 1}
	side := 0
	for i := n - 1; i > 0; i-- {
		tour[sides[side]] = i
		sides[side] += int32(1 - 2*side)
		if other == i-1 {
			side, other = 1-side, joins[i]
		}
	}
	slices.Reverse(tour[1:sides[0]])
	slices.Reverse(tour[sides[0]:])
	return tour
}
