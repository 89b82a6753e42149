package enginefile

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// manualPage returns a page of the manual, by its path from the project's root.
func manualPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile("../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// manualLayouts returns the lines of each layout in the manual, by its heading.
func manualLayouts(t *testing.T) map[string]string {
	t.Helper()
	_, section, _ := strings.Cut(manualPage(t, "docs/engine-file.md"), "\n## Common layouts\n")
	section, _, _ = strings.Cut(section, "\n## ")
	layouts := map[string]string{}
	for _, m := range regexp.MustCompile("(?s)### (.*?)\n.*?```toml\n(.*?)```").FindAllStringSubmatch(section, -1) {
		layouts[m[1]] = m[2]
	}
	return layouts
}

// layoutCylinder has λ = 1/4 and m r ω² = 500 N.
const (
	layoutCylinder = `speed = "100 rad/s"
[cylinder]
bore = "100 mm"
stroke = "100 mm"
reciprocating_mass = "1 kg"
connecting_rod.length = "200 mm"
`
	firstOrderForce  = 500.0
	secondOrderForce = firstOrderForce / 4

	fourStroke = "compression_ratio = 10\ncombustion = { intake = '1 bara', peak = '60 bara' }\n"
	waterPump  = "pump = { fluid = 'liquid', suction = '1 bara', delivery = '9 bara' }\n"
	steamCard  = "steam = { admission = '12 bara', exhaust = '1 bara', cutoff = '40 %' }\n"
)

// shaking is one order's forces in units of one cylinder's force, and its
// couples in units of that force times a metre.
type shaking struct{ along, across, coupleAlong, coupleAcross float64 }

// The expected values are the sums of the crank stars, as textbooks on
// balancing tabulate them.
func TestTheManualsLayouts(t *testing.T) {
	const a, track = 0.1, 2.0 // m between the pins
	root2, root3, root10 := math.Sqrt2, math.Sqrt(3), math.Sqrt(10)
	three := shaking{coupleAlong: root3 * a}
	known := map[string]struct {
		pressure      string
		intervals     []float64 // they repeat over the cycle
		first, second shaking
	}{
		"Parallel twin":             {fourStroke, []float64{360}, shaking{along: 2}, shaking{along: 2}},
		"Twin with opposite cranks": {fourStroke, []float64{180, 540}, shaking{coupleAlong: a}, shaking{along: 2}},

		"V-twin":    {fourStroke, []float64{450, 270}, shaking{along: 1, across: 1}, shaking{across: root2}},
		"Flat twin": {fourStroke, []float64{360}, shaking{coupleAlong: a}, shaking{coupleAlong: a}},

		"In-line three": {fourStroke, []float64{240}, three, three},
		"In-line four":  {fourStroke, []float64{180}, shaking{}, shaking{along: 4}},
		"In-line six":   {fourStroke, []float64{120}, shaking{}, shaking{}},
		"Flat four":     {fourStroke, []float64{180}, shaking{}, shaking{coupleAlong: 2 * a}},

		"V8":     {fourStroke, []float64{90}, shaking{coupleAlong: root10 * a, coupleAcross: root10 * a}, shaking{}},
		"V12":    {fourStroke, []float64{60}, shaking{}, shaking{}},
		"Radial": {fourStroke, []float64{144}, shaking{along: 2.5, across: 2.5}, shaking{}},

		"Duplex pump": {
			waterPump, []float64{90}, shaking{along: root2, coupleAlong: a / root2}, shaking{coupleAlong: a},
		},
		"Triplex pump": {waterPump, []float64{120}, three, three},
		"Locomotive": {
			steamCard, []float64{90},
			shaking{root2 / 3, 2 * root2 / 3, track / root2 / 3, 2 * track / root2 / 3}, shaking{coupleAlong: track},
		},
	}
	layouts := manualLayouts(t)
	if len(layouts) != len(known) {
		t.Errorf("the manual has %d layouts, and this test knows %d", len(layouts), len(known))
	}
	for name, want := range known {
		t.Run(name, func(t *testing.T) {
			got := analyzeLayout(t, want.pressure+layouts[name])
			checkIntervals(t, got, want.intervals)
			checkShaking(t, got.Results().Balance.First, firstOrderForce, want.first)
			checkShaking(t, got.Results().Balance.Second, secondOrderForce, want.second)
		})
	}
	t.Run("V8 with counterweights", func(t *testing.T) {
		const weights = "[counterweights]\nradius = '60 mm'\nreciprocating_share = '1/2'"
		got := analyzeLayout(t, fourStroke+layouts["V8"]+weights)
		checkShaking(t, got.Results().Balance.First, firstOrderForce, shaking{})
	})
	t.Run("V-twin of 60°", func(t *testing.T) {
		got := analyzeLayout(t, fourStroke+layouts["V-twin"], "cylinder.banks=-30,30", "cylinder.cranks=0,420")
		checkIntervals(t, got, []float64{420, 300})
		checkShaking(t, got.Results().Balance.First, firstOrderForce, shaking{along: 1.5, across: 0.5})
	})
}

// analyzeLayout analyses a cylinder with the lines, which must give no warning.
func analyzeLayout(t *testing.T, lines string, sets ...string) *engine.Analysis {
	t.Helper()
	a, err := parse(t, layoutCylinder+lines, sets...).Analyze(kinematics.Radinger)
	if err != nil {
		t.Fatal(err)
	}
	warnings := a.Phrases(engine.Doubt, engine.AllData, nil, units.SI)
	if len(warnings) > 0 {
		t.Errorf("it warns: %q", warnings)
	}
	return a
}

// checkIntervals compares the angles from each working stroke to the next.
func checkIntervals(t *testing.T, a *engine.Analysis, want []float64) {
	t.Helper()
	train := a.Trains[0]
	var starts []float64
	for _, crank := range train.Cranks {
		for _, end := range train.Ends() {
			starts = append(starts, (crank + end.DeadCentre()).Wrap(train.Cycle).Degrees())
		}
	}
	slices.Sort(starts)
	starts = append(starts, starts[0]+train.Cycle.Degrees())
	for i := range len(starts) - 1 {
		near(t, "interval", starts[i+1]-starts[i], want[i%len(want)], 1e-9)
	}
}

func checkShaking(t *testing.T, order engine.OrderResults, force float64, want shaking) {
	t.Helper()
	if order.CoupleAlong == nil || order.CoupleAcross == nil {
		t.Fatal("the couples are left out")
	}
	got := shaking{order.Along / force, order.Across / force, *order.CoupleAlong / force, *order.CoupleAcross / force}
	gap := math.Abs(got.along-want.along) + math.Abs(got.across-want.across) +
		math.Abs(got.coupleAlong-want.coupleAlong) + math.Abs(got.coupleAcross-want.coupleAcross)
	if !(gap < 1e-6) {
		t.Errorf("in units of %g N: got %+v, want %+v", force, got, want)
	}
}
