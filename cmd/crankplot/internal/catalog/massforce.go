package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var (
	// constructionOption is the flag that shows how Radinger or Fliegner constructs the inertia force's curve.
	constructionOption = Option{
		Name:    "construction",
		Help:    "show a construction",
		Choices: []string{"radinger", "fliegner"},
	}
	// massForceConventionOption is the flag that chooses the dead centre from which travel and force are counted: that of
	// the head end, or that of the crank end, as Fliegner does.
	massForceConventionOption = Option{
		Name:    "convention",
		Help:    "count from the head end, or as Fliegner does",
		Choices: []string{"head", "fliegner"},
	}
)

// constructionsByName maps the choices of --construction to the library's constants.
var constructionsByName = map[string]diagram.Construction{
	"radinger": diagram.RadingerConstruction,
	"fliegner": diagram.FliegnerConstruction,
}

// massForceEntry describes the command "massforce": its help, the data that it needs, and how it draws.
var massForceEntry = Entry{
	Name: "massforce", Summary: "The inertia force (mass force): exact, Radinger's and Fliegner's",
	Examples: []string{"locomotive.toml", "--lambda 1/4,1/5,1/7.5", "--lambda 1/4 --panels radinger,fliegner",
		"--lambda 1/5 --construction fliegner --convention fliegner"},
	Needs: engine.DataCrank, Main: true, Flags: FlagLambda | FlagLambdas,
	Options: []Option{constructionOption, massForceConventionOption},
	Panels:  []string{"curves", "deviation", "radinger", "fliegner", "table"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.MassForce(in.Analysis, diagram.MassForceOptions{
			Options: s.Options, Lambdas: s.Lambdas,
			Construction: constructionsByName[constructionOption.Value(s)],
			FromCrankEnd: massForceConventionOption.Value(s) == "fliegner",
		})
	},
}
