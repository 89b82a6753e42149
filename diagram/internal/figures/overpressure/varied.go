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

// NewComparison describes the diagram that compares the variants of an engine.
// It shows the gas force once, with the mass force of each variant.
func NewComparison(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.SelectTrains(s)
	if err != nil {
		return layout.Diagram{}, err
	}
	first := varied.Variants[0]
	for _, variant := range varied.Variants {
		if !variant.Train.Knows(engine.DataForces) {
			return layout.Diagram{}, figure.MissingDataError("overpressure", forces.RequiredData)
		}
		if !sameGasForce(first.Train, variant.Train) {
			return layout.Diagram{}, fmt.Errorf("the overpressure diagram has one gas force, which %s changes: "+
				"vary the speed or the reciprocating mass here, or use the indicator or tangential diagram", varied.Key)
		}
	}
	v, name := newForceView(s, first.Train, Options{}), s.NameAsOneOfSeveral(first.Train, name)
	masses, bounds := vary.TracksWithBounds(varied.Variants, func(variant vary.Variant) geom.Track {
		return newForceView(s, variant.Train, Options{}).massCurveDrawnOnce()
	})
	panel := func() layout.Panel {
		p := v.emptyForcesPanel(append(bounds, v.gasCurve.Bounds())...)
		legend := varied.LegendEntries(s, func(variant vary.Variant) string {
			return s.Phrase("vary.mass_force_at_head", s.FormatResult(units.Force, variant.Train.At(0).Mass))
		})
		for i := range legend {
			legend[i].Pen.Color = s.Pens.Mass.Color
		}
		p.Legend = slices.Concat(legend, p.Legend)
		p.Plot = func(c chart.Chart) {
			gas := v.plotGas(c)
			for i, mass := range masses {
				c.Plot(mass, legend[i].Pen, "variant mass-force")
			}
			v.labelGas(c, gas)
		}
		return p
	}
	readingKey := "vary.masses"
	if slices.ContainsFunc(varied.Variants, func(variant vary.Variant) bool { return variant.Train.Weight() != 0 }) {
		readingKey = "vary.masses_less_weight"
	}
	return layout.Diagram{
		Title: s.Phrase("overpressure.title"), Subject: name,
		Data: varied.DataLine(s, func(variant vary.Variant) []string {
			return newForceView(s, variant.Train, Options{}).headlineFacts(variant.Analysis)
		}),
		PanelChoices:  []layout.PanelChoice{layout.SinglePanel("forces", panel), v.cardsChoice()},
		DefaultPanels: []string{"forces"},
		Intro: []string{
			v.introSentence(name), s.Phrase(readingKey, v.crossheadForceName()), varied.CoincidenceSentence(s, masses),
		},
		CaptionData: varied.CommonFacts(func(variant vary.Variant) []string {
			return []string{balanceSpeedFact(s, variant.Train)}
		}),
		Assumptions: s.ForceAssumptions(first.Analysis, first.Train, engine.DataForces),
	}, nil
}

// balanceSpeedFact returns the phrase that gives the speed above which the crank drags the piston out of its dead
// centre. It is empty for a four-stroke engine, where that always happens on the intake stroke.
func balanceSpeedFact(s *figure.Builder, t *engine.Train) string {
	speed, ok := t.BalanceSpeed(kinematics.HeadEnd)
	if !ok || t.Cycle != kinematics.Turn || t.Work.Head <= 0 {
		return ""
	}
	return s.Phrase("vary.balance_speed", s.FormatResult(units.RotarySpeed, speed))
}

// sameGasForce reports whether two cylinders have the same gas force at the same travel of the piston, in every
// stroke of the cycle.
func sameGasForce(a, b *engine.Train) bool {
	const samplesPerStroke = 100
	if a.Stroke != b.Stroke || a.Cycle != b.Cycle {
		return false
	}
	for start := kinematics.Angle(0); start < a.Cycle; start += 180 {
		end := kinematics.End(start.Wrap(kinematics.Turn) / 180)
		turnStart := start - end.DeadCentre()
		for i := range samplesPerStroke {
			share := (float64(i) + 0.5) / samplesPerStroke
			forceA, forceB :=
				a.At(turnStart+a.Crank().AngleLeaving(end, share)).Gas,
				b.At(turnStart+b.Crank().AngleLeaving(end, share)).Gas
			if math.Abs(forceA-forceB) > 1e-6*(math.Abs(forceA)+math.Abs(forceB)) {
				return false
			}
		}
	}
	return true
}
