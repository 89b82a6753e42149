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
	// Unstated means that the text does not say from which level the pressure counts.
	Unstated Reference = ""
	// Absolute pressures count from a perfect vacuum.
	Absolute Reference = "absolute"
	// Gauge pressures count upwards from the atmosphere.
	Gauge  Reference = "gauge"
	Vacuum Reference = "vacuum" // downwards from the atmosphere
)

// Unit is a unit of pressure with its reference.
type Unit struct {
	units.Unit
	// Reference is the level from which a pressure in this unit counts.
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

// referenceWords lists the English and German words and suffixes, such as "abs" and "g", that say from which
// level a pressure counts.
var referenceWords = []struct {
	word string
	Reference
}{
	{"absolute", Absolute}, {"absolut", Absolute}, {"abs", Absolute}, {"a", Absolute},
	{"gauge", Gauge}, {"gage", Gauge}, {"guage", Gauge}, {"g", Gauge},
	{"relative", Gauge}, {"relativ", Gauge}, {"rel", Gauge}, {"overpressure", Gauge},
	{"überdruck", Gauge}, {"ueberdruck", Gauge}, {"ü", Gauge}, {"ue", Gauge},
	{"vacuum", Vacuum}, {"vac", Vacuum}, {"vakuum", Vacuum}, {"unterdruck", Vacuum},
}

// punctuationToSpace replaces punctuation by spaces, and writes ü as one character.
var punctuationToSpace = strings.NewReplacer(
	"(", " ", ")", " ", "[", " ", "]", " ", "_", " ", ",", " ", ".", " ", "-", " ", "u\u0308", "ü")

// normalizeWords returns a text in lower case, without its punctuation and outer spaces.
func normalizeWords(text string) string {
	return strings.TrimSpace(punctuationToSpace.Replace(strings.ToLower(text)))
}

// LookupReference returns the reference that a word names, or Unstated.
func LookupReference(word string) Reference {
	word = normalizeWords(word)
	for _, r := range referenceWords {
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
	for _, r := range referenceWords {
		if name, ok := strings.CutSuffix(text, r.word); ok {
			if u, ok := units.Lookup(name, units.Pressure); ok {
				return Unit{u, r.Reference}, true
			}
		}
	}
	return Unit{}, false
}
