package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// These are the command-line flags that only the command "andresen" has.
var (
	// noUnrolledOption leaves out the two charts that plot the port openings and the valve's displacement against the
	// crank angle.
	noUnrolledOption = Option{
		Name:        "no-unrolled",
		Help:        "keep the openings and the displacement out of --panels all",
		NeedsEngine: true,
	}
	simplifiedOption = Option{
		Name:        "simplified",
		Help:        "Andresen's simplified diagram: the whole valve in one picture",
		NeedsEngine: true,
	}
	trueScaleOption = Option{
		Name:        "true-scale",
		Help:        "Andresen's own figure: all true circles in one picture, with one sector magnified",
		NeedsEngine: true,
	}
	sketchOption = Option{
		Name:        "sketch",
		Help:        "add a section of the valve with its laps",
		NeedsEngine: true,
	}
)

// andresenEntry describes the command "andresen": its help, the data that it needs, and how it draws.
var andresenEntry = Entry{
	Name: "andresen", Summary: "Andresen's exact valve diagram: events and port openings",
	Examples: []string{"mill.toml", "mill.toml --panels head,openings", "locomotive.toml --angle 45",
		"mill.toml --true-scale", "mill.toml --simplified --sketch", "--lambda 1/4 --angle 60"},
	Needs: engine.DataValve | engine.DataValveRod, Main: true, Flags: FlagLambda | FlagAngle,
	Options: []Option{noUnrolledOption, trueScaleOption, simplifiedOption, sketchOption},
	Panels: []string{
		"head", "crank", "expansion", "openings", "displacement", "construction",
		"table", "sketch", "circles", "sector", "simplified",
	},
	drawFigure: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Analysis == nil {
			return diagram.PistonCircles(kinematics.Crank{Lambda: s.firstLambda()}, s.Angle, s.Options)
		}
		o := diagram.AndresenOptions{
			Options:    s.Options,
			NoUnrolled: noUnrolledOption.On(s),
			Simplified: simplifiedOption.On(s),
			Sketch:     sketchOption.On(s),
			TrueScale:  trueScaleOption.On(s),
		}
		if s.AngleGiven {
			o.Angle = &s.Angle
		}
		return diagram.Andresen(in.Analysis, o)
	},
}
