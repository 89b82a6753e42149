package handout

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// mostTerms is the number of cylinders whose sum can be written out.
const mostTerms = 6

// balance works out the forces of the first cylinder and, where the cylinders
// are few and equal, their sums and the counterweights.
func (c *calculation) balance() {
	a, b := c.analysis, c.analysis.Balance
	t, own := b.Cylinders[0].Train, b.Cylinders[0].Forces
	name := c.trainName("", cmp.Or(c.Cylinder, 1))
	// The model of the mass force may put the first order's factor a little off 1.
	factor := func(order int) float64 { return own[order] / cmp.Or(t.MassForceScale(), 1) }
	reciprocating := factor(0) * t.Mass()
	forces := [2]float64{own[0] + t.MassAtPin()*t.Radius()*a.Engine.Speed*a.Engine.Speed, own[1]}
	c.add("first_order", name, c.mass(reciprocating), c.mass(t.MassAtPin()), c.centripetal(),
		c.amount(units.Force, forces[0]))
	if b.Orders > 1 {
		c.add("second_order", c.Language.Short(factor(1)), c.mass(t.Mass()), c.centripetal(), c.amount(units.Force, forces[1]))
	}
	if len(a.Trains) > 1 || len(b.Cylinders) > mostTerms {
		return
	}
	if len(b.Cylinders) > 1 && len(c.train.Banks) == 0 {
		for i, force := range forces[:b.Orders] {
			c.shaking(i+1, force)
		}
	}
	if a.Engine.Counterweights != nil {
		c.counterweight(*a.Engine.Counterweights)
	}
}

// shaking adds what is left of one order, when cylinders in line each have this force.
func (c *calculation) shaking(order int, force float64) {
	b, number := c.analysis.Balance, strconv.Itoa(order)
	sum, _ := b.Before[order-1].Force.Amplitudes()
	couple, _ := b.Before[order-1].Couple.Amplitudes()
	if sum > 0 {
		c.add("force_sum", number, c.force(force), c.vectorSum(order, func(engine.Throw) string { return "" }),
			c.amount(units.Force, sum))
	}
	if couple > 0 && b.HasCouples {
		arm := func(cylinder engine.Throw) string { return c.length(cylinder.Position-b.Middle) + " · " }
		c.add("couple_sum", number, c.force(force), c.vectorSum(order, arm), c.amount(units.Torque, couple))
	}
}

// counterweight adds the first counterweight, which takes a share of each cylinder's masses.
func (c *calculation) counterweight(w engine.Counterweights) {
	b, t := c.analysis.Balance, c.train
	weight := b.Weights[0]
	share := func(cylinder engine.Throw) string {
		part := 0.0
		if len(w.Planes) == 2 {
			part = (w.Planes[1] - cylinder.Position) / (w.Planes[1] - w.Planes[0])
		} else if cylinder.Pin == b.Cylinders[0].Pin && cylinder.Position == weight.Position {
			part = 1
		}
		return bracketed(c.Language.Short(part)) + " · "
	}
	phrase := "counterweight_shared"
	if len(b.Weights) == len(b.Cylinders) && len(w.Planes) == 0 {
		phrase = "counterweight"
	}
	c.add(phrase, c.mass(t.MassAtPin()), c.Language.Short(w.ReciprocatingShare), c.mass(t.Mass()), c.radius(),
		c.length(w.Radius), c.amount(units.Mass, weight.Mass), c.vectorSum(1, share), c.given(units.Length, weight.Position))
}

// vectorSum prints the length of a sum of arrows that point along the cranks of
// an order. size prints the factor that stands before a cylinder's term.
func (c *calculation) vectorSum(order int, size func(engine.Throw) string) string {
	var cosines, sines []string
	for _, cylinder := range c.analysis.Balance.Cylinders {
		φ := c.angle(cylinder.Crank(order))
		cosines, sines = append(cosines, size(cylinder)+"cos\u00a0"+φ), append(sines, size(cylinder)+"sin\u00a0"+φ)
	}
	return "√((" + strings.Join(cosines, " + ") + ")² + (" + strings.Join(sines, " + ") + ")²)"
}
