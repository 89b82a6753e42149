package geom

import (
	"cmp"
	"math"
	"slices"
)

// Hatch returns parallel strokes that fill a polygon, by the even-odd rule.
// Strokes of the same direction and spacing line up from polygon to polygon.
func Hatch(polygon []Point, degrees, spacing float64) [][]Point {
	type crossing struct {
		line  int
		along float64
	}
	along := Dir(degrees)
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
	const shortestStroke = 0.2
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

// Heart returns a point well within a polygon: of the middles of its upright chords,
// the one that is farthest from the outline. Those near the polygon's middle are preferred.
func Heart(polygon []Point) Point {
	box := Bounds(polygon...)
	heart, best := box.Centre(), 0.0
	outline := slices.Concat(polygon, polygon[:min(1, len(polygon))])
	for _, chord := range Hatch(polygon, 90, max(box.Width()/24, 0.05)) {
		mid := chord[0].Lerp(chord[1], 0.5)
		score := Bounds(mid).DistToLine(outline, box.Height()) * (1 - math.Abs(mid.X-box.Centre().X)/(box.Width()+1e-9))
		if score > best {
			heart, best = mid, score
		}
	}
	return heart
}

// Arc returns a polyline along a circle, for where a true arc cannot stand.
func Arc(centre Point, radius, start, sweep float64) []Point {
	const chordError = 0.008
	n := math.Ceil(min(2000, math.Abs(sweep)*math.Pi/180*math.Sqrt(radius/(8*chordError)))) + 1
	var points []Point
	for k := 0.0; k <= n; k++ {
		points = append(points, centre.Add(Dir(start+sweep*k/n).Mul(radius)))
	}
	return points
}

// Bar returns the outline of a bar with round ends about two points.
func Bar(from, to Point, fromRadius, toRadius float64) []Point {
	side := to.Sub(from).Angle() + 90
	return slices.Concat(Arc(from, fromRadius, side, 180), Arc(to, toRadius, side+180, 180))
}

// Avoid returns what is left of a polyline outside the boxes.
func Avoid(line []Point, boxes []Box) [][]Point {
	parts, bounds := [][]Point{line}, Bounds(line...).Grow(1e-6)
	for _, box := range boxes {
		if !box.Meets(bounds) {
			continue
		}
		var left [][]Point
		for _, part := range parts {
			left = append(left, outsideBox(part, box)...)
		}
		parts = left
	}
	return parts
}

func outsideBox(line []Point, box Box) [][]Point {
	var parts [][]Point
	part := []Point{line[0]}
	end := func() {
		if Length(part) > 0.25 {
			parts = append(parts, part)
		}
	}
	for i := 1; i < len(line); i++ {
		p, q := line[i-1], line[i]
		if from, to, ok := box.Cut(p, q); ok {
			part = append(part, p.Lerp(q, from))
			end()
			part = []Point{p.Lerp(q, to)}
		}
		part = append(part, q)
	}
	end()
	return parts
}

// Clip returns the parts of a polyline that lie in a box.
func Clip(line []Point, box Box) [][]Point {
	const far = 1e6
	return Avoid(line, []Box{
		Rect(-far, -far, far, box.Min.Y), Rect(-far, box.Max.Y, far, far),
		Rect(-far, -far, box.Min.X-1e-3, far), Rect(box.Max.X+1e-3, -far, far, far),
	})
}

// Area returns the area of a polygon that does not cross itself.
func Area(polygon []Point) float64 {
	twice := 0.0
	for i, p := range polygon {
		twice += p.Perp().Dot(polygon[(i+1)%len(polygon)])
	}
	return math.Abs(twice) / 2
}
