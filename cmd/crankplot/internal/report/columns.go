package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// instant is the state of one cylinder at one crank angle.
type instant struct {
	analysis *engine.Analysis // the results of the whole engine
	train    *engine.Train    // the cylinder; nil for an engine that is given only by its torque
	angle    kinematics.Angle // counted from this cylinder's own head-end dead centre
	engine.State
}

// instantAt returns the state of the cylinder t at a crank angle that counts from its own dead centre. For an engine
// that is given only by its torque, t is nil.
func (r Report) instantAt(t *engine.Train, angle kinematics.Angle) instant {
	state := instant{analysis: r.Analysis, train: t, angle: angle}
	if t != nil {
		state.State = t.At(angle)
	}
	return state
}

// torques returns the torques of the whole engine at the instant.
func (state instant) torques() engine.Torques {
	if state.train == nil {
		return state.analysis.Effort.At(state.angle)
	}
	return state.analysis.Effort.At(state.angle + state.train.Cranks[0])
}

// column is a quantity that depends on the crank angle. It is a column of the CSV table, and a row of the report
// at one angle.
type column struct {
	name      string                // starts the CSV heading, and is the key of its label in the language files
	dimension units.Dimension       // decides the unit
	hasData   func(instant) bool    // reports whether the engine has the data for the quantity
	value     func(instant) float64 // returns the quantity in SI, or an angle in degrees
}

// These are the dimensions of angular velocity and angular acceleration. Their units are rad/s and rad/s² in every
// system of units, so package units does not define them.
const (
	angularVelocity units.Dimension = -1 - iota
	angularAcceleration
)

// requiresData returns a function for column.hasData, which reports whether the cylinder has the needed data.
func requiresData(need engine.Data) func(instant) bool {
	return func(state instant) bool { return state.train != nil && state.train.Knows(need) }
}

var (
	hasMotion = requiresData(engine.DataMotion) // reports whether the piston's motion is known
	hasForces = requiresData(engine.DataForces) // reports whether the forces in the crank mechanism are known
)

// hasShaftTorque reports whether the torque on the shaft has been computed.
func hasShaftTorque(state instant) bool { return state.analysis.Effort != nil }

// hasLoad reports whether the engine file gives the torque of the load.
func hasLoad(state instant) bool { return hasShaftTorque(state) && state.analysis.Engine.Load != nil }

// hasRigidRod reports whether the forces are computed with the connecting rod as a rigid body, not as two masses.
func hasRigidRod(state instant) bool { return hasForces(state) && state.train.Rod.IsRigid() }

// tableColumns are the columns of the CSV table, in order. Add new ones only at the end, since scripts rely on the
// order.
var tableColumns = []column{
	{"travel", units.Length, hasMotion, func(state instant) float64 { return state.Travel }},
	{"velocity", units.Velocity, hasMotion, func(state instant) float64 { return state.Velocity }},
	{"acceleration", units.Acceleration, hasMotion, func(state instant) float64 { return state.Acceleration }},
	{"gas_force", units.Force, requiresData(engine.DataForces &^ engine.DataMass), func(state instant) float64 {
		return state.Gas
	}},
	{"mass_force", units.Force, requiresData(engine.DataMotion | engine.DataMass), func(state instant) float64 {
		return state.Mass
	}},
	{"net_force", units.Force, hasForces, func(state instant) float64 { return state.Net }},
	{"rod_force", units.Force, hasForces, func(state instant) float64 { return state.Rod }},
	{"side_force", units.Force, hasForces, func(state instant) float64 { return state.Side }},
	{"tangential_force", units.Force, hasForces, func(state instant) float64 { return state.Tangential }},
	{"radial_force", units.Force, hasForces, func(state instant) float64 { return state.Radial }},
	{"torque", units.Torque, hasForces, func(state instant) float64 { return state.Torque }},
	{"total_torque", units.Torque, hasShaftTorque, func(state instant) float64 { return state.torques().Total }},
	{"rod_angular_velocity", angularVelocity, hasMotion, func(state instant) float64 {
		velocity, _ := state.train.RodMotion(state.angle)
		return velocity
	}},
	{"rod_angular_acceleration", angularAcceleration, hasMotion, func(state instant) float64 {
		_, acceleration := state.train.RodMotion(state.angle)
		return acceleration
	}},
	{"crosshead_force", units.Force, hasForces, func(state instant) float64 { return state.Crosshead }},
	{"rod_torque", units.Torque, hasRigidRod, func(state instant) float64 { return state.RodTorque }},
	{"load_torque", units.Torque, hasLoad, func(state instant) float64 { return state.torques().Load }},
	{"crank_pin_force", units.Force, hasForces, func(state instant) float64 { return state.CrankPin }},
}

// reportOnlyColumns returns the quantities that the report at one angle has, but the CSV table has not.
func reportOnlyColumns() []column {
	all := []column{{"rod_angle", units.Angle, requiresData(engine.DataCrank), func(state instant) float64 {
		return state.train.Crank().RodAngle(state.angle).Degrees()
	}}}
	for _, end := range kinematics.BothEnds() {
		endHasData := func(need engine.Data) func(instant) bool {
			return func(state instant) bool { return requiresData(need)(state) && slices.Contains(state.train.Ends(), end) }
		}
		hasPressure := endHasData(engine.DataPressure | engine.DataCrank)
		all = append(all,
			column{end.String() + "_pressure", units.Pressure, hasPressure, func(state instant) float64 {
				return state.train.Cards.At(end).Pressure(state.angle)
			}},
			column{end.String() + "_steam_opening", units.Length, endHasData(engine.DataValve), func(state instant) float64 {
				return state.train.SteamOpening(end, state.angle)
			}},
			column{end.String() + "_exhaust_opening", units.Length, endHasData(engine.DataValve), func(state instant) float64 {
				return state.train.Valve.ExhaustOpening(end, state.angle)
			}},
		)
	}
	return append(all, column{"valve_shift", units.Length, requiresData(engine.DataValve), func(state instant) float64 {
		return state.train.Valve.Shift(state.angle)
	}})
}

// knownColumns returns the columns that there are data for.
func (state instant) knownColumns(columns []column) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.hasData(state) })
}

// tableUnits holds the unit of each dimension in the SI, technical and imperial systems. It is the same for every
// machine, so that a script can rely on it.
var tableUnits = map[units.Dimension][3]string{
	units.Length:        {"m", "mm", "in"},
	units.Velocity:      {"m/s", "m/s", "ft/s"},
	units.Acceleration:  {"m/s2", "m/s2", "ft/s2"},
	units.Force:         {"N", "kgf", "lbf"},
	units.Torque:        {"Nm", "kgf m", "lbf ft"},
	units.Pressure:      {"Pa", "at", "psi"},
	units.Angle:         {"deg", "deg", "deg"},
	angularVelocity:     {"rad/s", "rad/s", "rad/s"},
	angularAcceleration: {"rad/s2", "rad/s2", "rad/s2"},
}

// heading returns the column's name with its unit, and that unit's size in SI.
func (c column) heading(system units.System) (string, float64) {
	symbol := tableUnits[c.dimension][system]
	unit, _ := units.Lookup(symbol, c.dimension)
	return c.name + "_" + strings.NewReplacer("/", "_", " ", "_").Replace(symbol), cmp.Or(unit.Factor, 1)
}
