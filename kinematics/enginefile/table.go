package enginefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// decoder turns the tree into an engine. It goes on after a fault, with zeros,
// and keeps the first.
type decoder struct {
	err        *Error
	atmosphere float64
	warnings   []keyWarning
}

// keyWarning is a key that deserves a second look, with the phrase that says why.
type keyWarning struct{ key, phrase string }

// table is a table of the file with its full key. Its node is nil if the file
// lacks it.
type table struct {
	*decoder
	node *node
	path string
}

// value is a value of the file with its full key. Its node is nil if the file
// lacks it, and every reading of it then gives zero.
type value table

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

func (d *decoder) fail(e *Error) { d.err = cmp.Or(d.err, e) }

func (t table) get(key string) value { return value{t.decoder, t.node.child(key), join(t.path, key)} }

func (t table) table(key string) table { return table(t.get(key)) }

func (t table) has(key string) bool { return t.node.child(key) != nil }

// missing refuses a table for a key that it lacks.
func (t table) missing(key, advice string) {
	e := faultAt(t.node, join(t.path, key), "it is missing: "+advice)
	e.Value = ""
	t.fail(e)
}

// need returns a value that the table must have.
func (t table) need(key, example string) value {
	if !t.has(key) {
		t.missing(key, fmt.Sprintf("[%s] needs it, as in %s = %s", headerOf(t.path), key, example))
	}
	return t.get(key)
}

// either refuses a table that has both of two keys.
func (t table) either(a, b, why string) {
	if t.has(a) && t.has(b) {
		if t.node.child(a).set != "" {
			a, b = b, a
		}
		t.get(b).refuse(fmt.Sprintf("%s is given too, and %s: keep one of the two", a, why))
	}
}

func (v value) refuse(reason string) { v.fail(faultAt(v.node, v.path, reason)) }

// warn notes a phrase about the value, if it is written.
func (v value) warn(phrase string) {
	if v.node != nil {
		v.warnings = append(v.warnings, keyWarning{v.path, phrase})
	}
}

func (v value) text() string {
	if v.node == nil {
		return ""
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
		items = append(items, value{v.decoder, n, v.path})
	}
	return items
}

var wordSpelling = strings.NewReplacer("_", " ", "-", " ", "\u00a0", " ")

// choice returns which of the choices is written, or "" for none. A choice may
// list other spellings after its own, parted by |.
func (v value) choice(choices ...string) string {
	if v.node == nil {
		return ""
	}
	word := strings.Join(strings.Fields(wordSpelling.Replace(v.text())), " ")
	var names []string
	for _, c := range choices {
		spellings := strings.Split(c, "|")
		if slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, word) }) {
			return spellings[0]
		}
		names = append(names, quote(spellings[0]))
	}
	v.refuse("it must be " + oneOf(names))
	return ""
}

// endRule says what becomes of an end that { head = …, crank = … } leaves out.
type endRule struct {
	optional bool // it is zero
	headOnly bool // the cylinder has no crank end, which takes the head's value
}

// ends reads one value for both ends, or one for each.
func (v value) ends(rule endRule, read func(value) float64) kinematics.Ends[float64] {
	if v.node == nil || v.node.kind != tableKind {
		return kinematics.Both(read(v))
	}
	t := table(v)
	both := kinematics.Ends[float64]{Head: read(t.get("head")), Crank: read(t.get("crank"))}
	for _, end := range kinematics.BothEnds() {
		switch {
		case t.has(end.String()):
		case rule.headOnly && end == kinematics.CrankEnd:
			both.Crank = both.Head
		case !rule.optional:
			t.missing(end.String(), "write one value for both ends, or { head = …, crank = … }")
		}
	}
	return both
}
