package enginefile

import (
	"fmt"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// combustionTable declares the table [cylinder.combustion].
var combustionTable = key{
	name: "combustion", aliases: "otto diesel petrol gasoline verbrennung", form: nested, gives: engine.DataPressure,
	store:   readCombustion,
	example: `intake = "1 bar abs", peak = "60 bar abs"`,
	help:    "the ideal card of an Otto, a Diesel or a dual cycle; it is single-acting, and fires at 0°",
	keys:    combustionKeys(&indicator.Combustion{}),
}

// combustionKeys declares the keys of [cylinder.combustion], which store their values in c.
func combustionKeys(c *indicator.Combustion) []key {
	return []key{
		{
			name: "intake", aliases: "inlet intake_pressure manifold_pressure ansaugdruck", holds: aPressure,
			example: "1 bar abs", needed: true,
			usual: fixedRange(1e4, 1e6),
			help:  "the pressure at which compression starts",
			store: numberInto(&c.Intake),
		},
		{
			name: "peak", aliases: "peak_pressure max_pressure maximum_pressure spitzendruck hoechstdruck", holds: aPressure,
			otherwise: "that of compression: Diesel's cycle", example: "60 bar abs", usual: fixedRange(3e5, 3e7),
			help:  "the pressure after combustion at constant volume",
			store: numberInto(&c.Peak),
		},
		{
			name: "cutoff", holds: aShare, sign: anySign, otherwise: "0: Otto's cycle", example: "8 %",
			help:  "the share of the stroke with combustion at constant pressure",
			store: storeCombustionCutoff,
		},
		{
			name: "exhaust", aliases: "exhaust_pressure back_pressure", holds: aPressure, otherwise: "intake",
			example: "1.1 bar abs",
			usual:   orLess(fixedRange(1e4, 1e6)),
			help:    "the pressure of the exhaust stroke",
			store:   numberInto(&c.Exhaust),
		},
		{
			name: "exponent", aliases: exponentAliases, form: paired, holds: aRatio, otherwise: "1.4", example: "1.35",
			help: "the exponent n in p Vⁿ = const; one value, or { compression, expansion }",
			keys: []key{
				{name: "compression", holds: aRatio, example: "1.38", help: "the compression exponent"},
				{name: "expansion", holds: aRatio, example: "1.25", help: "the expansion exponent"},
			},
			store: storeCombustionExponents,
		},
		{
			name: "strokes", aliases: "takte", holds: aWord, choices: []string{"4|four", "2|two"}, fallback: "4",
			help:  "the number of strokes in a cycle",
			store: flagInto(&c.TwoStroke, "2"),
		},
	}
}

// storeCombustionCutoff reads the cut-off. Textbooks give it as a ratio of volumes, which
// is more than one, and must not be taken for a number of per cent.
func storeCombustionCutoff(v value) {
	share, err := units.ParseShare(v.text())
	if err == nil && share > 1 && !strings.Contains(v.text(), "%") {
		v.refuse(`it is a share of the stroke, and not the cut-off ratio. The share is (cut-off ratio − 1)/` +
			`(compression ratio − 1): for the ratios 2 and 16, write cutoff = "1/15" or "6.67 %"`)
		return
	}
	v.cylinder.Combustion.Cutoff = v.number()
}

// storeCombustionExponents reads one exponent, or one each for compression and expansion.
func storeCombustionExponents(v value) {
	compression, expansion := v.numberPair()
	v.cylinder.Combustion.Exponent = compression
	if expansion != compression {
		v.cylinder.Combustion.ExpansionExponent = expansion
	}
}

// readCombustion reads [cylinder.combustion]. It reports the keys that a combustion cylinder needs and the file
// lacks, and refuses acting = "double".
func readCombustion(t value) {
	t.cylinder.Combustion, t.cylinder.SingleActing = &indicator.Combustion{}, true
	t.read(combustionKeys(t.cylinder.Combustion))
	acting := t.parent.get("acting")
	if acting.word() == "double" {
		acting.refuse("a cylinder with [cylinder.combustion] is single-acting: remove this line")
	}
	if !t.has("peak", "cutoff") {
		peak := t.get("peak")
		peak.reportMissing(fmt.Sprintf("write %s for Otto's cycle, %s for Diesel's, or both, in [cylinder.combustion]",
			peak.key.exampleLine(), t.get("cutoff").key.exampleLine()))
	}
	if !t.parent.has("clearance", "compression_ratio") {
		t.parent.get("compression_ratio").reportMissing("")
	}
	if t.cylinder.Combustion.TwoStroke {
		t.get("exhaust").warn("file.idle_two_stroke")
	}
}

// pressureTable declares the table [cylinder.pressure], which gives constant pressures.
var pressureTable = key{
	name: "pressure", form: nested, gives: engine.DataPressure, store: readPressure, example: `head = "0.7 MPa gauge"`,
	help: "constant pressures; an empty table gives only the inertia forces, and needs no bore",
	keys: []key{constantPressureKey(kinematics.HeadEnd), constantPressureKey(kinematics.CrankEnd)},
}

// constantPressureKey declares the key of one end in [cylinder.pressure].
func constantPressureKey(end kinematics.End) key {
	return key{
		name: end.String(), holds: aPressure, otherwise: "the atmosphere", example: "0.7 MPa gauge",
		usual: orLess(fixedRange(2e4, 1.9e7)),
		help:  "the pressure at the " + end.String() + " end",
		store: func(v value) { v.cylinder.Gauge.Set(end, v.number()-v.engine.Atmosphere) },
	}
}

// readPressure reads [cylinder.pressure], and warns if it is empty or has a key without effect.
func readPressure(t value) {
	t.cylinder.Gauge = &kinematics.Ends[float64]{}
	readTable(t)
	if len(t.node.children) == 0 && !t.node.inline && t.parent.has("bore") { // it may have been left unfinished
		t.warn("file.empty_pressure")
	}
	if t.cylinder.SingleActing {
		t.get("crank").warn("card.idle_single_acting")
	}
}
