package enginefile

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func TestSet(t *testing.T) {
	type cylinders = []engine.Cylinder
	for _, c := range []struct {
		example, sets string // separated by |
		got           func(cylinders) float64
		want          float64
	}{
		{"compound", "cylinder.steam.cutoff=25%",
			func(c cylinders) float64 { return c[0].Steam.Cutoff.Head + c[1].Steam.Cutoff.Crank }, 0.5},
		{"compound", "cylinder.2.bore=0,5m", func(c cylinders) float64 { return c[0].Bore + c[1].Bore }, 0.75},
		{"compound", "Cylinder.1.Steam.Cutoff.Head = 40 %",
			func(c cylinders) float64 { return c[0].Steam.Cutoff.Head - c[0].Steam.Cutoff.Crank }, -0.05},
		{"compound", "cylinder.1.steam=|cylinder.steam.cutoff=0.2",
			func(c cylinders) float64 { return c[1].Steam.Cutoff.Head }, 0.2},
		{"locomotive", "cylinder.steam.cutoff=1/4", func(c cylinders) float64 { return c[0].Steam.Cutoff.Crank }, 0.25},
		{"locomotive", "cylinder.steam.cutoff={head=0,4,crank='30 %'}",
			func(c cylinders) float64 { return c[0].Steam.Cutoff.Head - c[0].Steam.Cutoff.Crank }, 0.1},
		{"locomotive", "cylinder.cranks=0,120,240", func(c cylinders) float64 { return c[0].Cranks[1].Degrees() }, 120},
		{"locomotive", `cylinder.cranks=["0 deg", 22.5]`,
			func(c cylinders) float64 { return c[0].Cranks[1].Degrees() }, 22.5},
		{"locomotive", `cylinder.bore=16"`, func(c cylinders) float64 { return c[0].Bore }, 0.4064},
		{"locomotive", "cylinder.connecting_rod.diameter=80,5mm,90mm",
			func(c cylinders) float64 { return c[0].Rod.Diameter.At(0.5) }, 0.08525},
		{"locomotive", "cylinder.valve.travel=80mm", func(c cylinders) float64 { return c[0].Valve.Radius }, 0.04},
		{"locomotive", "cylinder.compression_ratio=11", func(c cylinders) float64 { return c[0].Clearance.Head }, 0.1},
		{"locomotive", "cylinder.valve.cutoff=70%|cylinder.valve.lead=3mm",
			func(c cylinders) float64 { return c[0].Demand.Lead }, 0.003},
		{"locomotive", "cylinder.connecting_rod.reciprocating_share=", func(c cylinders) float64 { return c[0].Mass() }, 165},
		{"locomotive", "cylinder.valve={travel=3in,advance=30,steam_lap={head=1in,crank=0.5in}}",
			func(c cylinders) float64 { return c[0].Valve.SteamLap.Crank }, 0.0127},
		{"mill", "cylinder.expansion_valve.gap=20mm|flywheel.inertia=9kg m2",
			func(c cylinders) float64 { return c[0].Expansion.Gap.Head + c[0].Expansion.Cutoff.Head }, 0.02},
		{"bourne", "cylinder.card=|cylinder.pump.suction=0barg|cylinder.pump.delivery=2bara",
			func(c cylinders) float64 { return c[0].Pump.Suction }, 101325},
	} {
		f := example(t, c.example, strings.Split(c.sets, "|")...)
		near(t, c.sets, c.got(f.Engine.Cylinders), c.want, 1e-12)
		again := parse(t, string(f.Text()))
		if !sameEngine(again.Engine, f.Engine) {
			t.Errorf("%s: the text gives another engine:\n%s", c.sets, f.Text())
		}
	}
	e := example(t, "mill", "speed=300rpm", `name=A, "B" [1] \ ü`).Engine
	near(t, "speed", e.Speed, 10*math.Pi, 1e-12)
	if e.Name != `A, "B" [1] \ ü` {
		t.Errorf("name %q", e.Name)
	}
}

func TestSetFaults(t *testing.T) {
	src := examples()["compound"]
	for set, want := range map[string]string{
		"speed":                          "compound.toml: --set speed: write KEY=VALUE",
		"speed=300":                      "compound.toml: --set speed=300: the unit is missing",
		"bore=1m":                        "did you mean cylinder.bore (",
		"cylinder.steam.cutof=1%":        "did you mean cylinder.steam.cutoff (",
		"cylinder.cutoff=1%":             "did you mean cylinder.steam.cutoff (",
		"cylinder.3.bore=1m":             "no cylinder 3",
		"cylinder.0.bore=1m":             "counted from 1",
		"cylinder.bore.head=1m":          "no parts",
		"cylinder=1":                     "name one key",
		"cylinder.steam=1":               "it is a table",
		"cylinder.steam.cutoff={hed=1%}": ": head, crank",
		"cylinder.2.steam.cutoff=95%":    "--set cylinder.2.steam.cutoff=95%: cut-off at 95.0 % comes after release",
		"cylinder.valve.advance=30":      "cylinder.1.valve.eccentricity: it is missing",
	} {
		f, err := Parse(src, []string{set})
		if err == nil {
			_, err = f.Analyze(kinematics.Exact)
		}
		var e *Error
		if !errors.As(err, &e) || e.Set != set || e.Line != 0 || !strings.Contains(e.Error(), want) {
			t.Errorf("%s: got %v, want %s", set, err, want)
		}
	}
}

func TestTextKeepsTheLayout(t *testing.T) {
	f := parse(t, `# A comment
speed   = "1 rpm"  # slow

[cylinder]  # the only one
bore = "1 m"
stroke = "1 m" # gone
pump = {suction="1 bara", delivery="2 bara"}

# The rod
[cylinder.connecting_rod]
length = "3 m"`, "speed=2rpm", "cylinder.stroke=", "cylinder.cranks=0,90", "cylinder.pump.delivery=3bara",
		"cylinder.connecting_rod.mass=1kg", "flywheel.speed_fluctuation=1%")
	const want = `# A comment
speed   = "2rpm"  # slow
flywheel.speed_fluctuation = "1%"

[cylinder]  # the only one
bore = "1 m"
pump = { suction = "1 bara", delivery = "3bara" }
cranks = [0, 90]

# The rod
[cylinder.connecting_rod]
length = "3 m"
mass = "1kg"
`
	got := string(f.Text())
	if got != want {
		t.Errorf("got\n%s", got)
	}
}
