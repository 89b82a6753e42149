package catalog

import (
	"math"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

var compareExact = Option{Name: "compare", Help: "draw the exact polar curve over the circles"}

var zeuner = Entry{
	Name: "zeuner", Summary: "Zeuner's valve diagram, with its error",
	Examples: []string{"mill.toml --compare"},
	Needs:    engine.DataValve, Options: []Option{compareExact}, Quote: quoteHarmonic,
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Zeuner(in.Analysis, diagram.ZeunerOptions{Options: s.Options, Compare: compareExact.On(s)})
	},
}

func quoteHarmonic(l Lesson) []string {
	v, worst := l.Train.Valve, 0.0
	if v.RodLength == 0 {
		return []string{l.say("valve.no_rod")}
	}
	for _, end := range l.Train.Ends() {
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			worst = max(worst, math.Abs((v.Harmonic().Timing(end).At(kind) - v.Timing(end).At(kind)).Signed().Degrees()))
		}
	}
	return []string{l.quote("harmonic", l.Language.Number(v.RodLength/v.Radius, 3), l.angle(kinematics.Angle(worst)))}
}
