package cycles

import (
	"math"
	"slices"
	"sort"
)

// turnZone is how near the piston must come to an end, as a share of the stroke, for a stroke to count. Noise in
// the travel then makes no strokes of its own.
const turnZone = 0.25

// endVisit is one visit of the piston to an end of the stroke, where it turns back.
type endVisit struct {
	// row is the index of the point that comes nearest to the end.
	row int
	// atFarEnd says that the piston is at travel 1, farthest from the end of the cylinder whose pressure is recorded.
	// That end, at travel 0, is called the card's own end.
	atFarEnd bool
	peak     float64 // the greatest pressure during the visit
}

// findTurns returns the visits of the piston to the two ends of the stroke, in order.
func findTurns(points []point) []endVisit {
	var turns []endVisit
	for i, s := range points {
		far := s.X > 1-turnZone
		if !far && s.X >= turnZone {
			continue
		}
		if len(turns) == 0 || turns[len(turns)-1].atFarEnd != far {
			turns = append(turns, endVisit{i, far, s.Pressure})
		}
		t := &turns[len(turns)-1]
		t.peak = max(t.peak, s.Pressure)
		if (far && s.X > points[t.row].X) || (!far && s.X < points[t.row].X) {
			t.row = i
		}
	}
	return turns
}

// pistonPath is the piston's motion to and fro, as the rows of an indicator card record it.
type pistonPath struct {
	// points are the rows, with their travel as a share of the stroke.
	points []point
	// turns are the piston's visits to the two ends, in order.
	turns []endVisit
}

// newPath returns the path through points whose travel reaches both 0 and 1, or nearly.
func newPath(points []point) pistonPath {
	p := pistonPath{points, findTurns(points)}
	if len(p.turns) == 0 {
		return p
	}
	// A recording that starts or stops short of a dead centre has not turned there,
	// though noise may take it back a little.
	const maxNoiseTravel = 0.05 // the most that noise takes it back, as a share of the stroke
	for _, edge := range []struct{ turn, row int }{{0, 0}, {len(p.turns) - 1, len(points) - 1}} {
		t := &p.turns[edge.turn]
		u := points[t.row].X
		if math.Abs(u-points[edge.row].X) < min(maxNoiseTravel, u, 1-u) {
			t.row = edge.row
		}
	}
	return p
}

// strokesAt returns the piston's position at a row as the number of strokes made, with a fraction. The whole part
// is even while the piston moves away from the card's own end.
func (p pistonPath) strokesAt(row int) float64 {
	if len(p.turns) == 0 {
		return 0
	}
	stroke := sort.Search(len(p.turns), func(i int) bool { return p.turns[i].row >= row }) - 1
	if row == 0 && p.turns[0].row == 0 {
		stroke = 0
	}
	if p.turns[0].atFarEnd {
		stroke++
	}
	if stroke%2 == 0 {
		return float64(stroke) + p.points[row].X
	}
	return float64(stroke) + 1 - p.points[row].X
}

// looksFourStroke reports whether only every other visit to the card's own end has a high pressure, as in a
// four-stroke engine.
func (p pistonPath) looksFourStroke() bool {
	const (
		// minStrokes is the fewest strokes in which the piston can visit the card's own end twice.
		minStrokes = 2.6
		// firingRatio is the least ratio of the peak that fires to the peak of the gas exchange.
		firingRatio = 3
	)
	if p.strokesAt(len(p.points)-1)-p.strokesAt(0) < minStrokes {
		return false
	}
	_, pressures := extents(p.points)
	var visits [2][]float64
	for i, t := range p.turns {
		if !t.atFarEnd {
			visits[i/2%2] = append(visits[i/2%2], t.peak-pressures.min)
		}
	}
	// The upper quartile is moved by neither a spike nor a run-up.
	even, odd := quantile(visits[0], 0.75), quantile(visits[1], 0.75)
	low, high := min(even, odd), max(even, odd)
	if low == 0 {
		return len(p.turns) > 3
	}
	return high > firingRatio*low
}

