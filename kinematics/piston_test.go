package kinematics_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

// By the series the angles are the roots of 2λ cos²θ + cos θ − λ − y = 0.
func TestAnglesWithAnAcceleration(t *testing.T) {
	for _, c := range []struct {
		λ, share float64
		cosines  []float64
	}{
		{0.2, 1.0 / 6, []float64{(math.Sqrt(41) - 5) / 4}}, // Blau's example 34
		{0.2, -1.0 / 6, []float64{0}},                      // and 35
		{0.5, -0.4, []float64{(math.Sqrt(0.6) - 1) / 2, (-math.Sqrt(0.6) - 1) / 2}},
		{0.2, 1, []float64{1}}, {0.2, -2.0 / 3, []float64{-1}}, {0.2, -0.7, nil},
	} {
		angles := kinematics.Radinger.AnglesWith(kinematics.Crank{Lambda: c.λ}, c.share)
		if len(angles) != len(c.cosines) {
			t.Fatalf("%+v: got %v", c, angles)
		}
		for i, θ := range angles {
			assert.Near(t, "cos θ", math.Cos(θ.Radians()), c.cosines[i], 1e-9)
		}
	}
}

func TestTheRodsAccelerationAtELiesAlongIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, θ := kinematics.Crank{Lambda: assert.Between(t, "λ", 0.05, 0.6)}, kinematics.Angle(assert.Between(t, "θ", 0, 360))
		p := c.Pose(θ)
		along, across := p.Pin.Along-p.Crosshead.Along, p.Pin.Across
		share := (p.Unbent.Along - p.Crosshead.Along) / along
		assert.Near(t, "E's distance from the rod's line", p.Unbent.Across, share*across, 1e-9)

		// The second difference of that point's places.
		const h, radians = 0.01, 0.01 * math.Pi / 180
		place := func(θ kinematics.Angle) complex128 {
			p := c.Pose(θ)
			return complex((1-share)*p.Crosshead.Along+share*p.Pin.Along, share*p.Pin.Across)
		}
		want, got := (place(θ+h)-2*place(θ)+place(θ-h))/complex(radians*radians, 0), c.RodAcceleration(θ, share)
		assert.Near(t, "the acceleration's error", math.Hypot(got.Along-real(want), got.Across-imag(want)), 0, 1e-5)
		assert.Near(t, "its part across the rod", got.Along*across-got.Across*along, 0, 1e-9)
	})
}

func TestRadingersVertexIsHisParabolasLowestPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := kinematics.Crank{Lambda: assert.Between(t, "λ", 0.05, 0.9)}
		x, y := c.RadingerVertex()
		assert.Near(t, "y", kinematics.Parabola.AtShare(c, x), y, 1e-12)
		assert.Near(t, "symmetry", kinematics.Parabola.AtShare(c, x+0.3), kinematics.Parabola.AtShare(c, x-0.3), 1e-12)
	})
}

// At 90° the exact acceleration is −λ/√(1 − λ²), and the series' is −λ.
func TestGapFindsTheSpikeOfAVeryShortRod(t *testing.T) {
	const λ = 0.9999
	_, gap := kinematics.Radinger.Gap(kinematics.Exact, kinematics.Crank{Lambda: λ})
	assert.Near(t, "gap", gap, λ/math.Sqrt(1-λ*λ)-λ, 0.01)
}
