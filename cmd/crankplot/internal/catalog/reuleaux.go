package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var reuleaux = Entry{
	Name: "reuleaux", Summary: "Reuleaux's valve diagram, with its error",
	Examples: []string{"model.toml"},
	Needs:    engine.DataValve,
	Panels:   []string{"head", "crank", "table"},
	draw:     func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Reuleaux(in.Analysis, s.Options) },
}
