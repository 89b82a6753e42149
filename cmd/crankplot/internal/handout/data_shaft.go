package handout

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addShaft adds the data of the whole engine: its flywheel, its counterweights, and any driving torque and load torque
// that the engine file gives.
func (d *dataTable) addShaft() {
	e := d.Report.Analysis.Engine
	if d.needsAny(engine.DataFlywheel) {
		d.addQuantity("inertia", units.Inertia, e.Flywheel.Inertia)
		if δ := e.Flywheel.SpeedFluctuation; δ != 0 {
			d.addItem("fluctuation", d.Language.Ratio(δ))
		}
		d.addQuantity("flywheel_radius", units.Length, e.Flywheel.RadiusOfGyration)
		d.addItem("torque", d.formatTorque(e.Torque))
		d.addItem("load", d.formatTorque(e.Load))
	}
	if w := e.Counterweights; w != nil && d.needsAny(engine.OnlyBalance) {
		d.addItem("balanced_share", d.formatPercent(w.ReciprocatingShare))
		d.addQuantity("weight_radius", units.Length, w.Radius)
		d.addItem("planes", d.formatLengths(w.Planes))
	}
}

// formatTorque formats a torque from the engine file as a list of points or as a Fourier series. It returns "" for nil.
func (d *dataTable) formatTorque(torque *engine.Torque) string {
	// maxListedPoints is the most points that are written out. For a longer list, only the number of points and their
	// range of angles are given.
	const maxListedPoints = 16
	switch {
	case torque == nil:
		return ""
	case len(torque.Points) == 0:
		return d.formatTorqueSeries(torque)
	case len(torque.Points) > maxListedPoints:
		first, last := torque.Points[0], torque.Points[len(torque.Points)-1]
		return d.phrase("data.points", strconv.Itoa(len(torque.Points)),
			d.formatAngle(first.Angle), d.formatAngle(last.Angle))
	}
	unit := d.Report.Unit(units.Torque)
	return joinList(d.Language, torque.Points, func(p engine.TorquePoint) string {
		return d.phrase("data.point", d.Language.Given(p.Torque, unit), d.formatAngle(p.Angle))
	})
}

// formatTorqueSeries formats a torque as a Fourier series: its mean plus a sine and a cosine term for each harmonic.
func (d *dataTable) formatTorqueSeries(torque *engine.Torque) string {
	l, unit := d.Language, d.Report.Unit(units.Torque)
	if len(torque.Orders) == 0 {
		return l.Given(torque.Mean, unit)
	}
	sum := l.Short(torque.Mean / unit.Factor)
	addTerm := func(amplitude float64, function string, order float64) {
		sign, multiple := " +", l.Short(order)
		if amplitude < 0 {
			sign = " −"
		}
		if order == 1 {
			multiple = ""
		}
		if amplitude != 0 {
			sum += sign + "\u00a0" + l.Short(math.Abs(amplitude)/unit.Factor) + "\u00a0" + function + "\u00a0" + multiple + "*θ*"
		}
	}
	byOrder := func(a, b engine.TorqueOrder) int { return cmp.Compare(a.Order, b.Order) }
	for _, o := range slices.SortedFunc(slices.Values(torque.Orders), byOrder) {
		addTerm(o.Sin, "sin", o.Order)
		addTerm(o.Cos, "cos", o.Order)
	}
	return "(" + sum + ")\u00a0" + l.Symbol(unit)
}
