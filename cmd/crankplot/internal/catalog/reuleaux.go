package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// reuleauxEntry describes the command "reuleaux": its help, the data that it needs, and how it draws.
var reuleauxEntry = Entry{
	Name: "reuleaux", Summary: "Reuleaux's valve diagram, with its error",
	Examples:   []string{"model.toml"},
	Needs:      engine.DataValve,
	Panels:     []string{"head", "crank", "table"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Reuleaux(in.Analysis, s.Options) },
}
