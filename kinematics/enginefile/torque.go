package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// torqueTable completes table as the declaration of [torque] or [load]. The torque that is read is stored in
// *field, which stays nil unless the file has that table.
func torqueTable(field **engine.Torque, table key) key {
	q := &engine.Torque{}
	byPoints, byOrders := []string{"points", "file"}, []string{"mean", "sin", "cos"}
	table.form, table.example = nested, `mean = "5 kN m", sin = { 2 = "600 N m" }`
	table.store = func(t value) {
		*field = q
		readTable(t)
		if !t.has("file") {
			for _, k := range torqueFileKeys {
				t.get(k.name).warn("file.idle_no_file")
			}
		}
		if !t.has(byPoints...) && !t.has(byOrders...) {
			t.get("points").reportMissing("")
		}
	}
	table.keys = append([]key{
		{
			name: "points", form: freeForm, dimension: units.Torque, sign: anySign,
			replaces: append([]string{"file"}, byOrders...),
			example:  `[[0, "0 N m"], [80, "2 kN m"], [180, "0 N m"]]`,
			help:     "pairs of crank angle and torque over one whole period; straight lines join them",
			store:    storeInto(&q.Points, value.torquePoints),
		},
		{
			name: "file", holds: aText, replaces: append([]string{"points"}, byOrders...), example: "torque.csv",
			help:  "a file of torque against angle or time, in any format of a card, with units in its header",
			store: storeInto(&q.Points, value.torqueFile),
		},
		{
			name: "mean", dimension: units.Torque, sign: anySign, otherwise: "0", replaces: byPoints, example: "5 kN m",
			help:  "the mean torque",
			store: numberInto(&q.Mean),
		},
		{
			name: "sin", form: byOrder, dimension: units.Torque, sign: anySign, replaces: byPoints, example: `{ 2 = "600 N m" }`,
			help:  `the coefficient of sin kθ for each order k; the order "1/2" repeats after two turns`,
			store: func(v value) { v.addOrders(q) },
		},
		{
			name: "cos", form: byOrder, dimension: units.Torque, sign: anySign, replaces: byPoints,
			example: `{ 2 = "-400 N m" }`,
			help:    "the coefficient of cos kθ for each order k",
			store:   func(v value) { v.addOrders(q) },
		},
	}, torqueFileKeys...)
	return table
}

// torquePoints reads a list of pairs of crank angle and torque.
func (v value) torquePoints() []engine.TorquePoint {
	var points []engine.TorquePoint
	for _, item := range v.items() {
		pair := item.items()
		isPair := item.node.kind == listKind && len(pair) == 2 && pair[0].node.isScalar() && pair[1].node.isScalar()
		if v.node.kind != listKind || !isPair {
			points = nil
			break
		}
		pair[0].key.dimension = units.Angle
		points = append(points, engine.TorquePoint{Angle: pair[0].angle(), Torque: pair[1].number()})
	}
	if points == nil {
		v.refuse("it is a list of angles, each with its torque: write " + v.key.exampleLine())
	}
	return points
}

// addOrders reads the table sin or cos, which gives the amplitude of each harmonic by its order, and appends
// the harmonics to to.Orders. TOML takes the order 0.5 without quotes for the key 5 in a table 0, so such
// parts are joined again.
func (v value) addOrders(to *engine.Torque) {
	add := func(name string, n *node) {
		item := v.get(name)
		item.node = n
		order, rest, err := units.Split(name)
		switch {
		case err != nil || rest != "" || order <= 0 || !n.isScalar():
			item.refuse("an order is a number above zero, with its torque: write " + v.key.exampleLine())
		case v.key.name == "sin":
			to.Orders = append(to.Orders, engine.TorqueOrder{Order: order, Sin: item.number()})
		default:
			to.Orders = append(to.Orders, engine.TorqueOrder{Order: order, Cos: item.number()})
		}
	}
	for _, n := range v.node.children {
		if n.kind != tableKind || len(n.children) == 0 {
			add(n.key, n)
			continue
		}
		for _, decimals := range n.children {
			add(n.key+"."+decimals.key, decimals)
		}
	}
}
