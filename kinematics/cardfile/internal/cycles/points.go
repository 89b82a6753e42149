package cycles

import (
	"cmp"
	"math"
	"slices"
)

// stepX returns the change of the abscissa from the point before the ith.
func stepX(points []point, i int) float64 { return points[i].X - points[i-1].X }

// netX returns the change of the abscissa from the first point to the last.
func netX(points []point) float64 { return points[len(points)-1].X - points[0].X }

// pressureStep returns the size of the pressure's change from the point before the ith.
func pressureStep(points []point, i int) float64 {
	return math.Abs(points[i].Pressure - points[i-1].Pressure)
}

// byX orders points by their abscissa.
func byX(a, b point) int { return cmp.Compare(a.X, b.X) }

// byPressure orders points by their pressure.
func byPressure(a, b point) int { return cmp.Compare(a.Pressure, b.Pressure) }

// pressureVariation returns the sum of all rises and falls of the pressure.
func pressureVariation(points []point) float64 {
	sum := 0.0
	for i := 1; i < len(points); i++ {
		sum += pressureStep(points, i)
	}
	return sum
}

// directions counts the steps in which the abscissa rises and falls.
func directions(points []point) (rises, falls int) {
	for i := 1; i < len(points); i++ {
		step := stepX(points, i)
		if step > 0 {
			rises++
		} else if step < 0 {
			falls++
		}
	}
	return rises, falls
}

// neighbourStep returns the longest of the three steps of the abscissa before
// the ith point and of the three after the jth.
func neighbourStep(points []point, i, j int) float64 {
	longest := 0.0
	for _, k := range []int{i - 2, i - 1, i, j + 1, j + 2, j + 3} {
		if k >= 1 && k < len(points) {
			longest = max(longest, math.Abs(stepX(points, k)))
		}
	}
	return longest
}

// extent is the least and the greatest of some numbers.
type extent struct {
	// min is the least of the numbers, and max is the greatest.
	min, max float64
}

// noExtent is the extent of no numbers. Its span is negative.
var noExtent = extent{math.Inf(1), math.Inf(-1)}

// span returns the greatest number less the least.
func (e extent) span() float64 { return e.max - e.min }

// including returns the extent, widened if necessary to hold v.
func (e extent) including(v float64) extent { return extent{min(e.min, v), max(e.max, v)} }

// extents returns the ranges of the abscissa and of the pressure.
func extents(points []point) (x, p extent) {
	x, p = noExtent, noExtent
	for _, s := range points {
		x, p = x.including(s.X), p.including(s.Pressure)
	}
	return x, p
}

// isFinite reports whether v is neither infinite nor NaN.
func isFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// finiteExtent returns the range of the finite values.
func finiteExtent(values []float64) extent {
	e := noExtent
	for _, v := range values {
		if isFinite(v) {
			e = e.including(v)
		}
	}
	return e
}

// quantile sorts the values in place, and returns the one below which the given share of them lies, or 0 if there
// are none.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}

// median sorts the values in place and returns the middle one. Of two in the middle it returns the greater.
func median(values []float64) float64 { return quantile(values, 0.5) }
