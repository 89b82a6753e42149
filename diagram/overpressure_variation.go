package diagram

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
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
			return nil, sheet.Lacking("overpressure", forces.Needs)
		}
		if !sameGasForce(t, one.Train) {
			return nil, fmt.Errorf("the overpressure diagram has one gas force, which %s changes: vary the speed or the reciprocating mass here, or use the indicator or tangential diagram", v.Name)
		}
	}
	d := newOverpressure(t)
	masses, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track { return newOverpressure(one.Train).mass })
	return compose(o, "overpressure.title", name, func(s *sheet.Sheet) {
		vary.StateCommon(s, v.Name, all, masses, func(one vary.Variant) []string { return forces.MassFacts(s, one.Analysis, one.Train) })
		if speed, ok := t.BalanceSpeed(kinematics.HeadEnd); ok && t.Mass() == all[len(all)-1].Train.Mass() {
			s.State(s.Say("vary.balance", s.Computed(units.RotarySpeed, speed)))
		}
		for turn, c := range s.Charts(plate.Stack{X: s.TravelAxis(t.Stroke), Panels: d.panels(s, bounds...)}) {
			for i, one := range all {
				vary.Key(s, all, i, s.Say("vary.mass_force", s.Computed(units.Force, one.Train.At(0).Mass)))
			}
			strokes := d.strokes(s, c, turn)
			for i := range all {
				vary.Plot(s, c, all, i, c.Trace(masses[i]), "mass-force")
			}
			d.nameStrokes(s, c, turn, strokes)
		}
	})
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
