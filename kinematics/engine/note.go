package engine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// NoteKind says what a Note is for.
type NoteKind int

// The kinds of note.
const (
	Doubt      NoteKind = iota // something to look at twice
	Assumption                 // a default that was taken, and that matters
	Account                    // how a card was read
)

// Note is something to tell the user beside the numbers.
type Note struct {
	// Kind says whether this is a warning, an assumption or an account of a card.
	Kind NoteKind
	// Cylinder is the number of the cylinder that the note is about, from 1, or 0 for the whole engine.
	Cylinder int
	// About says which results the note applies to: those that need all of these data. Zero means that it applies
	// to every result.
	About Data
	// Text returns the note in a language and a system of units.
	Text words.Message
	// Brief returns a form of the note in a word or two, for a figure. It may be nil.
	Brief words.Message
}

// Bears reports whether the note applies to a result that needs the data.
func (n Note) Bears(need Data) bool {
	return n.About&^need == 0 || (n.About == valveOrCards && n.About&need != 0)
}

// valveOrCards is the value of Note.About for a note that applies both to the valve gear and to the pressure
// that follows from it. Unlike other values, it matches a result that needs either of the two.
const valveOrCards = DataValve | DataPressure

// Phrases returns the texts of the notes of one kind that apply to a result which needs the given data. The
// texts still have the markup of package words, such as subscripts. A note that holds for only some cylinders
// names them.
func (a *Analysis) Phrases(kind NoteKind, need Data, lang *words.Language, sys units.System) []string {
	var phrases []string
	cylinders := map[string][]string{}
	for _, n := range a.Notes {
		if n.Kind != kind || !n.Bears(need) || n.Text == nil {
			continue
		}
		phrase, number := n.Text(lang, sys), strconv.Itoa(n.Cylinder)
		if !slices.Contains(phrases, phrase) {
			phrases = append(phrases, phrase)
		}
		if n.Cylinder > 0 && !slices.Contains(cylinders[phrase], number) {
			cylinders[phrase] = append(cylinders[phrase], number)
		}
	}
	for i, phrase := range phrases {
		numbers := cylinders[phrase]
		if len(numbers) > 0 && len(numbers) < len(a.Trains) {
			phrases[i] = lang.Text("warning.in_cylinder", strings.Join(numbers, ", "), phrase)
		}
	}
	return phrases
}
