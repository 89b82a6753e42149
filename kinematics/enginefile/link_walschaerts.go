package enginefile

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaerts returns the gear that is being read.
func (d *decoder) walschaerts() *valve.Walschaerts { return d.cylinder.Valve.Link.(*valve.Walschaerts) }

var walschaertsTable = key{
	name: "walschaerts", aliases: "walschaert walshaerts heusinger heusingersteuerung", form: nested, gives: aGear, store: readWalschaerts,
	example: "the gear's dimensions (`crankplot example walschaerts` prints some)",
	help:    "Walschaerts' or Heusinger's gear, in place of the valve's own eccentric; it needs the stroke and the connecting rod",
	keys: slices.Concat([]key{
		lengthKey(key{
			name: "eccentricity", aliases: "pitch_radius exzentrizitaet", example: "170 mm", usual: strokes(1.0/60, 0.7),
			help: "the radius of the circle in which the return crank's pin turns",
		}, func(v value) *float64 { return &v.walschaerts().Eccentricity }),
		lengthKey(key{
			name: "return_crank", aliases: "eccentric_crank gegenkurbel", example: "400 mm", displaces: []string{"phase"}, usual: usualArm,
			help: "from the crank pin to that pin",
		}, func(v value) *float64 { return &v.walschaerts().ReturnCrank }),
		{
			name: "return_crank_side", holds: aWord, choices: []string{"trailing|following|nacheilend", "leading|voreilend"}, fallback: "trailing",
			displaces: []string{"phase"},
			help:      "whether that pin follows or leads the crank pin in running forward",
			store:     func(v value) { v.walschaerts().Leading = v.word() == "leading" },
		},
		{
			name: "phase", dimension: units.Angle, sign: anySign, example: "-90", displaces: []string{"return_crank", "return_crank_side"},
			help:  "the angle by which that pin, or an eccentric, leads the crank in running forward",
			store: func(v value) { v.walschaerts().Phase = v.angle() },
		},
		lengthKey(key{
			name: "rod_length", aliases: "eccentric_rod schwingenstange", example: "2260 mm", usual: strokes(0.2, 20),
			help: "of the eccentric rod, from there to the link's tail",
		}, func(v value) *float64 { return &v.walschaerts().RodLength }),
		pointKey(key{name: "trunnion", aliases: "link_pivot link_trunnion schwingenlager", help: "the link's pivot, from the crankshaft's centre"},
			"-2310 mm", "575 mm", func(v value) *valve.Point { return &v.walschaerts().Trunnion }),
		pointKey(key{name: "tail_pin", aliases: "link_foot link_tail", help: "the eccentric rod's pin, from the trunnion, with the link upright; its x is the backset"},
			"", "-460 mm", func(v value) *valve.Point { return &v.walschaerts().TailPin }),
		lengthKey(key{
			name: "radius_rod", aliases: "radius_bar schieberschubstange", example: "1525 mm", usual: usualLink,
			help: "from the die to the combination lever",
		}, func(v value) *float64 { return &v.walschaerts().RadiusRod }),
		lengthKey(key{
			name: "link_radius", aliases: "slot_radius schwingenradius", otherwise: "as radius_rod", example: "1525 mm", usual: usualLink,
			help: "of the slot's centre line",
		}, func(v value) *float64 { return &v.walschaerts().LinkRadius }),
		lengthKey(key{
			name: "lifting_pin", sign: anySign, otherwise: "no lifting_link", example: "-200 mm", usual: usualPlace,
			help: "where the lifting link takes the radius rod, from the die towards the lever",
		}, func(v value) *float64 { return &v.walschaerts().LiftingPin }),
		lengthKey(key{
			name: "lever_short", example: "100 mm", usual: strokes(1.0/100, 1),
			help: "on the combination lever, from the radius rod's pin to the spindle's",
		}, func(v value) *float64 { return &v.walschaerts().LeverShort }),
		lengthKey(key{
			name: "lever_long", aliases: "combination_lever lap_and_lead_lever voreilhebel", example: "810 mm", usual: usualLink,
			help: "from the radius rod's pin to the lever's foot",
		}, func(v value) *float64 { return &v.walschaerts().LeverLong }),
		lengthKey(key{
			name: "valve_height", aliases: "spindle_height", sign: anySign, example: "480 mm", usual: usualPlace,
			help: "the spindle's y",
		}, func(v value) *float64 { return &v.walschaerts().ValveHeight }),
		lengthKey(key{
			name: "union_link", aliases: "anchor_link lenkerstange", example: "400 mm", usual: usualArm,
			help: "from the lever's foot to the crosshead's arm",
		}, func(v value) *float64 { return &v.walschaerts().UnionLink }),
		pointKey(key{name: "crosshead_arm", aliases: "drop_link drop_arm mitnehmer", otherwise: "the crosshead's pin", help: "the union link's pin, from the crosshead's"},
			"", "", func(v value) *valve.Point { return &v.walschaerts().CrossheadArm }),
	}, reverserKeys(func(v value) *valve.Reverser { return &v.walschaerts().Reverser },
		key{otherwise: "the arm's pin slides along the radius rod", help: "from that arm to the radius rod"})),
}

func readWalschaerts(t value) {
	t.cylinder.Valve.Link = &valve.Walschaerts{}
	t.readKeys()
	t.cylinder.Valve.Link = *t.walschaerts()
	switch pin := t.get("lifting_pin"); {
	case t.has("lifting_link") && pin.node == nil:
		pin.missing("")
	case !t.has("lifting_link") && pin.node != nil:
		t.get("lifting_link").missing("lifting_pin is where it takes the radius rod: add lifting_link, or remove lifting_pin to let the arm's pin slide along that rod")
	}
}
