package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// balanceEntry describes the command "balance": its help, the data that it needs, and how it draws.
var balanceEntry = Entry{
	Name: "balance", Summary: "The primary and secondary shaking forces, and the counterweights",
	Examples: []string{
		"locomotive.toml",
		"car.toml",
		"locomotive.toml --vary counterweights.reciprocating_share=0,1/2,2/3",
	},
	Needs: engine.DataFirstOrder, Wants: engine.DataBalance, WholeEngine: true, Flags: FlagVary,
	Panels: []string{"cylinders", "orders", "stars", "shaft", "path", "forces", "couples"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Balance(s.Options)
		}
		return diagram.Balance(in.Analysis, s.Options)
	},
}
