package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/diagram/units"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Varied describes the shaking of each variant, with its counterweights.
func Varied(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	views := map[*engine.Analysis]view{}
	for _, one := range varied.Variants {
		v, err := pick(s, one.Analysis)
		if err != nil {
			return layout.Diagram{}, err
		}
		views[one.Analysis] = v
	}
	first := views[varied.Variants[0].Analysis]
	differs := func(e effect, order int) bool {
		return slices.ContainsFunc(varied.Variants, func(one vary.Variant) bool {
			return e.of(views[one.Analysis].After[order]) != e.of(first.After[order])
		})
	}
	orders := first.Orders
	if (differs(force, 0) || differs(couple, 0)) && !differs(force, 1) && !differs(couple, 1) {
		orders = 1
	}
	// The figure is about the forces, unless only the couples differ.
	about, panels := force, []string{"path", "forces"}
	if first.HasCouples && !differs(force, 0) && !differs(force, 1) && (differs(couple, 0) || differs(couple, 1)) {
		about, panels = couple, []string{"couples"}
	}

	var (
		all   []series
		paths []geom.Track
	)
	for i, one := range varied.Variants {
		v := views[one.Analysis]
		curve := series{pen: vary.Pen(s, i), class: "variant", orders: v.After[:orders]}
		paths = append(paths, v.path(about, curve))
		curve.name = v.result(one.Label, about, paths[i])
		all = append(all, curve)
	}
	d := first.diagram()
	d.Offers, d.Default = append(first.curveOffers(all, all), layout.One("cylinders", first.cylindersPanel)), panels
	d.Data = varied.Data(s, func(one vary.Variant) []string { return views[one.Analysis].data() })
	d.MoreData = varied.Common(func(one vary.Variant) []string { return views[one.Analysis].moreData() })
	intro := "balance.varied_" + about.name
	if about.greatest(all...) == 0 {
		intro, d.Default = "balance.varied_nothing", []string{"cylinders"}
	}
	d.Intro = []string{
		s.Say(intro, s.Machine(first.name), first.ordersName(orders)), varied.Coincidence(s, paths),
	}
	if about.name == couple.name || !first.HasCouples {
		d.Intro = append(d.Intro, first.couplesSentence())
	}
	return d, nil
}

// result names a variant in the legend, with the greatest size on its path.
func (v view) result(label string, e effect, path geom.Track) string {
	greatest := 0.0
	for θ := range 360 {
		greatest = max(greatest, path.At(float64(θ)).Len())
	}
	text := v.Say("balance.up_to", label, v.Computed(e.dimension, greatest))
	if v.OnWheels {
		text += v.Say("figure.list") + v.Say("balance.hammer_blow_short", v.Computed(units.Force, v.HammerBlow))
	}
	return text
}
