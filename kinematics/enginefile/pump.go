package enginefile

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
)

// pumpTable declares the table [cylinder.pump].
var pumpTable = key{
	name: "pump", aliases: "compressor blower pumpe kompressor verdichter", form: nested, gives: engine.DataPressure,
	store:   readPump,
	example: `fluid = "gas", suction = "atmospheric", delivery = "7 bar gauge"`,
	help:    `the ideal card of a pump, or with fluid = "gas" of a compressor`,
	keys:    pumpKeys(&indicator.Pump{}),
}

// pumpKeys declares the keys of [cylinder.pump], which store their values in p.
func pumpKeys(p *indicator.Pump) []key {
	return []key{
		{
			name: "suction", aliases: "inlet intake inlet_pressure intake_pressure suction_pressure saugdruck ansaugdruck",
			holds: aPressure, example: "atmospheric", needed: true, usual: orLess(fixedRange(1e4, 9e6)),
			help:  "the suction pressure",
			store: numberInto(&p.Suction),
		},
		{
			name: "delivery",
			aliases: "pressure discharge outlet discharge_pressure outlet_pressure delivery_pressure tank_pressure " +
				"receiver_pressure druck enddruck foerderdruck",
			holds: aPressure, example: "7 bar gauge", needed: true, usual: fixedRange(1.1e5, 1.05e8),
			help:  "the delivery pressure",
			store: numberInto(&p.Delivery),
		},
		{
			name: "fluid", aliases: "medium gas liquid working_fluid", holds: aWord,
			choices:   []string{"gas|air|luft", "liquid|water|oil|flüssigkeit|wasser|öl"},
			otherwise: "liquid; gas if there is an exponent",
			help:      "a gas is compressed, and re-expands from the clearance",
		},
		{
			name: "exponent", aliases: exponentAliases, holds: aRatio, otherwise: "1.3 for a gas", example: "1.3",
			help:  "the exponent n in p Vⁿ = const, for a gas",
			store: numberInto(&p.Exponent),
		},
	}
}

// gasExponent is the default exponent n in p Vⁿ = const for a gas. It is that of air in a cooled cylinder.
const gasExponent = 1.3

// gasNames matches the words in an engine's or a cylinder's name which suggest that it pumps a gas.
var gasNames = lazy.Regexp(
	`(?i)compressor|kompressor|verdichter|gebläse|\b(air|gas|vacuum|blowing|blower)\b|\bluft|vakuum`)

// readPump reads [cylinder.pump]. If the fluid is not given, it warns where the machine looks like a
// compressor.
func readPump(t value) {
	pump := &indicator.Pump{}
	t.cylinder.Pump = pump
	t.read(pumpKeys(pump))
	fluid := t.get("fluid").word()
	switch {
	case fluid == "gas":
		pump.Exponent = cmp.Or(pump.Exponent, gasExponent)
	case fluid == "liquid" && t.has("exponent"):
		t.get("exponent").refuse(`a liquid has no exponent: remove it, or write fluid = "gas"`)
	case t.has("fluid", "exponent"):
	case t.cylinder.Clearance.Head > 0:
		t.warn("file.gas_by_clearance")
	case gasNames().MatchString(t.engine.Name + " " + t.cylinder.Name):
		t.warn("file.gas_by_name")
	case t.engine.Speed > fastestPump:
		t.warn("file.gas_by_speed")
	}
	if pump.Exponent != 0 && !t.parent.has("acting", "piston_rod") {
		t.warn("file.gas_double")
	}
}

// fastestPump is 700 rpm in rad/s. Few pumps for a liquid run faster, so a faster machine whose fluid is not
// given gets a warning that it may be a compressor.
const fastestPump = 700 * math.Pi / 30
