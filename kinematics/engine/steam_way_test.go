package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// The valve of geared opens its port by 40 sin(θ + 30°) − 20 mm, with θ counted
// from that end's dead centre. An expansion valve of half its eccentricity, with
// an advance of 90°, leaves a passage of g − 20√3 sin θ.
func withPassage(gap float64) engine.Cylinder {
	c := geared()
	c.Expansion = &valve.Expansion{Eccentric: valve.Eccentric{Radius: 0.02, Advance: 90}, Gap: kinematics.Both(gap)}
	return c
}

// equallyWide returns the two angles at which that passage is as wide as the
// port's opening: 40√3 sin θ + 20 cos θ = g + 20.
func equallyWide(gap float64) (first, second kinematics.Angle) {
	a, b := 0.04*math.Sqrt(3), 0.02
	phase := kinematics.FromRadians(math.Atan2(b, a))
	root := kinematics.FromRadians(math.Asin((gap + 0.02) / math.Hypot(a, b)))
	return root - phase, 180 - root - phase
}

func TestGreatestSteamOpening(t *testing.T) {
	narrowPort := geared()
	narrowPort.Valve.PortWidth = 0.015
	meeting, _ := equallyWide(0.025)
	for name, c := range map[string]struct {
		cylinder engine.Cylinder
		at       kinematics.Angle
		opening  float64
	}{
		"a plain valve":      {geared(), 60, 0.02},
		"a narrow port":      {narrowPort, 60, 0.015},
		"an expansion valve": {withPassage(0.025), meeting, 0.025 - 0.02*math.Sqrt(3)*math.Sin(meeting.Radians())},
	} {
		train := analyze(t, kinematics.Exact, 10, c.cylinder).Trains[0]
		for _, end := range kinematics.BothEnds() {
			at, opening := train.GreatestSteamOpening(end)
			assert.Direction(t, name+", the angle", at, end.DeadCentre()+c.at, 1e-4)
			assert.Near(t, name+", the opening", opening, c.opening, 1e-9)
		}
	}
}

// The main valve shuts at 120°, where the passage is g − 30 mm wide.
func TestPassageNarrows(t *testing.T) {
	for gap, reopens := range map[float64]bool{0.025: false, 0.033: true} {
		first, second := equallyWide(gap)
		if !reopens {
			second = 120
		}
		train := analyze(t, kinematics.Exact, 10, withPassage(gap)).Trains[0]
		for _, end := range kinematics.BothEnds() {
			from, to := train.PassageNarrows(end)
			assert.Direction(t, "the start", from, end.DeadCentre()+first, 1e-6)
			assert.Direction(t, "the end", to, end.DeadCentre()+second, 1e-6)
		}
	}
}

func TestTheSteamsWayWithoutItsValves(t *testing.T) {
	bare := analyze(t, kinematics.Exact, 10, engine.Cylinder{Stroke: 0.3}).Trains[0]
	at, opening := bare.GreatestSteamOpening(kinematics.HeadEnd)
	if at != 0 || opening != 0 {
		t.Errorf("without a valve, the greatest opening is %g at %g°", opening, at)
	}
	plain := analyze(t, kinematics.Exact, 10, geared()).Trains[0]
	from, to := plain.PassageNarrows(kinematics.HeadEnd)
	if from != 0 || to != 0 {
		t.Errorf("without an expansion valve, a passage narrows from %g° to %g°", from, to)
	}
}
