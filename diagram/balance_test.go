package diagram

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Balance", readBackBalance)
	readBack("Balance", readBackRadialBalance)
	readBack("Variation.Balance", readBackVariedBalance)
	readBack("Worksheet", readBackBalanceExercise)
}

// shaken returns cylinders with r ω² = 10 m/s², M = 100 kg and λ = 1/4, so that by
// the series each shakes with 1 kN in the first order and 0.25 kN in the second.
func shaken(t testing.TB, c engine.Cylinder, weights *engine.Counterweights) *engine.Analysis {
	c.Stroke, c.Rod.Length, c.ReciprocatingMass = 0.2, 0.4, 100
	e := engine.Engine{Speed: 10, Cylinders: []engine.Cylinder{c}, Counterweights: weights}
	a, err := engine.Analyze(e, kinematics.Radinger)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func wave(amplitude, order, lag float64) func(float64) float64 {
	return func(θ float64) float64 { return amplitude * math.Cos((order*θ-lag)*math.Pi/180) }
}

// quartered is a locomotive with cranks at 0° and 90°, 2 m apart, that has 40 % of
// its reciprocating masses balanced in the planes of the cranks.
func quartered(t testing.TB) *engine.Analysis {
	return shaken(t, engine.Cylinder{Cranks: []kinematics.Angle{0, 90}, Positions: []float64{0, 2}},
		&engine.Counterweights{ReciprocatingShare: 0.4, Radius: 0.2, Planes: []float64{0, 2}})
}

// readStar reads the nth star, whose arrows all reach its circle.
func readStar(r reader, n int, class string, directions ...float64) polar {
	r.Helper()
	at := dialOf(r.panel("stars").all("crank-circle")[n].Arc, 1)
	for _, direction := range directions {
		from, tip := r.arrow(class)
		r.same("a crank's foot", from, at(0, 0))
		r.same("a crank's tip", tip, at(direction, 1))
	}
	return at
}

// readRods reads the rods of the end view, which are four cranks long and share a pin.
func readRods(r reader, pin float64, banks ...float64) {
	r.Helper()
	at := dialOf(r.all("crank-circle")[0].Arc, 1)
	for _, bank := range banks {
		sin, cos := sincos(pin - bank)
		r.joins("curve connecting-rod", at(pin, 1), at(bank, cos+math.Sqrt(16-sin*sin)))
	}
}

// throwOnPaper is the length of a crank on the shaft: 0.4 of the radius of a star.
func throwOnPaper(r reader) float64 { return 0.4 * r.panel("stars").arc("crank-circle").Radius }

// readCranks reads the stars and the shaft of the quartered engine.
func readCranks(r reader) (firstStar polar) {
	firstStar = readStar(r, 0, "curve crank", 0, 270)
	readStar(r, 1, "curve crank", 0, 180)
	shaft := r.panel("shaft")
	for i, rise := range []float64{throwOnPaper(r), 0} {
		journal := shaft.line("shaft")[i]
		r.same("the foot of a line of stroke", shaft.take("line-of-stroke").Lines[0][1], journal)
		shaft.marks("crank-pin", journal.Sub(geom.Pt(0, rise)))
	}
	return firstStar
}

func readBackBalance(p proof) {
	r := p.whole(Balance(quartered(p), Options{Panels: "all"}))
	readRods(r, 0, 0)
	star := readCranks(r)
	r.joins("curve weight-arm", star(0, 0), star(180, 0.62))
	r.joins("curve weight-arm", star(0, 0), star(90, 0.62))
	for i, depth := range []float64{throwOnPaper(r), 0} {
		journal := r.panel("shaft").line("shaft")[i]
		r.same("a weight on the shaft", r.take("curve weight-arm").Lines[0][1], journal.Add(geom.Pt(0, depth)))
	}

	// cos θ + sin θ is √2 cos(θ − 45°), away from the shaft. The weights take 0.4 of it, and put that across.
	const sum = 1000 * math.Sqrt2
	along, across, none := wave(-0.6*sum, 1, 45), wave(0.4*sum, 1, -45), wave(0, 1, 0)
	path := r.panel("path").scales(0)
	r.follows("shaking-path after", 0, 360, func(θ float64) geom.Point { return path(along(θ), across(θ)) })
	r.follows("shaking-path before", 0, 360, func(θ float64) geom.Point { return path(wave(-sum, 1, 45)(θ), 0) })
	// The couples have arms of ∓1 m.
	for i, chart := range []struct {
		class                 string
		before, after, second func(float64) float64
	}{
		{"along", wave(-sum, 1, 45), along, none},
		{"across", none, across, none},
		{"couple-along", wave(-sum, 1, 135), wave(-0.6*sum, 1, 135), wave(500, 2, 0)},
		{"couple-across", none, wave(0.4*sum, 1, 45), none},
	} {
		at := r.scalesInStack(i + 1)
		r.follows(chart.class+" first-order-before", 0, 360, at.of(chart.before))
		r.follows(chart.class+" first-order", 0, 360, at.of(chart.after))
		r.follows(chart.class+" second-order", 0, 360, at.of(chart.second))
	}

	bars := r.all("bar")
	for i, share := range []float64{1, 0.6, 0.4, 1, 0.6, 0.4, 500 / sum} {
		length := geom.Bounds(bars[i].Lines[0]...).Width()
		r.near("a bar's length", length, share*geom.Bounds(bars[0].Lines[0]...).Width(), onPaper)
	}
	r.says("2 parallel cylinders", "hammer blow of up to 400 N", "849 N", "20.0 kg", "2000 mm")
}

// scalesInStack is scales for a figure that has the force's path before its charts.
func (r reader) scalesInStack(n int) axes {
	part := *r.scene
	part.Texts = slices.DeleteFunc(slices.Clone(part.Texts), func(t scene.Text) bool { return t.Group == "panel path" })
	r.Figure = &Figure{scene: &part}
	return r.scales(n)
}

// A three-cylinder radial with half of its masses balanced keeps only a second
// order of 1.5 λ M r ω², which turns backwards.
func readBackRadialBalance(p proof) {
	thirds := []kinematics.Angle{0, 120, 240}
	weights := &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1}
	a := shaken(p, engine.Cylinder{Cranks: thirds, Banks: thirds}, weights)
	r := p.whole(Balance(a, Options{Panels: "all"}))
	readRods(r, 0, 0, 120, 240)
	star := readStar(r, 0, "curve crank", 0)
	r.joins("curve weight-arm", star(0, 0), star(180, 0.62))
	readStar(r, 1, "curve reverse-crank", 0, 240, 120)
	readStar(r, 2, "curve crank", 0, 240, 120)
	readStar(r, 3, "curve reverse-crank", 0)

	path := r.panel("path").scales(0)
	first := [2]func(float64) float64{wave(-1500, 1, 0), wave(1500, 1, 90)}
	second := [2]func(float64) float64{wave(-375, 2, 0), wave(-375, 2, 90)}
	r.follows("shaking-path after", 0, 360, func(θ float64) geom.Point { return path(second[0](θ), second[1](θ)) })
	r.follows("shaking-path before", 0, 360, func(θ float64) geom.Point {
		return path(first[0](θ)+second[0](θ), first[1](θ)+second[1](θ))
	})
	for i, name := range []string{"along", "across"} {
		at := r.scalesInStack(i + 1)
		r.follows(name+" first-order-before", 0, 360, at.of(first[i]))
		r.follows(name+" first-order", 0, 360, at.of(wave(0, 1, 0)))
		r.follows(name+" second-order", 0, 360, at.of(second[i]))
	}
	r.says("3 radial cylinders", "150 kg", "most with a second-order force", "375 N")
}

