package enginefile

import (
	"fmt"
	"slices"
	"strings"
)

// form is what a key holds.
type form int

const (
	single   form = iota // one quantity or word
	verbatim             // a text, in which commas and brackets mean nothing
	perEnd               // one value, or one for each end
	numbers              // one value or a list, in which every comma parts two
	sizes                // one value or a list, which may have decimal commas
	nested               // a table
)

// key is a key of an engine file.
type key struct {
	name string
	form form
	keys []key // of a table, and the two ends
	// displaces names the keys of the same table that give the same thing
	// in another way.
	displaces []string
}

// deepestKey is the number of parts in cylinder.2.steam.cutoff.head.
const deepestKey = 5

func tableOf(name string, keys ...key) key { return key{name: name, form: nested, keys: keys} }

func one(name string, displaces ...string) key { return key{name: name, displaces: displaces} }

func both(name string, displaces ...string) key {
	return key{name: name, form: perEnd, keys: []key{one("head"), one("crank")}, displaces: displaces}
}

func of(f form, name string) key { return key{name: name, form: f} }

var cardKeys = []key{
	of(verbatim, "file"), of(verbatim, "sheet"), one("against"),
	of(verbatim, "x_column"), one("x_unit"), of(numbers, "pressure_column"),
	one("pressure_unit", "spring"), one("spring", "pressure_unit"),
	one("cycle"), one("dead_centre"), one("travel_from"), one("kind"), one("use_cycle"), one("max_gap"), one("decimal"),
}

// schema holds every key of an engine file.
var schema = tableOf("",
	of(verbatim, "name"), one("speed"), one("atmosphere"),
	tableOf("flywheel", one("speed_fluctuation", "inertia"), one("inertia", "speed_fluctuation"), one("radius_of_gyration")),
	tableOf("cylinder",
		of(verbatim, "name"), one("bore"), one("stroke"), one("piston_rod"), one("tail_rod"), one("acting"), one("orientation"),
		both("clearance", "compression_ratio"), one("compression_ratio", "clearance"),
		one("reciprocating_mass"), one("friction"), of(numbers, "cranks"),
		tableOf("connecting_rod",
			one("length"), one("mass"), one("reciprocating_share"), one("section"),
			of(sizes, "diameter"), of(sizes, "height"), of(sizes, "width"), of(sizes, "web"), of(sizes, "flange"),
			one("density"), one("elastic_modulus")),
		tableOf("steam", one("admission"), one("exhaust"), both("cutoff"), both("release"), both("compression"), one("exponent")),
		tableOf("pump", one("suction"), one("delivery"), one("exponent")),
		tableOf("card", slices.Concat(cardKeys, []key{tableOf("head", cardKeys...), tableOf("crank", cardKeys...)})...),
		tableOf("valve",
			one("eccentricity", "travel"), one("travel", "eccentricity"), one("rod_length"),
			one("advance", "cutoff", "lead"), both("steam_lap", "cutoff", "lead"), both("exhaust_lap"),
			one("port_width"), one("port_spacing"), one("admission"),
			both("cutoff", "advance", "steam_lap"), one("lead", "advance", "steam_lap")),
		tableOf("expansion_valve",
			one("eccentricity", "travel"), one("travel", "eccentricity"), one("rod_length"), one("advance"),
			both("cutoff", "gap"), both("gap", "cutoff")),
	),
)

func (k key) find(name string) (key, bool) {
	i := slices.IndexFunc(k.keys, func(c key) bool { return c.name == name })
	if i < 0 {
		return key{}, false
	}
	return k.keys[i], true
}

var keySpelling = strings.NewReplacer("-", "_", " ", "_", "center", "centre", "cut_off", "cutoff", "cut-off", "cutoff")

// standardKey returns a key in lower case and with underscores.
func standardKey(name string) string {
	return keySpelling.Replace(strings.ToLower(strings.TrimSpace(name)))
}

func join(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

// checkKeys refuses the first unknown key in a table, and a table or a list
// where there must be none.
func checkKeys(n *node, k key, path string) *Error {
	if k.name == "cylinder" && n.kind == listKind {
		for i, c := range n.children {
			if c.kind != tableKind {
				return faultAt(c, path, "each cylinder is a table: begin it with [[cylinder]]")
			}
			if err := checkKeys(c, k, cylinderPath(i, len(n.children))); err != nil {
				return err
			}
		}
		return nil
	}
	if reason := wrongForm(n, k, path); reason != "" {
		return faultAt(n, path, reason)
	}
	if n.kind != tableKind {
		return nil
	}
	for _, c := range n.children {
		known, ok := k.find(c.key)
		if !ok {
			return faultAt(c, join(path, c.key), unknownKey(c.key, k, path, c.set != ""))
		}
		if err := checkKeys(c, known, join(path, c.key)); err != nil {
			return err
		}
	}
	return nil
}

func wrongForm(n *node, k key, path string) string {
	switch {
	case k.form == nested && n.kind == listKind && !n.inline:
		return fmt.Sprintf("there is only one such table: write [%s], with single brackets", headerOf(path))
	case k.form == nested && n.kind != tableKind:
		return fmt.Sprintf("it is a table, [%s], with the keys %s", headerOf(path), strings.Join(k.names(), ", "))
	case k.form == nested, n.plain(), k.form == perEnd && n.kind == tableKind:
		return ""
	case k.form == perEnd:
		return "write one value for both ends, or { head = …, crank = … }"
	case k.form != numbers && k.form != sizes:
		return "it takes one value, not a list or a table"
	case n.kind == tableKind || len(n.children) == 0 || slices.ContainsFunc(n.children, func(c *node) bool { return !c.plain() }):
		return "write one value, or a list of at least one value in square brackets"
	}
	return ""
}

func (k key) names() []string {
	names := make([]string, len(k.keys))
	for i, c := range k.keys {
		names[i] = c.name
	}
	return names
}

// cylinderPath returns the key of a cylinder, which has a number if there are several.
func cylinderPath(index, count int) string {
	if count == 1 {
		return "cylinder"
	}
	return fmt.Sprintf("cylinder.%d", index+1)
}

// headerOf returns a table's key without the number of its cylinder.
func headerOf(path string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(path, "."), isWhole), ".")
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
