package geom

import (
	"math"
	"slices"
)

// Track is a parametric curve: it has a point for each value of a parameter t, such as the crank angle.
type Track struct {
	// At returns the curve's point for a value of the parameter.
	At func(t float64) Point
	// Breaks are values of t in rising order. The first and the last are the ends of the curve, and those between
	// are where it may have a corner or a jump.
	Breaks []float64
	// Step is the interval of t at which the curve is first sampled. It must be so short that no bend lies wholly
	// between two samples.
	Step float64
}

// breakMargin is how far from each of a track's Breaks the parameter is sampled, so that the point belongs to the
// correct side of a jump.
const breakMargin = 1e-8

// Map returns the track with every point passed through f.
func (t Track) Map(f func(Point) Point) Track {
	at := t.At
	t.At = func(u float64) Point { return f(at(u)) }
	return t
}

// Between returns the part of the track from one t to a later one.
func (t Track) Between(from, to float64) Track {
	breaks := []float64{from}
	for _, b := range t.Breaks {
		if b > from && b < to {
			breaks = append(breaks, b)
		}
	}
	breaks = append(breaks, to)
	t.Breaks = breaks
	return t
}

// forEachSample calls visit with evenly spaced values of the parameter, at most step apart, over each piece
// between two breaks. Its argument startsPiece is true for the first value of a piece.
func (t Track) forEachSample(step float64, visit func(u float64, startsPiece bool)) {
	for i := 1; i < len(t.Breaks); i++ {
		from, to := t.Breaks[i-1]+breakMargin, t.Breaks[i]-breakMargin
		if to < from {
			continue
		}
		n := max(1, math.Ceil((to-from)/step))
		for k := 0.0; k <= n; k++ {
			visit(from+(to-from)*k/n, k == 0)
		}
	}
}

// Bounds returns the box around samples of the track, which may be slightly smaller than its true bounds.
func (t Track) Bounds() Box {
	b := Bounds()
	t.forEachSample(t.Step/2, func(u float64, _ bool) { b = b.Including(t.At(u)) })
	return b
}

// Polyline returns a polyline within the tolerance of the track. It has many
// points where the track bends, few where it is straight, and one on each
// side of a jump.
func (t Track) Polyline(tolerance float64) []Point {
	var (
		points    []Point
		previous  float64
		subdivide func(u0, u1 float64, p0, p1 Point, depth int)
	)
	subdivide = func(u0, u1 float64, p0, p1 Point, depth int) {
		u := (u0 + u1) / 2
		p := t.At(u)
		if depth < 10 && p.DistToSegment(p0, p1) > tolerance {
			subdivide(u0, u, p0, p, depth+1)
			subdivide(u, u1, p, p1, depth+1)
			return
		}
		points = append(points, p, p1)
	}
	t.forEachSample(t.Step, func(u float64, startsPiece bool) {
		if p := t.At(u); startsPiece {
			points = append(points, p)
		} else {
			subdivide(previous, u, points[len(points)-1], p, 0)
		}
		previous = u
	})
	return thinNoisyCurve(Simplify(points, tolerance/2))
}

// Simplify drops the points that lie within the tolerance of the polyline through
// the rest, by the method of Ramer, Douglas and Peucker.
func Simplify(points []Point, tolerance float64) []Point {
	if len(points) < 3 {
		return points
	}
	kept := []Point{points[0]}
	for from, ends := 0, []int{len(points) - 1}; len(ends) > 0; {
		to := ends[len(ends)-1]
		farthest, greatestDistance := 0, tolerance
		for i := from + 1; i < to; i++ {
			if d := points[i].DistToSegment(points[from], points[to]); d > greatestDistance {
				farthest, greatestDistance = i, d
			}
		}
		if farthest > 0 {
			ends = append(ends, farthest)
			continue
		}
		kept = append(kept, points[to])
		from, ends = to, ends[:len(ends)-1]
	}
	return kept
}

// maxTracePoints is the number of points above which a traced curve is taken to be noisy. It is more than a smooth
// curve needs, and as many as a line's width can tell apart across a page.
const maxTracePoints = 1000

// thinNoisyCurve reduces a curve of more than maxTracePoints to the highest and the lowest point of each short
// run, so that its peaks and the band of its noise remain.
func thinNoisyCurve(points []Point) []Point {
	if len(points) <= maxTracePoints {
		return points
	}
	const runCount = maxTracePoints / 2 // each run keeps two points
	kept := []Point{points[0]}
	for k := range runCount {
		run := points[k*len(points)/runCount : (k+1)*len(points)/runCount]
		low, high := 0, 0
		for i, p := range run {
			if p.Y < run[low].Y {
				low = i
			}
			if p.Y > run[high].Y {
				high = i
			}
		}
		kept = append(kept, run[min(low, high)], run[max(low, high)])
	}
	return append(kept, points[len(points)-1])
}

// Length returns the length of a polyline.
func Length(line []Point) float64 {
	sum := 0.0
	for i := 1; i < len(line); i++ {
		sum += line[i].Dist(line[i-1])
	}
	return sum
}

// WalkAlong calls visit at even distances along a polyline, from its start.
func WalkAlong(line []Point, spacing float64, visit func(at Point)) {
	distanceToNext := 0.0
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		length := step.Len()
		if !(length > 0 && length < 1e5) {
			continue
		}
		along := step.Mul(1 / length)
		for ; distanceToNext <= length; distanceToNext += spacing {
			visit(line[i-1].Add(along.Mul(distanceToNext)))
		}
		distanceToNext -= length
	}
}

// PolygonBetween returns the polygon between two polylines that run the same way.
func PolygonBetween(a, b []Point) []Point {
	polygon := slices.Concat(b, a)
	slices.Reverse(polygon[:len(b)])
	return polygon
}

// FirstCrossing returns the point nearest to p at which the segment pq crosses a
// polyline, and whether there is one.
func FirstCrossing(p, q Point, line []Point) (Point, bool) {
	along, nearestShare := q.Sub(p), math.Inf(1)
	across := along.Perp()
	for i := 1; i < len(line); i++ {
		a, b := line[i-1].Sub(p).Dot(across), line[i].Sub(p).Dot(across)
		if (a > 0) == (b > 0) {
			continue
		}
		if share := line[i-1].Lerp(line[i], a/(a-b)).Sub(p).Dot(along) / along.Dot(along); share >= 0 {
			nearestShare = min(nearestShare, share)
		}
	}
	return p.Lerp(q, min(1, nearestShare)), nearestShare <= 1
}
