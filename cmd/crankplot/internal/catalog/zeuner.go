package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var compareExact = Option{Name: "compare", Help: "draw the exact polar curve over the circles"}

var zeuner = Entry{
	Name: "zeuner", Summary: "Zeuner's valve diagram, with its error",
	Examples: []string{"mill.toml --compare"},
	Needs:    engine.DataValve, Options: []Option{compareExact}, Quote: quoteHarmonic,
	Panels: []string{"head", "crank", "table", "pole"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		return diagram.Zeuner(in.Analysis, diagram.ZeunerOptions{Options: s.Options, Compare: compareExact.On(s)})
	},
}

func quoteHarmonic(l Lesson) []string {
	v := l.Train.Valve
	worst := l.angle(v.HarmonicError(l.Train.Ends()...))
	switch {
	case v.Link != nil:
		return []string{l.say("link.equivalent_quote", l.valveLength(v.Radius), l.angle(v.Advance), worst)}
	case v.RodLength == 0:
		return []string{l.say("valve.no_rod")}
	}
	return []string{l.quote("harmonic", l.Language.Number(v.RodLength/v.Radius, 3), worst)}
}
