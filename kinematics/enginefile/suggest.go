package enginefile

import (
	"fmt"
	"slices"
	"strings"
)

// synonyms are other names for keys, too unlike them to be found by spelling.
var synonyms = map[string]string{
	"title": "name", "rpm": "speed", "drehzahl": "speed", "diameter": "bore", "bohrung": "bore", "hub": "stroke",
	"zylinder": "cylinder", "schwungrad": "flywheel", "rod": "connecting_rod", "conrod": "connecting_rod",
	"con_rod": "connecting_rod", "rod_length": "connecting_rod", "pleuel": "connecting_rod",
	"mass": "reciprocating_mass", "piston_mass": "reciprocating_mass", "weight": "mass", "phase": "cranks",
	"crank_angles": "cranks", "pressure": "admission", "inlet": "admission", "back_pressure": "exhaust",
	"discharge": "delivery", "lap": "steam_lap", "outside_lap": "steam_lap", "inside_lap": "exhaust_lap",
	"throw": "eccentricity", "path": "file", "unit": "pressure_unit", "units": "pressure_unit",
	"y_column": "pressure_column", "angle_column": "x_column", "angle_unit": "x_unit", "tdc": "dead_centre", "offset": "dead_centre",
}

// unknownKey says what to write for a name that the table at path lacks.
func unknownKey(name string, table key, path string, inSet bool) string {
	if _, ok := table.find(synonyms[name]); ok && (name != "rod_length" || table.name != "cylinder") {
		return "unknown key: did you mean " + synonyms[name] + "?"
	}
	if name == "rod_length" && table.name == "cylinder" {
		return "unknown key: did you mean connecting_rod.length?"
	}
	elsewhere := homes(schema, "", name)
	near := nearest(name, table.names())
	if len(elsewhere) == 0 && near != "" {
		return "unknown key: did you mean " + near + "?"
	}
	if len(elsewhere) == 0 {
		if name = nearest(name, allNames(schema)); name != "" {
			elsewhere = homes(schema, "", name)
		}
	}
	if len(elsewhere) == 0 {
		return fmt.Sprintf("unknown key: the keys %s are %s", place(headerOf(path)), strings.Join(table.names(), ", "))
	}
	for i, home := range elsewhere {
		if elsewhere[i] = place(home); inSet {
			elsewhere[i] = join(home, name)
		}
	}
	if inSet {
		return "unknown key: did you mean " + oneOf(elsewhere) + "?"
	}
	if home := homes(schema, "", name)[0]; isTable(home, name) {
		return fmt.Sprintf("unknown key here: did you mean the table [%s]?", join(home, name))
	}
	return fmt.Sprintf("unknown key %s: %s belongs %s", place(headerOf(path)), name, oneOf(elsewhere))
}

func isTable(home, name string) bool {
	k := schema
	for part := range strings.SplitSeq(join(home, name), ".") {
		k, _ = k.find(part)
	}
	return k.form == nested
}

func place(table string) string {
	if table == "" {
		return "at the top of the file, above the first table"
	}
	return "in [" + table + "]"
}

// homes returns the tables that have a key of this name.
func homes(table key, path, name string) []string {
	var found []string
	for _, k := range table.keys {
		if k.name == name {
			found = append(found, path)
		}
		if k.form == nested && table.name != "card" {
			found = append(found, homes(k, join(path, k.name), name)...)
		}
	}
	return found
}

func allNames(table key) []string {
	names := table.names()
	for _, k := range table.keys {
		if k.form == nested {
			names = append(names, allNames(k)...)
		}
	}
	return names
}

// nearest returns the name that is spelt most like the given one, or that
// holds it as a word, or "" if none is near.
func nearest(name string, names []string) string {
	if len(name) > 64 {
		return ""
	}
	best, least := "", len(name)/3+2
	if len(name) < 4 {
		least = 2
	}
	for _, candidate := range names {
		if d := distance(name, candidate); d < least {
			best, least = candidate, d
		}
	}
	for _, candidate := range names {
		if best == "" && (slices.Contains(strings.Split(candidate, "_"), name) || strings.Contains("_"+name+"_", "_"+candidate+"_")) {
			best = candidate
		}
	}
	return best
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
