package enginefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// onlyFault returns the reason of the one fault that a text must have.
func onlyFault(t *testing.T, text string) string {
	t.Helper()
	_, err := Parse(Source{Name: "e.toml", Text: []byte(text), Need: engine.DataForces}, nil)
	if len(faults(err)) != 1 {
		t.Errorf("%s\nwant one fault, got %v", text, err)
		return ""
	}
	return faults(err)[0].Reason
}

func TestAMisspellingOrASynonymNamesItsKey(t *testing.T) {
	for text, want := range map[string]string{
		"rpm = 120":                                   "speed (",
		"flywheel_mass = '2 t'":                       "mass in [flywheel]",
		"bore = '1 m'":                                "bore in [cylinder]",
		"[compressor]":                                `[cylinder.pump] (the ideal card of a pump, or with fluid`,
		"[Zylinder]\nHub = '600 mm'":                  "[cylinder] (",
		"[cylinder]\nHub = '600 mm'":                  "stroke (",
		"[cylinder]\nbore_mm = 65":                    "bore (",
		"[cylinder]\nconrod_mass_kg = 1":              "mass in [cylinder.connecting_rod]",
		"[cylinder]\nboiler_pressure_psig = 80":       "admission in [cylinder.steam]",
		"[cylinder.steam]\n'Füllung' = 0.22":          "cutoff (",
		"[cylinder.steam]\nclearance = '8 %'":         "clearance in [cylinder]",
		"[cylinder.valve.stephenson]\npin_offset = 0": "pin_setback (",

		"[cylinder]\nstroke = '1 m'\nstrokes = 2\n[cylinder.combustion]": "strokes in [cylinder.combustion]",
	} {
		got := onlyFault(t, text)
		if !strings.Contains(got, "did you mean "+want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAnyOtherKeyIsGivenTheListAndTheManual(t *testing.T) {
	for section, texts := range map[string][]string{
		"#common-layouts": {
			"layout = 'V12'", "cylinders = 4", "v_angle = 60", "[engine]\ncount = 2", "[cylinder]\nlayout = 'boxer'",
			"[cylinder]\nbore_spacing = '4.4 in'", "[cylinder]\nbank_angle = 90", "[cylinder]\ncrank_angle = 30",
			"[cylinder]\nradius = '50 mm'", "[cylinder]\nvalves = 4", "[cylinder]\ncycle = 'otto'",
		},
		"#the-flywheel":  {"flywheel.count = 2", "flywheel.diameter = 1", "flywheel.radius = 1", "flywheel = '2 t'"},
		"#the-pressure":  {"cylinder.combustion.cutoff_ratio = 2", "cylinder.pressure.file = 'a.csv'"},
		"#cylindervalve": {"cylinder.valve.outside_lap = '1 mm'", "cylinder.valve.throw = '1 mm'"},
		"docs/cards.md":  {"cylinder.card.y_unit = 'bar'", "cylinder.card.skiprows = 3", "cylinder.card.offset = 3"},
	} {
		for _, text := range texts {
			got := onlyFault(t, text)
			guesses := regexp.MustCompile(`did you mean|=|supported`).MatchString(got)
			if guesses || !strings.Contains(got, "these keys may be written") || !strings.Contains(got, section) {
				t.Errorf("%s\ngot %s", text, got)
			}
		}
	}
}

func TestAnOffsetCylinderIsNotSupported(t *testing.T) {
	for _, key := range []string{
		"offset", "cylinder.offset", "cylinder.pin_offset", "cylinder.crank_offset", "cylinder.desaxe",
		"cylinder.eccentricity", "cylinder.'Schränkung'", "cylinder.connecting_rod.offset",
	} {
		got := onlyFault(t, key+" = '4 mm'")
		if !strings.Contains(got, "not supported, since every line of stroke") {
			t.Errorf("%s: %s", key, got)
		}
	}
}

// The cut-off ratio is the volume at cut-off over the clearance volume.
func TestACutOffRatioIsNotTakenForPerCent(t *testing.T) {
	const diesel = layoutCylinder + "compression_ratio = 16\n[cylinder.combustion]\nintake = '1 bara'\n"
	for _, ratio := range []string{"2", "'2:1'", "'2,0'"} {
		advised := regexp.MustCompile(`cutoff = "[^"]*"`).FindString(onlyFault(t, diesel+"cutoff = "+ratio))
		c := parse(t, diesel+advised).Engine.Cylinders[0]
		near(t, "cut-off ratio", 1+c.Combustion.Cutoff/c.Clearance.Head, 2, 1e-12)
	}
}

func TestAnUnknownKeyHidesOnlyWhatMayFollowFromIt(t *testing.T) {
	_, err := Parse(Source{Name: "e.toml", Need: engine.DataForces, Text: []byte(`speed = 120
[cylinder]
Hub = "600 mm"
phases = [0, 90]
positions = ["0 m", "1 m"]
clearance = "5 %"
bore = 400
[cylinder.pump]
medium = "gas"
`)}, nil)
	var got []string
	for _, e := range faults(err) {
		got = append(got, fmt.Sprint(e.Line, " ", e.Key))
	}
	want := []string{"1 speed", "3 cylinder.hub", "4 cylinder.phases", "7 cylinder.bore", "9 cylinder.pump.medium"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q:\n%v", got, want, err)
	}
}

// The tree keeps what is wrong in it, so no reader may rely on its form.
func TestEveryKeyRefusesAValueOfAnotherForm(t *testing.T) {
	for _, v := range everyKey(value{key: schema}) {
		for _, wrong := range []string{"[[1]]", "[{ a = 1 }]", "{ a = [1] }", "{ head = { a = 1 } }"} {
			line := v.path + " = " + wrong
			_, err := Parse(Source{Name: "e.toml", Text: []byte(line)}, nil)
			if !slices.ContainsFunc(faults(err), func(e *Error) bool { return strings.HasPrefix(e.Key, v.path) }) {
				t.Errorf("%s: %v", line, err)
			}
		}
	}
}

func TestTheManualHasTheSectionsThatMessagesName(t *testing.T) {
	reference := regexp.MustCompile(`(docs/[\w-]+\.md)(#[\w-]+)?`)
	notInAnchor := regexp.MustCompile(`[^\w -]`)
	for _, section := range manualSections {
		for _, m := range reference.FindAllStringSubmatch(section, -1) {
			anchors := []string{""}
			for line := range strings.Lines(manualPage(t, m[1])) {
				if strings.HasPrefix(line, "#") {
					title := strings.TrimSpace(notInAnchor.ReplaceAllString(strings.ToLower(line), ""))
					anchors = append(anchors, "#"+strings.ReplaceAll(title, " ", "-"))
				}
			}
			if !slices.Contains(anchors, m[2]) {
				t.Errorf("the manual has no %s", m[0])
			}
		}
	}
}
