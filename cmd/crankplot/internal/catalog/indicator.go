package catalog

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	cardAgainst = Option{Name: "against", Help: "what the horizontal axis shows", Choices: []string{"travel", "angle", "volume"}}
	cardLog     = Option{Name: "log", Help: "draw log p against log V, with the exponents of compression and expansion", Unvaried: true}
)

var indicatorCards = Entry{
	Name: "indicator", Summary: "The indicator (p-V) diagram of each end of the cylinder",
	Examples: []string{"bourne.toml", "mill.toml --against volume", "car.toml --log", "mill.toml --vary cylinder.steam.cutoff=20%,33%,50%"},
	Needs:    engine.DataStroke | engine.DataPressure, Wants: engine.DataBore, Flags: FlagVary, Options: []Option{cardAgainst, cardLog}, Quote: quoteIndicator,
	Panels: []string{"cards", "exchange", "log"},
	alsoNeeds: func(s Settings) engine.Data {
		return map[string]engine.Data{"angle": engine.DataRod, "volume": engine.DataBore}[cardAgainst.Value(s)]
	},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		o := diagram.IndicatorOptions{Options: s.Options, Against: diagram.Abscissa(cardAgainst.Number(s))}
		if cardLog.On(s) {
			if o.Against != 0 && o.Against != diagram.AgainstVolume {
				return nil, errors.New("--log draws against the volume: leave --against out")
			}
			o.Against = diagram.AgainstLogVolume
		}
		if in.Variation != nil {
			return in.Variation.Indicator(o)
		}
		return diagram.Indicator(in.Analysis, o)
	},
}

func quoteIndicator(l Lesson) []string {
	t := l.Train
	if t.Gauge != nil {
		return []string{l.say("indicator.quote_constant")}
	}
	var list []string
	for _, end := range t.Ends() {
		name, absorbed := l.say("end."+end.String()), ""
		mean, work := l.amount(units.Pressure, math.Abs(t.MeanPressure.At(end))), l.amount(units.Work, math.Abs(t.Work.At(end)))
		if t.Work.At(end) < 0 {
			absorbed = "_absorbed"
		}
		switch {
		case !t.Knows(engine.DataWork):
			list = append(list, l.say("indicator.quote_mean", name, mean))
		case t.SingleActing:
			list = append(list, l.say("indicator.quote_single"+absorbed, mean, work))
		default:
			list = append(list, l.quote("card"+absorbed, name, mean, work))
		}
		if gross, pumping, ok := t.GrossMeanPressure(end); ok {
			θ, peak := t.PeakPressure(end)
			unit := l.unit(units.Pressure)
			list = append(list, l.say("indicator.quote_four",
				l.Language.Quantity(peak, unit), l.angle(θ), l.Language.Quantity(gross, unit), l.Language.Quantity(pumping, unit)))
		}
	}
	return list
}
