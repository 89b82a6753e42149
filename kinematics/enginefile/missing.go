package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// givenData returns the data for which a table has keys, whatever their values.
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

// keysGiving returns the first key below a table that gives each of the data.
func (v value) keysGiving(data engine.Data) []value {
	var found []value
	var search func(value)
	search = func(table value) {
		for _, k := range table.key.keys {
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

// missingValues returns the values that would give what each cylinder lacks. A value
// that every cylinder lacks is named once, without a cylinder's number.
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

// refuseMissing refuses the file for a value that a result needs.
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

// missingFor returns the values that would give what the file's analysis lacks of the data.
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

// Missing returns the keys, in full, that would give what the file's analysis
// lacks of the data. The cylinder counts from 1, and 0 means all.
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

// Require is Missing as an error, which gives the line to write for each key.
func (f *File) Require(a *engine.Analysis, need engine.Data, cylinder int) error {
	d := &decoder{file: f}
	for _, v := range d.missingFor(a, need, cylinder) {
		v.refuseMissing()
	}
	return f.joinErrors(d.faults)
}
