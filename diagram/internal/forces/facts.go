package forces

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// LayoutFacts returns the phrases that give the crank angle at which each cylinder's cycle begins, and the bank
// angle of its axis.
func LayoutFacts(s *figure.Builder, a *engine.Analysis) []string {
	const maxCranksListed = 6 // of more cylinders than this, only their number is given
	if n := a.CylinderCount(); n > maxCranksListed {
		return []string{s.Phrase("fact.cylinders", strconv.Itoa(n))}
	}
	var facts, cranks, banks []string
	key, hasBanks := "fact.firing_at", false
	for _, kind := range a.Trains {
		if start, ok := kind.PowerStroke(); !ok || start != 0 {
			key = "fact.cranks"
		}
		for _, t := range kind.Placed() {
			cranks, banks = append(cranks, s.FormatGivenAngle(t.Cranks[0])), append(banks, s.FormatGivenAngle(t.Banks[0]))
			hasBanks = hasBanks || t.Banks[0] != 0
		}
	}
	if len(cranks) > 1 {
		facts = append(facts, s.Phrase(key, s.JoinList(cranks)))
	}
	if hasBanks {
		facts = append(facts, s.Phrase("fact.banks", s.JoinList(banks)))
	}
	return facts
}

// MachineFacts returns phrases for the data on which the torque of all cylinders depends.
func MachineFacts(s *figure.Builder, a *engine.Analysis) []string {
	if len(a.Trains) == 0 {
		return []string{s.SpeedFact(a)}
	}
	facts := append(MassFacts(s, a, a.Trains...), LayoutFacts(s, a)...)
	if HasFriction(a) {
		friction := s.ListPerTrain(a.Trains, func(t *engine.Train) string { return s.FormatGiven(units.Force, t.Friction) })
		facts = append(facts, s.Phrase("fact.friction", friction))
	}
	return facts
}

// KindFacts returns phrases for what can double or halve a result: whether the cylinders are single-acting or
// double-acting, have four strokes, stand upright, or pump a liquid. It also says if combustion is taken as ideal,
// which sets the peak, or if the card is measured, whose scatter shows in the curves.
func KindFacts(s *figure.Builder, trains ...*engine.Train) []string {
	var facts []string
	add := func(key string) {
		if fact := s.Phrase(key); !slices.Contains(facts, fact) {
			facts = append(facts, fact)
		}
	}
	for _, t := range trains {
		switch {
		case t.MassesAlone():
			add("fact.no_pressure")
		case t.Cycle > kinematics.Turn && t.SingleActing:
			add("assumed.four_strokes_brief")
		case t.Combustion != nil:
			add("fact.two_strokes")
		case t.SingleActing:
			add("card.assume_single_brief")
		default:
			add("assumed.double_brief")
		}
		if t.Cycle > kinematics.Turn {
			add("assumed.four_strokes_brief")
		}
		if t.Vertical && t.Banks == nil {
			add("fact.vertical")
		}
		if t.Combustion != nil {
			add("fact.ideal_cycle")
		}
		if t.Pump != nil && t.Pump.Exponent == 0 {
			add("fact.liquid")
		}
		if _, ok := t.Cards.Head.(*indicator.Measured); ok && !t.CardsFromValve() {
			add("indicator.measured")
		}
	}
	return facts
}

// ModelFact returns the phrase that names the approximation by which the mass force is computed. It is empty if the
// mass force is exact.
func ModelFact(s *figure.Builder, a *engine.Analysis) string {
	if a.Model == kinematics.Exact {
		return ""
	}
	return s.Phrase("fact.model", s.ModelName(a.Model))
}

// HasWeight reports whether the weight of the reciprocating parts acts along the stroke in any of the identical
// cylinders that t describes.
func HasWeight(t *engine.Train) bool {
	return slices.ContainsFunc(t.Placed(), func(one *engine.Train) bool { return one.Weight() != 0 })
}

// HasFriction reports whether any cylinder has friction.
func HasFriction(a *engine.Analysis) bool {
	return slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 })
}

// MassFacts returns phrases for the data on which the mass force of the given cylinders depends.
func MassFacts(s *figure.Builder, a *engine.Analysis, trains ...*engine.Train) []string {
	lambdas := s.ListPerTrain(trains, func(t *engine.Train) string { return s.Lang.Ratio(t.Crank().Lambda) })
	masses := s.ListPerTrain(trains, func(t *engine.Train) string {
		if t.Mass() != t.ReciprocatingMass { // with a share of the rod, it is a result
			return s.FormatResult(units.Mass, t.Mass())
		}
		return s.FormatGiven(units.Mass, t.Mass())
	})
	return []string{s.SpeedFact(a), s.Phrase("fact.lambda", lambdas), s.Phrase("fact.mass", masses), ModelFact(s, a)}
}

// PowerFact returns the phrase that gives the indicated power. A negative power, such as a pump's, is given as
// absorbed. The phrase is empty if the power is zero.
func PowerFact(s *figure.Builder, power float64) string {
	switch {
	case power > 0:
		return s.Phrase("fact.power", s.FormatResult(units.Power, power))
	case power < 0:
		return s.Phrase("fact.power_absorbed", s.FormatResult(units.Power, -power))
	}
	return ""
}

// RequiredData lists what a diagram of forces needs to know, for the error message when some of it is missing. It
// is engine.DataForces in words.
const RequiredData = "the speed, and the cylinder's bore, stroke, rod length, pressure and reciprocating mass"
