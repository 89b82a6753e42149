package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// dimensionsOption is the flag --dimensions, which labels each dimension of the valve gear with the name that it has in
// the engine file.
var dimensionsOption = Option{Name: "dimensions", Help: "give each dimension under its key in the engine file"}

// gearEntry describes the command "gear": its help, the data that it needs, and how it draws.
var gearEntry = Entry{
	Name: "gear", Summary: "A link motion to scale, with its parts named",
	Examples: []string{
		"walschaerts.toml --angle 130",
		"stephenson.toml --set cylinder.valve.notch=-0.5",
		"stephenson.toml --dimensions",
	},
	Needs: engine.DataLinkMotion | engine.DataStroke, Flags: FlagAngle, Options: []Option{dimensionsOption},
	Panels: []string{"parts", "die", "slip", "dimensions", "details"},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Gear(in.Analysis, diagram.GearOptions{
			Options: s.Options, Angle: s.Angle, Dimensions: dimensionsOption.On(s), Steady: s.Steady, Clockwise: s.Clockwise,
		})
	},
}
