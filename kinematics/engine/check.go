package engine

import (
	"errors"
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Check returns an error for the dimensions that no machine can have, or nil. It is a *kinematics.InputError
// whose field Next leads to any further ones. Analyze checks the cards and the valves as well.
func (e Engine) Check() error {
	errs := []error{
		check.Size("speed", e.Speed, 1e-4, 1e5, "rad/s"),
		check.Pressure("atmosphere", e.Atmosphere),
		e.Flywheel.check(),
		e.Torque.check("torque"),
		e.Load.check("load"),
		e.checkBalance(),
	}
	switch {
	case len(e.Cylinders) == 0 && e.Torque == nil && e.Load == nil:
		errs = append(errs, check.Missing("cylinder", "the engine has no cylinder"))
	case len(e.Cylinders) > 0 && e.Torque != nil:
		errs = append(errs, check.Redundant("torque", "a given torque stands in place of cylinders: keep one of the two"))
	}
	count := 0
	for i, c := range e.Cylinders {
		count += c.cylinderCount()
		if count > MaxCylinders {
			tooMany := check.Fault("cranks", fmt.Sprintf("an engine may have at most %d cylinders", MaxCylinders))
			errs = append(errs, inCylinder(i, tooMany))
			break
		}
		errs = append(errs, inCylinder(i, c.check()))
	}
	return check.All(errs...)
}

// check refuses a flywheel that is given in two ways, or has a size that no machine has.
func (f Flywheel) check() error {
	if f.SpeedFluctuation != 0 && f.Inertia != 0 {
		return check.Redundant("flywheel.inertia",
			"give either the inertia or the speed fluctuation: each follows from the other")
	}
	return check.All(
		check.First(
			check.Within("flywheel.speed_fluctuation", f.SpeedFluctuation, 0, 1,
				"be a share of the mean speed, at most 100 %, as 1/50 is"),
			check.Size("flywheel.speed_fluctuation", f.SpeedFluctuation, 1e-6, 1, "of the mean speed")),
		check.Size("flywheel.inertia", f.Inertia, 1e-15, 1e12, "kg·m²"),
		check.Length("flywheel.radius_of_gyration", f.RadiusOfGyration),
	)
}

// inCylinder adds the cylinder's number to an error about its dimensions.
func inCylinder(index int, err error) error {
	input, _ := errors.AsType[*kinematics.InputError](err)
	for ; input != nil; input = input.Next {
		input.Cylinder = index + 1
	}
	return err
}

// check returns an error that lists all faults in the cylinder's own dimensions, or nil.
func (c Cylinder) check() error {
	errs := []error{
		check.Length("bore", c.Bore),
		check.Length("stroke", c.Stroke),
		c.checkRodThroughCover("piston_rod", c.PistonRod),
		c.checkRodThroughCover("tail_rod", c.TailRod),
		check.Size("reciprocating_mass", c.ReciprocatingMass, 1e-9, 1e7, "kg"),
		check.Size("friction", c.Friction, 1e-12, 1e10, "N"),
		c.Rod.check(c.Radius()),
		check.Size("rotating_mass", c.RotatingMass, 1e-9, 1e7, "kg"),
		c.checkPressure(),
		c.checkListLengths(),
	}
	for _, end := range kinematics.BothEnds() {
		key, clearance := "clearance."+end.String(), c.Clearance.At(end)
		errs = append(errs, check.Size(key, clearance, 1e-4, 1000, "times the swept volume"))
	}
	for _, crank := range c.Cranks {
		errs = append(errs, check.Within("cranks", crank.Degrees(), -720, 720, "hold angles between −720° and 720°"))
	}
	if c.Valve == nil && (c.Expansion != nil || c.Demand != nil) {
		errs = append(errs, check.Missing("valve", "the main valve is missing"))
	}
	return check.All(errs...)
}

// checkRodThroughCover refuses the diameter of a piston rod or a tail rod that does not fit in the bore.
func (c Cylinder) checkRodThroughCover(key string, diameter float64) error {
	if c.Bore > 0 && diameter >= c.Bore {
		return check.Fault(key, "the rod's diameter must be smaller than the bore, "+check.MM(c.Bore))
	}
	return check.Length(key, diameter)
}

// checkPressure refuses a pressure that is given in two ways, and a working end without its card.
func (c Cylinder) checkPressure() error {
	measured := c.Cards.Head != nil || c.Cards.Crank != nil
	keys := []string{"steam", "pump", "combustion", "pressure", "card"}
	var given []string
	for i, isGiven := range []bool{c.Steam != nil, c.Pump != nil, c.Combustion != nil, c.Gauge != nil, measured} {
		if isGiven {
			given = append(given, keys[i])
		}
	}
	if len(given) > 1 {
		return check.Redundant(given[1], "the pressure is given twice: keep either the "+given[0]+" or the "+given[1])
	}
	if measured && (c.Cards.Head == nil || (c.Cards.Crank == nil && !c.SingleActing)) {
		return check.Missing("card", "each working end needs a card")
	}
	return nil
}
