package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// firingAt is a card of four strokes whose pressure peaks 20° after an angle.
type firingAt kinematics.Angle

func (firingAt) Cycle() kinematics.Angle     { return 720 }
func (firingAt) Corners() []kinematics.Angle { return nil }
func (firingAt) MeanPressure() float64       { return 0 }
func (c firingAt) Pressure(θ kinematics.Angle) float64 {
	_, cos := ((θ - kinematics.Angle(c) - 20) / 2).Sincos()
	return 1e5 + 40e5*math.Pow((1+cos)/2, 20)
}

func TestPowerStrokeIsFoundInEitherTurn(t *testing.T) {
	for fires, named := range map[kinematics.Angle]bool{0: true, 360: true, 270: false} {
		train := engine.Train{Cycle: 720}
		train.SingleActing, train.Cards.Head = true, firingAt(fires)
		if start, ok := train.PowerStroke(); ok != named || (ok && start != fires) {
			t.Errorf("firing at %g° gives %g°, %t", fires, start, ok)
		}
	}
}

// About its centre, the expansion is a hyperbola whatever the diagram factor.
func TestBackPressureLayoutHasTheHyperbolasCentres(t *testing.T) {
	a, err := engine.Analyze(engine.Engine{Cylinders: []engine.Cylinder{{
		Bore: 0.4, Stroke: 0.6, PistonRod: 0.15, Clearance: kinematics.Ends[float64]{Head: 0.05, Crank: 0.1},
		Rod: engine.Rod{Length: 1.5},
		Steam: &indicator.Steam{Admission: 8e5, Exhaust: 0.2e5, Cutoff: kinematics.Both(0.2),
			Compression: kinematics.Both(0.3), DiagramFactor: 0.7},
	}}}, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	train := a.Trains[0]
	l, _ := train.BackPressureLayout()
	for _, end := range kinematics.BothEnds() {
		product := func(past kinematics.Angle) float64 {
			θ := end.DeadCentre() + past
			gas := l.Card(end, θ) + l.Card(1-end, θ) - l.Level
			if math.Abs(gas-train.At(θ).Gas) > 1e-6 {
				t.Errorf("at %g° the cards give %g N, want %g N", θ, gas, train.At(θ).Gas)
			}
			return (train.At(θ).Travel - l.CentreTravel.At(end)) * (l.Card(end, θ) - l.CentreForce.At(end))
		}
		early, late := product(80), product(160)
		if math.Abs(late/early-1) > 1e-9 {
			t.Errorf("%s end: the rectangles are %g and %g", end, early, late)
		}
	}
}

func TestExtremesOfAGivenTorque(t *testing.T) {
	a, err := engine.Analyze(engine.Engine{Speed: 10,
		Torque: &engine.Torque{Mean: 9, Orders: []engine.TorqueOrder{{Order: 1, Sin: 3, Cos: 4}}}}, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	want := math.Atan2(3, 4) * 180 / math.Pi
	least, greatest := a.Effort.Extremes()
	if math.Abs(greatest.Degrees()-want) > 1e-3 ||
		math.Abs(least.Degrees()-want-180) > 1e-3 {
		t.Errorf("the extremes lie at %g° and %g°, want the greatest at %g°", least, greatest, want)
	}
}
