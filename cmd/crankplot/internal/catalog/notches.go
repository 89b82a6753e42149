package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var notches = Entry{
	Name: "notches", Summary: "A link motion's cut-off at each position of the reversing lever",
	Examples: []string{"stephenson.toml", "walschaerts.toml --set cylinder.valve.cutoff=30%"},
	Needs:    engine.DataValve | engine.DataLinkMotion | engine.DataCrank, Quote: quoteNotches,
	Panels: []string{"cutoff", "inequality", "exhaust", "opening"},
	draw:   func(in Input, s Settings) (*diagram.Figure, error) { return diagram.Notches(in.Analysis, s.Options) },
}

func quoteNotches(l Lesson) []string {
	var list []string
	full, _ := l.Train.Valve.AtNotch(1) // the analysis has passed both notches
	mid, _ := l.Train.Valve.AtNotch(0)
	list = append(list, l.say("notches.quote", l.percent(full.Cutoff(l.Train.Crank(), kinematics.HeadEnd)),
		l.amount(units.Length, full.Lead(kinematics.HeadEnd)), l.amount(units.Length, mid.Lead(kinematics.HeadEnd))))
	if even, err := l.Train.Evenness(); err == nil && !l.Train.SingleActing {
		list = append(list, l.say("notches.quote_inequality", l.percent(even.Greatest)))
	}
	return list
}
