package report

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// balanceSections gives the shaking of the frame, and the counterweights.
func (r Report) balanceSections(b *engine.BalanceResults) []Section {
	if b == nil {
		return nil
	}
	l, balance := r.Language, r.Analysis.Balance
	orBalanced := func(d units.Dimension) printer {
		return func(v float64) string {
			// Forces that cancel may still make a couple.
			if v == 0 && balance.HasCouples {
				return l.Text("report.balanced")
			}
			return r.formatResult(d, v)
		}
	}
	s := Section{Title: l.Text("report.balance"), Diagrams: []string{"balance"}}
	if b.Counterweights != nil {
		s.Title = l.Text("report.balance_after")
	}
	s.Head = []string{l.Text("report.first_order"), l.Text("report.second_order")}[:balance.Orders]
	add := func(name string, d units.Dimension, orders ...*float64) {
		r.addRow(&s, name, orBalanced(d), orders[:balance.Orders]...)
	}
	wheels := ""
	if balance.OnWheels {
		wheels = "_wheels"
	}
	add("shaking_force", units.Force, &b.First.Force, &b.Second.Force)
	add("shaking_along"+wheels, units.Force, &b.First.Along, &b.Second.Along)
	add("shaking_across", units.Force, &b.First.Across, &b.Second.Across)
	if !balance.HasCouples {
		s.Rows = append(s.Rows, []string{l.Text("report.couples"), l.Text("report.no_positions")})
	} else if r.Analysis.CylinderCount() > 1 {
		add("couple_along"+wheels, units.Torque, b.First.CoupleAlong, b.Second.CoupleAlong)
		add("couple_across", units.Torque, b.First.CoupleAcross, b.Second.CoupleAcross)
	}
	weights := Section{
		Title:    l.Text("report.counterweights"),
		Head:     []string{l.Text("report.weight_mass"), l.Text("report.weight_angle")},
		Diagrams: s.Diagrams,
	}
	for _, w := range b.Counterweights {
		weights.Rows = append(weights.Rows, []string{
			l.Text("report.weight_at", r.inputPrinter(units.Length)(w.Position)), r.formatResult(units.Mass, w.Mass),
			r.angleIn(kinematics.Turn, 1)(w.Angle.Degrees()),
		})
	}
	name := "overbalance"
	if balance.OnWheels {
		name = "hammer_blow"
	}
	r.addRow(&weights, name, r.resultPrinter(units.Force), b.HammerBlow)
	return []Section{s, weights}
}
