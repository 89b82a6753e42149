package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// givenData returns which of the engine's data, such as the bore or the pressure, the table's keys supply,
// whether or not their values are valid. The top table does not count the keys of its cylinders.
func (v value) givenData() engine.Data {
	var all engine.Data
	for _, k := range v.key.keys {
		entry := v.get(k.name)
		if entry.node != nil && k.name != "cylinder" {
			all |= k.gives | entry.givenData()
		}
	}
	return all
}

// keysGiving returns, for each item of data, the first key in the table or its inner tables that would supply
// it. The file need not have that key.
func (v value) keysGiving(data engine.Data) []value {
	var found []value
	var search func(value)
	search = func(table value) {
		for _, k := range table.key.keys {
			if data == 0 { // nothing is lacking, as with most engines
				return
			}
			entry := table.get(k.name)
			if k.gives&data != 0 {
				found = append(found, entry)
				data &^= k.gives
				if entry.node != nil {
					search(entry)
				}
			} else if k.name != "cylinder" {
				search(entry)
			}
		}
	}
	search(v)
	return found
}

// missingValues returns the keys that the file would have to add. The function lacks says which data a
// cylinder, counted from 1, is missing. A key that every cylinder lacks is returned once, without a
// cylinder's number.
func missingValues(root value, lacks func(cylinder int, table value) engine.Data) []value {
	var all []value
	count, cylinders := map[string]int{}, root.cylinders()
	for i, c := range cylinders {
		data := lacks(i+1, c)
		for _, v := range append(root.keysGiving(data), c.keysGiving(data)...) {
			all = append(all, v)
			count[headerOf(v.path)]++
		}
	}
	var distinct []value
	for _, v := range all {
		if count[headerOf(v.path)] == len(cylinders) {
			v.path = headerOf(v.path)
		}
		if !slices.ContainsFunc(distinct, func(old value) bool { return old.path == v.path }) {
			distinct = append(distinct, v)
		}
	}
	return distinct
}

// refuseMissing records an error because the file lacks this value, which a result needs. For a missing
// pressure, the error lists every table that can give one.
func (v value) refuseMissing() {
	if v.key.gives != engine.DataPressure {
		v.reportMissing("")
		return
	}
	var ways []string
	for _, name := range v.parent.key.pressureTables() {
		k := v.parent.get(name).key
		help, _, _ := strings.Cut(k.help, ";")
		ways = append(ways, fmt.Sprintf("[cylinder.%s] with %s (%s)", name, k.neededLines(), help))
	}
	reason := "the pressure is missing: add one of " + strings.Join(ways, "; ")
	v.faults = append(v.faults, faultAt(v.parent.node, strings.TrimSuffix(v.path, "."+v.key.name), reason))
}

// missingFor returns the keys that the file would have to add, so that the analysis a has all the data in
// need. The cylinder counts from 1, and 0 means all.
func (d *decoder) missingFor(a *engine.Analysis, need engine.Data, cylinder int) []value {
	root := d.file.root(d)
	all := missingValues(root, func(n int, _ value) engine.Data {
		if len(a.Trains) > 0 {
			return a.Trains[n-1].Lacks(need)
		}
		if cylinder == 0 {
			return a.Lacks(need)
		}
		return need &^ root.givenData()
	})
	return slices.DeleteFunc(all, func(v value) bool {
		ofOneCylinder := v.path != headerOf(v.path)
		return cylinder != 0 && ofOneCylinder && !strings.HasPrefix(v.path, cylinderPath(cylinder-1, len(a.Trains))+".")
	})
}

// Missing returns the full keys, such as "cylinder.bore", that the file would have to add, so that its
// analysis a has all the data in need. The cylinder counts from 1, and 0 means all.
func (f *File) Missing(a *engine.Analysis, need engine.Data, cylinder int) []string {
	var keys []string
	d := &decoder{file: f}
	for _, v := range d.missingFor(a, need, cylinder) {
		path := v.path
		if v.key.gives == engine.DataPressure {
			path = strings.TrimSuffix(path, v.key.name) + strings.Join(v.parent.key.pressureTables(), "|")
		}
		keys = append(keys, path)
	}
	return keys
}

// Require returns an error if Missing finds any keys, and otherwise nil. The error shows the line to write for each.
func (f *File) Require(a *engine.Analysis, need engine.Data, cylinder int) error {
	d := &decoder{file: f}
	for _, v := range d.missingFor(a, need, cylinder) {
		v.refuseMissing()
	}
	return f.joinErrors(d.faults)
}
