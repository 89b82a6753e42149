package enginefile

import (
	"fmt"
	"slices"
)

// checkKeys refuses the unknown keys below a table, and a table or a list where
// there must be none. It moves a key whose right name it knows, and drops any
// other, so that the rest can be read and its faults found in the same run.
func (v value) checkKeys() {
	for _, n := range slices.Clone(v.node.children) {
		entry := v.get(n.key)
		switch reason := entry.wrongForm(); {
		case entry.key.name == "" || (entry.key.form == nested && entry.node.plain()) || entry.holdsOtherPressure():
			v.redirect(n)
		case entry.key.name == "cylinder" && n.kind == listKind:
			for _, c := range entry.cylinders() {
				if c.node == nil {
					continue
				} else if c.node.kind != tableKind {
					c.refuse("each cylinder is a table: begin it with [[cylinder]]")
					*c.node = node{kind: tableKind, line: c.node.line}
				}
				c.checkKeys()
			}
		case reason != "":
			entry.refuse(reason)
			*n = node{key: n.key, line: n.line, broken: true}
			if entry.key.form == nested {
				v.node.remove(n.key)
			}
		case n.kind == tableKind && entry.key.form != free && entry.key.form != byOrder:
			entry.checkKeys()
		}
	}
}

// cylinders returns the tables of the key "cylinder", or one that is not there.
func (v value) cylinders() []value {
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

func (v value) wrongForm() string {
	switch n, k := v.node, v.key; {
	case k.form == nested && n.kind == listKind && !n.inline:
		return fmt.Sprintf("there is only one such table: write [%s], with single brackets", headerOf(v.path))
	case k.form == nested && n.kind != tableKind:
		return fmt.Sprintf("it is a table: write [%s] with %s", headerOf(v.path), k.mainLines())
	case k.form == nested, n.plain() && k.form != byOrder, k.form == perEnd && n.kind == tableKind, k.form == byOrder && n.kind == tableKind, k.form == free:
		return ""
	case k.form == byOrder:
		return "it is a table by order: write " + k.line()
	case k.form == perEnd:
		return "write one value for both ends, or { head = …, crank = … }"
	case k.form != numbers && k.form != sizes:
		return "it takes one value, not a list or a table: write " + k.line()
	case n.kind == tableKind || len(n.children) == 0 || slices.ContainsFunc(n.children, func(c *node) bool { return !c.plain() }):
		return "write one value, or a list of at least one value in square brackets"
	}
	return ""
}
