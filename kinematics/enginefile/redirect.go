package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// notKeys says what to do about names that people expect, and that stand for
// no one key. The first of each entry are the names, parted by spaces.
var notKeys = [][2]string{
	{
		"cylinders cylinder n_cylinders no_of_cylinders cylinder_count number_of_cylinders num_cylinders count zylinder zylinderzahl anzahl",
		`equal cylinders are counted by their cranks: in [cylinder] give an angle for each, as in cranks = [0, 180], or else a firing_order`,
	},
	{
		"strokes cycle stroke_count four_stroke takt takte viertakt",
		"a measured card shows the number of strokes itself: remove this line. For an ideal card write strokes = 4 in [cylinder.combustion]",
	},
	{"crosshead crosshead_mass crosshead_weight piston_rod_mass piston_rod_weight pin_mass kreuzkopf kreuzkopfgewicht kreuzkopfmasse", "add it into reciprocating_mass in [cylinder], and remove this line"},
	{
		"flywheel_diameter flywheel_dia flywheel_durchmesser schwungrad_durchmesser",
		"a flywheel is given by radius_of_gyration in [flywheel], which for a heavy rim is about 0.45 of its diameter",
	},
	{"type kind engine_type typ bauart fuel valve", "the kind follows from the other keys: remove this line"},
	{"absolute gauge reference", `a pressure says its own reference: remove this line, and write "8 bar abs", or for a card pressure_unit = "bar abs"`},
	{"v_angle vee_angle bank_angle", "for two cylinders on one pin write banks = [0, 90] and the same cranks in [cylinder], with your own angle"},
	{"spacing pitch cylinder_spacing zylinderabstand", `write each cylinder's place along the shaft in [cylinder], as in positions = ["0 mm", "90 mm"]`},
	{"cutoff_ratio", "write cutoff in [cylinder.combustion] as a share of the stroke, which is (cut-off ratio − 1)/(compression ratio − 1)"},
	{"units unit", `each quantity carries its own unit, as in bore = "400 mm": remove this line`},
	{"power displacement swept_volume hubraum leistung", "it is a result, not a given: remove this line"},
}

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

// redirectFrom is redirect for a key that stands in a table of a name, at a path.
func (v value) redirectFrom(n *node, table, path string) {
	v.node.children = slices.DeleteFunc(v.node.children, func(c *node) bool { return c == n })
	path = join(path, n.key)
	stem, _ := cutUnit(n.key)
	advice := slices.IndexFunc(notKeys, func(entry [2]string) bool {
		names := strings.Fields(entry[0])
		return slices.Contains(names, stem) || slices.Contains(names, table+"_"+stem)
	})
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
	refuse := func(reason string) { v.failKey(n, faultAt(n, path, reason)) }
	switch own, isKey := v.key.find(n.key); {
	case advice >= 0 && n.plain() && (!known || g.table() != headerOf(v.path)):
		refuse("unknown key: " + notKeys[advice][1])
	case known:
		v.move(n, path, g)
	case n.kind == tableKind && len(n.children) > 0:
		refuse("there is no such table: remove it, and put its keys where they belong")
		for _, c := range n.children {
			v.redirectFrom(c, n.key, path)
		}
	case isKey && own.form == nested:
		refuse(fmt.Sprintf("it is a table: write [%s] with %s", headerOf(join(v.path, n.key)), own.mainLines()))
	default:
		refuse(fmt.Sprintf("unknown key: remove it, unless it is one of those %s: %s", place(headerOf(v.path)), strings.Join(v.key.names(), ", ")))
	}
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
