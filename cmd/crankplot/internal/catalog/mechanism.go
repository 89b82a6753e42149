package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	centres     = Option{Name: "centres", Help: "add the rod's centres of rotation and acceleration", Choices: []string{"both", "instant", "acceleration"}, Implied: "both"}
	bothStrokes = Option{Name: "both-strokes", Help: "draw Blau's figure: the same angle on both strokes, with the error segments"}
)

var mechanism = Entry{
	Name: "mechanism", Summary: "The slider-crank mechanism to scale, with its forces",
	Examples: []string{"mill.toml --angle 130", "mill.toml --panels engine,geometry",
		"--lambda 1/4 --angle 40 --centres", "--lambda 1/5 --angle 45 --both-strokes"},
	Needs: engine.DataCrank, Flags: FlagLambda | FlagAngle, Options: []Option{centres, bothStrokes},
	Quote:  quoteMechanism,
	Panels: []string{"engine", "geometry", "instant", "acceleration", "path", "strokes", "table"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		shown := centres.Value(s)
		return diagram.Mechanism(in.Analysis, diagram.MechanismOptions{
			Options: s.Options, Lambda: s.lambda(), Angle: s.Angle, Steady: s.Steady, BothStrokes: bothStrokes.On(s),
			InstantCentre: shown == "both" || shown == "instant", AccelerationCentre: shown == "both" || shown == "acceleration",
		})
	},
}

func quoteMechanism(l Lesson) []string {
	const θ = DefaultAngle
	s := l.Train.At(θ)
	list := []string{l.quote("travel", l.given(units.Angle, θ.Degrees()), l.amount(units.Length, s.Travel), l.angle(l.Train.Crank().RodAngle(θ)))}
	if l.Train.Knows(engine.DataForces) {
		key := "mechanism.quote_wall"
		if l.Train.HasCrosshead() {
			key = "mechanism.quote_guide"
		}
		list = append(list, l.say(key, l.amount(units.Force, s.Net), l.amount(units.Force, s.Tangential), l.amount(units.Force, s.Side)))
	}
	return list
}
