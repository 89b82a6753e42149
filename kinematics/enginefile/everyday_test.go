package enginefile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

const millSized = "[cylinder]\nbore = \"600 mm\"\nstroke = \"1100 mm\"\nconnecting_rod.length = \"2750 mm\"\n"

func TestTheMachineDecidesAnAmbiguousSeparator(t *testing.T) {
	model := "[cylinder]\nbore = \"25.400 mm\"\nstroke = \"25.4 mm\"\n"
	lap := "cylinder.valve={travel=6mm, advance=30, steam_lap=%s}"
	mass := func(e engine.Engine) float64 { return e.Cylinders[0].ReciprocatingMass }
	friction := func(e engine.Engine) float64 { return e.Cylinders[0].Friction }
	pistonRod := func(e engine.Engine) float64 { return e.Cylinders[0].PistonRod }
	speed := func(e engine.Engine) float64 { return e.Speed * 30 / math.Pi }
	for _, c := range []struct {
		text, set string
		got       func(engine.Engine) float64
		want      float64
		warning   string
	}{
		{millSized, "cylinder.reciprocating_mass=1.250 kg", mass, 1250, "marking the thousands"},
		{millSized, "cylinder.reciprocating_mass=1,250 kg", mass, 1250, ""},
		{millSized, "cylinder.reciprocating_mass=1.250 t", mass, 1250, ""},
		{millSized, "cylinder.reciprocating_mass=1,250 t", mass, 1250, ""},
		{model, "cylinder.reciprocating_mass=45,500 g", mass, 0.0455, ""},
		{model, "speed=1,500 rpm", speed, 1500, ""},
		{model, "speed=12.000 U/min", speed, 12000, "marking the thousands"},
		{millSized, "speed=12,500 rpm", speed, 12.5, ""},
		{model, fmt.Sprintf(lap, "1.250 mm"),
			func(e engine.Engine) float64 { return e.Cylinders[0].Valve.SteamLap.Head }, 0.00125, ""},
		{"", "atmosphere=101,325 Pa", func(e engine.Engine) float64 { return e.Atmosphere }, 101325, ""},
		{"", "atmosphere=1,013 bar", func(e engine.Engine) float64 { return e.Atmosphere }, 101300, ""},
		{"", "cylinder.bore=1.200 mm", func(e engine.Engine) float64 { return e.Cylinders[0].Bore }, 1.2,
			"marking the thousands"},
		{"", "cylinder.clearance=12,125 %",
			func(e engine.Engine) float64 { return e.Cylinders[0].Clearance.Head }, 0.12125, ""},
		{millSized, "cylinder.pump={fluid=oil, suction=atmospheric, delivery=1,500 psi abs}",
			func(e engine.Engine) float64 { return e.Cylinders[0].Pump.Delivery }, 1500 * 6894.757293168361, ""},
		// Neither reading is usual, but one is nearly so. That outweighs the file's other numbers.
		{"atmosphere = '0.98 bar'\n" + millSized, "cylinder.piston_rod=15,000 mm", pistonRod, 0.015, ""},
		{"atmosphere = '0,98 bar'\n" + millSized, "cylinder.piston_rod=15.000 mm", pistonRod, 0.015, ""},
		{"", "atmosphere=45,000 Pa", func(e engine.Engine) float64 { return e.Atmosphere }, 45000, ""},
		// With no size to go by, the file's other numbers decide it.
		{`atmosphere = "0,98 bar"`, "cylinder.friction=1,200 N", friction, 1.2, ""},
		{`atmosphere = "0.98 bar"`, "cylinder.friction=1,200 N", friction, 1200, ""},
		{`atmosphere = "0,98 bar"`, "cylinder.friction=1.200 N", friction, 1200, "marking the thousands"},
		{`atmosphere = "0.98 bar"`, "cylinder.friction=1.200 N", friction, 1.2, ""},
		{"", "cylinder.friction=1.250 N", friction, 1.25, "may mark the thousands"},
		{"[cylinder]\nstroke = '1,100 mm'\nconnecting_rod.length = '2,750 mm'", "cylinder.reciprocating_mass=1.250 kg", mass,
			1250, "marking the thousands"},
		{"[cylinder]\nstroke = '75 mm'", "speed=12.000 rpm", speed, 12000, "marking the thousands"},
		{"name = 'x'\nflywheel.speed_fluctuation = '1.5 %'\ntorque.sin.2 = '600 N m'", "torque.mean=5.000 N m",
			func(e engine.Engine) float64 { return e.Torque.Mean }, 5000, "marking the thousands"},
		{"[cylinder]\nstroke = '300 mm'\nconnecting_rod.length = '750 mm'", "cylinder.bore=10 mm",
			func(e engine.Engine) float64 { return e.Cylinders[0].Bore }, 0.01, ""},
		// A wrong unit.
		{millSized, "cylinder.connecting_rod.length=900 m",
			func(e engine.Engine) float64 { return e.Cylinders[0].Rod.Length }, 900, "very large"},
		{millSized, "cylinder.reciprocating_mass=1250 g", mass, 1.25, "very small"},
		{millSized, "speed=110 Hz", speed, 6600, "very large"},
	} {
		f := parse(t, c.text, c.set)
		near(t, c.set, c.got(f.Engine), c.want, 1e-12)
		got := warningsOf(f)
		if (got == "") != (c.warning == "") || !strings.Contains(got, c.warning) ||
			strings.Contains(got, "\n") {
			t.Errorf("%s: warns %q, want %q", c.set, got, c.warning)
		}
	}
}

