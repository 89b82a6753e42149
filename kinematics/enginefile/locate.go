package enginefile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// placeEngineFaults records each error that package engine has returned in err, with the key and the line of
// the file that it is about. It skips an error whose value or inner table has an error already, since the
// earlier one may be its cause.
func placeEngineFaults(root value, err error) {
	var input *kinematics.InputError
	if err != nil && !errors.As(err, &input) {
		root.addFault(&Error{Reason: err.Error(), cause: err})
	}
	var found []*Error
	for ; input != nil; input = input.Next {
		v, nearest := root.valueAtFault(input)
		table := v.parent
		inInnerTable := table != nil && table.parent != nil && table.key.form == nested && table.key.name != "cylinder"
		if v.hasFault() || (inInnerTable && table.hasFault()) {
			continue
		}
		e := faultAt(nearest, v.path, input.Reason)
		e.cause = input
		if v.node == nil {
			e.Value = ""
		}
		if input.Fault == kinematics.Missing && v.key.name != "" {
			e.Reason += ": " + v.howToWrite()
		}
		found = append(found, e)
	}
	for _, e := range found {
		root.addFault(e)
	}
}

// valueAtFault returns the value that an input error is about, starting from the top table v. nearest is the
// node of that value or, if the file lacks it, of the closest table around it. If the file gives an
// alternative to the error's key, such as travel for eccentricity, the alternative is returned.
func (v value) valueAtFault(input *kinematics.InputError) (found value, nearest *node) {
	cylinders := v.cylinders()
	if input.Cylinder > 0 && input.Cylinder <= len(cylinders) {
		v = cylinders[input.Cylinder-1]
	}
	nearest = v.node
	for part := range strings.SplitSeq(input.Key, ".") {
		if v.key.form != nested && (v.node == nil || v.node.kind != tableKind) {
			break // one value serves both ends
		}
		others := v.get(part).key.replaces
		if slices.Contains(valveSettings, part) && v.key.name == "valve" {
			others = valveSettings
		}
		if !v.has(part) {
			part = cmp.Or(v.firstGiven(others), part)
		}
		v = v.get(part)
		nearest = cmp.Or(v.node, nearest)
	}
	return v, nearest
}
