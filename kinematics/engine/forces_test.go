package engine_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func TestMain(m *testing.M) { assert.Seeded(m) }

const rpm = math.Pi / 30

func analyze(t interface{ Fatal(...any) }, model kinematics.Model, speed float64,
	cylinders ...engine.Cylinder) *engine.Analysis {
	a, err := engine.Analyze(engine.Engine{Speed: speed, Cylinders: cylinders}, model)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// fullSteam is a card with steam for the whole stroke, by its gauge pressures.
func fullSteam(admission, exhaust float64) *indicator.Steam {
	return &indicator.Steam{
		Admission: engine.StandardAtmosphere + admission, Exhaust: engine.StandardAtmosphere + exhaust,
		Cutoff: kinematics.Both(1.0),
	}
}

func anyCylinder(t *rapid.T) engine.Cylinder {
	c := engine.Cylinder{
		Bore: assert.Between(t, "bore", 0.1, 1), Stroke: assert.Between(t, "stroke", 0.1, 1), PistonRod: 0.03,
		SingleActing: rapid.Bool().Draw(t, "single"), Vertical: rapid.Bool().Draw(t, "vertical"),
		Clearance:         kinematics.Both(assert.Between(t, "clearance", 0.04, 0.12)),
		ReciprocatingMass: assert.Between(t, "mass", 1, 300),
	}
	c.Rod.Length = c.Radius() * assert.Between(t, "rod", 2.5, 8)
	if rapid.Bool().Draw(t, "pump") {
		c.Pump = &indicator.Pump{
			Suction: 1e5, Delivery: 5e5, Exponent: rapid.SampledFrom([]float64{0, 1.3}).Draw(t, "exponent"),
		}
		return c
	}
	c.Steam = &indicator.Steam{
		Admission: 9e5, Exhaust: 1.1e5, Exponent: assert.Between(t, "exponent", 1, 1.3),
		Cutoff: kinematics.Ends[float64]{Head: assert.Between(t, "head", 0.2, 0.8),
			Crank: assert.Between(t, "crank", 0.2, 0.8)},
		Release:     kinematics.Both(assert.Between(t, "release", 0.8, 1)),
		Compression: kinematics.Both(assert.Between(t, "compression", 0, 0.2)),
	}
	return c
}

// overTurn integrates over a turn by the midpoint rule, which knows nothing of corners.
func overTurn(f func(kinematics.Angle) float64) float64 {
	const steps = 7200
	sum := 0.0
	for i := range steps {
		sum += f((kinematics.Angle(i) + 0.5) * 360 / steps)
	}
	return sum * 2 * math.Pi / steps
}

// Khurmi and Gupta, examples 15.7 and 15.8. The book uses the series.
func TestKhurmiForces(t *testing.T) {
	horizontal := engine.Cylinder{
		Bore: 0.5, Stroke: 0.6, ReciprocatingMass: 250, Rod: engine.Rod{Length: 1.2}, Steam: fullSteam(0.35e6, 0),
	}
	s := analyze(t, kinematics.Radinger, 250*rpm, horizontal).Trains[0].At(60)
	assert.Near(t, "15.7: rod force", s.Rod, 50.65e3, 5)
	assert.Near(t, "15.7: side force", s.Side, 10.97e3, 5)
	assert.Near(t, "15.7: tangential force", s.Tangential, 48.3e3, 50)
	assert.Near(t, "15.7: torque", s.Torque, 14491, 0.5)

	vertical := engine.Cylinder{
		Bore: 0.3, PistonRod: 0.05, Stroke: 0.45, Vertical: true, ReciprocatingMass: 225,
		Rod: engine.Rod{Length: 1.2}, Steam: fullSteam(30e3, 1.5e3),
	}
	assert.Near(t, "15.8: torque", analyze(t, kinematics.Radinger, 200*rpm, vertical).Trains[0].At(125).Torque, 3020, 0.5)
	assert.Near(t, "15.8: exact torque",
		analyze(t, kinematics.Exact, 200*rpm, vertical).Trains[0].At(125).Torque, 3017.1, 0.2)
}

func TestWorkAtTheCrankIsTheCardsLessFriction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := anyCylinder(t)
		c.Friction = float64(rapid.IntRange(0, 200).Draw(t, "friction"))
		a := analyze(t, kinematics.Exact, assert.Between(t, "speed", 1, 30), c)
		cards, _ := a.Work()
		want := cards - 2*c.Stroke*c.Friction
		assert.Near(t, "work", overTurn(func(θ kinematics.Angle) float64 { return a.Effort.At(θ).Total }), want,
			1e-4*math.Abs(cards))
		assert.Close(t, "mean torque", a.Effort.MeanTorque, want/(2*math.Pi), 1e-12)
	})
}

func TestTheMassesDoNoNetWork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model := rapid.SampledFrom(kinematics.Models()).Draw(t, "model")
		train := analyze(t, model, 20, anyCylinder(t)).Trains[0]
		scale := train.MassForceScale() * train.Radius()
		assert.Near(t, "work in a turn",
			overTurn(func(θ kinematics.Angle) float64 { return train.At(θ).MassTorque }), 0, 1e-9*scale)
		if model == kinematics.Exact {
			forward := func(θ kinematics.Angle) float64 { return train.At(θ/2).Mass * train.At(θ/2).Velocity }
			assert.Near(t, "work in a stroke", overTurn(forward), 0, 1e-5*scale)
		}
	})
}

func TestFrictionIsNilAtTheDeadCentres(t *testing.T) {
	c := engine.Cylinder{Bore: 0.2, Stroke: 0.3, Friction: 100, Rod: engine.Rod{Length: 0.6}, Steam: fullSteam(5e5, 0)}
	train := analyze(t, kinematics.Exact, 10, c).Trains[0]
	for θ, want := range map[kinematics.Angle]float64{0: 0, 1: -100, 180: 0, 181: 100} {
		assert.Near(t, "friction", train.At(θ).Net-train.At(θ).Gas, want, 1e-9)
	}
}

func TestBalanceSpeedAndReversal(t *testing.T) {
	c := engine.Cylinder{
		Bore: 0.2, Stroke: 0.3, ReciprocatingMass: 40, Rod: engine.Rod{Length: 0.75}, Steam: fullSteam(5e5, 0),
	}
	force := 5e5 * math.Pi * 0.01
	speed, ok := analyze(t, kinematics.Exact, 10, c).Trains[0].BalanceSpeed(kinematics.HeadEnd)
	if !ok {
		t.Fatal("no balance speed")
	}
	assert.Close(t, "balance speed", speed, math.Sqrt(force/(40*0.15*1.2)), 1e-9)

	// With the straight line, and M r ω² twice the steam's force, the load
	// changes sides a quarter of the way along each stroke.
	train := analyze(t, kinematics.Infinite, math.Sqrt(2*force/(40*0.15)), c).Trains[0]
	reversals := train.Reversals()
	if len(reversals) != 2 {
		t.Fatalf("reversals at %v, want two", reversals)
	}
	assert.Near(t, "forward", train.Crank().Share(reversals[0]), 0.25, 1e-9)
	assert.Near(t, "return", train.Crank().Share(reversals[1]), 0.75, 1e-9)
}
