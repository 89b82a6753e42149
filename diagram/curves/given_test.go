package curves_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/diagram/curves"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Khurmi and Gupta's example 16.12 has no cylinder.
func TestGivenTorqueAndLoad(t *testing.T) {
	a, err := engine.Analyze(engine.Engine{
		Speed:  5 * math.Pi,
		Torque: &engine.Torque{Mean: 5000, Orders: []engine.TorqueOrder{{Order: 2, Sin: 600}}},
		Load:   &engine.Torque{Mean: 5000, Orders: []engine.TorqueOrder{{Order: 1, Sin: 500}}},
	}, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	torque, load, energy := curves.Torque(a), curves.Load(a), curves.Energy(a)
	if len(torque) < 720 || len(load) != len(torque) || len(energy) != len(torque) {
		t.Fatalf("the curves have %d, %d and %d points", len(torque), len(load), len(energy))
	}
	for i, p := range torque {
		θ := p.X * math.Pi / 180
		want := [3]float64{5000 + 600*math.Sin(2*θ), 5000 + 500*math.Sin(θ), 300*(1-math.Cos(2*θ)) - 500*(1-math.Cos(θ))}
		for k, got := range [3]float64{p.Y, load[i].Y, energy[i].Y} {
			if math.Abs(got-want[k]) > 1e-3 {
				t.Fatalf("curve %d at %g° is %g, want %g", k, p.X, got, want[k])
			}
		}
	}
}
