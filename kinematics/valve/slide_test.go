package valve_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func TestMain(m *testing.M) { assert.Seeded(m) }

type lengths = kinematics.Ends[float64]

// anyValve returns a valve of unit eccentricity.
func anyValve(t *rapid.T) valve.Slide {
	return valve.Slide{
		Eccentric: valve.Eccentric{Radius: 1, RodLength: assert.Between(t, "rod", 4, 40),
			Advance: kinematics.Angle(assert.Between(t, "δ", 5, 60))},
		SteamLap:   lengths{Head: assert.Between(t, "e head", 0.2, 0.8), Crank: assert.Between(t, "e crank", 0.2, 0.8)},
		ExhaustLap: lengths{Head: assert.Between(t, "i head", -0.15, 0.3), Crank: assert.Between(t, "i crank", -0.15, 0.3)},
		Inside:     rapid.Bool().Draw(t, "inside"),
	}
}

// The valve hangs on a slider-crank of its own, whose crank leads by 90° + δ,
// and by 180° more with inside admission.
func TestShiftIsThatOfASliderCrank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, θ := anyValve(t), kinematics.Angle(assert.Between(t, "θ", 0, 360))
		own, side := θ+90+v.Advance, 1.0
		if v.Inside {
			own, side = own+180, -1
		}
		sin, cos := math.Sincos(own.Radians())
		op := cos + math.Sqrt(v.RodLength*v.RodLength-sin*sin)
		assert.Near(t, "shift", v.Shift(θ), side*(v.RodLength-op), 1e-12)
		assert.Direction(t, "ray of T₁", v.DeadPoint(v.Eccentric), θ-own, 1e-9)
	})
}

func TestPortsOpenAndShutAtTheEvents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := anyValve(t)
		for _, end := range kinematics.BothEnds() {
			at := v.Timing(end)
			for _, e := range []struct {
				name    string
				opening func(kinematics.End, kinematics.Angle) float64
				at      kinematics.Angle
				open    kinematics.Angle // the side on which the port is open
			}{
				{"admission", v.SteamOpening, at.Admission, 1e-6}, {"cut-off", v.SteamOpening, at.Cutoff, -1e-6},
				{"release", v.ExhaustOpening, at.Release, 1e-6}, {"compression", v.ExhaustOpening, at.Compression, -1e-6},
			} {
				if !(e.opening(end, e.at+e.open) > 0) || e.opening(end, e.at-e.open) != 0 {
					t.Errorf("%s end: nothing happens at the %s, %g°", end, e.name, e.at)
				}
			}
			assert.Near(t, "lead", max(0, v.Lead(end)), v.SteamOpening(end, end.DeadCentre()), 1e-12)
		}
	})
}

func TestALongRodGivesZeunersEvents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := anyValve(t)
		v.RodLength = 1e6
		for _, end := range kinematics.BothEnds() {
			e, i := kinematics.FromRadians(math.Asin(v.SteamLap.At(end))),
				kinematics.FromRadians(math.Asin(v.ExhaustLap.At(end)))
			for kind, zeuner := range []kinematics.Angle{e, 180 - e, 180 + i, -i} {
				kind, want := indicator.EventKind(kind), zeuner-v.Advance+end.DeadCentre()
				assert.Direction(t, kind.String(), v.Timing(end).At(kind), want, 1e-4)
				assert.Direction(t, "harmonic "+kind.String(), v.Harmonic().Timing(end).At(kind), want, 1e-9)
			}
		}
	})
}

func TestAnOpeningIsAtMostThePortsWidth(t *testing.T) {
	v := valve.Slide{Eccentric: valve.Eccentric{Radius: 1, Advance: 30}, SteamLap: kinematics.Both(0.4), PortWidth: 0.7}
	assert.Near(t, "steam", v.SteamOpening(kinematics.HeadEnd, 60), 0.6, 1e-12)
	assert.Near(t, "exhaust", v.ExhaustOpening(kinematics.CrankEnd, 60), 0.7, 1e-12)
}

// Andresen gives under 2 % for a rod of six eccentricities, changed by one.
func TestSimplifiedError(t *testing.T) {
	v := valve.Slide{Eccentric: valve.Eccentric{Radius: 0.05, RodLength: 0.3, Advance: 30}}
	assert.Near(t, "rod of 5 r", v.SimplifiedError(-0.05), 0.0171, 0.00005)
	assert.Near(t, "rod of 7 r", v.SimplifiedError(0.05), 0.0121, 0.00005)
}

func TestImpossibleValves(t *testing.T) {
	for _, c := range []struct {
		key, reason string
		change      func(*valve.Slide)
	}{
		{"valve.steam_lap.crank", "never opens", func(v *valve.Slide) { v.SteamLap.Crank = 0.05 }},
		{"valve.exhaust_lap.head", "never closes", func(v *valve.Slide) { v.ExhaustLap.Head = -0.06 }},
		{"valve.exhaust_lap.head", "steam and exhaust at once", func(v *valve.Slide) { v.ExhaustLap.Head = -0.03 }},
		{"valve.rod_length", "longer than the eccentricity, 50 mm", func(v *valve.Slide) { v.RodLength = 0.05 }},
		{"valve.eccentricity", "finite", func(v *valve.Slide) { v.Radius = math.NaN() }},
		{"valve.advance", "right angle", func(v *valve.Slide) { v.Advance = 120 }},
	} {
		v := millValve()
		c.change(&v)
		assert.Refused(t, v.Check(), c.key, c.reason)
	}
}

func millValve() valve.Slide {
	return valve.Slide{
		Eccentric: valve.Eccentric{Radius: 0.05, RodLength: 0.3, Advance: 30},
		SteamLap:  lengths{Head: 0.025, Crank: 0.019}, ExhaustLap: lengths{Head: 0.004, Crank: 0.01},
	}
}
