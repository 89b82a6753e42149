package cycles

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/indicator"
)

// loneSpike returns the first point whose pressure leaps out of a quiet line
// and back, as a mistyped number or a logger's 9999 does. It is 0 for none.
func loneSpike(points []indicator.Sample, x, p extent) int {
	const (
		leastLeap  = 0.4 // of the range of the pressure
		shortStep  = 0.1 // of the range of the abscissa
		quietRatio = 5   // of the leap to the steps beside it
	)
	step := func(i int) float64 { return math.Abs(points[i].Pressure - points[i-1].Pressure) }
	for i := 2; i+2 < len(points); i++ {
		if leap := min(step(i), step(i+1)); leap > leastLeap*p.span() && math.Abs(points[i].X-points[i-1].X) < shortStep*x.span() &&
			max(step(i-1), step(i+2), math.Abs(points[i+1].Pressure-points[i-1].Pressure)) < leap/quietRatio {
			return i
		}
	}
	return 0
}

// shortTurns returns the rows at which the piston turns back well before the
// place that it reaches in the cycles before and after. Rows are lost there.
func shortTurns(points []indicator.Sample) []int {
	const (
		shortfall  = 0.1 // of the stroke
		enoughRows = 6   // in a stroke, so that one lies near each dead centre
	)
	turns := reversals(points)
	if len(turns) < 3 || len(points) < enoughRows*len(turns) {
		return nil
	}
	var short []int
	for i, row := range turns {
		outwards := math.Copysign(1, points[row].X-points[turns[max(i-1, 1-i)]].X)
		least := math.Inf(1)
		for _, other := range []int{i - 2, i + 2} {
			if other >= 0 && other < len(turns) {
				least = min(least, outwards*(points[turns[other]].X-points[row].X))
			}
		}
		if least > shortfall && !math.IsInf(least, 0) {
			short = append(short, row)
		}
	}
	return short
}

// reversals returns the rows from which the piston goes back by more than any
// noise, wherever in the stroke they lie.
func reversals(points []indicator.Sample) []int {
	const retreat = 0.25 // of the stroke
	var rows []int
	low, high, direction := 0, 0, 0
	for i, s := range points {
		if s.X < points[low].X {
			low = i
		}
		if s.X > points[high].X {
			high = i
		}
		switch {
		case direction <= 0 && s.X > points[low].X+retreat:
			rows, direction, high = append(rows, low), 1, i
		case direction >= 0 && s.X < points[high].X-retreat:
			rows, direction, low = append(rows, high), -1, i
		}
	}
	return rows[min(1, len(rows)):] // the first may be where the recording starts
}

// usualReach returns the median length of the whole strokes, as a share of the
// distance between the least and the greatest travel. Drift, noise and stray
// values make it less than 1; rows that miss the dead centres do not.
func (p path) usualReach() float64 {
	const dwell = 30 // the piston all but rests for this part of a stroke's rows
	if len(p.turns) < 6 {
		return 1
	}
	rows := (p.turns[len(p.turns)-2].row - p.turns[1].row) / (len(p.turns) - 3) // of a stroke
	around := 0
	if p.wavers() {
		around = rows / dwell
	}
	end := func(t turn) float64 {
		near, sum := p.points[max(0, t.row-around):min(len(p.points), t.row+around+1)], 0.0
		for _, s := range near {
			sum += s.X
		}
		return sum / float64(len(near))
	}
	var lengths []float64
	for i := 2; i+1 < len(p.turns); i++ {
		lengths = append(lengths, math.Abs(end(p.turns[i])-end(p.turns[i-1])))
	}
	slices.Sort(lengths)
	// At even steps of the crank, a row lies within half a step of each dead centre.
	return lengths[len(lengths)/2] / math.Cos(math.Pi/2/float64(max(rows, 2)))
}

// wavers reports whether the travel changes its direction far more often than
// the piston does.
func (p path) wavers() bool {
	changes := 0
	for i := 2; i < len(p.points); i++ {
		if (p.points[i].X-p.points[i-1].X)*(p.points[i-1].X-p.points[i-2].X) < 0 {
			changes++
		}
	}
	return changes > 3*len(p.turns)
}
