package enginefile

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

var counterweightsTable = key{
	name: "counterweights", aliases: "counterweight balance balance_weights gegengewichte gegengewicht", form: nested,
	help: "weights that balance, at each crank pin, the rotating mass and a share of the reciprocating one",
	store: func(t value) {
		t.engine.Counterweights = &engine.Counterweights{}
		t.readKeys()
	},
	keys: []key{
		{
			name: "reciprocating_share", aliases: "share balance_factor", holds: aShare, sign: anySign, fallback: "0", example: "2/3",
			help:  "the share of the reciprocating mass that they balance",
			store: func(v value) { v.engine.Counterweights.ReciprocatingShare = v.number() },
		},
		{
			name: "radius", dimension: units.Length, example: "640 mm", needed: true, usual: strokes(0.1, 5),
			help:  "of their centres of mass",
			store: func(v value) { v.engine.Counterweights.Radius = v.number() },
		},
		{
			name: "planes", aliases: "wheels", form: sizes, dimension: units.Length, sign: anySign, otherwise: "the plane of each throw", example: `["-0.7 m", "0.7 m"]`,
			usual: orLess(strokes(0.2, 60)),
			help:  "two positions along the shaft between which the weights are shared, as a locomotive's wheels",
			store: func(v value) { v.engine.Counterweights.Planes = v.list() },
		},
	},
}

// dropIdlePlanes warns of planes between which no weight can be shared, since
// the cylinders have no places along the shaft.
func dropIdlePlanes(root value) {
	e := root.engine
	placed := func(c engine.Cylinder) bool { return len(c.Positions) > 0 }
	several := func(c engine.Cylinder) bool {
		return len(e.Cylinders) > 1 || len(c.Cranks) > 1 || len(c.FiringOrder) > 1
	}
	if w := e.Counterweights; w != nil && w.Planes != nil && !slices.ContainsFunc(e.Cylinders, placed) && slices.ContainsFunc(e.Cylinders, several) {
		w.Planes = nil
		root.note(engine.Doubt, engine.OnlyBalance, func(l *words.Language, _ units.System) string { return l.Text("file.idle_planes") })
	}
}
