package png

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// stroker finds the outline of a line with butt caps and round joins: up one
// side and down the other. The rasteriser adds up the coverage of overlapping
// parts, so a quadrilateral for each segment would darken the line's rim.
type stroker struct {
	spine, rim []geom.Point // scratch
}

// trace adds to the picture the outline of a line of width 2·half.
func (s *stroker) trace(p *picture, line []geom.Point, closed bool, half float64) {
	const leastDistance = 1e-6 // pixels; nearer points give no direction
	s.spine = s.spine[:0]
	for i, q := range line {
		if i == 0 || q.Dist(s.spine[len(s.spine)-1]) > leastDistance {
			s.spine = append(s.spine, q)
		}
	}
	if n := len(s.spine); closed && n > 1 && s.spine[0].Dist(s.spine[n-1]) <= leastDistance {
		s.spine = s.spine[:n-1]
	}
	if len(s.spine) < 2 {
		return
	}
	s.rim = appendSide(s.rim[:0], s.spine, closed, half)
	if closed {
		p.outline(s.rim)
		s.rim = s.rim[:0]
	}
	slices.Reverse(s.spine)
	s.rim = appendSide(s.rim, s.spine, closed, half)
	p.outline(s.rim)
}

// leg is a segment of a line.
type leg struct {
	dir    geom.Point
	length float64
}

func legOf(from, to geom.Point) leg {
	length := from.Dist(to)
	return leg{to.Sub(from).Mul(1 / length), length}
}

// appendSide appends the right-hand rim of a line.
func appendSide(rim, spine []geom.Point, closed bool, half float64) []geom.Point {
	last := len(spine) - 1
	in := legOf(spine[0], spine[1])
	if closed {
		rim = appendJoin(rim, spine[0], legOf(spine[last], spine[0]), in, half)
	} else {
		rim = append(rim, spine[0].Add(in.dir.Perp().Mul(half)))
	}
	for i := 1; i < last; i++ {
		out := legOf(spine[i], spine[i+1])
		rim = appendJoin(rim, spine[i], in, out, half)
		in = out
	}
	if closed {
		return appendJoin(rim, spine[last], in, legOf(spine[last], spine[0]), half)
	}
	return append(rim, spine[last].Add(in.dir.Perp().Mul(half)))
}

// appendJoin appends the right-hand rim of a corner.
func appendJoin(rim []geom.Point, at geom.Point, in, out leg, half float64) []geom.Point {
	from, to := in.dir.Perp().Mul(half), out.dir.Perp().Mul(half)
	sin, cos := in.dir.Perp().Dot(out.dir), in.dir.Dot(out.dir)
	inner := sin > 1e-9
	// The rims of the two legs cross half·tan(turn/2) from their ends, and
	// half/cos(turn/2) from the corner.
	switch {
	case inner && half*max(sin, 1-cos) < (1+cos)*min(in.length, out.length)/2,
		!inner && cos > 0 && half*(1-cos) < flatness:
		return append(rim, at.Add(from.Add(to).Mul(1/(1+cos))))
	case inner: // the legs are too short for that; by way of the corner, both stay covered
		return append(rim, at.Add(from), at, at.Add(to))
	}
	rim = appendArc(append(rim, at.Add(from)), at, from, -math.Atan2(math.Abs(sin), cos)*180/math.Pi)
	return append(rim, at.Add(to))
}
