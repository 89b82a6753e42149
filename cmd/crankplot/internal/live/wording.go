package live

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// wording is the label, the explanation and the default that the page shows for a key, an option or a kind of
// machine, as plain text.
type wording struct{ label, help, byDefault string }

// wordingOf reads a phrase of the form "label | help | default". What it leaves
// out stays as it is declared, in English.
func wordingOf(l *words.Language, phrase string, declared wording) wording {
	var parts [3]string
	if l.Has(phrase) {
		copy(parts[:], strings.Split(words.Plain(l.Text(phrase)), " | "))
	}
	return wording{
		label:     cmp.Or(parts[0], labelOf(declared.label)),
		help:      cmp.Or(parts[1], declared.help),
		byDefault: cmp.Or(parts[2], declared.byDefault),
	}
}

// labelsOf names the keys of a table, at any depth, and their choices.
func labelsOf(l *words.Language, keys []enginefile.Key, table string) []labelledValue {
	var all []labelledValue
	for _, k := range keys {
		path := joinKey(table, k.Name)
		all = append(all, labelledValue{path, wordingOf(l, "key."+path, wording{label: k.Name}).label})
		for _, choice := range choicesOf(l, k.Choices) {
			all = append(all, labelledValue{"=" + choice.Value, choice.Label})
		}
		if !isEnd(k.Name) { // an end has the keys of both
			all = append(all, labelsOf(l, k.Keys, path)...)
		}
	}
	return all
}

// labelOf makes a label of a name such as piston_rod.
func labelOf(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + strings.NewReplacer("_", " ", "-", " ").Replace(name[size:])
}

// choiceOf returns a word that a key or an option takes, with its label in a language.
func choiceOf(l *words.Language, word string) labelledValue {
	if phrase := "word." + word; l.Has(phrase) {
		return labelledValue{word, words.Plain(l.Text(phrase))}
	}
	return labelledValue{word, word}
}

// choicesOf is like choiceOf, for a list of words.
func choicesOf(l *words.Language, list []string) []labelledValue {
	var all []labelledValue
	for _, word := range list {
		all = append(all, choiceOf(l, word))
	}
	return all
}

// unitsOf names units as the language writes them. A pressure's has its reference after it.
func unitsOf(l *words.Language, list []string) []labelledValue {
	var all []labelledValue
	for _, unit := range list {
		symbol, isGauge := strings.CutSuffix(unit, " gauge")
		label := l.Symbol(units.Unit{Symbol: symbol})
		if isGauge {
			label = l.Text("page.gauge_in_full", label)
		}
		all = append(all, labelledValue{unit, words.Plain(label)})
	}
	return all
}
