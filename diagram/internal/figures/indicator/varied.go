package indicator

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// NewComparison describes the diagram that compares the variants of an engine. It shows the curve of the pressure
// at the head end for each variant.
func NewComparison(s *figure.Builder, varied vary.Variation, against Abscissa) (layout.Diagram, error) {
	if against == LogVolume {
		return layout.Diagram{}, errors.New("the logarithmic diagram shows one engine, not a variation")
	}
	name, err := varied.SelectTrains(s)
	if err != nil {
		return layout.Diagram{}, err
	}
	of := func(one vary.Variant) cardsView { return cardsView{s, one.Analysis, one.Train, against} }
	for _, one := range varied.Variants {
		if err := of(one).checkData(); err != nil {
			return layout.Diagram{}, err
		}
	}
	tracks, bounds := vary.TracksWithBounds(varied.Variants, func(one vary.Variant) geom.Track {
		return of(one).cardTrack(kinematics.HeadEnd)
	})
	longest := of(slices.MaxFunc(varied.Variants, func(a, b vary.Variant) int {
		return cmp.Compare(a.Train.Stroke, b.Train.Stroke)
	}))

	p := longest.pressureChart(bounds...)
	keys := varied.LegendEntries(s, func(one vary.Variant) string {
		mean := s.FormatResult(units.Pressure, one.Train.MeanPressure.Head)
		if !one.Train.Knows(engine.DataWork) {
			return s.Phrase("indicator.mean", mean)
		}
		return s.Phrase("vary.card", mean, s.FormatResult(units.Work, one.Train.Work.Head))
	})
	p.Legend = append(keys, p.Legend...)
	p.Plot = func(c chart.Chart) {
		for i, track := range tracks {
			c.Line(closedOutline(c, track), vary.Pen(s, i), "curve variant pressure head-end")
		}
		c.HorizontalLine(longest.atmosphericPressure(), atmospherePen, "curve atmosphere")
	}
	return layout.Diagram{
		Title: s.Phrase("indicator.title"), Subject: name,
		Data:          varied.DataLine(s, func(one vary.Variant) []string { return of(one).headlineFacts() }),
		PanelChoices:  []layout.PanelChoice{layout.SinglePanel("cards", func() layout.Panel { return p })},
		DefaultPanels: []string{"cards"},
		Intro: []string{
			s.Phrase("indicator.intro_varied", s.MachinePhrase(name)), varied.CoincidenceSentence(s, tracks),
		},
		CaptionData: varied.CommonFacts(func(one vary.Variant) []string { return of(one).captionFacts() }),
		Assumptions: s.Assumptions(longest.analysis, longest.train, engine.DataWork),
	}, nil
}
