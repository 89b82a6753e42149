package diagram

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Overpressure draws the gas force once and the mass-force curve of each
// variant. The variants must differ only in what the mass force depends on.
func (v Variation) Overpressure(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "overpressure", false)
	if err != nil {
		return nil, err
	}
	t := all[0].Train
	for i, one := range all {
		all[i].MassForce = true
		if !one.Train.Knows(engine.DataForces) {
			return nil, figure.Lacking("overpressure", forces.Needs)
		}
		if !sameGasForce(t, one.Train) {
			return nil, fmt.Errorf("the overpressure diagram has one gas force, which %s changes: vary the speed or the reciprocating mass here, or use the indicator or tangential diagram", v.Name)
		}
	}
	d := newOverpressure(t, OverpressureOptions{})
	masses, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track { return newOverpressure(one.Train, OverpressureOptions{}).mass })
	weighty := slices.ContainsFunc(all, func(one vary.Variant) bool { return one.Train.Weight() != 0 })
	return compose(o, "overpressure.title", figure.OneOf(o.Language, t, name), func(s *figure.Builder) {
		vary.StateCommon(s, v.Name, all, masses, func(one vary.Variant) []string {
			return append(forces.MassFacts(s, one.Analysis, one.Train), balanceFact(s, one.Train))
		})
		s.StateAssumptions(all[0].Analysis, t, engine.DataForces)
		for i, c := range d.charts(s, canvas.Stack{X: d.travelAxis(s), Panels: d.panels(s, bounds...)}) {
			for k, one := range all {
				vary.Key(s, all, k, s.Say("vary.mass_force_at", s.Computed(units.Force, one.Train.At(0).Mass)))
			}
			d.nameEnds(c)
			gas := d.plotGas(s, c, d.pairs[i])
			for k := range all {
				vary.Plot(s, c, all, k, c.Trace(masses[k]), "mass-force")
			}
			d.nameStrokes(s, c, d.pairs[i], gas)
		}
		if weighty {
			s.Note(s.Say("vary.masses_less_weight", d.load(s)))
		} else {
			s.Note(s.Say("vary.masses", d.load(s)))
		}
	})
}

// balanceFact states the speed above which the crank drags the piston out of
// its dead centre. Of four strokes it always does so on the intake stroke.
func balanceFact(s *figure.Builder, t *engine.Train) string {
	speed, ok := t.BalanceSpeed(kinematics.HeadEnd)
	if !ok || t.Cycle != kinematics.Turn || t.Work.Head <= 0 {
		return ""
	}
	return s.Say("vary.balance", s.Computed(units.RotarySpeed, speed))
}

// sameGasForce reports whether two trains have one gas force against travel.
func sameGasForce(a, b *engine.Train) bool {
	if a.Stroke != b.Stroke || a.Cycle != b.Cycle {
		return false
	}
	for x := 0.005; x < 1; x += 0.01 {
		for _, end := range kinematics.BothEnds() {
			f, g := a.At(a.Crank().AngleLeaving(end, x)).Gas, b.At(b.Crank().AngleLeaving(end, x)).Gas
			if math.Abs(f-g) > 1e-6*(math.Abs(f)+math.Abs(g)) {
				return false
			}
		}
	}
	return true
}
