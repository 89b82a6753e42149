package enginefile

import (
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// cylinderTable declares the table [[cylinder]].
var cylinderTable = key{
	name: "cylinder", aliases: "cylinders zylinder", form: nested, example: `bore = "400 mm", stroke = "600 mm"`,
	help: "one table for each kind of cylinder; a single one may be written [cylinder]",
	keys: cylinderKeys(&engine.Cylinder{}),
}

// cylinderKeys declares the keys and the inner tables of [[cylinder]], which store their values in c.
func cylinderKeys(c *engine.Cylinder) []key {
	return []key{
		{
			name: "name", aliases: "title label", holds: aText, example: "HP",
			help:  "the cylinder's name",
			store: storeInto(&c.Name, value.displayName),
		},
		{
			name: "bore",
			aliases: "diameter cylinder_diameter piston_diameter cylinder_bore plunger_diameter bohrung durchmesser " +
				"zylinderdurchmesser kolbendurchmesser",
			dimension: units.Length, example: "400 mm", gives: engine.DataBore, usual: mainDimension(1),
			help:  "the piston's diameter",
			store: numberInto(&c.Bore),
		},
		{
			name: "stroke", aliases: "stroke_length piston_stroke hub kolbenhub",
			dimension: units.Length, example: "600 mm", replaces: []string{"crank_radius"}, gives: engine.DataStroke,
			usual: mainDimension(1),
			help:  "the piston's whole travel",
			store: numberInto(&c.Stroke),
		},
		{
			name: "crank_radius", aliases: "crank crank_length crank_throw kurbelradius kurbel kurbelhalbmesser",
			dimension: units.Length, example: "300 mm", replaces: []string{"stroke"}, gives: engine.DataStroke,
			usual: mainDimension(0.5),
			help:  "half of the stroke",
			store: func(v value) { c.Stroke = 2 * v.number() },
		},
		{
			name: "piston_rod", aliases: "piston_rod_diameter rod_diameter kolbenstange kolbenstangendurchmesser",
			dimension: units.Length, sign: anySign, fallback: "0", example: "70 mm", usual: inBores(1.0/30, 1),
			help:  "the piston rod's diameter, at the crank end",
			store: numberInto(&c.PistonRod),
		},
		{
			name: "tail_rod", aliases: "tail_rod_diameter",
			dimension: units.Length, sign: anySign, fallback: "0", example: "50 mm", usual: inBores(1.0/30, 1),
			help:  "the diameter of a rod through the head end",
			store: numberInto(&c.TailRod),
		},
		{
			name: "acting", aliases: "action double_acting single_acting wirkung wirkungsweise doppeltwirkend einfachwirkend",
			holds:     aWord,
			choices:   []string{"double|double acting|doppelt|doppeltwirkend", "single|single acting|einfach|einfachwirkend"},
			otherwise: "double; single for four strokes",
			help:      "whether both ends work, or only the head end",
			store:     flagInto(&c.SingleActing, "single"),
		},
		{
			name: "orientation", aliases: "vertical horizontal lage",
			holds: aWord, choices: []string{"horizontal|liegend", "vertical|upright|stehend"}, fallback: "horizontal",
			help:  "a vertical cylinder is above the shaft, and the forces include the weight of its moving parts",
			store: flagInto(&c.Vertical, "vertical"),
		},
		{
			name:    "clearance",
			aliases: "clearance_volume clearance_ratio dead_space dead_volume schaedlicher_raum schadraum totraum",
			form:    perEnd, holds: aShare, sign: anySign, example: "8 %", replaces: []string{"compression_ratio"},
			help:  "the volume left at the dead centre, as a share of that end's swept volume; without it, none",
			store: storeInto(&c.Clearance, value.endValues),
		},
		{
			name: "compression_ratio", aliases: "cr compression verdichtung verdichtungsverhaeltnis",
			holds: aRatio, example: "10.5", usual: fixedRange(1, 15), replaces: []string{"clearance"},
			help:  `the largest volume divided by the smallest, such as 16 or "16:1"`,
			store: storeCompressionRatio,
		},
		{
			name: "reciprocating_mass",
			aliases: "mass weight piston_mass piston_weight reciprocating_weight oscillating_mass masse gewicht " +
				"kolbenmasse kolbengewicht oszillierende_masse hin_und_hergehende_masse",
			dimension: units.Mass, sign: anySign, example: "190 kg", gives: engine.DataMass, usual: perVolume(60, 5e4),
			help:  "the mass of piston, piston rod and crosshead, without the connecting rod; it may be zero",
			store: numberInto(&c.ReciprocatingMass),
		},
		{
			name: "friction", aliases: "friction_force reibung reibkraft",
			dimension: units.Force, sign: anySign, fallback: "0", example: "1.2 kN", usual: orLess(usualFriction),
			help:  "a constant force against the piston's motion",
			store: numberInto(&c.Friction),
		},
		{
			name: "cranks", aliases: "phase phases phase_angle crank_angles throws kurbelversatz kroepfungen",
			form: numberListForm, dimension: units.Angle, sign: anySign, otherwise: "one, at 0°", example: "[0, 90]",
			help:  "one angle per cylinder: how long after the engine's 0° its cycle starts",
			store: storeInto(&c.Cranks, value.angles),
		},
		{
			name: "firing_order", aliases: "firing_sequence zuendfolge", form: numberListForm, holds: aPhrase,
			example: "1-3-4-2",
			help: "one number per cylinder, in the order of firing; the intervals are equal, " +
				"or with cranks it sets the revolution in which each cylinder fires",
			store: storeInto(&c.FiringOrder, value.firingOrder),
		},
		{
			name: "positions", aliases: "position cylinder_positions",
			form: sizeListForm, dimension: units.Length, sign: anySign,
			example: `["0 mm", "150 mm"]`,
			usual:   orLess(inStrokes(0.2, 60)),
			help:    "each cylinder's position along the shaft, used for the unbalanced couples",
			store:   storeInto(&c.Positions, value.numberList),
		},
		{
			name: "banks", form: numberListForm, dimension: units.Angle, sign: anySign, otherwise: "0", example: "[0, 90]",
			help: "the angle of each cylinder's axis, in the direction of rotation; " +
				"if the cylinders share one crank pin, cranks equals banks",
			store: storeInto(&c.Banks, value.angles),
		},
		{
			name: "rotating_mass", aliases: "revolving_mass rotating_weight rotierende_masse", dimension: units.Mass,
			sign: anySign, fallback: "0", example: "130 kg",
			usual: perVolume(60, 5e4),
			help:  "the rotating mass at the crank pin, without the connecting rod; used only for balancing",
			store: numberInto(&c.RotatingMass),
		},
		rodTable, steamTable, pumpTable, combustionTable, pressureTable, cardTable, valveTable, expansionTable,
	}
}

// usualFriction returns the usual range of the friction: the force of 0.005 to 4 bar on the piston.
func usualFriction(s machineSize) valueRange {
	area := math.Pi / 4 * s.bore * s.bore
	return valueRange{least: 500 * area, most: 4e5 * area}
}

// storeCompressionRatio reads the compression ratio, and stores the clearance that it gives.
func storeCompressionRatio(v value) {
	ratio := v.number()
	if ratio <= 1 {
		v.refuse("it is the greatest volume over the least, and so more than 1, as in " + v.key.exampleLine())
		return
	}
	v.cylinder.Clearance = kinematics.Both(1 / (ratio - 1))
}

// angles reads one angle or a list.
func (v value) angles() []kinematics.Angle {
	if v.node.isScalar() && strings.Contains(v.text(), ",") {
		v.refuse("it may be one angle or several: write a list, as in [0, 90] or [22.5]")
	}
	return readItems(v, value.angle)
}

// firingParts splits a firing order, written as "1-3-4-2", [1, 3, 4, 2] or 1342, into the texts of its numbers.
func firingParts(n *node) []string {
	isSeparator := func(r rune) bool { return strings.ContainsRune("-–—−,; ", r) }
	var parts []string
	for _, item := range n.items() {
		parts = append(parts, strings.FieldsFunc(item.text, isSeparator)...)
	}
	if len(parts) == 1 {
		return strings.Split(parts[0], "")
	}
	return parts
}

// firingOrder reads the cylinders' numbers in the order in which they fire.
func (v value) firingOrder() []int {
	parts := firingParts(v.node)
	var order []int
	for _, part := range parts {
		if n, err := strconv.Atoi(part); err == nil {
			order = append(order, n)
		}
	}
	if len(order) == 0 || len(order) < len(parts) {
		v.refuse("it is the cylinders' numbers in the order in which they fire: write " + v.key.exampleLine())
		return nil
	}
	return order
}

// readCylinder reads a cylinder's table into the decoder's cylinder.
func readCylinder(t value) {
	t.read(cylinderKeys(t.cylinder))
	t.checkOnePressure()
	if t.has("card") && !t.partlyRead && !t.get("card").hasFault() && t.hasValidDimensions() {
		readCards(t.get("card"))
	}
	t.cylinder.Omitted = (engine.DataCrank | engine.DataMass) &^ t.givenData()
	if t.cylinder.SingleActing {
		t.get("clearance").get("crank").warn("card.idle_single_acting")
		for _, event := range []string{"cutoff", "release", "compression"} {
			t.get("steam").get(event).get("crank").warn("card.idle_single_acting")
		}
	}
}

// hasValidDimensions reports whether the cylinder being read has no impossible bore, stroke, rod or clearance,
// so that a measured card can be fitted to it.
func (d *decoder) hasValidDimensions() bool {
	c := d.cylinder
	crank := engine.Cylinder{
		Bore: c.Bore, Stroke: c.Stroke, PistonRod: c.PistonRod, TailRod: c.TailRod, Clearance: c.Clearance,
		Rod: engine.Rod{Length: c.Rod.Length},
	}
	return engine.Engine{Atmosphere: d.engine.Atmosphere, Cylinders: []engine.Cylinder{crank}}.Check() == nil
}

// pressureTables returns the names of the tables within k that give a cylinder's pressure, such as "steam" and
// "card".
func (k key) pressureTables() []string {
	var names []string
	for _, c := range k.keys {
		if c.gives&engine.DataPressure != 0 {
			names = append(names, c.name)
		}
	}
	return names
}

// checkOnePressure refuses a cylinder that has more than one table for its pressure.
func (v value) checkOnePressure() {
	var first value
	for _, name := range v.key.pressureTables() {
		entry := v.get(name)
		switch {
		case entry.node == nil:
		case first.node == nil:
			first = entry
		default:
			if first.node.writtenAfter(entry.node) {
				first, entry = entry, first
			}
			entry.refuse(first.key.name + " is given too, and a cylinder has only one pressure: keep one of the two")
		}
	}
}
