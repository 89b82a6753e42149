package handout

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestEachConstructionHasOnePage(t *testing.T) {
	// The data, the mass force, two pages of the tangential force, the balance, and any valve.
	for name, want := range map[string]int{"mill": 6, "car": 5, "locomotive": 6, "walschaerts": 6} {
		in := load(t, name)
		for _, code := range words.Codes() {
			for _, paper := range []diagram.Paper{diagram.A4, diagram.Letter, diagram.A3} {
				o := Options{Worksheet: true, Paper: paper}
				o.Units = in.File.Engine.Units
				var err error
				if o.Language, err = words.Load(code); err != nil {
					t.Fatal(err)
				}
				pdf, _, err := Write(in, o)
				pages := bytes.Count(pdf, []byte("/Type /Page "))
				if err != nil || pages != want {
					t.Errorf("%s, %s, paper %d: %d pages, want %d; error %v", name, code, paper, pages, want, err)
				}
			}
		}
	}
}

func TestTheCrankIsLargeEnoughForAPencil(t *testing.T) {
	onPaper := regexp.MustCompile(`the crank is r = (\d+) mm`)
	for name, least := range map[string]int{"mill": 35, "car": 35, "locomotive": 20, "walschaerts": 17} {
		for paper, factor := range map[diagram.Paper]float64{diagram.A4: 1, diagram.A3: 1.5} {
			text := read(t, load(t, name), Options{Worksheet: true, Paper: paper}, "en")
			radius, err := strconv.ParseFloat(onPaper.FindStringSubmatch(text)[1], 64)
			if err != nil || radius < factor*float64(least) {
				t.Errorf("%s, paper %d: the crank is %g mm long, error %v", name, paper, radius, err)
			}
		}
	}
}

func TestTheAnglesIncludeThePeak(t *testing.T) {
	for _, name := range []string{"mill", "car", "locomotive", "compressor", "pump"} {
		train := load(t, name).Analysis.Trains[0]
		var peak, found float64
		for tenths := range 3600 {
			peak = max(peak, math.Abs(train.At(kinematics.Angle(tenths)/10).Tangential))
		}
		angles := anglesWithPeaks(train)
		for _, θ := range angles {
			found = max(found, math.Abs(train.At(θ).Tangential))
		}
		if len(angles) != 8 || found < 0.99*peak {
			t.Errorf("%s: the angles %v reach %g N of %g N", name, angles, found, peak)
		}
	}
}

func TestWhatIsTooSmallToMeasureIsGiven(t *testing.T) {
	// The car's compression nearly cancels its mass force at 285°.
	text := read(t, load(t, "car"), Options{Worksheet: true}, "en")
	if !regexp.MustCompile(`P\|{7}0\.\d+ kN\|\|`).MatchString(text) {
		t.Error("the car's smallest piston force is not the only one that is given")
	}
	// With a rod of 30 radii the crank is 6 mm long on paper, and ON at 135° is 0.69 of that.
	text = read(t, load(t, "simple", "cylinder.stroke=100mm", "cylinder.connecting_rod.length=1500mm"),
		Options{Worksheet: true}, "en")
	holds(t, text, "r = 6 mm", "||0.69|−0.69||")
}

func TestTheMillHasOneCutOff(t *testing.T) {
	in := load(t, "mill")
	sheet, answers := read(t, in, Options{Worksheet: true}, "en"), read(t, in, Options{Answers: true}, "en")
	holds(t, sheet, "the expansion valve makes the cut-off")
	lacks(t, sheet, `33\.3|slenderness`) // the file's warning is for the teacher
	// The file asks for a third of the stroke, where the main valve alone would give 83.2 %.
	holds(t, answers, "head end, cut-off, share of stroke|33.3 % ±", "crank end, cut-off, share of stroke|33.3 % ±")
	lacks(t, answers, `83\.2 %|124\.4`)
}

func TestEachValueHasASheetAndAColumn(t *testing.T) {
	src, err := catalog.Example("mill")
	if err != nil {
		t.Fatal(err)
	}
	in, _, err := catalog.LoadVaried(src, nil, kinematics.Exact, "speed=100rpm,120rpm,140rpm")
	if err != nil {
		t.Fatal(err)
	}
	sheets := read(t, in, Options{Worksheet: true}, "en")
	holds(t, sheets, "Sheet 1 · Exercise 1", "Sheet 3 · Exercise 4", "|100 rpm|", "|120 rpm|", "|140 rpm|")
	lacks(t, sheets, `±`)
	names := strings.Count(sheets, "Name:")
	if names != 3 {
		t.Errorf("%d sheets have a line for the name", names)
	}
	answers := read(t, in, Options{Answers: true}, "en")
	// 212 kg · 0.3 m · ω², and 2 % of it
	holds(t, answers, "Mrω²|6.97 kN ± 0.14 kN|10.0 kN ± 0.20 kN|13.7 kN ± 0.27 kN|")
	lacks(t, answers, `Figure`)
}
