package kinematics_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

// Fliegner counts from the crank end, so his x is 1 − x and his y is −y.
func TestFliegnersEquation16(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		λ, x := assert.Between(t, "λ", 0.01, 0.6), assert.Between(t, "x", 0, 1)
		printed := 4 - λ - 3/λ - 8*x + 3/λ*math.Sqrt((1-λ)*(1-λ)+4*λ*x)
		assert.Near(t, "y", -kinematics.Fliegner.AtShare(kinematics.Crank{Lambda: λ}, 1-x), printed, 1e-11)
	})
}

func TestFliegnersCurveIsItsBezier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, u := kinematics.Crank{Lambda: assert.Between(t, "λ", 0, 0.6)}, assert.Between(t, "u", 0, 1)
		at := func(p [3]float64) float64 { return (1-u)*(1-u)*p[0] + 2*u*(1-u)*p[1] + u*u*p[2] }
		xs, ys := c.FliegnerBezier()
		assert.Near(t, "y", kinematics.Fliegner.AtShare(c, at(xs)), at(ys), 1e-12)
	})
}

// The values are from a separate numerical computation.
func TestErrorsOfTheModels(t *testing.T) {
	pairs := [][2]kinematics.Model{
		{kinematics.Fliegner, kinematics.Exact},
		{kinematics.Radinger, kinematics.Exact},
		{kinematics.Parabola, kinematics.Exact},
		{kinematics.Infinite, kinematics.Exact},
		{kinematics.Fliegner, kinematics.Radinger},
	}
	for rod, gaps := range map[float64][]float64{
		4:   {0.00620, 0.00820, 0.14095, 0.25, 0.00213},
		5:   {0.00311, 0.00412, 0.10839, 0.2, 0.00106},
		7.5: {0.00090, 0.00120, 0.06924, 0.13333, 0.00031},
	} {
		for i, pair := range pairs {
			_, gap := pair[0].Gap(pair[1], kinematics.Crank{Lambda: 1 / rod})
			assert.Near(t, fmt.Sprintf("λ = 1/%g, %v", rod, pair), math.Abs(gap), gaps[i], 0.000006)
		}
	}
}

func TestEveryModelBecomesHarmonicWithALongRod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, θ := kinematics.Crank{Lambda: assert.Between(t, "λ", 0, 1e-6)}, kinematics.Angle(assert.Between(t, "θ", 0, 360))
		for _, m := range kinematics.Models() {
			assert.Near(t, m.String(), m.AtAngle(c, θ), math.Cos(θ.Radians()), 3*c.Lambda+1e-14)
		}
	})
}

func TestModelsAgreeAtTheDeadCentres(t *testing.T) {
	for _, m := range []kinematics.Model{kinematics.Exact, kinematics.Fliegner, kinematics.Radinger, kinematics.Parabola} {
		assert.Near(t, m.String()+" at the head end", m.AtShare(kinematics.Crank{Lambda: 0.2}, 0), 1.2, 1e-12)
		assert.Near(t, m.String()+" at the crank end", m.AtShare(kinematics.Crank{Lambda: 0.2}, 1), -0.8, 1e-12)
	}
}

func TestParseModel(t *testing.T) {
	if m, err := kinematics.ParseModel(" Radinger"); m != kinematics.Radinger || err != nil {
		t.Errorf("got %v, %v", m, err)
	}
	if _, err := kinematics.ParseModel("blau"); err == nil {
		t.Error("an unknown model was read")
	}
}
