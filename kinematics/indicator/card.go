// Package indicator gives the pressure in one end of a cylinder over a cycle, which
// is called its card.
//
// [Card] is the interface that the rest of the mechanics use. To make an ideal card,
// fill in a [Steam], a [Combustion] or a [Pump], and call its Card method with the
// [Space] of one end. To read a measured card from a file, use package cardfile. If
// the points are already in memory, use [AgainstAngle] or [AgainstTravel].
//
// A program that loads an engine file gets its cards ready made. [Space.Fit] is meant for package engine.
// [Reading] records how package cardfile read a file, for the report and the live web page.
package indicator

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Card is an indicator card: the pressure in one end of a cylinder over a cycle. Angles are the cylinder's
// crank angle θ, for either end.
type Card interface {
	// Cycle returns the crank angle after which the pressure repeats: 360°, or 720° for a four-stroke cycle.
	Cycle() kinematics.Angle
	// Pressure returns the absolute pressure at any angle. At a jump it is
	// the value after the jump.
	Pressure(kinematics.Angle) float64
	// Corners returns the angles within the cycle at which the pressure
	// jumps or bends: a few thousand at most, and among them its peaks.
	Corners() []kinematics.Angle
	// MeanPressure returns the mean effective pressure, which is the work of a cycle divided by the swept volume.
	// It is positive when this end of the cylinder delivers work.
	MeanPressure() float64
}

// Space describes the working space at one end of a cylinder, as far as a card depends on it.
type Space struct {
	// Crank is the slider-crank that moves the piston.
	Crank kinematics.Crank
	// End says which end of the cylinder this is.
	End kinematics.End
	// Clearance is the volume left at the dead centre, as a share of this end's swept volume.
	Clearance float64
}

// Share returns the piston's distance from this end as a share of the stroke.
func (s Space) Share(angle kinematics.Angle) float64 { return s.End.Share(s.Crank.Share(angle)) }

// angleLeaving returns the angle at which the piston, moving away from this end,
// is a share of the stroke from it.
func (s Space) angleLeaving(share float64) kinematics.Angle {
	return s.Crank.AngleLeaving(s.End, share)
}

// polytropicPressure returns the pressure at the share u of the stroke, on the line p (u + c)ⁿ = const.
// The line passes through the pressure p at the share from, and c is the clearance.
func (s Space) polytropicPressure(p, from, u, exponent float64) float64 {
	if u == from {
		return p
	}
	ratio := (from + s.Clearance) / (u + s.Clearance)
	if exponent != 1 {
		ratio = math.Pow(ratio, exponent)
	}
	return p * ratio
}

// GrossMeanPressure returns the gross mean effective pressure of a four-stroke card. It counts the work of
// the compression and expansion strokes, and leaves out that of exhaust and intake.
func (s Space) GrossMeanPressure(card Card) float64 {
	start := s.Firing(card) - kinematics.Turn/2
	var corners []kinematics.Angle
	for _, θ := range card.Corners() {
		since := (θ - start).Wrap(card.Cycle())
		if since < kinematics.Turn {
			corners = append(corners, since)
		}
	}
	return s.integratePressure(card, start, kinematics.Turn, corners)
}

// integratePressure returns ∫ p du, where u is the share of the stroke, while the crank turns from start
// through the angle length. corners are the angles, counted from start, at which the pressure jumps or bends.
func (s Space) integratePressure(card Card, start, length kinematics.Angle, corners []kinematics.Angle) float64 {
	power := func(since float64) float64 {
		θ := start + kinematics.Angle(since)
		return card.Pressure(θ) * s.Crank.Motion(θ).Velocity
	}
	knots, sum := solve.Knots(length, 1, corners), 0.0
	for i := 1; i < len(knots); i++ {
		sum += solve.Integral(power, knots[i-1], knots[i])
	}
	// The velocity is in crank radii for each radian, and the stroke is two radii.
	return s.End.Sign() * sum * math.Pi / 360
}
