package enginefile

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// assumption is a default that can move a result by more than a few per cent.
type assumption struct {
	// unless is the key, within the cylinder, that would have settled it.
	unless string
	// phrase is its name in the table [assumed], and with _brief that of its
	// short form.
	phrase string
	about  engine.Data
	// matters reports whether it does so on this machine.
	matters func(*engine.Train) bool
}

const (
	// Weight matters where it is over this share of the greatest force.
	noticeableWeight = 0.03
	// The atmosphere matters where the pressure rises less than this above it.
	lowPressure = 1e5 // Pa
)

var assumptions = []assumption{
	{"acting", "double", engine.DataPressure, func(t *engine.Train) bool { return hasCard(t) && !t.SingleActing }},
	{"pump.fluid", "liquid", engine.DataPressure, func(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent == 0 }},
	{"pump.exponent", "gas_exponent", engine.DataPressure, compressesGas},
	{"steam.exponent", "hyperbola", engine.DataPressure, func(t *engine.Train) bool { return t.Steam != nil }},
	{"steam.diagram_factor", "ideal_steam", engine.DataPressure, func(t *engine.Train) bool { return t.Steam != nil }},
	{"steam.compression", "no_compression", engine.DataPressure, hasOwnEvents},
	{"", "own_events", engine.DataPressure, func(t *engine.Train) bool { return hasOwnEvents(t) && t.Valve != nil }},
	{"combustion.strokes", "four_strokes", engine.DataPressure, func(t *engine.Train) bool { return t.Combustion != nil }},
	{"combustion.exponent", "air_exponent", engine.DataPressure, func(t *engine.Train) bool { return t.Combustion != nil }},
	{"clearance", "no_clearance", engine.DataPressure, func(t *engine.Train) bool { return (t.Steam != nil || compressesGas(t)) && t.Clearance.Head == 0 }},
	{"piston_rod", "no_piston_rod", engine.DataBore, func(t *engine.Train) bool {
		return t.Knows(engine.DataWork) && !t.SingleActing && (t.Gauge == nil || t.Gauge.Crank != 0)
	}},
	{"orientation", "horizontal", engine.DataMass | engine.DataPressure, weightMatters},
	{"friction", "no_friction", engine.DataMass | engine.DataPressure, func(t *engine.Train) bool { return t.Knows(engine.DataForces) && hasCard(t) }},
	{"connecting_rod.mass", "massless_rod", engine.DataMass, knowsMasses},
	{"connecting_rod.centre_of_mass", "lumped_rod", engine.DataMass, func(t *engine.Train) bool { return knowsMasses(t) && t.Rod.Mass > 0 }},
	{"connecting_rod.radius_of_gyration", "no_couple", engine.DataMass | engine.DataPressure, func(t *engine.Train) bool { return t.Rod.IsRigid() && t.Rod.RadiusOfGyration == 0 }},
	{"connecting_rod.density", "steel_density", engine.DataSection, func(t *engine.Train) bool { return t.Whip != nil }},
	{"connecting_rod.elastic_modulus", "steel_modulus", engine.DataSection, func(t *engine.Train) bool { return t.Buckling != nil }},
	{"rotating_mass", "no_rotating_mass", engine.OnlyBalance, knowsMasses},
	{"", "firing_four_strokes", engine.DataMass, func(t *engine.Train) bool { return len(t.FiringOrder) > 1 && !hasCard(t) }},
	{"valve.rod_length", "endless_rod", engine.DataValve, func(t *engine.Train) bool { return t.Valve != nil && t.Valve.Gear == nil }},
	{"valve.admission", "outside", engine.DataValve, func(t *engine.Train) bool { return t.Valve != nil && (t.Valve.RodLength > 0 || t.Valve.Gear != nil) }},
	{"valve.exhaust_lap", "no_exhaust_lap", engine.DataValve, func(t *engine.Train) bool { return t.Valve != nil }},
}

// rewordings holds the assumptions whose phrase is not true of a cylinder that has
// a certain key, and the phrase that is.
var rewordings = map[string]struct{ key, phrase string }{
	"lumped_rod": {"connecting_rod.reciprocating_share", "lumped_by_share"},
	"horizontal": {"banks", "banks_from_horizontal"},
}

// phraseFor returns the assumption's phrase for a cylinder's table.
func (as assumption) phraseFor(cylinder *node) string {
	other, ok := rewordings[as.phrase]
	if ok && cylinder.at(other.key) != nil {
		return other.phrase
	}
	return as.phrase
}

func hasCard(t *engine.Train) bool       { return t.Knows(engine.DataPressure) && t.Gauge == nil }
func hasOwnEvents(t *engine.Train) bool  { return t.Steam != nil && !t.CardsFromValve() }
func compressesGas(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent != 0 }
func knowsMasses(t *engine.Train) bool   { return t.Knows(engine.DataFirstOrder) }

func weightMatters(t *engine.Train) bool {
	if !t.Knows(engine.DataForces) {
		return false
	}
	upright := t.Cylinder
	upright.Vertical, upright.Banks = true, nil
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Net) })
	return upright.Weight() > noticeableWeight*greatest || t.Rod.IsRigid()
}

func (f *File) addAssumptions(a *engine.Analysis) {
	root := f.root(nil)
	var notes []engine.Note
	add := func(cylinder int, phrase string, about engine.Data) {
		say := func(key string) words.Message {
			return func(l *words.Language, _ units.System) string { return l.Text("assumed." + key) }
		}
		notes = append(notes, engine.Note{Kind: engine.Assumption, Cylinder: cylinder, About: about, Text: say(phrase), Brief: say(phrase + "_brief")})
	}
	cylinders, unplaced := root.get("cylinder").cylinders(), 0
	for i, t := range a.Trains {
		for _, as := range assumptions {
			if cylinders[i].node.at(as.unless) != nil || !as.matters(t) {
				continue
			}
			phrase := as.phraseFor(cylinders[i].node)
			add(i+1, phrase, as.about)
			if as.about == engine.DataValve && t.CardsFromValve() {
				add(i+1, phrase, engine.DataPressure)
			}
		}
		if _, peak := t.PeakPressure(kinematics.HeadEnd); !root.has("atmosphere") && hasCard(t) && t.SingleActing && peak < a.Engine.Atmosphere+lowPressure {
			add(0, "atmosphere", engine.DataPressure)
		}
		if !cylinders[i].has("cranks") && !cylinders[i].has("firing_order") {
			unplaced++
		}
	}
	if unplaced > 1 {
		add(0, "cranks_together", engine.DataMass)
	}
	if w := root.get("counterweights"); w.node != nil && !w.has("reciprocating_share") {
		add(0, "rotating_alone", engine.OnlyBalance)
	}
	a.Engine.Notes, a.Notes = append(notes, a.Engine.Notes...), slices.Concat(notes, a.Notes)
}
