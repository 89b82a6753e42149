package engine

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Unit returns the unit, in the system sys, for showing this machine's values of a dimension. It depends on the
// size of the machine and not on a single value: newtons for a toy engine, kilonewtons for a mill engine. A nil
// Analysis gives the system's usual units.
func (a *Analysis) Unit(sys units.System, d units.Dimension) units.Unit {
	if a == nil {
		return sys.For(d, 0)
	}
	return sys.For(d, a.typicalSize[d])
}

// ValveLength returns a length of t's valve, such as a lap, as text with its unit. Inches get three decimals, as
// in a workshop. Other units get as many decimals as give three significant figures to the valve's greatest
// displacement from mid-travel.
func (a *Analysis) ValveLength(l *words.Language, sys units.System, t *Train, length float64) string {
	unit, decimals := a.Unit(sys, units.Length), 3
	if unit.Symbol != "in" {
		_, throw := t.Valve.Extreme(1)
		decimals = 2 - int(math.Floor(math.Log10(throw/unit.Factor)+roundingNoise))
	}
	return l.Fixed(length/unit.Factor, decimals) + "\u00a0" + l.Symbol(unit)
}

// typicalSizes returns how large the machine's quantities are, in SI.
func (a *Analysis) typicalSizes() map[units.Dimension]float64 {
	// sampleStep is the angle, in degrees, between the samples of force and pressure.
	const sampleStep = 10
	sizes := map[units.Dimension]float64{units.Stress: 10e6} // stresses are alike on machines of any size
	include := func(d units.Dimension, v float64) { sizes[d] = max(sizes[d], math.Abs(v)) }
	for _, t := range a.Trains {
		force := (t.Mass() + t.MassAtPin()) * t.Radius() * t.speed * t.speed
		for θ := kinematics.Angle(0); θ < t.Cycle; θ += sampleStep {
			force = max(force, math.Abs(t.At(θ).Gas))
			if t.Cards.Head != nil {
				include(units.Pressure, t.Cards.Head.Pressure(θ)-t.atmosphere)
			}
		}
		include(units.Force, force)
		include(units.Torque, force*t.Radius())
		include(units.Work, t.Work.Head+t.Work.Crank)
		include(units.Length, t.Stroke)
		include(units.Volume, t.SweptVolume(kinematics.HeadEnd))
		include(units.Mass, t.Mass())
		include(units.Velocity, t.Radius()*t.speed)
		if t.Whip != nil {
			include(units.LineLoad, t.Whip.Classical(1).Load)
		}
	}
	if a.Balance != nil {
		for _, w := range a.Balance.Weights {
			include(units.Mass, w.Mass)
		}
	}
	power, _ := a.Power()
	include(units.Power, power)
	e := a.Effort
	if e != nil {
		include(units.Work, e.Fluctuation)
		include(units.Inertia, e.Flywheel.Inertia)
		// A flywheel far outweighs the other parts. It may rule out grams, but calls for no tonnes.
		include(units.Mass, min(1, e.Flywheel.Mass()/10))
		sizes[units.Torque] = cmp.Or(math.Abs(e.MeanTorque)+e.Fluctuation, sizes[units.Torque])
	}
	return sizes
}