func TestAllFaultsComeInTheFilesOrder(t *testing.T) {
	_, err := Parse(Source{Name: "e.toml", Need: engine.DataForces, Text: []byte(`speed = 120 rpm
[cylinder]
bore = 400
stroke = "600 mm"
piston_rod = "-1 mm"
[cylinder.steam]
admission = 8 bar
cutoff = 30
`)}, nil)
	var got []string
	for _, e := range faults(err) {
		got = append(got, fmt.Sprint(e.Line, " ", e.Key))
	}
	want := []string{
		"1 ", "2 cylinder.reciprocating_mass", "2 cylinder.connecting_rod.length", "3 cylinder.bore",
		"5 cylinder.piston_rod", "6 cylinder.steam.exhaust", "7 ", "7 cylinder.steam.admission",
		"8 cylinder.steam.cutoff",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q:\n%v", got, want, err)
	}
}

// everyKey returns the keys below a table, but not those of one end.
func everyKey(table value) []value {
	var all []value
	for _, k := range table.key.keys {
		if k.name != "head" && k.name != "crank" {
			all = append(append(all, table.get(k.name)), everyKey(table.get(k.name))...)
		}
	}
	return all
}

// A key's example, its default and its choices are what the messages and the
// manual tell people to write.
func TestEveryKeyTakesItsExample(t *testing.T) {
	for _, v := range everyKey(value{key: schema}) {
		k := v.key
		if k.help == "" || (k.form != nested && k.sampleValue() == `""`) {
			t.Errorf("%s lacks its help or its example", v.path)
		}
		if k.form == nested || k.name == "file" {
			continue
		}
		_, err := Parse(Source{Name: "e.toml", Text: []byte(v.path + " = " + k.sampleValue())}, nil)
		for _, e := range faults(err) {
			if e.Key == v.path && e.cause == nil && !strings.Contains(e.Reason, "add cutoff") {
				t.Errorf("%s: %v", v.path, e)
			}
		}
	}
}

func TestAGivenKeyRemovesItsAssumption(t *testing.T) {
	const pump = "speed = '60 rpm'\n" + millSized +
		"reciprocating_mass = '900 kg'\npump = { suction = '1 bara', delivery = '2.5 bara' }"
	assumed := func(sets ...string) string {
		return strings.Join(analysis(t, parse(t, pump, sets...)).Results().Assumptions, "\n")
	}
	for set, word := range map[string]string{
		"cylinder.acting=double": "double-acting", "cylinder.pump.fluid=liquid": "liquid",
		"cylinder.orientation=horizontal": "horizontal",
		"cylinder.friction=0":             "friction", "cylinder.piston_rod=0": "piston rod",
		"cylinder.connecting_rod.mass=0": "no mass",
	} {
		if !strings.Contains(assumed(), word) || strings.Contains(assumed(set), word) {
			t.Errorf("%s: without it\n%s\nand with it\n%s", set, assumed(), assumed(set))
		}
	}
	for _, a := range assumptionsFor(&engine.Train{}, nil) {
		for _, phrase := range []string{a.phrase, a.phrase + "_brief"} {
			if !(*words.Language)(nil).Has("assumed." + phrase) {
				t.Errorf("there is no phrase %s", phrase)
			}
		}
	}
}

