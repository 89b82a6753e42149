// Package pressure reads units of pressure together with the level from
// which they count, as in "bar abs", "psig" and "atü".
package pressure

import (
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// Reference is the level from which a pressure counts.
type Reference string

// The references.
const (
	Unstated Reference = ""
	Absolute Reference = "absolute"
	Gauge    Reference = "gauge"
	Vacuum   Reference = "vacuum" // downwards from the atmosphere
)

// Unit is a unit of pressure with its reference.
type Unit struct {
	units.Unit
	Reference Reference
}

// Absolute returns the absolute pressure, in Pa, of a number in this unit.
func (u Unit) Absolute(number, atmosphere float64) float64 {
	switch u.Reference {
	case Gauge:
		return atmosphere + number*u.Factor
	case Vacuum:
		return atmosphere - number*u.Factor
	default:
		return number * u.Factor
	}
}

var references = []struct {
	word string
	Reference
}{
	{"absolute", Absolute}, {"absolut", Absolute}, {"abs", Absolute}, {"a", Absolute},
	{"gauge", Gauge}, {"gage", Gauge}, {"guage", Gauge}, {"g", Gauge},
	{"relative", Gauge}, {"relativ", Gauge}, {"rel", Gauge}, {"overpressure", Gauge},
	{"überdruck", Gauge}, {"ueberdruck", Gauge}, {"ü", Gauge}, {"ue", Gauge},
	{"vacuum", Vacuum}, {"vac", Vacuum}, {"vakuum", Vacuum}, {"unterdruck", Vacuum},
}

var punctuation = strings.NewReplacer(
	"(", " ", ")", " ", "[", " ", "]", " ", "_", " ", ",", " ", ".", " ", "-", " ", "u\u0308", "ü")

func normalizeWords(text string) string {
	return strings.TrimSpace(punctuation.Replace(strings.ToLower(text)))
}

// LookupReference returns the reference that a word names, or Unstated.
func LookupReference(word string) Reference {
	word = normalizeWords(word)
	for _, r := range references {
		if r.word == word {
			return r.Reference
		}
	}
	return Unstated
}

// Lookup finds a unit of pressure, which may be followed by its reference.
func Lookup(text string) (Unit, bool) {
	text = normalizeWords(text)
	if u, ok := units.Lookup(text, units.Pressure); ok {
		return Unit{Unit: u}, true
	}
	for _, r := range references {
		if name, ok := strings.CutSuffix(text, r.word); ok {
			if u, ok := units.Lookup(name, units.Pressure); ok {
				return Unit{u, r.Reference}, true
			}
		}
	}
	return Unit{}, false
}
