package enginefile

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// FuzzParse asks that every text with any sets gives a located error or an
// engine, and that the engine's Text gives the same engine again.
func FuzzParse(f *testing.F) {
	for _, src := range examples() {
		f.Add(src.Text, "")
		f.Add(src.Text, "cylinder.clearance.head=7%|cylinder.1.cranks=0,90|cylinder.valve=|flywheel={inertia=1kg m2}")
	}
	f.Add([]byte("cylinder = [{bore='1m'}, {}]\n[flywheel]\ninertia='1 kg m2'"), "cylinder.2.stroke=1m|flywheel.inertia=")
	f.Add([]byte("[cylinder.clearance]\nhead=0.1\ncrank=0.1"), "cylinder.clearance=5%|name=a")
	bourne := examples()["bourne"]
	f.Fuzz(func(t *testing.T, text []byte, sets string) {
		file, err := Parse(Source{Name: "e.toml", Text: text, Open: bourne.Open, Need: engine.DataForces},
			strings.FieldsFunc(sets, func(r rune) bool { return r == '|' }))
		if err == nil {
			again, err := Parse(Source{Text: file.Text(), Open: bourne.Open}, nil)
			if err != nil || warningsOf(again) != warningsOf(file) || !sameEngine(again.Engine, file.Engine) {
				t.Fatalf("the text gives another engine, or %v:\n%s", err, file.Text())
			}
		}
		if err == nil {
			var a *engine.Analysis
			if a, err = file.Analyze(kinematics.Exact); err == nil {
				a.Results()
				err = file.Require(a, engine.AllData, 0)
			}
		}
		var located *Error
		if err != nil && (!errors.As(err, &located) || located.File == "") {
			t.Fatalf("not a located error: %q", err)
		}
	})
}

// sameEngine compares all but the notes, which are functions.
func sameEngine(a, b engine.Engine) bool {
	a.Notes, b.Notes = nil, nil
	return reflect.DeepEqual(a, b)
}
