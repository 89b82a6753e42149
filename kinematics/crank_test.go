package kinematics_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

func TestMain(m *testing.M) { assert.Seeded(m) }

func anyCrank(t *rapid.T) (kinematics.Crank, kinematics.Angle) {
	return kinematics.Crank{Lambda: assert.Between(t, "λ", 0.02, 0.8)}, kinematics.Angle(assert.Between(t, "θ", -360, 720))
}

// Blau rounds by hand, to 10′ and to a unit or so in his last place.
func TestBlau(t *testing.T) {
	fifth, quarter := kinematics.Crank{Lambda: 1.0 / 5}, kinematics.Crank{Lambda: 1.0 / 4}
	whereAccelerationIs := func(y float64) kinematics.Angle {
		excess := func(θ float64) float64 { return fifth.Series(kinematics.Angle(θ)).Acceleration - y }
		return kinematics.Angle(solve.Root(excess, 0, 120))
	}
	for _, c := range []struct {
		example         string
		crank           kinematics.Crank
		found, printed  kinematics.Angle
		travel, rounded float64
	}{
		{"31a", fifth, 45, 45, 0.343, 0.0005},
		{"31b", fifth, 90, 90, 1.1, 1e-12},
		{"31c", fifth, 135, 135, 1.757, 0.0005},
		{"32a", quarter, 45, 45, 0.356, 0.001},
		{"32b", quarter, 90, 90, 1.125, 1e-12},
		{"32c", quarter, 135, 135, 1.77, 0.0005},
		{"33a", fifth, fifth.SeriesFastestAngle(), 79 + 20.0/60, 0.911, 0.001},
		{"33b", quarter, quarter.SeriesFastestAngle(), 77, 0.895, 0.0015},
		{"34", fifth, whereAccelerationIs(fifth.Series(0).Acceleration / 6), 69.5, 0.737, 0.0005},
		{"35", fifth, whereAccelerationIs(-fifth.Series(0).Acceleration / 6), 90, 1.1, 1e-9},
	} {
		assert.Direction(t, c.example+": θ", c.found, c.printed, 5.0/60)
		assert.Near(t, c.example+": s/r", c.crank.Series(c.found).Travel, c.travel, c.rounded)
	}
	assert.Direction(t, "33a, from cos θ = (√33 − 5)/4", fifth.SeriesFastestAngle(),
		kinematics.FromRadians(math.Acos((math.Sqrt(33)-5)/4)), 1e-9)
}

// Khurmi and Gupta, example 15.4. The book uses the series.
func TestKhurmiMotion(t *testing.T) {
	const r, ω = 0.3, 180 * math.Pi / 30
	m := kinematics.Crank{Lambda: r / 1.5}.Series(40)
	assert.Near(t, "velocity", r*ω*m.Velocity, 4.19, 0.005)
	assert.Near(t, "acceleration", r*ω*ω*m.Acceleration, 85.36, 0.01)
}

func TestMotionFollowsFromTheTriangle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, θ := anyCrank(t)
		travel := func(φ float64) float64 {
			l := 1 / c.Lambda
			return 1 + l - math.Cos(φ) - math.Sqrt(l*l-math.Sin(φ)*math.Sin(φ))
		}
		const h = 1e-3
		φ, m := θ.Radians(), c.Motion(θ)
		assert.Near(t, "travel", m.Travel, travel(φ), 1e-12)
		assert.Near(t, "velocity", m.Velocity, (travel(φ+h)-travel(φ-h))/(2*h), 1e-5)
		assert.Near(t, "acceleration", m.Acceleration, (travel(φ+h)-2*travel(φ)+travel(φ-h))/(h*h), 1e-5)
		assert.Near(t, "share", c.Share(θ), travel(φ)/2, 1e-12)
		assert.Near(t, "greatest speed", c.Motion(c.FastestAngle()).Acceleration, 0, 1e-9)
	})
}

