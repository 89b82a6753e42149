package kinematics

import "math"

// Place is a point in the plane of the mechanism, in crank radii from the
// shaft: Along the stroke towards the cylinder, and Across it towards the
// side where the crank pin stands at 90°.
type Place struct {
	// Along and Across are the point's coordinates, parallel and at right angles to the stroke.
	Along, Across float64
}

// Pose holds the points of the slider-crank at one crank angle.
type Pose struct {
	// Pin and Crosshead are the centres of the crank pin and of the crosshead's pin.
	Pin, Crosshead Place
	// Intercept is the point N, where the connecting rod's line cuts the perpendicular to the stroke through the
	// shaft O. ON divided by the crank radius is the ratio of the tangential force T to the piston force P.
	Intercept Place
	// InstantCentre is the connecting rod's instantaneous centre of rotation, I. At the dead centres it is the
	// crosshead. At 90° and 270° the rod does not turn, and Across is infinite.
	InstantCentre Place
	// AccelerationCentre is G, the point of the rod's plane that has no
	// acceleration. It lies on the circle through shaft, pin and crosshead.
	AccelerationCentre Place
	// Unbent is E, the point of the rod's line whose acceleration lies along
	// the rod. The acceleration across the rod grows with the distance from it.
	Unbent Place
}

// RodAcceleration returns the acceleration, in units of r ω², of the point of
// the rod's line at a share of its length from the crosshead.
func (c Crank) RodAcceleration(angle Angle, share float64) Place {
	sin, cos := angle.Sincos()
	return Place{-(1-share)*c.Motion(angle).Acceleration - share*cos, -share * sin}
}

// Pose returns the points of the slider-crank at a crank angle. The rod must be finite: λ > 0.
func (c Crank) Pose(angle Angle) Pose {
	sin, cos := angle.Sincos()
	m := c.Motion(angle)
	crossheadDistance := 1/c.Lambda + 1 - m.Travel

	// In a rigid plane the acceleration is k (z − G) with one complex k,
	// and it is known at the pin and at the crosshead.
	pin, crosshead := complex(cos, sin), complex(crossheadDistance, 0)
	k := (complex(m.Acceleration, 0) - pin) / (pin - crosshead)
	g := pin + pin/k

	// Across the rod the crosshead has a sin β, and each length l adds
	// (1 − λ²) sin θ/cos³β. The sine cancels, so E exists at the dead centres too.
	λ, s := c.Lambda, c.cosRodAngle(sin)
	e := crosshead + (pin-crosshead)*complex(-m.Acceleration*λ*s*s*s/(1-λ*λ), 0)

	across := math.Inf(1)
	if cos != 0 {
		across = crossheadDistance * sin / cos
	}
	return Pose{
		Pin:                Place{cos, sin},
		Crosshead:          Place{crossheadDistance, 0},
		Intercept:          Place{0, m.Velocity},
		InstantCentre:      Place{crossheadDistance, across},
		AccelerationCentre: Place{real(g), imag(g)},
		Unbent:             Place{real(e), imag(e)},
	}
}

// AccelerationCircle returns the circle through shaft, crank pin and crosshead,
// on which the rod's centre of acceleration lies. At a dead centre it is a
// straight line, and the radius is infinite.
func (p Pose) AccelerationCircle() (centre Place, radius float64) {
	half := p.Crosshead.Along / 2
	centre = Place{Along: half, Across: (0.5 - half*p.Pin.Along) / p.Pin.Across}
	return centre, math.Hypot(centre.Along, centre.Across)
}
