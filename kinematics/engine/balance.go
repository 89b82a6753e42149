package engine

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Counterweights balance, at each crank pin, the rotating mass and a share of
// the reciprocating one.
type Counterweights struct {
	ReciprocatingShare float64
	Radius             float64 // of their centres of mass
	// Planes are none, for a weight in the plane of each throw, or the two
	// positions between which the weights are shared, as a locomotive's wheels.
	Planes []float64
}

// Balance is what the moving masses do to the frame. Its directions count from
// the axis of a bank of 0°, away from the shaft, in the sense of rotation.
type Balance struct {
	// Before and After are the first and the second order, without the
	// counterweights and with them.
	Before, After [2]Shaking
	// Orders is how many of them are known. The second needs the length of every
	// connecting rod, and is left at zero without it.
	Orders int
	// HasCouples is false if the couples depend on positions that are not given.
	HasCouples bool
	// OnWheels says that the counterweights are shared between two planes, and
	// that the cylinders could be a locomotive's. The first order along the stroke
	// is then its surge, and that force's couple its swaying couple.
	OnWheels bool
	// Middle is the position about which the couples are taken: midway between
	// the outermost cylinders.
	Middle    float64
	Cylinders []Throw
	Weights   []Counterweight
	// HammerBlow is the greatest force of that part of a counterweight which is
	// there for the reciprocating mass.
	HammerBlow float64
}

// Throw is the place of one cylinder and of its crank pin.
type Throw struct {
	Train    *Train // of this cylinder alone
	Position float64
	// Bank is the direction of its axis, and Pin that of its crank pin at the
	// engine's 0°. Cylinders on one pin have exactly the same Pin, even where
	// their angles were rounded.
	Bank, Pin kinematics.Angle
	// Forces are the greatest mass forces along its axis, of the two orders.
	Forces [2]float64
}

// Crank returns the direction, at the engine's 0°, of the imaginary crank that
// turns so many times in a turn: 1 is the real one, and 2 that of the second
// order. With the one of the negative order, which turns the other way, it
// gives the force along the axis.
func (c Throw) Crank(order int) kinematics.Angle {
	return (c.Bank - kinematics.Angle(order)*c.Train.Cranks[0]).Wrap(kinematics.Turn)
}

// Counterweight is one weight, whose Angle is its direction at the engine's 0°.
type Counterweight struct {
	Position float64          `json:"position_m"`
	Mass     float64          `json:"mass_kg"`
	Angle    kinematics.Angle `json:"angle_deg"`
}

// Shaking is one order of the force on the frame, and of the couple that its
// parts make along the shaft.
type Shaking struct{ Force, Couple Harmonic }

// Harmonic is a vector that runs through an ellipse, so many times in a turn as
// its order says. It is the sum of two that turn, one each way.
type Harmonic struct {
	order int
	// forward and backward are the vector's two parts at 0°: one turns with the shaft, the other against it.
	forward, backward complex128
}

func unitVector(angle kinematics.Angle) complex128 {
	sin, cos := angle.Sincos()
	return complex(cos, sin)
}

// At returns the vector at the engine's angle.
func (h Harmonic) At(angle kinematics.Angle) (along, across float64) {
	turned := unitVector(kinematics.Angle(h.order) * angle)
	v := h.forward*turned + h.backward*cmplx.Conj(turned)
	return real(v), imag(v)
}

// Greatest returns the vector's greatest length in a turn. It is exactly zero
// for what is balanced.
func (h Harmonic) Greatest() float64 { return cmplx.Abs(h.forward) + cmplx.Abs(h.backward) }

// Amplitudes returns the greatest size of each of its two components.
func (h Harmonic) Amplitudes() (along, across float64) {
	along, across = cmplx.Abs(h.forward+cmplx.Conj(h.backward)), cmplx.Abs(h.forward-cmplx.Conj(h.backward))
	return zeroIfRounding(along, h.Greatest()), zeroIfRounding(across, h.Greatest())
}

// roundingNoise is the share of its parts below which a sum has cancelled.
const roundingNoise = 1e-9

// zeroIfRounding returns a sum, or zero if it is only the rounding of parts of this size.
func zeroIfRounding(v, parts float64) float64 {
	if v <= roundingNoise*parts {
		return 0
	}
	return v
}

