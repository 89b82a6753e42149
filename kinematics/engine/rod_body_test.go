package engine_test

import (
	"math"
	"math/cmplx"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func rigid(centre, gyration float64, bank kinematics.Angle) engine.Cylinder {
	return engine.Cylinder{
		Stroke: 0.6, Gauge: &kinematics.Ends[float64]{}, Banks: []kinematics.Angle{bank},
		Rod: engine.Rod{Length: 1.2, Mass: 100, CentreOfMass: centre, RadiusOfGyration: gyration},
	}
}

// The torque of a rod alone is the rate at which it gives up its energy, which
// is found here from the places of its two pins.
func TestARigidRodsTorqueIsItsLossOfEnergy(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g, k := assert.Between(rt, "g", 0.1, 1.1), assert.Between(rt, "k", 0.1, 0.6)
		bank, ω := assert.Between(rt, "bank", -180, 180), assert.Between(rt, "ω", 1, 30)
		train := analyze(t, kinematics.Exact, ω, rigid(g, k, kinematics.Angle(bank))).Trains[0]
		place := func(θ float64) (centre complex128, tilt float64) {
			pin := cmplx.Rect(0.3, θ)
			tilt = math.Asin(imag(pin) / 1.2)
			return (pin + cmplx.Rect(g, -tilt)) * cmplx.Rect(1, bank*math.Pi/180), tilt
		}
		const h = 1e-4
		energy := func(θ float64) float64 {
			before, tiltBefore := place(θ - h)
			after, tiltAfter := place(θ + h)
			now, _ := place(θ)
			speed, turning := cmplx.Abs(after-before)/(2*h)*ω, (tiltAfter-tiltBefore)/(2*h)*ω
			return 100 * (speed*speed/2 + k*k*turning*turning/2 + 9.80665*imag(now))
		}
		work := 0.0
		for θ := kinematics.Angle(5); θ < 360; θ += 10 {
			s := train.At(θ)
			assert.Near(rt, "torque", s.Torque, (energy(θ.Radians()-h)-energy(θ.Radians()+h))/(2*h), 0.02)
			work += s.RodTorque
		}
		assert.Near(rt, "the work of the rod's terms in a turn", work, 0, 1e-7)
	})
}

func TestAnEquivalentRodHasNoCouple(t *testing.T) {
	train := analyze(t, kinematics.Exact, 20, rigid(0.4, math.Sqrt(0.4*0.8), 0)).Trains[0]
	for θ := kinematics.Angle(0); θ < 360; θ += 25 {
		bigEnd := -100 * 2.0 / 3 * 9.80665 * 0.3 * math.Cos(θ.Radians())
		assert.Near(t, "what the rod adds beyond its big end's weight", train.At(θ).RodTorque-bigEnd, 0, 1e-9)
	}
}

// The forces at the pins must give the rod the accelerations that it has. These
// are found here from its places, in a frame whose x points to the cylinder.
func TestARigidRodObeysNewtonAndEuler(t *testing.T) {
	const mass, pistonMass, radius, length, standardGravity = 100, 40, 0.3, 1.2, 9.80665
	rapid.Check(t, func(rt *rapid.T) {
		g, k := assert.Between(rt, "g", 0.1, 1.1), assert.Between(rt, "k", 0.1, 0.6)
		bank, ω := assert.Between(rt, "bank", -180, 180), assert.Between(rt, "ω", 1, 30)
		angle := kinematics.Angle(assert.Between(rt, "θ", 0, 360))
		c := rigid(g, k, kinematics.Angle(bank))
		c.Bore, c.ReciprocatingMass, c.Gauge.Head = 0.3, pistonMass, 2e5
		s := analyze(t, kinematics.Exact, ω, c).Trains[0].At(angle)

		θ := angle.Radians()
		tilt := func(θ float64) float64 { return -math.Asin(radius * math.Sin(θ) / length) }
		pin := func(θ float64) complex128 { return cmplx.Rect(radius, θ) }
		centre := func(θ float64) complex128 { return pin(θ) + cmplx.Rect(g, tilt(θ)) }
		crosshead := func(θ float64) complex128 { return pin(θ) + cmplx.Rect(length, tilt(θ)) }
		acceleration := func(place func(float64) complex128) complex128 {
			const h = 3e-4
			return (place(θ+h) - 2*place(θ) + place(θ-h)) * complex(ω*ω/(h*h), 0)
		}
		down := cmplx.Rect(standardGravity, -(bank+90)*math.Pi/180)
		fromPiston := complex(-s.Gas+pistonMass*real(down-acceleration(crosshead)), s.Side)
		fromPin := complex(s.Radial, -s.Tangential) * cmplx.Rect(1, θ)

		unbalanced := fromPiston + fromPin + mass*(down-acceleration(centre))
		assert.Near(rt, "the sum of the forces", cmplx.Abs(unbalanced), 0, 0.1)
		moment := imag(cmplx.Conj(crosshead(θ)-centre(θ))*fromPiston + cmplx.Conj(pin(θ)-centre(θ))*fromPin)
		turning := acceleration(func(θ float64) complex128 { return complex(tilt(θ), 0) })
		assert.Near(rt, "the moment about the centre", moment, mass*k*k*real(turning), 0.1)
		assert.Near(rt, "the load on the pin", s.CrankPin, cmplx.Abs(fromPin), 0.1)
		inShank := fromPiston + complex(mass*g/length, 0)*(down-acceleration(crosshead))
		assert.Near(rt, "the thrust in the shank", s.Rod, -real(inShank*cmplx.Rect(1, -tilt(θ))), 0.1)
	})
}

// At the head end's dead centre, both shares of a lumped rod pull the pin outwards.
func TestALumpedRodLoadsThePinWithItsRotatingShare(t *testing.T) {
	c := rigid(0, 0, 0)
	c.Rod.ReciprocatingShare = 0.4
	s := analyze(t, kinematics.Exact, 10, c).Trains[0].At(0)
	assert.Close(t, "the load on the pin", s.CrankPin, (40*1.25+60)*0.3*10*10, 1e-12)
}
