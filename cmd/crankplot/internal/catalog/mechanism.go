package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var (
	// centresOption is the flag that adds the connecting rod's instantaneous centre of rotation, its centre of
	// acceleration, or both.
	centresOption = Option{
		Name:    "centres",
		Help:    "add the rod's centres of rotation and acceleration",
		Choices: []string{"both", "instant", "acceleration"},
		Implied: "both",
	}
	// bothStrokesOption is the flag that shows the same crank angle on the forward and on the return stroke.
	bothStrokesOption = Option{
		Name: "both-strokes",
		Help: "draw Blau's figure: the same angle on both strokes, with the error segments",
	}
)

// mechanismEntry describes the command "mechanism": its help, the data that it needs, and how it draws.
var mechanismEntry = Entry{
	Name: "mechanism", Summary: "The slider-crank mechanism to scale, with its forces",
	Examples: []string{"mill.toml --angle 130", "mill.toml --panels engine,geometry",
		"--lambda 1/4 --angle 40 --centres", "--lambda 1/5 --angle 45 --both-strokes"},
	Needs: engine.DataCrank, Flags: FlagLambda | FlagAngle, Options: []Option{centresOption, bothStrokesOption},
	Panels: []string{"engine", "geometry", "instant", "acceleration", "path", "strokes", "table"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		shown := centresOption.Value(s)
		return diagram.Mechanism(in.Analysis, diagram.MechanismOptions{
			Options: s.Options, Lambda: s.firstLambda(), Angle: s.Angle, Steady: s.Steady, BothStrokes: bothStrokesOption.On(s),
			InstantCentre: shown == "both" || shown == "instant", AccelerationCentre: shown == "both" || shown == "acceleration",
		})
	},
}
