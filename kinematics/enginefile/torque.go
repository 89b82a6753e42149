package enginefile

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	torqueTable = givenTorque("torque", "drive driving_torque turning_moment drehmoment antrieb",
		"a torque that drives the shaft, in place of cylinders", func(e *engine.Engine) **engine.Torque { return &e.Torque })
	loadTable = givenTorque("load", "resistance load_torque resisting_torque last lastmoment",
		"a torque that resists the shaft; without it the load is constant, and alone it is driven by its constant mean",
		func(e *engine.Engine) **engine.Torque { return &e.Load })
)

// givenTorque declares a table that gives the torque to which field points.
func givenTorque(name, aliases, help string, field func(*engine.Engine) **engine.Torque) key {
	torque := func(v value) *engine.Torque { return *field(v.engine) }
	byPoints, byOrders := []string{"points", "file"}, []string{"mean", "sin", "cos"}
	return key{
		name: name, aliases: aliases, form: nested, help: help, example: `mean = "5 kN m", sin = { 2 = "600 N m" }`,
		store: func(t value) {
			*field(t.engine) = &engine.Torque{}
			t.readKeys()
			t.warnOfIdleFileKeys()
			if !slices.ContainsFunc(slices.Concat(byPoints, byOrders), t.has) {
				t.get("points").missing("")
			}
		},
		keys: append([]key{
			{
				name: "points", form: free, dimension: units.Torque, sign: anySign, displaces: append([]string{"file"}, byOrders...),
				example: `[[0, "0 N m"], [80, "2 kN m"], [180, "0 N m"]]`,
				help:    "angles with their torques, joined by straight lines, over the whole angle after which they repeat",
				store:   func(v value) { torque(v).Points = v.torquePoints() },
			},
			{
				name: "file", holds: aText, displaces: append([]string{"points"}, byOrders...), example: "torque.csv",
				help:  "such points against angle or time, in any form that a card may have, with units in its header",
				store: func(v value) { torque(v).Points = v.torqueFile() },
			},
			{
				name: "mean", dimension: units.Torque, sign: anySign, otherwise: "0", displaces: byPoints, example: "5 kN m",
				help:  "the constant term",
				store: func(v value) { torque(v).Mean = v.number() },
			},
			{
				name: "sin", form: byOrder, dimension: units.Torque, sign: anySign, displaces: byPoints, example: `{ 2 = "600 N m" }`,
				help: `the factor of sin kθ for each order k; "1/2" repeats after two turns`,
				store: func(v value) {
					v.addOrders(torque(v), func(k, size float64) engine.TorqueOrder { return engine.TorqueOrder{Order: k, Sin: size} })
				},
			},
			{
				name: "cos", form: byOrder, dimension: units.Torque, sign: anySign, displaces: byPoints, example: `{ 2 = "-400 N m" }`,
				help: "the same of cos kθ",
				store: func(v value) {
					v.addOrders(torque(v), func(k, size float64) engine.TorqueOrder { return engine.TorqueOrder{Order: k, Cos: size} })
				},
			},
		}, torqueFileKeys...),
	}
}

func (v value) torquePoints() []engine.TorquePoint {
	var points []engine.TorquePoint
	for _, item := range v.items() {
		pair := item.items()
		if v.node.kind != listKind || item.node.kind != listKind || len(pair) != 2 || !pair[0].node.plain() || !pair[1].node.plain() {
			points = nil
			break
		}
		pair[0].key.dimension = units.Angle
		points = append(points, engine.TorquePoint{Angle: pair[0].angle(), Torque: pair[1].number()})
	}
	if points == nil {
		v.refuse("it is a list of angles, each with its torque: write " + v.key.line())
	}
	return points
}

// addOrders reads a table by order. TOML takes a bare 0.5 for the key 5 in a
// table 0, which is joined again.
func (v value) addOrders(to *engine.Torque, term func(order, size float64) engine.TorqueOrder) {
	add := func(name string, n *node) {
		item := v.get(name)
		item.node = n
		if order, rest, err := units.Split(name); err != nil || rest != "" || order <= 0 || !n.plain() {
			item.refuse("an order is a number above zero, with its torque: write " + v.key.line())
		} else {
			to.Orders = append(to.Orders, term(order, item.number()))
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
