package engine

import (
	"errors"
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Check reports the first dimension that no machine can have, as a
// *kinematics.InputError. Analyze checks the cards and the valves as well.
func (e Engine) Check() error {
	if err := check.First(
		check.Size("speed", e.Speed, 1e-4, 1e5, "rad/s"),
		check.Pressure("atmosphere", e.Atmosphere),
		check.Within("flywheel.speed_fluctuation", e.Flywheel.SpeedFluctuation, 0, 1, `be a share of the mean speed, at most 100 %, as in "1/50"`),
		check.Size("flywheel.speed_fluctuation", e.Flywheel.SpeedFluctuation, 1e-6, 1, "of the mean speed"),
		check.Size("flywheel.inertia", e.Flywheel.Inertia, 1e-15, 1e12, "kg·m²"),
		check.Length("flywheel.radius_of_gyration", e.Flywheel.RadiusOfGyration),
	); err != nil {
		return err
	}
	if e.Flywheel.SpeedFluctuation != 0 && e.Flywheel.Inertia != 0 {
		return check.Fault("flywheel.inertia", "give either inertia or speed_fluctuation: each follows from the other")
	}
	if len(e.Cylinders) == 0 {
		return check.Fault("cylinder", "the engine has no cylinder: add a [[cylinder]] table")
	}
	count := 0
	for i, c := range e.Cylinders {
		if count += max(1, len(c.Cranks)); count > MaxCylinders {
			return inCylinder(i, check.Fault("cranks", fmt.Sprintf("an engine may have at most %d cylinders", MaxCylinders)))
		}
		if err := c.check(); err != nil {
			return inCylinder(i, err)
		}
	}
	return nil
}

// inCylinder adds the cylinder's number to an error about its dimensions.
func inCylinder(index int, err error) error {
	var input *kinematics.InputError
	if errors.As(err, &input) {
		input.Cylinder = index + 1
	}
	return err
}

func (c Cylinder) check() error {
	errs := []error{
		check.Length("bore", c.Bore),
		check.Length("stroke", c.Stroke),
		c.checkRodThroughCover("piston_rod", c.PistonRod),
		c.checkRodThroughCover("tail_rod", c.TailRod),
		check.Size("reciprocating_mass", c.ReciprocatingMass, 1e-9, 1e7, "kg"),
		check.Size("friction", c.Friction, 1e-12, 1e10, "N"),
		c.Rod.check(c.Radius()),
		c.checkPressure(),
	}
	for _, end := range kinematics.BothEnds() {
		key, clearance := "clearance."+end.String(), c.Clearance.At(end)
		errs = append(errs, check.Size(key, clearance, 1e-4, 1000, "times the swept volume"))
	}
	for _, crank := range c.Cranks {
		errs = append(errs, check.Within("cranks", crank.Degrees(), -720, 720, "hold angles between −720° and 720°"))
	}
	if c.Valve == nil && (c.Expansion != nil || c.Demand != nil) {
		errs = append(errs, check.Fault("valve", "the main valve is missing: add a [cylinder.valve] table"))
	}
	return check.First(errs...)
}

func (c Cylinder) checkRodThroughCover(key string, diameter float64) error {
	if c.Bore > 0 && diameter >= c.Bore {
		return check.Fault(key, "the rod's diameter must be smaller than the bore, "+check.MM(c.Bore))
	}
	return check.Length(key, diameter)
}

func (c Cylinder) checkPressure() error {
	measured := c.Cards.Head != nil || c.Cards.Crank != nil
	switch {
	case c.Steam != nil && c.Pump != nil:
		return check.Fault("pump", "a cylinder is an engine's or a pump's: keep either [cylinder.steam] or [cylinder.pump]")
	case measured && (c.Steam != nil || c.Pump != nil):
		return check.Fault("card", "the pressure is given twice: keep either [cylinder.card] or the ideal card's table")
	case measured && (c.Cards.Head == nil || (c.Cards.Crank == nil && !c.SingleActing)):
		return check.Fault("card", "each working end needs a card")
	}
	return nil
}
