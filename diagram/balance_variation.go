package diagram

import (
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

const variedShare = "counterweights.reciprocating_share"

// Balance draws the shaking of each variant, with its counterweights: the
// force's path, and each force and couple against the crank angle. If the
// variants differ in the first order alone, it shows that alone.
func (v Variation) Balance(o Options) (*Figure, error) {
	if len(v.Variants) == 0 || len(v.Variants) > mostVariants {
		return nil, fmt.Errorf("one figure compares from 1 to %d values, not %d", mostVariants, len(v.Variants))
	}
	var (
		all     []vary.Variant
		engines []balance
		name    string
	)
	orders, heading := 1, "balance.path_first"
	for _, variant := range v.Variants {
		d, own, err := pickBalance(variant.Analysis, o)
		if err != nil {
			return nil, err
		}
		name, engines = own, append(engines, d)
		label := words.Escape(variant.Label)
		if w := d.analysis.Engine.Counterweights; w != nil && v.Name == variedShare {
			label = o.Language.Percent(w.ReciprocatingShare, 0) // a bare 0 or 1 would be taken for a tick
		}
		all = append(all, vary.Variant{Label: label, Analysis: d.analysis})
		if d.After[1] != engines[0].After[1] {
			orders, heading = 2, "balance.path"
		}
	}
	shaking := func(i int) []engine.Shaking { return engines[i].After[:orders] }
	reach := func(c component) (most float64) {
		for i := range engines {
			bounds := engines[0].track(c, shaking(i)...).Bounds()
			if slices.ContainsFunc(shaking(i), func(s engine.Shaking) bool { return c.amplitude(s) > 0 }) {
				most = max(most, bounds.Max.Y, -bounds.Min.Y)
			}
		}
		return most
	}
	d := engines[0]
	shown := slices.DeleteFunc(d.components(), func(c component) bool { return reach(c) == 0 })
	paths, _ := vary.TraceAll(all, func(one vary.Variant) geom.Track { return d.forcePath(one.Balance.After[:orders]...) })
	return compose(o, "balance.title", name, func(s *figure.Builder) {
		common := d.facts(s)
		for _, other := range engines {
			common = slices.DeleteFunc(common, func(fact string) bool { return !slices.Contains(other.facts(s), fact) })
		}
		varied := words.Escape(v.Name)
		if v.Name == variedShare {
			varied = s.Say("balance.varied_share")
		} else if s.Lang.Has("dimension." + v.Name) {
			varied = s.Say("dimension." + v.Name)
		}
		s.State(append([]string{s.Say("vary.fact", varied)}, common...)...)
		s.StateAssumptions(d.analysis, nil, engine.DataBalance)
		path := func() {
			f := d.pathChart(s, heading, paths...)
			for i, one := range paths {
				if !isBalanced(one) {
					vary.Plot(s, f.Chart, all, i, f.trace(one), "shaking-path")
				}
			}
		}
		draw := func(components []component) {
			d.charts(s, components, reach, func(chart chart.Chart, c component) {
				for i := range all {
					vary.Plot(s, chart, all, i, chart.Trace(engines[0].track(c, shaking(i)...)), "shaking "+c.class())
				}
			})
		}
		pushing := slices.DeleteFunc(slices.Clone(shown), func(c component) bool { return c.couple })
		if len(shown) == 0 && d.HasCouples {
			s.Paragraph(s.Say("balance.all_balanced"))
		} else if len(shown) == 0 {
			s.Paragraph(s.Say("balance.no_forces") + " " + s.Say("balance.no_positions"))
		}
		if len(pushing) > 0 {
			sideBySide(s, path, func() { draw(pushing) })
		}
		draw(shown[len(pushing):])
		for i, one := range engines {
			vary.Key(s, all, i, one.summary(s)...)
		}
		if orders < d.Orders {
			s.Note(s.Say("balance.first_alone"))
		}
	})
}

// summary gives the first order's forces, and the hammer blow.
func (d balance) summary(s *figure.Builder) []string {
	along, across := d.After[0].Force.Amplitudes()
	results := []string{s.Say("balance.summary", s.Computed(units.Force, along), s.Computed(units.Force, across))}
	if d.OnWheels {
		results = append(results, s.Say("balance.hammer_blow_short", s.Computed(units.Force, d.HammerBlow)))
	}
	return results
}
