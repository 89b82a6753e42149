package cycles

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat"
)

// probeCount is the number of samples, or probes, that are taken from a recording to test it, as for its period.
const probeCount = 4000

// probePlace returns the position of the ith probe as a share of the recording's length. The golden ratio spreads
// the probes evenly, and keeps them out of step with any period.
func probePlace(i int) float64 { return math.Mod(float64(i)*(math.Phi-1), 1) }

// inRadians reports whether angles without a unit are radians: whether the
// pressure repeats after 2π or 4π rather than after 360 or 720.
func inRadians(points []point) bool {
	const (
		// widestRadians is the widest step from row to row, in radians, with which a period of 2π can still be seen.
		widestRadians = 0.9
		// minExplained is the share of the pressure's variance that the period must explain.
		minExplained = 0.15
		// roundingFactor is the factor by which a rounded 2π may exceed the true one.
		roundingFactor = 1.001
		// At least one in maxProbesPerUsable probes must fall on a step above zero and below widestRadians.
		maxProbesPerUsable = 10
	)
	x, _ := extents(points)
	// Less than three quarters of a turn is no card in either unit.
	if x.span() < 1.5*math.Pi || x.span() > widestRadians*float64(len(points)) {
		return false
	}
	if x.span() <= 2*math.Pi*roundingFactor {
		return true
	}
	var angles, pressures []float64
	tries := min(probeCount, 4*len(points))
	for i := range tries {
		// Rows at rest would fit any period, and wide steps cannot show a short one.
		row := int(probePlace(i) * float64(len(points)-1))
		step := math.Abs(stepX(points, row+1))
		if step > 0 && step < widestRadians {
			angles, pressures = append(angles, points[row].X), append(pressures, points[row].Pressure)
		}
	}
	if len(angles) < tries/maxProbesPerUsable+2 {
		return false
	}
	mean, variance := stat.PopMeanVariance(pressures, nil)
	// explained returns the share of the variance that lies in two harmonics.
	explained := func(turn float64) float64 {
		share := 0.0
		for _, period := range []float64{turn, 2 * turn} {
			var a, b float64
			for i, angle := range angles {
				sin, cos := math.Sincos(2 * math.Pi * angle / period)
				a += (pressures[i] - mean) * sin
				b += (pressures[i] - mean) * cos
			}
			share += 2 * (a*a + b*b) / (variance * float64(len(angles)*len(angles)))
		}
		return share
	}
	radians := explained(2 * math.Pi)
	return radians > minExplained && radians > 2*explained(360)
}

// pressureAt returns the pressure at an angle, interpolated linearly between points whose angles rise.
func pressureAt(points []point, angle float64) float64 {
	i := sort.Search(len(points), func(i int) bool { return points[i].X > angle })
	if i == 0 || i == len(points) {
		return points[max(0, i-1)].Pressure
	}
	a, b := points[i-1], points[i]
	return a.Pressure + (b.Pressure-a.Pressure)*(angle-a.X)/(b.X-a.X)
}

// pressureInCycle is pressureAt for the points of one cycle of length degrees. The angle may lie in any cycle.
func pressureInCycle(points []point, length, angle float64) float64 {
	return pressureAt(points, points[0].X+wrapDegrees(angle-points[0].X, length))
}

// wrapDegrees returns the same place in a cycle of the given length, from 0 up to that length.
func wrapDegrees(angle, length float64) float64 {
	return math.Mod(math.Mod(angle, length)+length, length)
}

// compareStretch is the angle, in degrees, over which the pressure is averaged before two revolutions are compared,
// so that noise does not make them differ.
const compareStretch = 8

// meanAfter returns the mean pressure over the compareStretch degrees from an angle on.
func meanAfter(points []point, angle float64) float64 {
	sum := 0.0
	for step := range compareStretch {
		sum += pressureAt(points, angle+float64(step))
	}
	return sum / compareStretch
}

// turnsAlternate reports whether the pressure in each revolution is unlike that in the next but like that in the
// one after, as in a four-stroke engine.
func turnsAlternate(points []point) bool {
	const (
		// Two revolutions count as alike if their difference is less than maxAlikeRatio times a reference. For neighbours
		// that is the pressure's standard deviation, and for the next but one it is the difference between neighbours.
		maxAlikeRatio = 0.7
		// noiseShare is the share of the pressure's range up to which a difference is only noise.
		noiseShare = 0.015
		// enoughTurns is the fewest turns with which a turn can be compared with the next but one.
		enoughTurns = 3.5
	)
	first, span := points[0].X, netX(points)
	if span < 360+narrowestGap*2 {
		return false
	}
	// unlike returns how far the pressure lies from that so much later, and
	// how much it varies in itself.
	unlike := func(later float64) (distance, deviation float64) {
		pressures, sum := make([]float64, 0, 2*probeCount), 0.0
		for i := range probeCount {
			angle := first + probePlace(i)*(span-later-compareStretch)
			a, b := meanAfter(points, angle), meanAfter(points, angle+later)
			pressures = append(pressures, a, b)
			sum += (a - b) * (a - b)
		}
		return math.Sqrt(sum / probeCount), stat.StdDev(pressures, nil)
	}
	_, p := extents(points)
	next, deviation := unlike(360)
	if next < maxAlikeRatio*deviation || next < noiseShare*p.span() {
		return false
	}
	if span < enoughTurns*360 {
		return true
	}
	second, _ := unlike(720)
	return second < maxAlikeRatio*next
}

// firesInSecondTurn reports whether, in cycles of 720°, the pressure one turn
// after the given dead centre is clearly higher than at it.
func firesInSecondTurn(cycles [][]point, deadCentre float64) bool {
	// clearRise is the share of the pressure's range by which the second turn must be higher.
	const clearRise = 0.2
	rise, span := 0.0, 0.0
	for _, points := range cycles {
		_, p := extents(points)
		rise = rise + pressureInCycle(points, 720, deadCentre+360) - pressureInCycle(points, 720, deadCentre)
		span += p.span()
	}
	return rise > clearRise*span
}
