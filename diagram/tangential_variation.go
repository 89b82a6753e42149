package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Tangential draws the tangential force of each variant.
func (v Variation) Tangential(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "tangential-force", true)
	if err != nil {
		return nil, err
	}
	var engines []*engine.Analysis
	for _, one := range all {
		engines = append(engines, one.Analysis)
	}
	scale := forces.NewEffortScale(engines...)
	tracks, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track {
		return scale.Track(one.Analysis, func(t engine.Torques) float64 { return t.Total })
	})
	return compose(o, scale.Title(), name, func(s *sheet.Sheet) {
		vary.StateCommon(s, v.Name, all, tracks, func(one vary.Variant) []string { return forces.MachineFacts(s, one.Analysis) })
		cycle := vary.LongestCycle(all)
		c := s.Charts(plate.Stack{X: s.AngleAxis(cycle), Panels: []plate.Panel{scale.Panel(s, cycle, bounds...)}})[0]
		mean := all[0].Effort.MeanTorque
		sameMean := !slices.ContainsFunc(all, func(one vary.Variant) bool { return math.Abs(one.Effort.MeanTorque-mean) > 1e-6*math.Abs(mean) })
		for i, one := range all {
			vary.Plot(s, c, all, i, c.Trace(tracks[i]), "tangential-force")
			results := []string{s.Say("fact.fluctuation", s.Computed(units.Work, one.Effort.Fluctuation))}
			if !sameMean {
				results = append(results, scale.MeanLabel(s, c, one.Effort.MeanTorque/scale.Arm).Short)
			}
			vary.Key(s, all, i, results...)
		}
		if sameMean {
			line := c.Level(mean/scale.Arm, ink.Pen(s.Pens.Grey, plate.Thin, ink.DashDot), "curve mean-force")
			c.LabelCurve(line, 0.5, scale.MeanLabel(s, c, mean/scale.Arm))
		}
	})
}