// add adds a force at a distance along the shaft.
func (s *Shaking) add(forward, backward complex128, arm float64) {
	s.Force.forward += forward
	s.Force.backward += backward
	s.Couple.forward += forward * complex(arm, 0)
	s.Couple.backward += backward * complex(arm, 0)
}

// setOrderAndClean sets the order, and makes exactly zero what has cancelled but for rounding.
func (h *Harmonic) setOrderAndClean(order int, parts float64) {
	h.order = order
	for _, v := range []*complex128{&h.forward, &h.backward} {
		if zeroIfRounding(cmplx.Abs(*v), parts) == 0 {
			*v = 0
		}
	}
}

func newBalance(a *Analysis) *Balance {
	b := &Balance{Cylinders: a.throws(), Orders: 1}
	if a.Knows(DataBalance) {
		b.Orders = 2
	}
	b.HasCouples = knowsCouples(a, b.Cylinders)
	least, most := math.Inf(1), math.Inf(-1)
	var terms [2]float64
	for i, c := range b.Cylinders {
		t := c.Train
		if i == 0 || t.Crank() != b.Cylinders[i-1].Train.Crank() {
			terms = fourierTerms(a.Model, t.Crank())
			clear(terms[b.Orders:])
		}
		b.Cylinders[i].Forces = [2]float64{t.MassForceScale() * terms[0], t.MassForceScale() * terms[1]}
		least, most = min(least, c.Position), max(most, c.Position)
	}
	b.Middle = (least + most) / 2

	ω2, parts := a.Engine.Speed*a.Engine.Speed, 0.0
	for _, c := range b.Cylinders {
		t, arm := c.Train, c.Position-b.Middle
		for i, force := range c.Forces {
			// A force Q cos k(θ − crank) along the axis is two halves that turn.
			half := complex(force/2, 0)
			b.Before[i].add(half*unitVector(c.Crank(i+1)), half*unitVector(c.Crank(-i-1)), arm)
		}
		centrifugal := t.MassAtPin() * t.Radius() * ω2
		b.Before[0].add(complex(centrifugal, 0)*unitVector(c.Crank(1)), 0, arm)
		parts += t.MassForceScale() + centrifugal
	}
	b.After = b.Before
	weights := a.Engine.Counterweights
	if weights != nil {
		b.addCounterweights(*weights, ω2, parts)
		b.OnWheels = len(weights.Planes) == 2 && !slices.ContainsFunc(b.Cylinders, Throw.rulesOutLocomotive)
	}
	for i := range b.Before {
		for _, s := range []*Shaking{&b.Before[i], &b.After[i]} {
			s.Force.setOrderAndClean(i+1, parts)
			s.Couple.setOrderAndClean(i+1, parts*max(most-least, a.Trains[0].Stroke))
		}
	}
	return b
}

// rulesOutLocomotive reports whether the cylinder is of a kind, or stands in a
// direction, that no steam locomotive's does.
func (c Throw) rulesOutLocomotive() bool {
	const steepestBank = 20 // degrees
	t := c.Train
	isOtherKind := t.Combustion != nil || t.Pump != nil || t.Cycle > kinematics.Turn
	return isOtherKind || t.Vertical || math.Abs(c.Bank.Signed().Degrees()) > steepestBank
}

// knowsCouples reports whether the couples can be found. Without positions they
// are known only where they vanish: for a V or a radial on one pin, and for two
// equal cylinders that move together.
func knowsCouples(a *Analysis, throws []Throw) bool {
	if len(a.Trains[0].Positions) > 0 {
		return true
	}
	isTwin := len(a.Trains) == 1 && len(throws) == 2
	for i, c := range throws {
		if c.Pin != throws[0].Pin || (!isTwin && slices.ContainsFunc(throws[:i], c.inLineWith)) {
			return false
		}
	}
	return true
}

// MassAtPin returns the whole rotating mass, with the connecting rod's share.
func (c Cylinder) MassAtPin() float64 { return c.RotatingMass + c.Rod.rotatingMass() }

