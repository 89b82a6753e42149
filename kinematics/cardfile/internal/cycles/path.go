package cycles

import (
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics/indicator"
)

// turnZone is the share of the stroke at each end that the piston must reach
// for a stroke to count. Noise in the travel then makes no strokes of its own.
const turnZone = 0.25

// turn is a visit to one end of the stroke.
type turn struct {
	row  int     // of the farthest point
	far  bool    // it is the end opposite to the card's own
	peak float64 // the greatest pressure during the visit
}

func findTurns(points []indicator.Sample) []turn {
	var turns []turn
	for i, s := range points {
		far := s.X > 1-turnZone
		if !far && s.X >= turnZone {
			continue
		}
		if len(turns) == 0 || turns[len(turns)-1].far != far {
			turns = append(turns, turn{i, far, s.Pressure})
		}
		t := &turns[len(turns)-1]
		if t.peak = max(t.peak, s.Pressure); (far && s.X > points[t.row].X) || (!far && s.X < points[t.row].X) {
			t.row = i
		}
	}
	return turns
}

// path is the piston's way through the rows of a card.
type path struct {
	points []indicator.Sample
	turns  []turn
}

// newPath needs points whose travel reaches both 0 and 1, or nearly.
func newPath(points []indicator.Sample) path {
	p := path{points, findTurns(points)}
	if len(p.turns) == 0 {
		return p
	}
	// A recording that starts or stops short of a dead centre has not turned there,
	// though noise may take it back a little.
	const near = 0.05
	for _, edge := range []struct{ turn, row int }{{0, 0}, {len(p.turns) - 1, len(points) - 1}} {
		t := &p.turns[edge.turn]
		if u := points[t.row].X; math.Abs(u-points[edge.row].X) < min(near, u, 1-u) {
			t.row = edge.row
		}
	}
	return p
}

// at returns the strokes that the piston has made at a row. They are even on
// the way out from the card's own end.
func (p path) at(row int) float64 {
	if len(p.turns) == 0 {
		return 0
	}
	stroke := sort.Search(len(p.turns), func(i int) bool { return p.turns[i].row >= row }) - 1
	if row == 0 && p.turns[0].row == 0 {
		stroke = 0
	}
	if p.turns[0].far {
		stroke++
	}
	if stroke%2 == 0 {
		return float64(stroke) + p.points[row].X
	}
	return float64(stroke) + 1 - p.points[row].X
}

// alternates reports whether only every other visit to the own end has a high
// pressure, as in a four-stroke engine.
func (p path) alternates() bool {
	const (
		leastStrokes = 2.6 // to visit the own end twice
		firingRatio  = 3   // of the peak that fires to the other
	)
	if p.at(len(p.points)-1)-p.at(0) < leastStrokes {
		return false
	}
	_, pressures := extents(p.points)
	var visits [2][]float64
	for i, t := range p.turns {
		if !t.far {
			visits[i/2%2] = append(visits[i/2%2], t.peak-pressures.least)
		}
	}
	var peaks [2]float64 // the upper quartiles, which neither a spike nor a run-up moves
	for i, v := range visits {
		if slices.Sort(v); len(v) > 0 {
			peaks[i] = v[3*len(v)/4]
		}
	}
	return min(peaks[0], peaks[1]) > 0 && max(peaks[0], peaks[1]) > firingRatio*min(peaks[0], peaks[1]) ||
		len(p.turns) > 3 && min(peaks[0], peaks[1]) == 0
}

// splitStrokes parts a closed loop at its dead centres. It starts with the
// stroke that leaves the own end, and in a cycle of four with that which fires.
func splitStrokes(loop []indicator.Sample) [][]indicator.Sample {
	nearest := 0
	for i, s := range loop {
		if s.X < loop[nearest].X {
			nearest = i
		}
	}
	slices.Reverse(loop[:nearest])
	slices.Reverse(loop[nearest:])
	slices.Reverse(loop)
	loop = append(loop, loop[0])
	turns := findTurns(loop)
	if len(turns) < 3 {
		return nil
	}
	turns[len(turns)-1].row = len(loop) - 1
	strokes := make([][]indicator.Sample, len(turns)-1)
	for i := range strokes {
		strokes[i] = loop[turns[i].row : turns[i+1].row+1]
	}
	if len(strokes) == 4 && turns[2].peak > max(turns[0].peak, turns[4].peak) {
		return slices.Concat(strokes[2:], strokes[:2])
	}
	return strokes
}
