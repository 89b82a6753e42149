package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var dimensions = Option{Name: "dimensions", Help: "give each dimension under its key in the engine file"}

var gear = Entry{
	Name: "gear", Summary: "A link motion to scale, with its parts named",
	Examples: []string{"walschaerts.toml --angle 130", "stephenson.toml --set cylinder.valve.notch=-0.5", "stephenson.toml --dimensions"},
	Needs:    engine.DataLinkMotion | engine.DataStroke, Flags: FlagAngle, Options: []Option{dimensions}, Quote: quoteGear,
	Panels: []string{"parts", "die", "slip", "dimensions", "details"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Gear(in.Analysis, diagram.GearOptions{Options: s.Options, Angle: s.Angle, Dimensions: dimensions.On(s), Steady: s.Steady})
	},
}

func quoteGear(l Lesson) []string {
	v := l.Train.Valve
	return []string{
		l.say("gear.about_" + v.Link.Name()),
		l.say("gear.quote", l.Language.Fixed(v.Notch, 2), l.amount(units.Length, v.Travel()), l.amount(units.Length, v.Radius),
			l.angle(v.Advance), l.amount(units.Length, v.Run().Slip())),
	}
}
