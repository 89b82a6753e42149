package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// State holds the motion and the forces of one cylinder's piston, connecting rod and crank at one crank angle.
// Forces along the stroke are positive towards the shaft.
type State struct {
	// Travel is the piston's exact distance from the head end, and Velocity is its exact velocity.
	Travel, Velocity float64
	// Acceleration is the piston's acceleration, exact or approximate as the chosen kinematics.Model gives it.
	Acceleration float64
	// EndForce is each end's pressure above the atmosphere times its area.
	EndForce kinematics.Ends[float64]
	// Gas is the gas force F, the sum of both ends.
	Gas float64
	// Mass is the mass force Q = M a of the reciprocating parts.
	Mass float64
	// MassLessWeight is Q less the weight along the stroke: what the moving parts
	// take from the gas force.
	MassLessWeight float64
	// Crosshead is F − Q + weight: the load on the crosshead, before friction.
	Crosshead float64
	// Net is the net force on the piston, P = F − Q + weight − friction.
	Net float64
	// Resolved is the net force, resolved into the forces in the rod, at the guide and at the crank pin. If the rod
	// is treated as a rigid body, it includes the rod's inertia and weight. Tangential and Radial are then the
	// components of CrankPin, and Rod is the force in the shank, between the rod's two shares of mass.
	kinematics.Resolved
	// CrankPin is the size of the rod's whole force on the crank pin, with the
	// centrifugal force of its rotating share.
	CrankPin float64
	// Torque is that of the Tangential force, and so includes the RodTorque.
	Torque float64
	// GasTorque is the torque of the gas force alone. MassTorque is the torque of the reciprocating masses alone,
	// from their inertia and their weight.
	GasTorque, MassTorque float64
	// WeightTorque is the weight's part of MassTorque. RodTorque is the torque that a rigid rod adds: by its weight
	// at the crank pin, and by the couple with which its inertia differs from that of two masses at its pins.
	WeightTorque, RodTorque float64
}

// At returns the motion and the forces at a crank angle, which counts from this cylinder's own head-end dead
// centre. Whatever is not known counts as zero.
func (t *Train) At(angle kinematics.Angle) State {
	crank, r := t.Crank(), t.Radius()
	m := crank.Motion(angle)
	if t.model != kinematics.Exact {
		m.Acceleration = t.model.AtAngle(crank, angle)
	}
	scaled := m.Scaled(r, t.speed)
	s := State{Travel: scaled.Travel, Velocity: scaled.Velocity, Acceleration: scaled.Acceleration}
	for end := kinematics.HeadEnd; end <= kinematics.CrankEnd; end++ {
		card := t.Cards.At(end)
		if card != nil {
			s.EndForce.Set(end, end.Sign()*(card.Pressure(angle)-t.atmosphere)*t.Area(end))
		}
	}
	s.Gas = s.EndForce.Head + s.EndForce.Crank
	s.Mass = t.Mass() * s.Acceleration
	weight := t.Weight()
	masses := weight - s.Mass
	s.MassLessWeight, s.Crosshead = -masses, s.Gas+masses
	s.Net = s.Crosshead
	if m.Velocity != 0 {
		s.Net -= math.Copysign(t.Friction, m.Velocity)
	}
	s.Resolved = crank.Resolve(s.Net, angle)
	t.addRodForces(&s, angle)
	s.Torque = r * s.Tangential
	s.GasTorque = r * m.Velocity * s.Gas
	s.MassTorque = r * m.Velocity * masses
	s.WeightTorque = r * m.Velocity * weight
	return s
}

// WithModel returns a copy of t that calculates the mass force by another method, exact or approximate.
func (t *Train) WithModel(model kinematics.Model) *Train {
	other := *t
	other.model = model
	return &other
}

// RodMotion returns the connecting rod's angular velocity and acceleration, in rad/s and rad/s².
func (t *Train) RodMotion(angle kinematics.Angle) (velocity, acceleration float64) {
	velocity, acceleration = t.Crank().RodMotion(angle)
	return velocity * t.speed, acceleration * t.speed * t.speed
}

// MassForceScale returns M r ω², the mass force that the reciprocating mass M would have at the crank pin's
// acceleration. A kinematics.Model gives the mass force as a multiple of it.
func (t *Train) MassForceScale() float64 { return t.Mass() * t.Radius() * t.speed * t.speed }

// MeanPistonSpeed returns the piston's mean speed, which covers two strokes in each turn: Blau (23).
func (t *Train) MeanPistonSpeed() float64 { return t.Stroke * t.speed / math.Pi }

// searchGrid returns a grid of crank angles that is fine enough to bracket every root and peak of a
// force.
func (t *Train) searchGrid() []float64 { return solve.Knots(t.Cycle, knotStep, t.corners) }

// signChanges returns the angles in a cycle at which f passes or jumps through zero. It searches between the
// knots, which are rising angles in degrees.
func signChanges(f func(θ float64) float64, knots []float64) []kinematics.Angle {
	var angles []kinematics.Angle
	for _, θ := range solve.Roots(f, append([]float64{-solve.Nudge}, solve.Sides(knots)...)) {
		angles = append(angles, kinematics.Angle(max(0, θ)))
	}
	return angles
}

// Reversals returns the angles at which the load on the crosshead changes its sign, by passing through zero or
// by a jump.
func (t *Train) Reversals() []kinematics.Angle {
	return signChanges(func(θ float64) float64 { return t.At(kinematics.Angle(θ)).Crosshead }, t.searchGrid())
}

// Peak returns the angle at which a quantity is greatest, and its value there.
func (t *Train) Peak(quantity func(State) float64) (kinematics.Angle, float64) {
	f := func(θ float64) float64 { return quantity(t.At(kinematics.Angle(θ))) }
	θ := solve.Peak(f, solve.Sides(t.searchGrid()))
	return kinematics.Angle(θ), f(θ)
}

// BalanceSpeed returns the speed at which the mass force at an end's dead
// centre equals the gas force with which the stroke begins: above it, as
// Radinger found, the crank must drag the piston. ok is false if there is no
// mass, or if the gas does not drive the piston there.
func (t *Train) BalanceSpeed(end kinematics.End) (speed float64, ok bool) {
	deadCentre := end.DeadCentre()
	squared := t.At(deadCentre+solve.Nudge).Gas / (t.Mass() * t.Radius() * t.model.AtAngle(t.Crank(), deadCentre))
	if !(squared > 0) || math.IsInf(squared, 0) || t.Cards.At(end) == nil {
		return 0, false
	}
	return math.Sqrt(squared), true
}
