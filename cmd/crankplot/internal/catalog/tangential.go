package catalog

import (
	"math"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var tangential = Entry{
	Name: "tangential", Summary: "The turning-moment diagram: tangential force and torque",
	Examples: []string{"mill.toml -o effort.pdf", "compound.toml --cylinder 2", "mill.toml --vary speed=100rpm,200rpm,300rpm"},
	Needs:    engine.DataForces, Main: true, WholeEngine: true, Flags: FlagVary, Quote: quoteTangential,
	Panels: []string{"sum", "cylinders", "causes", "construction"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Tangential(s.Options)
		}
		return diagram.Tangential(in.Analysis, s.Options)
	},
}

func quoteTangential(l Lesson) []string {
	a := l.Analysis
	power, _ := a.Power()
	key := "quote.torque"
	switch {
	case len(a.Trains) == 0:
		key = "tangential.quote_given"
	case power < 0:
		key = "quote.torque_absorbed"
	case power == 0 && a.Effort.MeanTorque == 0:
		key = "tangential.quote_no_work"
	case power == 0:
		key = "tangential.quote_only_friction"
	}
	list := []string{l.say(key, l.amount(units.Torque, math.Abs(a.Effort.MeanTorque)), l.amount(units.Power, math.Abs(power)))}
	if a.Engine.Load != nil {
		list = append(list, l.say("tangential.quote_load"))
	}
	if a.Effort.Fluctuation > 0 {
		list = append(list, l.say("tangential.quote_fluctuation", l.amount(units.Work, a.Effort.Fluctuation)))
	}
	return list
}
