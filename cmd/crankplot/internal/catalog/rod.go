package catalog

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var rodAngle = Option{Name: "angle", Help: "crank angle to show in place of the worst", Example: "30"}

var rod = Entry{
	Name: "rod", Summary: "The bending of the connecting rod by its own inertia (whip)",
	Examples: []string{"mill.toml", "mill.toml --angle 30", "mill.toml --panels load,moment"},
	Needs:    engine.DataMotion | engine.DataSection, Options: []Option{rodAngle},
	Panels: []string{"accelerations", "shank", "load", "moment", "stress"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if rodAngle.Value(s) == "" {
			return diagram.Rod(in.Analysis, s.Options)
		}
		θ, err := readAngle(rodAngle.Value(s))
		if err != nil {
			return nil, fmt.Errorf("--angle %s: %w", rodAngle.Value(s), err)
		}
		return diagram.RodAt(in.Analysis, diagram.RodOptions{Options: s.Options, Angle: θ})
	},
}
