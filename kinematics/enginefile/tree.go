package enginefile

import (
	"fmt"
	"slices"
	"strings"
)

// nodeKind is the type of a TOML value.
type nodeKind int

const (
	// stringKind is a text in quotes.
	stringKind nodeKind = iota
	// numberKind is an integer or a float.
	numberKind
	otherKind // true, false, a date or a time
	// listKind is an array, or the tables of a repeated [[header]].
	listKind
	// tableKind is a table.
	tableKind
)

// node is a value of an engine file, with the place where it is written.
type node struct {
	// key is the value's key in its standard spelling. It is empty for an entry of a list.
	key string
	// kind is the value's type in TOML.
	kind nodeKind
	// text is the content of a string, a number or another scalar, without quotes.
	text string
	raw  string // a scalar as TOML writes it
	// children are the entries of a list or a table.
	children []*node
	inline   bool // written as one value, not by headers or dotted keys

	// line is the line on which the value is written, or 0 if a --set made it.
	line int
	// set is the KEY=VALUE of the --set option that made the value, or "" if the value comes from the file.
	set string
	// changed says that a --set option has changed the value or something within it.
	changed bool
}

// child returns a table's value for a key, or nil. n may be nil.
func (n *node) child(key string) *node {
	if n == nil || n.kind != tableKind {
		return nil
	}
	for _, c := range n.children {
		if c.key == key {
			return c
		}
	}
	return nil
}

// descendant returns the value at a dotted key below a table, or nil.
func (n *node) descendant(path string) *node {
	for key := range strings.SplitSeq(path, ".") {
		n = n.child(key)
	}
	return n
}

// add appends an entry to a list or a table, and returns that entry.
func (n *node) add(child *node) *node {
	n.children = append(n.children, child)
	return child
}

// remove deletes a key from a table, if it is there.
func (n *node) remove(key string) {
	n.children = slices.DeleteFunc(n.children, func(c *node) bool { return c.key == key })
}

// items returns the entries of a list, or else the value itself.
func (n *node) items() []*node {
	switch {
	case n == nil:
		return nil
	case n.kind == listKind:
		return n.children
	}
	return []*node{n}
}

// writtenAfter reports whether n was written later than other. A --set option counts as later than the file.
func (n *node) writtenAfter(other *node) bool {
	if (n.set == "") != (other.set == "") {
		return n.set != ""
	}
	return n.line > other.line || (n.line == other.line && n.key > other.key)
}

// isScalar reports whether the node is one value, not a list or a table.
func (n *node) isScalar() bool { return n.kind != listKind && n.kind != tableKind }

// toml returns the node as one TOML value.
func (n *node) toml() string {
	if n.isScalar() {
		return n.raw
	}
	parts := make([]string, len(n.children))
	for i, c := range n.children {
		parts[i] = c.toml()
		if n.kind == tableKind {
			parts[i] = tomlKey(c.key) + " = " + parts[i]
		}
	}
	if n.kind == listKind {
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

// tomlKey returns a key with quotes, if it needs them.
func tomlKey(name string) string {
	if name != "" && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789_") == "" {
		return name
	}
	return quote(name)
}

// quote returns a text as a TOML string.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
