package enginefile

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

// FuzzParse asks that every text with any sets gives a located error or an
// engine, and that the engine's Text gives the same engine again.
func FuzzParse(f *testing.F) {
	for _, name := range Examples() {
		src, _ := Example(name)
		f.Add(src.Text, "")
		f.Add(src.Text, "cylinder.clearance.head=7%|cylinder.1.cranks=0,90|cylinder.valve=|flywheel={inertia=1kg m2}")
	}
	f.Add([]byte("cylinder = [{bore='1m'}, {}]\n[flywheel]\ninertia='1 kg m2'"), "cylinder.2.stroke=1m|flywheel.inertia=")
	f.Add([]byte("[cylinder.clearance]\nhead=0.1\ncrank=0.1"), "cylinder.clearance=5%|name=a")
	bourne, _ := Example("bourne")
	f.Fuzz(func(t *testing.T, text []byte, sets string) {
		file, err := Parse(Source{Name: "e.toml", Text: text, Open: bourne.Open}, strings.FieldsFunc(sets, func(r rune) bool { return r == '|' }))
		if err == nil {
			again, err := Parse(Source{Text: file.Text(), Open: bourne.Open}, nil)
			if err != nil || !reflect.DeepEqual(again.Engine, file.Engine) {
				t.Fatalf("the text gives another engine, or %v:\n%s", err, file.Text())
			}
			file.Lacks(^Need(0), 0)
			file.Notes(nil, file.Units)
		}
		if err == nil {
			_, err = file.Analyze(kinematics.Exact)
		}
		if located := (*Error)(nil); err != nil && (!errors.As(err, &located) || located.File == "" || strings.Contains(err.Error(), "\n")) {
			t.Fatalf("not a located error on one line: %q", err)
		}
	})
}
