package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// IsRigid reports whether the rod is treated as a rigid body, and not as two point masses at its pins.
func (r Rod) IsRigid() bool { return r.CentreOfMass > 0 && r.Length > 0 }

// WithInertia returns a copy of the rod whose RadiusOfGyration gives it this moment of inertia about its centre
// of mass.
func (r Rod) WithInertia(inertia float64) Rod {
	r.RadiusOfGyration = math.Sqrt(inertia / r.Mass)
	return r
}

// effectiveShare returns the share of the rod's mass that reciprocates. For a rigid rod that is g/l: the
// distance of its centre of mass from the crank pin, over its length.
func (r Rod) effectiveShare() float64 {
	if r.IsRigid() {
		return r.CentreOfMass / r.Length
	}
	return r.ReciprocatingShare
}

// rotatingMass returns the part of the rod's mass that goes round with the crank pin.
func (r Rod) rotatingMass() float64 { return r.Mass * (1 - r.effectiveShare()) }

// addRodForces adds the effects of the connecting rod's own mass to s, and sets s.CrankPin. On entry, s has the
// net force resolved as if the rod were a strut without mass. That force already allows for the rod's
// reciprocating share.
//
// By Newton's and Euler's laws, a rigid rod acts as a mass at each of its pins
// together with the correction couple −m (k² − g (l − g)) β″. The guide and the
// crank pin take that couple as two opposite forces across the stroke.
func (t *Train) addRodForces(s *State, angle kinematics.Angle) {
	rod := t.Rod
	centrifugal := rod.rotatingMass() * t.Radius() * t.speed * t.speed
	if !rod.IsRigid() {
		s.CrankPin = math.Hypot(s.Tangential, s.Radial-centrifugal)
		return
	}
	sin, cos := angle.Sincos()
	sinRod := t.Crank().Lambda * sin
	across := t.correctionCouple(angle) / (rod.Length * math.Sqrt(1-sinRod*sinRod))
	up := t.upDirection()
	smallEndWeight, bigEndWeight := rod.Mass*rod.effectiveShare()*gravity, rod.rotatingMass()*gravity

	s.Rod += across * sinRod
	s.Side += across + smallEndWeight*up.Across
	s.Radial += bigEndWeight*(up.Along*cos+up.Across*sin) - across*sin - centrifugal
	tangential := bigEndWeight*(up.Along*sin-up.Across*cos) + across*cos
	s.Tangential += tangential
	s.RodTorque = tangential * t.Radius()
	s.CrankPin = math.Hypot(s.Tangential, s.Radial)
}

// correctionCouple returns the couple by which the inertia of a rigid rod differs from that of two masses at its
// pins. It is positive in the sense in which β, the rod's angle to the line of stroke, grows.
func (t *Train) correctionCouple(angle kinematics.Angle) float64 {
	k, g := t.Rod.RadiusOfGyration, t.Rod.CentreOfMass
	if k == 0 {
		return 0
	}
	_, acceleration := t.RodMotion(angle)
	return -t.Rod.Mass * (k*k - g*(t.Rod.Length-g)) * acceleration
}

// checkBody refuses a centre of mass or a radius of gyration that does not fit the rod.
func (r Rod) checkBody() error {
	// keyPrefix starts the name, such as "connecting_rod.centre_of_mass", by which each error identifies the field
	// at fault.
	const keyPrefix = "connecting_rod."
	switch {
	case r.RadiusOfGyration > 0 && r.CentreOfMass == 0:
		return check.Missing(keyPrefix+"centre_of_mass", "it is missing, and the rod's inertia is about it")
	case r.Length > 0 && r.CentreOfMass > r.Length:
		return check.Fault(keyPrefix+"centre_of_mass",
			"it counts from the crank pin, and must lie within the rod's length, "+check.MM(r.Length))
	case r.Length > 0 && r.RadiusOfGyration > r.Length:
		return check.Fault(keyPrefix+"radius_of_gyration",
			"the radius of gyration, "+check.MM(r.RadiusOfGyration)+", must be less than the rod's length")
	}
	return nil
}
