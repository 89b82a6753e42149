package catalog

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var rodAngle = Option{Name: "angle", Help: "crank angle to show in place of the worst", Example: "30"}

var rod = Entry{
	Name: "rod", Summary: "The bending of the connecting rod by its own inertia (whip)",
	Examples: []string{"mill.toml", "mill.toml --angle 30", "mill.toml --panels load,moment"},
	Needs:    engine.DataMotion | engine.DataSection, Options: []Option{rodAngle}, Quote: quoteRod,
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

func quoteRod(l Lesson) []string {
	w := l.Train.Whip
	return []string{l.quote("whip", l.amount(units.Torque, w.Moment.Value), l.angle(w.Stress.Angle),
		l.amount(units.Stress, w.Stress.Value), l.amount(units.Torque, w.Classical(engine.ClassicalShare).Moment))}
}
