package pressure

import (
	"math"
	"testing"
)

func TestTwoOfEachUnit(t *testing.T) {
	const atmosphere = 1e5
	for text, want := range map[string]float64{
		"bar abs": 2e5, "bara": 2e5, "bar(a)": 2e5, "Bar absolut": 2e5, "kPa": 2e3, "Pa": 2, "Paa": 2, "MPa abs.": 2e6,
		"ata":       196133,
		"bar gauge": 3e5, "barg": 3e5, "bar (g)": 3e5, "bar ü": 3e5, "bar Überdruck": 3e5, "kPag": 102e3, "atü": 296133,
		"ATÜ":         296133,
		"kgf/cm² rel": 296133, "PSIG": 113789.5146, "mmHg": 266.6448, "inHg vacuum": 93227.2227,
	} {
		unit, ok := Lookup(text)
		if got := unit.Absolute(2, atmosphere); !ok || math.Abs(got-want) > 1e-3 {
			t.Errorf("2 %s = %v Pa (%v), want %v", text, got, ok, want)
		}
	}
	// Written without its dots, atü would be the old sign for a vacuum.
	for _, text := range []string{"", "g", "gauge", "mm", "kg", "atu", "psid", "bar abs gauge"} {
		if unit, ok := Lookup(text); ok {
			t.Errorf("%q is read as %v", text, unit)
		}
	}
}
