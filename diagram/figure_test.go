package diagram

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func millFigures(t testing.TB) map[string]drawer {
	return everyFigure(t, mill(), dice{rand.New(rand.NewPCG(1, 1))})
}

func TestANameStaysText(t *testing.T) {
	e := mill()
	e.Name = `</title><script>"&' *a*_{1} \ {1}`
	var svg bytes.Buffer
	if err := read(t)(Tangential(analyze(t, e), Options{})).WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	var file struct {
		Title string `xml:"title"`
	}
	if err := xml.Unmarshal(svg.Bytes(), &file); err != nil || !strings.HasSuffix(file.Title, ": "+e.Name) ||
		strings.Contains(svg.String(), "<script") {
		t.Errorf("title %q, error %v", file.Title, err)
	}
	read(t)(Tangential(analyze(t, e), Options{})).says(e.Name)
}

func TestImpossibleOptions(t *testing.T) {
	for reason, o := range map[string]Options{
		"between 70 mm": {Width: 30}, "width of NaN": {Width: math.NaN()}, "height of -1": {Height: -1},
		"needs at least": {Height: 10}, "no cylinder 2": {Cylinder: 2},
	} {
		if _, err := Tangential(analyze(t, mill()), o); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%+v: error %v, want one that says %q", o, err, reason)
		}
	}
}

func TestAnEngineWithoutDataIsRefused(t *testing.T) {
	bare := engine.Engine{Cylinders: []engine.Cylinder{{Bore: 0.1}}}
	for name, draw := range everyFigure(t, bare, dice{rand.New(rand.NewPCG(1, 1))}) {
		if _, err := draw(Options{}); err == nil {
			t.Errorf("%s is drawn of a bore alone", name)
		}
	}
	if _, err := Andresen(nil, AndresenOptions{}); err == nil {
		t.Error("a valve diagram is drawn of no engine")
	}
	if _, err := Mechanism(nil, MechanismOptions{Lambda: 0.2, Angle: kinematics.Angle(math.NaN())}); err == nil {
		t.Error("a mechanism is drawn at no angle")
	}
}

func TestTheSameFigureGivesTheSameBytes(t *testing.T) {
	for name, draw := range millFigures(t) {
		var files [2]bytes.Buffer
		for i := range files {
			if err := read(t)(draw(Options{})).WriteSVG(&files[i]); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) {
			t.Errorf("%s differs between two runs", name)
		}
	}
}

func TestMonoIsBlackOnWhite(t *testing.T) {
	for name, draw := range millFigures(t) {
		r := read(t)(draw(Options{Theme: Mono}))
		pure := func(red, green, blue uint8) bool { return red == green && green == blue && (red == 0 || red == 255) }
		for _, s := range r.scene.Shapes {
			if ink, fill := s.Pen.Color, s.Fill; !pure(ink.R, ink.G, ink.B) || !pure(fill.R, fill.G, fill.B) {
				t.Errorf("%s: %s has the inks %v and %v", name, s.Class, ink, fill)
			}
		}
	}
}

// BenchmarkSVG times each figure of the mill engine, from its analysis to its SVG.
func BenchmarkSVG(b *testing.B) {
	figures := millFigures(b)
	for _, name := range slices.Sorted(maps.Keys(figures)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f, err := figures[name](Options{})
				if err == nil {
					err = f.WriteSVG(io.Discard)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkAnalyze(b *testing.B) {
	for b.Loop() {
		analyze(b, mill())
	}
}

func TestMarkerTakesAnyAngle(t *testing.T) {
	for name, draw := range millFigures(t) {
		r := read(t)(draw(Options{}))
		_, _, has := r.Marker(0)
		for θ, finite := range map[float64]bool{
			math.NaN(): false, math.Inf(1): false, math.Inf(-1): false, -1e-20: true, 1e300: true,
		} {
			if _, to, ok := r.Marker(kinematics.Angle(θ)); ok != (has && finite) || math.IsNaN(to.X+to.Y) {
				t.Errorf("%s at %g°: %v, %t", name, θ, to, ok)
			}
		}
	}
}

func TestAHeightThatIsALittleTooLowIsMetWithAWarning(t *testing.T) {
	a, last := analyze(t, mill()), ""
	var stages []string
	for height := 120.0; last != "refused"; height -= 2 {
		f, err := Overpressure(a, OverpressureOptions{Options: Options{Width: 80, Height: height}})
		stage := "refused"
		if err == nil {
			r, least := read(t)(f, nil), math.Inf(1)
			width, got := f.Size()
			r.near("width", width, 80, 1e-9)
			r.near("height", got, height, 1e-9)
			hasData := false
			for _, text := range f.scene.Texts {
				least, hasData = min(least, text.Line.Size), hasData || strings.Contains(fmt.Sprint(text.Line.Runs), "rpm")
			}
			stage = fmt.Sprintf("data %t, 8 pt %t", hasData, least > 7.99)
			if hasData == strings.Contains(f.Cramped(), "left to the caption") ||
				least > 7.99 == strings.Contains(f.Cramped(), "shrinks") || least < 3 {
				t.Errorf("at %g mm: %s, least type %g pt, warning %q", height, stage, least, f.Cramped())
			}
		}
		if stage != last {
			stages, last = append(stages, stage), stage
		}
	}
	want := []string{"data true, 8 pt true", "data false, 8 pt true", "data false, 8 pt false", "refused"}
	if !slices.Equal(stages, want) {
		t.Errorf("as the height falls: %q, want %q", stages, want)
	}
}
