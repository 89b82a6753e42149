package catalog

import (
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var (
	compareModels = Option{
		Name:     "compare",
		Help:     "overlay a comma list of models",
		Choices:  Spellings(kinematics.Models()),
		List:     true,
		Unvaried: true,
	}
	perArea = Option{
		Name:     "per-area",
		Help:     "divide the forces by the piston's area, and so draw pressures",
		Unvaried: true,
	}
	countedFrom = Option{
		Name:     "convention",
		Help:     "count from the head end, or as Fliegner does",
		Choices:  []string{"head", "fliegner"},
		Unvaried: true,
	}
	designLayout = Option{
		Name:     "design",
		Help:     "draw Fliegner's layout for designing, with the back-pressure lines and the hyperbolas' centres",
		Unvaried: true,
	}
)

var overpressure = Entry{
	Name: "overpressure", Summary: "The gas force and the inertia force on the piston, after Fliegner",
	Examples: []string{
		"locomotive.toml", "locomotive.toml --compare radinger,fliegner", "locomotive.toml --per-area --convention fliegner",
		"mill.toml --design", "mill.toml --vary speed=100rpm,200rpm,300rpm",
	},
	Needs: engine.DataForces, Main: true, Flags: FlagVary,
	Options: []Option{compareModels, perArea, countedFrom, designLayout},
	Panels:  []string{"forces", "detail", "deviation", "cards"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Overpressure(s.Options)
		}
		o := diagram.OverpressureOptions{
			Options:      s.Options,
			PerArea:      perArea.On(s),
			FromCrankEnd: countedFrom.Value(s) == "fliegner",
			Design:       designLayout.On(s),
		}
		for _, name := range compareModels.Values(s) {
			o.Compare = append(o.Compare, kinematics.Models()[slices.Index(compareModels.Choices, name)])
		}
		return diagram.Overpressure(in.Analysis, o)
	},
}
