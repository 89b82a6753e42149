package geom

import "math"

// Box is an upright rectangle. Min is its top left corner.
type Box struct{ Min, Max Point }

// Rect returns the box between the given sides.
func Rect(left, top, right, bottom float64) Box { return Box{Point{left, top}, Point{right, bottom}} }

// Bounds returns the smallest box that holds the points.
func Bounds(points ...Point) Box {
	b := Rect(math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1))
	for _, p := range points {
		b = b.Including(p)
	}
	return b
}

// Including returns the smallest box that contains both b and p.
func (b Box) Including(p Point) Box {
	return Rect(min(b.Min.X, p.X), min(b.Min.Y, p.Y), max(b.Max.X, p.X), max(b.Max.Y, p.Y))
}

// Width returns the extent in x.
func (b Box) Width() float64 { return b.Max.X - b.Min.X }

// Height returns the extent in y.
func (b Box) Height() float64 { return b.Max.Y - b.Min.Y }

// Centre returns the middle of b.
func (b Box) Centre() Point { return b.Min.Lerp(b.Max, 0.5) }

// Grow returns b with the margin added on every side.
func (b Box) Grow(margin float64) Box {
	return Rect(b.Min.X-margin, b.Min.Y-margin, b.Max.X+margin, b.Max.Y+margin)
}

// Contains reports whether p lies in b.
func (b Box) Contains(p Point) bool {
	return p.X >= b.Min.X && p.X <= b.Max.X && p.Y >= b.Min.Y && p.Y <= b.Max.Y
}

// ContainsBox reports whether c lies wholly in b.
func (b Box) ContainsBox(c Box) bool { return b.Contains(c.Min) && b.Contains(c.Max) }

// Overlaps reports whether b and c overlap.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// Nearest returns the point of b that is nearest to p.
func (b Box) Nearest(p Point) Point {
	return Point{max(b.Min.X, min(b.Max.X, p.X)), max(b.Min.Y, min(b.Max.Y, p.Y))}
}

// Corners returns the corners, clockwise from the top left.
func (b Box) Corners() []Point {
	return []Point{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}}
}

// ClipSegment returns the part of the segment pq that lies in b, as shares of the
// way from p to q, and whether there is such a part.
func (b Box) ClipSegment(p, q Point) (from, to float64, ok bool) {
	from, to = 0, 1
	for _, axis := range [2][4]float64{{p.X, q.X - p.X, b.Min.X, b.Max.X}, {p.Y, q.Y - p.Y, b.Min.Y, b.Max.Y}} {
		start, step, low, high := axis[0], axis[1], axis[2], axis[3]
		if step == 0 {
			if start < low || start > high {
				return 0, 0, false
			}
			continue
		}
		t0, t1 := (low-start)/step, (high-start)/step
		from, to = max(from, min(t0, t1)), min(to, max(t0, t1))
	}
	return from, to, from <= to
}

// DistToLine returns the distance from b to a polyline, or the limit if that is less.
func (b Box) DistToLine(line []Point, limit float64) float64 {
	for i := 1; i < len(line); i++ {
		p, q := line[i-1], line[i]
		if min(p.X, q.X) > b.Max.X+limit || max(p.X, q.X) < b.Min.X-limit ||
			min(p.Y, q.Y) > b.Max.Y+limit || max(p.Y, q.Y) < b.Min.Y-limit {
			continue
		}
		if _, _, hit := b.ClipSegment(p, q); hit {
			return 0
		}
		limit = min(limit, b.Nearest(p).Dist(p), b.Nearest(q).Dist(q))
		for _, corner := range b.Corners() {
			limit = min(limit, corner.DistToSegment(p, q))
		}
	}
	return limit
}

// FitInto returns the greatest scale at which a drawing with the bounds b fits into the target box. It also
// returns where the drawing's origin must lie for the drawing to be centred there.
func (b Box) FitInto(target Box) (scale float64, origin Point) {
	scale = min(target.Width()/b.Width(), target.Height()/b.Height())
	return scale, target.Centre().Sub(b.Centre().Mul(scale))
}
