package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var compareExact = Option{Name: "compare", Help: "draw the exact polar curve over the circles"}

var zeuner = Entry{
	Name: "zeuner", Summary: "Zeuner's valve diagram, with its error",
	Examples: []string{"mill.toml --compare"},
	Needs:    engine.DataValve, Options: []Option{compareExact},
	Panels: []string{"head", "crank", "table", "pole"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Zeuner(in.Analysis, diagram.ZeunerOptions{Options: s.Options, Compare: compareExact.On(s)})
	},
}
