package cardfile_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestSaysHowItWasRead(t *testing.T) {
	f := read(t, "angle,p_{1} *A* [psi]\n"+rows("%g,%g", scaled(sample(wave, 0, 400, 1), 1, bar/psi)), "")
	data, err := json.Marshal(readings(f))
	must(t, err)
	german, err := words.Load("de")
	must(t, err)
	english, _ := notes(f)
	for text, parts := range map[string][]string{
		english: {"crank angle in column 1 “angle”", "“p_{1} *A* [psi]” as psi", "taken as absolute", "one cycle of 360°",
			"3.14 bar",
			"used: 360, skipped: 0, outside the cycles used: 40", "Crank end: the head end’s card, mirrored"},
		said(f, engine.Account, german, units.Imperial): {"Kurbelwinkel in Spalte 1", "Mitteldruck 45,6 psi", "gespiegelt"},
		string(data): {`"against":"angle"`, `"reference_assumed":true`, `"rows_used":360`, `"mirrored":true`},
	} {
		for _, part := range parts {
			if !strings.Contains(text, part) {
				t.Errorf("%q is not in %s", part, text)
			}
		}
	}
}
