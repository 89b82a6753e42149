package cycles

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// orderBranches puts the points of a card against travel in the order in which they run round its closed curve, or
// loop. A branch is the part of that curve for one stroke. The file may have the two branches in two columns, or
// one after the other in the same direction, or mixed by sorting. Points that are already in order stay as they
// are.
func (b *builder) orderBranches(all []series) ([]series, error) {
	if len(all) == 2 && isBranch(all[0].points) && isBranch(all[1].points) {
		b.reading.Joined = true
		return []series{joinBranches(all[0], all[1])}, b.refuseFourStrokes()
	}
	for i, s := range all {
		second := secondBranchStart(s.points)
		if second == 0 && !isOneWay(s.points) {
			continue
		}
		err := b.refuseFourStrokes()
		if second > 0 {
			b.reading.Joined = true
			all[i] = joinBranches(s.slice(0, second), s.slice(second, len(s.points)))
		} else if err == nil {
			b.reading.Unzipped = true
			all[i], err = b.splitBranches(s)
		}
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// isBranch reports whether the points can be a single stroke of a loop.
func isBranch(points []point) bool { return isOneWay(points) && !zigzags(points) }

// refuseFourStrokes returns an error if the user has asked for a cycle of 720°, which rows that are
// sorted by travel cannot give.
func (b *builder) refuseFourStrokes() error {
	if b.Cycle != 720 {
		return nil
	}
	return fmt.Errorf("the rows are in the order of their %s, from which the four strokes of a 720° cycle cannot be "+
		"told apart: export them in the order of the loop", b.reading.Against)
}

// branchJitter is how far, as a share of the stroke, the travel may go backwards and still count as running one
// way.
const branchJitter = 0.02

// isOneWay reports whether the travel only rises or only falls.
func isOneWay(points []point) bool {
	sign := math.Copysign(1, netX(points))
	reached := math.Inf(-1)
	for _, s := range points {
		reached = max(reached, sign*s.X)
		if sign*s.X < reached-branchJitter {
			return false
		}
	}
	return true
}

// secondBranchStart returns the row at which a second branch starts where the first did,
// or 0 if the rows are not two such branches.
func secondBranchStart(points []point) int {
	const (
		// minLeap is the least jump of the travel between the branches, as a share of the stroke.
		minLeap = 0.7
		// minLengthTimesLeap ensures that both branches cover most of the stroke. A branch's travel, which must be
		// opposite to the jump, times the jump must exceed it. Both are shares of the stroke.
		minLengthTimesLeap = 0.5
	)
	for i := 3; i+2 < len(points); i++ {
		leap := stepX(points, i)
		if math.Abs(leap) >= minLeap && netX(points[:i])*leap < -minLengthTimesLeap &&
			netX(points[i:])*leap < -minLengthTimesLeap {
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
	if (netX(out.points) > 0) == (netX(back.points) > 0) {
		back.reverse()
	}
	return series{slices.Concat(out.points, back.points), slices.Concat(out.lines, back.lines)}
}

// zigzags reports whether the pressure jumps up and down more than it can within a single stroke.
func zigzags(points []point) bool {
	const (
		// largeStep is the share of the pressure's range from which a step counts as large.
		largeStep = 0.2
		// maxLargeStepSum is the most that the large steps of one stroke add up to, in ranges of the
		// pressure.
		maxLargeStepSum = 3
	)
	_, p := extents(points)
	large := 0.0
	for i := 1; i < len(points); i++ {
		step := pressureStep(points, i)
		if step > largeStep*p.span() {
			large += step
		}
	}
	return large > maxLargeStepSum*p.span()
}

// splitBranches separates points that are sorted by travel into the two strokes, and returns them in the order of
// the closed loop. It returns an error if they do not form one loop.
func (b *builder) splitBranches(s series) (series, error) {
	const (
		// minZigzag is the least factor by which putting the points in order must reduce the sum of the pressure's rises
		// and falls. Otherwise the rows are taken for a single stroke.
		minZigzag = 1.1
		// minWidth is the least mean height of the loop, as a share of the pressure's range.
		minWidth = 0.02
		// A loop is taken for mere noise if its mean height is less than noiseSteps times the median change of pressure
		// from point to point.
		noiseSteps = 4
		// denseRows is the number of rows above which that test for noise is made.
		denseRows = 40
	)
	s = s.sorted(func(a, b point) int { return cmp.Or(byX(a, b), byPressure(a, b)) })
	tour := shortestTour(s.points)
	sorted, loop := s.points, s.pick(append(tour, tour[0]))

	// One stroke has no zig-zag to undo, and one with noise has no width.
	_, p := extents(sorted)
	var steps []float64
	for i := 0; i < len(sorted); i += 1 + len(sorted)/probeCount {
		steps = append(steps, pressureStep(loop.points, i+1))
	}

	width := math.Abs(loopArea(loop.points))
	isNoise := len(sorted) > denseRows && width < noiseSteps*median(steps)
	if pressureVariation(sorted) < minZigzag*pressureVariation(loop.points) || width < minWidth*p.span() || isNoise {
		return s, refusal.OfOption("",
			"the cycle is incomplete: the %s runs one way only, so the other stroke, from 100 %% back to 0 %%, is missing; "+
				`add it, name a column for each branch in $Pressures, such as [2, 4], `+
				`or write $Against = "angle" if %s is a crank angle`, b.reading.Against, b.file.Describe(b.XColumns[0]))
	}
	if zigzags(loop.points) {
		return s, fmt.Errorf("the rows are in the order of their %s, and hold more than the two branches of one loop: "+
			"export them in the order of the loop", b.reading.Against)
	}
	return loop, nil
}
