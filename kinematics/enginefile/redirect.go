package enginefile

import (
	"fmt"
	"slices"
	"strings"
)

// notKeys says what to do about names that people expect, and that stand for
// no one key. The first of each entry are the names, parted by spaces.
var notKeys = [][2]string{
	{
		"cylinders cylinder cylinder_count number_of_cylinders num_cylinders count zylinder zylinderzahl anzahl",
		`equal cylinders are counted by their cranks: in [cylinder] write cranks = [0, 90], an angle for each, or firing_order = "1-3-4-2"`,
	},
	{
		"strokes cycle stroke_count four_stroke takt takte viertakt",
		"a measured card shows the number of strokes itself: remove this line. For an ideal card write strokes = 4 in [cylinder.combustion]",
	},
	{"type kind engine_type typ", "the kind of machine follows from the table that gives the pressure: remove this line"},
	{"units unit", `each quantity carries its own unit, as in bore = "400 mm": remove this line`},
	{"power displacement swept_volume hubraum leistung", "it is a result, not a given: remove this line"},
}

// wrappers are tables that people put round keys which belong elsewhere.
var wrappers = []string{"engine", "machine", "general", "geometry", "dimensions", "masses", "piston", "crank", "crankshaft", "crosshead", "pressures", "operation", "maschine", "motor", "kolben", "kurbel"}

func place(table string) string {
	if table == "" {
		return "at the top of the file, above the first table"
	}
	return "in [" + table + "]"
}

// redirect refuses a key that the table lacks. If it knows what was meant, it
// says what to write and moves the value there; else it drops the value.
func (t value) redirect(n *node) {
	t.node.remove(n.key)
	path := join(t.path, n.key)
	g, known := guessKey(n.key, n, headerOf(t.path), t.written)
	advice := slices.IndexFunc(notKeys, func(entry [2]string) bool { return slices.Contains(strings.Fields(entry[0]), n.key) })
	switch own, isKey := t.key.find(n.key); {
	case advice >= 0 && n.plain() && (!known || (t.key.name != "card" && t.key.name != "combustion")):
		t.fail(faultAt(n, path, "unknown key: "+notKeys[advice][1]))
	case known:
		t.move(n, path, g)
	case n.kind == tableKind && slices.Contains(wrappers, n.key):
		t.fail(faultAt(n, path, "there is no such table: remove this line, and put its keys where they belong"))
		for _, c := range n.children {
			t.rehome(c, n.key, path)
		}
	case isKey:
		t.fail(faultAt(n, path, fmt.Sprintf("it is a table: write [%s] with %s", headerOf(path), own.mainLines())))
	default:
		t.fail(faultAt(n, path, fmt.Sprintf("unknown key: the keys %s are %s", place(headerOf(t.path)), strings.Join(t.key.names(), ", "))))
	}
}

// rehome finds the place of a key that stands in a wrapper, as mass does in [piston].
func (t value) rehome(n *node, wrapper, path string) {
	for _, name := range []string{wrapper + "_" + n.key, n.key} {
		if g, known := guessKey(name, n, "cylinder", t.written); known && !slices.ContainsFunc(notKeys, func(entry [2]string) bool {
			return n.plain() && slices.Contains(strings.Fields(entry[0]), name)
		}) {
			t.move(n, join(path, n.key), g)
			return
		}
	}
	wrapped := value{t.decoder, t.key, &node{kind: tableKind, children: []*node{n}}, t.path, t.parent}
	if _, isKey := t.key.find(n.key); !isKey || n.plain() {
		wrapped.redirect(n)
	}
}

// move refuses a key under a wrong name or in a wrong table, and puts its value
// in the right place.
func (t value) move(n *node, path string, g guess) {
	fault := faultAt(n, path, "")
	if n.key = g.key().name; g.value != "" {
		n.kind, n.text, n.raw = stringKind, g.value, quote(g.value)
	}
	table := t.at(g.home[:len(g.home)-1], n.line)
	switch {
	case g.key().name == "cylinder":
		fault.Reason = "unknown table: write [[cylinder]]"
	case g.key().form == nested && n.inline:
		fault.Reason = fmt.Sprintf("unknown key: write %s = { … } %s", n.key, place(g.table()))
	case g.key().form == nested:
		fault.Reason = fmt.Sprintf("unknown table: write [%s]", g.path())
	case table.path == t.path && strings.Count(path, ".") == strings.Count(join(t.path, n.key), "."):
		fault.Reason = fmt.Sprintf("unknown key: write %s = %s", n.key, shorten(n.toml()))
	default:
		fault.Reason = fmt.Sprintf("unknown key here: write %s = %s %s", n.key, shorten(n.toml()), place(g.table()))
	}
	if g.key().name == "pump" && n.kind == tableKind && n.child("fluid") == nil && gasNames.MatchString(path) {
		fault.Reason += `, and in it fluid = "gas"`
	}
	t.faults = append(t.faults, fault)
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
func (t value) top() (root, cylinder value) {
	for root = t; root.parent != nil; root = *root.parent {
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
func (t value) at(tables home, line int) value {
	here, cylinder := t.top()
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

// written reports whether the file has a table, in this table's cylinder.
func (t value) written(path string) bool {
	root, cylinder := t.top()
	n := root.node
	for part := range strings.SplitSeq(path, ".") {
		if n = n.child(part); part == "cylinder" {
			n = cylinder.node
		}
	}
	return n != nil
}
