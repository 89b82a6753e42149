package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// tangentialEntry describes the command "tangential": its help, the data that it needs, and how it draws.
var tangentialEntry = Entry{
	Name: "tangential", Summary: "The turning-moment diagram: tangential force and torque",
	Examples: []string{
		"mill.toml -o effort.pdf",
		"compound.toml --cylinder 2",
		"mill.toml --vary speed=100rpm,200rpm,300rpm",
	},
	Needs: engine.DataForces, Main: true, WholeEngine: true, Flags: FlagVary,
	Panels: []string{"sum", "cylinders", "causes", "construction"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Tangential(s.Options)
		}
		return diagram.Tangential(in.Analysis, s.Options)
	},
}
