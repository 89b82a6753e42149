package enginefile

import (
	"fmt"
	"slices"
	"strings"
)

// kind is the type of a TOML value.
type kind int

const (
	stringKind kind = iota
	numberKind
	otherKind // true, false, a date or a time
	listKind
	tableKind
)

// node is a value of an engine file, with the place where it is written.
type node struct {
	key      string // in its standard spelling; empty in a list
	kind     kind
	text     string  // of a string, a number or another scalar
	raw      string  // a scalar as TOML writes it
	children []*node // of a list or a table
	inline   bool    // written as one value, not by headers or dotted keys

	line    int    // 0 if a --set made it
	set     string // the --set that made it
	changed bool   // a --set has changed it or something within it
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

// at returns the value at a dotted key below a table, or nil.
func (n *node) at(path string) *node {
	for key := range strings.SplitSeq(path, ".") {
		n = n.child(key)
	}
	return n
}

func (n *node) add(child *node) *node {
	n.children = append(n.children, child)
	return child
}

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

// writtenAfter reports whether a node was written later than another. A set comes after the file.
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
