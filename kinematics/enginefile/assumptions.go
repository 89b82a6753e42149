package enginefile

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// assumption is a default that can change a result by more than a few per cent.
type assumption struct {
	// unlessKey is the key in the cylinder's table that replaces the default. If the file has this key, the
	// assumption is not reported. It is empty if no key replaces it.
	unlessKey string
	// phrase names the assumption's text in the table [assumed] of the language files. With "_brief" appended, it
	// names the short form of that text.
	phrase string
	// about says which results the assumption applies to.
	about engine.Data
	// matters says that the default does change a result of this machine.
	matters bool
}

const (
	// noticeableWeight is the share of the greatest force from which the weight of the moving parts
	// matters.
	noticeableWeight = 0.03
	// lowPressure is the rise above the atmosphere, in Pa, below which the atmosphere's exact value
	// matters.
	lowPressure = 1e5
)

// assumptionsFor returns every assumption that a cylinder may involve, whether it matters or not. t is the
// calculated cylinder, and cylinder is its table in the file.
func assumptionsFor(t *engine.Train, cylinder *node) []assumption {
	const (
		// onPressure and onMass mark assumptions that apply to results which need the pressure or the
		// mass.
		onPressure, onMass = engine.DataPressure, engine.DataMass
		// onSection and onValve do the same for the rod's section and for the valve.
		onSection, onValve = engine.DataSection, engine.DataValve
	)
	steam, combustion, hasValve := t.Steam != nil, t.Combustion != nil, t.Valve != nil
	usesCard := hasCard(t)
	pumpsGas := t.Pump != nil && t.Pump.Exponent != 0
	ownEvents := steam && !t.CardsFromValve()
	knowsMasses := t.Knows(engine.DataFirstOrder)
	crankEndWorks := t.Knows(engine.DataWork) && !t.SingleActing && (t.Gauge == nil || t.Gauge.Crank != 0)
	noGyration := t.Rod.IsRigid() && t.Rod.RadiusOfGyration == 0
	weightCounts := cylinder.child("orientation") == nil && weightMatters(t)

	horizontal, lumped := "horizontal", "lumped_rod"
	slants := slices.ContainsFunc(t.Banks, func(bank kinematics.Angle) bool { return bank.Wrap(180) != 0 })
	if slants {
		horizontal = "banks_from_horizontal"
	}
	if cylinder.descendant("connecting_rod.reciprocating_share") != nil {
		lumped = "lumped_by_share"
	}
	return []assumption{
		{"acting", "double", onPressure, usesCard && !t.SingleActing},
		{"pump.fluid", "liquid", onPressure, t.Pump != nil && !pumpsGas},
		{"pump.exponent", "gas_exponent", onPressure, pumpsGas},
		{"steam.exponent", "hyperbola", onPressure, steam},
		{"steam.diagram_factor", "ideal_steam", onPressure, steam},
		{"steam.compression", "no_compression", onPressure, ownEvents},
		{"", "own_events", onPressure, ownEvents && hasValve},
		{"combustion.strokes", "four_strokes", onPressure, combustion},
		{"combustion.exponent", "air_exponent", onPressure, combustion},
		{"clearance", "no_clearance", onPressure, (steam || pumpsGas) && t.Clearance.Head == 0},
		{"piston_rod", "no_piston_rod", engine.DataBore, crankEndWorks},
		{"orientation", horizontal, onMass | onPressure, weightCounts},
		{"orientation", horizontal, engine.OnlyBalance, slants && knowsMasses && !weightCounts},
		{"friction", "no_friction", onMass | onPressure, usesCard && t.Knows(engine.DataForces)},
		{"connecting_rod.mass", "massless_rod", onMass, knowsMasses},
		{"connecting_rod.centre_of_mass", lumped, onMass, knowsMasses && t.Rod.Mass > 0},
		{"connecting_rod.radius_of_gyration", "no_couple", onMass | onPressure, noGyration},
		{"connecting_rod.density", "steel_density", onSection, t.Whip != nil},
		{"connecting_rod.elastic_modulus", "steel_modulus", onSection, t.Buckling != nil},
		{"rotating_mass", "no_rotating_mass", engine.OnlyBalance, knowsMasses},
		{"", "firing_four_strokes", onMass, len(t.FiringOrder) > 1 && !usesCard},
		{"valve.rod_length", "endless_rod", onValve, hasValve && t.Valve.Gear == nil},
		{"valve.admission", "outside", onValve, hasValve && (t.Valve.RodLength > 0 || t.Valve.Gear != nil)},
		{"valve.exhaust_lap", "no_exhaust_lap", onValve, hasValve},
	}
}

// hasCard reports whether the pressure comes from a card, measured or ideal, and is not a constant.
func hasCard(t *engine.Train) bool { return t.Knows(engine.DataPressure) && t.Gauge == nil }

// weightMatters reports whether the results would differ noticeably if the cylinder were vertical.
func weightMatters(t *engine.Train) bool {
	if !t.Knows(engine.DataForces) {
		return false
	}
	upright := t.Cylinder
	upright.Vertical, upright.Banks = true, nil
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Net) })
	return upright.Weight() > noticeableWeight*greatest || t.Rod.IsRigid()
}

// addAssumptions puts the defaults that were taken, and that matter, before the other notes.
func (f *File) addAssumptions(a *engine.Analysis) {
	root := f.root(nil)
	var notes []engine.Note
	add := func(cylinder int, phrase string, about engine.Data) {
		notes = append(notes, engine.Note{
			Kind: engine.Assumption, Cylinder: cylinder, About: about,
			Text: message("assumed." + phrase), Brief: message("assumed." + phrase + "_brief"),
		})
	}
	cylinders, withoutCranks := root.cylinders(), 0
	for i, t := range a.Trains {
		table := cylinders[i]
		for _, as := range assumptionsFor(t, table.node) {
			if !as.matters || table.node.descendant(as.unlessKey) != nil {
				continue
			}
			add(i+1, as.phrase, as.about)
			if as.about == engine.DataValve && t.CardsFromValve() {
				add(i+1, as.phrase, engine.DataPressure)
			}
		}
		_, peak := t.PeakPressure(kinematics.HeadEnd)
		if !root.has("atmosphere") && hasCard(t) && t.SingleActing && peak < a.Engine.Atmosphere+lowPressure {
			add(0, "atmosphere", engine.DataPressure)
		}
		if !table.has("cranks", "firing_order") {
			withoutCranks++
		}
	}
	if withoutCranks > 1 {
		add(0, "cranks_together", engine.DataMass)
	}
	if root.has("counterweights") && !root.get("counterweights").has("reciprocating_share") {
		add(0, "rotating_alone", engine.OnlyBalance)
	}
	a.Engine.Notes = slices.Concat(notes, a.Engine.Notes)
	a.Notes = slices.Concat(notes, a.Notes)
}
