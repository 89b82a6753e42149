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

// decoder fills in an engine from the parsed TOML of an engine file. After an error it goes on with zero for
// the faulty value, and it collects all errors.
type decoder struct {
	// source is the file's text, with the means to open the files of measured data that it names.
	source Source
	// file is the File that is being filled in.
	file *File
	// faults are the errors so far.
	faults []*Error
	// warnings are the warnings so far. They are reported with any faults, to save the user a run.
	warnings []*Error
	// engine is the machine that is being filled in.
	engine *engine.Engine
	// decimal is the file's decimal separator, if its numbers agree on one.
	decimal string
	// partlyRead says that a line was skipped, because of an unknown key or a syntax error. Missing keys are then
	// not reported, since they may be on that line.
	partlyRead bool

	// cylinderNumber is the number of the cylinder that is being read, from 1. It is 0 outside the
	// cylinders.
	cylinderNumber int
	// cylinder is the cylinder that is being filled in.
	cylinder *engine.Cylinder
	// size is the size of the cylinder that is being read. It sets the range in which each number is expected to lie.
	size machineSize
}

// value is a value or a table of the file, with its key. Its node is nil if the
// file lacks it.
type value struct {
	*decoder
	// key is the declaration of the value's key. It is zero for an unknown key.
	key key
	// node is what the file has written for it, or nil.
	node *node
	// path is the full key, such as "cylinder.2.steam.cutoff".
	path string
	// parent is the table that holds the value. It is nil for the top table.
	parent *value
}

// get returns a table's value for a key.
func (v value) get(name string) value {
	k, _ := v.key.find(name)
	return value{v.decoder, k, v.node.child(name), joinKey(v.path, name), &v}
}

// has reports whether a table has any of the keys.
func (v value) has(names ...string) bool { return v.firstGiven(names) != "" }

// read calls the store function of each of keys, in order, with the table's value for that key. It records an
// error for a required key that is missing, and for two keys that give the same quantity.
func (v value) read(keys []key) {
	v.key.keys = keys
	for _, k := range keys {
		entry := v.get(k.name)
		rival := v.firstGiven(k.replaces)
		switch {
		case entry.node == nil && rival != "":
		case entry.node == nil && k.needed:
			entry.reportMissing("")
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

// readTable reads the table t with the keys of its declaration, t.key.keys. Their store functions must
// already point to the fields to fill.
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

// addFault records an error, unless there is one at the same place already.
func (d *decoder) addFault(e *Error) {
	samePlace := func(old *Error) bool { return old.Key == e.Key && old.Line == e.Line && old.File == e.File }
	if !slices.ContainsFunc(d.faults, samePlace) {
		d.faults = append(d.faults, e)
	}
}

// hasFault reports whether an error has been recorded for the value, or for a key within it.
func (v value) hasFault() bool {
	return slices.ContainsFunc(v.faults, func(e *Error) bool {
		return e.Key == v.path || strings.HasPrefix(e.Key, v.path+".")
	})
}

// refuse records an error about this value, at the place where it is written.
func (v value) refuse(reason string) { v.addFault(faultAt(v.node, v.path, reason)) }

// reportMissing refuses the file because it lacks this value. If the advice is empty, the message gives
// the line to write.
func (v value) reportMissing(advice string) {
	if v.partlyRead {
		return
	}
	around := v.parent
	for around.node == nil && around.parent != nil {
		around = around.parent
	}
	e := faultAt(around.node, v.path, "it is missing: "+cmp.Or(advice, v.howToWrite()))
	e.Value = ""
	v.addFault(e)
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

// neededLines returns example lines for a table: its own example, or else a line for each of its required keys.
func (k key) neededLines() string {
	var lines []string
	for _, c := range k.keys {
		if c.needed {
			lines = append(lines, c.exampleLine())
		}
	}
	return cmp.Or(k.example, strings.Join(lines, ", "))
}

// message returns a Message that looks up a text of package words by its key, phrase, and fills in the
// values. The system of units has no effect on it.
func message(phrase string, values ...string) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Text(phrase, values...) }
}

// warn records a warning about the value, unless the file lacks the value. phrase is the key of the warning's
// text in package words. That text gets the value's key as {1}, and texts as {2} and so on.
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

// text returns the value as it is written, without quotes. If it is left out, that is the key's
// fallback.
func (v value) text() string {
	if v.node == nil {
		return v.key.fallback
	}
	return v.node.text
}

// displayName returns the value's text, for the name of an engine or a cylinder. It warns if the text seems
// to be in an unknown code page.
func (v value) displayName() string {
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

// wordSpelling turns underscores, hyphens and no-break spaces in a word into plain spaces.
var wordSpelling = strings.NewReplacer("_", " ", "-", " ", "\u00a0", " ")

// word returns the standard spelling of the choice that the file has written, or the key's default if it has
// none. For a word that is not among the key's choices, it records an error and returns "".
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

// numberPair reads a key that takes one number for two cases or a table of two, such as { forward = …, back = … }.
func (v value) numberPair() (first, second float64) {
	if v.node.isScalar() {
		both := v.number()
		return both, both
	}
	names := v.key.partNames()
	for _, name := range names {
		if !v.has(name) {
			v.get(name).reportMissing(v.key.oneOrTwoValues())
		}
	}
	return v.get(names[0]).number(), v.get(names[1]).number()
}

// endValues reads a key that takes one number for both ends of the cylinder, or { head = …, crank = … }. An
// end that is left out is zero if the key has a default, and the crank end of a single-acting cylinder takes
// the head end's value.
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
			own.reportMissing(v.key.oneOrTwoValues())
		}
	}
	return both
}
