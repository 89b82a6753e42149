package enginefile

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// rodTable declares the table [cylinder.connecting_rod].
var rodTable = key{
	name: "connecting_rod", aliases: "rod conrod con_rod main_rod pleuel pleuelstange schubstange treibstange",
	form: nested, store: readRod, example: `length = "1500 mm"`,
	help: "the rod from the piston or the crosshead to the crank; " +
		"each shank dimension may be a list of values, evenly spaced from crosshead to crank pin",
	keys: rodKeys(&engine.Rod{}),
}

// rodKeys declares the keys of the connecting rod, which store their values in r.
func rodKeys(r *engine.Rod) []key {
	return []key{
		{
			name: "length",
			aliases: "rod_length conrod_length con_rod_length connecting_rod_length laenge pleuellaenge stangenlaenge " +
				"schubstangenlaenge",
			dimension: units.Length, example: "1500 mm", replaces: []string{"ratio"}, gives: engine.DataRod,
			usual: inStrokes(0.5, 12),
			help:  "the length between the centres of its pins",
			store: numberInto(&r.Length),
		},
		{
			name: "ratio", aliases: "lambda rod_ratio conrod_ratio stangenverhaeltnis schubstangenverhaeltnis pleuelverhaeltnis",
			holds: aRatio, example: "5", usual: fixedRange(0.03, 25), replaces: []string{"length"}, gives: engine.DataRod,
			help:  "the rod length divided by the crank radius; a value under 1 is read as the inverse, λ",
			store: storeRodRatio,
		},
		{
			name: "mass",
			aliases: "weight pleuelgewicht rod_mass rod_weight conrod_mass conrod_weight connecting_rod_mass masse " +
				"gewicht pleuelmasse",
			dimension: units.Mass, sign: anySign, fallback: "0", example: "66 kg", usual: perVolume(30, 2.5e4),
			help:  "the mass of the whole rod",
			store: numberInto(&r.Mass),
		},
		{
			name: "reciprocating_share", aliases: "reciprocating_fraction", holds: aShare, sign: anySign, fallback: "1/3",
			replaces: []string{"centre_of_mass", "radius_of_gyration", "inertia"},
			help:     "the share of its mass that is added to reciprocating_mass",
			store:    numberInto(&r.ReciprocatingShare),
		},
		{
			name: "centre_of_mass", aliases: "centre_of_gravity cg cog schwerpunkt", dimension: units.Length, example: "500 mm",
			replaces: []string{"reciprocating_share"}, usual: inStrokes(0.05, 8),
			help:  "its distance from the crank pin; the torque then includes the rigid rod's inertia and weight",
			store: numberInto(&r.CentreOfMass),
		},
		{
			name: "radius_of_gyration", aliases: "traegheitsradius", dimension: units.Length, example: "650 mm",
			otherwise: "that of the lumped rod",
			replaces:  []string{"inertia"}, usual: inStrokes(0.1, 8),
			help:  "the radius of gyration about the centre of mass",
			store: numberInto(&r.RadiusOfGyration),
		},
		{
			name: "inertia", aliases: "moment_of_inertia traegheitsmoment", dimension: units.Inertia, example: "105 kg m2",
			replaces: []string{"radius_of_gyration"}, usual: neverWarning(usualRodInertia),
			help: "the moment of inertia about the centre of mass",
			store: func(v value) {
				inertia := v.number()
				if r.Mass > 0 {
					*r = r.WithInertia(inertia)
				}
			},
		},
		{
			name: "section", aliases: "shape cross_section profile querschnitt",
			holds:     aWord,
			choices:   []string{"round|circular|circle|rund", "rectangle|rectangular|rechteck", "I|I beam|I section"},
			otherwise: "round, if there is a diameter", gives: engine.DataSection,
			help: "the shank's cross-section, used to check bending by inertia forces (whip) and buckling",
			store: func(v value) {
				sections := map[string]engine.Section{"round": engine.Round, "rectangle": engine.Rectangle, "I": engine.IBeam}
				r.Section = sections[v.word()]
			},
		},
		shankKey(key{
			name: "diameter", aliases: "durchmesser", example: "80 mm", gives: engine.DataSection,
			help: "the diameter of a round shank",
		}, &r.Diameter),
		shankKey(key{
			name: "height", aliases: "depth hoehe", example: "90 mm",
			help: "the height of a rectangular or I section, in the plane of motion",
		}, &r.Height),
		shankKey(key{name: "width", aliases: "breite", example: "50 mm", help: "the width of the section"}, &r.Width),
		shankKey(key{name: "web", aliases: "steg", example: "15 mm", help: "the thickness of an I section's web"}, &r.Web),
		shankKey(key{
			name: "flange", aliases: "flansch", example: "15 mm", help: "the thickness of each flange of an I section",
		}, &r.Flange),
		{
			name: "density", aliases: "dichte", dimension: units.Density, otherwise: "7850 kg/m³", example: "2700 kg/m3",
			usual: fixedRange(1e3, 2e4),
			help:  "the density of the rod's material",
			store: numberInto(&r.Density),
		},
		{
			name: "elastic_modulus", aliases: "youngs_modulus modulus e_modul elastizitaetsmodul",
			dimension: units.Stress, otherwise: "210 GPa", example: "70 GPa", usual: fixedRange(3e9, 5e11),
			help:  "Young's modulus of the rod's material",
			store: numberInto(&r.ElasticModulus),
		},
		{
			name: "allowed_stress", aliases: "permissible_stress zulaessige_spannung",
			dimension: units.Stress, otherwise: "58.8 MPa, the old 6 kgf/mm²", example: "80 MPa", usual: fixedRange(2e6, 1e9),
			help:  "the allowed bending stress, used to size the shank against whip",
			store: numberInto(&r.AllowedStress),
		},
	}
}

