package forces

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func cranksFact(s *sheet.Sheet, a *engine.Analysis) string {
	const mostCranksListed = 6
	n := a.CylinderCount()
	if n == 1 {
		return ""
	}
	if n > mostCranksListed {
		return s.Say("fact.cylinders", strconv.Itoa(n))
	}
	list := ""
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			if list != "" {
				list += s.Say("figure.list")
			}
			list += s.SpecifiedAngle(crank)
		}
	}
	return s.Say("fact.cranks", list)
}

// MachineFacts returns the data on which the torque of all cylinders depends.
func MachineFacts(s *sheet.Sheet, a *engine.Analysis) []string {
	facts := append(MassFacts(s, a, a.Trains...), cranksFact(s, a))
	if HasFriction(a) {
		facts = append(facts, s.Say("fact.friction", s.PerTrain(a.Trains, func(t *engine.Train) string { return s.Specified(units.Force, t.Friction) })))
	}
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Weight() > 0 }) {
		facts = append(facts, s.Say("fact.weight"))
	}
	return facts
}

// HasFriction reports whether any cylinder has friction.
func HasFriction(a *engine.Analysis) bool {
	return slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 })
}

// MassFacts returns the data on which the mass force of the trains depends.
func MassFacts(s *sheet.Sheet, a *engine.Analysis, trains ...*engine.Train) []string {
	lambdas := s.PerTrain(trains, func(t *engine.Train) string { return s.Lang.Ratio(t.Crank().Lambda) })
	masses := s.PerTrain(trains, func(t *engine.Train) string { return s.Specified(units.Mass, t.Mass()) })
	return []string{s.SpeedFact(a), s.Say("fact.lambda", lambdas), s.Say("fact.mass", masses), s.Say("fact.model", s.ModelName(a.Model))}
}

// WorkFacts returns the indicated work and power, in an engine's or a pump's words.
func WorkFacts(s *sheet.Sheet, work, power float64) []string {
	workKey, powerKey := "fact.work", "fact.power"
	if work < 0 {
		workKey, powerKey = "fact.work_absorbed", "fact.power_absorbed"
	}
	return []string{s.Say(workKey, s.Computed(units.Work, math.Abs(work))), s.Say(powerKey, s.Computed(units.Power, math.Abs(power)))}
}

// Needs is engine.DataForces in words, for sheet.Lacking.
const Needs = "the speed, and the cylinder's bore, stroke, rod length, pressure and reciprocating mass"
