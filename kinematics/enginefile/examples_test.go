package enginefile

import (
	"bytes"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

func example(t *testing.T, name string, sets ...string) *File {
	t.Helper()
	f, err := LoadFS(assets.Engines(), name+".toml", sets...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// examples returns the built-in engines, by their names.
func examples() map[string]Source {
	all := map[string]Source{}
	names, _ := fs.Glob(assets.Engines(), "*.toml")
	for _, name := range names {
		text, _ := fs.ReadFile(assets.Engines(), name)
		all[strings.TrimSuffix(name, ".toml")] = Source{Name: name, Text: text, Open: assets.Engines().Open}
	}
	return all
}

func analysis(t *testing.T, f *File) *engine.Analysis {
	t.Helper()
	a, err := f.Analyze(kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// warningsOf returns the reader's warnings.
func warningsOf(f *File) string {
	var all []string
	for _, n := range f.Engine.Notes {
		if n.Kind == engine.Doubt {
			all = append(all, words.Plain(n.Text(nil, units.SI)))
		}
	}
	return strings.Join(all, "\n")
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

func TestExamplesAreWhole(t *testing.T) {
	if len(examples()) < 6 {
		t.Fatalf("examples: %v", examples())
	}
	for name, src := range examples() {
		f := example(t, name)
		lacks := f.Missing(analysis(t, f), engine.DataForces, 0)
		if lacks != nil {
			t.Errorf("%s lacks %v", name, lacks)
		}
		warnings := warningsOf(f)
		if warnings != "" {
			t.Errorf("%s warns: %v", name, warnings)
		}
		if !bytes.Equal(f.Text(), src.Text) {
			t.Errorf("%s: the text has changed:\n%s", name, f.Text())
		}
	}
}

// The values come from a separate numerical computation.
func TestBourne(t *testing.T) {
	f := example(t, "bourne")
	a, err := f.Analyze(kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	work, _ := a.Work()
	near(t, "work", work, 136617, 1e-4)
	near(t, "energy fluctuation", a.Effort.Fluctuation, 20950.5, 1e-3)
	near(t, "crank end's mean pressure", a.Trains[0].MeanPressure.Crank, 98779.8, 1e-4)
	near(t, "torque at 20°", a.Trains[0].At(20).Torque, 10688.9, 1e-4)
	near(t, "torque at 75°", a.Trains[0].At(75).Torque, 39783.2, 1e-4)
	if f.Engine.Units != units.Imperial || !slices.Equal(f.CardFiles, []string{"bourne.csv"}) {
		t.Errorf("units %v, cards %v", f.Engine.Units, f.CardFiles)
	}
}
