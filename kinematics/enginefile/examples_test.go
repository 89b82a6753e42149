package enginefile

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

func example(t *testing.T, name string, sets ...string) *File {
	t.Helper()
	src, err := Example(name)
	if err != nil {
		t.Fatal(err)
	}
	f, err := Parse(src, sets)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

func TestExamplesAreWhole(t *testing.T) {
	if !slices.Contains(Examples(), "bourne") {
		t.Fatalf("examples: %v", Examples())
	}
	for _, name := range Examples() {
		f := example(t, name)
		if _, err := f.Analyze(kinematics.Exact); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if lacks := f.Lacks(NeedSpeed|NeedStroke|NeedBore|NeedRod|NeedMass|NeedPressure, 0); lacks != nil {
			t.Errorf("%s lacks %v", name, lacks)
		}
		if _, warnings := f.Notes(nil, f.Units); warnings != nil {
			t.Errorf("%s warns: %v", name, warnings)
		}
		if src, _ := Example(name); !bytes.Equal(f.Text(), src.Text) {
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
	if f.Units != units.Imperial || !slices.Equal(f.CardFiles, []string{"bourne.csv"}) {
		t.Errorf("units %v, cards %v", f.Units, f.CardFiles)
	}
}
