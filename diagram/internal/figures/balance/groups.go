package balance

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// cylinderGroup is some cylinders that belong together, such as those of one bank.
type cylinderGroup struct {
	// first is the cylinder with the lowest number.
	first engine.Throw
	// indices are the places of all of them in the engine's list of cylinders.
	indices []int
}

// groupCylinders sorts the cylinders into groups. Each joins the first group in which belongTogether is true for it
// and every member, or else starts a new group.
func (v balanceView) groupCylinders(belongTogether func(a, b engine.Throw) bool) []cylinderGroup {
	var groups []cylinderGroup
	for i, c := range v.Cylinders {
		isForeign := func(member int) bool { return !belongTogether(c, v.Cylinders[member]) }
		k := slices.IndexFunc(groups, func(g cylinderGroup) bool { return !slices.ContainsFunc(g.indices, isForeign) })
		if k < 0 {
			k, groups = len(groups), append(groups, cylinderGroup{first: c})
		}
		groups[k].indices = append(groups[k].indices, i)
	}
	return groups
}

// banks returns the groups of cylinders whose axes are parallel.
func (v balanceView) banks() []cylinderGroup {
	return v.groupCylinders(func(a, b engine.Throw) bool { return a.Bank.Coincides(b.Bank) })
}

// angleBetweenBanks returns the angle between the axes of two cylinders, from 0° to 180°.
func angleBetweenBanks(a, b engine.Throw) kinematics.Angle {
	return kinematics.Angle(math.Abs((a.Bank - b.Bank).Signed().Degrees()))
}

// numbersText lists the cylinders by their numbers, as "1, 4".
func (g cylinderGroup) numbersText() string {
	var list []string
	for _, i := range g.indices {
		list = append(list, strconv.Itoa(i+1))
	}
	return strings.Join(list, ", ")
}