// splitStrokes splits the points of one cycle into strokes at the dead centres. The first stroke leaves the card's
// own end, and among four strokes it is the one that fires. It reorders loop in place.
func splitStrokes(loop []point) [][]point {
	nearest := 0
	for i, s := range loop {
		if s.X < loop[nearest].X {
			nearest = i
		}
	}
	// Three reversals rotate the loop in place, so that it starts at the nearest point.
	slices.Reverse(loop[:nearest])
	slices.Reverse(loop[nearest:])
	slices.Reverse(loop)
	loop = append(loop, loop[0])
	turns := findTurns(loop)
	if len(turns) < 3 {
		return nil
	}
	turns[len(turns)-1].row = len(loop) - 1
	strokes := make([][]point, len(turns)-1)
	for i := range strokes {
		strokes[i] = loop[turns[i].row : turns[i+1].row+1]
	}
	if len(strokes) == 4 && turns[2].peak > max(turns[0].peak, turns[4].peak) {
		return slices.Concat(strokes[2:], strokes[:2])
	}
	return strokes
}

// shortTurns returns the rows at which the piston turns back well before the place that it reaches in the cycles
// before and after. That is a sign that rows are missing there.
func shortTurns(points []point) []int {
	const (
		// minShortfall is the share of the stroke by which a turn must fall short to count.
		minShortfall = 0.1
		// enoughRows is the fewest rows per stroke for which the test is made. With fewer, no row need lie near a dead
		// centre.
		enoughRows = 6
	)
	turns := reversals(points)
	if len(turns) < 3 || len(points) < enoughRows*len(turns) {
		return nil
	}
	var short []int
	for i, row := range turns {
		neighbour := turns[max(i-1, 1-i)] // the turn before, or for the first the one after
		outwards := math.Copysign(1, points[row].X-points[neighbour].X)
		shortfall := math.Inf(1)
		for _, other := range []int{i - 2, i + 2} {
			if other >= 0 && other < len(turns) {
				shortfall = min(shortfall, outwards*(points[turns[other]].X-points[row].X))
			}
		}
		if shortfall > minShortfall && !math.IsInf(shortfall, 0) {
			short = append(short, row)
		}
	}
	return short
}

// reversals returns the rows from which the piston goes back by more than any
// noise, wherever in the stroke they lie.
func reversals(points []point) []int {
	// minTravelBack is the share of the stroke by which the piston must go back.
	const minTravelBack = 0.25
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
		case direction <= 0 && s.X > points[low].X+minTravelBack:
			rows, direction, high = append(rows, low), 1, i
		case direction >= 0 && s.X < points[high].X-minTravelBack:
			rows, direction, low = append(rows, high), -1, i
		}
	}
	return rows[min(1, len(rows)):] // the first may be where the recording starts
}

// medianStroke returns the median length of the whole strokes, as a share of the
// distance between the least and the greatest travel. Drift, noise and
// outliers make it less than 1; rows that miss the dead centres do not.
func (p pistonPath) medianStroke() float64 {
	const (
		// strokeToRestRatio is the ratio of the rows in a stroke to the rows on either side of a dead centre in which the
		// piston almost rests. A noisy travel is averaged over those rows.
		strokeToRestRatio = 30
		// enoughTurns is the fewest visits to the ends that give three whole strokes, since the first
		// and the last may be incomplete.
		enoughTurns = 6
	)
	if len(p.turns) < enoughTurns {
		return 1
	}
	rows := (p.turns[len(p.turns)-2].row - p.turns[1].row) / (len(p.turns) - 3) // of a stroke
	around := 0
	if p.isNoisy() {
		around = rows / strokeToRestRatio
	}
	end := func(t endVisit) float64 {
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

	// At even steps of the crank, a row lies within half a step of each dead centre.
	return median(lengths) / math.Cos(math.Pi/2/float64(max(rows, 2)))
}

// isNoisy reports whether the travel changes its direction far more often than
// the piston does.
func (p pistonPath) isNoisy() bool {
	// changesPerTurn is the most changes of direction, for each visit to an end, that still do not count as noise.
	const changesPerTurn = 3
	changes := 0
	for i := 2; i < len(p.points); i++ {
		if stepX(p.points, i)*stepX(p.points, i-1) < 0 {
			changes++
		}
	}
	return changes > changesPerTurn*len(p.turns)
}
