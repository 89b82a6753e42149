package catalog

import (
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var (
	// compareModelsOption is the flag that adds the inertia force's curves by other formulas (models).
	compareModelsOption = Option{
		Name:     "compare",
		Help:     "overlay a comma list of models",
		Choices:  StringsOf(kinematics.Models()),
		List:     true,
		Unvaried: true,
	}
	// perAreaOption is the flag that draws the forces per unit of piston area.
	perAreaOption = Option{
		Name:     "per-area",
		Help:     "divide the forces by the piston's area, and so draw pressures",
		Unvaried: true,
	}
	// overpressureConventionOption is the flag that chooses the dead centre from which travel and angle are counted: that
	// of the head end, or that of the crank end, as Fliegner does.
	overpressureConventionOption = Option{
		Name:     "convention",
		Help:     "count from the head end, or as Fliegner does",
		Choices:  []string{"head", "fliegner"},
		Unvaried: true,
	}
	// designLayoutOption is the flag that arranges the diagram as Fliegner does for designing an engine.
	designLayoutOption = Option{
		Name:     "design",
		Help:     "draw Fliegner's layout for designing, with the back-pressure lines and the hyperbolas' centres",
		Unvaried: true,
	}
)

// overpressureEntry describes the command "overpressure": its help, the data that it needs, and how it draws.
var overpressureEntry = Entry{
	Name: "overpressure", Summary: "The gas force and the inertia force on the piston, after Fliegner",
	Examples: []string{
		"locomotive.toml", "locomotive.toml --compare radinger,fliegner", "locomotive.toml --per-area --convention fliegner",
		"mill.toml --design", "mill.toml --vary speed=100rpm,200rpm,300rpm",
	},
	Needs: engine.DataForces, Main: true, Flags: FlagVary,
	Options: []Option{compareModelsOption, perAreaOption, overpressureConventionOption, designLayoutOption},
	Panels:  []string{"forces", "detail", "deviation", "cards"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Overpressure(s.Options)
		}
		o := diagram.OverpressureOptions{
			Options:      s.Options,
			PerArea:      perAreaOption.On(s),
			FromCrankEnd: overpressureConventionOption.Value(s) == "fliegner",
			Design:       designLayoutOption.On(s),
		}
		for _, name := range compareModelsOption.Values(s) {
			o.Compare = append(o.Compare, kinematics.Models()[slices.Index(compareModelsOption.Choices, name)])
		}
		return diagram.Overpressure(in.Analysis, o)
	},
}
