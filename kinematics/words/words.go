// Package words holds the languages of the figures, the report and the
// handout, and prints numbers as each language writes them.
//
// A language is a TOML file of tables of phrases. In a phrase, {1}, {2} … stand
// for values, *F* is an italic symbol, _{m} a subscript and ^{2} a superscript.
// Everything that this package returns is in that notation: pass a user's text
// through Escape before it joins a phrase, and a phrase through Plain before it
// goes to a terminal.
package words

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/crankplot/crankplot/kinematics/units"
)

// Language is a set of phrases. A nil *Language is English.
type Language struct {
	// tables has a function for each table of the file, which returns that table's phrases.
	tables map[string]func() phrases
}

// phrases are those of one table, by their names.
type phrases map[string]string

// Parse reads a file of words. Phrases that it lacks stay English.
func Parse(data []byte) (*Language, error) {
	var tables map[string]phrases
	if err := toml.Unmarshal(data, &tables); err != nil {
		return nil, fmt.Errorf("not a file of words: %w", err)
	}
	if tables["language"]["code"] == "" {
		return nil, errors.New("not a file of words: it has no code in a [language] table")
	}
	l := &Language{map[string]func() phrases{}}
	for name, table := range tables {
		l.tables[name] = func() phrases { return table }
	}
	return l, nil
}

// ownPhrase returns a phrase, without falling back on English.
func (l *Language) ownPhrase(key string) (phrase string, ok bool) {
	if table, name, _ := strings.Cut(key, "."); l != nil && l.tables[table] != nil {
		phrase, ok = l.tables[table]()[name]
	}
	return phrase, ok
}

// lookup returns the phrase with the key "table.name", in English if the language lacks it.
func (l *Language) lookup(key string) (string, bool) {
	if phrase, ok := l.ownPhrase(key); ok {
		return phrase, true
	}
	english, err := Load("en")
	if err != nil {
		return "", false
	}
	return english.ownPhrase(key)
}

// Has reports whether there is a phrase with the key "table.name".
func (l *Language) Has(key string) bool {
	_, ok := l.lookup(key)
	return ok
}

// Code returns the language's code, as "de".
func (l *Language) Code() string { return l.Text("language.code") }

// Text returns the phrase with the key "table.name", with the values in the
// places of {1}, {2} and so on. An unknown key comes back in ‹ and ›.
func (l *Language) Text(key string, values ...string) string {
	phrase, ok := l.lookup(key)
	if !ok {
		return "‹" + key + "›"
	}
	if len(values) == 0 {
		return phrase
	}
	var b strings.Builder
	for {
		open := strings.IndexByte(phrase, '{')
		length := strings.IndexByte(phrase[open+1:], '}')
		if open < 0 || length < 0 {
			return b.String() + phrase
		}
		n, err := strconv.Atoi(phrase[open+1 : open+1+length])
		script := open > 0 && (phrase[open-1] == '_' || phrase[open-1] == '^')
		if err != nil || script || n < 1 || n > len(values) {
			b.WriteString(phrase[:open+1])
			phrase = phrase[open+1:]
			continue
		}
		b.WriteString(phrase[:open] + values[n-1])
		phrase = phrase[open+length+2:]
	}
}

// Message is a phrase whose language and units are yet to be chosen.
type Message func(*Language, units.System) string
