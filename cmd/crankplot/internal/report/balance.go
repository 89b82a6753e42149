package report

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// balanceSections returns two tables: the forces and couples that shake the frame, and the counterweights.
func (r Report) balanceSections(results *engine.BalanceResults) []Section {
	if results == nil {
		return nil
	}
	l, balance := r.Language, r.Analysis.Balance
	formatOrBalanced := func(d units.Dimension) formatter {
		return func(v float64) string {
			// Forces that cancel may still make a couple.
			if v == 0 && balance.HasCouples {
				return l.Text("report.balanced")
			}
			return r.formatResult(d, v)
		}
	}
	s := Section{Title: l.Text("report.balance"), Diagrams: []string{"balance"}}
	if results.Counterweights != nil {
		s.Title = l.Text("report.balance_after")
	}
	s.Head = []string{l.Text("report.first_order"), l.Text("report.second_order")}[:balance.Orders]
	add := func(name string, d units.Dimension, orders ...*float64) {
		r.addRow(&s, name, formatOrBalanced(d), orders[:balance.Orders]...)
	}
	keySuffix := ""
	if balance.OnWheels {
		keySuffix = "_wheels"
	}
	add("shaking_force", units.Force, &results.First.Force, &results.Second.Force)
	add("shaking_along"+keySuffix, units.Force, &results.First.Along, &results.Second.Along)
	add("shaking_across", units.Force, &results.First.Across, &results.Second.Across)
	if !balance.HasCouples {
		s.Rows = append(s.Rows, []string{l.Text("report.couples"), l.Text("report.no_positions")})
	} else if r.Analysis.CylinderCount() > 1 {
		add("couple_along"+keySuffix, units.Torque, results.First.CoupleAlong, results.Second.CoupleAlong)
		add("couple_across", units.Torque, results.First.CoupleAcross, results.Second.CoupleAcross)
	}
	weights := Section{
		Title:    l.Text("report.counterweights"),
		Head:     []string{l.Text("report.weight_mass"), l.Text("report.weight_angle")},
		Diagrams: s.Diagrams,
	}
	for _, w := range results.Counterweights {
		weights.Rows = append(weights.Rows, []string{
			l.Text("report.weight_at", r.inputFormatter(units.Length)(w.Position)), r.formatResult(units.Mass, w.Mass),
			r.cycleAngleFormatter(kinematics.Turn, 1)(w.Angle.Degrees()),
		})
	}
	name := "overbalance"
	if balance.OnWheels {
		name = "hammer_blow"
	}
	r.addRow(&weights, name, r.resultFormatter(units.Force), results.HammerBlow)
	return []Section{s, weights}
}
