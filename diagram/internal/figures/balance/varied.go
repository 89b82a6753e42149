package balance

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// NewComparison describes the diagram that compares the variants of an engine.
// It shows the shaking of each variant, with its counterweights.
func NewComparison(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	views := map[*engine.Analysis]balanceView{}
	for _, one := range varied.Variants {
		v, err := pickView(s, one.Analysis)
		if err != nil {
			return layout.Diagram{}, err
		}
		views[one.Analysis] = v
	}
	first := views[varied.Variants[0].Analysis]
	first.isVaried = true
	orders := 1 // the second is left out if it is the same for all
	for _, v := range views {
		if v.After[1] != first.After[1] {
			orders = 2
		}
	}
	var all []orderSeries
	for i, one := range varied.Variants {
		all = append(all, orderSeries{one.Label, vary.Pen(s, i), "variant", views[one.Analysis].After[:orders]})
	}
	d := first.describe()
	d.Data = varied.DataLine(s, func(one vary.Variant) []string { return views[one.Analysis].headlineFacts() })
	d.CaptionData = varied.CommonFacts(func(one vary.Variant) []string { return views[one.Analysis].captionFacts() })
	machine, ordersName := s.MachinePhrase(first.subjectName), first.nameOfOrdersUpTo(orders)
	about := forceEffect
	switch {
	case forceEffect.upperBound(all...) > 0:
		d.DefaultPanels = []string{"path", "forces"}
	case first.HasCouples && coupleEffect.upperBound(all...) > 0:
		about, d.DefaultPanels = coupleEffect, []string{"couples"}
	default: // one row of zeros stands for all values
		zeros := first.barsPanel([]orderSeries{{label: s.Phrase("balance.sum_to_" + orderNames[orders-1])}})
		zeros.Caption = s.Phrase("balance.varied_nothing", machine, ordersName)
		d.PanelChoices = []layout.PanelChoice{layout.SinglePanel("orders", func() layout.Panel { return zeros })}
		d.DefaultPanels, d.Intro = []string{"orders"}, nil
		return d, nil
	}
	var paths []geom.Track
	for i, one := range varied.Variants {
		paths = append(paths, first.tipPath(about, all[i]))
		all[i].label = views[one.Analysis].legendText(one.Label, about, paths[i])
	}
	d.PanelChoices = first.curveOffers(all, all)
	d.Intro = []string{s.Phrase("balance.varied", machine, ordersName), varied.CoincidenceSentence(s, paths)}
	return d, nil
}

// legendText returns a variant's text in the legend: its label, and the greatest magnitude of the force or couple e,
// whose vector traces the path. If the counterweights are in a locomotive's wheels, it adds the hammer blow.
func (v balanceView) legendText(label string, e frameEffect, path geom.Track) string {
	greatest := 0.0
	for θ := range 360 {
		greatest = max(greatest, path.At(float64(θ)).Len())
	}
	text := v.Phrase("balance.up_to", label, v.FormatResult(e.dimension, greatest))
	if v.OnWheels {
		text += v.Phrase("figure.list") + v.Phrase("balance.hammer_blow_short", v.FormatResult(units.Force, v.HammerBlow))
	}
	return text
}
