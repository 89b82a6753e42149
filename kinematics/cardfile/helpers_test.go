package cardfile_test

import (
	"fmt"
	"io/fs"
	"math"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

const (
	bar = 1e5
	psi = 6894.757293168
	// bourneMEP is the area of Bourne's card, from a separate computation.
	bourneMEP = 98779.8
	// waveMEP is ∮ p du for the wave: only the sine does work, 2 bar · π/2.
	waveMEP = math.Pi * bar

	lambda = 0.25
	// The cylinder sweeps 1 L.
	cylinder = `speed = "600 rpm"
[cylinder]
bore = "112.838 mm"
stroke = "100 mm"
connecting_rod.length = "200 mm"
[cylinder.card]
file = "card"
`
	single = "cylinder.acting=single"
)

type files map[string]string

func source(all files) enginefile.Source {
	folder := fstest.MapFS{}
	for name, text := range all {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return enginefile.Source{Name: "engine.toml", Text: []byte(cylinder), Open: folder.Open}
}

// parse reads the cylinder with the keys of its card, separated by semicolons.
func parse(src enginefile.Source, keys string) (*enginefile.File, error) {
	var sets []string
	for key := range strings.SplitSeq(keys, ";") {
		key = strings.TrimSpace(key)
		if strings.HasPrefix(key, "cylinder.") {
			sets = append(sets, key)
		} else if key != "" {
			sets = append(sets, "cylinder.card."+key)
		}
	}
	return enginefile.Parse(src, sets)
}

func read(t testing.TB, card, keys string) *enginefile.File {
	t.Helper()
	f, err := parse(source(files{"card": card}), keys)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func head(f *enginefile.File) indicator.Card { return f.Engine.Cylinders[0].Cards.Head }

func readings(f *enginefile.File) []indicator.Reading {
	if f == nil {
		return nil
	}
	return f.Engine.Cylinders[0].Readings
}

// said joins the notes of a kind.
func said(f *enginefile.File, kind engine.NoteKind, lang *words.Language, sys units.System) string {
	var all []string
	for _, n := range f.Engine.Notes {
		if n.Kind == kind {
			all = append(all, words.Plain(n.Text(lang, sys)))
		}
	}
	return strings.Join(all, " ")
}

func notes(f *enginefile.File) (accounts, warnings string) {
	return said(f, engine.Account, nil, units.SI), said(f, engine.Doubt, nil, units.SI)
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.7g, want %.7g", what, got, want)
	}
}

// form is a card file with the keys to read it and what must come of it.
type form struct {
	name, card, keys string
	mep, tolerance   float64
	cycles           int    // 0 is 1
	warning          string // a part of it; "" allows none
}

func checkForms(t *testing.T, forms []form) {
	t.Helper()
	for _, c := range forms {
		t.Run(c.name, func(t *testing.T) {
			f := read(t, c.card, c.keys)
			for _, r := range readings(f) {
				near(t, r.End+" end's mean pressure", r.MeanPressure, c.mep, max(c.tolerance, 1e-4))
				if r.Cycles != max(1, c.cycles) {
					t.Errorf("%d cycles, want %d", r.Cycles, max(1, c.cycles))
				}
			}
			accounts, warnings := notes(f)
			if !strings.Contains(warnings, c.warning) || (c.warning == "" && warnings != "") {
				t.Errorf("warnings %q, want %q", warnings, c.warning)
			}
			if strings.ContainsAny(accounts+warnings, "‹{") {
				t.Errorf("a phrase is not filled in: %s %s", accounts, warnings)
			}
		})
	}
}

type point struct{ x, p float64 }

// bourne returns Bourne's card: shares of the stroke, and psi gauge.
func bourne() []point {
	text, _ := fs.ReadFile(assets.Engines(), "bourne.csv")
	var points []point
	for _, line := range strings.Fields(string(text))[1:] {
		x, p, _ := strings.Cut(line, ",")
		var pt point
		pt.x, _ = strconv.ParseFloat(x, 64)
		pt.p, _ = strconv.ParseFloat(p, 64)
		points = append(points, pt)
	}
	return points
}

// rows prints each point by a format, which sees x, p and the row's number.
func rows(format string, points []point) string {
	var b strings.Builder
	for i, pt := range points {
		line, _, _ := strings.Cut(fmt.Sprintf(format, pt.x, pt.p, i+1), "%!(EXTRA")
		b.WriteString(line + "\n")
	}
	return b.String()
}

func mapped(points []point, f func(point) point) []point {
	out := make([]point, len(points))
	for i, pt := range points {
		out[i] = f(pt)
	}
	return out
}

func scaled(points []point, x, p float64) []point {
	return mapped(points, func(pt point) point { return point{x * pt.x, p * pt.p} })
}

func commas(text string) string { return strings.ReplaceAll(text, ".", ",") }

// sample returns the pressure from one angle up to another, which is left out.
func sample(pressure func(float64) float64, from, to, step float64) []point {
	var points []point
	for i := 0.0; from+i*step < to-1e-9; i++ {
		points = append(points, point{from + i*step, pressure(from + i*step)})
	}
	return points
}

// travel is the share of the stroke at an angle, by the triangle's sides.
func travel(angle float64) float64 {
	sin, cos := math.Sincos(angle * math.Pi / 180)
	return (1 - cos + (1-math.Sqrt(1-lambda*lambda*sin*sin))/lambda) / 2
}

func againstTravel(points []point) []point {
	return mapped(points, func(pt point) point { return point{travel(pt.x), pt.p} })
}

// wave is a smooth card in bar.
func wave(angle float64) float64 {
	sin, cos := math.Sincos(angle * math.Pi / 180)
	return 5 + 2*sin + cos
}

// The ideal Otto cycle: compression ratio 9, n = 1.3, 1 bar, heated threefold.
const ottoClearance = 1.0 / 8

var ottoMEP = bar * 2 * math.Pow(9, 1.3) * ottoClearance * (1 - math.Pow(9, -0.3)) / 0.3

// otto is that cycle in bar, firing at 0°.
func otto(angle float64) float64 {
	compressed := math.Pow((1+ottoClearance)/(travel(angle)+ottoClearance), 1.3)
	angle = math.Mod(math.Mod(angle, 720)+720, 720)
	switch {
	case angle < 180:
		return 3 * compressed
	case angle < 540:
		return 1
	}
	return compressed
}

// fired is a smooth four-stroke card in bar, firing at 0°: it burns from −10° to
// 30°, blows down from 130° to 200°, and takes in at 0.9 bar.
func fired(angle float64) float64 {
	blend := func(from, to float64) float64 {
		s := max(0, min(1, (angle-from)/(to-from)))
		return s * s * (3 - 2*s)
	}
	angle = math.Remainder(angle, 720)
	if angle < -180 {
		return 1.1 - 0.2*blend(-360, -330)
	}
	closed := 0.9 * math.Pow((1+ottoClearance)/(travel(angle)+ottoClearance), 1.3) * (1 + 2.2*blend(-10, 30))
	return closed + (1.1-closed)*blend(130, 200)
}

// firedMEP is its ∮ p du, by the midpoint rule.
var firedMEP = func() float64 {
	const step = 0.01
	sum := 0.0
	for angle := 0.0; angle < 720-step/2; angle += step {
		sum += fired(angle+step/2) * (travel(angle+step) - travel(angle))
	}
	return bar * sum
}()