func TestAngleLeavingInvertsTheTravel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, _ := anyCrank(t)
		share := assert.Between(t, "share", 0, 1)
		for _, end := range kinematics.BothEnds() {
			θ := c.AngleLeaving(end, share)
			assert.Near(t, "share", end.Share(c.Share(θ)), share, 1e-12)
			assert.Near(t, "angle since the dead centre", (θ - end.DeadCentre()).Degrees(), 90, 90)
		}
	})
}

func TestResolvedForcesBalance(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, θ := anyCrank(t)
		const force = 3
		f, β := c.Resolve(force, θ), math.Asin(c.Lambda*math.Sin(θ.Radians()))
		assert.Near(t, "β", c.RodAngle(θ).Radians(), β, 1e-12)
		assert.Near(t, "rod force", f.Rod, force/math.Cos(β), 1e-12)
		assert.Near(t, "side force", f.Side, force*math.Tan(β), 1e-12)
		assert.Near(t, "radial force", f.Radial, f.Rod*math.Cos(θ.Radians()+β), 1e-12)
		assert.Near(t, "power at the pin", f.Tangential, force*c.Motion(θ).Velocity, 1e-12)
	})
}

func TestPose(t *testing.T) {
	point := func(p kinematics.Place) complex128 { return complex(p.Along, p.Across) }
	length := func(z complex128) float64 { return math.Hypot(real(z), imag(z)) }
	rapid.Check(t, func(t *rapid.T) {
		c, θ := anyCrank(t)
		p, ratio := c.Pose(θ), c.Resolve(1, θ).Tangential
		b, o := point(p.Pin), point(p.Crosshead)
		assert.Close(t, "rod", length(b-o), 1/c.Lambda, 1e-12)
		assert.Near(t, "CN/r", p.Intercept.Across, ratio, 1e-12)
		assert.Near(t, "N off the rod's line", imag((point(p.Intercept)-o)/(b-o)), 0, 1e-12)
		i := point(p.InstantCentre)
		if length(i) < 1e6 {
			assert.Near(t, "IO/IB", length(i-o)/length(i-b), math.Abs(ratio), 1e-9)
		}
		// G is a point of the rod's plane, and must have no acceleration.
		const h = 0.01
		local := (point(p.AccelerationCentre) - o) / (b - o)
		at := func(θ kinematics.Angle) complex128 {
			q := c.Pose(θ)
			return point(q.Crosshead) + local*(point(q.Pin)-point(q.Crosshead))
		}
		assert.Near(t, "acceleration of G",
			length(at(θ+h)-2*at(θ)+at(θ-h))/math.Pow(kinematics.Angle(h).Radians(), 2), 0, 1e-3)
	})
	c := kinematics.Crank{Lambda: 0.25}
	i := c.Pose(90).InstantCentre
	if !math.IsInf(i.Across, 0) {
		t.Errorf("at 90° the rod does not turn, but I is at %v", i)
	}
	p := c.Pose(180)
	if p.InstantCentre != p.Crosshead {
		t.Errorf("at a dead centre I is at %v, want the crosshead %v", p.InstantCentre, p.Crosshead)
	}
	p = c.Pose(c.FastestAngle())
	assert.Near(t, "G from the crosshead at the greatest speed",
		length(point(p.AccelerationCentre)-point(p.Crosshead)), 0, 1e-9)
}

func TestImpossibleCranks(t *testing.T) {
	for _, λ := range []float64{-0.1, 1, 5, math.NaN(), math.Inf(1)} {
		assert.Refused(t, kinematics.Crank{Lambda: λ}.Check(), "lambda", "less than 1")
	}
}

func TestWrap(t *testing.T) {
	for _, c := range [][3]kinematics.Angle{
		{-5, 360, 355}, {360, 360, 0}, {-1e-20, 360, 0}, {725, 720, 5}, {-360, 720, 360},
	} {
		got := c[0].Wrap(c[1])
		if got != c[2] {
			t.Errorf("%g° in a cycle of %g° is %g°, want %g°", c[0], c[1], got, c[2])
		}
	}
}
