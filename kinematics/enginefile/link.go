package enginefile

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Each of these gives the range, in multiples of the stroke, in which a dimension of a link motion (a
// reversing valve gear) usually lies. A value far outside it gets a warning, but an offset or a coordinate
// may be as small as it likes.
var (
	// usualLink is the usual range of the length of a link or a lever.
	usualLink = inStrokes(0.1, 10)
	// usualArm is the usual range of the length of a short arm, such as the lifting arm.
	usualArm = inStrokes(1.0/40, 3)
	// usualOffset is the usual range of a small offset, such as that of a pin from the slot's centre line.
	usualOffset = orLess(inStrokes(1.0/800, 1))
	// usualPlace is the usual range of a coordinate of a pivot or a pin.
	usualPlace = orLess(inStrokes(1.0/80, 10))
)

// lengthKey completes k as the key of a length that is stored in field. The key is required unless it has a default.
func lengthKey(k key, field *float64) key {
	k.dimension, k.needed = units.Length, k.needed || (k.fallback == "" && k.otherwise == "")
	k.store = numberInto(field)
	return k
}

// pointKey completes k as the key of a point, { x = …, y = … }, that is stored in p. The arguments x and y
// are example values for the manual. A coordinate whose example is empty may be left out, and is then zero.
func pointKey(k key, x, y string, p *valve.Point) key {
	coordinate := func(name, example, help string, field *float64) key {
		c := key{name: name, sign: anySign, example: example, usual: usualPlace, help: help}
		if example == "" {
			c.fallback, c.example = "0", "0 mm"
		}
		return lengthKey(c, field)
	}
	k.form, k.needed, k.store = nested, k.otherwise == "", readTable
	k.keys = []key{
		coordinate("x", x, "the distance to the right, with the cylinder on the left", &p.X),
		coordinate("y", y, "the distance upwards", &p.Y),
	}
	return k
}

// forwardBackKey completes k as a key that takes one value for both eccentrics, or { forward = …, back = … }.
// The values are stored in ways.
func forwardBackKey[T ~float64](k key, ways *valve.Ways[T]) key {
	for _, way := range []string{"forward", "back"} {
		k.keys = append(k.keys, key{
			name: way, dimension: k.dimension, sign: k.sign, example: k.example, usual: k.usual,
			help: "the value for the " + way + " eccentric",
		})
	}
	k.form, k.needed = paired, true
	k.store = func(v value) {
		forward, back := v.numberPair()
		ways.Forward, ways.Back = T(forward), T(back)
	}
	return k
}

// reverserKeys declares the keys that Stephenson's and Walschaerts' gear share, which store their values in
// r. liftingLink brings the help text and the default of the key lifting_link, which differ between the
// gears.
func reverserKeys(r *valve.Reverser, liftingLink key) []key {
	armAngle := func(name, example, help string, field *kinematics.Angle) key {
		return key{
			name: name, dimension: units.Angle, sign: anySign, example: example, needed: true, help: help,
			store: numberInto(field),
		}
	}
	mid := armAngle("mid", "0", "in mid gear", &r.MidAngle)
	mid.needed, mid.otherwise = false, "their mean"
	liftingLink.name = "lifting_link"
	liftingLink.aliases = "hanger link_hanger suspension_link suspension_rod haengeeisen haengestange"
	liftingLink.example, liftingLink.usual = "370 mm", usualLink
	return []key{
		{
			name: "forward", aliases: "rotation drehsinn vorwaerts", holds: aWord, fallback: "clockwise",
			choices: []string{"clockwise|cw", "anticlockwise|anti clockwise|counterclockwise|counter clockwise|ccw"},
			help:    "the forward direction of rotation, with the cylinder on the left; anticlockwise for a locomotive",
			store:   flagInto(&r.Anticlockwise, "anticlockwise"),
		},
		pointKey(key{
			name: "weighshaft", aliases: "weigh_shaft weighbar reversing_shaft tumbling_shaft lifting_shaft steuerwelle",
			help: "the reversing shaft's centre, measured from the crankshaft's centre",
		}, "-950 mm", "370 mm", &r.Weighshaft),
		lengthKey(key{
			name: "arm", aliases: "lifting_arm reversing_arm aufwerfhebel", example: "450 mm", usual: usualArm,
			help: "the length of the weighshaft's lifting arm",
		}, &r.Arm),
		{
			name: "arm_angle", aliases: "arm_angles", form: nested, needed: true,
			help: "the lifting arm's direction: 0° is towards the cylinder, 90° upwards",
			keys: []key{
				armAngle("forward", "-18", "in full forward gear", &r.ArmAngle.Forward),
				armAngle("back", "18", "in full back gear", &r.ArmAngle.Back),
				mid,
			},
			store: func(t value) {
				readTable(t)
				if !t.has("mid") {
					r.MidAngle = (r.ArmAngle.Forward + r.ArmAngle.Back) / 2
				}
			},
		},
		lengthKey(liftingLink, &r.LiftingLink),
		lengthKey(key{
			name: "valve_offset", aliases: "spindle_adjustment", sign: anySign, fallback: "0", example: "0.5 mm",
			usual: usualOffset,
			help:  "moves the valve towards the shaft; at 0, equal laps give equal leads in full forward gear",
		}, &r.ValveOffset),
	}
}

// linkMotions are the names of the tables that describe a link motion. A valve may have one of them.
var linkMotions = []string{"stephenson", "walschaerts"}

// linkMotion returns the name of the link motion in a valve's table, or "" if it has none.
func linkMotion(table *node) string { return value{node: table}.firstGiven(linkMotions) }

// readLinkValve reads the table of a valve that a link motion drives. The notch is full forward gear unless the
// table gives another, or a cut-off from which to find it.
func readLinkValve(t value) {
	t.cylinder.Valve.Notch = 1
	gear := t.get(linkMotion(t.node))
	for _, k := range t.key.keys {
		_, inGear := gear.key.find(k.name)
		v := t.get(k.name)
		switch {
		case v.node == nil && k.name == "steam_lap":
			v.reportMissing("")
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
		t.cylinder.Demand = nil // no cut-off is asked for, so the notch stays as it is
	} else if math.Abs(t.cylinder.Valve.Notch) != 1 {
		t.get("notch").refuse("cutoff is given too, which sets the notch: keep one of the two, " +
			"or write notch = -1 for that cut-off in back gear")
	}
}

// makeRoomForNotch removes the key that conflicts with the key name, which a --set option is about to put
// into a valve's table. The notch is the position of the reversing lever, and it fixes the cut-off. So a new
// notch removes the file's cutoff, and a new cutoff removes the notch. A negative notch becomes −1 instead,
// so that the engine stays in back gear.
func makeRoomForNotch(table *node, name string) {
	notch, cutoff := table.child("notch"), table.child("cutoff")
	switch {
	case name == "notch" && cutoff != nil && !cutoff.changed:
		table.remove("cutoff")
	case name == "cutoff" && notch != nil && notch.isScalar():
		number, _, err := units.Split(notch.text)
		if err == nil && number < 0 {
			notch.kind, notch.changed = numberKind, true
			notch.text, notch.raw = "-1", "-1"
		} else {
			table.remove("notch")
		}
	}
}

// gearData is the set of the engine's data that become known when a file has the table of a link motion. A diagram
// that lacks them names that table in its error. They are the gear itself, and the length of the eccentric rod.
const gearData = engine.DataLinkMotion | engine.DataValveRod
