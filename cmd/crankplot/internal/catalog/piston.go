package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var pistonAgainst = Option{Name: "against", Help: "abscissa", Choices: []string{"travel", "angle"}}

var piston = Entry{
	Name: "piston", Summary: "The piston's travel, velocity and acceleration",
	Examples: []string{"mill.toml", "--lambda 1/5 --against travel"},
	Needs:    engine.DataMotion, Flags: FlagLambda, Options: []Option{pistonAgainst}, Quote: quotePiston,
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Piston(in.Analysis, diagram.PistonOptions{Options: s.Options, Lambda: s.lambda(), Against: diagram.Abscissa(pistonAgainst.Number(s))})
	},
}

func quotePiston(l Lesson) []string {
	t := l.Train
	θ := t.Crank().FastestAngle()
	return []string{
		l.quote("speed", l.amount(units.Velocity, t.At(θ).Velocity), l.angle(θ), l.amount(units.Velocity, t.MeanPistonSpeed())),
		l.quote("acceleration", l.amount(units.Acceleration, t.At(0).Acceleration), l.amount(units.Acceleration, -t.At(180).Acceleration)),
	}
}
