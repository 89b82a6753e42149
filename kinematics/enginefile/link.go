package enginefile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// The usual sizes in a link motion. An offset may be as small as it likes.
var (
	usualLink   = strokes(0.1, 10)
	usualArm    = strokes(1.0/40, 3)
	usualOffset = orLess(strokes(1.0/800, 1))
	usualPlace  = orLess(strokes(1.0/80, 10))
)

var notchKey = key{
	name: "notch", aliases: "reverser gear_position steuerungslage raste", holds: aShare, sign: anySign, otherwise: "1", example: "0.5",
	usual: loosely(between(0.01, 1)),
	help:  "of a link motion: from −1, full back gear, through 0, mid gear, to 1, full forward gear",
	store: func(v value) { v.cylinder.Valve.Notch = v.number() },
}

// lengthKey declares a length of a gear. Without a default it is needed.
func lengthKey(k key, at func(value) *float64) key {
	k.dimension, k.needed = units.Length, k.needed || (k.fallback == "" && k.otherwise == "")
	k.store = func(v value) { *at(v) = v.number() }
	return k
}

// pointKey declares a point, { x = …, y = … }. An example that is empty makes that
// coordinate zero if it is left out.
func pointKey(k key, x, y string, at func(value) *valve.Point) key {
	coordinate := func(name, example, help string, of func(value) *float64) key {
		c := key{name: name, sign: anySign, example: example, usual: usualPlace, help: help}
		if example == "" {
			c.fallback, c.example = "0", "0 mm"
		}
		return lengthKey(c, of)
	}
	k.form, k.needed, k.store = nested, k.otherwise == "", readTable
	k.keys = []key{
		coordinate("x", x, "to the right; the cylinder lies on the left", func(v value) *float64 { return &at(v).X }),
		coordinate("y", y, "upwards", func(v value) *float64 { return &at(v).Y }),
	}
	return k
}

// waysKey declares one value for both eccentrics, or { forward = …, back = … }.
func waysKey(k key, store func(v value, forward, back float64)) key {
	for _, way := range []string{"forward", "back"} {
		k.keys = append(k.keys, key{name: way, dimension: k.dimension, sign: k.sign, example: k.example, usual: k.usual, help: "of the " + way + " eccentric alone"})
	}
	k.form, k.needed = paired, true
	k.store = func(v value) {
		forward, back := v.pair()
		store(v, forward, back)
	}
	return k
}

// reverserKeys declares the keys that both gears have.
func reverserKeys(of func(value) *valve.Reverser, liftingLink key) []key {
	armAngle := func(name, example, help string, at func(*valve.Reverser) *kinematics.Angle) key {
		return key{
			name: name, dimension: units.Angle, sign: anySign, example: example, needed: true, help: help,
			store: func(v value) { *at(of(v)) = v.angle() },
		}
	}
	mid := armAngle("mid", "0", "in mid gear", func(r *valve.Reverser) *kinematics.Angle { return &r.MidAngle })
	mid.needed, mid.otherwise = false, "their mean"
	liftingLink.name, liftingLink.aliases = "lifting_link", "hanger link_hanger suspension_link suspension_rod haengeeisen haengestange"
	liftingLink.example, liftingLink.usual = "370 mm", usualLink
	return []key{
		{
			name: "forward", aliases: "rotation drehsinn vorwaerts", holds: aWord, fallback: "clockwise",
			choices: []string{"clockwise|cw", "anticlockwise|anti clockwise|counterclockwise|counter clockwise|ccw"},
			help:    "the sense of running forward, with the cylinder on the left; a locomotive's is anticlockwise",
			store:   func(v value) { of(v).Anticlockwise = v.word() == "anticlockwise" },
		},
		pointKey(key{
			name: "weighshaft", aliases: "weigh_shaft weighbar reversing_shaft tumbling_shaft lifting_shaft steuerwelle",
			help: "the reversing shaft's centre, from the crankshaft's",
		}, "-950 mm", "370 mm", func(v value) *valve.Point { return &of(v).Weighshaft }),
		lengthKey(key{
			name: "arm", aliases: "lifting_arm reversing_arm aufwerfhebel", example: "450 mm", usual: usualArm,
			help: "the length of the weighshaft's lifting arm",
		}, func(v value) *float64 { return &of(v).Arm }),
		{
			name: "arm_angle", aliases: "arm_angles", form: nested, needed: true,
			help: "that arm's direction: 0° is towards the cylinder, 90° upwards",
			keys: []key{
				armAngle("forward", "-18", "in full forward gear", func(r *valve.Reverser) *kinematics.Angle { return &r.ArmAngle.Forward }),
				armAngle("back", "18", "in full back gear", func(r *valve.Reverser) *kinematics.Angle { return &r.ArmAngle.Back }),
				mid,
			},
			store: func(t value) {
				if t.readKeys(); !t.has("mid") {
					of(t).MidAngle = (of(t).ArmAngle.Forward + of(t).ArmAngle.Back) / 2
				}
			},
		},
		lengthKey(liftingLink, func(v value) *float64 { return &of(v).LiftingLink }),
		lengthKey(key{
			name: "valve_offset", aliases: "spindle_adjustment", sign: anySign, fallback: "0", example: "0.5 mm", usual: usualOffset,
			help: "moves the valve towards the shaft, from where equal laps give equal leads in full forward gear",
		}, func(v value) *float64 { return &of(v).ValveOffset }),
	}
}

