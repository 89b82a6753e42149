package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

var (
	noUnrolled = Option{Name: "no-unrolled", Help: "keep the openings and the displacement out of --panels all", NeedsEngine: true}
	simplified = Option{Name: "simplified", Help: "Andresen's simplified diagram: the whole valve in one picture", NeedsEngine: true}
	trueScale  = Option{Name: "true-scale", Help: "Andresen's own figure: all true circles in one picture, with one sector magnified", NeedsEngine: true}
	sketch     = Option{Name: "sketch", Help: "add a section of the valve with its laps", NeedsEngine: true}
)

var andresen = Entry{
	Name: "andresen", Summary: "Andresen's exact valve diagram: events and port openings",
	Examples: []string{"mill.toml", "mill.toml --panels head,openings", "locomotive.toml --angle 45",
		"mill.toml --true-scale", "mill.toml --simplified --sketch", "--lambda 1/4 --angle 60"},
	Needs: engine.DataValve | engine.DataValveRod, Main: true, Flags: FlagLambda | FlagAngle,
	Options: []Option{noUnrolled, trueScale, simplified, sketch}, Quote: quoteAndresen,
	Panels: []string{
		"head", "crank", "expansion", "openings", "displacement", "construction", "table", "sketch", "circles", "sector", "simplified",
	},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Analysis == nil {
			return diagram.PistonCircles(kinematics.Crank{Lambda: s.lambda()}, s.Angle, s.Options)
		}
		o := diagram.AndresenOptions{
			Options: s.Options, NoUnrolled: noUnrolled.On(s), Simplified: simplified.On(s), Sketch: sketch.On(s), TrueScale: trueScale.On(s),
		}
		if s.AngleGiven {
			o.Angle = &s.Angle
		}
		return diagram.Andresen(in.Analysis, o)
	},
}

// valveLength prints a length as the figure does.
func (l Lesson) valveLength(length float64) string {
	return l.Analysis.ValveLength(l.Language, l.Units, l.Train, length)
}

func quoteAndresen(l Lesson) []string {
	var list []string
	t := l.Train
	if t.Valve.Link != nil {
		list = append(list, l.say("link.andresen_quote"))
	}
	for _, end := range t.Ends() {
		if !t.Valve.Occurs(end, indicator.Cutoff) {
			continue // the figure's note says why
		}
		θ := t.Valve.Timing(end).Cutoff
		list = append(list, l.quote("valve", l.say("end."+end.String()), l.valveLength(t.Valve.Lead(end)), l.angle(θ), l.percent(t.Space(end).Share(θ))))
	}
	if t.Rider != nil {
		s := t.Rider.Settings.Head
		list = append(list, l.quote("expansion", l.valveLength(s.Gap), l.percent(t.Space(kinematics.HeadEnd).Share(s.Cutoff))))
	}
	return list
}
