package device

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// Op is the kind of a segment.
type Op int

// The kinds of segment.
const (
	Move  Op = iota // starts a new part of the path at To
	Line            // a straight line to To
	Cubic           // a Bézier curve to To, with the control points A and B
	Arc             // a circular arc to To, about the centre A through the angle Sweep
	Close           // a straight line back to the last Move
)

// Segment is one step of a path.
type Segment struct {
	// Op says what kind of segment this is.
	Op Op
	// To is where the segment ends. A and B are the control points of a Cubic, and A is the centre of an Arc.
	To, A, B geom.Point
	// Sweep is the angle of an Arc, in degrees clockwise. It is at most a turn either way.
	Sweep float64
}

// Path is a series of segments. A Move starts it, and follows every Close but
// the last.
type Path []Segment

// Radius returns the radius of an Arc.
func (s Segment) Radius() float64 { return s.To.Dist(s.A) }

// PointOnArc returns the point at the share t of the way along an Arc.
func (s Segment) PointOnArc(t float64) geom.Point {
	return s.A.Add(s.To.Sub(s.A).Turned(geom.UnitVector((t - 1) * s.Sweep)))
}

// Cubics returns an Arc as Bézier curves of at most 45°, which stray from it by
// 4 millionths of the radius. For an angle α, the control points lie on the
// tangents, 4/3 tan(α/4) radii from the ends.
func (s Segment) Cubics() []Segment {
	pieces := math.Ceil(math.Abs(s.Sweep)/45 - 1e-9)
	controlDistance := 4.0 / 3 * math.Tan(s.Sweep/pieces*math.Pi/180/4)
	var parts []Segment
	for i := 0.0; i < pieces; i++ {
		from, to := s.PointOnArc(i/pieces), s.PointOnArc((i+1)/pieces)
		parts = append(parts, Segment{
			Op: Cubic,
			A:  from.Add(from.Sub(s.A).Perp().Mul(controlDistance)),
			B:  to.Sub(to.Sub(s.A).Perp().Mul(controlDistance)),
			To: to,
		})
	}
	return parts
}

// pagePath appends the caller's path p to out, converted to millimetres from the page's top left corner.
func (c *Canvas) pagePath(out Path, p vg.Path) Path {
	out = slices.Grow(out, len(p))
	var start, current geom.Point
	open := false
	// begin makes sure that a segment has somewhere to start from.
	begin := func(first geom.Point) {
		if len(out) == 0 {
			start, current = first, first
		}
		if !open {
			out, open = append(out, Segment{Op: Move, To: start}), true
		}
	}
	for i := range p {
		part := &p[i]
		s := Segment{To: c.pagePoint(part.Pos)}
		switch part.Type {
		case vg.MoveComp:
			s.Op, start, open = Move, s.To, true
		case vg.LineComp:
			s.Op = Line
			begin(s.To)
		case vg.CurveComp:
			s.Op, s.A, s.B = Cubic, c.pagePoint(part.Control[0]), c.pagePoint(part.Control[len(part.Control)-1])
			begin(s.A)
			if len(part.Control) == 1 {
				s.A, s.B = current.Lerp(s.A, 2.0/3), s.To.Lerp(s.A, 2.0/3)
			}
		case vg.ArcComp:
			sweep := max(-2*math.Pi, min(2*math.Pi, part.Angle))
			from := c.pagePoint(pointOnCircle(part, part.Start))
			s = Segment{Op: Arc, To: c.pagePoint(pointOnCircle(part, part.Start+sweep)), A: s.To, Sweep: -sweep * 180 / math.Pi}
			begin(from)
			if current.Dist(from) > 1e-6 {
				out = append(out, Segment{Op: Line, To: from})
			}
		case vg.CloseComp:
			if !open {
				continue
			}
			s, open = Segment{Op: Close, To: start}, false
		}
		out, current = append(out, s), s.To
	}
	return out
}

// pointOnCircle returns the point of an arc's circle at an angle in radians.
func pointOnCircle(arc *vg.PathComp, angle float64) vg.Point {
	z := cmplx.Rect(float64(arc.Radius), angle)
	return arc.Pos.Add(vg.Point{X: vg.Length(real(z)), Y: vg.Length(imag(z))})
}
