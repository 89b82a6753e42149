package catalog

import (
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

func TestOverpressureQuoteSpeaksOfThisMachine(t *testing.T) {
	for name, want := range map[string]struct{ says, never []string }{
		"mill":       {says: []string{"drag the piston", "crosshead"}, never: []string{"weight", "TDC"}},
		"car":        {says: []string{"firing TDC", "piston pin", "weight"}, never: []string{"drag", "rpm", "crosshead"}},
		"compressor": {says: []string{"piston pin"}, never: []string{"drag", "crosshead"}},
	} {
		src, err := Example(name)
		if err != nil {
			t.Fatal(err)
		}
		in, err := Load(src, nil, kinematics.Exact)
		if err != nil {
			t.Fatal(err)
		}
		text := strings.Join(overpressure.Quote(Lesson{Analysis: in.Analysis, Train: in.Analysis.Trains[0]}), " ")
		for _, phrase := range want.says {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s: %q lacks %q", name, text, phrase)
			}
		}
		for _, phrase := range want.never {
			if strings.Contains(text, phrase) {
				t.Errorf("%s: %q has %q", name, text, phrase)
			}
		}
	}
}
