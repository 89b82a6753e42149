package enginefile

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func parse(t *testing.T, text string, sets ...string) *File {
	t.Helper()
	f, err := Parse(Source{Name: "e.toml", Text: []byte(text)}, sets)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// faults returns each of the faults in an error.
func faults(err error) (all []*Error) {
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	for _, err := range errs {
		var e *Error
		if errors.As(err, &e) {
			all = append(all, e)
		}
	}
	return all
}

func TestEveryKey(t *testing.T) {
	f := parse(t, `name = "Test"
speed = "120 U/min"
atmosphere = "950 hPa"
[flywheel]
inertia = "2 t m2"
radius_of_gyration = "0,8 m"
[[cylinder]]
name = "A"
bore = "40 cm"
stroke = "2 ft"
piston_rod = '1-1/8"'
tail_rod = "1⅛ in"
orientation = "Vertical"
compression_ratio = "11:1"
reciprocating_mass = "0.19 t"
friction = "100 kp"
cranks = [0, "90°", "3.14159265358979 rad"]
[cylinder.connecting_rod]
length = "1 500 mm"
mass = "60 kg"
section = "i"
height = ["80 mm", "100 mm"]
width = "50 mm"
web = "10 mm"
flange = "12 mm"
density = "7,8 g/cm³"
elastic_modulus = "2.1e6 kp/cm²"
[cylinder.steam]
admission = "7 atü"
exhaust = "26 inHg vacuum"
cutoff = { head = "1/3", crank = 0.3 }
release = { head = "95 %" }
compression = "12%"
exponent = "1,13"
[cylinder.valve]
travel = "100 mm"
cutoff = "70 %"
lead = "3 mm"
exhaust_lap = "−2 mm"
port_width = "24 mm"
port_spacing = "90 mm"
admission = "inside"
[cylinder.expansion_valve]
eccentricity = "45 mm"
rod_length = "1 m"
advance = 90
gap = { head = "20 mm", crank = "22 mm" }
`)
	e := f.Engine
	c := e.Cylinders[0]
	for what, v := range map[string][2]float64{
		"speed": {e.Speed, 4 * math.Pi}, "atmosphere": {e.Atmosphere, 95000}, "inertia": {e.Flywheel.Inertia, 2000},
		"gyration": {e.Flywheel.RadiusOfGyration, 0.8}, "bore": {c.Bore, 0.4}, "stroke": {c.Stroke, 0.6096},
		"piston rod": {c.PistonRod, 0.028575}, "tail rod": {c.TailRod, 0.028575}, "clearance": {c.Clearance.Crank, 0.1},
		"mass": {c.Mass(), 210}, "friction": {c.Friction, 980.665}, "third crank": {c.Cranks[2].Degrees(), 180},
		"rod": {c.Rod.Length, 1.5}, "height": {c.Rod.Height.At(0.5), 0.09}, "flange": {c.Rod.Flange[0], 0.012},
		"density": {c.Rod.Density, 7800}, "modulus": {c.Rod.ElasticModulus, 2.1e6 * 98066.5},
		"admission": {c.Steam.Admission, 95000 + 7*98066.5}, "exhaust": {c.Steam.Exhaust, 95000 - 26*3386.38864},
		"head's cut-off": {c.Steam.Cutoff.Head, 1.0 / 3}, "crank's cut-off": {c.Steam.Cutoff.Crank, 0.3},
		"release": {c.Steam.Release.Head, 0.95}, "compression": {c.Steam.Compression.Crank, 0.12},
		"exponent":     {c.Steam.Exponent, 1.13},
		"eccentricity": {c.Valve.Radius, 0.05}, "wanted cut-off": {c.Demand.Cutoff.Crank, 0.7},
		"lead":        {c.Demand.Lead, 0.003},
		"exhaust lap": {c.Valve.ExhaustLap.Head, -0.002}, "port": {c.Valve.PortWidth, 0.024},
		"spacing":     {c.Valve.PortSpacing, 0.09},
		"rider's rod": {c.Expansion.RodLength, 1}, "rider's advance": {c.Expansion.Advance.Degrees(), 90},
		"gap": {c.Expansion.Gap.Crank, 0.022},
	} {
		near(t, what, v[0], v[1], 1e-7)
	}
	if e.Name != "Test" || c.Name != "A" || !c.Vertical || c.SingleActing || !c.Valve.Inside ||
		c.Rod.Section != engine.IBeam || f.Engine.Units != units.SI {
		t.Errorf("words are misread: %+v", c)
	}
}

func TestAsEditorsSaveIt(t *testing.T) {
	const clean = "name = \"Größe 3\"\n[[cylinder]]\nbore = \"400 mm\"\ncranks = [\"90°\"]\n[cylinder.pump]\n" +
		"suction = \"1 ata\"\ndelivery = \"7 atü\"\n"
	in := func(e encoding.Encoding) string {
		text, _ := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
		return text
	}
	want := parse(t, clean).Engine
	for name, text := range map[string]string{
		"byte-order mark":       "\ufeff" + clean,
		"UTF-16":                in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 without a mark": in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":          in(charmap.Windows1252),
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"no-break spaces":       strings.NewReplacer(" = ", "\u00a0=\u00a0", " mm", "\u202fmm").Replace(clean),
		"another case": strings.NewReplacer("[[cylinder", "[[Cylinder", "bore", "BORE", "mm", "MM", "atü",
			"ATÜ").Replace(clean),
	} {
		got := parse(t, text).Engine
		if !sameEngine(got, want) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestFaults(t *testing.T) {
	const (
		steam = "[cylinder.steam]\nadmission = \"8 bara\"\nexhaust = \"1 bara\"\n"
		valve = "[cylinder.valve]\ntravel = \"80 mm\"\nadvance = 30\n"
	)
	for _, c := range []struct {
		text string
		line int
		key  string
		want string
	}{
		{"", 0, "", "describes no engine"},
		{"sped = \"1 rpm\"", 1, "sped", "did you mean speed"},
		{"[cylinder]\n\nstorke = \"1 m\"", 3, "cylinder.storke", "did you mean stroke"},
		{"[cylinder]\nspeed = \"1 rpm\"", 2, "cylinder.speed", "speed at the top"},
		{"[cylinder.steam]\ncutof = 0.3", 2, "cylinder.steam.cutof", "did you mean cutoff"},
		{"[steam]\ncutoff = 0.3", 1, "steam", "did you mean [cylinder.steam]"},
		{"[cylinder]\nxyzzy = 1", 2, "cylinder.xyzzy", "[cylinder]: name, bore, stroke"},
		{"[[cylinder]]\n[[cylinder]]\nbore = 400", 3, "cylinder.2.bore",
			`= 400: the unit is missing (mm, cm, m, in or ft): add yours, as in bore = "400 mm"`},
		{"[cylinder]\nbore = \"400 kg\"", 2, "cylinder.bore", "a unit of mass, not of length"},
		{"[cylinder]\nfriction = \"1,200 N\"", 2, "cylinder.friction", `write friction = "1200 N" or "1.2 N"`},
		{"```toml\n[cylinder]\n```", 1, "", "Markdown"},
		{"name = \"\x8a\xc2\x93\xec\x95\x5c\x83\x52\"", 1, "", "save it as UTF-8"}, // Shift JIS, with the byte of a backslash
		{"[cylinder]\nbore = nan", 2, "cylinder.bore", "not a finite number"},
		{"[cylinder]\nbore = \"0 mm\"", 2, "cylinder.bore", "more than zero"},
		{"[cylinder]\nbore = [\"1 m\"]", 2, "cylinder.bore", "one value"},
		{"[cylinder]\nbore = 400 mm", 2, "", `write bore = "400 mm"`},
		{"[cylinder]\nbore = “400 mm”", 2, "", "typographic quotes"},
		{"[cylinder]\nbore = \"4\"\"", 2, "", `write bore = "4 in"`},
		{"[cylinder]\nbore = \"4 in\nstroke = \"1 m\"", 2, "", "check the quotes"},
		{"[cylinder]\nbore = \"1 m\"\nBore = \"2 m\"", 3, "", "already given on line 2"},
		{"[cylinder]\n[cylinder]", 2, "", "[[cylinder]]"},
		{"[cylinder.card]\nfile = \"C:\\data\\card.csv\"", 2, "", "single quotes"},
		{"[cylinder.card]\nfile = \"data\\new.csv\"", 2, "cylinder.card.file", "single quotes"},
		{"[cylinder.card]\nagainst = \"angle\"", 1, "cylinder.card.file", "missing"},
		{"[cylinder.card]\nfile = \"a\"\nspring = \"40 psi\"", 3, "cylinder.card.spring", "40 psi/in"},
		{"[cylinder.card]\nfile = \"a\"\ncycle = 540", 3, "cylinder.card.cycle", "720"},
		{"[cylinder]\nclearance = 8", 2, "cylinder.clearance", `as in clearance = "8 %"`},
		{"[cylinder]\nclearance = 0.1\ncompression_ratio = 9", 3, "cylinder.compression_ratio", "keep one"},
		{"[cylinder]\ncompression_ratio = 1e9", 2, "cylinder.compression_ratio", "no machine"},
		{"[cylinder]\ncranks = \"0,90\"", 2, "cylinder.cranks", "write a list"},
		{"[cylinder]\nacting = \"triple\"", 2, "cylinder.acting", `"double" or "single"`},
		{"[cylinder]\nstroke = \"1 m\"\nconnecting_rod.length = \"50 cm\"", 3, "cylinder.connecting_rod.length",
			"longer than the crank"},
		{"[cylinder.connecting_rod]\nheight = \"1 cm\"", 1, "cylinder.connecting_rod.section", "missing"},
		{"[cylinder.connecting_rod]\nsection = \"round\"", 1, "cylinder.connecting_rod.diameter", "missing"},
		{"[flywheel]\nradius_of_gyration = \"1 m\"", 1, "flywheel.speed_fluctuation", "missing"},
		{"atmosphere = \"0 barg\"", 1, "atmosphere", "absolute"},
		{"[cylinder.steam]\nadmission = \"8 bar\"", 2, "cylinder.steam.admission", `"8 bar gauge" or "8 bar abs"`},
		{"[cylinder.steam]\nadmission = \"8 bara\"", 1, "cylinder.steam.exhaust", "missing"},
		{steam, 1, "cylinder.steam.cutoff", "missing"},
		{steam + "cutoff = 0", 4, "cylinder.steam.cutoff", "more than zero"},
		{steam + "cutoff = { head = 0.3 }", 4, "cylinder.steam.cutoff.crank", "missing"},
		{steam + "cutoff = 0.9\nrelease = 0.8", 4, "cylinder.steam.cutoff", "after release"},
		{steam + "release = 0.8\n[cylinder.steam.cutoff]\nhead = 0.5\ncrank = 0.9", 7,
			"cylinder.steam.cutoff.crank", "after release"},
		{steam + "cutoff = 0.3\ncompression = 0.1", 1, "cylinder.clearance", "no clearance"},
		{steam + "release = 0.9\n" + valve + "steam_lap = 0", 4, "cylinder.steam.release", "add cutoff"},
		{steam + "cutoff = 0.3\n[cylinder.pump]", 5, "cylinder.pump", "only one pressure"},
		{valve, 1, "cylinder.valve.steam_lap", "missing"},
		{valve + "steam_lap = \"41 mm\"", 4, "cylinder.valve.steam_lap", "never opens"},
		{valve + "steam_lap = 0\ncutoff = 0.7", 5, "cylinder.valve.cutoff", "keep two"},
		{strings.Replace(valve, "80 mm", "9000 m", 1) + "steam_lap = 0", 2, "cylinder.valve.travel", "no machine"},
		{strings.Repeat("[[cylinder]]\n", 65), 65, "cylinder", "at most 64"},
		{"[cylinder]\ncranks = [" + strings.Repeat("0,", 65) + "]", 2, "cylinder.cranks", "at most 64"},
		{strings.Repeat("#", MaxSize+1), 0, "", "at most 1 MB"},
	} {
		f, err := Parse(Source{Name: "e.toml", Text: []byte(c.text)}, nil)
		if err == nil {
			_, err = f.Analyze(kinematics.Exact)
		}
		if !slices.ContainsFunc(faults(err), func(e *Error) bool {
			return e.File == "e.toml" && e.Line == c.line && e.Key == c.key && strings.Contains(e.Error(), c.want)
		}) {
			t.Errorf("%s\ngot  %v\nwant line %d, key %q, %s", shorten(c.text), err, c.line, c.key, c.want)
		}
	}
}

func TestKeysWithoutEffect(t *testing.T) {
	warnings := warningsOf(example(t, "locomotive", "cylinder.acting=single", "cylinder.connecting_rod.mass=",
		"cylinder.connecting_rod.density=8 g/cm3"))
	for _, key := range []string{"cutoff.crank", "share", "density"} {
		if !strings.Contains(warnings, key+" has no effect") {
			t.Errorf("no warning of %s in %q", key, warnings)
		}
	}
}

func TestLacks(t *testing.T) {
	const forces = engine.DataSpeed | engine.DataStroke | engine.DataBore | engine.DataRod |
		engine.DataMass | engine.DataPressure
	valve := "[cylinder.valve]\neccentricity = \"2 1/4 in\"\nadvance = 35\nsteam_lap = \"1 1/8 in\"\n"
	for _, c := range []struct {
		file     *File
		need     engine.Data
		cylinder int
		want     string
	}{
		{parse(t, valve), engine.DataValve, 1, ""},
		{parse(t, valve), engine.DataValveRod | engine.DataFlywheel | engine.DataSection, 0,
			"cylinder.valve.rod_length cylinder.connecting_rod.section flywheel.speed_fluctuation"},
		{parse(t, "", "speed=1rpm"), forces, 0,
			"cylinder.bore cylinder.stroke cylinder.connecting_rod.length cylinder.reciprocating_mass cylinder." +
				strings.Join(cylinderTable.pressureTables(), "|")},
		{parse(t, "", "cylinder.reciprocating_mass=0kg"), engine.DataMass | engine.DataSpeed, 0, "speed"},
		{example(t, "model", "cylinder.connecting_rod="), engine.DataPressure, 1, "cylinder.connecting_rod.length"},
		{example(t, "bourne", "cylinder.connecting_rod="), engine.DataPressure, 1, ""},
		{example(t, "compound", "cylinder.2.bore="), forces, 0, "cylinder.2.bore"},
		{example(t, "compound", "cylinder.2.bore="), forces, 1, ""},
		{example(t, "compound", "cylinder.bore="), forces, 0, "cylinder.bore"},
	} {
		got, want := c.file.Missing(analysis(t, c.file), c.need, c.cylinder), strings.Fields(c.want)
		slices.Sort(got)
		if !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("lacks %q, want %q", got, want)
		}
	}
	if parse(t, valve).Engine.Units != units.Imperial {
		t.Error("a valve in inches is not imperial")
	}
}

func TestNameInAnotherCodePage(t *testing.T) {
	for name, warned := range map[string]bool{
		"\xcc\xe0\xf8\xe8\xed\xe0": true, "Машина": false, "Gr\xf6\xdfe \x84\xc4\x93": false,
	} {
		warnings := warningsOf(parse(t, `name = "`+name+`"`))
		if (len(warnings) > 0) != warned {
			t.Errorf("%q: warnings %q", name, warnings)
		}
	}
}
