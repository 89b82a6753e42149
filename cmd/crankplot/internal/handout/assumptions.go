package handout

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// statement is a phrase that is printed if the figures rest on any of the data
// that it is about, and if it holds for any cylinder.
type statement struct {
	phrase       string
	concernsData engine.Data
	isTrueFor    func(*engine.Train) bool
}

func always(*engine.Train) bool { return true }

var assumptions = []statement{
	{"rigid", engine.DataCrank, always},
	{"convention", engine.AllData, func(t *engine.Train) bool { return t.Cycle == kinematics.Turn }},
	{"convention_four_strokes", engine.AllData, func(t *engine.Train) bool { return t.Cycle > kinematics.Turn }},
	{"cranks", engine.AllData, func(t *engine.Train) bool { return len(t.Cranks) > 1 }},
	{"banks", engine.AllData, func(t *engine.Train) bool { return len(t.Banks) > 0 }},
	{"steam", engine.DataPressure, func(t *engine.Train) bool { return t.Steam != nil }},
	{"diagram_factor", engine.DataPressure, func(t *engine.Train) bool {
		return t.Steam != nil && t.Steam.DiagramFactor != 0
	}},
	{"pump", engine.DataPressure, func(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent == 0 }},
	{"compressor", engine.DataPressure, func(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent != 0 }},
	{"combustion", engine.DataPressure, func(t *engine.Train) bool { return t.Combustion != nil }},
	{"constant", engine.DataPressure, func(t *engine.Train) bool { return t.Gauge != nil && !t.MassesAlone() }},
	{"masses_alone", engine.DataPressure, (*engine.Train).MassesAlone},
	{"friction", engine.DataMass, func(t *engine.Train) bool { return t.Friction > 0 }},
	{"weight", engine.DataMass, func(t *engine.Train) bool { return t.Weight() != 0 }},
	{"lumped_rod", engine.DataMass, func(t *engine.Train) bool { return t.Rod.Mass > 0 && !t.Rod.IsRigid() }},
	{"rigid_rod", engine.DataMass, func(t *engine.Train) bool { return t.Rod.Mass > 0 && t.Rod.IsRigid() }},
	{"rod", engine.DataSection, always},
	{"valve", engine.DataValve, always},
	{"link", engine.DataValve | engine.DataLinkMotion, func(t *engine.Train) bool {
		return t.Knows(engine.DataLinkMotion)
	}},
}

var sources = []statement{
	{"fliegner", engine.DataRod, always},
	{"andresen", engine.DataValve, always},
	{"blau", engine.DataRod, always},
	{"work", engine.DataPressure, func(t *engine.Train) bool { return t.Knows(engine.DataForces) }},
	{"rod", engine.DataSection, always},
}

// applicablePhrases returns those phrases of a table that hold for figures which need these data.
func (h *handout) applicablePhrases(table string, statements []statement, need engine.Data) []string {
	var list []string
	for _, s := range statements {
		if s.concernsData&need != 0 && slices.ContainsFunc(h.Report.Analysis.Trains, s.isTrueFor) {
			list = append(list, h.say(table+"."+s.phrase))
		}
	}
	return list
}

// assumptions returns what the figures that need these data rest on.
func (h *handout) assumptions(need engine.Data) []string {
	a, list := h.Report.Analysis, h.applicablePhrases("assumption", assumptions, need)
	add := func(holds bool, phrase string, values ...string) {
		if holds {
			list = append(list, h.say("assumption."+phrase, values...))
		}
	}
	e, masses := a.Engine, a.Balance != nil && need&engine.DataMass != 0
	add(masses && a.Model != kinematics.Exact, "model", h.say("model."+a.Model.String()))
	add(masses && h.Units == units.Imperial, "pound_force")
	if masses && need&engine.OnlyBalance != 0 {
		add(a.Balance.Orders > 1, "balance")
		add(e.Counterweights != nil, "counterweights")
	}
	if need&engine.DataForces == engine.DataForces {
		add(e.Torque != nil, "torque")
		add(e.Load != nil, "load")
		add(e.Load != nil && e.Torque == nil && len(a.Trains) == 0, "constant_drive")
		add(e.Load == nil && a.Effort != nil, "constant_load")
	}
	defaults := h.assumedDefaults(need)
	add(len(defaults) > 0, "defaults", strings.Join(defaults, "; "))
	return append(list, a.Phrases(engine.Account, need, h.Language, h.Units)...)
}

// assumedDefaults returns what the engine file leaves unsaid, in the short form, which
// names none of its keys: a handout's reader has no file.
func (h *handout) assumedDefaults(need engine.Data) []string {
	brief := *h.Report.Analysis
	brief.Notes = slices.Clone(brief.Notes)
	for i := range brief.Notes {
		brief.Notes[i].Text = brief.Notes[i].Brief
	}
	return brief.Phrases(engine.Assumption, need, h.Language, h.Units)
}
