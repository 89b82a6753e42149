package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// stephensonTable declares the table [cylinder.valve.stephenson].
var stephensonTable = key{
	name: "stephenson", aliases: "stephensons", form: nested, gives: gearData, store: readStephenson,
	example: "the gear's dimensions (`crankplot example stephenson` prints some), or [cylinder.valve.walschaerts]",
	help:    "Stephenson's link motion, in place of the valve's own eccentric",
	keys:    stephensonKeys(&valve.Stephenson{}),
}

// stephensonKeys declares the keys of Stephenson's gear, which store their values in g.
func stephensonKeys(g *valve.Stephenson) []key {
	return append([]key{
		lengthKey(key{
			name: "eccentricity", aliases: "exzentrizitaet", example: "63 mm", usual: inStrokes(1.0/60, 0.7),
			help: "the eccentricity of both eccentrics; on old drawings, an eccentric's throw is twice this",
		}, &g.Eccentricity),
		forwardBackKey(key{
			name: "advance", aliases: advanceAliases, dimension: units.Angle, sign: anySign, example: "20",
			help: "the angle of advance δ, from the normal to the die's guide; one value, or { forward, back }",
		}, &g.Advance),
		forwardBackKey(key{
			name: "rod_length", aliases: "eccentric_rod eccentric_rods exzenterstange", dimension: units.Length,
			example: "1350 mm", usual: inStrokes(0.2, 20),
			help: "the length from the eccentric's centre to the link's pin; one value, or { forward, back }",
		}, &g.RodLength),
		{
			name: "rods", aliases: "stangen", holds: aWord, choices: []string{"open|offen", "crossed|gekreuzt"},
			fallback: "open",
			help:     "how the rods lie when both eccentrics point towards the link",
			store:    flagInto(&g.Crossed, "crossed"),
		},
		lengthKey(key{
			name: "pin_spacing", aliases: "link_pins pin_centres", example: "300 mm", usual: usualLink,
			help: "the distance between the two eccentric rods' pins on the link",
		}, &g.PinSpacing),
		lengthKey(key{
			name: "pin_setback", aliases: "pin_offset", sign: anySign, fallback: "0", example: "75 mm", usual: usualOffset,
			help: "the offset of the eccentric rods' pins from the slot's centre line, towards the shaft",
		}, &g.PinSetback),
		lengthKey(key{
			name: "link_radius", aliases: "slot_radius kulissenradius", otherwise: "rod_length and pin_setback together",
			example: "1425 mm", usual: inStrokes(0.2, 20),
			help: "the radius of the centre line of the link's slot",
		}, &g.LinkRadius),
		lengthKey(key{
			name: "suspension_setback", aliases: "saddle_offset saddle_pin_offset suspension_offset trunnion_offset",
			sign: anySign, fallback: "0", example: "10 mm", usual: usualOffset,
			help: "the offset of the link's suspension pin from the slot's centre line, towards the shaft",
		}, &g.SuspensionSetback),
		lengthKey(key{
			name: "suspension_height", sign: anySign, fallback: "0", example: "-150 mm", usual: usualOffset,
			help: "the height of the suspension pin above the link's middle",
		}, &g.SuspensionHeight),
		{
			name: "inclination", aliases: "neigung", dimension: units.Angle, sign: anySign, otherwise: "0", example: "5",
			replaces: []string{"rocker"},
			help:     "the angle of the die's guide above the cylinder's axis; the guide points at the shaft",
			store:    numberInto(&g.Inclination),
		},
		pointKey(key{
			name: "rocker", aliases: "rock_shaft rocker_shaft rocking_shaft umkehrhebel", otherwise: "a straight guide",
			replaces: []string{"inclination"},
			help:     "the pivot of a rocker that carries the die",
		}, "-1425 mm", "280 mm", &g.Rocker.Pivot),
		lengthKey(key{
			name: "die_arm", aliases: "lower_arm", otherwise: "no rocker", example: "280 mm", usual: usualArm,
			help: "the rocker's arm to the die",
		}, &g.Rocker.DieArm),
		lengthKey(key{
			name: "valve_arm", aliases: "upper_arm", otherwise: "as die_arm", example: "280 mm", usual: usualArm,
			help: "the rocker's arm to the valve",
		}, &g.Rocker.ValveArm),
		{
			name: "rocker_arms", holds: aWord, choices: []string{"opposite", "together"}, fallback: "opposite",
			help:  "opposite arms reverse the motion",
			store: flagInto(&g.Rocker.Together, "together"),
		},
	}, reverserKeys(&g.Reverser, key{help: "its length, from the lifting arm to the slotted link"})...)
}

// readStephenson reads Stephenson's gear, and refuses a rocker that is only partly given.
func readStephenson(t value) {
	var gear valve.Stephenson
	t.read(stephensonKeys(&gear))
	t.cylinder.Valve.Link = gear
	if t.has("rocker") && !t.has("die_arm") {
		t.get("die_arm").reportMissing("")
	}
	for _, name := range []string{"die_arm", "valve_arm", "rocker_arms"} {
		if t.has(name) && !t.has("rocker") {
			t.get("rocker").reportMissing(
				name + " belongs to a rocker: give its pivot, as in rocker = { x = …, y = … }, or remove " + name)
		}
	}
}
