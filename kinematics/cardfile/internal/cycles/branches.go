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

// joinBranches makes a loop of two branches, whichever way each runs.
func joinBranches(out, back series) series {
	way := func(s series) bool { return s.points[len(s.points)-1].X > s.points[0].X }
	if way(out) == way(back) {
		back.reverse()
	}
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
	inOrder := s.sorted(func(a, b indicator.Sample) int { return cmp.Or(byX(a, b), cmp.Compare(a.Pressure, b.Pressure)) })
	sorted, loop := inOrder.points, series{s.points[:0], make([]int32, 0, len(s.lines)+1)}
	for _, i := range shortestTour(sorted) {
		loop.points, loop.lines = append(loop.points, sorted[i]), append(loop.lines, inOrder.lines[i])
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
			`add it, name a column for each branch as in pressure_column = [2, 4], or write against = "angle" if %s is a crank angle`, b.reading.Against, b.file.Describe(b.XColumns[0]))
	}
	if zigzags(loop.points) {
		return s, refusal.OfKey("", "the rows are in the order of their %s, and hold more than the two branches of one loop: export them in the order of the loop", b.reading.Against)
	}
	return loop, nil
}
