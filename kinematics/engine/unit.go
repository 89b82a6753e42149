package engine

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Unit returns the unit of a system in which this machine's values of a
// dimension are printed, however small one of them is: newtons for a desktop
// model, kilonewtons for a mill engine. A nil Analysis has the usual units.
func (a *Analysis) Unit(sys units.System, d units.Dimension) units.Unit {
	if a == nil {
		return sys.For(d, 0)
	}
	return sys.For(d, a.sizes[d])
}

// ValveLength prints a length of a train's valve with fixed decimals: inches to a
// thousandth, as in a workshop, and else those that give its throw three figures.
func (a *Analysis) ValveLength(l *words.Language, sys units.System, t *Train, length float64) string {
	unit, decimals := a.Unit(sys, units.Length), 3
	if unit.Symbol != "in" {
		_, throw := t.Valve.Extreme(1)
		decimals = 2 - int(math.Floor(math.Log10(throw/unit.Factor)+roundingNoise))
	}
	return l.Fixed(length/unit.Factor, decimals) + "\u00a0" + l.Symbol(unit)
}

// amount prints a value in a note, to four figures.
func (a *Analysis) amount(l *words.Language, sys units.System, d units.Dimension, v float64) string {
	return l.QuantityTo(v, a.Unit(sys, d), 4)
}

// typicalSizes returns how large the machine's quantities are, in SI.
func (a *Analysis) typicalSizes() map[units.Dimension]float64 {
	const step = 10 // degrees
	sizes := map[units.Dimension]float64{units.Stress: 10e6}
	note := func(d units.Dimension, v float64) { sizes[d] = max(sizes[d], math.Abs(v)) }
	for _, t := range a.Trains {
		force := (t.Mass() + t.MassAtPin()) * t.Radius() * t.speed * t.speed
		for θ := kinematics.Angle(0); θ < t.Cycle; θ += step {
			force = max(force, math.Abs(t.At(θ).Gas))
			if card := t.Cards.Head; card != nil {
				note(units.Pressure, card.Pressure(θ)-t.atmosphere)
			}
		}
		note(units.Force, force)
		note(units.Torque, force*t.Radius())
		note(units.Work, t.Work.Head+t.Work.Crank)
		note(units.Length, t.Stroke)
		note(units.Volume, t.SweptVolume(kinematics.HeadEnd))
		note(units.Mass, t.Mass())
		note(units.Velocity, t.Radius()*t.speed)
		if t.Whip != nil {
			note(units.LineLoad, t.Whip.Classical(1).Load)
		}
	}
	if b := a.Balance; b != nil {
		for _, w := range b.Weights {
			note(units.Mass, w.Mass)
		}
	}
	power, _ := a.Power()
	note(units.Power, power)
	if e := a.Effort; e != nil {
		note(units.Work, e.Fluctuation)
		note(units.Inertia, e.Flywheel.Inertia)
		// A flywheel far outweighs the other parts. It may rule out grams, but calls for no tonnes.
		note(units.Mass, min(1, e.Flywheel.Mass()/10))
		sizes[units.Torque] = cmp.Or(math.Abs(e.MeanTorque)+e.Fluctuation, sizes[units.Torque])
	}
	return sizes
}
