package enginefile

import (
	"regexp"
	"slices"
	"strings"
)

var (
	pumpWords       = regexp.MustCompile(`(?i)pump|compressor|kompressor|verdichter|discharge|suction|delivery`)
	combustionWords = regexp.MustCompile(`(?i)petrol|gasoline|diesel|otto|benzin|firing|compression_ratio`)
)

// likelyPressure returns the table of the pressure that a text's words point to.
func likelyPressure(text []byte) string {
	switch {
	case pumpWords.Match(text):
		return "cylinder.pump"
	case combustionWords.Match(text):
		return "cylinder.combustion"
	}
	return "cylinder.steam"
}

// secondPressure reports whether a key lies in a table of the pressure, while
// the file gives it by another.
func secondPressure(h home, written func(path string) bool) bool {
	tables := cylinderTable.pressureTables()
	return len(h) > 2 && slices.Contains(tables, h[1].name) && !written(h[:2].path()) &&
		slices.ContainsFunc(tables, func(name string) bool { return written("cylinder." + name) })
}

// pressureTableFor returns the table of the pressure that has most of the keys
// in a table called "pressure", which people write for any of them.
func (v value) pressureTableFor(n *node) key {
	best, most := pressureTable, 0
	likely := strings.TrimPrefix(likelyPressure(v.file.document.text), "cylinder.")
	for _, name := range append([]string{pressureTable.name, likely}, cylinderTable.pressureTables()...) {
		table, _ := cylinderTable.find(name)
		count := 0
		for _, c := range n.children {
			stem, _ := cutUnit(c.key)
			if slices.ContainsFunc(table.keys, func(k key) bool { return k.name == stem || slices.Contains(strings.Fields(k.aliases), stem) }) {
				count++
			}
		}
		if count > most {
			best, most = table, count
		}
	}
	return best
}

// holdsOtherPressure reports whether the value is the table of constant
// pressures, with the keys of another.
func (v value) holdsOtherPressure() bool {
	return v.key.name == pressureTable.name && v.key.form == nested && v.node.kind == tableKind && v.pressureTableFor(v.node).name != v.key.name
}
