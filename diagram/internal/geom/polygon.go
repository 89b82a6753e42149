package geom

import (
	"cmp"
	"math"
	"slices"
)

// Hatch returns parallel strokes that fill a polygon, by the even-odd rule. They run in the direction of the
// angle, and are spacing mm apart. Strokes of the same direction and spacing line up from polygon to polygon.
func Hatch(polygon []Point, degrees, spacing float64) [][]Point {
	// crossing is a point at which a hatch line crosses a side of the polygon.
	type crossing struct {
		line  int     // the number of the hatch line, counted from the origin
		along float64 // the point's position along that line
	}
	along := UnitVector(degrees)
	across := along.Perp()
	var crossings []crossing
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		a, b := p.Dot(across)/spacing, q.Dot(across)/spacing
		if !(math.Abs(a-b) < 1e5) {
			return nil
		}
		for k := math.Ceil(min(a, b)); k < max(a, b); k++ {
			crossings = append(crossings, crossing{int(k), p.Lerp(q, (k-a)/(b-a)).Dot(along)})
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int {
		return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(a.along, b.along))
	})
	const shortestStroke = 0.2 // in mm; shorter strokes are left out
	var strokes [][]Point
	for i := 0; i+1 < len(crossings); i += 2 {
		from, to := crossings[i], crossings[i+1]
		if to.along-from.along > shortestStroke {
			foot := across.Mul(float64(from.line) * spacing)
			strokes = append(strokes, []Point{foot.Add(along.Mul(from.along)), foot.Add(along.Mul(to.along))})
		}
	}
	return strokes
}

// Inside reports whether p lies in the polygon, by the even-odd rule.
func Inside(polygon []Point, p Point) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

// InteriorPoint returns a point well inside a polygon, such as a label can point to. Of the middles of its vertical
// chords, it is the one farthest from the outline. Those near the polygon's middle are preferred.
func InteriorPoint(polygon []Point) Point {
	box := Bounds(polygon...)
	interior, best := box.Centre(), 0.0
	outline := slices.Concat(polygon, polygon[:min(1, len(polygon))])
	for _, chord := range Hatch(polygon, 90, max(box.Width()/24, 0.05)) {
		mid := chord[0].Lerp(chord[1], 0.5)
		score := Bounds(mid).DistToLine(outline, box.Height()) * (1 - math.Abs(mid.X-box.Centre().X)/(box.Width()+1e-9))
		if score > best {
			interior, best = mid, score
		}
	}
	return interior
}

// Arc returns a polyline along a circle, for uses that need points rather than a true arc. It begins at the angle
// start and runs through the angle sweep, both in degrees.
func Arc(centre Point, radius, start, sweep float64) []Point {
	const chordError = 0.008 // how far a chord may deviate from the circle, in mm
	n := math.Ceil(min(2000, math.Abs(sweep)*math.Pi/180*math.Sqrt(radius/(8*chordError)))) + 1
	var points []Point
	for k := 0.0; k <= n; k++ {
		points = append(points, centre.Add(UnitVector(start+sweep*k/n).Mul(radius)))
	}
	return points
}

// LinkOutline returns the outline of a link between two points, with a semicircle of the given radius around each.
func LinkOutline(from, to Point, fromRadius, toRadius float64) []Point {
	side := to.Sub(from).Angle() + 90
	return slices.Concat(Arc(from, fromRadius, side, 180), Arc(to, toRadius, side+180, 180))
}

// PartsOutside returns the parts of a polyline that lie outside all the boxes.
func PartsOutside(line []Point, boxes []Box) [][]Point {
	parts, bounds := [][]Point{line}, Bounds(line...).Grow(1e-6)
	for _, box := range boxes {
		if !box.Overlaps(bounds) {
			continue
		}
		var remaining [][]Point
		for _, part := range parts {
			remaining = append(remaining, partsOutsideBox(part, box)...)
		}
		parts = remaining
	}
	return parts
}

// partsOutsideBox returns the parts of a polyline that lie outside a box, except those that are too short to be
// seen.
func partsOutsideBox(line []Point, box Box) [][]Point {
	var parts [][]Point
	part := []Point{line[0]}
	finishPart := func() {
		if Length(part) > 0.25 {
			parts = append(parts, part)
		}
	}
	for i := 1; i < len(line); i++ {
		p, q := line[i-1], line[i]
		if from, to, ok := box.ClipSegment(p, q); ok {
			part = append(part, p.Lerp(q, from))
			finishPart()
			part = []Point{p.Lerp(q, to)}
		}
		part = append(part, q)
	}
	finishPart()
	return parts
}

// Clip returns the parts of a polyline that lie in a box.
func Clip(line []Point, box Box) [][]Point {
	const farAway = 1e6 // a coordinate in mm that lies beyond any page
	return PartsOutside(line, []Box{
		Rect(-farAway, -farAway, farAway, box.Min.Y), Rect(-farAway, box.Max.Y, farAway, farAway),
		Rect(-farAway, -farAway, box.Min.X-1e-3, farAway), Rect(box.Max.X+1e-3, -farAway, farAway, farAway),
	})
}

// Area returns the area of a polygon that does not cross itself.
func Area(polygon []Point) float64 {
	twiceArea := 0.0
	for i, p := range polygon {
		twiceArea += p.Perp().Dot(polygon[(i+1)%len(polygon)])
	}
	return math.Abs(twiceArea) / 2
}
