package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addMechanismFormulas works out the rod's angle, the piston's travel, and the net and tangential forces.
func addMechanismFormulas(c *calculation) {
	s := c.At(c.θ)
	c.addFormula("rod_angle")
	c.addFormulaWithResult("travel", units.Length, s.Travel)
	if !c.Knows(engine.DataForces) {
		return
	}
	symbols, numbers := "", c.formatForce(s.Gas)+" − "+c.formatForce(s.Mass)
	if c.Weight() != 0 {
		symbols, numbers = c.phrase("worked.plus_weight"), numbers+" + "+c.formatForce(c.Weight())
	}
	if c.Friction != 0 {
		symbols, numbers = symbols+c.phrase("worked.less_friction"), numbers+" − "+c.formatForce(c.Friction)
	}
	c.addFormulaWithResult("net_force", units.Force, s.Net, symbols, numbers)
	key := "tangential_force"
	if c.Rod.IsRigid() {
		key = "tangential_force_rigid"
	}
	c.addFormulaWithResult(key, units.Force, s.Tangential, c.formatForce(s.Net), c.formatForce(s.RodTorque/c.Radius()))
}

// addPistonFormulas works out the piston's mean and greatest speed, and its acceleration at 0°.
func addPistonFormulas(c *calculation) {
	exact := c.WithModel(kinematics.Exact)
	c.θ = c.Crank().FastestAngle()
	c.addFormulaWithResult("mean_speed", units.Velocity, c.MeanPistonSpeed())
	c.addFormulaWithResult("speed", units.Velocity, exact.At(c.θ).Velocity)
	c.addFormulaWithResult("acceleration", units.Acceleration, exact.At(0).Acceleration)
}

// addMassForceFormulas works out M r ω², and the inertia force (mass force) as a multiple of it: both exactly and by
// the approximation cos θ + λ cos 2θ.
func addMassForceFormulas(c *calculation) {
	if c.Knows(engine.DataMotion | engine.DataMass) {
		c.addFormulaWithResult("mass_force_scale", units.Force, c.MassForceScale())
	}
	c.addFormula("series", c.Language.Number(kinematics.Radinger.AtAngle(c.Crank(), c.θ), 3),
		c.Language.Number(kinematics.Exact.AtAngle(c.Crank(), c.θ), 3))
}

// addIndicatorFormulas works out the work that each end of the cylinder does in a cycle.
func addIndicatorFormulas(c *calculation) {
	if !c.Knows(engine.DataWork) || c.Gauge != nil {
		return
	}
	for _, end := range c.Ends() {
		where := ""
		if !c.SingleActing {
			where = " (" + c.phrase("end."+end.String()) + ")"
		}
		c.addFormulaWithResult("work", units.Work, c.Work.At(end), where,
			c.formatOperand(units.Pressure, c.MeanPressure.At(end)),
			c.formatArea(c.Area(end)))
	}
}

// addOverpressureFormulas works out the gas force and the inertia force (mass force) on the piston.
func addOverpressureFormulas(c *calculation) {
	s := c.At(c.θ)
	var pressureTimesArea []string
	for _, end := range c.Ends() {
		pressure := end.Sign() * s.EndForce.At(end) / c.Area(end)
		pressureTimesArea = append(pressureTimesArea,
			c.formatOperand(units.Pressure, pressure)+" · "+c.formatArea(c.Area(end)))
	}
	switch {
	case c.MassesAlone():
	case c.SingleActing:
		c.addFormulaWithResult("gas_force_single", units.Force, s.Gas, pressureTimesArea...)
	default:
		c.addFormulaWithResult("gas_force", units.Force, s.Gas, pressureTimesArea...)
	}
	c.addFormulaWithResult("mass_force", units.Force, s.Mass, c.formatOperand(units.Acceleration, s.Acceleration))
}

// addTangentialFormulas works out the power and the mean torque.
func addTangentialFormulas(c *calculation) {
	a := c.analysis
	torque := a.Effort.MeanTorque
	power, _ := a.Power()
	if c.Train == nil {
		c.addFormulaWithResult("given_power", units.Power, power, c.formatOperand(units.Torque, torque))
		return
	}
	work, _ := a.Work()
	workText, halfTurns := c.formatOperand(units.Work, work), c.Language.Short(a.Cycle.Radians()/math.Pi)
	c.addFormulaWithResult("power", units.Power, power, workText, halfTurns)
	key := "mean_torque"
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Friction > 0 }) {
		key = "mean_torque_friction"
	}
	c.addFormulaWithResult(key, units.Torque, torque, workText, halfTurns,
		c.formatOperand(units.Work, work-torque*a.Cycle.Radians()))
}

// addFlywheelFormulas works out the fluctuation of energy and the flywheel's moment of inertia.
func addFlywheelFormulas(c *calculation) {
	e := c.analysis.Effort
	if e.Fluctuation == 0 {
		return
	}
	c.addFormulaWithResult("energy", units.Work, e.Fluctuation, c.formatOperand(units.Work, e.Energy(e.Fastest)),
		c.formatOperand(units.Work, e.Energy(e.Slowest)))
	if f := e.Flywheel; f.Inertia > 0 {
		c.addFormulaWithResult("inertia", units.Inertia, f.Inertia, c.formatInput(units.Work, e.Fluctuation),
			c.Language.Short(f.SpeedFluctuation))
	}
}

// addRodFormulas works out the textbook estimates for the connecting rod's whip: the transverse load that its own
// inertia puts on it, and the bending moment that results.
func addRodFormulas(c *calculation) {
	load, area := c.Whip.Classical(1).Load, c.Rod.Profile(engine.ClassicalShare).Area
	c.addFormulaWithResult("whip_load", units.LineLoad, load,
		c.formatInput(units.Density, c.Rod.Density), c.formatArea(area))
	moment := c.Whip.Classical(engine.ClassicalShare).Moment
	c.addFormulaWithResult("whip_moment", units.Torque, moment, c.formatInput(units.LineLoad, load))
}
