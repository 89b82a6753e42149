package enginefile

import (
	"errors"
	"strings"
	"unicode"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// cardTable declares the table [cylinder.card].
var cardTable = key{
	name:    "card",
	aliases: "indicator indicator_card pressure_trace trace measured data diagramm indikatordiagramm druckverlauf",
	form:    nested, gives: engine.DataPressure, example: `file = "card.csv"`,
	help: "a measured card; [cylinder.card.head] and [cylinder.card.crank] override any of its keys for one end",
	keys: append(endKeys,
		key{name: "head", form: nested, keys: endKeys},
		key{name: "crank", form: nested, keys: endKeys},
	),
}

// endKeys are the keys of [cylinder.card]. Each may be written there for both ends of the cylinder, or in the
// inner table head or crank for one end.
var endKeys = cardKeys(&cardfile.Options{})

// cardKeys declares the keys of one end's card, which store their values in o. readCardOptions reads
// them once for each end.
func cardKeys(o *cardfile.Options) []key {
	return []key{
		{
			name: "file", aliases: "path filename csv datei card card_file pressure_file indicator_card", holds: aText,
			example: "card.csv",
			help:    "the card file's path, relative to the engine file's folder",
			store:   storeInto(&o.File, value.fileName),
		},
		{
			name: "sheet", aliases: "worksheet blatt", holds: aText, otherwise: "the first with a card's table",
			example: "Run 2",
			help:    "a workbook's sheet, by name or number",
			store:   storeInto(&o.Sheet, value.text),
		},
		{
			name: "rows", aliases: "lines range zeilen", holds: aText, otherwise: "from the file's first rows", example: "8-248",
			help: `the line numbers of the data, as in an editor or spreadsheet; "8-" means line 8 to the end`,
			store: func(v value) {
				o.Rows = v.text()
				v.checkOption(cardfile.Options{Rows: v.text()})
			},
		},
		{
			name: "against", holds: aWord,
			choices:   []string{"angle|crank angle", "travel|stroke|position", "volume", "time|zeit"},
			otherwise: "from the header",
			help:      "what the pressure is recorded against",
			store:     func(v value) { o.Against = indicator.Abscissa(v.word()) },
		},
		{
			name: "x_column", aliases: "angle_column", holds: aText, otherwise: "from the header", example: "1",
			help:  "the column of the angle, travel, volume or time, by name or number (the first is 1)",
			store: storeInto(&o.X, value.column),
		},
		{
			name: "x_unit", aliases: "angle_unit", holds: aPhrase, otherwise: "from the header; for angles, else from the data",
			example: "deg",
			help:    `the unit of x_column, such as "deg", "rad", "mm", "%" or "cm3", or a step such as "360/1024 deg"`,
			store:   storeInto(&o.XUnit, value.text),
		},
		{
			name: "step", aliases: "resolution angle_step increment schritt schrittweite aufloesung", dimension: units.Angle,
			example: "0.5 deg",
			help: "the crank angle between rows, for a file without angle, travel or volume; " +
				"dead_centre takes the first row as 0°",
			store: func(v value) {
				o.Step = v.angle()
				v.checkOption(cardfile.Options{Step: o.Step})
			},
		},
		{
			name: "mark_column", aliases: "mark pulse pulse_column trigger trigger_column tdc_column marke", holds: aText,
			example: "TDC",
			help:    "for a card against time, the column with one pulse per turn or per tooth of a trigger wheel",
			store:   storeInto(&o.Mark, value.column),
		},
		{
			name: "teeth", aliases: "trigger_wheel toothed_wheel zaehne geberrad", holds: aPhrase, example: "60-2",
			help: `the trigger wheel of mark_column; "60-2" means 60 tooth positions with 2 teeth missing`,
			store: func(v value) {
				o.Teeth = v.text()
				v.checkOption(cardfile.Options{Teeth: v.text()})
			},
		},
		{
			name: "mark_angle", aliases: "pulse_angle trigger_angle", dimension: units.Angle, sign: anySign, otherwise: "0",
			example: "-30",
			help:    "the crank angle of the pulse's rising edge, or of the first tooth after the gap",
			store: func(v value) {
				o.MarkAngle = v.angle()
				v.checkOption(cardfile.Options{MarkAngle: o.MarkAngle})
			},
		},
		{
			name: "pressure_column", aliases: "y_column column", form: numberListForm, holds: aPhrase,
			otherwise: "from the header",
			example:   "2",
			help:      `the pressure column, by name or number; a list or "all" reads one cycle from each column`,
			store: func(v value) {
				o.AllPressures = strings.EqualFold(v.text(), "all")
				if !o.AllPressures {
					o.Pressures = readItems(v, value.column)
				}
			},
		},
		{
			name: "pressure_unit", aliases: "unit units einheit gain sensitivity", holds: aPhrase,
			otherwise: "from the header; absolute", example: "bar abs", replaces: []string{"spring"},
			help: `a unit such as "psi gauge", only "gauge" or "abs", or a sensor's gain such as "25 bar/V"`,
			store: func(v value) {
				o.PressureUnit = v.text()
				v.checkOption(cardfile.Options{PressureUnit: v.text()})
			},
		},
		{
			name: "spring", aliases: "spring_scale federmassstab", holds: aPhrase, example: "40 psi/in",
			replaces: []string{"pressure_unit"},
			help:     `the indicator spring's scale, for heights above the atmospheric line: "40 psi/in" or "12 mm/at"`,
			store: func(v value) {
				o.Spring = v.text()
				v.checkOption(cardfile.Options{Spring: v.text()})
			},
		},
		{
			name: "peg", aliases: "pegging reference_pressure zero nullpunkt", form: nested,
			example: `pressure = "1 bar abs", angle = -180`,
			help:    "each cycle's pressures are shifted to match a known pressure near one crank angle",
			store:   readTable,
			keys: []key{
				{
					name: "pressure", holds: aPressure, needed: true, example: "1 bar abs", usual: fixedRange(1e4, 1e7),
					help:  "the known pressure, such as the intake pressure",
					store: storeInto(&o.PegPressure, value.pressureAboveVacuum),
				},
				{
					name: "angle", dimension: units.Angle, sign: anySign, needed: true, example: "-180",
					help: "the crank angle of that pressure, from the head-end dead centre; in a 720° cycle, " +
						"from the firing dead centre",
					store: numberInto(&o.PegAngle),
				},
			},
		},
		{
			name: "gas_exchange", aliases: "ladungswechsel", holds: aPressure, example: "1 bar abs", usual: fixedRange(1e4, 1e6),
			help:  "the pressure in the unrecorded part of a four-stroke cycle, after a blow-down that ends at 180°",
			store: storeInto(&o.GasExchange, value.pressureAboveVacuum),
		},
		{
			name: "cycle", dimension: units.Angle, otherwise: "from the data", example: "720",
			help: "the cycle's length in degrees: 360, or 720 for four strokes",
			store: func(v value) {
				_, _, err := units.Parse(v.text(), units.Angle)
				if err != nil || v.text() == "4" || v.text() == "2" {
					v.refuse("it is the crank angle of one cycle: write cycle = 720 for four strokes, or 360 for two")
					return
				}
				o.Cycle = v.angle()
				v.checkOption(cardfile.Options{Cycle: o.Cycle})
			},
		},
		{
			name: "dead_centre", aliases: "tdc firing_tdc tdc_firing tdc_angle tdc_offset totpunkt", dimension: units.Angle,
			sign: anySign, otherwise: "0", example: "360",
			help: "the file's angle at the head-end dead centre; in a 720° cycle, at the firing dead centre",
			store: func(v value) {
				o.DeadCentre = new(v.angle())
				o.DeadCentreBare = strings.Trim(v.text(), "+-0123456789., ") == ""
			},
		},
		{
			name: "travel_from", holds: aWord, choices: []string{"head|head end", "own end|own", "crank|crank end"},
			otherwise: "head; own end for a volume that the ends do not share",
			help:      "the end of the cylinder from which the file measures the piston's travel",
			store:     func(v value) { o.TravelFrom = indicator.Origin(v.word()) },
		},
		{
			name: "kind", holds: aWord, choices: []string{"engine", "pump|compressor"},
			otherwise: "from the order of the points",
			help:      "sets the loop's direction: an engine delivers work, and a pump absorbs it",
			store:     storeInto(&o.Kind, value.word),
		},
		{
			name: "use_cycle", holds: aCount, otherwise: "the mean of the whole cycles", example: "2",
			help:  "the number of the cycle to use, counted from 1",
			store: func(v value) { o.UseCycle = int(v.number()) },
		},
		{
			name: "max_gap", dimension: units.Angle, example: "30",
			help: "the widest gap in the data to fill with a straight line, as an angle or in per cent of the stroke",
			store: func(v value) {
				if strings.Contains(v.text(), "%") {
					v.key.holds = aShare
					o.MaxGapShare = v.number()
				} else {
					o.MaxGap = v.angle()
				}
			},
		},
		{
			name: "decimal", holds: aWord, choices: []string{".|point", ",|comma"}, otherwise: "from the data",
			help:  "the decimal mark, if numbers such as 1,200 are ambiguous",
			store: storeInto(&o.Decimal, value.word),
		},
	}

}

// fileName reads the name of a card's file. It refuses one that is empty or has control characters.
func (v value) fileName() string {
	switch {
	case strings.TrimSpace(v.text()) == "":
		v.refuse(`it is empty: name the card's file, as in "card.csv"`)
	case strings.ContainsFunc(v.text(), unicode.IsControl):
		v.refuse(backslashAdvice + `'cards\new.csv'`)
	}
	return v.text()
}

// column reads a column's name, or its number from 1.
func (v value) column() indicator.Column {
	switch {
	case v.node.kind == numberKind:
		v.key.holds = aCount
		return indicator.Column{Number: int(v.number())}
	case strings.TrimSpace(v.text()) == "":
		v.refuse("it is empty: write the column's name in the header, or its number from 1")
	}
	return indicator.Column{Name: v.text()}
}

// checkOption refuses a value that the card reader would refuse, so that it is reported with the file's
// other faults. The options hold this one value alone.
func (v value) checkOption(alone cardfile.Options) {
	if fault, ok := errors.AsType[*cardfile.Error](alone.Check()); ok {
		v.refuse(fault.ReasonIn(inTOML))
	} else if strings.TrimSpace(v.text()) == "" {
		v.refuse("it is empty: write " + v.key.exampleLine())
	}
}

// pressureAboveVacuum reads a pressure that must be more than absolute zero.
func (v value) pressureAboveVacuum() float64 {
	pascals := v.number()
	if pascals <= 0 {
		v.refuse("it must lie above absolute zero: check the number, and gauge or abs")
	}
	return pascals
}
