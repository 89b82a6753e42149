package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// steamTable declares the table [cylinder.steam].
var steamTable = key{
	name: "steam", aliases: "dampf boiler kessel", form: nested, gives: engine.DataPressure, store: readSteam,
	example: `admission = "8 bar gauge", exhaust = "atmospheric", cutoff = "30 %"`,
	help:    "the ideal card of a steam engine",
	keys:    steamKeys(&indicator.Steam{}),
}

// steamKeys declares the keys of [cylinder.steam], which store their values in s.
func steamKeys(s *indicator.Steam) []key {
	return []key{
		{
			name: "admission",
			aliases: "pressure boiler boiler_pressure steam_pressure working_pressure inlet inlet_pressure supply " +
				"supply_pressure admission_pressure initial_pressure druck kesseldruck dampfdruck eintrittsdruck einlassdruck " +
				"frischdampf frischdampfdruck",
			holds: aPressure, example: "8 bar gauge", needed: true, usual: fixedRange(1.5e4, 1e7),
			help:  "the pressure of the steam that enters",
			store: numberInto(&s.Admission),
		},
		{
			name: "exhaust",
			aliases: "back_pressure backpressure exhaust_pressure outlet outlet_pressure condenser condenser_pressure " +
				"gegendruck auspuff auspuffdruck austrittsdruck auslassdruck abdampf abdampfdruck kondensatordruck",
			holds: aPressure, example: "atmospheric", needed: true, usual: fixedRange(2e3, 1.5e6),
			help:  "the back pressure",
			store: numberInto(&s.Exhaust),
		},
		{
			name: "cutoff", aliases: "fuellung fuellungsgrad", form: perEnd, holds: aShare, example: "30 %",
			help:  "the share of the stroke at which admission ends; without it, the valve sets all events",
			store: storeInto(&s.Cutoff, value.endValues),
		},
		{
			name: "release", aliases: "vorausstroemung voraustritt", form: perEnd, holds: aShare,
			otherwise: "the end of the stroke", example: "95 %",
			help:  "the share of the stroke at which the exhaust opens; only with cutoff",
			store: storeInto(&s.Release, value.endValues),
		},
		{
			name: "compression", aliases: "cushion cushioning kompression", form: perEnd, holds: aShare, sign: anySign,
			fallback: "0", example: "12 %",
			help: "the share of the return stroke left when the exhaust closes; " +
				"it needs cutoff and clearance",
			store: storeInto(&s.Compression, value.endValues),
		},
		{
			name: "exponent", aliases: exponentAliases, holds: aRatio, otherwise: "1", example: "1.13",
			help:  "the exponent n in p Vⁿ = const",
			store: numberInto(&s.Exponent),
		},
		{
			name: "diagram_factor", aliases: "card_factor voelligkeit voelligkeitsgrad", holds: aShare, otherwise: "1",
			example: "0.7", usual: fixedRange(0.3, 1),
			help:  "shrinks the card towards its exhaust line, for the losses of a real engine",
			store: numberInto(&s.DiagramFactor),
		},
	}
}

// exponentAliases are the other names under which people give a polytropic exponent.
const exponentAliases = "n index gamma kappa polytropic polytropic_exponent polytropic_index polytropenexponent"

// readSteam reads [cylinder.steam]. If the table has no cutoff, a valve must time the steam, so it then
// requires [cylinder.valve], and refuses the keys release and compression.
func readSteam(t value) {
	t.cylinder.Steam = &indicator.Steam{}
	t.read(steamKeys(t.cylinder.Steam))
	if t.has("cutoff") {
		return
	}
	if !t.parent.has("valve") {
		cutoff := t.get("cutoff")
		cutoff.reportMissing("write " + cutoff.key.exampleLine() +
			" in [cylinder.steam], or add a [cylinder.valve] table from which the events follow")
		return
	}
	for _, name := range []string{"release", "compression"} {
		if t.has(name) {
			t.get(name).refuse("without a cutoff all events come from the valve: add cutoff, or remove " + name)
		}
	}
}
