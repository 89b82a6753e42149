package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (c *calculation) mechanism() {
	t, θ := c.train, c.angle(exampleAngle)
	s, β := t.At(exampleAngle), c.angle(t.Crank().RodAngle(exampleAngle))
	c.add("rod_angle", θ, c.lambda(), β)
	if t.Rod.Length > 0 {
		c.add("travel", c.radius(), θ, c.length(t.Rod.Length), β, c.amount(units.Length, s.Travel))
	}
	if !t.HasForces() {
		return
	}
	symbols, numbers := "", c.force(s.Gas)+" − "+c.force(s.Mass)
	if t.Weight() != 0 {
		symbols, numbers = c.say("worked.plus_weight"), numbers+" + "+c.force(t.Weight())
	}
	if t.Friction != 0 {
		symbols, numbers = symbols+c.say("worked.less_friction"), numbers+" − "+c.force(t.Friction)
	}
	c.add("net_force", symbols, numbers, c.amount(units.Force, s.Net))
	phrase := "tangential_force"
	if t.Rod.IsRigid() {
		phrase = "tangential_force_rigid"
	}
	c.add(phrase, c.force(s.Net), θ, β, c.amount(units.Force, s.Tangential), c.force(s.RodTorque/t.Radius()))
}

func (c *calculation) piston() {
	t := c.train.WithModel(kinematics.Exact)
	θ := t.Crank().FastestAngle()
	c.add("mean_speed", c.radius(), c.omega(), c.amount(units.Velocity, t.MeanPistonSpeed()))
	c.add("speed", c.radius(), c.omega(), c.angle(θ), c.angle(t.Crank().RodAngle(θ)),
		c.amount(units.Velocity, t.At(θ).Velocity))
	c.add("acceleration_0", c.centripetal(), c.lambda(), c.amount(units.Acceleration, t.At(0).Acceleration))
	c.add("acceleration_180", c.centripetal(), c.lambda(), c.amount(units.Acceleration, t.At(180).Acceleration))
}

func (c *calculation) massForce() {
	t := c.train
	if t.Knows(engine.DataMotion | engine.DataMass) {
		c.add("mass_force_scale", c.mass(t.Mass()), c.centripetal(), c.amount(units.Force, t.MassForceScale()))
	}
	by := func(m kinematics.Model) string { return c.Language.Number(m.AtAngle(t.Crank(), exampleAngle), 3) }
	c.add("series", c.angle(exampleAngle), c.lambda(), by(kinematics.Radinger), by(kinematics.Exact))
}

func (c *calculation) indicator() {
	t := c.train
	if !t.HasWork() || t.Gauge != nil {
		return
	}
	for _, end := range t.Ends() {
		where, rod, area := "", t.TailRod, "("+c.length(t.Bore)+")²"
		if !t.SingleActing {
			where = " (" + c.say("end."+end.String()) + ")"
		}
		if end == kinematics.CrankEnd {
			rod = t.PistonRod
		}
		if rod > 0 {
			area = "(" + area + " − (" + c.length(rod) + ")²)"
		}
		c.add("area", where, area, c.lengthTo(2, t.Area(end)))
		c.add("work", where, c.operand(units.Pressure, t.MeanPressure.At(end)), c.lengthTo(2, t.Area(end)),
			c.length(t.Stroke), c.amount(units.Work, t.Work.At(end)))
	}
}

func (c *calculation) overpressure() {
	t, θ := c.train, c.angle(exampleAngle)
	s := t.At(exampleAngle)
	push := func(end kinematics.End) string {
		pressure := end.Sign() * s.EndForce.At(end) / t.Area(end)
		return c.operand(units.Pressure, pressure) + " · " + c.lengthTo(2, t.Area(end))
	}
	switch {
	case t.MassesAlone():
	case t.SingleActing:
		c.add("gas_force_single", θ, push(kinematics.HeadEnd), c.amount(units.Force, s.Gas))
	default:
		c.add("gas_force", θ, push(kinematics.HeadEnd), push(kinematics.CrankEnd), c.amount(units.Force, s.Gas))
	}
	c.add("mass_force", θ, c.mass(t.Mass()), c.operand(units.Acceleration, s.Acceleration), c.amount(units.Force, s.Mass))

	// Of four strokes, the crank drags the piston into one at any speed.
	speed, ok := t.BalanceSpeed(kinematics.HeadEnd)
	if ok && t.Work.Head > 0 && t.Cycle == kinematics.Turn {
		const justAfter = 1e-6 // degrees, since the pressure may jump at the dead centre
		start := t.At(justAfter)
		c.add("balance_speed", c.given(units.RotarySpeed, c.analysis.Engine.Speed), c.force(start.Gas), c.force(start.Mass),
			c.amount(units.RotarySpeed, speed))
	}
}

func (c *calculation) tangential() {
	a := c.analysis
	torque := a.Effort.MeanTorque
	power, _ := a.Power()
	if len(a.Trains) == 0 {
		c.add("given_power", c.operand(units.Torque, torque), c.omega(), c.amount(units.Power, power))
		return
	}
	work, _ := a.Work()
	indicated, cycle := c.operand(units.Work, work), c.Language.Short(a.Cycle.Radians()/math.Pi)+"π"
	c.add("power", indicated, cycle, c.omega(), c.amount(units.Power, power))
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 }) {
		lost := c.operand(units.Work, work-torque*a.Cycle.Radians())
		c.add("mean_torque_friction", indicated, cycle, c.amount(units.Torque, torque), lost)
	} else {
		c.add("mean_torque", indicated, cycle, c.amount(units.Torque, torque))
	}
	if len(a.Trains) == 1 {
		c.add("mean_force", c.operand(units.Torque, torque), c.radius(), c.amount(units.Force, torque/c.train.Radius()))
	}
}

func (c *calculation) flywheel() {
	e := c.analysis.Effort
	if e.Fluctuation == 0 {
		return
	}
	c.add("energy", c.operand(units.Work, e.Energy(e.Fastest)), c.operand(units.Work, e.Energy(e.Slowest)),
		c.amount(units.Work, e.Fluctuation))
	if f := e.Flywheel; f.Inertia > 0 {
		c.add("inertia", c.operand(units.Work, e.Fluctuation), c.Language.Short(f.SpeedFluctuation), c.omega(),
			c.amount(units.Inertia, f.Inertia))
	}
}

func (c *calculation) rod() {
	t := c.train
	section, worst := t.Rod.Profile(engine.ClassicalShare), t.Whip.Classical(engine.ClassicalShare)
	load := t.Whip.Classical(1).Load
	c.add("whip_load", c.given(units.Density, t.Rod.Density), c.lengthTo(2, section.Area), c.centripetal(),
		c.amount(units.LineLoad, load))
	c.add("whip_moment", c.given(units.LineLoad, load), c.length(t.Rod.Length), c.amount(units.Torque, worst.Moment))
	c.add("whip_stress", c.given(units.Torque, worst.Moment), c.lengthTo(3, section.Modulus()),
		c.amount(units.Stress, worst.Stress))
}
