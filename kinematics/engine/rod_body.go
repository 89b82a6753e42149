package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// IsRigid reports whether the rod is a rigid body, not lumped at its pins.
func (r Rod) IsRigid() bool { return r.CentreOfMass > 0 && r.Length > 0 }

// WithInertia returns the rod with the radius of gyration that gives its mass a
// moment of inertia about its centre.
func (r Rod) WithInertia(inertia float64) Rod {
	r.RadiusOfGyration = math.Sqrt(inertia / r.Mass)
	return r
}

// share returns the share of the rod's mass that reciprocates: g/l of a rigid rod.
func (r Rod) share() float64 {
	if r.IsRigid() {
		return r.CentreOfMass / r.Length
	}
	return r.ReciprocatingShare
}

// rotatingMass returns the rest, which goes round with the crank pin.
func (r Rod) rotatingMass() float64 { return r.Mass * (1 - r.share()) }

// rodTorque returns what a rigid rod adds to the torque of the lumped one: the
// work of the correction couple −m (k² − g (l − g)) β″, and the weight of the
// share at the crank pin. Neither does work in a whole turn.
func (t *Train) rodTorque(angle kinematics.Angle) float64 {
	r := t.Rod
	sin, cos := angle.Sincos()
	up := t.up()
	torque := -r.rotatingMass() * gravity * t.Radius() * (up.Across*cos - up.Along*sin)
	if k, g := r.RadiusOfGyration, r.CentreOfMass; k > 0 {
		velocity, acceleration := t.Crank().RodMotion(angle)
		torque -= r.Mass * (k*k - g*(r.Length-g)) * acceleration * t.speed * t.speed * velocity
	}
	return torque
}

func (r Rod) checkBody() error {
	const table = "connecting_rod."
	switch {
	case r.RadiusOfGyration > 0 && r.CentreOfMass == 0:
		return check.Missing(table+"centre_of_mass", "it is missing, and the rod's inertia is about it")
	case r.Length > 0 && r.CentreOfMass > r.Length:
		return check.Fault(table+"centre_of_mass", "it counts from the crank pin, and must lie within the rod's length, "+check.MM(r.Length))
	case r.Length > 0 && r.RadiusOfGyration > r.Length:
		return check.Fault(table+"radius_of_gyration", "the radius of gyration, "+check.MM(r.RadiusOfGyration)+", must be less than the rod's length")
	}
	return nil
}
