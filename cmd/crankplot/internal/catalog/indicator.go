package catalog

import (
	"math"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var cardAgainst = Option{Name: "against", Help: "abscissa", Choices: []string{"travel", "angle", "volume"}}

var indicatorCards = Entry{
	Name: "indicator", Summary: "The indicator cards of both ends",
	Examples: []string{"bourne.toml", "mill.toml --against volume", "mill.toml --vary cylinder.steam.cutoff=20%,33%,50%"},
	Needs:    engine.DataWork, Flags: FlagVary, Options: []Option{cardAgainst}, Quote: quoteIndicator,
	alsoNeeds: func(s Settings) engine.Data {
		if cardAgainst.Value(s) == "angle" {
			return engine.DataRod
		}
		return 0
	},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		o := diagram.IndicatorOptions{Options: s.Options, Against: diagram.Abscissa(cardAgainst.Number(s))}
		if in.Variation != nil {
			return in.Variation.Indicator(o)
		}
		return diagram.Indicator(in.Analysis, o)
	},
}

func quoteIndicator(l Lesson) []string {
	var list []string
	for _, end := range l.Train.Ends() {
		key, work := "card", l.Train.Work.At(end)
		if work < 0 {
			key = "card_absorbed"
		}
		list = append(list, l.quote(key, l.say("end."+end.String()),
			l.amount(units.Pressure, math.Abs(l.Train.MeanPressure.At(end))), l.amount(units.Work, math.Abs(work))))
	}
	return list
}
