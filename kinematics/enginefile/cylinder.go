package enginefile

import (
	"fmt"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// readCylinder reads everything of a cylinder but its measured cards.
func readCylinder(t table) engine.Cylinder {
	c := engine.Cylinder{
		Name:              t.get("name").name(),
		Bore:              t.get("bore").positive(units.Length),
		Stroke:            t.get("stroke").positive(units.Length),
		PistonRod:         t.get("piston_rod").length(),
		TailRod:           t.get("tail_rod").length(),
		SingleActing:      t.get("acting").choice("double|double acting", "single|single acting") == "single",
		Vertical:          t.get("orientation").choice("horizontal", "vertical") == "vertical",
		ReciprocatingMass: t.get("reciprocating_mass").quantity(units.Mass),
		Friction:          t.get("friction").quantity(units.Force),
		Cranks:            readCranks(t.get("cranks")),
		Rod:               readRod(t.table("connecting_rod")),
	}
	c.Clearance = readClearance(t, c.SingleActing)
	const twice = "a cylinder has only one pressure"
	t.either("steam", "pump", twice)
	t.either("card", "steam", twice)
	t.either("card", "pump", twice)
	c.Steam = readSteam(t.table("steam"), t.has("valve"), c.SingleActing)
	c.Pump = readPump(t.table("pump"))
	c.Valve, c.Demand = readValve(t.table("valve"), c.SingleActing)
	c.Expansion = readExpansion(t.table("expansion_valve"), c.SingleActing)
	if c.SingleActing {
		steam := t.table("steam")
		for _, ends := range []table{t.table("clearance"), steam.table("cutoff"), steam.table("release"), steam.table("compression")} {
			ends.get("crank").warn("card.idle_single_acting")
		}
	}
	return c
}

func readCranks(v value) []kinematics.Angle {
	if v.node != nil && v.node.plain() && strings.Contains(v.text(), ",") {
		v.refuse("it may be one angle or several: write a list, as in [0, 90] or [22.5]")
	}
	var cranks []kinematics.Angle
	for _, item := range v.items() {
		cranks = append(cranks, item.angle())
	}
	return cranks
}

func readClearance(t table, single bool) kinematics.Ends[float64] {
	t.either("clearance", "compression_ratio", "each follows from the other")
	v := t.get("compression_ratio")
	if v.node == nil {
		return t.get("clearance").ends(endRule{headOnly: single}, value.share)
	}
	ratio := v.number("16")
	if ratio <= 1 {
		v.refuse("it is the greatest volume over the least, and so more than 1, as in 16")
	}
	return kinematics.Both(1 / (ratio - 1))
}

func readRod(t table) engine.Rod {
	sizes := func(key string) engine.Sizes {
		var all engine.Sizes
		for _, item := range t.get(key).items() {
			all = append(all, item.positive(units.Length))
		}
		return all
	}
	r := engine.Rod{
		Length:             t.get("length").positive(units.Length),
		Mass:               t.get("mass").quantity(units.Mass),
		ReciprocatingShare: 1.0 / 3,
		Diameter:           sizes("diameter"),
		Height:             sizes("height"),
		Width:              sizes("width"),
		Web:                sizes("web"),
		Flange:             sizes("flange"),
		Density:            t.get("density").positive(units.Density),
		ElasticModulus:     t.get("elastic_modulus").positive(units.Stress),
	}
	if t.has("reciprocating_share") {
		r.ReciprocatingShare = t.get("reciprocating_share").share()
	}
	if !t.has("mass") {
		t.get("reciprocating_share").warn("card.idle_no_mass")
	}
	switch section := t.get("section").choice("round|circular|circle", "rectangle|rectangular", "I|I beam|I section"); {
	case section == "rectangle":
		r.Section = engine.Rectangle
	case section == "I":
		r.Section = engine.IBeam
	case section == "round" || r.Diameter != nil:
		r.Section = engine.Round
	case r.Height != nil || r.Width != nil || r.Web != nil || r.Flange != nil:
		t.missing("section", `write section = "rectangle" for height and width, or section = "I" with web and flange too`)
	default:
		t.get("density").warn("card.idle_no_section")
		t.get("elastic_modulus").warn("card.idle_no_section")
	}
	return r
}

func readSteam(t table, hasValve, single bool) *indicator.Steam {
	if t.node == nil {
		return nil
	}
	s := &indicator.Steam{
		Admission:   t.need("admission", `"8 bar abs"`).absolute(),
		Exhaust:     t.need("exhaust", `"1.1 bar abs"`).absolute(),
		Cutoff:      t.get("cutoff").ends(endRule{headOnly: single}, value.positiveShare),
		Release:     t.get("release").ends(endRule{optional: true, headOnly: single}, value.positiveShare),
		Compression: t.get("compression").ends(endRule{optional: true, headOnly: single}, value.share),
		Exponent:    t.get("exponent").number("1.13"),
	}
	if t.has("cutoff") {
		return s
	}
	if !hasValve {
		t.missing("cutoff", `write cutoff = "30 %", or add a [cylinder.valve] table from which the events follow`)
	}
	for _, key := range []string{"release", "compression"} {
		if t.has(key) {
			t.get(key).refuse(fmt.Sprintf("without a cutoff all events come from the valve: add cutoff, or remove %s", key))
		}
	}
	return s
}

func readPump(t table) *indicator.Pump {
	if t.node == nil {
		return nil
	}
	return &indicator.Pump{
		Suction:  t.need("suction", `"0.9 bar abs"`).absolute(),
		Delivery: t.need("delivery", `"7 bar gauge"`).absolute(),
		Exponent: t.get("exponent").number("1.3"),
	}
}
