package handout

import (
	"bytes"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

// load reads an example by its name, or else an engine file's text.
func load(t *testing.T, engine string, sets ...string) catalog.Input {
	t.Helper()
	src, err := catalog.Example(engine)
	if err != nil {
		src = enginefile.Source{Name: "engine.toml", Text: []byte(engine)}
	}
	in, err := catalog.Load(src, sets, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

var tags = regexp.MustCompile(`(?s)<style>.*</style>|<[^>]*>`)

// read returns a document's text, with a bar after each cell of a table.
func read(t *testing.T, in catalog.Input, o Options, language string) string {
	t.Helper()
	var err error
	if o.Language, err = words.Load(language); err != nil {
		t.Fatal(err)
	}
	o.HTML, o.Units = true, in.File.Engine.Units
	page, _, err := Write(in, o)
	if err != nil {
		t.Fatal(err)
	}
	text := tags.ReplaceAllString(strings.ReplaceAll(string(page), "</td>", "|"), "")
	return strings.ReplaceAll(html.UnescapeString(text), "\u00a0", " ")
}

func holds(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing", want)
		}
	}
}

func lacks(t *testing.T, text, pattern string) {
	t.Helper()
	found := regexp.MustCompile(`(?i).{0,40}(‹|` + pattern + `).{0,40}`).FindString(text)
	if found != "" {
		t.Errorf("it says %q", found)
	}
}

func TestATrunkPistonHasNoCrosshead(t *testing.T) {
	for _, name := range []string{"car", "compressor"} {
		in := load(t, name)
		for _, o := range []Options{{}, {Answers: true}} {
			lacks(t, read(t, in, o, "en"), `crosshead|piston rod|steam`)
			// Andresen's title is not cited without a valve.
			lacks(t, read(t, in, o, "de"), `Kreuzkopf|Kolbenstange|Dampf`)
		}
	}
}

func TestTheDataAreThoseOfTheFile(t *testing.T) {
	const crank = "speed = \"1500 rpm\"\n[cylinder]\n" +
		"stroke = \"100 mm\"\nconnecting_rod.length = \"200 mm\"\nreciprocating_mass = \"2 kg\"\n"
	for name, c := range map[string]struct {
		engine string
		sets   []string
		want   []string
	}{
		"combustion": {"car", nil, []string{
			"vertical, four-stroke|", "Firing order|1–3–4–2|", "0°, 180°, 180°, 0°|", "0, 90, 180, 270 mm|",
			"Compression ratio|9.5|", "Ideal cycle|Otto|", "(abs.)|65 bar|", "crank pin|40 mm|", "gyration|58 mm|",
			"is a rigid body", "takes two turns",
		}},
		// A third of the rod's 105 kg goes round with the pin's 90 kg.
		"counterweights": {"locomotive", []string{"cylinder.steam.diagram_factor=0.8"}, []string{
			"at the pin|125 kg|", "of M|66.67 %|", "−750, 750 mm|", "Diagram factor|0.8|", "lumped at its pins",
		}},
		"link motion": {"walschaerts", []string{"cylinder.valve.notch=-0.5"}, []string{
			"Valve gear|Walschaerts|", "forward)|−0.5|", "arms|4, 32 in|", "plane linkage",
		}},
		"banks": {crank + "cranks = [0, 90]\nbanks = [0, 90]", nil, []string{
			"axes at|0°, 90°|", "passes through the shaft",
		}},
		"constant": {crank + "bore = \"80 mm\"\nacting = \"single\"\npressure.head = \"7 bar gauge\"", nil, []string{
			"(gauge)|7 bar|", "throughout the turn",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			text := read(t, load(t, c.engine, c.sets...), Options{Short: true}, "en")
			holds(t, text, c.want...)
			lacks(t, text, `, set |Otherwise write|[a-z]{2}_[a-z]`) // the reader has no engine file
		})
	}
}

func TestAGivenTorqueHasNoCylinder(t *testing.T) {
	in := load(t, `speed = "150 rpm"
torque = { mean = "500 N m", sin = { 2 = "60 N m" }, cos = { 1 = "-20 N m" } }
load.points = [[0, "400 N m"], [90, "600 N m"], [360, "400 N m"]]`)
	text := read(t, in, Options{}, "en")
	holds(t, text, "(500 − 20 cos θ + 60 sin 2θ) N·m|", "400 N·m at 0°, 600 N·m at 90°, 400 N·m at 360°|")
	lacks(t, text, `cylinder|piston|rod\b|cos β`)
	if _, _, err := Write(in, Options{Worksheet: true}); err == nil || !strings.Contains(err.Error(), "only a torque") {
		t.Errorf("a worksheet gives %v", err)
	}
}

func TestBalanceExercise(t *testing.T) {
	only := []string{"balance"}
	for name, answers := range map[string][]string{
		// (125 + ⅔·200) kg · 300/600 · √((7/6)² + (1/6)²), at 180° + atan(1/7); and of that,
		// the part for 133.3 kg, times 0.6 m · (20.94/s)².
		"locomotive": {"|152 kg|188°|", "|152 kg|82°|", "|20.7 kN|"},
		// 4 · (45/145) · 0.5745 kg · 0.045 m · (314.2/s)²
		"car": {"stroke|balanced|3.17 kN|", "forces|balanced|balanced|"},
	} {
		in := load(t, name)
		holds(t, read(t, in, Options{Answers: true, Only: only}, "en"), answers...)
		lacks(t, read(t, in, Options{Worksheet: true, Only: only}, "en"), `152 kg|20\.7|3\.17`)
	}
}

func TestTheSolutionIsWhatTheConstructionGives(t *testing.T) {
	in := load(t, `speed = "125 rpm"
[cylinder]
crank_radius = "0.3 m"
reciprocating_mass = "300 kg"
pressure = {}
connecting_rod = { length = "1.5 m", mass = "250 kg", centre_of_mass = "0.5 m", radius_of_gyration = "0.65 m" }`)
	// At 135°, P = 383.3 kg · 0.3 m · (13.09/s)² · 0.7050 and ON/r = 0.6061. The rod's own
	// couple and weight are left out.
	holds(t, read(t, in, Options{Answers: true, Only: []string{"tangential"}}, "en"),
		"|0.61|", "|13.9 kN|", "|8.42 kN|", "two masses")
}

func TestEverySectionHasABookmark(t *testing.T) {
	english, err := words.Load("en")
	if err != nil {
		t.Fatal(err)
	}
	o := Options{Only: []string{"piston", "tangential"}}
	o.Language = english
	const sections = 6 // with the data, the results, the assumptions and the sources
	pdf, _, err := Write(load(t, "mill"), o)
	n := bytes.Count(pdf, []byte("/Dest ["))
	if err != nil || n != sections {
		t.Errorf("the PDF has %d bookmarks, error %v", n, err)
	}
	o.HTML = true
	page, _, err := Write(load(t, "mill"), o)
	links := regexp.MustCompile(`href="#(.*?)"`).FindAllSubmatch(page, -1)
	if err != nil || len(links) != sections {
		t.Errorf("the page has %d links, error %v", len(links), err)
	}
	for _, link := range links {
		if !bytes.Contains(page, []byte(`id="`+string(link[1])+`"`)) {
			t.Errorf("%s leads nowhere", link[0])
		}
	}
}
