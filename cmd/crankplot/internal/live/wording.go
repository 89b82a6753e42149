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

// wording is the label, the explanation and the default that the web page shows for a key of the engine file, an option
// of a diagram or a kind of machine, as plain text.
type wording struct{ label, help, byDefault string }

// wordingOf looks up the text with the key phrase in a language, and splits it as "label | help | default". Any part
// that the text lacks is taken from declared, which is the English wording in the code.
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

// labelsOf returns translated labels for an engine file's keys, for the keys nested in them, and for the words that
// they can be set to. The parameter table is the dotted name of the TOML table that holds the keys.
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

// labelOf turns a name such as piston_rod into a label such as "Piston rod".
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

// unitsOf returns each unit of the list with its label in a language. The label of a unit of gauge pressure, such as
// "bar gauge", says so after the symbol.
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