func readBackVariedBalance(p proof) {
	v, shares := Variation{Name: "counterweights.reciprocating_share"}, []float64{0.2, 0.5, 0.8}
	for _, share := range shares {
		weights := &engine.Counterweights{ReciprocatingShare: share, Radius: 0.1}
		v.Variants = append(v.Variants, Variant{"any", shaken(p, engine.Cylinder{}, weights)})
	}
	r := p.whole(v.Balance(Options{}))
	for i, share := range shares {
		along, across, path := wave(-1000*(1-share), 1, 0), wave(-1000*share, 1, 90), r.panel("path").scales(0)
		r.variant("shaking-path", i, 360, func(θ float64) geom.Point { return path(along(θ), across(θ)) })
		r.variant("shaking along", i, 360, r.scalesInStack(1).of(along))
		r.variant("shaking across", i, 360, r.scalesInStack(2).of(across))
	}
	r.says("up to 800 N", "up to 500 N", "in the first order.")
}

func readBackBalanceExercise(p proof) {
	r := p.whole(Worksheet(quartered(p), WorksheetOptions{Exercise: BalanceExercise}))
	readCranks(r)
	for range 2 {
		arm := r.take("curve weight-arm").Lines[0]
		r.same("an unknown weight", arm[1], arm[0])
	}
	r.says("?")
	if strings.Contains(r.Caption(), "20.0") {
		p.Errorf("the caption gives the weights away: %s", r.Caption())
	}
}

