package enginefile

import (
	"fmt"
	"slices"
)

// checkKeys refuses the unknown keys in the table v and in the tables within it, and any value of the wrong
// form, such as a list in place of a number. It reports whether the values can be read. A wrong form prevents
// that, but an unknown key does not.
func (v value) checkKeys() (readable bool) {
	readable = true
	for _, n := range v.node.children {
		entry := v.get(n.key)
		reason := entry.wrongForm()
		switch {
		case entry.key.name == "":
			isTable := n.kind == tableKind || (n.kind == listKind && !n.inline)
			entry.refuse(unknownKey{table: v, name: n.key, isTable: isTable}.reason())
			v.partlyRead = true
		case entry.key.name == "cylinder" && n.kind == listKind:
			readable = v.checkCylinders() && readable
		case reason != "":
			entry.refuse(reason)
			readable = false
		case n.kind == tableKind && entry.key.form != freeForm && entry.key.form != byOrder:
			readable = entry.checkKeys() && readable
		}
	}
	return readable
}

// checkCylinders is checkKeys for the list of cylinders in a file's top table.
func (v value) checkCylinders() (readable bool) {
	readable = true
	for _, c := range v.cylinders() {
		switch {
		case c.node == nil:
		case c.node.kind != tableKind:
			c.refuse("each cylinder is a table: begin it with [[cylinder]]")
			readable = false
		default:
			readable = c.checkKeys() && readable
		}
	}
	return readable
}

// cylinders returns the tables of the cylinders in v, the file's top table. If there are none, it returns one
// value that stands for the missing table, and whose node is nil.
func (v value) cylinders() []value {
	v = v.get("cylinder")
	all := v.items()
	for i := range all {
		all[i].path = cylinderPath(i, len(all))
	}
	if len(all) == 0 {
		v.node = nil
		return []value{v}
	}
	return all
}

// wrongForm returns the reason for an error if v has another form than its key takes: a single value, a list or
// a table. Otherwise it returns "".
func (v value) wrongForm() string {
	n, k := v.node, v.key
	isNested := func(c *node) bool { return !c.isScalar() }
	switch {
	case k.form == nested && n.kind == listKind && !n.inline:
		return fmt.Sprintf("there is only one such table: write [%s], with single brackets", headerOf(v.path))
	case k.form == nested && n.kind != tableKind:
		return "it is a table, and takes no value of its own: " + v.listKeys()
	case k.form == nested, k.form == freeForm:
		return ""
	case n.isScalar() && k.form != byOrder, n.kind == tableKind && (k.form == byOrder || k.hasTwoParts()):
		return ""
	case k.form == byOrder:
		return "it is a table by order: write " + k.exampleLine()
	case k.hasTwoParts():
		return k.oneOrTwoValues()
	case k.form != numberListForm && k.form != sizeListForm:
		return "it takes one value, not a list or a table: write " + k.exampleLine()
	case n.kind == tableKind || len(n.children) == 0 || slices.ContainsFunc(n.children, isNested):
		return "write one value, or a list of at least one value in square brackets"
	}
	return ""
}
