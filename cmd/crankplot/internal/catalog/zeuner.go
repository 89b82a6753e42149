package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// compareExactOption is the flag that draws the valve's exact displacement over Zeuner's circles, which approximate it.
var compareExactOption = Option{Name: "compare", Help: "draw the exact polar curve over the circles"}

// zeunerEntry describes the command "zeuner": its help, the data that it needs, and how it draws.
var zeunerEntry = Entry{
	Name: "zeuner", Summary: "Zeuner's valve diagram, with its error",
	Examples: []string{"mill.toml --compare"},
	Needs:    engine.DataValve, Options: []Option{compareExactOption},
	Panels: []string{"head", "crank", "table", "pole"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Zeuner(in.Analysis, diagram.ZeunerOptions{Options: s.Options, Compare: compareExactOption.On(s)})
	},
}
