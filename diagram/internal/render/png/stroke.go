package png

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// stroker finds the outline of a thick line with butt caps and round joins, by going up one side and down the
// other. A quadrilateral for each segment would not do: the rasteriser adds up the coverage of overlapping parts,
// which would darken the line's edges.
type stroker struct {
	// centreLine and outline are buffers that are reused for each line: its distinct points, and the polygon
	// around them.
	centreLine, outline []geom.Point
}

// addStroke adds the outline of a line, which is 2·halfWidth pixels wide, to the picture.
func (s *stroker) addStroke(p *picture, line []geom.Point, closed bool, halfWidth float64) {
	// minDistance is the distance, in pixels, within which two neighbouring points of the line count as one.
	const minDistance = 1e-6
	s.centreLine = s.centreLine[:0]
	for i, q := range line {
		if i == 0 || q.Dist(s.centreLine[len(s.centreLine)-1]) > minDistance {
			s.centreLine = append(s.centreLine, q)
		}
	}
	if n := len(s.centreLine); closed && n > 1 && s.centreLine[0].Dist(s.centreLine[n-1]) <= minDistance {
		s.centreLine = s.centreLine[:n-1]
	}
	if len(s.centreLine) < 2 {
		return
	}
	s.outline = appendSide(s.outline[:0], s.centreLine, closed, halfWidth)
	if closed {
		p.addOutline(s.outline)
		s.outline = s.outline[:0]
	}
	slices.Reverse(s.centreLine)
	s.outline = appendSide(s.outline, s.centreLine, closed, halfWidth)
	p.addOutline(s.outline)
}

// lineSegment is the straight piece between two neighbouring points of a line.
type lineSegment struct {
	direction geom.Point // a vector of length one
	length    float64    // measured in pixels
}

// segmentBetween returns the segment from one point to another, which must differ.
func segmentBetween(from, to geom.Point) lineSegment {
	length := from.Dist(to)
	return lineSegment{to.Sub(from).Mul(1 / length), length}
}

// appendSide appends the points along the right-hand side of a thick line to its outline.
func appendSide(outline, centreLine []geom.Point, closed bool, halfWidth float64) []geom.Point {
	last := len(centreLine) - 1
	in := segmentBetween(centreLine[0], centreLine[1])
	if closed {
		outline = appendJoin(outline, centreLine[0], segmentBetween(centreLine[last], centreLine[0]), in, halfWidth)
	} else {
		outline = append(outline, centreLine[0].Add(in.direction.Perp().Mul(halfWidth)))
	}
	for i := 1; i < last; i++ {
		out := segmentBetween(centreLine[i], centreLine[i+1])
		outline = appendJoin(outline, centreLine[i], in, out, halfWidth)
		in = out
	}
	if closed {
		return appendJoin(outline, centreLine[last], in, segmentBetween(centreLine[last], centreLine[0]), halfWidth)
	}
	return append(outline, centreLine[last].Add(in.direction.Perp().Mul(halfWidth)))
}

// appendJoin appends the right-hand side of a corner, at which the segment in ends and the segment out begins.
func appendJoin(outline []geom.Point, corner geom.Point, in, out lineSegment, halfWidth float64) []geom.Point {
	from, to := in.direction.Perp().Mul(halfWidth), out.direction.Perp().Mul(halfWidth)
	sin, cos := in.direction.Perp().Dot(out.direction), in.direction.Dot(out.direction)
	isInnerSide := sin > 1e-9
	// The sides of the two segments cross halfWidth·tan(turn/2) from their ends, and halfWidth/cos(turn/2) from
	// the corner.
	switch {
	case isInnerSide && halfWidth*max(sin, 1-cos) < (1+cos)*min(in.length, out.length)/2,
		!isInnerSide && cos > 0 && halfWidth*(1-cos) < maxChordError:
		return append(outline, corner.Add(from.Add(to).Mul(1/(1+cos))))
	case isInnerSide: // the segments are too short for that; going through the corner keeps both covered
		return append(outline, corner.Add(from), corner, corner.Add(to))
	}
	outline = appendArc(append(outline, corner.Add(from)), corner, from, -math.Atan2(math.Abs(sin), cos)*180/math.Pi)
	return append(outline, corner.Add(to))
}
