package enginefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// decoder turns the tree into an engine. It goes on after a fault, with zeros,
// and keeps them all.
type decoder struct {
	source   Source
	file     *File
	faults   []*Error
	warnings []*Error // they are reported with any faults, to save the user a run
	engine   *engine.Engine
	decimal  string // the file's decimal separator, if its numbers agree on one
	// partlyRead says that a line was left out, for an unknown key or for its
	// syntax. Whatever seems to be missing may be on that line.
	partlyRead bool

	// What is being read: the cylinder counts from 1, and is 0 outside them.
	cylinderNumber int
	cylinder       *engine.Cylinder
	scale          scale
}

// value is a value or a table of the file, with its key. Its node is nil if the
// file lacks it.
type value struct {
	*decoder
	key    key
	node   *node
	path   string
	parent *value
}

// get returns a table's value for a key.
func (v value) get(name string) value {
	k, _ := v.key.find(name)
	return value{v.decoder, k, v.node.child(name), joinKey(v.path, name), &v}
}

// has reports whether a table has any of the keys.
func (v value) has(names ...string) bool { return v.firstGiven(names) != "" }

// read stores the values of a table by its keys, in their order.
func (v value) read(keys []key) {
	v.key.keys = keys
	for _, k := range keys {
		entry := v.get(k.name)
		rival := v.firstGiven(k.replaces)
		switch {
		case entry.node == nil && rival != "":
		case entry.node == nil && k.needed:
			entry.missing("")
		case rival != "" && entry.node.writtenAfter(v.node.child(rival)):
			entry.refuse(rival + " is given too, and sets the same quantity: keep one of the two")
		case k.store != nil && (entry.node != nil || k.fallback != ""):
			k.store(entry)
		}
	}
}

// firstGiven returns the first of the keys that a table has, or "".
func (v value) firstGiven(names []string) string {
	for _, name := range names {
		if v.node.child(name) != nil {
			return name
		}
	}
	return ""
}

// readTable is the store of a table whose own keys are made for the fields to fill.
func readTable(t value) { t.read(t.key.keys) }

// faultAt returns an error at the place where a node is written. The node may be nil.
func faultAt(n *node, key, reason string) *Error {
	e := &Error{Key: key, Reason: reason}
	if n != nil {
		e.Line, e.Set = n.line, n.set
		if n.inline && (n.kind != tableKind || n.child("head") != nil) {
			e.Value = n.toml()
		}
	}
	return e
}

// fail keeps a fault, unless its value has one already.
func (d *decoder) fail(e *Error) {
	samePlace := func(old *Error) bool { return old.Key == e.Key && old.Line == e.Line && old.File == e.File }
	if !slices.ContainsFunc(d.faults, samePlace) {
		d.faults = append(d.faults, e)
	}
}

// faulty reports whether there is a fault at the value or within it.
func (v value) faulty() bool {
	return slices.ContainsFunc(v.faults, func(e *Error) bool {
		return e.Key == v.path || strings.HasPrefix(e.Key, v.path+".")
	})
}

// refuse keeps a fault in the value.
func (v value) refuse(reason string) { v.fail(faultAt(v.node, v.path, reason)) }

// missing refuses the file for lacking the value. Without other advice it
// gives the line to write.
func (v value) missing(advice string) {
	if v.partlyRead {
		return
	}
	around := v.parent
	for around.node == nil && around.parent != nil {
		around = around.parent
	}
	e := faultAt(around.node, v.path, "it is missing: "+cmp.Or(advice, v.howToWrite()))
	e.Value = ""
	v.fail(e)
}

// howToWrite says how to write a value that the file lacks.
func (v value) howToWrite() string {
	if v.key.form == nested {
		return "add [" + headerOf(v.path) + "] with " + v.key.neededLines()
	}
	lines := []string{v.key.exampleLine()}
	for _, name := range v.key.replaces {
		lines = append(lines, v.parent.get(name).key.exampleLine())
	}
	where := placeInFile(headerOf(v.parent.path))
	return fmt.Sprintf("write your own value, as in %s %s (%s)", joinWithOr(lines), where, v.key.help)
}

// neededLines returns the lines that a table cannot do without.
func (k key) neededLines() string {
	var lines []string
	for _, c := range k.keys {
		if c.needed {
			lines = append(lines, c.exampleLine())
		}
	}
	return cmp.Or(k.example, strings.Join(lines, ", "))
}

// message returns a phrase of package words that needs no units.
func message(phrase string, values ...string) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Text(phrase, values...) }
}

// warn gives a warning about the value, if it is written. The phrase gets the
// key and then the texts.
func (v value) warn(phrase string, texts ...string) {
	if v.node == nil {
		return
	}
	values := []string{words.Escape(headerOf(v.path))}
	for _, text := range texts {
		values = append(values, words.Escape(text))
	}
	note := engine.Note{Kind: engine.Doubt, Cylinder: v.cylinderNumber, Text: message(phrase, values...)}
	v.engine.Notes = append(v.engine.Notes, note)
	inEnglish := words.Plain(note.Text(nil, units.SI))
	v.warnings = append(v.warnings, &Error{Line: v.node.line, Reason: "warning: " + inEnglish})
}

func (v value) text() string {
	if v.node == nil {
		return v.key.fallback
	}
	return v.node.text
}

// name returns a text that is shown as it is written.
func (v value) name() string {
	if textfile.Garbled(v.text()) {
		v.warn("card.other_code_page")
	}
	return v.text()
}

// items returns the entries of a list, or else the value alone.
func (v value) items() []value {
	var items []value
	for _, n := range v.node.items() {
		item := v
		item.node = n
		items = append(items, item)
	}
	return items
}

var wordSpelling = strings.NewReplacer("_", " ", "-", " ", "\u00a0", " ")

// word returns which of the key's choices is written.
func (v value) word() string {
	if v.node == nil {
		return v.key.fallback
	}
	word := strings.Join(strings.Fields(wordSpelling.Replace(v.text())), " ")
	var names []string
	for _, c := range v.key.choices {
		spellings := strings.Split(c, "|")
		if slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, word) }) {
			return spellings[0]
		}
		names = append(names, quote(spellings[0]))
	}
	v.refuse("it must be " + joinWithOr(names))
	return ""
}

// pair reads the two values of a key of the form paired.
func (v value) pair() (first, second float64) {
	if v.node.isScalar() {
		both := v.number()
		return both, both
	}
	names := v.key.names()
	for _, name := range names {
		if !v.has(name) {
			v.get(name).missing(v.key.oneOrTwoValues())
		}
	}
	return v.get(names[0]).number(), v.get(names[1]).number()
}

// endValues reads one value for both ends, or one for each. An end that is left out
// is zero if the key has a default, and the crank end of a single-acting
// cylinder takes the head end's value.
func (v value) endValues() kinematics.Ends[float64] {
	if v.node == nil || v.node.kind != tableKind {
		return kinematics.Both(v.number())
	}
	both := kinematics.Ends[float64]{Head: v.get("head").number(), Crank: v.get("crank").number()}
	for _, end := range kinematics.BothEnds() {
		own := v.get(end.String())
		switch {
		case own.node != nil:
		case v.cylinder.SingleActing && end == kinematics.CrankEnd:
			both.Crank = both.Head
		case v.key.fallback == "" && v.key.otherwise == "":
			own.missing(v.key.oneOrTwoValues())
		}
	}
	return both
}