func TestTheEndViewShowsHowTheCylindersStand(t *testing.T) {
	for _, c := range []struct {
		words    string
		cylinder engine.Cylinder
		onPage   []float64 // clockwise from the left
	}{
		{
			"2 opposed cylinders",
			engine.Cylinder{Cranks: []kinematics.Angle{0, 0}, Banks: []kinematics.Angle{0, 180}},
			[]float64{0, 180},
		},
		{
			"in a V of 90°",
			engine.Cylinder{Cranks: []kinematics.Angle{0, 90}, Banks: []kinematics.Angle{-45, 45}, Vertical: true},
			[]float64{45, 135},
		},
		{"2 parallel cylinders", engine.Cylinder{Cranks: []kinematics.Angle{0, 180}, Vertical: true}, []float64{90}},
	} {
		r := read(t)(Balance(shaken(t, c.cylinder, nil), Options{}))
		r.says(c.words)
		circles, cylinders := r.all("crank-circle"), r.all("cylinder")
		r.near("the number of cylinders", float64(len(cylinders)), float64(len(c.onPage)), 0)
		for i, direction := range c.onPage {
			at, walls := dialOf(circles[0].Arc, 1), cylinders[i].Lines[0]
			r.same("a cylinder's head", walls[1].Lerp(walls[2], 0.5), at(direction, 8.45)) // with a piston rod
		}
		at := dialOf(circles[0].Arc, 1)
		r.points(30, at(0, 0), at(c.onPage[0]+30, 1))
	}
}

// crossPlaneV8 has four pins a quarter of a turn apart, and weights that balance it.
func crossPlaneV8(t testing.TB) *engine.Analysis {
	return shaken(t, engine.Cylinder{
		Banks:     []kinematics.Angle{0, 90, 0, 90, 0, 90, 0, 90},
		Cranks:    []kinematics.Angle{0, 90, 270, 0, 90, 180, 180, 270},
		Positions: []float64{0, 0, 0.2, 0.2, 0.4, 0.4, 0.6, 0.6},
	}, &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1})
}

func TestTheEndViewShowsEveryCrankAndTheFirstCounterweight(t *testing.T) {
	r := read(t)(Balance(crossPlaneV8(t), Options{}))
	circles, weights, cranks := r.all("crank-circle"), r.all("counterweight"), r.all("crank")
	if len(circles) != 1 || len(weights) != 1 {
		t.Fatalf("%d views have %d weights, want 1 and 1", len(circles), len(weights))
	}
	at := dialOf(circles[0].Arc, 1)
	for i, pin := range []float64{0, 90, 270, 180} {
		r.same("a crank pin", cranks[i].Lines[0][1], at(pin, 1))
	}
	readRods(r, 0, 0, 90)
	if !geom.Inside(weights[0].Lines[0], at(180, 0.5)) {
		t.Error("the weight does not lie opposite the first crank")
	}
	r.says("1, 3, 5, 7", "2, 4, 6, 8", "3, 4")
}

// With half of its mass balanced, one cylinder keeps half of its first order, and gains as much across the stroke.
func TestWithoutACoupleTheForcesAreCurvesWithTheirAmplitudes(t *testing.T) {
	a := shaken(t, engine.Cylinder{}, &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1})
	r := read(t)(Balance(a, Options{}))
	if shown, _ := r.Panels(); !slices.Equal(shown, []string{"cylinders", "forces"}) {
		t.Errorf("the panels are %v", shown)
	}
	r.prints("no weights ±1000 N", "with weights ±500 N", "second order ±250 N")
}

func TestABalancedVariationFitsALowFigure(t *testing.T) {
	v := Variation{Name: "speed", Variants: []Variant{{"slow", crossPlaneV8(t)}, {"fast", crossPlaneV8(t)}}}
	read(t)(v.Balance(Options{Width: 160, Height: 16})).says("With none of the values", "0 N")
}

func TestTheBalanceClaimsOnlyWhatIsKnown(t *testing.T) {
	six := engine.Cylinder{FiringOrder: []int{1, 5, 3, 6, 2, 4}}
	placed := six
	placed.Positions = []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5}
	vee := engine.Cylinder{Cranks: []kinematics.Angle{0, 90}, Banks: []kinematics.Angle{0, 90}, Positions: []float64{0, 0}}
	inPlanes := &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1, Planes: []float64{-0.1, 0.1}}
	cylinders := []engine.Cylinder{{Stroke: 0.2, ReciprocatingMass: 100}}
	noRod, err := engine.Analyze(engine.Engine{Speed: 10, Cylinders: cylinders}, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		analysis    *engine.Analysis
		says, never string
	}{
		{shaken(t, placed, nil), "neither a force nor a couple in the first and second orders", "shaking"},
		{shaken(t, six, nil), "couples are left out", "neither"},
		{shaken(t, vee, inPlanes), "in two planes", "hammer"},
		{
			shaken(t, engine.Cylinder{}, &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1}),
			"counterweight\nof crank 1", "hammer",
		},
		{noRod, "second order not computed", "second-order"},
	} {
		r := read(t)(Balance(c.analysis, Options{Panels: "all"}))
		r.says(c.says)
		if strings.Contains(r.Caption(), c.never) || r.unread(c.never) != nil {
			t.Errorf("the figure has %q: %s", c.never, r.Caption())
		}
	}
}
