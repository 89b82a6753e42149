package live

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// readout is a value that the page shows beside the figures. Both parts are in the notation of package words.
type readout struct {
	Label string `json:"label"` // what the value is
	Value string `json:"value"` // the number with its unit
}

// chosenTrain returns the chosen cylinder's crank train, or nil if a given torque takes the place of cylinders.
func (c *pageState) chosenTrain() *engine.Train {
	t, _ := c.input.Analysis.Train(c.options.Cylinder)
	return t
}

// engineAngle returns the engine's angle when the chosen cylinder is at its own.
func (c *pageState) engineAngle(cylinderAngle kinematics.Angle) kinematics.Angle {
	if t := c.chosenTrain(); t != nil {
		return cylinderAngle + t.Cranks[0]
	}
	return cylinderAngle
}

// readouts returns those values at the crank angle that the engine has data for.
func (c *pageState) readouts() []readout {
	const crank, motion = engine.DataCrank, engine.DataMotion
	t := c.chosenTrain()
	if t == nil {
		return c.shaftReadouts()
	}
	state := t.At(c.angle)
	var greatestSpeed, greatestForce float64 // about the greatest
	for θ := kinematics.Angle(0); θ < t.Cycle; θ += 15 {
		s := t.At(θ)
		greatestSpeed, greatestForce = max(greatestSpeed, math.Abs(s.Velocity)), max(greatestForce, math.Abs(s.Gas), math.Abs(s.Mass))
	}
	var all []readout
	for _, r := range []struct {
		label              string
		needs              engine.Data
		dimension          units.Dimension
		value, typicalSize float64
	}{
		{"travel", crank, units.Length, state.Travel, t.Stroke},
		{"velocity", motion, units.Velocity, state.Velocity, greatestSpeed},
		{"gas_force", engine.DataForces &^ engine.DataMass, units.Force, state.Gas, greatestForce},
		{"mass_force", motion | engine.DataMass, units.Force, state.Mass, greatestForce},
		{"tangential_force", engine.DataForces, units.Force, state.Tangential, greatestForce},
	} {
		if t.Knows(r.needs) {
			all = append(all, readout{c.phrase("page." + r.label), c.formatFixed(r.dimension, r.value, r.typicalSize)})
		}
	}
	if a := c.input.Analysis; a.Effort != nil {
		label := "page.torque"
		if a.CylinderCount() > 1 {
			label = "page.total_torque"
		}
		torque := a.Effort.At(c.engineAngle(c.angle)).Total
		all = append(all, readout{c.phrase(label), c.formatFixed(units.Torque, torque, greatestForce*t.Radius())})
	}
	if t.Valve != nil {
		for _, end := range t.Ends() {
			all = append(all, readout{c.phrase("page.port_" + end.String()), c.describePort(end)})
		}
	}
	return all
}

// shaftReadouts returns the torque of an engine without cylinders.
func (c *pageState) shaftReadouts() []readout {
	a, greatest := c.input.Analysis, 0.0
	if a.Effort == nil {
		return nil
	}
	for θ := kinematics.Angle(0); θ < a.Cycle; θ += 15 {
		greatest = max(greatest, math.Abs(a.Effort.At(θ).Total))
	}
	return []readout{{c.phrase("page.torque"), c.formatFixed(units.Torque, a.Effort.At(c.angle).Total, greatest)}}
}

// meanPressures returns the mean pressure of each end that works, in the unit of its card if it has one.
func (c *pageState) meanPressures() []readout {
	var all []readout
	if t := c.chosenTrain(); t != nil && t.Knows(engine.DataPressure) {
		for _, end := range t.Ends() {
			p := t.MeanPressure.At(end)
			unit := c.input.Analysis.Unit(c.options.Units, units.Pressure)
			for _, card := range t.Readings {
				if own, ok := units.Lookup(card.PressureUnit, units.Pressure); ok && card.End == end.String() {
					unit = own
				}
			}
			all = append(all, readout{c.phrase("end." + end.String()), c.options.Language.QuantityTo(p, unit, 4)})
		}
	}
	return all
}

// describePort says what an end's port is open to, and how far.
func (c *pageState) describePort(end kinematics.End) string {
	t := c.chosenTrain()
	steam, exhaust := t.SteamOpening(end, c.angle), t.Valve.ExhaustOpening(end, c.angle)
	switch {
	case steam > 0:
		return c.phrase("page.steam", c.formatFixed(units.Length, steam, t.Valve.Radius))
	case exhaust > 0:
		return c.phrase("page.exhaust", c.formatFixed(units.Length, exhaust, t.Valve.Radius))
	}
	return c.phrase("page.shut")
}

// formatFixed prints a value in the unit and to the decimals that suit a size, so
// that neither changes while the crank turns. A third of the size gets three
// figures.
func (c *pageState) formatFixed(d units.Dimension, value, size float64) string {
	l, unit := c.options.Language, c.input.Analysis.Unit(c.options.Units, d)
	decimals := 0
	if size > 0 {
		decimals = min(6, 2-int(math.Floor(math.Log10(size/3/unit.Factor))))
	}
	return l.Fixed(value/unit.Factor, decimals) + "\u00a0" + l.Symbol(unit)
}
