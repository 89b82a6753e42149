package report

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// balanceSections gives the shaking of the frame, and the counterweights.
func (r Report) balanceSections(b *engine.BalanceResults) []Section {
	if b == nil {
		return nil
	}
	l := r.Language
	orBalanced := func(d units.Dimension) printer {
		return func(v float64) string {
			// Forces that cancel may still make a couple.
			if v == 0 && r.Analysis.Balance.HasCouples {
				return l.Text("report.balanced")
			}
			return r.amount(d, v)
		}
	}
	s := Section{Title: l.Text("report.balance"), Head: []string{l.Text("report.first_order"), l.Text("report.second_order")}}
	if b.Counterweights != nil {
		s.Title = l.Text("report.balance_after")
	}
	r.add(&s, "shaking_force", orBalanced(units.Force), &b.First.Force, &b.Second.Force)
	r.add(&s, "shaking_along", orBalanced(units.Force), &b.First.Along, &b.Second.Along)
	r.add(&s, "shaking_across", orBalanced(units.Force), &b.First.Across, &b.Second.Across)
	if !r.Analysis.Balance.HasCouples {
		s.Rows = append(s.Rows, []string{l.Text("report.couples"), l.Text("report.no_positions")})
	} else if r.Analysis.CylinderCount() > 1 {
		r.add(&s, "couple_along", orBalanced(units.Torque), b.First.CoupleAlong, b.Second.CoupleAlong)
		r.add(&s, "couple_across", orBalanced(units.Torque), b.First.CoupleAcross, b.Second.CoupleAcross)
	}
	if r.Analysis.Balance.OnWheels {
		for _, row := range s.Rows {
			for _, name := range []string{"shaking_along", "couple_along"} {
				if row[0] == l.Text("report."+name) {
					row[0] = l.Text("report." + name + "_wheels")
				}
			}
		}
	}
	weights := Section{Title: l.Text("report.counterweights"), Head: []string{l.Text("report.weight_mass"), l.Text("report.weight_angle")}}
	for _, w := range b.Counterweights {
		weights.Rows = append(weights.Rows, []string{
			l.Text("report.weight_at", r.given(units.Length)(w.Position)), r.amount(units.Mass, w.Mass), l.Degrees(w.Angle.Degrees(), 1),
		})
	}
	r.add(&weights, "hammer_blow", r.in(units.Force), b.HammerBlow)
	return []Section{s, weights}
}
