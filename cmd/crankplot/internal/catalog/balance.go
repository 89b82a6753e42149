package catalog

import (
	"strings"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var balance = Entry{
	Name: "balance", Summary: "The primary and secondary shaking forces, and the counterweights",
	Examples: []string{"locomotive.toml", "car.toml", "locomotive.toml --vary counterweights.reciprocating_share=0,1/2,2/3"},
	Needs:    engine.DataFirstOrder, Wants: engine.DataBalance, WholeEngine: true, Flags: FlagVary, Quote: quoteBalance,
	Panels: []string{"cylinders", "orders", "stars", "shaft", "path", "forces", "couples"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Balance(s.Options)
		}
		return diagram.Balance(in.Analysis, s.Options)
	},
}

func quoteBalance(l Lesson) []string {
	b := l.Analysis.Balance
	var list []string
	for i, name := range []string{"balance.first", "balance.second"}[:b.Orders] {
		force, couple := b.After[i].Force.Greatest(), b.After[i].Couple.Greatest()
		var left []string
		if force > 0 {
			left = append(left, l.say("balance.quote_force", l.amount(units.Force, force)))
		}
		if couple > 0 && b.HasCouples {
			left = append(left, l.say("balance.quote_couple", l.amount(units.Torque, couple)))
		}
		switch {
		case left != nil:
			list = append(list, l.say("balance.quote_left", l.say(name), strings.Join(left, l.say("balance.quote_and"))))
		case b.HasCouples:
			list = append(list, l.say("balance.quote_balanced", l.say(name)))
		default:
			list = append(list, l.say("balance.quote_no_force", l.say(name)))
		}
	}
	if b.OnWheels {
		list = append(list, l.say("balance.hammer_blow", l.amount(units.Force, b.HammerBlow)))
	}
	return list
}