// linkMotions are the tables of which a valve may have one.
var linkMotions = []string{"stephenson", "walschaerts"}

// linkMotion returns the name of the gear that a valve's table has, or "".
func linkMotion(table *node) string {
	if i := slices.IndexFunc(linkMotions, func(name string) bool { return table.child(name) != nil }); i >= 0 {
		return linkMotions[i]
	}
	return ""
}

// readLinkValve reads the table of a valve that a link motion drives.
func readLinkValve(t value) {
	t.cylinder.Valve.Notch = 1
	gear := t.get(linkMotion(t.node))
	for _, k := range t.key.keys {
		_, inGear := gear.key.find(k.name)
		switch v := t.get(k.name); {
		case v.node == nil && k.name == "steam_lap":
			v.missing("")
		case v.node == nil:
		case inGear:
			v.refuse(fmt.Sprintf("with a link motion it belongs in [%s], as %[1]s.%s", headerOf(gear.path), k.name))
		case slices.Contains([]string{"travel", "advance", "lead"}, k.name):
			v.refuse("with a link motion it follows from the gear and its notch: remove it")
		case slices.Contains(linkMotions, k.name) && k.name != gear.key.name:
			v.refuse(gear.key.name + " is given too, and a valve has only one gear: keep one of the two")
		default:
			k.store(v)
		}
	}
	if !t.has("cutoff") {
		t.cylinder.Demand = nil
	} else if math.Abs(t.cylinder.Valve.Notch) != 1 {
		t.get("notch").refuse("cutoff is given too, which finds the notch: keep one of the two, or write notch = -1 for that cut-off in back gear")
	}
}

// makeRoomForNotch lets a newly set notch take the place of the file's cut-off,
// and a newly set cut-off that of a notch, of which it keeps the sense of running.
func makeRoomForNotch(table *node, name string) {
	switch notch, cutoff := table.child("notch"), table.child("cutoff"); {
	case name == "notch" && cutoff != nil && !cutoff.changed:
		table.remove("cutoff")
	case name == "cutoff" && notch != nil && notch.plain():
		if number, _, err := units.Split(strings.TrimSpace(notch.text)); err == nil && number < 0 {
			notch.kind, notch.text, notch.raw, notch.changed = numberKind, "-1", "-1", true
		} else {
			table.remove("notch")
		}
	}
}

// aGear is what the table of either gear gives.
const aGear = engine.DataLinkMotion | engine.DataValveRod
