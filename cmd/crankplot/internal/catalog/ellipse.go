package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

var ellipse = Entry{
	Name: "ellipse", Summary: "The valve's displacement against the piston's travel",
	Examples: []string{"model.toml", "walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2"},
	Needs:    engine.DataValve, Flags: FlagVary, Quote: quoteEllipse,
	Panels: []string{"head", "crank", "table"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Ellipse(s.Options)
		}
		return diagram.Ellipse(in.Analysis, s.Options)
	},
}

func quoteEllipse(l Lesson) []string {
	if v := l.Train.Valve; !v.Occurs(kinematics.HeadEnd, indicator.Cutoff) || !v.Occurs(kinematics.HeadEnd, indicator.Release) {
		return nil // the figure's caption says why
	}
	t := l.Train.Valve.Timing(kinematics.HeadEnd)
	share := l.Train.Space(kinematics.HeadEnd).Share
	return []string{l.quote("ellipse", l.percent(share(t.Cutoff)), l.percent(share(t.Release)), l.percent(share(t.Compression)))}
}
