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
	// ReciprocatingShare is the share of the reciprocating mass that they balance, from 0 to 1.
	ReciprocatingShare float64
	// Radius is the distance of their centres of mass from the shaft's axis.
	Radius float64
	// Planes is empty, for a weight in the plane of each crank. Or it holds two positions along the shaft, such as
	// those of a locomotive's wheels, between which the weights are shared.
	Planes []float64
}

// Balance holds the forces and couples with which the moving masses shake the frame. Its directions count in the
// sense of rotation. 0° points away from the shaft along a cylinder whose bank angle is 0°.
type Balance struct {
	// Before is the shaking without the counterweights, and After is the shaking with them. In each, index 0 is the
	// first order, which varies once in a turn, and index 1 is the second, which varies twice.
	Before, After [2]Shaking
	// Orders is the number of orders that are known, 1 or 2. The second needs the length of every connecting rod,
	// and is left at zero without it.
	Orders int
	// HasCouples says that the couples are known. It is false if they depend on positions along the shaft that are
	// not given.
	HasCouples bool
	// OnWheels says that the counterweights are shared between two planes, and
	// that the cylinders could be a locomotive's. The first order along the stroke
	// is then its surge, and that force's couple its swaying couple.
	OnWheels bool
	// Middle is the position about which the couples are taken: midway between
	// the outermost cylinders.
	Middle float64
	// Cylinders has an entry for each single cylinder.
	Cylinders []Throw
	// Weights are the counterweights that were found. There are none unless the engine has
	// Counterweights.
	Weights []Counterweight
	// HammerBlow is the greatest force of that part of a counterweight which is
	// there for the reciprocating mass.
	HammerBlow float64
}

// Throw is the place of one cylinder and of its crank pin.
type Throw struct {
	// Train is the crank train of this cylinder alone.
	Train *Train
	// Position is the cylinder's place along the shaft.
	Position float64
	// Bank is the direction of the cylinder's axis. Pin is the direction of its crank pin when the engine stands at
	// 0°. Cylinders on one pin have exactly the same Pin, even where their angles were rounded.
	Bank, Pin kinematics.Angle
	// Forces are the amplitudes of the first-order and the second-order mass force along the cylinder's axis.
	Forces [2]float64
}

// Crank returns the direction, at the engine's 0°, of an imaginary crank that turns order times in one turn of
// the shaft. Order 1 is the real crank, and a negative order turns backwards. Equal masses on the cranks of the
// orders k and −k together give the kth-order force along the cylinder's axis.
func (c Throw) Crank(order int) kinematics.Angle {
	return (c.Bank - kinematics.Angle(order)*c.Train.Cranks[0]).Wrap(kinematics.Turn)
}

// Counterweight is one weight, whose Angle is its direction at the engine's 0°.
type Counterweight struct {
	// Position is the weight's place along the shaft.
	Position float64 `json:"position_m"`
	// Mass is its mass at the Radius of the Counterweights.
	Mass float64 `json:"mass_kg"`
	// Angle is its direction when the engine stands at 0°.
	Angle kinematics.Angle `json:"angle_deg"`
}

// Shaking is one order of the force on the frame, and of the couple that its
// parts make along the shaft.
type Shaking struct {
	// Force shakes the frame to and fro, and Couple rocks it about the middle of the shaft.
	Force, Couple Harmonic
}

// Harmonic is a force or a couple of one order: a vector whose tip runs round an ellipse, order times in each
// turn of the shaft. It is the sum of two vectors of constant length that turn in opposite senses.
type Harmonic struct {
	// order is the number of times that the vector goes round in one turn of the shaft.
	order int
	// forward and backward are the vector's two parts at 0°: one turns with the shaft, the other against it.
	forward, backward complex128
}

// unitVector returns cos + i sin of an angle.
func unitVector(angle kinematics.Angle) complex128 {
	sin, cos := angle.Sincos()
	return complex(cos, sin)
}

// At returns the vector's components at the engine's crank angle: along the axis of a cylinder whose bank angle
// is 0°, and across that axis.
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

// roundingNoise is the relative size below which a difference is taken for a rounding error.
const roundingNoise = 1e-9

// zeroIfRounding returns a sum, or zero if it is so small against the scale of its terms that it is only
// their rounding error.
func zeroIfRounding(sum, scale float64) float64 {
	if sum <= roundingNoise*scale {
		return 0
	}
	return sum
}

// add adds a force, given as its parts that turn forward and backward, and the couple that it makes at the
// distance arm along the shaft.
func (s *Shaking) add(forward, backward complex128, arm float64) {
	s.Force.forward += forward
	s.Force.backward += backward
	s.Couple.forward += forward * complex(arm, 0)
	s.Couple.backward += backward * complex(arm, 0)
}

// setOrderAndClean sets the order. It also sets each of the two turning parts to exactly zero if it is so small
// against scale that it is only a rounding error.
func (h *Harmonic) setOrderAndClean(order int, scale float64) {
	h.order = order
	for _, v := range []*complex128{&h.forward, &h.backward} {
		if zeroIfRounding(cmplx.Abs(*v), scale) == 0 {
			*v = 0
		}
	}
}

