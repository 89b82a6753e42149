package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// instant is one cylinder at its own crank angle.
type instant struct {
	analysis *engine.Analysis
	train    *engine.Train
	angle    kinematics.Angle
	engine.State
}

func (r Report) instant(t *engine.Train, angle kinematics.Angle) instant {
	at := instant{analysis: r.Analysis, train: t, angle: angle}
	if t != nil {
		at.State = t.At(angle)
	}
	return at
}

// torques returns the torques of the whole engine at the instant.
func (at instant) torques() engine.Torques {
	if at.train == nil {
		return at.analysis.Effort.At(at.angle)
	}
	return at.analysis.Effort.At(at.angle + at.train.Cranks[0])
}

// column is a quantity at a crank angle: a column of the table, and a row of
// the report at one angle. Its name is also that of its phrase in [instant].
type column struct {
	name      string
	dimension units.Dimension
	hasData   func(instant) bool
	value     func(instant) float64
}

// Two dimensions that are the same in every system, and so have no units.
const (
	angularVelocity units.Dimension = -1 - iota
	angularAcceleration
)

// knows returns a test of whether an instant's cylinder has the needed data.
func knows(need engine.Data) func(instant) bool {
	return func(at instant) bool { return at.train != nil && at.train.Knows(need) }
}

var (
	hasMotion = knows(engine.DataMotion)
	hasForces = knows(engine.DataForces)
)

// hasEffort reports whether the torque on the shaft has been computed.
func hasEffort(at instant) bool   { return at.analysis.Effort != nil }
func hasLoad(at instant) bool     { return hasEffort(at) && at.analysis.Engine.Load != nil }
func hasRigidRod(at instant) bool { return hasForces(at) && at.train.Rod.IsRigid() }

// tableColumns are in the order of the table, to whose end alone more are added.
var tableColumns = []column{
	{"travel", units.Length, hasMotion, func(at instant) float64 { return at.Travel }},
	{"velocity", units.Velocity, hasMotion, func(at instant) float64 { return at.Velocity }},
	{"acceleration", units.Acceleration, hasMotion, func(at instant) float64 { return at.Acceleration }},
	{"gas_force", units.Force, knows(engine.DataForces &^ engine.DataMass), func(at instant) float64 { return at.Gas }},
	{"mass_force", units.Force, knows(engine.DataMotion | engine.DataMass), func(at instant) float64 { return at.Mass }},
	{"net_force", units.Force, hasForces, func(at instant) float64 { return at.Net }},
	{"rod_force", units.Force, hasForces, func(at instant) float64 { return at.Rod }},
	{"side_force", units.Force, hasForces, func(at instant) float64 { return at.Side }},
	{"tangential_force", units.Force, hasForces, func(at instant) float64 { return at.Tangential }},
	{"radial_force", units.Force, hasForces, func(at instant) float64 { return at.Radial }},
	{"torque", units.Torque, hasForces, func(at instant) float64 { return at.Torque }},
	{"total_torque", units.Torque, hasEffort, func(at instant) float64 { return at.torques().Total }},
	{"rod_angular_velocity", angularVelocity, hasMotion, func(at instant) float64 {
		velocity, _ := at.train.RodMotion(at.angle)
		return velocity
	}},
	{"rod_angular_acceleration", angularAcceleration, hasMotion, func(at instant) float64 {
		_, acceleration := at.train.RodMotion(at.angle)
		return acceleration
	}},
	{"crosshead_force", units.Force, hasForces, func(at instant) float64 { return at.Crosshead }},
	{"rod_torque", units.Torque, hasRigidRod, func(at instant) float64 { return at.RodTorque }},
	{"load_torque", units.Torque, hasLoad, func(at instant) float64 { return at.torques().Load }},
	{"crank_pin_force", units.Force, hasForces, func(at instant) float64 { return at.CrankPin }},
}

// reportOnlyColumns are those that only the report at one angle has.
func reportOnlyColumns() []column {
	all := []column{{"rod_angle", units.Angle, knows(engine.DataCrank), func(at instant) float64 {
		return at.train.Crank().RodAngle(at.angle).Degrees()
	}}}
	for _, end := range kinematics.BothEnds() {
		works := func(need engine.Data) func(instant) bool {
			return func(at instant) bool { return knows(need)(at) && slices.Contains(at.train.Ends(), end) }
		}
		hasPressure := works(engine.DataPressure | engine.DataCrank)
		all = append(all,
			column{end.String() + "_pressure", units.Pressure, hasPressure, func(at instant) float64 {
				return at.train.Cards.At(end).Pressure(at.angle)
			}},
			column{end.String() + "_steam_opening", units.Length, works(engine.DataValve), func(at instant) float64 {
				return at.train.SteamOpening(end, at.angle)
			}},
			column{end.String() + "_exhaust_opening", units.Length, works(engine.DataValve), func(at instant) float64 {
				return at.train.Valve.ExhaustOpening(end, at.angle)
			}},
		)
	}
	return append(all, column{"valve_shift", units.Length, knows(engine.DataValve), func(at instant) float64 {
		return at.train.Valve.Shift(at.angle)
	}})
}

// knownColumns returns the columns that there are data for.
func (at instant) knownColumns(columns []column) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.hasData(at) })
}

// tableUnits holds each system's unit of a column, which is the same for every
// machine so that a script can rely on it.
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
func (c column) heading(sys units.System) (string, float64) {
	symbol := tableUnits[c.dimension][sys]
	unit, _ := units.Lookup(symbol, c.dimension)
	return c.name + "_" + strings.NewReplacer("/", "_", " ", "_").Replace(symbol), cmp.Or(unit.Factor, 1)
}
