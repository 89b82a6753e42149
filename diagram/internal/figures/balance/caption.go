package balance

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// headlineFacts returns the facts for the line of data under the title.
func (v balanceView) headlineFacts() []string {
	facts := []string{v.arrangementFact()}
	if !v.hasBanks() && !v.hasWeightsInPlanes() { // or else the drawing gives the cranks' directions
		facts = append(facts, forces.LayoutFacts(v.Builder, v.analysis)...)
	}
	if v.Weights == nil {
		facts = append(facts, v.Phrase("balance.no_weights"))
	}
	return append(facts, v.SpeedFact(v.analysis))
}

// arrangementFact returns a short statement of how the cylinders are arranged, such as in line, flat or radial.
func (v balanceView) arrangementFact() string {
	banks := v.banks()
	key, apart := "banks", kinematics.Turn/2
	for i, a := range banks {
		for _, b := range banks[:i] {
			apart = min(apart, angleBetweenBanks(a.first, b.first))
		}
	}
	switch n := len(banks); {
	case len(v.Cylinders) == 1:
		key = "single"
	case n == 1:
		key = "in_line"
	case n == 2 && apart.Coincides(kinematics.Turn/2):
		key = "flat"
	case n == 2:
		key = "two_banks"
	case apart.Coincides(kinematics.Turn / kinematics.Angle(n)):
		key = "radial"
	}
	return v.Phrase("balance.stand_"+key, strconv.Itoa(len(v.Cylinders)), v.FormatGivenAngle(apart))
}

// captionFacts returns the further data that the caption states.
func (v balanceView) captionFacts() []string {
	a := v.analysis
	facts := forces.MassFacts(v.Builder, a, a.Trains...)[1:] // the speed is in the line of data
	if v.Orders < 2 {
		facts = facts[1:] // the rod ratio is not known
	}
	radii := v.ListPerTrain(a.Trains, func(t *engine.Train) string { return v.FormatGiven(units.Length, t.Radius()) })
	masses := v.ListPerTrain(a.Trains, func(t *engine.Train) string { return v.FormatResult(units.Mass, t.MassAtPin()) })
	facts = append(facts, v.Phrase("balance.radius", radii))
	if masses != v.FormatResult(units.Mass, 0) {
		facts = append(facts, v.Phrase("balance.rotating_at_pin", masses))
	}
	return facts
}

// shakingSentence returns the caption's sentence that says which order has the greatest unbalanced force, and which
// the greatest unbalanced couple. If there is neither, the sentence says so.
func (v balanceView) shakingSentence() string {
	var left []string
	for _, e := range v.knownEffects() {
		first, second := e.harmonicOf(v.After[0]).Greatest(), e.harmonicOf(v.After[1]).Greatest()
		if second > first {
			left = append(left, v.Phrase("balance.second_order_"+e.wordKey))
		} else if first > 0 {
			left = append(left, v.Phrase("balance.first_order_"+e.wordKey))
		}
	}
	if left != nil {
		return v.Phrase("balance.shaken", v.MachinePhrase(v.subjectName), v.JoinList(left))
	}
	key := "balance.no_force"
	if v.HasCouples && v.Weights != nil {
		key = "balance.is_balanced_by_weights"
	} else if v.HasCouples {
		key = "balance.is_balanced"
	}
	return v.Phrase(key, v.MachinePhrase(v.subjectName), v.nameOfOrdersUpTo(v.Orders))
}

// nameOfOrdersUpTo returns the words for the first order if count is 1, and for the first two orders if it is 2.
func (v balanceView) nameOfOrdersUpTo(count int) string {
	return v.Phrase("balance.up_to_" + orderNames[count-1])
}

// weightsSentence returns the caption's sentence that describes the counterweights and what they change, or "" if
// none are shown.
func (v balanceView) weightsSentence() string {
	if v.visibleWeights() == nil {
		return ""
	}
	var masses []string
	for _, w := range v.Weights {
		if mass := v.FormatResult(units.Mass, w.Mass); !slices.Contains(masses, mass) {
			masses = append(masses, mass)
		}
	}
	given, key := v.analysis.Engine.Counterweights, "balance.weights_at_cranks"
	if v.OnWheels {
		key = "balance.weights_in_wheels"
	} else if v.hasWeightsInPlanes() {
		key = "balance.weights_in_planes"
	}
	return v.Phrase(key, v.JoinList(masses), v.FormatGiven(units.Length, given.Radius),
		v.Lang.Percent(given.ReciprocatingShare, 0), v.FormatResult(units.Force, v.HammerBlow))
}

// couplesSentence returns the caption's sentence about the couples in the shown curves or bars. It says about which
// point they are taken, or why there are none. It is "" if everything lies at one place along the shaft.
func (v balanceView) couplesSentence(shown []orderSeries) string {
	switch {
	case !v.HasCouples:
		return v.Phrase("balance.no_positions")
	case len(v.knownEffects()) == 1:
		return ""
	case coupleEffect.upperBound(shown...) == 0:
		return v.Phrase("balance.couples_cancel")
	case forceEffect.upperBound(shown...) == 0:
		return v.Phrase("balance.couples_alone")
	}
	return v.Phrase("balance.couples")
}
