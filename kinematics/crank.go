package kinematics

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Crank is a slider-crank of unit radius turning at unit speed. Multiply its
// travel by r, its velocity by r ω and its acceleration by r ω².
type Crank struct {
	// Lambda is the crank's radius over the rod's length, 0 ≤ λ < 1.
	// Zero is an infinitely long rod.
	Lambda float64
}

// Check returns an *InputError unless 0 ≤ λ < 1, which the crank needs in order to turn.
func (c Crank) Check() error {
	if c.Lambda >= 0 && c.Lambda < 1 {
		return nil
	}
	return &InputError{Key: "lambda", Reason: fmt.Sprintf("λ = %g is not possible: "+
		"it is the crank's radius over the rod's length, at least 0 and less than 1, as in 1/5", c.Lambda)}
}

// Motion is the piston's state at one crank angle.
type Motion struct {
	// Travel is s/r: the piston's distance from the head-end dead centre, in crank radii.
	Travel float64
	// Velocity is v/rω: the piston's velocity over that of the crank pin.
	Velocity float64
	// Acceleration is a/rω²: the piston's acceleration over that of the crank pin.
	Acceleration float64
}

// Scaled returns the motion in m, m/s and m/s², for a crank with this radius in m and this speed in rad/s.
func (m Motion) Scaled(radius, speed float64) Motion {
	return Motion{radius * m.Travel, radius * speed * m.Velocity, radius * speed * speed * m.Acceleration}
}

// cosRodAngle returns cos β, where β is the rod's angle to the line of stroke, for the sine of the crank angle
// θ.
func (c Crank) cosRodAngle(sin float64) float64 { return math.Sqrt(1 - c.Lambda*c.Lambda*sin*sin) }

// Motion returns the piston's exact motion at the crank angle θ. With S = cos β, where β is the rod's angle,
//
//	s/r   = 1 − cos θ + λ sin²θ/(1 + S)
//	v/rω  = sin θ (1 + λ cos θ/S)
//	a/rω² = cos θ + λ (cos 2θ + λ² sin⁴θ)/S³
//
// The first is Fliegner (2), in a form that holds for λ = 0.
func (c Crank) Motion(angle Angle) Motion {
	sin, cos := angle.Sincos()
	λ, s, sin2 := c.Lambda, c.cosRodAngle(sin), sin*sin
	return Motion{
		Travel:       1 - cos + λ*sin2/(1+s),
		Velocity:     sin * (1 + λ*cos/s),
		Acceleration: cos + λ*(1-2*sin2+λ*λ*sin2*sin2)/(s*s*s),
	}
}

// Series returns the piston's approximate motion by the textbooks' formulas, which expand the exact motion in
// powers of λ and keep the first two terms.
func (c Crank) Series(angle Angle) Motion {
	sin, cos := angle.Sincos()
	λ := c.Lambda
	return Motion{
		Travel:       1 - cos + λ*sin*sin/2, // Blau (22)
		Velocity:     sin + λ*sin*cos,       // Blau (25)
		Acceleration: cos + λ*(1-2*sin*sin), // Blau (26)
	}
}

// Share returns the exact travel from the head end as a share of the stroke.
func (c Crank) Share(angle Angle) float64 {
	sin, cos := angle.Sincos()
	return (1 - cos + c.Lambda*sin*sin/(1+c.cosRodAngle(sin))) / 2
}

// AngleAt returns the crank angle, 0° to 180°, at which the piston has made
// the share x of its forward stroke. It is the half-angle formula in the
// triangle of shaft, crank pin and crosshead, which keeps its digits at both
// dead centres:
//
//	tan²(θ/2) = x (1 − λx) / ((1 − x)(1 + λ − λx))
func (c Crank) AngleAt(x float64) Angle {
	λ := c.Lambda
	switch {
	case x <= 0:
		return 0
	case x >= 1:
		return 180
	default:
		return FromRadians(2 * math.Atan2(math.Sqrt(x*(1-λ*x)), math.Sqrt((1-x)*(1+λ-λ*x))))
	}
}

// AngleLeaving returns the crank angle at which the piston, on its way from
// the given end, has made a share of the stroke.
func (c Crank) AngleLeaving(end End, share float64) Angle {
	if end == HeadEnd {
		return c.AngleAt(share)
	}
	return Turn - c.AngleAt(1-share)
}

// RodAngle returns β, the rod's angle to the line of stroke: sin β = λ sin θ.
func (c Crank) RodAngle(angle Angle) Angle {
	sin, _ := angle.Sincos()
	return FromRadians(math.Asin(c.Lambda * sin))
}

// FastestAngle returns the angle on the forward stroke at which the piston's
// speed is greatest and its acceleration zero.
func (c Crank) FastestAngle() Angle {
	return Angle(solve.Root(func(θ float64) float64 { return c.Motion(Angle(θ)).Acceleration }, 0, 90))
}

// SeriesFastestAngle is FastestAngle for the approximate motion that [Crank.Series] gives, as in Blau's example
// 33: the root of 2λ cos²θ + cos θ − λ = 0.
func (c Crank) SeriesFastestAngle() Angle {
	λ := c.Lambda
	return FromRadians(math.Acos(2 * λ / (1 + math.Sqrt(1+8*λ*λ))))
}

// Resolved holds the forces that a force on the piston causes in the connecting rod, at the guide and at the
// crank pin.
type Resolved struct {
	// Rod is the force along the connecting rod. Thrust is positive.
	Rod float64
	// Side is the force across the stroke, which the guide takes.
	Side float64
	// Tangential is the force on the crank pin in the sense of rotation.
	Tangential float64
	// Radial is the force on the crank pin towards the shaft.
	Radial float64
}

// Resolve resolves the force P, positive towards the shaft, into P/cos β,
// P tan β, P sin(θ+β)/cos β and P cos(θ+β)/cos β.
func (c Crank) Resolve(force float64, angle Angle) Resolved {
	sin, cos := angle.Sincos()
	s := c.cosRodAngle(sin)
	tan := c.Lambda * sin / s
	return Resolved{
		Rod:        force / s,
		Side:       force * tan,
		Tangential: force * (sin + cos*tan),
		Radial:     force * (cos - sin*tan),
	}
}

// RodMotion returns the rod's angular velocity and acceleration, in units of ω and ω². They follow from sin β =
// λ sin θ for the rod's angle β, with S = cos β:
//
//	β′/ω  = λ cos θ/S
//	β″/ω² = −λ (1 − λ²) sin θ/S³
func (c Crank) RodMotion(angle Angle) (velocity, acceleration float64) {
	sin, cos := angle.Sincos()
	λ, s := c.Lambda, c.cosRodAngle(sin)
	return λ * cos / s, -λ * (1 - λ*λ) * sin / (s * s * s)
}
