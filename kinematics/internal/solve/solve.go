// Package solve finds roots and peaks of functions of one variable, which
// gonum has no bracketing methods for, and integrates piece by piece.
package solve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Nudge is the small angle, in degrees, that is added to or taken from the angle of a jump in a function, to
// evaluate the function just after or just before the jump.
const Nudge = 1e-9

// Root returns a place between a and b where f changes sign, by bisection,
// which also finds a jump across zero. If f has one sign at both ends, it
// returns the end where f is nearer to zero.
func Root(f func(float64) float64, a, b float64) float64 {
	fa, fb := f(a), f(b)
	if fa == 0 || fb == 0 || (fa > 0) == (fb > 0) {
		if math.Abs(fa) <= math.Abs(fb) {
			return a
		}
		return b
	}
	const (
		// maxHalvings bounds the bisection. It is more than the bits of a float64's fraction.
		maxHalvings = 60
		// rootTolerance is the width of the interval at which the search stops.
		rootTolerance = 1e-12
	)
	for range maxHalvings {
		mid := (a + b) / 2
		if math.Abs(b-a) < rootTolerance {
			break
		}
		if (f(mid) > 0) == (fa > 0) {
			a = mid
		} else {
			b = mid
		}
	}
	return (a + b) / 2
}

// Roots returns the places where f changes sign between the points of a grid.
func Roots(f func(float64) float64, grid []float64) []float64 {
	var roots []float64
	before := f(grid[0]) > 0
	for i := 1; i < len(grid); i++ {
		after := f(grid[i]) > 0
		if after != before {
			roots = append(roots, Root(f, grid[i-1], grid[i]))
		}
		before = after
	}
	return roots
}

// Peak returns the place where f is greatest: the best point of the grid,
// refined by golden section between its neighbours.
func Peak(f func(float64) float64, grid []float64) float64 {
	best, greatest := 0, math.Inf(-1)
	for i, x := range grid {
		y := f(x)
		if y > greatest {
			best, greatest = i, y
		}
	}
	return refinePeak(f, grid, best, greatest)
}

// Extremes returns the places where f is least and where it is greatest. It finds each as Peak does, but evaluates
// f on the grid only once.
func Extremes(f func(float64) float64, grid []float64) (leastAt, greatestAt float64) {
	values := make([]float64, len(grid))
	for i, x := range grid {
		values[i] = f(x)
	}
	least, greatest := floats.MinIdx(values), floats.MaxIdx(values)
	negated := func(x float64) float64 { return -f(x) }
	return refinePeak(negated, grid, least, -values[least]), refinePeak(f, grid, greatest, values[greatest])
}

// refinePeak returns the place where f is greatest, between the neighbours of the grid's point with the index best.
// The argument greatest is the value of f at that point.
func refinePeak(f func(float64) float64, grid []float64, best int, greatest float64) float64 {
	a, b := grid[max(best-1, 0)], grid[min(best+1, len(grid)-1)]
	const (
		// goldenShare is the share of the interval that each step of the search keeps.
		goldenShare = math.Phi - 1
		// steps is the number of steps of the golden-section search. They narrow the interval to 4e-9 of its width,
		// and a peak is too flat to be located more closely.
		steps = 40
	)
	p, q := b-goldenShare*(b-a), a+goldenShare*(b-a)
	fp, fq := f(p), f(q)
	for range steps {
		if fp > fq {
			b, q, fq = q, p, fp
			p = b - goldenShare*(b-a)
			fp = f(p)
		} else {
			a, p, fp = p, q, fq
			q = a + goldenShare*(b-a)
			fq = f(q)
		}
	}
	if fp > greatest {
		return p
	}
	return grid[best]
}

// Grid returns n + 1 evenly spaced points from a to b.
func Grid(a, b float64, n int) []float64 {
	grid := floats.Span(make([]float64, n+1), a, b)
	grid[n] = b
	return grid
}

// Knots returns a rising grid of angles over a cycle. It holds every multiple of the step, and every
// corner, which is an angle at which a function may jump or bend. The corners must lie within the cycle.
func Knots[T ~float64](cycle, step T, corners []T) []float64 {
	knots := make([]float64, 0, len(corners)+int(cycle/step)+1)
	for _, c := range corners {
		knots = append(knots, float64(c))
	}
	for a := T(0); a <= cycle; a += step {
		knots = append(knots, float64(a))
	}
	slices.Sort(knots)
	knots = slices.CompactFunc(knots, func(a, b float64) bool { return math.Abs(a-b) < 10*Nudge })
	knots[len(knots)-1] = float64(cycle)
	return knots
}

// Sides returns two points for each interval between neighbouring knots: one a Nudge after its start, and one
// a Nudge before its end. A function that jumps at a knot is thus sampled on both sides of the jump.
func Sides(knots []float64) []float64 {
	sides := make([]float64, 0, 2*len(knots))
	for i := 1; i < len(knots); i++ {
		sides = append(sides, knots[i-1]+Nudge, knots[i]-Nudge)
	}
	return sides
}

// Integral integrates a smooth f over a short interval by the two-point
// Gauss–Legendre rule, which never samples the ends.
func Integral(f func(float64) float64, a, b float64) float64 {
	// gaussNode is 1/√3, the distance of the two samples from the middle, in half intervals.
	const gaussNode = 0.5773502691896257
	mid, half := (a+b)/2, (b-a)/2
	return half * (f(mid-gaussNode*half) + f(mid+gaussNode*half))
}
