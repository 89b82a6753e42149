package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var (
	construction = Option{
		Name:    "construction",
		Help:    "show a construction",
		Choices: []string{"radinger", "fliegner"},
	}
	convention = Option{
		Name:    "convention",
		Help:    "count from the head end, or as Fliegner does",
		Choices: []string{"head", "fliegner"},
	}
)

var constructions = map[string]diagram.Construction{
	"radinger": diagram.RadingerConstruction,
	"fliegner": diagram.FliegnerConstruction,
}

var massForce = Entry{
	Name: "massforce", Summary: "The inertia force (mass force): exact, Radinger's and Fliegner's",
	Examples: []string{"locomotive.toml", "--lambda 1/4,1/5,1/7.5", "--lambda 1/4 --panels radinger,fliegner",
		"--lambda 1/5 --construction fliegner --convention fliegner"},
	Needs: engine.DataCrank, Main: true, Flags: FlagLambda | FlagLambdas, Options: []Option{construction, convention},
	Panels: []string{"curves", "deviation", "radinger", "fliegner", "table"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.MassForce(in.Analysis, diagram.MassForceOptions{
			Options: s.Options, Lambdas: s.Lambdas,
			Construction: constructions[construction.Value(s)], FromCrankEnd: convention.Value(s) == "fliegner",
		})
	},
}
