package balance

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/units"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func (v view) data() []string { return []string{v.arrangement(), v.SpeedFact(v.analysis)} }

// arrangement says how the cylinders stand.
func (v view) arrangement() string {
	banks, key := v.banks(), "banks"
	apart := closest(banks)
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

func (v view) moreData() []string {
	a := v.analysis
	facts := forces.MassFacts(v.Builder, a, a.Trains...)[1:] // the speed is in the line of data
	if v.Orders < 2 {
		facts = facts[1:] // the rod ratio is not known
	}
	radii := v.PerTrain(a.Trains, func(t *engine.Train) string { return v.Specified(units.Length, t.Radius()) })
	facts = append(facts, v.Say("balance.radius", radii))
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.MassAtPin() > 0 }) {
		masses := v.PerTrain(a.Trains, func(t *engine.Train) string { return v.Computed(units.Mass, t.MassAtPin()) })
		facts = append(facts, v.Say("balance.rotating_at_pin", masses))
	}
	if w := a.Engine.Counterweights; w != nil {
		share := v.Lang.Percent(w.ReciprocatingShare, 0)
		facts = append(facts, v.Say("balance.weights_for", share, v.Specified(units.Length, w.Radius)))
	}
	return facts
}

// verdict names the greatest force and the greatest couple that are left.
func (v view) verdict() string {
	var left []string
	for _, e := range v.effects() {
		order := 0
		if e.of(v.After[1]).Greatest() > e.of(v.After[0]).Greatest() {
			order = 1
		}
		size := e.of(v.After[order]).Greatest()
		if size == 0 {
			continue
		}
		const noticeable = 1.002
		text := v.Say("balance."+orderNames[order]+"_"+e.name, v.Computed(e.dimension, size))
		if size > noticeable*max(v.amplitudes(e, v.After[order]).X, v.amplitudes(e, v.After[order]).Y) {
			text = v.Say("balance.oblique", text)
		}
		left = append(left, text)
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
	if v.Weights == nil {
		return ""
	}
	var masses, changes []string
	for _, w := range v.Weights {
		if mass := v.Computed(units.Mass, w.Mass); !slices.Contains(masses, mass) {
			masses = append(masses, mass)
		}
	}
	for _, e := range v.effects() {
		before := v.Computed(e.dimension, e.of(v.Before[0]).Greatest())
		after := v.Computed(e.dimension, e.of(v.After[0]).Greatest())
		if before != after {
			changes = append(changes, v.Say("balance.changed_"+e.name, before, after))
		}
	}
	key := "balance.weights_change"
	if changes == nil {
		key = "balance.weights_idle"
	}
	hammer := ""
	if v.OnWheels {
		hammer = v.Say("balance.on_wheels", v.Computed(units.Force, v.HammerBlow))
	}
	return v.Say(key, v.Join(masses), v.Join(changes), hammer)
}

// couplesSentence says about which point the couples are taken, or that they are unknown.
func (v view) couplesSentence() string {
	switch {
	case !v.HasCouples:
		return v.Say("balance.no_positions")
	case len(v.effects()) > 1:
		return v.Say("balance.couples")
	}
	return ""
}
