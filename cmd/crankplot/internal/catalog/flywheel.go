package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// flywheelEntry describes the command "flywheel": its help, the data that it needs, and how it draws.
var flywheelEntry = Entry{
	Name: "flywheel", Summary: "The stored energy and the crank's speed over a cycle",
	Examples: []string{"mill.toml", "locomotive.toml --set flywheel.speed_fluctuation=1/40"},
	Needs:    engine.DataForces, Wants: engine.DataFlywheel, WholeEngine: true, Flags: FlagVary,
	Panels: []string{"energy", "speed"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Flywheel(s.Options)
		}
		return diagram.Flywheel(in.Analysis, s.Options)
	},
}
