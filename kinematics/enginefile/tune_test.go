package enginefile

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/engine"
)

const inWalschaerts = "cylinder.valve.walschaerts."

// tuned tunes a file with some sets, and returns its gear before and after the changes.
func tuned(t *testing.T, path string, sets []string, keys string) (changes []Change, before, after engine.Evenness) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	measure := func(sets []string) engine.Evenness {
		e, err := analysis(t, parse(t, string(text), sets...)).Trains[0].Evenness()
		if err != nil {
			t.Fatal(err)
		}
		return e
	}
	changes, err = parse(t, string(text), sets...).Tune(1, strings.Fields(keys)...)
	if err != nil {
		t.Fatal(err)
	}
	before = measure(sets)
	for _, c := range changes {
		sets = append(sets, c.Set)
	}
	return changes, before, measure(sets)
}

func TestTuneFindsItsWayBackToTheDrawing(t *testing.T) {
	const rod, phase, lead = 2.55252, -96.4594, 0.005
	for _, c := range []struct {
		fault, keys string
		want, offBy float64
	}{
		{"rod_length=2558.02mm", "rod_length", rod, 0.0055},
		{"rod_length=2547.02mm", "rod_length tail_pin.x", rod, 0.0055},
		{"phase=-93.9594", "phase", phase, 2.5},
		{"phase=-98.9594", "phase rod_length", phase, 2.5},
		{"valve_offset=2mm", "valve_offset", 0, 0.002},
	} {
		changes, _, after := tuned(t, "testdata/pt31.toml", []string{inWalschaerts + c.fault}, c.keys)
		if math.Abs(changes[0].After-c.want) > c.offBy/5 {
			t.Errorf("%s: got %s, want %g", c.fault, changes[0].Set, c.want)
		}
		for _, other := range changes[1:] {
			if other.After != other.Before {
				t.Errorf("%s: %s was not at fault", c.fault, other.Set)
			}
		}
		for _, n := range after.Notches {
			if max(math.Abs(n.Head.Lead-lead), math.Abs(n.Crank.Lead-lead)) > 0.0002 {
				t.Errorf("%s: the leads at notch %g are %g and %g", c.fault, *n.Notch, n.Head.Lead, n.Crank.Lead)
			}
		}
	}
}

func TestTuneDoesNotMakeBackGearWorse(t *testing.T) {
	for _, c := range []struct{ rod, keys string }{
		{"2552.52mm", "rod_length tail_pin.x valve_offset"},
		{"2553.52mm", "rod_length"}, // this fault happens to help back gear
	} {
		changes, before, after := tuned(t, "testdata/pt31.toml", []string{inWalschaerts + "rod_length=" + c.rod}, c.keys)
		if after.GreatestBack > before.GreatestBack+1e-4 {
			t.Errorf("%+v: back gear goes from %g to %g", changes, before.GreatestBack, after.GreatestBack)
		}
	}
}

func TestTuneLeavesADimensionAloneForATrivialGain(t *testing.T) {
	changes, _, _ := tuned(t, "testdata/pt31.toml", nil, "phase union_link")
	for i, want := range []string{"phase=-96.4594deg", "union_link=750.52mm"} {
		c := changes[i]
		if c.After != c.Before || c.Set != inWalschaerts+want {
			t.Errorf("got %+v, want %s", c, want)
		}
	}
}

// The ends of this gear differ less at short cut-offs, so that they would be
// evened out by a reverser that no longer reaches full gear.
func TestTuneKeepsWhatEachNotchCutsOff(t *testing.T) {
	changes, before, after := tuned(t, "../../assets/engines/walschaerts.toml", nil, "arm_angle.forward")
	for i, old := range before.Notches {
		was, is := *old.Head.CutoffShare, *after.Notches[i].Head.CutoffShare
		if math.Abs(is-was) > 0.02 {
			t.Errorf("%s: the cut-off at notch %g goes from %g to %g", changes[0].Set, *old.Notch, was, is)
		}
	}
}
