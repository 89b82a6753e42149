package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func workMechanism(c *calculation) {
	s := c.At(c.θ)
	c.add("rod_angle")
	c.addQuantity("travel", units.Length, s.Travel)
	if !c.Knows(engine.DataForces) {
		return
	}
	symbols, numbers := "", c.force(s.Gas)+" − "+c.force(s.Mass)
	if c.Weight() != 0 {
		symbols, numbers = c.say("worked.plus_weight"), numbers+" + "+c.force(c.Weight())
	}
	if c.Friction != 0 {
		symbols, numbers = symbols+c.say("worked.less_friction"), numbers+" − "+c.force(c.Friction)
	}
	c.addQuantity("net_force", units.Force, s.Net, symbols, numbers)
	phrase := "tangential_force"
	if c.Rod.IsRigid() {
		phrase = "tangential_force_rigid"
	}
	c.addQuantity(phrase, units.Force, s.Tangential, c.force(s.Net), c.force(s.RodTorque/c.Radius()))
}

func workPiston(c *calculation) {
	exact := c.WithModel(kinematics.Exact)
	c.θ = c.Crank().FastestAngle()
	c.addQuantity("mean_speed", units.Velocity, c.MeanPistonSpeed())
	c.addQuantity("speed", units.Velocity, exact.At(c.θ).Velocity)
	c.addQuantity("acceleration", units.Acceleration, exact.At(0).Acceleration)
}

func workMassForce(c *calculation) {
	if c.Knows(engine.DataMotion | engine.DataMass) {
		c.addQuantity("mass_force_scale", units.Force, c.MassForceScale())
	}
	c.add("series", c.Language.Number(kinematics.Radinger.AtAngle(c.Crank(), c.θ), 3),
		c.Language.Number(kinematics.Exact.AtAngle(c.Crank(), c.θ), 3))
}

func workIndicator(c *calculation) {
	if !c.Knows(engine.DataWork) || c.Gauge != nil {
		return
	}
	for _, end := range c.Ends() {
		where := ""
		if !c.SingleActing {
			where = " (" + c.say("end."+end.String()) + ")"
		}
		c.addQuantity("work", units.Work, c.Work.At(end), where, c.operand(units.Pressure, c.MeanPressure.At(end)),
			c.area(c.Area(end)))
	}
}

func workOverpressure(c *calculation) {
	s := c.At(c.θ)
	var pushes []string
	for _, end := range c.Ends() {
		pressure := end.Sign() * s.EndForce.At(end) / c.Area(end)
		pushes = append(pushes, c.operand(units.Pressure, pressure)+" · "+c.area(c.Area(end)))
	}
	switch {
	case c.MassesAlone():
	case c.SingleActing:
		c.addQuantity("gas_force_single", units.Force, s.Gas, pushes...)
	default:
		c.addQuantity("gas_force", units.Force, s.Gas, pushes...)
	}
	c.addQuantity("mass_force", units.Force, s.Mass, c.operand(units.Acceleration, s.Acceleration))
}

func workTangential(c *calculation) {
	a := c.analysis
	torque := a.Effort.MeanTorque
	power, _ := a.Power()
	if c.Train == nil {
		c.addQuantity("given_power", units.Power, power, c.operand(units.Torque, torque))
		return
	}
	work, _ := a.Work()
	indicated, cycle := c.operand(units.Work, work), c.Language.Short(a.Cycle.Radians()/math.Pi)
	c.addQuantity("power", units.Power, power, indicated, cycle)
	phrase := "mean_torque"
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 }) {
		phrase = "mean_torque_friction"
	}
	c.addQuantity(phrase, units.Torque, torque, indicated, cycle, c.operand(units.Work, work-torque*a.Cycle.Radians()))
}

func workFlywheel(c *calculation) {
	e := c.analysis.Effort
	if e.Fluctuation == 0 {
		return
	}
	c.addQuantity("energy", units.Work, e.Fluctuation, c.operand(units.Work, e.Energy(e.Fastest)),
		c.operand(units.Work, e.Energy(e.Slowest)))
	if f := e.Flywheel; f.Inertia > 0 {
		c.addQuantity("inertia", units.Inertia, f.Inertia, c.given(units.Work, e.Fluctuation),
			c.Language.Short(f.SpeedFluctuation))
	}
}

func workRod(c *calculation) {
	load, area := c.Whip.Classical(1).Load, c.Rod.Profile(engine.ClassicalShare).Area
	c.addQuantity("whip_load", units.LineLoad, load, c.given(units.Density, c.Rod.Density), c.area(area))
	moment := c.Whip.Classical(engine.ClassicalShare).Moment
	c.addQuantity("whip_moment", units.Torque, moment, c.given(units.LineLoad, load))
}
