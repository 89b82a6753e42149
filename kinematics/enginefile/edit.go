package enginefile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// Value is a key or a table that is written in an engine file. It fills the form of the web page on which the
// file is edited.
type Value struct {
	// Key is the full key, such as "cylinder.steam.cutoff". A value for one end of the cylinder has a key of its
	// own, which ends in ".head" or ".crank".
	Key string
	// Text is the value as it is written in a change KEY=VALUE for Edit. It is empty for a table.
	Text string
	// Table says that this is a table, which has no Text.
	Table bool
}

// Edit applies changes to the text of an engine file, and keeps its comments. Each of the sets is one change,
// written KEY=VALUE as in "speed=200rpm". Edit returns the new text in UTF-8, and the values in it. The file
// need only be valid TOML: it may describe no engine, or have faults. If it is not valid, or a set is not
// understood, the text comes back without the changes, with an *Error. Edit serves the web page on which an
// engine file is edited.
//
// Two more sets are known here: "cylinder.2=" removes a cylinder, and
// "cylinder.2={}" adds one after the last.
func Edit(text []byte, sets []string) ([]byte, []Value, error) {
	text = textfile.Decode(text)
	d, fault := parseDocument(text)
	for _, set := range sets {
		if fault == nil {
			d, fault = d.edit(set)
		}
	}
	if fault == nil {
		d, fault = parseDocument(d.write())
	}
	if fault != nil {
		return text, nil, fault
	}
	return d.text, valuesBelow(d.root, schema, ""), nil
}

// edit applies one change KEY=VALUE, which may also add or remove a cylinder. It returns the changed document.
func (d *document) edit(set string) (*document, *Error) {
	name, value, _ := strings.Cut(set, "=")
	number, err := strconv.Atoi(strings.TrimPrefix(name, "cylinder."))
	all := d.root.child("cylinder")
	count := len(all.items())
	switch {
	case err != nil || number < 1:
	case value == "" && number <= count && count > 1:
		all.children, all.changed = slices.Delete(all.children, number-1, number), true
		return d, nil
	case value == "{}" && number == count+1:
		return withCylinder(d.write())
	}
	return d, d.apply(set)
}

// withCylinder parses the text of an engine file, and returns its document with an empty cylinder added after
// the others.
func withCylinder(text []byte) (*document, *Error) {
	d, fault := parseDocument(text)
	if fault != nil {
		return nil, fault
	}
	for _, s := range d.statements {
		if s.node == d.root.child("cylinder") && s.valueTo == 0 { // it is the header [cylinder]
			closing := s.from + bytes.IndexByte(d.text[s.from:], ']') + 1
			text = slices.Concat(d.text[:s.from], []byte("[[cylinder]]"), d.text[closing:])
		}
	}
	return parseDocument(append(bytes.TrimRight(text, "\n"), "\n\n[[cylinder]]\n"...))
}

// valuesBelow lists every key and table within a table, at any depth. of is the table's declaration, and path is
// its full key.
func valuesBelow(table *node, of key, path string) []Value {
	var all []Value
	for _, n := range table.children {
		k, _ := of.find(n.key)
		tables, paths := []*node{n}, []string{joinKey(path, n.key)}
		switch {
		case path == "" && n.key == "cylinder":
			tables, paths = n.items(), nil
			for i := range tables {
				paths = append(paths, cylinderPath(i, len(tables)))
			}
		case n.kind != tableKind || (k.form != nested && k.form != perEnd):
			all = append(all, Value{Key: paths[0], Text: n.asSet(k)})
			continue
		}
		for i, t := range tables {
			all = append(all, Value{Key: paths[i], Table: true})
			all = append(all, valuesBelow(t, k, paths[i])...)
		}
	}
	return all
}

// asSet returns the node's value as it is written in a change KEY=VALUE. k is the declaration of its key.
func (n *node) asSet(k key) string {
	if n.isScalar() {
		return n.text
	}
	if k.form != numberListForm && k.form != sizeListForm {
		return n.toml()
	}
	items, separator := make([]string, len(n.children)), ", "
	for i, c := range n.children {
		items[i] = c.asSet(key{})
		if strings.Contains(items[i], ",") {
			separator = "; "
		}
	}
	return strings.Join(items, separator)
}
