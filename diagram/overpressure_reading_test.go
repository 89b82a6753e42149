package diagram

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func TestOverpressureCaptionGivesTheLoad(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, mill()), OverpressureOptions{}))
	load := func(θ float64) float64 { return millGasForce(θ) - millMassForce(θ) }
	least, greatest, reversals := tabulated(360, func(θ kinematics.Angle) float64 { return load(θ.Degrees()) })
	r.saysNumber("# kN at a quarter of the forward stroke", load(millAngleAt(150)))
	r.saysNumber("greatest load # kN", max(-least, greatest))
	r.saysNumber("at # % of the forward stroke", millTravel(reversals[0])/6)
	r.saysNumber("at # % of the return stroke", 100-millTravel(reversals[1])/6)
	r.saysNumber("indicated power # kW", 2*(2*math.Pi*0.3*millMeanForce+1.2*1.2)) // with what friction takes
	for _, θ := range reversals {
		r.marks("load-reversal", r.scales(0)(millTravel(θ), millMassForce(θ)))
		r.says(fmt.Sprintf("%.0f°", θ))
	}
}

func TestOverpressureCaptionSaysIfTheLoadNeverReverses(t *testing.T) {
	// The pressure gives 126 kN, and the masses take at most 13 kN.
	r := read(t)(Overpressure(millWith(t, func(c *engine.Cylinder) {
		c.Steam, c.Valve, c.Expansion, c.Gauge = nil, nil, nil, &ends{Head: 10e5}
	}), OverpressureOptions{}))
	r.says("the load never reverses")
	r.saysNumber("it is # kN at the least", 1000*math.Pi*0.2*0.2-millMassForce(0))
	if r.unread("load-reversal") != nil {
		t.Error("a reversal of the load is marked")
	}
}

func TestOverpressureCaptionTellsStrokesOfOneNameApart(t *testing.T) {
	e := millFourStroke(t).Engine
	c := &e.Cylinders[0]
	_, d := randomEngine(t, 0)
	c.SingleActing, c.Cards.Crank = false, d.fourStroke(t, c.Space(kinematics.CrankEnd))
	read(t)(Overpressure(analyze(t, e), OverpressureOptions{})).says("stroke in the first turn")
}

// grey returns the lightness of an ink on a photocopy, from 0 to 1.
func grey(c color.RGBA) float64 {
	return (0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B)) / 255
}

func TestTheTwoFillsDifferInGrey(t *testing.T) {
	const visible = 0.1
	check := func(r reader, first, second string) {
		a, b := grey(r.all(first)[0].Fill), grey(r.all(second)[0].Fill)
		if math.Abs(a-b) < visible || min(a, b) == 0 {
			t.Errorf("%s and %s have the greys %.2f and %.2f", first, second, a, b)
		}
	}
	check(read(t)(Overpressure(otto(t), OverpressureOptions{})), "with-motion", "against-motion")
	check(read(t)(Tangential(otto(t), Options{})), "surplus", "deficit")
}

func TestTheStrokesAreHatchedAtRightAngles(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, mill()), OverpressureOptions{}))
	slope := func(classes string) float64 {
		line := r.line(classes)
		return (line[1].Y - line[0].Y) / (line[1].X - line[0].X)
	}
	r.near("product of the slopes", slope("hatch with-motion forward")*slope("hatch with-motion return"), -1, 1e-6)
}

func TestAnAreaIsNamedOnItsOwnSideOfTheFiringDeadCentre(t *testing.T) {
	e := otto(t).Engine
	e.Cylinders[0].Combustion.TwoStroke, e.Cylinders[0].Clearance = true, kinematics.Both(0.05)
	for _, panels := range []string{"", "all"} {
		r := read(t)(Overpressure(analyze(t, e), OverpressureOptions{Options: Options{Panels: panels}}))
		middle := r.frame(0).Centre().X
		r.says("\ndrives", "\nresists")
		for _, text := range r.scene.Texts {
			word, _, _ := strings.Cut(text.Line.String(), " ")
			if (word == "drives" && text.At.X < middle) || (word == "resists" && text.At.X > middle) {
				t.Errorf("%q stands in the other stroke", word)
			}
		}
	}
}

func TestTrunkPistonHasNoCrosshead(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, petrolEngine()), OverpressureOptions{}))
	r.says("force at the piston pin")
	if strings.Contains(r.Caption(), "crosshead") {
		t.Errorf("the caption is %q", r.Caption())
	}
}

func TestOverpressureRefusesWhatItCannotDraw(t *testing.T) {
	_, err := Overpressure(analyze(t, petrolEngine()), OverpressureOptions{Design: true})
	if err == nil || !strings.Contains(err.Error(), "steam") {
		t.Errorf("a layout for designing without steam gives %v", err)
	}
	_, err = Overpressure(analyze(t, heavyRod()), OverpressureOptions{PerArea: true})
	if err == nil || !strings.Contains(err.Error(), "bore") {
		t.Errorf("forces per area without a bore give %v", err)
	}
}

func TestVariedOverpressureRefusesGasForcesThatDifferInTheSecondTurn(t *testing.T) {
	v := Variation{Name: "card"}
	for _, intake := range []float64{0.9e5, 0.5e5} {
		var samples []indicator.Sample
		for θ := 0.0; θ < 720; θ++ {
			p := 1e5 + 20e5*math.Exp(-θ/40)*min(1, θ/10)
			if θ > 380 && θ < 520 {
				p = intake
			}
			samples = append(samples, indicator.Sample{X: θ, Pressure: p})
		}
		e := millFourStroke(t).Engine
		c := &e.Cylinders[0]
		card, err := indicator.AgainstAngle(c.Space(kinematics.HeadEnd), 720, [][]indicator.Sample{samples})
		if err != nil {
			t.Fatal(err)
		}
		c.Cards.Head = card
		v.Variants = append(v.Variants, Variant{fmt.Sprint(intake), analyze(t, e)})
	}
	if _, err := v.Overpressure(Options{}); err == nil || !strings.Contains(err.Error(), "one gas force") {
		t.Errorf("cards that differ in the intake stroke give %v", err)
	}
	v.Variants[1] = v.Variants[0]
	read(t)(v.Overpressure(Options{})).says("coincide")
}

func TestWorksheetPrintsTheLettersOfItsTask(t *testing.T) {
	for n := range randomEngines {
		e, _ := randomEngine(t, n)
		for letters, answers := range map[string]bool{"A B": false, "A B S": true} {
			r := read(t)(Worksheet(analyze(t, e), WorksheetOptions{Answers: answers}))
			for letter := range strings.FieldsSeq(letters) {
				isLetter := func(text scene.Text) bool { return text.Line.String() == letter }
				if !slices.ContainsFunc(r.scene.Texts, isLetter) {
					t.Errorf("engine %d: the worksheet lacks %s", n, letter)
				}
			}
		}
	}
}
