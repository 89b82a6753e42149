package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaertsTable declares the table [cylinder.valve.walschaerts].
var walschaertsTable = key{
	name: "walschaerts", aliases: "walschaert walshaerts heusinger heusingersteuerung", form: nested, gives: gearData,
	store:   readWalschaerts,
	example: "the gear's dimensions (`crankplot example walschaerts` prints some)",
	help: "Walschaerts' or Heusinger's gear, in place of the valve's own eccentric; " +
		"it needs the stroke and the connecting rod",
	keys: walschaertsKeys(&valve.Walschaerts{}),
}

// walschaertsKeys declares the keys of Walschaerts' gear, which store their values in g.
func walschaertsKeys(g *valve.Walschaerts) []key {
	return append([]key{
		lengthKey(key{
			name: "eccentricity", aliases: "pitch_radius exzentrizitaet", example: "170 mm", usual: inStrokes(1.0/60, 0.7),
			help: "the radius of the circle in which the return crank's pin turns",
		}, &g.Eccentricity),
		lengthKey(key{
			name: "return_crank", aliases: "eccentric_crank gegenkurbel", example: "400 mm", replaces: []string{"phase"},
			usual: usualArm,
			help:  "the return crank's length, from the crank pin to its own pin",
		}, &g.ReturnCrank),
		{
			name: "return_crank_side", holds: aWord, choices: []string{"trailing|following|nacheilend", "leading|voreilend"},
			fallback: "trailing",
			replaces: []string{"phase"},
			help:     "whether the return crank's pin follows or leads the crank pin in forward running",
			store:    flagInto(&g.Leading, "leading"),
		},
		{
			name: "phase", dimension: units.Angle, sign: anySign, example: "-90",
			replaces: []string{"return_crank", "return_crank_side"},
			help:     "the angle by which the return crank's pin or the eccentric leads the crank in forward running",
			store:    numberInto(&g.Phase),
		},
		lengthKey(key{
			name: "rod_length", aliases: "eccentric_rod schwingenstange", example: "2260 mm", usual: inStrokes(0.2, 20),
			help: "the length of the eccentric rod, from the return crank to the link's tail pin",
		}, &g.RodLength),
		pointKey(key{
			name: "trunnion", aliases: "link_pivot link_trunnion schwingenlager",
			help: "the link's pivot, measured from the crankshaft's centre",
		}, "-2310 mm", "575 mm", &g.Trunnion),
		pointKey(key{
			name: "tail_pin", aliases: "link_foot link_tail",
			help: "the eccentric rod's pin, measured from the trunnion with the link upright; x is the backset",
		}, "", "-460 mm", &g.TailPin),
		lengthKey(key{
			name: "radius_rod", aliases: "radius_bar schieberschubstange", example: "1525 mm", usual: usualLink,
			help: "the length of the radius rod, from the die to the combination lever",
		}, &g.RadiusRod),
		lengthKey(key{
			name: "link_radius", aliases: "slot_radius schwingenradius", otherwise: "as radius_rod", example: "1525 mm",
			usual: usualLink,
			help:  "the radius of the centre line of the link's slot",
		}, &g.LinkRadius),
		lengthKey(key{
			name: "lifting_pin", sign: anySign, otherwise: "no lifting_link", example: "-200 mm", usual: usualPlace,
			help: "where the lifting link holds the radius rod, measured from the die towards the combination lever",
		}, &g.LiftingPin),
		lengthKey(key{
			name: "lever_short", example: "100 mm", usual: inStrokes(1.0/100, 1),
			help: "the distance on the combination lever from the radius rod's pin to the valve spindle's pin",
		}, &g.LeverShort),
		lengthKey(key{
			name: "lever_long", aliases: "combination_lever lap_and_lead_lever voreilhebel", example: "810 mm", usual: usualLink,
			help: "the distance on the combination lever from the radius rod's pin to the union link's pin",
		}, &g.LeverLong),
		lengthKey(key{
			name: "valve_height", aliases: "spindle_height", sign: anySign, example: "480 mm", usual: usualPlace,
			help: "the height of the valve spindle above the cylinder's axis",
		}, &g.ValveHeight),
		lengthKey(key{
			name: "union_link", aliases: "anchor_link lenkerstange", example: "400 mm", usual: usualArm,
			help: "the length of the union link, from the combination lever to the crosshead arm",
		}, &g.UnionLink),
		pointKey(key{
			name: "crosshead_arm", aliases: "drop_link drop_arm mitnehmer", otherwise: "the crosshead's pin",
			help: "the union link's pin, measured from the crosshead pin",
		}, "", "", &g.CrossheadArm),
	}, reverserKeys(&g.Reverser,
		key{
			otherwise: "the arm's pin slides along the radius rod",
			help:      "its length, from the lifting arm to the radius rod",
		})...)
}

// readWalschaerts reads Walschaerts' gear, and refuses a lifting link without its pin, or a pin without
// its link.
func readWalschaerts(t value) {
	var gear valve.Walschaerts
	t.read(walschaertsKeys(&gear))
	t.cylinder.Valve.Link = gear
	switch {
	case t.has("lifting_link") && !t.has("lifting_pin"):
		t.get("lifting_pin").reportMissing("")
	case !t.has("lifting_link") && t.has("lifting_pin"):
		t.get("lifting_link").reportMissing("lifting_pin is where it takes the radius rod: add lifting_link, " +
			"or remove lifting_pin to let the arm's pin slide along that rod")
	}
}
