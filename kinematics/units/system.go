package units

import (
	"fmt"
	"math"
	"strings"
)

// System is a system of units in which results are shown.
type System int

// The systems.
const (
	// SI prints in kN, bar and mm.
	SI System = iota
	// Technical is the old metric system, which prints in kgf, at and PS.
	Technical
	// Imperial prints in lbf, psi, in and hp.
	Imperial
)

// systemNames holds the name of each System, in the order of the constants.
var systemNames = [...]string{"si", "technical", "imperial"}

// Systems returns every system.
func Systems() []System { return []System{SI, Technical, Imperial} }

// String returns the name that ParseSystem reads.
func (s System) String() string {
	if s < 0 || int(s) >= len(systemNames) {
		return fmt.Sprintf("System(%d)", int(s))
	}
	return systemNames[s]
}

// ParseSystem finds a system by its name.
func ParseSystem(name string) (System, error) {
	for _, s := range Systems() {
		if strings.EqualFold(name, s.String()) {
			return s, nil
		}
	}
	return SI, fmt.Errorf("unknown units %q: write %s", name, strings.Join(systemNames[:], ", "))
}

// unitChoice is a unit in which values may be printed.
type unitChoice struct {
	// symbol is the unit's symbol in unitTable.
	symbol string
	// leastNumber is the least size of a value, in this unit, for which the unit is chosen.
	leastNumber float64
}

// printedUnits lists the units in which results may be shown. It is indexed by Dimension and then by System,
// and each list runs from the smallest unit to the largest.
var printedUnits = [...][3][]unitChoice{
	Length: {
		{{"mm", 0}, {"m", 10}},
		{{"mm", 0}, {"m", 10}},
		{{"in", 0}, {"ft", 30}},
	},
	Volume: {
		{{"cm³", 0}, {"L", 1}, {"m³", 1}},
		{{"cm³", 0}, {"L", 1}, {"m³", 1}},
		{{"in³", 0}, {"ft³", 2}},
	},
	Mass: {
		{{"g", 0}, {"kg", 1}, {"t", 10}},
		{{"g", 0}, {"kg", 1}, {"t", 10}},
		{{"oz", 0}, {"lb", 0.1}},
	},
	Force: {
		{{"mN", 0}, {"N", 1}, {"kN", 10}, {"MN", 5}},
		{{"gf", 0}, {"kgf", 1}, {"tf", 100}},
		{{"ozf", 0}, {"lbf", 1}, {"kip", 100}},
	},
	Pressure: {
		{{"Pa", 0}, {"kPa", 1}, {"bar", 0.2}},
		{{"at", 0}},
		{{"psi", 0}},
	},
	Stress: {
		{{"kPa", 0}, {"MPa", 0.1}},
		{{"kgf/cm²", 0}},
		{{"psi", 0}, {"ksi", 100}},
	},
	RotarySpeed: {{{"rpm", 0}}, {{"rpm", 0}}, {{"rpm", 0}}},
	Angle:       {{{"°", 0}}, {{"°", 0}}, {{"°", 0}}},
	Density:     {{{"kg/m³", 0}}, {{"kg/m³", 0}}, {{"lb/in³", 0}}},
	Inertia: {
		{{"g·mm²", 0}, {"g·cm²", 1}, {"kg·cm²", 1}, {"kg·m²", 0.1}, {"t·m²", 100}},
		{{"kgf·cm·s²", 0}, {"kgf·m·s²", 0.1}},
		{{"lb·in²", 0}, {"lb·ft²", 1}},
	},
	Work: {
		{{"µJ", 0}, {"mJ", 0.1}, {"J", 1}, {"kJ", 10}, {"MJ", 2}},
		{{"gf·cm", 0}, {"kgf·cm", 1}, {"kgf·m", 1}, {"tf·m", 100}},
		{{"in·ozf", 0}, {"in·lbf", 1}, {"ft·lbf", 5}},
	},
	Torque: {
		{{"N·mm", 0}, {"N·m", 0.5}, {"kN·m", 2}, {"MN·m", 5}},
		{{"gf·cm", 0}, {"kgf·cm", 1}, {"kgf·m", 1}, {"tf·m", 100}},
		{{"ozf·in", 0}, {"lbf·in", 1}, {"lbf·ft", 5}},
	},
	Power: {
		{{"mW", 0}, {"W", 1}, {"kW", 1}, {"MW", 10}},
		{{"kgf·cm/s", 0}, {"PS", 0.01}},
		{{"in·lbf/s", 0}, {"hp", 0.01}},
	},
	Velocity: {
		{{"mm/s", 0}, {"m/s", 0.2}},
		{{"mm/s", 0}, {"m/s", 0.2}},
		{{"in/s", 0}, {"ft/s", 1}},
	},
	Acceleration: {{{"m/s²", 0}}, {{"m/s²", 0}}, {{"ft/s²", 0}}},
	LineLoad: {
		{{"N/m", 0}, {"kN/m", 2}},
		{{"kgf/m", 0}},
		{{"lbf/ft", 0}},
	},
}

// For returns the system's unit that suits values of the dimension d of about the given size, in SI: newtons
// for a small model engine, kilonewtons for a mill engine. A size of zero counts as 1.
func (s System) For(d Dimension, size float64) Unit {
	if s < SI || s > Imperial {
		s = SI
	}
	if size == 0 {
		size = 1
	}
	var chosen Unit
	for _, choice := range printedUnits[d][s] {
		unit, _ := Lookup(choice.symbol, d)
		if choice.leastNumber == 0 || math.Abs(size) >= choice.leastNumber*unit.Factor {
			chosen = unit
		}
	}
	return chosen
}
