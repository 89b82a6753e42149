package balance

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (v view) headlineFacts() []string { return []string{v.arrangement(), v.SpeedFact(v.analysis)} }

// arrangement says how the cylinders stand.
func (v view) arrangement() string {
	banks, key := v.banks(), "banks"
	apart := leastAngleBetween(banks)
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
	return v.Say("balance.stand_"+key, strconv.Itoa(len(v.Cylinders)), v.SpecifiedAngle(apart))
}

func (v view) captionFacts() []string {
	a := v.analysis
	facts := forces.MassFacts(v.Builder, a, a.Trains...)[1:] // the speed is in the line of data
	if v.Orders < 2 {
		facts = facts[1:] // the rod ratio is not known
	}
	radii := v.PerTrain(a.Trains, func(t *engine.Train) string { return v.Specified(units.Length, t.Radius()) })
	masses := v.PerTrain(a.Trains, func(t *engine.Train) string { return v.Computed(units.Mass, t.MassAtPin()) })
	return append(facts, v.Say("balance.radius", radii), v.Say("balance.rotating_at_pin", masses))
}

// shakingSentence names the greatest force and the greatest couple that are left.
func (v view) shakingSentence() string {
	var left []string
	for _, e := range v.effects() {
		key, size := "balance.first_left", e.of(v.After[0]).Greatest()
		second := e.of(v.After[1]).Greatest()
		if second > size {
			key, size = "balance.second_left", second
		}
		if size > 0 {
			left = append(left, v.Say(key, v.Say("balance.a_"+e.name), v.Computed(e.dimension, size)))
		}
	}
	if left != nil {
		return v.Say("balance.shaken", v.Machine(v.name), v.Join(left))
	}
	key := "balance.no_force"
	if v.HasCouples {
		key = "balance.is_balanced"
	}
	return v.Say(key, v.Machine(v.name), v.ordersName(v.Orders))
}

// ordersName names the first order, or both.
func (v view) ordersName(count int) string { return v.Say("balance.up_to_" + orderNames[count-1]) }

// weightsSentence says what the counterweights change.
func (v view) weightsSentence() string {
	if v.knownWeights() == nil {
		return ""
	}
	var masses []string
	for _, w := range v.Weights {
		if mass := v.Computed(units.Mass, w.Mass); !slices.Contains(masses, mass) {
			masses = append(masses, mass)
		}
	}
	hammer := ""
	if v.OnWheels {
		hammer = v.Say("balance.on_wheels", v.Computed(units.Force, v.HammerBlow))
	}
	given := v.analysis.Engine.Counterweights
	radius, share := v.Specified(units.Length, given.Radius), v.Lang.Percent(given.ReciprocatingShare, 0)
	return v.Say("balance.weights", v.Join(masses), radius, share, hammer)
}

// axisSentence says where the first cylinder points, if there are several banks.
func (v view) axisSentence() string {
	if len(v.banks()) == 1 {
		return ""
	}
	axis := v.pageDirection(v.Cylinders[0].Bank)
	slope := kinematics.FromRadians(math.Asin(math.Abs(axis.Y)))
	if slope.Coincides(0) {
		return v.Say("balance.first_lies")
	}
	return v.Say("balance.first_stands", v.SpecifiedAngle(slope))
}

// couplesSentence says what makes the couples and about which point they are taken,
// or that they are unknown.
func (v view) couplesSentence() string {
	if !v.HasCouples {
		return v.Say("balance.no_positions")
	}
	shown := v.effectsInTable()
	if shown[len(shown)-1].name != couple.name {
		return ""
	}
	first, last := math.Inf(1), math.Inf(-1)
	for _, c := range v.Cylinders {
		first, last = min(first, c.Position), max(last, c.Position)
	}
	key := "balance.couples_by_offset"
	switch {
	case first == last:
		key = "balance.couples"
	case len(shown) == 1:
		key = "balance.couples_alone"
	}
	return v.Say(key, v.Specified(units.Length, last-first))
}
