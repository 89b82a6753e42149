package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func whipOf(t *testing.T, rod engine.Rod) *engine.Whip {
	t.Helper()
	a, err := engine.Analyze(engine.Engine{Speed: 10 * math.Pi, Cylinders: []engine.Cylinder{{Stroke: 0.1, Rod: rod}}},
		kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a.Trains[0].Whip
}

// "Die Lenkerstange" has D = 0.573·10⁻⁶ γ l² n² r/k in mm, kgf and rpm, for the
// triangular load that a long rod has. Its 0.573 is rounded, and has g = 9.81.
func TestWhipRequiresTheClassicalDiameterOfALongRod(t *testing.T) {
	w := whipOf(t, engine.Rod{Length: 3, Section: engine.Rectangle, Height: engine.Sizes{0.1}, Width: engine.Sizes{0.04}})
	assert.Near(t, "D in mm", 1000*w.Diameter(), 0.573e-6*7.85e-6*3000*3000*300*300*50/6, 0.1)
}

func TestTheRequiredSizesCarryTheAllowedStress(t *testing.T) {
	beam := func(k float64) engine.Rod {
		return engine.Rod{
			Length: 0.2, Section: engine.IBeam,
			Height: engine.Sizes{0.02 * k, 0.03 * k}, Width: engine.Sizes{0.016 * k}, Web: engine.Sizes{0.005 * k},
			Flange: engine.Sizes{0.004 * k},
		}
	}
	w := whipOf(t, beam(1))
	for _, rod := range []engine.Rod{
		beam(w.Depth() / beam(1).Height.At(w.Stress.Share)),
		{Length: 0.2, Section: engine.Round, Diameter: engine.Sizes{w.Diameter()}},
	} {
		assert.Near(t, "the stress in kgf/mm²", whipOf(t, rod).Stress.Value/9.80665e6, 6, 1e-6)
	}
}

// At 90° the crank pin has r ω² towards the line of stroke, and the crosshead
// r ω² tan β away from the shaft.
func TestTheAccelerationsOfTheRodAtARightAngle(t *testing.T) {
	const unit = 0.05 * 100 * math.Pi * math.Pi
	const sin, cos = 5.0 / 13, 12.0 / 13 // of β
	w := whipOf(t, engine.Rod{Length: 0.13, Section: engine.Round, Diameter: engine.Sizes{0.01}})
	size, across := w.Acceleration(90, 1)
	assert.Near(t, "at the crank pin", size, unit, 1e-9)
	assert.Near(t, "across the rod there", across, unit*cos, 1e-9)
	size, across = w.Acceleration(90, 0)
	assert.Near(t, "at the crosshead", size, unit*sin/cos, 1e-9)
	assert.Near(t, "across the rod there", across, -unit*sin*sin/cos, 1e-9)
}
