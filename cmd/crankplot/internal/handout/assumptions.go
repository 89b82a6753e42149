package handout

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// statement is a phrase that is printed if it holds for any cylinder.
type statement struct {
	phrase string
	holds  func(*engine.Train) bool
}

func knows(data engine.Data) func(*engine.Train) bool {
	return func(t *engine.Train) bool { return t.Knows(data) }
}

var assumptions = []statement{
	{"rigid", knows(engine.DataCrank)},
	{"convention", func(t *engine.Train) bool { return t.Cycle == kinematics.Turn }},
	{"convention_four_strokes", func(t *engine.Train) bool { return t.Cycle > kinematics.Turn }},
	{"cranks", func(t *engine.Train) bool { return len(t.Cranks) > 1 }},
	{"banks", func(t *engine.Train) bool { return len(t.Banks) > 0 }},
	{"steam", func(t *engine.Train) bool { return t.Steam != nil }},
	{"diagram_factor", func(t *engine.Train) bool { return t.Steam != nil && t.Steam.DiagramFactor != 0 }},
	{"pump", func(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent == 0 }},
	{"compressor", func(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent != 0 }},
	{"combustion", func(t *engine.Train) bool { return t.Combustion != nil }},
	{"constant", func(t *engine.Train) bool { return t.Gauge != nil && !t.MassesAlone() }},
	{"masses_alone", func(t *engine.Train) bool { return t.MassesAlone() }},
	{"friction", func(t *engine.Train) bool { return t.Knows(engine.DataForces) && t.Friction > 0 }},
	{"weight", func(t *engine.Train) bool { return t.Knows(engine.DataForces) && t.Weight() != 0 }},
	{"lumped_rod", func(t *engine.Train) bool { return t.Rod.Mass > 0 && !t.Rod.IsRigid() }},
	{"rigid_rod", func(t *engine.Train) bool { return t.Rod.Mass > 0 && t.Rod.IsRigid() }},
	{"rod", func(t *engine.Train) bool { return t.Buckling != nil }},
	{"valve", func(t *engine.Train) bool { return t.Valve != nil }},
	{"link", knows(engine.DataLinkMotion)},
}

var sources = []statement{
	{"fliegner", knows(engine.DataCrank)},
	{"andresen", knows(engine.DataValve)},
	{"blau", knows(engine.DataCrank)},
	{"work", knows(engine.DataForces)},
	{"rod", knows(engine.DataSection)},
}

// stated returns those phrases of a table that hold for this engine.
func (h *handout) stated(table string, statements []statement) []string {
	var list []string
	for _, s := range statements {
		if slices.ContainsFunc(h.Report.Analysis.Trains, s.holds) {
			list = append(list, h.say(table+"."+s.phrase))
		}
	}
	return list
}

// assumptions returns what the results rest on.
func (h *handout) assumptions() []string {
	a, list := h.Report.Analysis, h.stated("assumption", assumptions)
	add := func(holds bool, phrase string, values ...string) {
		if holds {
			list = append(list, h.say("assumption."+phrase, values...))
		}
	}
	e := a.Engine
	add(a.Balance != nil, "model", h.say("model."+a.Model.String()))
	add(a.Balance != nil && a.Balance.Orders > 1, "balance")
	add(a.Balance != nil && hasCouples(a.Balance), "couples")
	add(e.Counterweights != nil, "counterweights")
	add(e.Torque != nil, "torque")
	add(e.Load != nil, "load")
	add(e.Load != nil && e.Torque == nil && len(a.Trains) == 0, "constant_drive")
	add(e.Load == nil && a.Effort != nil, "constant_load")
	defaults := h.defaults()
	add(len(defaults) > 0, "defaults", strings.Join(defaults, "; "))
	return append(list, a.Phrases(engine.Account, engine.AllData, h.Language, h.Units)...)
}

// defaults returns what the engine file leaves unsaid, in the short form, which
// names none of its keys: a handout's reader has no file.
func (h *handout) defaults() []string {
	brief := *h.Report.Analysis
	brief.Notes = slices.Clone(brief.Notes)
	for i := range brief.Notes {
		brief.Notes[i].Text = brief.Notes[i].Brief
	}
	return brief.Phrases(engine.Assumption, engine.AllData, h.Language, h.Units)
}
