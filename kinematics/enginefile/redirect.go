package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
)

func place(table string) string {
	if table == "" {
		return "at the top of the file, above the first table"
	}
	return "in [" + table + "]"
}

// redirect refuses a key that the table lacks. If it knows what was meant, it
// says what to write and moves the value there; else it drops the value. The
// keys of an unknown table are each given their own place.
func (v value) redirect(n *node) { v.redirectFrom(n, v.key.name, v.path) }

// redirectFrom is redirect for a key that stands in a table of a name, at a
// path. It reports whether anything is to be written in the key's place.
func (v value) redirectFrom(n *node, table, path string) (kept bool) {
	v.node.children = slices.DeleteFunc(v.node.children, func(c *node) bool { return c == n })
	inOwnTable := path == v.path
	path = join(path, n.key)
	stem, _ := cutUnit(n.key)
	advice := slices.IndexFunc(notKeys, func(k notKey) bool { return among(k.names, stem) || among(k.names, table+"_"+stem) })
	at := surroundings{table: headerOf(v.path), written: v.written}
	if _, cylinder := v.top(); cylinder.given()&engine.DataPressure == 0 {
		at.likely = likelyPressure(v.file.document.text)
	}
	g, known := at.guessKey(table+"_"+n.key, n, false)
	if !known {
		g, known = at.guessKey(n.key, n, advice < 0)
	}
	if known && g.key().name == pressureTable.name {
		g.home = home{cylinderTable, v.pressureTableFor(n)}
	}
	if known && (advice < 0 || !n.plain() || g.table() == headerOf(v.path) || g.key().name == "orientation") {
		v.move(n, path, g)
		return true
	}
	fault := faultAt(n, path, "unknown key")
	v.failKey(n, fault)
	switch own, isKey := v.key.find(n.key); {
	case advice >= 0 && n.plain() && notKeys[advice].advise != nil:
		v.strays = append(v.strays, stray{v, n, fault, notKeys[advice].advise})
		return true
	case advice >= 0 && n.plain():
		fault.Reason += ": " + notKeys[advice].advice
		return !notKeys[advice].idle
	case n.kind == tableKind && len(n.children) > 0:
		fault.Reason = "there is no such table: remove it with all that is in it"
		for _, c := range n.children {
			if v.redirectFrom(c, n.key, path) {
				fault.Reason, kept = "there is no such table: remove it, and do with each of its keys as is said for it", true
			}
		}
		return kept
	case isKey && own.form == nested:
		fault.Reason = fmt.Sprintf("it is a table: write [%s] with %s", headerOf(join(v.path, n.key)), own.mainLines())
		return true
	case inOwnTable:
		fault.Reason += ": remove it; these keys may stand here: " + strings.Join(v.key.names(), ", ")
	default:
		fault.Reason += ": remove it"
	}
	return false
}

// failKey keeps a fault in a line's key. Its advice takes the place of any on
// the line's quotes.
func (v value) failKey(n *node, fault *Error) {
	v.faults = slices.DeleteFunc(v.faults, func(e *Error) bool { return e.syntax && e.Line == n.line && n.plain() && !n.broken })
	v.faults = append(v.faults, fault)
}

// move refuses a key under a wrong name or in a wrong table, and puts its value
// in the right place.
func (v value) move(n *node, path string, g guess) {
	fault := faultAt(n, path, "")
	v.failKey(n, fault)
	if n.key = g.key().name; g.value != "" {
		n.kind, n.text, n.raw = stringKind, g.value, quote(g.value)
	}
	table := v.at(g.home[:len(g.home)-1], n.line)
	switch {
	case g.key().name == "cylinder":
		fault.Reason = "unknown table: write [[cylinder]]"
	case g.key().form == nested && n.inline:
		fault.Reason = fmt.Sprintf("unknown key: write %s = { … } %s", n.key, place(g.table()))
	case g.key().form == nested:
		fault.Reason = fmt.Sprintf("unknown table: write [%s]", g.path())
	case table.path == v.path && strings.Count(path, ".") == strings.Count(join(v.path, n.key), "."):
		fault.Reason = fmt.Sprintf("unknown key: write %s = %s", n.key, shorten(n.toml()))
	default:
		fault.Reason = fmt.Sprintf("unknown key here: write %s = %s %s", n.key, shorten(n.toml()), place(g.table()))
	}
	if g.key().name == "pump" && n.kind == tableKind && n.child("fluid") == nil && gasNames.MatchString(path) {
		fault.Reason += `, and in it fluid = "gas"`
	}
	n.renamed = fault
	fault.belongs = fmt.Sprintf("the key is %s, %s", n.key, place(g.table()))
	moved := []*node{n}
	if old := table.node.child(n.key); old != nil && old.kind == tableKind && n.kind == tableKind {
		table, moved = table.get(n.key), n.children
	}
	for _, n := range moved {
		if table.node.child(n.key) == nil {
			table.node.add(n)
			alone := table
			alone.node = &node{kind: tableKind, children: []*node{n}}
			if n.kind == tableKind || n.kind == listKind || len(moved) > 1 {
				alone.checkKeys()
				table.node.remove(n.key)
				table.node.children = append(table.node.children, alone.node.children...)
			}
		}
	}
}

// top returns the whole file, and the cylinder that the table belongs to, or
// else the first.
func (v value) top() (root, cylinder value) {
	for root = v; root.parent != nil; root = *root.parent {
		if root.key.name == "cylinder" {
			cylinder = root
		}
	}
	if cylinder.node == nil {
		cylinder = root.get("cylinder").cylinders()[0]
	}
	return root, cylinder
}

// at returns the table that the keys lead to, and makes it if it is missing.
func (v value) at(tables home, line int) value {
	here, cylinder := v.top()
	for _, k := range tables {
		next := here.get(k.name)
		if k.name == "cylinder" {
			next = cylinder
		}
		if next.node == nil || next.node.kind != tableKind {
			here.node.remove(k.name)
			next.node = here.node.add(&node{key: k.name, kind: tableKind, line: line})
		}
		here = next
	}
	return here
}

// written reports whether the file has a table or a key, in this table's
// cylinder.
func (v value) written(path string) bool {
	root, cylinder := v.top()
	n := root.node
	for part := range strings.SplitSeq(path, ".") {
		if n = n.child(part); part == "cylinder" {
			n = cylinder.node
		}
	}
	return n != nil
}
