package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

var ellipse = Entry{
	Name: "ellipse", Summary: "The valve's displacement against the piston's travel",
	Examples: []string{"model.toml"},
	Needs:    engine.DataValve, Quote: quoteEllipse,
	draw: func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Ellipse(in.Analysis, s.Options) },
}

func quoteEllipse(l Lesson) []string {
	t := l.Train.Valve.Timing(kinematics.HeadEnd)
	share := l.Train.Space(kinematics.HeadEnd).Share
	return []string{l.quote("ellipse", l.percent(share(t.Cutoff)), l.percent(share(t.Release)), l.percent(share(t.Compression)))}
}
