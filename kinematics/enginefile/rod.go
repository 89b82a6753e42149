package enginefile

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var rodTable = key{
	name: "connecting_rod", aliases: "rod conrod con_rod main_rod pleuel pleuelstange schubstange treibstange",
	form: nested, store: readRod, example: `length = "1500 mm"`,
	help: "the rod from the piston or the crosshead to the crank; " +
		"each size of its shank may be a list, at even steps from the crosshead to the crank pin",
	keys: []key{
		{
			name: "length", aliases: "rod_length conrod_length con_rod_length connecting_rod_length laenge pleuellaenge stangenlaenge schubstangenlaenge",
			dimension: units.Length, example: "1500 mm", displaces: []string{"ratio"}, gives: engine.DataRod, usual: strokes(0.5, 12),
			help:  "between the centres of its pins",
			store: func(v value) { v.cylinder.Rod.Length = v.number() },
		},
		{
			name: "ratio", aliases: "lambda rod_ratio conrod_ratio stangenverhaeltnis schubstangenverhaeltnis pleuelverhaeltnis",
			holds: aRatio, example: "5", usual: between(0.03, 25), displaces: []string{"length"}, gives: engine.DataRod,
			help:  "its length over the crank's radius; a value under 1 is λ",
			store: storeRodRatio,
		},
		{
			name: "mass", aliases: "weight pleuelgewicht rod_mass rod_weight conrod_mass conrod_weight connecting_rod_mass masse gewicht pleuelmasse",
			dimension: units.Mass, sign: anySign, fallback: "0", example: "66 kg", usual: perVolume(30, 2.5e4),
			help:  "of the whole rod",
			store: func(v value) { v.cylinder.Rod.Mass = v.number() },
		},
		{
			name: "reciprocating_share", aliases: "reciprocating_fraction", holds: aShare, sign: anySign, fallback: "1/3", displaces: []string{"centre_of_mass", "radius_of_gyration", "inertia"},
			help:  "the share of its mass that is added to reciprocating_mass",
			store: func(v value) { v.cylinder.Rod.ReciprocatingShare = v.number() },
		},
		{
			name: "centre_of_mass", aliases: "centre_of_gravity cg cog schwerpunkt", dimension: units.Length, example: "500 mm",
			displaces: []string{"reciprocating_share"}, usual: strokes(0.05, 8),
			help:  "from the crank pin; it makes the rod a rigid body, whose inertia and weight count in the torque",
			store: func(v value) { v.cylinder.Rod.CentreOfMass = v.number() },
		},
		{
			name: "radius_of_gyration", aliases: "traegheitsradius", dimension: units.Length, example: "650 mm", otherwise: "that of the lumped rod",
			displaces: []string{"inertia"}, usual: strokes(0.1, 8),
			help:  "about that centre",
			store: func(v value) { v.cylinder.Rod.RadiusOfGyration = v.number() },
		},
		{
			name: "inertia", aliases: "moment_of_inertia traegheitsmoment", dimension: units.Inertia, example: "105 kg m2",
			displaces: []string{"radius_of_gyration"}, usual: loosely(func(s scale) span { return perVolume(30*s.stroke*s.stroke, 2.5e4*s.stroke*s.stroke)(s) }),
			help: "its moment of inertia about that centre",
			store: func(v value) {
				if inertia := v.number(); v.cylinder.Rod.Mass > 0 {
					v.cylinder.Rod = v.cylinder.Rod.WithInertia(inertia)
				}
			},
		},
		{
			name: "section", aliases: "shape cross_section profile querschnitt",
			holds: aWord, choices: []string{"round|circular|circle|rund", "rectangle|rectangular|rechteck", "I|I beam|I section"},
			otherwise: "round, if there is a diameter", gives: engine.DataSection,
			help: "of its shank, for whip and buckling",
			store: func(v value) {
				v.cylinder.Rod.Section = engine.Round + engine.Section(slices.Index(v.key.words(), v.word()))
			},
		},
		{
			name: "diameter", aliases: "durchmesser", form: sizes, dimension: units.Length, example: "80 mm", usual: usualShank, gives: engine.DataSection,
			help:  "of a round shank",
			store: func(v value) { v.cylinder.Rod.Diameter = v.list() },
		},
		{
			name: "height", aliases: "depth hoehe", form: sizes, dimension: units.Length, example: "90 mm", usual: usualShank,
			help:  "of any other shank, in the plane of motion",
			store: func(v value) { v.cylinder.Rod.Height = v.list() },
		},
		{
			name: "width", aliases: "breite", form: sizes, dimension: units.Length, example: "50 mm", usual: usualShank,
			help:  "across that plane",
			store: func(v value) { v.cylinder.Rod.Width = v.list() },
		},
		{
			name: "web", aliases: "steg", form: sizes, dimension: units.Length, example: "15 mm", usual: usualShank,
			help:  "the thickness of an I section's web",
			store: func(v value) { v.cylinder.Rod.Web = v.list() },
		},
		{
			name: "flange", aliases: "flansch", form: sizes, dimension: units.Length, example: "15 mm", usual: usualShank,
			help:  "the thickness of each of its flanges",
			store: func(v value) { v.cylinder.Rod.Flange = v.list() },
		},
		{
			name: "density", aliases: "dichte", dimension: units.Density, otherwise: "7850 kg/m³", example: "2700 kg/m3", usual: between(1e3, 2e4),
			help:  "of its material",
			store: func(v value) { v.cylinder.Rod.Density = v.number() },
		},
		{
			name: "elastic_modulus", aliases: "youngs_modulus modulus e_modul elastizitaetsmodul",
			dimension: units.Stress, otherwise: "210 GPa", example: "70 GPa", usual: between(3e9, 5e11),
			help:  "of its material",
			store: func(v value) { v.cylinder.Rod.ElasticModulus = v.number() },
		},
		{
			name: "allowed_stress", aliases: "permissible_stress zulaessige_spannung",
			dimension: units.Stress, otherwise: "58.8 MPa, the old 6 kgf/mm²", example: "80 MPa", usual: between(2e6, 1e9),
			help:  "in bending, for the size that whip requires",
			store: func(v value) { v.cylinder.Rod.AllowedStress = v.number() },
		},
	},
}

var usualShank = strokes(1.0/100, 1)

func storeRodRatio(v value) {
	ratio := v.number()
	if ratio > 0 && ratio < 1 {
		ratio = 1 / ratio
	}
	if cylinder := v.parent.parent; cylinder.given()&engine.DataStroke == 0 {
		cylinder.get("stroke").missing("")
	}
	v.cylinder.Rod.Length = ratio * v.cylinder.Radius()
}

func readRod(t value) {
	t.readKeys()
	if !t.has("mass") {
		t.get("reciprocating_share").warn("card.idle_no_mass")
		if t.has("centre_of_mass") || t.has("inertia") {
			t.get("mass").missing("")
		}
	}
	switch r := &t.cylinder.Rod; {
	case t.has("section"):
	case r.Diameter != nil:
		r.Section = engine.Round
	case r.Height != nil || r.Width != nil || r.Web != nil || r.Flange != nil:
		t.get("section").missing(`write section = "rectangle" for height and width, or section = "I" with web and flange too`)
	default:
		t.get("density").warn("card.idle_no_section")
		t.get("allowed_stress").warn("card.idle_no_section")
		t.get("elastic_modulus").warn("card.idle_no_section")
	}
}
