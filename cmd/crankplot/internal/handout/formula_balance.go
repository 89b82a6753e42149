package handout

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// maxCylindersInSum is the number of cylinders whose sum can be written out.
const maxCylindersInSum = 6

// workBalance works out the forces of the first cylinder and, where the cylinders
// are few and equal, their sums and the first counterweight.
func workBalance(c *calculation) {
	a, b := c.analysis, c.analysis.Balance
	forces := b.Cylinders[0].Forces
	factor := forces[1] / cmp.Or(c.MassForceScale(), 1)
	forces[0] += c.MassAtPin() * c.Radius() * a.Engine.Speed * a.Engine.Speed
	c.addQuantity("first_order", units.Force, forces[0], strconv.Itoa(max(c.Options.Cylinder, 1)))
	if b.Orders > 1 {
		c.addQuantity("second_order", units.Force, forces[1], c.Language.Short(factor))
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
	share, radius := c.Language.Short(w.ReciprocatingShare), c.length(w.Radius)
	if len(w.Planes) == 2 {
		sum := c.vectorSum(1, func(z float64) string {
			return bracketed(c.Language.Short((w.Planes[1]-z)/(w.Planes[1]-w.Planes[0]))) + " · "
		})
		c.addQuantity("counterweight_shared", units.Mass, b.Weights[0].Mass, share, radius, sum,
			c.given(units.Length, w.Planes[0]))
	} else if len(b.Weights) == len(b.Cylinders) {
		c.addQuantity("counterweight", units.Mass, b.Weights[0].Mass, share, radius)
	}
}

// addShakingSums adds what is left of one order, when cylinders in line each have this force.
func (c *calculation) addShakingSums(order int, force float64) {
	b, number := c.analysis.Balance, strconv.Itoa(order)
	left := b.Before[order-1]
	if left.Force.Greatest() > 0 {
		c.addQuantity("force_sum", units.Force, left.Force.Greatest(), number, c.force(force),
			c.vectorSum(order, func(float64) string { return "" }))
	}
	if left.Couple.Greatest() > 0 && b.HasCouples {
		c.addQuantity("couple_sum", units.Torque, left.Couple.Greatest(), number, c.force(force),
			c.vectorSum(order, func(z float64) string { return c.length(z-b.Middle) + " · " }))
	}
}

// vectorSum prints the length of a sum of arrows that point along the cranks of an
// order. size prints the factor that stands before the term of the cylinder at a position.
func (c *calculation) vectorSum(order int, size func(position float64) string) string {
	var cosines, sines []string
	for _, cylinder := range c.analysis.Balance.Cylinders {
		factor, φ := size(cylinder.Position), c.angle(cylinder.Crank(order))
		cosines, sines = append(cosines, factor+"cos\u00a0"+φ), append(sines, factor+"sin\u00a0"+φ)
	}
	return c.say("worked.vector_sum", strings.Join(cosines, " + "), strings.Join(sines, " + "))
}
