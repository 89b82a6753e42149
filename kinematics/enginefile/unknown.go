package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// unknownKey is a name that a table does not have. The advice on it is taken
// from the declarations of the keys alone. It never works out a value, since
// nobody can tell what machine an unknown key was meant to describe.
type unknownKey struct {
	// table is the table in which the name stands.
	table value
	// name is the unknown name.
	name    string
	isTable bool // it is written as a table
	// inSet says that the name comes from a --set option, so that the advice must give full, dotted keys.
	inSet bool
}

// offsetName matches the names under which people give an offset of the cylinder's axis from the crankshaft.
var offsetName = lazy.Regexp(`offset|desax|désax|schraenk|desachs|versatz|eccentricity`)

// hasOtherOffsets matches the paths of the tables in which a name that offsetName matches means something else.
var hasOtherOffsets = lazy.Regexp(`valve|card|torque|load`)

// umlauts spells German letters in ASCII, as the aliases of the keys do.
var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

// reason returns the error message for the name. It suggests the keys that may be meant, or lists the table's keys.
func (u unknownKey) reason() string {
	u.name = umlauts.Replace(u.name)
	reason := "unknown key: "
	if u.isTable {
		reason = "unknown table: "
	}
	meant := u.keysMeant(u.table, u.name)
	if len(meant) > 0 {
		return reason + u.didYouMean(meant)
	}
	elsewhere := u.keysElsewhere()
	if len(elsewhere) > 0 {
		return reason + u.didYouMean(elsewhere) + " Otherwise, " + u.table.listKeys()
	}
	if offsetName().MatchString(u.name) && !hasOtherOffsets().MatchString(u.table.path) {
		reason += "an offset cylinder or piston pin is not supported, since every line of stroke passes through " +
			"the axis of the shaft; "
	}
	return reason + u.table.listKeys()
}

// keysMeant returns the keys of a table of which the name is a synonym or a
// misspelling. The name may end in a unit, as bore_mm does, or begin with the
// name of an inner table, as flywheel_mass does.
func (u unknownKey) keysMeant(table value, name string) []value {
	var found []value
	for _, k := range table.key.keys {
		entry := table.get(k.name)
		for _, own := range k.synonyms() {
			rest, isPrefix := strings.CutPrefix(name, own+"_")
			matches := name == own || (isPrefix && k.hasUnit(rest)) || (own == k.name && misspelt(name, own))
			if matches && u.couldBe(entry) {
				found = append(found, entry)
				break
			}
			if isPrefix && k.form == nested {
				found = append(found, u.keysMeant(entry, rest)...)
			}
		}
	}
	return found
}

// keysElsewhere returns the keys of exactly this name in nearby tables: the top table, [cylinder], and the
// tables just above and below u.table. TOML makes it easy to put a key in the wrong table, since a line
// belongs to whichever header is above it. A table is found by its aliases too.
func (u unknownKey) keysElsewhere() []value {
	root := u.table
	for root.parent != nil {
		root = *root.parent
	}
	tables := []value{root, root.get("cylinder")}
	if u.table.parent != nil {
		tables = append(tables, *u.table.parent)
	}
	for _, k := range u.table.key.keys {
		if k.form == nested && (u.inSet || u.table.has(k.name)) {
			tables = append(tables, u.table.get(k.name))
		}
	}
	var found []value
	for _, table := range tables {
		for _, k := range table.key.keys {
			entry := table.get(k.name)
			matches := k.name == u.name || (u.isTable && slices.Contains(k.synonyms(), u.name))
			isNew := !slices.ContainsFunc(found, func(old value) bool { return old.path == headerOf(entry.path) })
			if matches && isNew && u.couldBe(entry) {
				found = append(found, entry)
			}
		}
	}
	return found
}

// couldBe reports whether the unknown key could take the place of an entry: it
// has the same form, and the file does not give the entry already.
func (u unknownKey) couldBe(entry value) bool {
	if entry.key.form == nested {
		return u.isTable
	}
	return entry.node == nil && (!u.isTable || entry.key.form == byOrder || entry.key.hasTwoParts())
}

// didYouMean returns the question "did you mean …?" for the entries. Each comes with its help text, so that
// the user can tell whether it is the same quantity.
func (u unknownKey) didYouMean(entries []value) string {
	var choices []string
	for _, entry := range entries {
		name := entry.key.name
		switch {
		case u.inSet:
			name = entry.path
		case entry.key.form == nested:
			name = "[" + headerOf(entry.path) + "]"
		case entry.parent.path != u.table.path:
			name += " " + placeInFile(headerOf(entry.parent.path))
		}
		if entry.key.help != "" {
			name += " (" + entry.key.help + ")"
		}
		choices = append(choices, name)
	}
	return "did you mean " + joinWithOr(choices) + "?"
}

// synonyms returns the key's name and its aliases.
func (k key) synonyms() []string { return append([]string{k.name}, strings.Fields(k.aliases)...) }

// hasUnit reports whether the end of a name, such as mm or bar_abs, is a unit
// of the key.
func (k key) hasUnit(suffix string) bool {
	suffix = strings.ReplaceAll(suffix, "_", " ")
	switch k.holds {
	case aQuantity:
		_, known := units.Lookup(suffix, k.dimension)
		return known && k.form != nested
	case aPressure:
		_, known := pressure.Lookup(suffix)
		return known
	default:
		return k.holds == aShare && (suffix == "percent" || suffix == "pct")
	}
}

// manualSections maps a table's name to the part of the manual that explains that table and the tables in it.
// The name of the top table is "".
var manualSections = map[string]string{
	"":                "docs/engine-file.md#common-layouts for several cylinders, and docs/keys.md",
	"connecting_rod":  "docs/keys.md#cylinderconnecting_rod",
	"flywheel":        "docs/engine-file.md#the-flywheel",
	"counterweights":  "docs/balance.md#describing-the-machine",
	"torque":          "docs/problems.md#a-given-torque-and-a-varying-load",
	"load":            "docs/problems.md#a-given-torque-and-a-varying-load",
	"steam":           "docs/engine-file.md#the-pressure",
	"pump":            "docs/engine-file.md#the-pressure",
	"combustion":      "docs/engine-file.md#the-pressure",
	"pressure":        "docs/engine-file.md#the-pressure",
	"card":            "docs/cards.md",
	"valve":           "docs/keys.md#cylindervalve",
	"expansion_valve": "docs/valve-design.md#an-expansion-valve",
	"stephenson":      "docs/link-motions.md#1-type-the-dimensions",
	"walschaerts":     "docs/link-motions.md#1-type-the-dimensions",
}

// listKeys returns a sentence for an error message, which lists the table's keys and its section of the manual.
func (v value) listKeys() string {
	table := v
	for manualSections[table.key.name] == "" {
		table = *table.parent
	}
	return fmt.Sprintf("these keys may be written %s: %s. See %s",
		placeInFile(headerOf(v.path)), strings.Join(v.key.partNames(), ", "), manualSections[table.key.name])
}

// placeInFile returns the words with which a message says where a table's lines go, such as "in [cylinder]".
func placeInFile(table string) string {
	if table == "" {
		return "at the top of the file, above the first table"
	}
	return "in [" + table + "]"
}