func TestAssumptionsAreTrueOfTheFile(t *testing.T) {
	const text = "speed = '60 rpm'\n" + millSized + `reciprocating_mass = "900 kg"
connecting_rod.mass = "300 kg"
pump = { suction = "1 bara", delivery = "2.5 bara" }`
	for _, c := range []struct{ set, before, after string }{
		{"cylinder.connecting_rod.reciprocating_share=40%", "a third of its mass", "in place of reciprocating_share"},
		{"cylinder.banks=90", "The cylinder is horizontal", "count from the horizontal"},
	} {
		before := strings.Join(analysis(t, parse(t, text)).Results().Assumptions, "\n")
		after := strings.Join(analysis(t, parse(t, text, c.set)).Results().Assumptions, "\n")
		if !strings.Contains(before, c.before) || strings.Contains(before, c.after) {
			t.Errorf("without %s:\n%s", c.set, before)
		}
		if !strings.Contains(after, c.after) || strings.Contains(after, c.before) {
			t.Errorf("with %s:\n%s", c.set, after)
		}
	}
	for _, phrase := range []string{"lumped_by_share", "banks_from_horizontal"} {
		if !(*words.Language)(nil).Has("assumed." + phrase + "_brief") {
			t.Errorf("%s has no short form", phrase)
		}
	}
}

// The work of Otto's cycle is that of one polytrope less that of the other.
func TestTwoExponents(t *testing.T) {
	const text = `[cylinder]
bore = "80 mm"
stroke = "90 mm"
compression_ratio = 10
connecting_rod.length = "150 mm"
combustion = { intake = "1 bar abs", peak = "60 bar abs", exponent = 1.38 }`
	least := math.Pi / 4 * 0.08 * 0.08 * 0.09 / 9
	polytrope := func(start, n float64) float64 { return start * least * (1 - math.Pow(10, 1-n)) / (n - 1) }
	compression := polytrope(1e5*math.Pow(10, 1.38), 1.38)
	for set, expansion := range map[string]float64{
		"cylinder.combustion.exponent=1.38":                               1.38,
		"cylinder.combustion.exponent={compression=1.38, expansion=1.25}": 1.25,
		"cylinder.combustion.exponent.expansion=1.25":                     1.25,
	} {
		edited := parse(t, string(parse(t, text, set).Text()))
		work, _ := analysis(t, edited).Work()
		near(t, set, work, polytrope(60e5, expansion)-compression, 1e-4)
	}
}

func TestACompressorIsAskedHowItActs(t *testing.T) {
	const text = "[cylinder.pump]\nfluid = 'gas'\nsuction = 'atmospheric'\ndelivery = '7 barg'"
	if !strings.Contains(warningsOf(parse(t, text)), "double-acting") ||
		warningsOf(parse(t, text, "cylinder.acting=double")) != "" {
		t.Error(warningsOf(parse(t, text)))
	}
}

func TestValuesAsTextbooksGiveThem(t *testing.T) {
	e := parse(t, `flywheel = { speed_fluctuation = "±0.75 %" }
[cylinder]
crank_radius = "90 mm"
connecting_rod = { ratio = "1/5", mass = "4 kg", centre_of_mass = "150 mm", inertia = "0.16 kg m2" }`).Engine
	near(t, "δ", e.Flywheel.SpeedFluctuation, 0.015, 1e-12)
	near(t, "rod", e.Cylinders[0].Rod.Length, 0.45, 1e-12)
	near(t, "its radius of gyration", e.Cylinders[0].Rod.RadiusOfGyration, 0.2, 1e-12)
	near(t, "its reciprocating share", e.Cylinders[0].Mass(), 4.0/3, 1e-12)
	near(t, "flywheel", example(t, "mill", "flywheel.mass=2t").Engine.Flywheel.Inertia, 2000*1.4*1.4, 1e-12)

	// A set of a third setting replaces one of the file's two.
	designed := analysis(t, example(t, "model", "cylinder.valve.lead=0.3mm")).Results().Cylinders[0].Valve
	near(t, "mean lead", (designed.Head.Lead+designed.Crank.Lead)/2, 0.0003, 1e-9)
	near(t, "the lap stays", designed.Head.SteamLap, 0.0254/16, 1e-12)
}

// 100 + 40 sin 2θ stands above its mean by 40 J, whether the file's last row
// closes the turn or not.
func TestATorqueFromAFile(t *testing.T) {
	for _, rows := range []int{360, 361} {
		log := "Winkel [°];Drehmoment [kN m]\n"
		for θ := range rows {
			log += strings.ReplaceAll(fmt.Sprintf("%d;%.7f\n", θ%360, 0.1+0.04*math.Sin(float64(θ)*math.Pi/90)), ".", ",")
		}
		f, err := LoadFS(fstest.MapFS{"in/e.toml": {Data: []byte("speed = '100 rpm'\nload.file = 'log.csv'")},
			"in/log.csv": {Data: []byte(log)}}, "in/e.toml")
		if err != nil {
			t.Fatal(err)
		}
		effort := analysis(t, f).Effort
		near(t, "mean", effort.MeanTorque, 100, 1e-6)
		near(t, "ΔE", effort.Fluctuation, 40, 1e-3)
	}
}
