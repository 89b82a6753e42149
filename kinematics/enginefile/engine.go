package enginefile

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// schema is the declaration of the file's top table, and so holds every key of an engine file.
var schema = key{form: nested, keys: engineKeys(&engine.Engine{})}

// engineKeys declares the keys and the tables at the top of the file, which store their values in e.
func engineKeys(e *engine.Engine) []key {
	return []key{
		{
			name: "name", aliases: "title engine_name titel bezeichnung", holds: aText, example: "Mill engine",
			help:  "shown in figures and reports",
			store: storeInto(&e.Name, value.displayName),
		},
		{
			name: "speed", aliases: "rpm revs engine_speed rotational_speed shaft_speed revolutions drehzahl umdrehungen upm",
			dimension: units.RotarySpeed, example: "120 rpm", gives: engine.DataSpeed, usual: usualSpeed,
			help:  "the crankshaft's speed, taken as constant",
			store: numberInto(&e.Speed),
		},
		{
			name: "atmosphere", aliases: "ambient ambient_pressure atmospheric_pressure barometer luftdruck umgebungsdruck",
			dimension: units.Pressure, fallback: "101325 Pa", example: "1.013 bar", usual: fixedRange(5e4, 1.2e5),
			help:  "the absolute atmospheric pressure, which is the zero of gauge pressures",
			store: storeAtmosphere,
		},
		flywheelTable,
		counterweightsTable,
		torqueTable(&e.Torque, key{
			name: "torque", aliases: "drive driving_torque turning_moment drehmoment antrieb",
			help: "a torque that drives the shaft, in place of cylinders",
		}),
		torqueTable(&e.Load, key{
			name: "load", aliases: "resistance load_torque resisting_torque last lastmoment",
			help: "the load torque, which is constant if this table is missing; " +
				"if nothing else drives the shaft, a constant torque equal to its mean does",
		}),
		cylinderTable,
	}
}

// usualSpeed returns the usual range of the shaft's speed, in rad/s, for a machine of this size. It lies between
// the mean piston speeds of a slow toy engine and of a racing engine.
func usualSpeed(s machineSize) valueRange {
	// slowest and fastest are the least and the greatest usual mean piston speed, in m/s.
	const slowest, fastest = 0.05, 45
	if s.stroke == 0 {
		return valueRange{least: 1, most: 990, anyBelow: true, anyAbove: true} // about 10 to 9500 rpm
	}
	return valueRange{least: slowest * math.Pi / s.stroke, most: fastest * math.Pi / s.stroke, anyBelow: true}
}

// storeAtmosphere reads the pressure of the atmosphere, which must be absolute.
func storeAtmosphere(v value) {
	v.engine.Atmosphere = engine.StandardAtmosphere
	text, ok := v.unambiguousText()
	number, unit, err := v.splitPressure(text)
	pascals := number * unit.Factor
	switch {
	case !ok:
	case err != nil || unit.Reference == pressure.Gauge || unit.Reference == pressure.Vacuum || number <= 0:
		v.refuse("the atmosphere is an absolute pressure above zero, as in " + v.key.exampleLine())
	default:
		v.warnIfUnusual(text, pascals)
		v.engine.Atmosphere = pascals
	}
}

// flywheelTable declares the table [flywheel].
var flywheelTable = key{
	name: "flywheel", aliases: "fly_wheel schwungrad", form: nested,
	store: func(t value) { t.read(flywheelKeys(&t.engine.Flywheel)) },
	help:  "the flywheel, given by the allowed speed fluctuation or by its size",
	keys:  flywheelKeys(&engine.Flywheel{}),
}

// flywheelKeys declares the keys of [flywheel], which store their values in f.
func flywheelKeys(f *engine.Flywheel) []key {
	return []key{
		{
			name: "speed_fluctuation",
			aliases: "delta fluctuation coefficient_of_fluctuation cyclic_irregularity ungleichfoermigkeit " +
				"ungleichfoermigkeitsgrad",
			holds: aShare, example: "1/50", needed: true, replaces: []string{"inertia", "mass"}, gives: engine.DataFlywheel,
			help:  "δ, the speed range divided by the mean speed (±1 % is δ = 2 %); it sets the moment of inertia",
			store: storeFluctuation,
		},
		{
			name: "inertia", aliases: "moment_of_inertia flywheel_inertia traegheitsmoment massentraegheitsmoment",
			dimension: units.Inertia, example: "500 kg m2", replaces: []string{"speed_fluctuation", "mass"},
			gives: engine.DataFlywheel,
			usual: neverWarning(usualInertia),
			help:  "its moment of inertia, which sets the speed fluctuation δ",
			store: numberInto(&f.Inertia),
		},
		{
			name: "radius_of_gyration", aliases: "gyration_radius traegheitsradius",
			dimension: units.Length, example: "1.4 m", usual: usualGyration,
			help:  "relates its mass to its inertia",
			store: numberInto(&f.RadiusOfGyration),
		},
		{
			name: "mass", aliases: "weight flywheel_mass flywheel_weight masse gewicht",
			dimension: units.Mass, example: "2 t", replaces: []string{"speed_fluctuation", "inertia"},
			gives: engine.DataFlywheel,
			usual: orLess(perVolume(2e3, 1.9e6)),
			help:  "its mass; give it with radius_of_gyration instead of inertia",
			store: storeFlywheelMass,
		},
	}
}

// usualGyration returns the usual range of a flywheel's radius of gyration.
func usualGyration(s machineSize) valueRange {
	if s.stroke == 0 {
		return valueRange{least: 0.006, most: 5} // m
	}
	return inStrokes(1.0/4, 30)(s)
}

// usualInertia returns the usual range of a flywheel's inertia. It assumes a usual mass for the swept volume, at
// a radius of gyration of twice the stroke.
func usualInertia(s machineSize) valueRange {
	return perVolume(1e3*4*s.stroke*s.stroke, 9e5*4*s.stroke*s.stroke)(s)
}

// storeFluctuation reads the flywheel's speed fluctuation δ. A value with ± before it is half of δ, and is
// doubled.
func storeFluctuation(v value) {
	sides := 1.0
	for _, sign := range []string{"±", "+/-", "+-", "+/−"} {
		if half, ok := strings.CutPrefix(strings.TrimSpace(v.text()), sign); ok {
			withoutSign := *v.node
			withoutSign.text = half
			v.node, sides = &withoutSign, 2
		}
	}
	v.engine.Flywheel.SpeedFluctuation = sides * v.number()
}

// storeFlywheelMass reads the flywheel's mass, and stores the inertia that it has at the radius of
// gyration.
func storeFlywheelMass(v value) {
	if !v.parent.has("radius_of_gyration") {
		v.parent.get("radius_of_gyration").reportMissing("")
	}
	v.engine.Flywheel = v.engine.Flywheel.WithMass(v.number())
}
