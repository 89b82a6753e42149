package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// counterweightsTable declares the table [counterweights].
var counterweightsTable = key{
	name: "counterweights", aliases: "counterweight balance balance_weights gegengewichte gegengewicht", form: nested,
	help: "weights that balance, at each crank pin, the rotating mass and a share of the reciprocating one",
	store: func(t value) {
		t.engine.Counterweights = &engine.Counterweights{}
		t.read(counterweightsKeys(t.engine.Counterweights))
	},
	keys: counterweightsKeys(&engine.Counterweights{}),
}

// counterweightsKeys declares the keys of [counterweights], which store their values in w.
func counterweightsKeys(w *engine.Counterweights) []key {
	return []key{
		{
			name: "reciprocating_share", aliases: "share balance_factor", holds: aShare, sign: anySign, fallback: "0",
			example: "2/3",
			help:    "the share of the reciprocating mass that they balance",
			store:   numberInto(&w.ReciprocatingShare),
		},
		{
			name: "radius", dimension: units.Length, example: "640 mm", needed: true, usual: inStrokes(0.1, 5),
			help:  "the distance from the shaft's axis to their centres of mass",
			store: numberInto(&w.Radius),
		},
		{
			name: "planes", aliases: "wheels", form: sizeListForm, dimension: units.Length, sign: anySign,
			otherwise: "the plane of each crank", example: `["-0.7 m", "0.7 m"]`,
			usual: orLess(inStrokes(0.2, 60)),
			help:  "the positions along the shaft of the two balancing planes, such as a locomotive's wheels",
			store: storeInto(&w.Planes, value.numberList),
		},
	}
}

// dropUnusablePlanes removes the counterweights' two balancing planes, with a warning, if the engine has several
// cylinders and no positions for them. The weights cannot then be shared between the planes.
func dropUnusablePlanes(e *engine.Engine) {
	if e.Counterweights == nil || e.Counterweights.Planes == nil {
		return
	}
	count := 0
	for _, c := range e.Cylinders {
		if len(c.Positions) > 0 {
			return
		}
		count += max(1, len(c.Cranks), len(c.FiringOrder))
	}
	if count > 1 {
		e.Counterweights.Planes = nil
		note := engine.Note{Kind: engine.Doubt, About: engine.OnlyBalance, Text: message("file.idle_planes")}
		e.Notes = append(e.Notes, note)
	}
}
