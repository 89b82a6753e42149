package catalog

import (
	"math"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var tangential = Entry{
	Name: "tangential", Summary: "The tangential force against the crank angle",
	Examples: []string{"mill.toml -o effort.pdf", "compound.toml --cylinder 2", "mill.toml --vary speed=100rpm,200rpm,300rpm"},
	Needs:    engine.DataForces, Main: true, WholeEngine: true, Flags: FlagVary, Quote: quoteTangential,
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Tangential(s.Options)
		}
		return diagram.Tangential(in.Analysis, s.Options)
	},
}

func quoteTangential(l Lesson) []string {
	e, key := l.Analysis.Effort, "torque"
	power, _ := l.Analysis.Power()
	if power < 0 {
		key = "torque_absorbed"
	}
	return []string{
		l.quote(key, l.amount(units.Torque, math.Abs(e.MeanTorque)), l.amount(units.Power, math.Abs(power))),
		l.quote("fluctuation", l.amount(units.Work, e.Fluctuation)),
	}
}
