package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var flywheel = Entry{
	Name: "flywheel", Summary: "The stored energy and the crank's speed over a cycle",
	Examples: []string{"mill.toml", "locomotive.toml --set flywheel.speed_fluctuation=1/40"},
	Needs:    engine.DataForces, Wants: engine.DataFlywheel, WholeEngine: true, Flags: FlagVary, Quote: quoteFlywheel,
	Panels: []string{"energy", "speed"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Flywheel(s.Options)
		}
		return diagram.Flywheel(in.Analysis, s.Options)
	},
}

func quoteFlywheel(l Lesson) []string {
	e := l.Analysis.Effort
	if e.Fluctuation == 0 {
		return []string{l.say("flywheel.even")}
	}
	cycle := l.Analysis.Cycle
	fastest, slowest := AngleIn(l.Language, e.Fastest, cycle, 0), AngleIn(l.Language, e.Slowest, cycle, 0)
	list := []string{l.quote("extremes", fastest, slowest, l.amount(units.Work, e.Fluctuation))}
	if f := e.Flywheel; f.Inertia > 0 {
		list = append(list, l.quote("flywheel", l.Language.Ratio(f.SpeedFluctuation), l.amount(units.Inertia, f.Inertia)), l.say("flywheel.quote_mean"))
	}
	return list
}