// fourierTerms returns the first and the second order of a model's y: 1 and λ
// by the series, 1 and λ + λ³/4 + … exactly.
func fourierTerms(model kinematics.Model, crank kinematics.Crank) (terms [2]float64) {
	const samples = 90 // of half a turn, since y is even; the midpoint rule is then exact to rounding
	for i := range samples {
		θ := (kinematics.Angle(i) + 0.5) * 180 / samples
		y := model.AtAngle(crank, θ)
		terms[0] += y * math.Cos(θ.Radians()) * 2 / samples
		terms[1] += y * math.Cos(2*θ.Radians()) * 2 / samples
	}
	return terms
}

// addCounterweights finds the weights. Those of one pin in one plane are one weight,
// and so are all in one of two Planes.
func (b *Balance) addCounterweights(weights Counterweights, ω2, parts float64) {
	type weight struct {
		position             float64
		pin                  kinematics.Angle
		whole, reciprocating complex128 // mass times radius
	}
	var all []weight
	add := func(c Throw, position, share float64, pin kinematics.Angle) {
		i := slices.IndexFunc(all, func(w weight) bool { return w.position == position && w.pin == pin })
		if i < 0 {
			i = len(all)
			all = append(all, weight{position: position, pin: pin})
		}
		opposite := complex(-share*c.Train.Radius(), 0) * unitVector(c.Crank(1))
		reciprocating := weights.ReciprocatingShare * c.Train.Mass()
		all[i].whole += opposite * complex(c.Train.MassAtPin()+reciprocating, 0)
		all[i].reciprocating += opposite * complex(reciprocating, 0)
	}
	for _, c := range b.Cylinders {
		p := weights.Planes
		if len(p) == 2 { // by the lever rule
			add(c, knownPosition(b.Cylinders, p[0]), (p[1]-c.Position)/(p[1]-p[0]), 0)
			add(c, knownPosition(b.Cylinders, p[1]), (c.Position-p[0])/(p[1]-p[0]), 0)
		} else {
			add(c, c.Position, 1, c.Pin)
		}
	}
	for _, w := range all {
		b.After[0].add(w.whole*complex(ω2, 0), 0, w.position-b.Middle)
		b.HammerBlow = max(b.HammerBlow, zeroIfRounding(cmplx.Abs(w.reciprocating)*ω2, parts))
		one := Counterweight{Position: w.position}
		if zeroIfRounding(cmplx.Abs(w.whole)*ω2, parts) > 0 {
			one.Mass = cmplx.Abs(w.whole) / weights.Radius
			one.Angle = kinematics.FromRadians(cmplx.Phase(w.whole)).Wrap(kinematics.Turn)
		}
		b.Weights = append(b.Weights, one)
	}
}

func (e Engine) checkBalance() error {
	positioned, count := false, 0
	for _, c := range e.Cylinders {
		positioned = positioned || len(c.Positions) > 0
		count += c.count()
	}
	w := e.Counterweights
	for i, c := range e.Cylinders {
		if len(c.Positions) == 0 && (positioned || (w != nil && len(w.Planes) > 0 && count > 1)) {
			err := check.Missing("positions", "it is missing, and every cylinder needs its place along the shaft")
			return inCylinder(i, err)
		}
	}
	switch {
	case w == nil:
		return nil
	case len(e.Cylinders) == 0:
		return check.Fault("counterweights", "there are no cylinders whose masses they could balance")
	case w.Radius == 0:
		return check.Missing("counterweights.radius", "it is missing")
	case len(w.Planes) != 0 && !areTwoPlanes(w.Planes):
		return check.Fault("counterweights.planes", "it must hold two different positions along the shaft")
	}
	return check.All(
		check.Within("counterweights.reciprocating_share", w.ReciprocatingShare, 0, 1,
			"lie between 0 and 100 % of the reciprocating mass, as 2/3 does"),
		check.Length("counterweights.radius", w.Radius),
	)
}

// areTwoPlanes reports whether the positions are two, distinct, and such as a machine can have.
func areTwoPlanes(p []float64) bool {
	const leastPlaneGap, mostPlaneGap = 1e-6, 2000 // m
	return len(p) == 2 && math.Abs(p[0]-p[1]) >= leastPlaneGap && math.Abs(p[0])+math.Abs(p[1]) < mostPlaneGap
}
