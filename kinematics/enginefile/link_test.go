package enginefile

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/valve"
)

const (
	inValve      = "cylinder.valve."
	inStephenson = "cylinder.valve.stephenson."
)

var crossedRods = []string{inStephenson + "rods=crossed", inStephenson + "arm_angle={forward=18.5, back=-18.5}"}

func TestFaultsOfALinkMotion(t *testing.T) {
	for _, c := range []struct{ example, set, says string }{
		{"stephenson", inValve + "eccentricity=2in", "belongs in [cylinder.valve.stephenson]"},
		{"stephenson", inValve + "lead=0.1in", "follows from the gear"},
		{"stephenson", inValve + "steam_lap=", "steam_lap: it is missing"},
		{"stephenson", inValve + "steam_lap=3in", "never opens"},
		{"stephenson", inValve + "notch=-1.5", "full back gear"},
		{"stephenson", inValve + "walschaerts.arm=2in", "only one gear"},
		{"stephenson", inStephenson + "rocker=", "belongs to a rocker"},
		{"stephenson", inStephenson + "die_arm=", "die_arm: it is missing"},
		{"stephenson", inStephenson + "advance={forward=20}", "{ forward = …, back = … }"},
		{"stephenson", inStephenson + "advance=[20, 21]", "{ forward = …, back = … }"},
		{"stephenson", inStephenson + "arm_angle.mid=30", "mid between them"},
		{"stephenson", inStephenson + "weighshaft.y=25in", `lifting_link = "14 1/2 in": the lifting link does not reach`},
		{"stephenson", "cylinder.expansion_valve={travel=4in, advance=90, cutoff=30%}", "sets the cut-off itself"},
		{"walschaerts", inValve + "walschaerts.lifting_link=", "add lifting_link"},
		{"walschaerts", "cylinder.connecting_rod=", "from the crosshead"},
		{"mill", inValve + "notch=0.5", "only a link motion has notches"},
	} {
		f, err := LoadFS(assets.Engines(), c.example+".toml", c.set)
		if err == nil {
			_, err = f.Analyze(kinematics.Exact)
		}
		if err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want %q", c.set, err, c.says)
		}
	}
}

func TestOneEccentricIsSetAlone(t *testing.T) {
	f := example(t, "stephenson", inStephenson+"rod_length.back=53.1in", inStephenson+"advance.forward=20")
	again, err := Parse(Source{Text: f.Text()}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []*File{f, again} {
		g := f.Engine.Cylinders[0].Valve.Link.(valve.Stephenson)
		near(t, "forward rod", g.RodLength.Forward, 53*0.0254, 1e-12)
		near(t, "back rod", g.RodLength.Back, 53.1*0.0254, 1e-12)
		if g.Advance != (valve.Ways[kinematics.Angle]{Forward: 20, Back: 21.7}) {
			t.Errorf("advances %v", g.Advance)
		}
	}
}

func TestACutoffTakesTheNotchsPlaceAndKeepsItsSense(t *testing.T) {
	for sense, notch := range map[float64]string{1: "0.5", -1: "-50%"} {
		f := example(t, "walschaerts", inValve+"notch="+notch, inValve+"cutoff=30%")
		v := analysis(t, f).Results().Cylinders[0].Valve
		near(t, "mean cut-off", (*v.Head.CutoffShare+*v.Crank.CutoffShare)/2, 0.3, 1e-5)
		if *v.Notch*sense <= 0 {
			t.Errorf("from %s the notch is %g", notch, *v.Notch)
		}
		f, err := Parse(Source{Text: f.Text()}, []string{inValve + "notch=0.8"})
		if err != nil || analysis(t, f).Trains[0].Valve.Notch != 0.8 {
			t.Errorf("a notch does not take the cut-off's place: %v", err)
		}
	}
}

func TestTheCranksChangePlacesInBackGear(t *testing.T) {
	cranks := analysis(t, example(t, "stephenson", inValve+"notch=-1")).Trains[0].Cranks
	if !slices.Equal(cranks,
		[]kinematics.Angle{0, 270}) {
		t.Errorf("cranks %v", cranks)
	}
}

// A port that never opens to steam leaves Boyle's law between the exhaust's
// closing and its opening.
func TestAnEndThatTakesNoSteam(t *testing.T) {
	a := analysis(t, example(t, "stephenson", append(crossedRods, inValve+"notch=0")...))
	head, train := a.Results().Cylinders[0].Valve.Head, a.Trains[0]
	if head.Admission != nil || head.Cutoff != nil || head.CutoffShare != nil || head.Release == nil {
		t.Fatalf("events %+v", head)
	}
	if !slices.ContainsFunc(a.Warnings, func(w engine.Warning) bool { return w.Kind == engine.NoAdmission }) ||
		!strings.Contains(a.Results().Warnings[0], "do not occur") {
		t.Errorf("warnings %v", a.Results().Warnings)
	}
	shut, open, exhaust := 0.09+*head.CompressionShare, 0.09+*head.ReleaseShare, train.Steam.Exhaust
	near(t, "pressure at the dead centre", train.Cards.Head.Pressure(0), exhaust*shut/0.09, 1e-9)
	near(t, "pressure at the far end", train.Cards.Head.Pressure(180), exhaust, 1e-9)
	near(t, "mean pressure", train.MeanPressure.Head, exhaust*(shut*math.Log(open/shut)+shut-open), 1e-6)
}

func evenness(t *testing.T, name string, sets ...string) engine.Evenness {
	t.Helper()
	e, err := analysis(t, example(t, name, sets...)).Trains[0].Evenness()
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestTuneDoesAsWellAsTheBuilder(t *testing.T) {
	const none = inStephenson + "suspension_setback=0in"
	f := example(t, "stephenson", none)
	text := string(f.Text())
	changes, err := f.Tune(1, "suspension_setback")
	if err != nil || string(f.Text()) != text {
		t.Fatalf("%v; the file is now\n%s", err, f.Text())
	}
	builder, before, after := evenness(t, "stephenson"), evenness(t, "stephenson", none),
		evenness(t, "stephenson", changes[0].Set)
	if after.Greatest > builder.Greatest || after.RootMeanSquare > builder.RootMeanSquare ||
		builder.Greatest > before.Greatest/2 {
		t.Errorf("%s: the ends differ by %g before, %g after and %g as built",
			changes[0].Set, before.Greatest, after.Greatest, builder.Greatest)
	}
}

func TestWhatCannotBeTuned(t *testing.T) {
	for keys, says := range map[string]string{
		"bore": "no such dimension", "weighshaft": "weighshaft.x", "rods": "only a length or an angle",
		"arm.x":         "no such dimension",
		"arm_angle.mid": "start it from a value", "rod_length rod_length.back": "twice", "": "needs a dimension",
	} {
		if _, err := example(t, "stephenson").Tune(1, strings.Fields(keys)...); err == nil ||
			!strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", keys, err, says)
		}
	}
	if _, err := example(t, "mill").Tune(1, "rod_length"); err == nil ||
		!strings.Contains(err.Error(), "only a link motion") {
		t.Errorf("a plain eccentric: %v", err)
	}
}
