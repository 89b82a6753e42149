package enginefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// decoder turns the tree into an engine. It goes on after a fault, with zeros,
// and keeps them all.
type decoder struct {
	source  Source
	file    *File
	faults  []*Error
	doubts  []*Error // warnings, which are told with any faults to save a run
	engine  *engine.Engine
	decimal string // the mark of the file's plain decimals, if they agree
	// partlyRead says that a line was left out, for an unknown key or for its
	// syntax. Whatever seems to be missing may be on that line.
	partlyRead bool

	// What is being read: the cylinder counts from 1, and is 0 outside them.
	cylinderNumber int
	cylinder       *engine.Cylinder
	scale          scale
	card           *cardfile.Options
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
	return value{v.decoder, k, v.node.child(name), join(v.path, name), &v}
}

func (v value) has(name string) bool { return v.node.child(name) != nil }

// readKeys stores the values of a table, in the order of their declaration.
func (v value) readKeys() {
	for _, k := range v.key.keys {
		entry := v.get(k.name)
		rivals := slices.DeleteFunc(slices.Clone(k.displaces), func(name string) bool { return !v.has(name) })
		switch {
		case entry.node == nil && len(rivals) > 0:
		case entry.node == nil && k.needed:
			entry.missing("")
		case len(rivals) > 0 && entry.node.after(v.node.child(rivals[0])):
			entry.refuse(rivals[0] + " is given too, which gives the same in another way: keep one of the two")
		case k.store != nil && (entry.node != nil || k.fallback != ""):
			k.store(entry)
		}
	}
}

// readTable is the store of a table that needs nothing more.
func readTable(t value) { t.readKeys() }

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
	if !slices.ContainsFunc(d.faults, func(old *Error) bool { return old.Key == e.Key && old.Line == e.Line && old.File == e.File }) {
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
	e := faultAt(around.node, v.path, "it is missing: "+cmp.Or(advice, v.toWrite()))
	e.Value = ""
	v.fail(e)
}

// toWrite says how to write a value that the file lacks.
func (v value) toWrite() string {
	if v.key.form == nested {
		return "add [" + headerOf(v.path) + "] with " + v.key.mainLines()
	}
	lines := []string{v.key.line()}
	for _, name := range v.key.displaces {
		lines = append(lines, v.parent.get(name).key.line())
	}
	return fmt.Sprintf("write your own value, as in %s %s (%s)", oneOf(lines), place(headerOf(v.parent.path)), v.key.help)
}

// mainLines returns the lines that a table cannot do without.
func (k key) mainLines() string {
	var lines []string
	for _, c := range k.keys {
		if c.needed {
			lines = append(lines, c.line())
		}
	}
	return cmp.Or(k.example, strings.Join(lines, ", "))
}

// note tells the user something about the cylinder that is being read.
func (d *decoder) note(kind engine.NoteKind, about engine.Data, text words.Message) {
	d.engine.Notes = append(d.engine.Notes, engine.Note{Kind: kind, Cylinder: d.cylinderNumber, About: about, Text: text})
}

// warn raises a doubt about the value, if it is written. The phrase gets the
// key and then the texts.
func (v value) warn(phrase string, texts ...string) {
	if v.node == nil {
		return
	}
	values := []string{words.Escape(headerOf(v.path))}
	for _, text := range texts {
		values = append(values, words.Escape(text))
	}
	v.doubts = append(v.doubts, &Error{Line: v.node.line, Reason: "warning: " + words.Plain((*words.Language)(nil).Text(phrase, values...))})
	v.note(engine.Doubt, 0, func(l *words.Language, _ units.System) string { return l.Text(phrase, values...) })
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
	v.refuse("it must be " + oneOf(names))
	return ""
}

// pair reads the two values of a key of the form paired.
func (v value) pair() (first, second float64) {
	if v.node.plain() {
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

// ends reads one value for both ends, or one for each. An end that is left out
// is zero if the key has a default, and the crank end of a single-acting
// cylinder takes the head end's value.
func (v value) ends() kinematics.Ends[float64] {
	if v.node == nil || v.node.kind != tableKind {
		return kinematics.Both(v.number())
	}
	both := kinematics.Ends[float64]{Head: v.get("head").number(), Crank: v.get("crank").number()}
	for _, end := range kinematics.BothEnds() {
		switch own := v.get(end.String()); {
		case own.node != nil:
		case v.cylinder.SingleActing && end == kinematics.CrankEnd:
			both.Crank = both.Head
		case v.key.fallback == "" && v.key.otherwise == "":
			own.missing(v.key.oneOrTwoValues())
		}
	}
	return both
}
