package enginefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// eccentricKeys declares the keys of an eccentric, which store their values in e. rodGives marks the data
// that become known when the file gives rod_length.
func eccentricKeys(e *valve.Eccentric, rodGives engine.Data) []key {
	return []key{
		{
			name: "eccentricity", aliases: "eccentric_radius exzentrizitaet",
			dimension: units.Length, example: "40 mm", needed: true, replaces: []string{"travel"}, usual: inStrokes(1.0/60, 0.7),
			help:  "half of the valve's travel",
			store: numberInto(&e.Radius),
		},
		{
			name: "travel", aliases: "valve_travel stroke hub schieberhub schieberweg",
			dimension: units.Length, example: "80 mm", replaces: []string{"eccentricity"}, usual: inStrokes(1.0/30, 1.4),
			help:  "twice the eccentricity",
			store: func(v value) { e.Radius = v.number() / 2 },
		},
		{
			name:      "rod_length",
			aliases:   "rod eccentric_rod eccentric_rod_length exzenterstange exzenterstangenlaenge stangenlaenge",
			dimension: units.Length, otherwise: "infinitely long", example: "1200 mm", gives: rodGives,
			usual: inStrokes(0.2, 20),
			help:  "the length of the eccentric rod",
			store: numberInto(&e.RodLength),
		},
	}
}

// advanceAliases are the other names under which people give an angle of advance.
const advanceAliases = "angle_of_advance advance_angle angular_advance voreilwinkel voreilungswinkel"

// usualLap is the usual range of a lap or a lead.
var usualLap = orLess(inStrokes(1.0/2500, 1.0/3))

// valveTable declares the table [cylinder.valve].
var valveTable = key{
	name: "valve", aliases: "slide_valve piston_valve valve_gear main_valve schieber grundschieber steuerung",
	form: nested, gives: engine.DataValve, store: readValve,
	example: `travel = "80 mm", advance = 30, steam_lap = "18 mm"`,
	help: "a slide valve or a piston valve; any two of advance, steam_lap, lead and cutoff fix it; " +
		"with a link motion it needs only its steam_lap",
	keys: valveKeys(&valve.Slide{}, &valve.Demand{}),
}

// valveKeys declares the keys of [cylinder.valve]. They store the valve's dimensions in s, and its lead
// and cut-off in want.
func valveKeys(s *valve.Slide, want *valve.Demand) []key {
	return append(eccentricKeys(&s.Eccentric, engine.DataValveRod), []key{
		{
			name: "advance", aliases: advanceAliases, dimension: units.Angle, sign: anySign, example: "30",
			help:  "the angle of advance δ: with outside admission the eccentric leads the crank by 90° + δ",
			store: numberInto(&s.Advance),
		},
		{
			name: "steam_lap", aliases: "lap ueberdeckung einlassueberdeckung",
			form: perEnd, dimension: units.Length, sign: anySign, example: "18 mm", usual: usualLap,
			help:  "how far the valve's steam edge overlaps the port at mid-travel",
			store: storeInto(&s.SteamLap, value.endValues),
		},
		{
			name: "lead", aliases: "voreilen voreilung lineares_voreilen voroeffnung",
			dimension: units.Length, sign: anySign, example: "2 mm", usual: usualLap,
			help:  "the steam opening at the dead centre, as the mean of both ends",
			store: numberInto(&want.Lead),
		},
		{
			name: "cutoff", aliases: "fuellung", form: perEnd, holds: aShare, example: "70 %",
			help:  "the share of the stroke at which the valve cuts off; with a link motion it sets the notch",
			store: storeInto(&want.Cutoff, value.endValues),
		},
		{
			name: "exhaust_lap", aliases: "auslassueberdeckung",
			form: perEnd, dimension: units.Length, sign: anySign, fallback: "0", example: "2 mm", usual: usualLap,
			help:  "how far the valve's exhaust edge overlaps the port at mid-travel; it may be negative",
			store: storeInto(&s.ExhaustLap, value.endValues),
		},
		{
			name: "port_width", aliases: "steam_port steam_port_width kanalweite kanalbreite",
			dimension: units.Length, otherwise: "no limit", example: "24 mm", usual: inStrokes(1.0/150, 0.7),
			help:  "the port's width along the valve's travel; it limits the openings",
			store: numberInto(&s.PortWidth),
		},
		{
			name: "port_spacing", dimension: units.Length, otherwise: "the travel", example: "90 mm",
			help:  "the distance between the ports' inner edges; used only to draw the valve",
			store: numberInto(&s.PortSpacing),
		},
		{
			name: "admission", aliases: "einstroemung", holds: aWord, choices: []string{"outside", "inside"},
			fallback: "outside",
			help:     "the valve edges that admit the steam; piston valves often have inside admission",
			store:    flagInto(&s.Inside, "inside"),
		},
		{
			name: "notch", aliases: "reverser gear_position steuerungslage raste", holds: aShare, sign: anySign,
			otherwise: "1", example: "0.5", usual: neverWarning(fixedRange(0.01, 1)),
			help:  "a link motion's setting, from −1 (full back gear) through 0 (mid gear) to 1 (full forward gear)",
			store: numberInto(&s.Notch),
		},
		stephensonTable, walschaertsTable,
	}...)
}

