package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

type angles = []kinematics.Angle

// arrangement is the keys that place a table's cylinders.
type arrangement struct {
	banks, cranks angles
	order         []int
	positions     []float64
}

func (l arrangement) of(c engine.Cylinder) engine.Cylinder {
	c.Banks, c.Cranks, c.FiringOrder, c.Positions = l.banks, l.cranks, l.order, l.positions
	return c
}

func petrolCylinder() engine.Cylinder {
	return engine.Cylinder{
		Bore: 0.09, Stroke: 0.09, Rod: engine.Rod{Length: 0.15}, ReciprocatingMass: 0.5,
		Clearance: kinematics.Both(0.1), Combustion: &indicator.Combustion{Intake: 1e5, Peak: 60e5},
	}
}

// pairs returns the positions of a V whose second bank is offset along the shaft.
func pairs(throws int, offset float64) []float64 {
	var all []float64
	for i := range throws {
		all = append(all, 0.11*float64(i), 0.11*float64(i)+offset)
	}
	return all
}

func TestLayoutsAreJudged(t *testing.T) {
	v := func(throws int, first, second kinematics.Angle) angles {
		return slices.Repeat(angles{first, second}, throws)
	}
	v6, v8 := []int{1, 2, 3, 4, 5, 6}, []int{1, 8, 4, 3, 6, 5, 7, 2}
	v12 := angles{0, 420, 480, 180, 240, 660, 600, 300, 120, 540, 360, 60}
	seven, five := angles{0, 51, 103, 154, 206, 257, 309}, angles{0, 72, 144, 216, 288}
	for name, c := range map[string]struct {
		arrangement
		want engine.WarningKind
	}{
		"V twin":                      {arrangement{v(1, 0, 45), angles{0, 405}, nil, nil}, ""},
		"V twin on two throws":        {arrangement{v(1, 0, 52), angles{0, 488}, nil, pairs(1, 0.06)}, ""},
		"flat four":                   {arrangement{v(2, 0, 180), angles{0, 360, 180, 540}, nil, pairs(2, 0)}, ""},
		"cross-plane four":            {arrangement{nil, angles{0, 450, 270, 540}, nil, pairs(2, 0.055)}, ""},
		"V6 with split pins":          {arrangement{v(3, 0, 90), nil, v6, pairs(3, 0.02)}, ""},
		"V6 with banks of 60°":        {arrangement{v(3, 0, 60), nil, v6, pairs(3, 0)}, ""},
		"V6 that fires at 90°, 150°":  {arrangement{v(3, 0, 90), angles{0, 90, 240, 330, 480, 570}, nil, nil}, ""},
		"V8":                          {arrangement{v(4, 90, 0), nil, v8, pairs(4, 0.02)}, ""},
		"V12":                         {arrangement{v(6, 0, 60), v12, nil, pairs(6, 0)}, ""},
		"radial with rounded banks":   {arrangement{seven, nil, []int{1, 3, 5, 7, 2, 4, 6}, []float64{0}}, ""},
		"V twin that rises together":  {arrangement{v(1, 0, 45), nil, []int{1, 2}, nil}, "separate_pins"},
		"V8 with swapped banks":       {arrangement{v(4, 0, 90), nil, v8, pairs(4, 0)}, "separate_pins"},
		"the same, rods side by side": {arrangement{v(4, 0, 90), nil, v8, pairs(4, 0.02)}, "separate_pins"},
		"V12 with swapped banks":      {arrangement{v(6, 60, 0), v12, nil, pairs(6, 0)}, "separate_pins"},
		"radial in the wrong order":   {arrangement{five, nil, []int{1, 2, 3, 4, 5}, nil}, "separate_pins"},
		"six within 450°":             {arrangement{nil, angles{0, 90, 180, 270, 360, 450}, nil, nil}, "fire_unevenly"},
		"two nearly together":         {arrangement{nil, angles{0, 240, 480, 719.9}, nil, nil}, engine.FireTogether},
		"one position for all":        {arrangement{nil, nil, []int{1, 3, 2}, []float64{0.09}}, "one_place"},
		"one position twice":          {arrangement{nil, nil, []int{1, 3, 2}, []float64{0, 0.1, 0.1}}, "one_place"},
		"one bank for all":            {arrangement{angles{90}, nil, []int{1, 3, 2}, nil}, "one_bank"},
	} {
		t.Run(name, func(t *testing.T) {
			a := analyze(t, kinematics.Exact, 100, c.of(petrolCylinder()))
			if c.want == "" {
				wantWarnings(t, a)
			} else {
				wantWarnings(t, a, c.want)
			}
		})
	}
}

