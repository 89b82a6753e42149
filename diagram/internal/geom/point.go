// Package geom is plane geometry on the page: millimetres, x to the right
// and y downwards, so that angles (in degrees) count clockwise.
package geom

import "math"

// Point is a place on the page, or the step from one place to another.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// UnitVector returns the vector of length one in the given direction.
func UnitVector(degrees float64) Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Point{cos, sin}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns k p.
func (p Point) Mul(k float64) Point { return Point{k * p.X, k * p.Y} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len returns the length of the step p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance from p to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Unit returns p with length one, or zero for zero.
func (p Point) Unit() Point {
	if n := p.Len(); n > 0 {
		return p.Mul(1 / n)
	}
	return Point{}
}

// Perp returns p turned clockwise by a right angle.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Angle returns the direction of the step p.
func (p Point) Angle() float64 { return math.Atan2(p.Y, p.X) * 180 / math.Pi }

// Lerp returns the point at the share t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// DistToSegment returns the distance from p to the segment ab.
func (p Point) DistToSegment(a, b Point) float64 {
	ab := b.Sub(a)
	n := ab.Dot(ab)
	if n == 0 {
		return p.Dist(a)
	}
	return p.Dist(a.Lerp(b, max(0, min(1, p.Sub(a).Dot(ab)/n))))
}

// Turned returns the vector turned by the angle of another vector, and scaled by that one's length.
func (p Point) Turned(by Point) Point { return p.Mul(by.X).Add(p.Perp().Mul(by.Y)) }
