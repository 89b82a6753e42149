package overpressure

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Varied describes the gas force once, with the mass force of each variant.
func Varied(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.PickTrain(s)
	if err != nil {
		return layout.Diagram{}, err
	}
	first := varied.Variants[0]
	for _, one := range varied.Variants {
		if !one.Train.Knows(engine.DataForces) {
			return layout.Diagram{}, figure.MissingDataError("overpressure", forces.RequiredData)
		}
		if !sameGasForce(first.Train, one.Train) {
			return layout.Diagram{}, fmt.Errorf("the overpressure diagram has one gas force, which %s changes: "+
				"vary the speed or the reciprocating mass here, or use the indicator or tangential diagram", varied.Key)
		}
	}
	v, name := newView(s, first.Train, Options{}), s.NameAsOneOfSeveral(first.Train, name)
	masses, bounds := vary.TraceAll(varied.Variants, func(one vary.Variant) geom.Track {
		return newView(s, one.Train, Options{}).massOnce()
	})
	panel := func() layout.Panel {
		p := v.mainPanel(append(bounds, v.gas.Bounds())...)
		keys := varied.Keys(s, func(one vary.Variant) string {
			return s.Phrase("vary.mass_force_at_head", s.FormatResult(units.Force, one.Train.At(0).Mass))
		})
		for i := range keys {
			keys[i].Pen.Color = s.Pens.Mass.Color
		}
		p.Legend = slices.Concat(keys, p.Legend)
		p.Plot = func(c chart.Chart) {
			gas := v.plotGas(c)
			for i, mass := range masses {
				c.Plot(mass, keys[i].Pen, "variant mass-force")
			}
			v.nameGas(c, gas)
		}
		return p
	}
	reading := "vary.masses"
	if slices.ContainsFunc(varied.Variants, func(one vary.Variant) bool { return one.Train.Weight() != 0 }) {
		reading = "vary.masses_less_weight"
	}
	return layout.Diagram{
		Title: s.Phrase("overpressure.title"), Subject: name,
		Data: varied.Data(s, func(one vary.Variant) []string {
			return newView(s, one.Train, Options{}).headlineFacts(one.Analysis)
		}),
		PanelChoices: []layout.PanelChoice{layout.SinglePanel("forces", panel), v.optionalCardsPanel()}, DefaultPanels: []string{"forces"},
		Intro:       []string{v.intro(name), s.Phrase(reading, v.loadName()), varied.Coincidence(s, masses)},
		CaptionData: varied.Common(func(one vary.Variant) []string { return []string{balanceFact(s, one.Train)} }),
		Assumptions: s.Assumptions(first.Analysis, first.Train, engine.DataForces),
	}, nil
}

// balanceFact states the speed above which the crank drags the piston out of
// its dead centre. Of four strokes it always does so on the intake stroke.
func balanceFact(s *figure.Builder, t *engine.Train) string {
	speed, ok := t.BalanceSpeed(kinematics.HeadEnd)
	if !ok || t.Cycle != kinematics.Turn || t.Work.Head <= 0 {
		return ""
	}
	return s.Phrase("vary.balance_speed", s.FormatResult(units.RotarySpeed, speed))
}

// sameGasForce reports whether two trains have one gas force against travel, in
// every stroke of the cycle.
func sameGasForce(a, b *engine.Train) bool {
	const samples = 100
	if a.Stroke != b.Stroke || a.Cycle != b.Cycle {
		return false
	}
	for start := kinematics.Angle(0); start < a.Cycle; start += 180 {
		end := kinematics.End(start.Wrap(kinematics.Turn) / 180)
		turn := start - end.DeadCentre()
		for i := range samples {
			share := (float64(i) + 0.5) / samples
			f, g := a.At(turn+a.Crank().AngleLeaving(end, share)).Gas, b.At(turn+b.Crank().AngleLeaving(end, share)).Gas
			if math.Abs(f-g) > 1e-6*(math.Abs(f)+math.Abs(g)) {
				return false
			}
		}
	}
	return true
}
