package catalog

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// rodAngleOption is the flag that chooses the crank angle to show. Without it, the diagram shows the angle at which the
// rod's bending is worst.
var rodAngleOption = Option{Name: "angle", Help: "crank angle to show in place of the worst", Example: "30"}

// rodEntry describes the command "rod": its help, the data that it needs, and how it draws.
var rodEntry = Entry{
	Name: "rod", Summary: "The bending of the connecting rod by its own inertia (whip)",
	Examples: []string{"mill.toml", "mill.toml --angle 30", "mill.toml --panels load,moment"},
	Needs:    engine.DataMotion | engine.DataSection, Options: []Option{rodAngleOption},
	Panels: []string{"accelerations", "shank", "load", "moment", "stress"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if rodAngleOption.Value(s) == "" {
			return diagram.Rod(in.Analysis, s.Options)
		}
		θ, err := parseAngle(rodAngleOption.Value(s))
		if err != nil {
			return nil, fmt.Errorf("--angle %s: %w", rodAngleOption.Value(s), err)
		}
		return diagram.RodAt(in.Analysis, diagram.RodOptions{Options: s.Options, Angle: θ})
	},
}
