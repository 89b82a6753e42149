package catalog

import (
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var compareModels = Option{Name: "compare", Help: "overlay a comma list of models", Choices: Spellings(kinematics.Models()), List: true, Unvaried: true}

var overpressure = Entry{
	Name: "overpressure", Summary: "Fliegner's overpressure diagram with the mass-force curve",
	Examples: []string{"locomotive.toml", "locomotive.toml --compare radinger,fliegner", "mill.toml --vary speed=100rpm,200rpm,300rpm"},
	Needs:    engine.DataForces, Main: true, Flags: FlagVary, Options: []Option{compareModels}, Quote: quoteOverpressure,
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Overpressure(s.Options)
		}
		o := diagram.OverpressureOptions{Options: s.Options}
		for _, name := range compareModels.Values(s) {
			o.Compare = append(o.Compare, kinematics.Models()[slices.Index(compareModels.Choices, name)])
		}
		return diagram.Overpressure(in.Analysis, o)
	},
}

func quoteOverpressure(l Lesson) []string {
	t := l.Train
	start := t.At(0)
	list := []string{l.quote("dead_centre", l.amount(units.Force, start.Gas), l.amount(units.Force, start.Mass))}
	if speed, ok := t.BalanceSpeed(kinematics.HeadEnd); ok && t.Work.Head > 0 {
		list = append(list, l.quote("balance", l.amount(units.RotarySpeed, speed)))
	}
	if reversals := t.Reversals(); len(reversals) == 2 {
		list = append(list, l.quote("reversals", l.Language.Degrees(reversals[0].Degrees(), 0), l.Language.Degrees(reversals[1].Degrees(), 0)))
	}
	return list
}