// newBalance adds up the mass forces and couples of all cylinders, without and with the counterweights.
func newBalance(a *Analysis) *Balance {
	b := &Balance{Cylinders: a.throws(), Orders: 1}
	if a.Knows(DataBalance) {
		b.Orders = 2
	}
	b.HasCouples = knowsCouples(a, b.Cylinders)
	minPosition, maxPosition := math.Inf(1), math.Inf(-1)
	var terms [2]float64
	for i, c := range b.Cylinders {
		t := c.Train
		if i == 0 || t.Crank() != b.Cylinders[i-1].Train.Crank() {
			terms = fourierTerms(a.Model, t.Crank())
			clear(terms[b.Orders:])
		}
		b.Cylinders[i].Forces = [2]float64{t.MassForceScale() * terms[0], t.MassForceScale() * terms[1]}
		minPosition, maxPosition = min(minPosition, c.Position), max(maxPosition, c.Position)
	}
	b.Middle = (minPosition + maxPosition) / 2

	ω2, forceScale := a.Engine.Speed*a.Engine.Speed, 0.0
	for _, c := range b.Cylinders {
		t, arm := c.Train, c.Position-b.Middle
		for i, force := range c.Forces {
			// A force Q cos k(θ − crank) along the axis is two halves that turn.
			half := complex(force/2, 0)
			b.Before[i].add(half*unitVector(c.Crank(i+1)), half*unitVector(c.Crank(-i-1)), arm)
		}
		centrifugal := t.MassAtPin() * t.Radius() * ω2
		b.Before[0].add(complex(centrifugal, 0)*unitVector(c.Crank(1)), 0, arm)
		forceScale += t.MassForceScale() + centrifugal
	}
	b.After = b.Before
	weights := a.Engine.Counterweights
	if weights != nil {
		b.addCounterweights(*weights, ω2, forceScale)
		b.OnWheels = len(weights.Planes) == 2 && !slices.ContainsFunc(b.Cylinders, Throw.rulesOutLocomotive)
	}
	for i := range b.Before {
		for _, s := range []*Shaking{&b.Before[i], &b.After[i]} {
			s.Force.setOrderAndClean(i+1, forceScale)
			s.Couple.setOrderAndClean(i+1, forceScale*max(maxPosition-minPosition, a.Trains[0].Stroke))
		}
	}
	return b
}

// rulesOutLocomotive reports whether the cylinder is of a kind, or stands in a
// direction, that no steam locomotive's does.
func (c Throw) rulesOutLocomotive() bool {
	// steepestBank is the most, in degrees, that a locomotive's cylinder is inclined.
	const steepestBank = 20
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

// fourierTerms returns the amplitudes of the first and the second harmonic of the piston's acceleration, in
// units of r ω², as the given method calculates it. They are 1 and λ by the two-term approximation, and 1 and λ
// + λ³/4 + … exactly.
func fourierTerms(model kinematics.Model, crank kinematics.Crank) (terms [2]float64) {
	// samples is the number of crank angles in half a turn at which the acceleration y is evaluated. Half a turn is
	// enough, since y is an even function. The midpoint rule is then exact but for rounding.
	const samples = 90
	for i := range samples {
		θ := (kinematics.Angle(i) + 0.5) * 180 / samples
		y := model.AtAngle(crank, θ)
		terms[0] += y * math.Cos(θ.Radians()) * 2 / samples
		terms[1] += y * math.Cos(2*θ.Radians()) * 2 / samples
	}
	return terms
}

// addCounterweights finds the counterweights, and adds their forces to After. Weights of one pin in one
// plane are merged, and so are all weights in one of two Planes. ω2 is the squared speed, and forceScale
// is the size of the forces against which rounding is judged.
func (b *Balance) addCounterweights(weights Counterweights, ω2, forceScale float64) {
	// weight is one counterweight while its shares are being added up.
	type weight struct {
		// position is its place along the shaft.
		position float64
		// pin is the direction of the crank pin that it balances, or 0 in a balancing plane.
		pin kinematics.Angle
		// whole is its mass times its radius, as a vector. reciprocating is the part of that which is
		// there for the reciprocating mass.
		whole, reciprocating complex128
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
		b.HammerBlow = max(b.HammerBlow, zeroIfRounding(cmplx.Abs(w.reciprocating)*ω2, forceScale))
		one := Counterweight{Position: w.position}
		if zeroIfRounding(cmplx.Abs(w.whole)*ω2, forceScale) > 0 {
			one.Mass = cmplx.Abs(w.whole) / weights.Radius
			one.Angle = kinematics.FromRadians(cmplx.Phase(w.whole)).Wrap(kinematics.Turn)
		}
		b.Weights = append(b.Weights, one)
	}
}

// checkBalance refuses counterweights and positions from which no balance can be found.
func (e Engine) checkBalance() error {
	positioned, count := false, 0
	for _, c := range e.Cylinders {
		positioned = positioned || len(c.Positions) > 0
		count += c.cylinderCount()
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

// areTwoPlanes reports whether p holds two different positions along the shaft, of a size that a machine can
// have.
func areTwoPlanes(p []float64) bool {
	// leastPlaneGap is the least distance between the planes. mostPlaneGap bounds the sum of their distances from
	// position 0, and so their distance too. Both are in metres.
	const leastPlaneGap, mostPlaneGap = 1e-6, 2000
	return len(p) == 2 && math.Abs(p[0]-p[1]) >= leastPlaneGap && math.Abs(p[0])+math.Abs(p[1]) < mostPlaneGap
}