// valveSettings are the keys of which any two determine a valve. When a --set option adds a third, one of the
// others is removed: the one that comes first in this list.
var valveSettings = []string{"cutoff", "lead", "advance", "steam_lap"}

// readValve reads [cylinder.valve]. For a plain eccentric it makes sure that exactly two of
// valveSettings are given.
func readValve(t value) {
	c := t.cylinder
	c.Valve, c.Demand = &valve.Slide{}, &valve.Demand{}
	t.key.keys = valveKeys(c.Valve, c.Demand)
	if linkMotion(t.node) != "" {
		readLinkValve(t)
		return
	}
	readTable(t)
	if t.has("notch") {
		t.get("stephenson").reportMissing("only a link motion has notches: add [cylinder.valve.stephenson] or " +
			"[cylinder.valve.walschaerts], or remove notch")
	}
	var written, others []string
	for _, name := range valveSettings {
		if t.has(name) {
			written = append(written, name)
		} else {
			others = append(others, t.get(name).key.exampleLine())
		}
	}
	// rule starts each error about the number of these keys.
	const rule = "any two of advance, steam_lap, lead and cutoff fix a valve"
	switch len(written) {
	case 0:
		t.get("steam_lap").reportMissing(rule + ": write two of " + strings.Join(others, ", ") + " in [cylinder.valve]")
	case 1:
		name := "steam_lap"
		if t.has(name) {
			name = "advance"
		}
		t.get(name).reportMissing(rule + ": write " + joinWithOr(others) + " in [cylinder.valve]")
	case 2:
	default:
		last := slices.MaxFunc(written, func(a, b string) int { return t.node.child(a).line - t.node.child(b).line })
		t.get(last).refuse(fmt.Sprintf("%s, and the others follow: keep two of %s", rule, strings.Join(written, ", ")))
	}
	switch {
	case t.has("advance") && t.has("steam_lap"):
		c.Demand = nil
	case t.has("advance"):
		c.Demand.Keep = valve.KeepAdvance
	case t.has("steam_lap"):
		c.Demand.Keep = valve.KeepLap
	}
}

// makeRoomInValve prepares a valve's table for the key name, which a --set option is about to add. If the
// valve would then have three of valveSettings, it removes one, and prefers a key of the file to one from an
// earlier --set. For a link motion it resolves the conflict between notch and cutoff instead.
func makeRoomInValve(table *node, name string) {
	if linkMotion(table) != "" {
		makeRoomForNotch(table, name)
		return
	}
	var others []*node
	for _, other := range valveSettings {
		if other != name && table.child(other) != nil {
			others = append(others, table.child(other))
		}
	}
	if !slices.Contains(valveSettings, name) || len(others) < 2 {
		return
	}
	firstOfFile := slices.IndexFunc(others, func(n *node) bool { return !n.changed })
	table.remove(others[max(0, firstOfFile)].key)
}

// expansionTable declares the table [cylinder.expansion_valve].
var expansionTable = key{
	name: "expansion_valve", aliases: "meyer meyer_valve rider cutoff_valve expansionsschieber", form: nested,
	store: readExpansion,
	help:  "Meyer's expansion valve, which rides on the main valve",
	keys:  expansionKeys(&valve.Expansion{}),
}

// expansionKeys declares the keys of the expansion valve, which store their values in x.
func expansionKeys(x *valve.Expansion) []key {
	return append(eccentricKeys(&x.Eccentric, 0), []key{
		{
			name: "advance", aliases: advanceAliases, dimension: units.Angle, sign: anySign, example: "90", needed: true,
			help:  "the angle of advance of its own eccentric",
			store: numberInto(&x.Advance),
		},
		{
			name: "cutoff", aliases: "fuellung", form: perEnd, holds: aShare, example: "1/3", needed: true,
			replaces: []string{"gap"},
			help:     "the share of the stroke at which it is to cut off",
			store:    storeInto(&x.Cutoff, value.endValues),
		},
		{
			name: "gap", form: perEnd, dimension: units.Length, sign: anySign, example: "20 mm", replaces: []string{"cutoff"},
			usual: usualLap,
			help:  "how far each passage is open with both valves at mid-travel",
			store: storeInto(&x.Gap, value.endValues),
		},
	}...)
}

// readExpansion reads [cylinder.expansion_valve].
func readExpansion(t value) {
	t.cylinder.Expansion = &valve.Expansion{}
	t.read(expansionKeys(t.cylinder.Expansion))
}
