package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	noUnrolled = Option{Name: "no-unrolled", Help: "leave out the openings against the crank angle", NeedsEngine: true}
	simplified = Option{Name: "simplified", Help: "Andresen's simplified diagram: the whole valve in one picture", NeedsEngine: true}
	sketch     = Option{Name: "sketch", Help: "add a section of the valve with its laps", NeedsEngine: true}
)

var andresen = Entry{
	Name: "andresen", Summary: "Andresen's exact valve circles",
	Examples: []string{"mill.toml", "mill.toml --simplified --sketch", "--lambda 1/4 --angle 60"},
	Needs:    engine.DataValve | engine.DataValveRod, Main: true, Flags: FlagLambda | FlagAngle,
	Options: []Option{noUnrolled, simplified, sketch}, Quote: quoteAndresen,
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Analysis == nil {
			return diagram.PistonCircles(kinematics.Crank{Lambda: s.lambda()}, s.Angle, s.Options)
		}
		return diagram.Andresen(in.Analysis, diagram.AndresenOptions{
			Options: s.Options, NoUnrolled: noUnrolled.On(s), Simplified: simplified.On(s), Sketch: sketch.On(s),
		})
	},
}

func quoteAndresen(l Lesson) []string {
	var list []string
	t := l.Train
	for _, end := range t.Ends() {
		θ := t.Valve.Timing(end).Cutoff
		list = append(list, l.quote("valve", l.say("end."+end.String()), l.amount(units.Length, t.Valve.Lead(end)), l.angle(θ), l.percent(t.Space(end).Share(θ))))
	}
	if t.Rider != nil {
		s := t.Rider.Settings.Head
		list = append(list, l.quote("expansion", l.amount(units.Length, s.Gap), l.percent(t.Space(kinematics.HeadEnd).Share(s.Cutoff))))
	}
	return list
}
