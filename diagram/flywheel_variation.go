package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Flywheel draws the energy of each variant, and its speed as the deviation
// from its own mean.
func (v Variation) Flywheel(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "flywheel", true)
	if err != nil {
		return nil, err
	}
	withSpeed := true
	for _, one := range all {
		if err := checkTurning(one.Effort); err != nil {
			return nil, err
		}
		withSpeed = withSpeed && one.Effort.Flywheel.Inertia > 0
	}
	energies, energyBounds := vary.TraceAll(all, func(one vary.Variant) geom.Track { return energyTrack(one.Analysis) })
	speeds, speedBounds := vary.TraceAll(all, func(one vary.Variant) geom.Track {
		return speedTrack(one.Analysis).Map(func(p geom.Point) geom.Point { return geom.Pt(p.X, p.Y/one.Engine.Speed-1) })
	})
	return compose(o, flywheelTitle(withSpeed), name, func(s *figure.Builder) {
		vary.StateCommon(s, v.Name, all, energies, func(one vary.Variant) []string { return forces.MachineFacts(s, one.Analysis) })
		y := s.PlainAxis("speed_deviation", speedBounds...)
		y.Unit = figure.Percent
		s.StateAssumptions(all[0].Analysis, nil, engine.DataForces|engine.DataFlywheel)
		panels, cycle := flywheelPanels(s, withSpeed, y, energyBounds...), vary.LongestCycle(all)
		panels[0].Marks = vary.Marks(s, all)
		charts := s.Charts(figure.Stack{X: s.AngleAxis(cycle), Panels: panels})
		s.Marker = vary.Marker(charts[0], cycle)
		for i, one := range all {
			vary.Plot(s, charts[0], all, i, charts[0].Trace(energies[i]), "energy")
			if withSpeed {
				vary.Plot(s, charts[1], all, i, charts[1].Trace(speeds[i]), "speed")
			}
			vary.Key(s, all, i, append([]string{s.Say("fact.fluctuation", s.Computed(units.Work, one.Effort.Fluctuation))},
				flywheelFacts(s, one.Effort, "flywheel.delta_short")...)...)
		}
	})
}
