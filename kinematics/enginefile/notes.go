package enginefile

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Reading says how the card of one end was read.
type Reading = cardfile.Reading

// Readings returns one Reading for each working end of a cylinder, counted
// from 1. It is nil for a cylinder without a measured card.
func (f *File) Readings(cylinder int) []Reading {
	if cylinder < 1 || cylinder > len(f.cards) {
		return nil
	}
	var readings []Reading
	for _, card := range f.cards[cylinder-1] {
		readings = append(readings, card.Reading)
	}
	return readings
}

// Warnings says what deserves a second look in the engine file itself.
func (f *File) Warnings(lang *words.Language) (phrases []string) {
	for _, w := range f.warnings {
		phrases = append(phrases, lang.Text(w.phrase, words.Escape(w.key)))
	}
	return phrases
}

// Notes says how each card was read, and what in the files deserves a second
// look. Both are phrases in the notation of package words.
func (f *File) Notes(lang *words.Language, sys units.System) (readings, warnings []string) {
	warnings = f.Warnings(lang)
	for i, cards := range f.cards {
		named := func(phrase string) string {
			if len(f.cards) == 1 {
				return phrase
			}
			return lang.Text("card.of_cylinder", strconv.Itoa(i+1), phrase)
		}
		for _, card := range cards {
			readings = append(readings, named(card.Describe(lang, sys)))
			for _, w := range card.Warnings(lang, sys) {
				if !slices.Contains(warnings, named(w)) {
					warnings = append(warnings, named(w))
				}
			}
		}
	}
	return readings, warnings
}
