package handout

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addShaft adds what belongs to no one cylinder.
func (d *dataTable) addShaft() {
	e := d.Report.Analysis.Engine
	if d.wants(engine.DataFlywheel) {
		d.addQuantity("inertia", units.Inertia, e.Flywheel.Inertia)
		if δ := e.Flywheel.SpeedFluctuation; δ != 0 {
			d.add("fluctuation", d.Language.Ratio(δ))
		}
		d.addQuantity("flywheel_radius", units.Length, e.Flywheel.RadiusOfGyration)
		d.add("torque", d.formatTorque(e.Torque))
		d.add("load", d.formatTorque(e.Load))
	}
	if w := e.Counterweights; w != nil && d.wants(engine.OnlyBalance) {
		d.add("balanced_share", d.percent(w.ReciprocatingShare))
		d.addQuantity("weight_radius", units.Length, w.Radius)
		d.add("planes", d.lengths(w.Planes))
	}
}

// formatTorque prints a given torque as its points or as its series.
func (d *dataTable) formatTorque(q *engine.Torque) string {
	const maxListedPoints = 16 // more come from a file, and are read from the figure
	switch {
	case q == nil:
		return ""
	case len(q.Points) == 0:
		return d.formatTorqueSeries(q)
	case len(q.Points) > maxListedPoints:
		first, last := q.Points[0], q.Points[len(q.Points)-1]
		return d.say("data.points", strconv.Itoa(len(q.Points)), d.angle(first.Angle), d.angle(last.Angle))
	}
	unit := d.Report.Unit(units.Torque)
	return joinList(d.Language, q.Points, func(p engine.TorquePoint) string {
		return d.say("data.point", d.Language.Given(p.Torque, unit), d.angle(p.Angle))
	})
}

func (d *dataTable) formatTorqueSeries(q *engine.Torque) string {
	l, unit := d.Language, d.Report.Unit(units.Torque)
	if len(q.Orders) == 0 {
		return l.Given(q.Mean, unit)
	}
	sum := l.Short(q.Mean / unit.Factor)
	term := func(size float64, wave string, order float64) {
		sign, times := " +", l.Short(order)
		if size < 0 {
			sign = " −"
		}
		if order == 1 {
			times = ""
		}
		if size != 0 {
			sum += sign + "\u00a0" + l.Short(math.Abs(size)/unit.Factor) + "\u00a0" + wave + "\u00a0" + times + "*θ*"
		}
	}
	byOrder := func(a, b engine.TorqueOrder) int { return cmp.Compare(a.Order, b.Order) }
	for _, o := range slices.SortedFunc(slices.Values(q.Orders), byOrder) {
		term(o.Sin, "sin", o.Order)
		term(o.Cos, "cos", o.Order)
	}
	return "(" + sum + ")\u00a0" + l.Symbol(unit)
}
