package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// geared returns a cylinder on long rods whose valve cuts off at 120°, which
// is three quarters of the stroke.
func geared() engine.Cylinder {
	return engine.Cylinder{
		Bore: 0.2, Stroke: 0.3, Clearance: kinematics.Both(0.1), Rod: engine.Rod{Length: 1000},
		Steam: &indicator.Steam{Admission: 6e5, Exhaust: 1e5},
		Valve: &valve.Slide{Eccentric: valve.Eccentric{Radius: 0.04, Advance: 30}, SteamLap: kinematics.Both(0.02)},
	}
}

// ownEvents gives the steam card a cut-off, and the valve's other events, which
// lie 30° before the dead centres.
func ownEvents(c *engine.Cylinder, cutoff float64) {
	rest := (1 - math.Cos(math.Pi/6)) / 2
	c.Steam.Cutoff, c.Steam.Release, c.Steam.Compression = kinematics.Both(cutoff), kinematics.Both(1-rest),
		kinematics.Both(rest)
}

func wantWarnings(t *testing.T, a *engine.Analysis, want ...engine.WarningKind) {
	t.Helper()
	var got []engine.WarningKind
	for _, w := range a.Warnings {
		got = append(got, w.Kind)
	}
	got = slices.Compact(got)
	if !slices.Equal(got, want) {
		t.Errorf("warnings %v, want %v", got, want)
	}
}

func TestCardsFollowTheValves(t *testing.T) {
	c := geared()
	pressure := func() float64 { return analyze(t, kinematics.Exact, 10, c).Trains[0].Cards.Head.Pressure(140) }
	volume := (1-math.Cos(140*math.Pi/180))/2 + 0.1
	assert.Close(t, "after the main valve's cut-off", pressure(), 6e5*0.85/volume, 1e-4)
	c.Expansion = &valve.Expansion{Eccentric: valve.Eccentric{Radius: 0.04, Advance: 90}, Cutoff: kinematics.Both(0.3)}
	assert.Close(t, "after the expansion valve's", pressure(), 6e5*0.4/volume, 1e-4)
}

func TestWarnings(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*engine.Cylinder)
		want   []engine.WarningKind
	}{
		"cut-offs 2 % apart": {func(c *engine.Cylinder) { ownEvents(c, 0.73) }, nil},
		"cut-offs 4 % apart": {func(c *engine.Cylinder) { ownEvents(c, 0.71) }, []engine.WarningKind{engine.CutoffDiffers}},
		"another release": {func(c *engine.Cylinder) { ownEvents(c, 0.75); c.Steam.Release.Head = 0.85 },
			[]engine.WarningKind{engine.ReleaseDiffers}},
		"no compression": {func(c *engine.Cylinder) { ownEvents(c, 0.75); c.Steam.Compression.Head = 0 },
			[]engine.WarningKind{engine.CompressionDiffers}},
		"a port that opens 32° late": {func(c *engine.Cylinder) {
			ownEvents(c, 0.75)
			c.Valve.SteamLap.Head = 0.04 * math.Sin(62*math.Pi/180)
		},
			[]engine.WarningKind{engine.NegativeLead, engine.AdmissionDiffers, engine.CutoffDiffers}},
		"stocky rod": {func(c *engine.Cylinder) {
			c.Rod = engine.Rod{Length: 0.7, Section: engine.Round, Diameter: engine.Sizes{0.05}}
		}, []engine.WarningKind{engine.StockyRod}},
		"weak rod": {func(c *engine.Cylinder) {
			c.Rod = engine.Rod{Length: 0.7, Section: engine.Round, Diameter: engine.Sizes{0.02}}
		}, []engine.WarningKind{engine.WeakRod}},
		"negative lead": {func(c *engine.Cylinder) { c.Valve.Advance = 25 }, []engine.WarningKind{engine.NegativeLead}},
		"late release": {func(c *engine.Cylinder) { c.Valve.ExhaustLap.Head = 0.021 },
			[]engine.WarningKind{engine.LateRelease}},
		"friction": {func(c *engine.Cylinder) { c.Friction = 2e4 }, []engine.WarningKind{engine.Stalls}},
		"over-compression": {func(c *engine.Cylinder) { c.Clearance = kinematics.Both(0.005) },
			[]engine.WarningKind{engine.OverCompression}},
		"over-expansion": {func(c *engine.Cylinder) { c.Valve, c.Steam.Cutoff = nil, kinematics.Both(0.05) },
			[]engine.WarningKind{engine.OverExpansion}},
	} {
		t.Run(name, func(t *testing.T) {
			cylinder := geared()
			c.change(&cylinder)
			wantWarnings(t, analyze(t, kinematics.Exact, 10, cylinder), c.want...)
		})
	}
}

func TestImpossibleCylinders(t *testing.T) {
	for _, c := range []struct {
		key, reason string
		change      func(*engine.Cylinder)
	}{
		{"connecting_rod.length", "longer than the crank", func(c *engine.Cylinder) { c.Rod.Length = 0.15 }},
		{"bore", "finite", func(c *engine.Cylinder) { c.Bore = math.NaN() }},
		{"stroke", "no machine", func(c *engine.Cylinder) { c.Stroke = 1e300 }},
		{"reciprocating_mass", "negative", func(c *engine.Cylinder) { c.ReciprocatingMass = -1 }},
		{"piston_rod", "smaller than the bore", func(c *engine.Cylinder) { c.PistonRod = 0.2 }},
		{"cranks", "at most 64", func(c *engine.Cylinder) { c.Cranks = make([]kinematics.Angle, 65) }},
		{"pump", "either", func(c *engine.Cylinder) { c.Pump = &indicator.Pump{} }},
		{"steam.cutoff", "missing", func(c *engine.Cylinder) { c.Valve = nil }},
		{"connecting_rod.diameter", "missing", func(c *engine.Cylinder) { c.Rod.Section = engine.Round }},
	} {
		cylinder := geared()
		c.change(&cylinder)
		_, err := engine.Analyze(engine.Engine{Speed: 10, Cylinders: []engine.Cylinder{cylinder}}, kinematics.Exact)
		assert.Refused(t, err, c.key, c.reason)
	}
}
