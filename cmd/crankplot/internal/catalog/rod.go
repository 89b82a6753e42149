package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var rod = Entry{
	Name: "rod", Summary: "The connecting rod's whip load, bending moment and stress",
	Examples: []string{"mill.toml"},
	Needs:    engine.DataMotion | engine.DataSection, Quote: quoteRod,
	draw: func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Rod(in.Analysis, s.Options) },
}

func quoteRod(l Lesson) []string {
	w := l.Train.Whip
	return []string{l.quote("whip", l.amount(units.Torque, w.Moment.Value), l.angle(w.Stress.Angle),
		l.amount(units.Stress, w.Stress.Value), l.amount(units.Torque, w.Classical(engine.ClassicalShare).Moment))}
}
