package geom

import (
	"math"
	"slices"
)

// Track is a curve given by a parameter.
type Track struct {
	At func(t float64) Point
	// Breaks rise from the first t to the last, and hold every t between at
	// which the curve may bend sharply or jump.
	Breaks []float64
	// Step is a span of t that is too short to hide a whole wiggle.
	Step float64
}

// breakMargin keeps a sample to its own side of a break.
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

// steps calls visit at even steps over each smooth piece of the track.
func (t Track) steps(step float64, visit func(u float64, first bool)) {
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

// Bounds returns the box that holds the track, nearly.
func (t Track) Bounds() Box {
	b := Bounds()
	t.steps(t.Step/2, func(u float64, _ bool) { b = b.With(t.At(u)) })
	return b
}

// Trace returns a polyline within the tolerance of the track. It has many
// points where the track bends, few where it is straight, and one on each
// side of a jump.
func (t Track) Trace(tolerance float64) []Point {
	var (
		points []Point
		last   float64
		split  func(u0, u1 float64, p0, p1 Point, depth int)
	)
	split = func(u0, u1 float64, p0, p1 Point, depth int) {
		u := (u0 + u1) / 2
		p := t.At(u)
		if depth < 10 && p.DistToSegment(p0, p1) > tolerance {
			split(u0, u, p0, p, depth+1)
			split(u, u1, p, p1, depth+1)
			return
		}
		points = append(points, p, p1)
	}
	t.steps(t.Step, func(u float64, first bool) {
		if p := t.At(u); first {
			points = append(points, p)
		} else {
			split(last, u, points[len(points)-1], p, 0)
		}
		last = u
	})
	return envelope(Thin(points, tolerance/2))
}

// Thin drops the points that lie within the tolerance of the polyline through
// the rest, by the method of Ramer, Douglas and Peucker.
func Thin(points []Point, tolerance float64) []Point {
	if len(points) < 3 {
		return points
	}
	kept := []Point{points[0]}
	for from, ends := 0, []int{len(points) - 1}; len(ends) > 0; {
		to := ends[len(ends)-1]
		worst, far := 0, tolerance
		for i := from + 1; i < to; i++ {
			if d := points[i].DistToSegment(points[from], points[to]); d > far {
				worst, far = i, d
			}
		}
		if worst > 0 {
			ends = append(ends, worst)
			continue
		}
		kept = append(kept, points[to])
		from, ends = to, ends[:len(ends)-1]
	}
	return kept
}

// mostPoints is more than a smooth curve needs, and as many as a line's
// width can tell apart across a page.
const mostPoints = 1000

// envelope thins a noisy curve to the highest and the lowest point of each
// short run, so that its peaks and the band of its noise remain.
func envelope(points []Point) []Point {
	if len(points) <= mostPoints {
		return points
	}
	const runs = mostPoints / 2
	kept := []Point{points[0]}
	for k := range runs {
		run := points[k*len(points)/runs : (k+1)*len(points)/runs]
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

// Walk calls visit at even distances along a polyline, from its start, with
// the direction of the line there.
func Walk(line []Point, spacing float64, visit func(at, along Point)) {
	ahead := 0.0
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		length := step.Len()
		if !(length > 0 && length < 1e5) {
			continue
		}
		along := step.Mul(1 / length)
		for ; ahead <= length; ahead += spacing {
			visit(line[i-1].Add(along.Mul(ahead)), along)
		}
		ahead -= length
	}
}

// Band returns the polygon between two polylines that run the same way.
func Band(a, b []Point) []Point {
	polygon := slices.Concat(b, a)
	slices.Reverse(polygon[:len(b)])
	return polygon
}

// Crossing returns the point nearest to p at which the segment pq crosses a
// polyline, and whether there is one.
func Crossing(p, q Point, line []Point) (Point, bool) {
	along, first := q.Sub(p), math.Inf(1)
	across := along.Perp()
	for i := 1; i < len(line); i++ {
		a, b := line[i-1].Sub(p).Dot(across), line[i].Sub(p).Dot(across)
		if (a > 0) == (b > 0) {
			continue
		}
		if share := line[i-1].Lerp(line[i], a/(a-b)).Sub(p).Dot(along) / along.Dot(along); share >= 0 {
			first = min(first, share)
		}
	}
	return p.Lerp(q, min(1, first)), first <= 1
}
