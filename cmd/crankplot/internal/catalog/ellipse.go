package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// ellipseEntry describes the command "ellipse": its help, the data that it needs, and how it draws.
var ellipseEntry = Entry{
	Name: "ellipse", Summary: "The valve's displacement against the piston's travel",
	Examples: []string{"model.toml", "walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2"},
	Needs:    engine.DataValve, Flags: FlagVary,
	Panels: []string{"head", "crank", "table"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Ellipse(s.Options)
		}
		return diagram.Ellipse(in.Analysis, s.Options)
	},
}
