package live

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// reading is a value at the crank angle. Both parts are phrases.
type reading struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// train returns the chosen cylinder's, or nil where a given torque stands in place of cylinders.
func (c *scene) train() *engine.Train {
	t, _ := c.input.Analysis.Train(c.options.Cylinder)
	return t
}

// engineAngle returns the engine's angle when the chosen cylinder is at its own.
func (c *scene) engineAngle(own kinematics.Angle) kinematics.Angle {
	if t := c.train(); t != nil {
		return own + t.Cranks[0]
	}
	return own
}

// readings returns the values that the engine has data for.
func (c *scene) readings() []reading {
	const crank, motion = engine.DataCrank, engine.DataMotion
	t := c.train()
	if t == nil {
		return c.shaftReadings()
	}
	now := t.At(c.angle)
	var speed, force float64 // about the greatest
	for θ := kinematics.Angle(0); θ < t.Cycle; θ += 15 {
		s := t.At(θ)
		speed, force = max(speed, math.Abs(s.Velocity)), max(force, math.Abs(s.Gas), math.Abs(s.Mass))
	}
	var all []reading
	for _, r := range []struct {
		label       string
		needs       engine.Data
		dimension   units.Dimension
		value, size float64
	}{
		{"travel", crank, units.Length, now.Travel, t.Stroke},
		{"velocity", motion, units.Velocity, now.Velocity, speed},
		{"gas_force", engine.DataForces &^ engine.DataMass, units.Force, now.Gas, force},
		{"mass_force", motion | engine.DataMass, units.Force, now.Mass, force},
		{"tangential_force", engine.DataForces, units.Force, now.Tangential, force},
	} {
		if t.Knows(r.needs) {
			all = append(all, reading{c.phrase("page." + r.label), c.formatFixed(r.dimension, r.value, r.size)})
		}
	}
	if a := c.input.Analysis; a.Effort != nil {
		label := "page.torque"
		if a.CylinderCount() > 1 {
			label = "page.total_torque"
		}
		torque := a.Effort.At(c.engineAngle(c.angle)).Total
		all = append(all, reading{c.phrase(label), c.formatFixed(units.Torque, torque, force*t.Radius())})
	}
	if t.Valve != nil {
		for _, end := range t.Ends() {
			all = append(all, reading{c.phrase("page.port_" + end.String()), c.describePort(end)})
		}
	}
	return all
}

// shaftReadings returns the torque of an engine without cylinders.
func (c *scene) shaftReadings() []reading {
	a, greatest := c.input.Analysis, 0.0
	if a.Effort == nil {
		return nil
	}
	for θ := kinematics.Angle(0); θ < a.Cycle; θ += 15 {
		greatest = max(greatest, math.Abs(a.Effort.At(θ).Total))
	}
	return []reading{{c.phrase("page.torque"), c.formatFixed(units.Torque, a.Effort.At(c.angle).Total, greatest)}}
}

// meanPressures returns the mean pressure of each end that works, in the unit of its card if it has one.
func (c *scene) meanPressures() []reading {
	var all []reading
	if t := c.train(); t != nil && t.Knows(engine.DataPressure) {
		for _, end := range t.Ends() {
			p := t.MeanPressure.At(end)
			unit := c.input.Analysis.Unit(c.options.Units, units.Pressure)
			for _, card := range t.Readings {
				if own, ok := units.Lookup(card.PressureUnit, units.Pressure); ok && card.End == end.String() {
					unit = own
				}
			}
			all = append(all, reading{c.phrase("end." + end.String()), c.options.Language.QuantityTo(p, unit, 4)})
		}
	}
	return all
}

// describePort says what an end's port is open to, and how far.
func (c *scene) describePort(end kinematics.End) string {
	t := c.train()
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
func (c *scene) formatFixed(d units.Dimension, value, size float64) string {
	l, unit := c.options.Language, c.input.Analysis.Unit(c.options.Units, d)
	decimals := 0
	if size > 0 {
		decimals = min(6, 2-int(math.Floor(math.Log10(size/3/unit.Factor))))
	}
	return l.Fixed(value/unit.Factor, decimals) + "\u00a0" + l.Symbol(unit)
}
