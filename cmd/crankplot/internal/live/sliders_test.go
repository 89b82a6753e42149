package live

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/units"
)

// moved returns the settings that the page sends for a slider's value.
func moved(q pageSettings, s slider, value float64) pageSettings {
	q.Changes.Sets = slices.Clone(q.Changes.Sets)
	for _, key := range s.Keys {
		q.Changes.Sets = append(q.Changes.Sets, key+"="+strconv.FormatFloat(value, 'f', -1, 64)+s.Suffix)
	}
	return q
}

// designed is the model engine with a valve that is designed for a cut-off.
func designed(t *testing.T) pageSettings {
	text := strings.NewReplacer(
		`advance = "33 deg"`, `cutoff = "70 %"`,
		`steam_lap = "1/16 in"`, `lead = "0.01 in"`,
	).Replace(example(t, "model"))
	return edited("model", text)
}

func TestSlidersSuitTheEngine(t *testing.T) {
	s := newServer(t, Config{})
	const train = "speed connecting_rod.length reciprocating_mass "
	for _, c := range []struct {
		name string
		q    pageSettings
		want string
	}{
		{"a measured card", with("bourne"), train},
		{"a pump", with("pump"), train + "pump.delivery"},
		{"a card from the valve", with("model"), train + "steam.admission valve.advance valve.steam_lap valve.exhaust_lap"},
		{"a designed valve", designed(t), train + "steam.admission valve.cutoff valve.lead"},
		{
			"one cut-off for card and expansion valve", with("mill"),
			train + "steam.admission steam.cutoff+expansion_valve.cutoff valve.advance " +
				"valve.steam_lap.head valve.steam_lap.crank valve.exhaust_lap.head valve.exhaust_lap.crank",
		},
		{
			"the second cylinder",
			pageSettings{Origin: "compound", Cylinder: 2},
			"speed 2.connecting_rod.length 2.reciprocating_mass 2.steam.admission 2.steam.cutoff",
		},
		{
			"a crank alone",
			edited("mill", "[cylinder]\nstroke = \"1 m\"\nconnecting_rod.length = \"2 m\"\n"),
			"connecting_rod.length",
		},
	} {
		var keys []string
		for _, slider := range viewOf(t, s, c.q).Sliders {
			keys = append(keys, strings.ReplaceAll(strings.Join(slider.Keys, "+"), "cylinder.", ""))
		}
		if want := strings.Fields(c.want); !slices.Equal(keys, want) {
			t.Errorf("%s: got %v, want %v", c.name, keys, want)
		}
	}
}

func TestEverySliderChangesAFigure(t *testing.T) {
	s := newServer(t, Config{})
	engines := []pageSettings{designed(t), {Origin: "compound", Cylinder: 2}}
	for _, origin := range catalog.Examples() {
		engines = append(engines, with(origin))
	}
	for _, q := range engines {
		before := viewOf(t, s, q, "overpressure", "ellipse")
		for _, slider := range before.Sliders {
			after := viewOf(t, s, moved(q, slider, slider.Value+slider.Step), "overpressure", "ellipse")
			sameSVG := func(a, b diagramState) bool { return a.SVG == b.SVG }
			if after.Problem != nil || slices.EqualFunc(before.Diagrams, after.Diagrams, sameSVG) {
				t.Errorf("%s: a step of %v changes nothing: %+v", q.Origin, slider.Keys, after.Problem)
			}
		}
	}
}

func TestASliderReadsBackAndKeepsItsScale(t *testing.T) {
	s := newServer(t, Config{})
	for _, origin := range catalog.Examples() {
		for _, system := range units.Systems() {
			q := pageSettings{Origin: origin, Units: system.String(), Lang: "de"}
			for i, before := range viewOf(t, s, q).Sliders {
				if !(before.Min <= before.Value && before.Value <= before.Max) || (before.Max-before.Min)/before.Step < 20 {
					t.Errorf("%s in %s: the range of %+v is poor", origin, system, before)
				}
				value := roundToDigits(before.Min+before.Step*math.Round(0.4*(before.Max-before.Min)/before.Step), 9)
				a := viewOf(t, s, moved(q, before, value))
				after := a.Sliders[i]
				if a.Problem != nil || after.Value != value || *after.Written != *before.Written ||
					after.Min != before.Min || after.Max != before.Max || after.Step != before.Step || after.Unit != before.Unit {
					t.Errorf("%s in %s: %+v moved to %g is %+v: %+v", origin, system, before, value, after, a.Problem)
				}
			}
		}
	}
}

func TestTheFirstExampleHasNoIdleSliderAndNoWarning(t *testing.T) {
	s, q := newServer(t, Config{}), with(defaultExample)
	before := viewOf(t, s, q, "tangential")
	if before.Warnings != nil {
		t.Errorf("it warns: %v", before.Warnings)
	}
	for _, slider := range before.Sliders {
		after := viewOf(t, s, moved(q, slider, slider.Value+slider.Step), "tangential")
		if after.panel(t, "tangential").SVG == before.panel(t, "tangential").SVG {
			t.Errorf("%v does not move the tangential force", slider.Keys)
		}
	}
}

func TestCombustionSlidersWorkOverTheirRanges(t *testing.T) {
	s, q := newServer(t, Config{}), with("car")
	want := map[string]float64{"cylinder.compression_ratio": 9.5, "cylinder.combustion.peak": 65}
	for _, slider := range viewOf(t, s, q).Sliders {
		if want[slider.Keys[0]] != slider.Value {
			continue
		}
		delete(want, slider.Keys[0])
		for _, end := range []float64{slider.Min, slider.Max} {
			if problem := viewOf(t, s, moved(q, slider, end)).Problem; problem != nil {
				t.Errorf("%v at %g: %s", slider.Keys, end, problem.Message)
			}
		}
	}
	if len(want) > 0 {
		t.Errorf("there are no sliders with the values %v", want)
	}
}

func TestDieselHasASliderForItsPeak(t *testing.T) {
	const diesel = `speed = "1500 rpm"
[[cylinder]]
bore = "90 mm"
stroke = "100 mm"
compression_ratio = 16
connecting_rod.length = "180 mm"
combustion = {strokes = 4, intake = "1 bar abs", cutoff = "8 %", exponent = 1.4}
`
	s, q := newServer(t, Config{}), with("car")
	q.Changes.Text = new(diesel)
	for _, ratio := range []float64{16, 12, 20} {
		q.Changes.Sets = []string{fmt.Sprint("cylinder.compression_ratio=", ratio)}
		sliders := viewOf(t, s, q).Sliders
		i := slices.IndexFunc(sliders, func(s slider) bool { return s.Keys[0] == "cylinder.combustion.peak" })
		if i < 0 {
			t.Fatal("there is no slider for the peak pressure")
		}
		peak := sliders[i]
		if want := math.Pow(ratio, 1.4); !near(peak.Value, want, 1e-3) {
			t.Errorf("at a ratio of %g the peak is %g bar, want %g", ratio, peak.Value, want)
		}
		for _, end := range []float64{peak.Min, peak.Max} {
			if problem := viewOf(t, s, moved(q, peak, end)).Problem; problem != nil {
				t.Errorf("a ratio of %g with a peak of %g bar: %s", ratio, end, problem.Message)
			}
		}
	}
}
