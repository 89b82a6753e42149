package live

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// readout is a value that the web page shows beside the figures. Both fields may hold markup, such as *F* for italics.
type readout struct {
	Label string `json:"label"` // what the value is
	Value string `json:"value"` // the number with its unit
}

// chosenTrain returns the chosen cylinder with its crank mechanism, or nil if the engine file gives a torque in place
// of cylinders.
func (page *pageState) chosenTrain() *engine.Train {
	t, _ := page.input.Analysis.Train(page.options.Cylinder)
	return t
}

// engineAngle converts the chosen cylinder's own crank angle, which counts from its dead centre, to the crank angle of
// the whole engine.
func (page *pageState) engineAngle(cylinderAngle kinematics.Angle) kinematics.Angle {
	if t := page.chosenTrain(); t != nil {
		return cylinderAngle + t.Cranks[0]
	}
	return cylinderAngle
}

// readouts returns the piston's motion, the forces, the torque and the port openings at the present crank angle, as far
// as the engine has data for them.
func (page *pageState) readouts() []readout {
	// needsCrank is the data that the piston's travel needs, and needsMotion the data that its velocity needs.
	const needsCrank, needsMotion = engine.DataCrank, engine.DataMotion
	t := page.chosenTrain()
	if t == nil {
		return page.shaftReadouts()
	}
	state := t.At(page.angle)
	var greatestSpeed, greatestForce float64 // the greatest values at steps of 15°; they decide the number of decimals
	for θ := kinematics.Angle(0); θ < t.Cycle; θ += 15 {
		s := t.At(θ)
		greatestSpeed, greatestForce =
			max(greatestSpeed, math.Abs(s.Velocity)),
			max(greatestForce, math.Abs(s.Gas), math.Abs(s.Mass))
	}
	var all []readout
	for _, r := range []struct {
		label              string
		needs              engine.Data
		dimension          units.Dimension
		value, typicalSize float64
	}{
		{"travel", needsCrank, units.Length, state.Travel, t.Stroke},
		{"velocity", needsMotion, units.Velocity, state.Velocity, greatestSpeed},
		{"gas_force", engine.DataForces &^ engine.DataMass, units.Force, state.Gas, greatestForce},
		{"mass_force", needsMotion | engine.DataMass, units.Force, state.Mass, greatestForce},
		{"tangential_force", engine.DataForces, units.Force, state.Tangential, greatestForce},
	} {
		if t.Knows(r.needs) {
			all = append(all, readout{page.phrase("page." + r.label), page.formatFixed(r.dimension, r.value, r.typicalSize)})
		}
	}
	if a := page.input.Analysis; a.Effort != nil {
		label := "page.torque"
		if a.CylinderCount() > 1 {
			label = "page.total_torque"
		}
		torque := a.Effort.At(page.engineAngle(page.angle)).Total
		all = append(all, readout{page.phrase(label), page.formatFixed(units.Torque, torque, greatestForce*t.Radius())})
	}
	if t.Valve != nil {
		for _, end := range t.Ends() {
			all = append(all, readout{page.phrase("page.port_" + end.String()), page.describePort(end)})
		}
	}
	return all
}

// shaftReadouts returns the torque of an engine without cylinders.
func (page *pageState) shaftReadouts() []readout {
	a, greatest := page.input.Analysis, 0.0
	if a.Effort == nil {
		return nil
	}
	for θ := kinematics.Angle(0); θ < a.Cycle; θ += 15 {
		greatest = max(greatest, math.Abs(a.Effort.At(θ).Total))
	}
	return []readout{{page.phrase("page.torque"), page.formatFixed(units.Torque, a.Effort.At(page.angle).Total, greatest)}}
}

// meanPressures returns the mean effective pressure at each working end of the chosen cylinder. If an end's pressures
// were read from a file, its mean is in that file's unit.
func (page *pageState) meanPressures() []readout {
	var all []readout
	if t := page.chosenTrain(); t != nil && t.Knows(engine.DataPressure) {
		for _, end := range t.Ends() {
			p := t.MeanPressure.At(end)
			unit := page.input.Analysis.Unit(page.options.Units, units.Pressure)
			for _, card := range t.Readings {
				if own, ok := units.Lookup(card.PressureUnit, units.Pressure); ok && card.End == end.String() {
					unit = own
				}
			}
			all = append(all, readout{page.phrase("end." + end.String()), page.options.Language.QuantityTo(p, unit, 4)})
		}
	}
	return all
}

// describePort returns a text that says whether the port at one end of the cylinder is shut, open to steam or open to
// exhaust at the present crank angle, and how far.
func (page *pageState) describePort(end kinematics.End) string {
	t := page.chosenTrain()
	steam, exhaust := t.SteamOpening(end, page.angle), t.Valve.ExhaustOpening(end, page.angle)
	switch {
	case steam > 0:
		return page.phrase("page.steam", page.formatFixed(units.Length, steam, t.Valve.Radius))
	case exhaust > 0:
		return page.phrase("page.exhaust", page.formatFixed(units.Length, exhaust, t.Valve.Radius))
	}
	return page.phrase("page.shut")
}

// formatFixed formats a value with its unit. The number of decimals depends only on size, the largest value to expect,
// so that it does not change while the crank turns. A value of a third of size gets three significant figures.
func (page *pageState) formatFixed(d units.Dimension, value, size float64) string {
	l, unit := page.options.Language, page.input.Analysis.Unit(page.options.Units, d)
	decimals := 0
	if size > 0 {
		decimals = min(6, 2-int(math.Floor(math.Log10(size/3/unit.Factor))))
	}
	return l.Fixed(value/unit.Factor, decimals) + "\u00a0" + l.Symbol(unit)
}
