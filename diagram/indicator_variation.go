package diagram

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Indicator draws the head end's card of each variant.
func (v Variation) Indicator(o IndicatorOptions) (*Figure, error) {
	if o.Against == AgainstLogVolume {
		return nil, errors.New("the logarithmic diagram shows one engine, not a variation")
	}
	all, name, err := v.prepare(o.Options, "indicator", false)
	if err != nil {
		return nil, err
	}
	for _, one := range all {
		if err := (cards{one.Train, o.Against}).check(); err != nil {
			return nil, err
		}
	}
	tracks, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track {
		return cards{one.Train, o.Against}.track(kinematics.HeadEnd, one.Train.Cards.Head)
	})
	longest := slices.MaxFunc(all, func(a, b vary.Variant) int { return cmp.Compare(a.Train.Stroke, b.Train.Stroke) })
	return compose(o.Options, "indicator.title", name, func(s *figure.Builder) {
		vary.StateCommon(s, v.Name, all, tracks, func(one vary.Variant) []string {
			facts := []string{cards{one.Train, o.Against}.originFact(s), s.SpeedFact(one.Analysis)}
			if !one.Train.SingleActing {
				facts = append(facts, s.Say("vary.head_only"))
			}
			return facts
		})
		s.StateAssumptions(longest.Analysis, longest.Train, engine.DataWork)
		c := s.Charts(cards{longest.Train, o.Against}.stack(s, longest.Engine.Atmosphere, bounds...))[0]
		for i, one := range all {
			vary.Plot(s, c, all, i, cards{one.Train, o.Against}.loop(c, kinematics.HeadEnd), "pressure head-end")
			mean := s.Computed(units.Pressure, one.Train.MeanPressure.Head)
			if one.Train.Knows(engine.DataWork) {
				vary.Key(s, all, i, s.Say("vary.card", mean, s.Computed(units.Work, one.Train.Work.Head)))
			} else {
				vary.Key(s, all, i, s.Say("indicator.mean", mean))
			}
		}
		drawAtmosphere(s, c, longest.Engine.Atmosphere)
	})
}