// shankKey completes k as the key of a dimension of the rod's cross-section, which is stored in field. The
// value may be a list of sizes along the rod.
func shankKey(k key, field *engine.Sizes) key {
	k.form, k.dimension, k.usual = sizeListForm, units.Length, inStrokes(1.0/100, 1)
	k.store = func(v value) { *field = v.numberList() }
	return k
}

// usualRodInertia returns the range in which a connecting rod's moment of inertia usually lies. That is the
// usual range of its mass, times the square of the stroke.
func usualRodInertia(s machineSize) valueRange {
	return perVolume(30*s.stroke*s.stroke, 2.5e4*s.stroke*s.stroke)(s)
}

// storeRodRatio reads the ratio of rod length to crank radius, or its inverse λ, and stores the rod's length.
func storeRodRatio(v value) {
	ratio := v.number()
	if ratio > 0 && ratio < 1 {
		ratio = 1 / ratio
	}
	cylinder := v.parent.parent
	if cylinder.givenData()&engine.DataStroke == 0 {
		cylinder.get("stroke").reportMissing("")
	}
	v.cylinder.Rod.Length = ratio * v.cylinder.Radius()
}

// readRod reads [cylinder.connecting_rod], and reports keys that need others or have no effect.
func readRod(t value) {
	r := &t.cylinder.Rod
	t.read(rodKeys(r))
	if !t.has("mass") {
		t.get("reciprocating_share").warn("card.idle_no_mass")
		if t.has("centre_of_mass", "inertia") {
			t.get("mass").reportMissing("")
		}
	}
	switch {
	case t.has("section"):
	case r.Diameter != nil:
		r.Section = engine.Round
	case t.has("height", "width", "web", "flange"):
		t.get("section").reportMissing(
			`write section = "rectangle" for height and width, or section = "I" with web and flange too`)
	default:
		t.get("density").warn("card.idle_no_section")
		t.get("allowed_stress").warn("card.idle_no_section")
		t.get("elastic_modulus").warn("card.idle_no_section")
	}
}
