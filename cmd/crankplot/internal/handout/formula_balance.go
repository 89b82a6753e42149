package handout

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// maxCylindersInSum is the greatest number of cylinders for which the sum of their inertia forces is written out term
// by term.
const maxCylindersInSum = 6

// addBalanceFormulas works out the primary and secondary inertia forces of the first cylinder. If the cylinders are few
// and all alike, it also works out the resultants of all cylinders and the mass of the first counterweight.
func addBalanceFormulas(c *calculation) {
	a, b := c.analysis, c.analysis.Balance
	forces := b.Cylinders[0].Forces
	factor := forces[1] / cmp.Or(c.MassForceScale(), 1)
	forces[0] += c.MassAtPin() * c.Radius() * a.Engine.Speed * a.Engine.Speed
	c.addFormulaWithResult("first_order", units.Force, forces[0], strconv.Itoa(max(c.Options.Cylinder, 1)))
	if b.Orders > 1 {
		c.addFormulaWithResult("second_order", units.Force, forces[1], c.Language.Short(factor))
	}
	if len(a.Trains) > 1 || len(b.Cylinders) > maxCylindersInSum {
		return
	}
	if len(b.Cylinders) > 1 && c.Banks == nil {
		c.addShakingSums(1, forces[0])
		c.addShakingSums(2, forces[1])
	}
	w := a.Engine.Counterweights
	if w == nil {
		return
	}
	share, radius := c.Language.Short(w.ReciprocatingShare), c.formatLength(w.Radius)
	if len(w.Planes) == 2 {
		sum := c.formatVectorSum(1, func(z float64) string {
			return bracketIfNegative(c.Language.Short((w.Planes[1]-z)/(w.Planes[1]-w.Planes[0]))) + " · "
		})
		c.addFormulaWithResult("counterweight_shared", units.Mass, b.Weights[0].Mass, share, radius, sum,
			c.formatInput(units.Length, w.Planes[0]))
	} else if len(b.Weights) == len(b.Cylinders) {
		c.addFormulaWithResult("counterweight", units.Mass, b.Weights[0].Mass, share, radius)
	}
}

// addShakingSums works out the resultant inertia force and couple of an in-line engine. The order is 1 for the primary
// and 2 for the secondary forces, and force is the amplitude of that order for one cylinder.
func (c *calculation) addShakingSums(order int, force float64) {
	b, number := c.analysis.Balance, strconv.Itoa(order)
	resultant := b.Before[order-1]
	if resultant.Force.Greatest() > 0 {
		c.addFormulaWithResult("force_sum", units.Force, resultant.Force.Greatest(), number, c.formatForce(force),
			c.formatVectorSum(order, func(float64) string { return "" }))
	}
	if resultant.Couple.Greatest() > 0 && b.HasCouples {
		c.addFormulaWithResult("couple_sum", units.Torque, resultant.Couple.Greatest(), number, c.formatForce(force),
			c.formatVectorSum(order, func(z float64) string { return c.formatLength(z-b.Middle) + " · " }))
	}
}

// formatVectorSum returns the formula for the magnitude of a sum of vectors, one for each cylinder. Each vector points
// along the cylinder's primary crank (order 1) or secondary crank (order 2). The function formatFactor returns the text
// that multiplies a cylinder's term, from that cylinder's position along the shaft.
func (c *calculation) formatVectorSum(order int, formatFactor func(position float64) string) string {
	var cosines, sines []string
	for _, cylinder := range c.analysis.Balance.Cylinders {
		factor, φ := formatFactor(cylinder.Position), c.formatAngle(cylinder.Crank(order))
		cosines, sines = append(cosines, factor+"cos\u00a0"+φ), append(sines, factor+"sin\u00a0"+φ)
	}
	return c.phrase("worked.vector_sum", strings.Join(cosines, " + "), strings.Join(sines, " + "))
}