func TestTwoStrokesAreJudgedByTheirOwnCycle(t *testing.T) {
	c := petrolCylinder()
	c.Combustion.TwoStroke = true
	c.Cranks = angles{0, 180, 180, 0}
	wantWarnings(t, analyze(t, kinematics.Exact, 100, c))
	c.Cranks = angles{0, 45, 90, 135}
	wantWarnings(t, analyze(t, kinematics.Exact, 100, c), "fire_unevenly")
}

func TestRoundedThrowsKeepTheirFiringOrder(t *testing.T) {
	c := arrangement{cranks: angles{0, 180.1, 180, 0}, order: []int{1, 2, 4, 3}}.of(petrolCylinder())
	assert.Near(t, "the third cylinder", analyze(t, kinematics.Exact, 100, c).Trains[0].Cranks[2].Degrees(), 540, 1e-9)
	c = arrangement{cranks: angles{0, 359.9}, order: []int{1, 2}}.of(petrolCylinder())
	assert.Near(t, "a twin's second", analyze(t, kinematics.Exact, 100, c).Trains[0].Cranks[1].Degrees(), 359.9, 1e-9)
	c.Cranks = angles{0, 0.1}
	assert.Near(t, "a twin's second", analyze(t, kinematics.Exact, 100, c).Trains[0].Cranks[1].Degrees(), 360.1, 1e-9)
}

// Half of seven pistons of 100 kg is balanced at the crank's own radius.
func TestRoundedAnglesAndPositionsShareOneCounterweight(t *testing.T) {
	radial := arrangement{
		banks: angles{0, 51.4, 102.9, 154.3, 205.7, 257.1, 308.6}, order: []int{1, 3, 5, 7, 2, 4, 6},
		positions: append(slices.Repeat([]float64{4.4 * 0.0254}, 6), 0.1118),
	}
	weights := &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1}
	b := balanceOf(t, kinematics.Exact, radial.of(engine.Cylinder{}), weights)
	if len(b.Counterweights) != 1 {
		t.Fatalf("the weights are %+v", b.Counterweights)
	}
	assert.Close(t, "the weight", b.Counterweights[0].Mass, 350, 1e-6)
	assert.Close(t, "the hammer blow", *b.HammerBlow, 3500, 1e-6)
}

func TestTwoTablesMayLookLikeATandem(t *testing.T) {
	high := engine.Cylinder{Bore: 0.3, Stroke: 0.9, Rod: engine.Rod{Length: 2.25}}
	low := high
	low.Bore, low.Stroke = 0.56, 35.43*0.0254
	wantWarnings(t, analyze(t, kinematics.Exact, 10, high, low), "tandem")

	twin := arrangement{cranks: angles{0, 90}, positions: []float64{0, 2}}
	wantWarnings(t, analyze(t, kinematics.Exact, 10, twin.of(high), twin.of(low)), "tandem")

	left, right := arrangement{positions: []float64{0}}, arrangement{positions: []float64{2}}
	wantWarnings(t, analyze(t, kinematics.Exact, 10, left.of(high), right.of(low)))

	later := arrangement{cranks: angles{90}}
	wantWarnings(t, analyze(t, kinematics.Exact, 10, high, later.of(low)))

	later.cranks = angles{360}
	wantWarnings(t, analyze(t, kinematics.Exact, 10, petrolCylinder(), later.of(petrolCylinder())))
}

func TestCouplesThatNeedPositionsAreLeftOutAndSaidToBe(t *testing.T) {
	for name, c := range map[string]struct {
		tables []arrangement
		known  bool
	}{
		"four in line":       {[]arrangement{{order: []int{1, 3, 4, 2}}}, false},
		"flat twin":          {[]arrangement{{banks: angles{0, 180}, cranks: angles{0, 360}}}, false},
		"two tables":         {[]arrangement{{}, {cranks: angles{360}}}, false},
		"parallel twin":      {[]arrangement{{cranks: angles{0, 360}}}, true},
		"V twin on one pin":  {[]arrangement{{banks: angles{-26.15, 26.15}, cranks: angles{0, 412.3}}}, true},
		"twin with a length": {[]arrangement{{cranks: angles{0, 180}, positions: []float64{0, 0.1}}}, true},
	} {
		var cylinders []engine.Cylinder
		for _, table := range c.tables {
			cylinders = append(cylinders, table.of(petrolCylinder()))
		}
		r := analyze(t, kinematics.Exact, 100, cylinders...).Results()
		said := strings.Contains(strings.Join(r.Assumptions, " "), "positions")
		if (r.Balance.First.CoupleAlong != nil) != c.known || said == c.known {
			t.Errorf("%s: %+v, assuming %q", name, r.Balance.First, r.Assumptions)
		}
	}
}
