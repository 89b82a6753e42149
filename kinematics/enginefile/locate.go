package enginefile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// locate places each of the core's faults at its key in the file. It leaves out
// those in a table that is at fault already, which may only follow from that.
func locate(root value, err error) {
	var input *kinematics.InputError
	if err != nil && !errors.As(err, &input) {
		root.fail(&Error{Reason: err.Error(), cause: err})
	}
	var found []*Error
	for ; input != nil; input = input.Next {
		v, nearest := root.about(input)
		if v.faulty() || (v.parent != nil && v.parent.key.form == nested && v.parent.parent != nil && v.parent.key.name != "cylinder" && v.parent.faulty()) {
			continue
		}
		e := faultAt(nearest, v.path, input.Reason)
		if e.cause = input; v.node == nil {
			e.Value = ""
		}
		if input.Fault == kinematics.Missing && v.key.name != "" {
			e.Reason += ": " + v.toWrite()
		}
		found = append(found, e)
	}
	for _, e := range found {
		root.fail(e)
	}
}

// about returns the value that a fault of the core is about, and the nearest
// node that is written. A key that the file lacks stands for one that gives
// the same in another way.
func (v value) about(input *kinematics.InputError) (found value, nearest *node) {
	if cylinders := v.get("cylinder").cylinders(); input.Cylinder > 0 && input.Cylinder <= len(cylinders) {
		v = cylinders[input.Cylinder-1]
	}
	nearest = v.node
	for part := range strings.SplitSeq(input.Key, ".") {
		if v.key.form != nested && (v.node == nil || v.node.kind != tableKind) {
			break // one value serves both ends
		}
		others := v.get(part).key.displaces
		if slices.Contains(valveGivens, part) && v.key.name == "valve" {
			others = valveGivens
		}
		if i := slices.IndexFunc(others, v.has); !v.has(part) && i >= 0 {
			part = others[i]
		}
		v = v.get(part)
		nearest = cmp.Or(v.node, nearest)
	}
	return v, nearest
}
