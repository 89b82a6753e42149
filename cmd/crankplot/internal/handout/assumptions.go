package handout

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// statement is an assumption, or a reference to a publication, that a handout lists if it applies to the engine.
type statement struct {
	key          string                   // the name of the statement's text in the language files
	concernsData engine.Data              // it is listed only if the figures use some of these data
	isTrueFor    func(*engine.Train) bool // it is listed only if this function is true for some cylinder
}

// anyCylinder is the isTrueFor of a statement that holds for every cylinder.
func anyCylinder(*engine.Train) bool { return true }

// assumptionStatements are the assumptions that depend on the kind of cylinder, in the order of printing.
var assumptionStatements = []statement{
	{"rigid", engine.DataCrank, anyCylinder},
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
	{"rod", engine.DataSection, anyCylinder},
	{"valve", engine.DataValve, anyCylinder},
	{"link", engine.DataValve | engine.DataLinkMotion, func(t *engine.Train) bool {
		return t.Knows(engine.DataLinkMotion)
	}},
}

// sourceStatements are the publications that a handout may cite, in the order of printing.
var sourceStatements = []statement{
	{"fliegner", engine.DataRod, anyCylinder},
	{"andresen", engine.DataValve, anyCylinder},
	{"blau", engine.DataRod, anyCylinder},
	{"work", engine.DataPressure, func(t *engine.Train) bool { return t.Knows(engine.DataForces) }},
	{"rod", engine.DataSection, anyCylinder},
}

// applicablePhrases returns the texts of those statements that apply to this engine and to figures that use the data in
// need. The parameter table names the TOML table of the language files that holds the texts.
func (h *handout) applicablePhrases(table string, statements []statement, need engine.Data) []string {
	var list []string
	for _, s := range statements {
		if s.concernsData&need != 0 && slices.ContainsFunc(h.Report.Analysis.Trains, s.isTrueFor) {
			list = append(list, h.phrase(table+"."+s.key))
		}
	}
	return list
}

// assumptionPhrases returns the texts of all the assumptions behind figures that use the data in need.
func (h *handout) assumptionPhrases(need engine.Data) []string {
	a, list := h.Report.Analysis, h.applicablePhrases("assumption", assumptionStatements, need)
	addIf := func(holds bool, phrase string, values ...string) {
		if holds {
			list = append(list, h.phrase("assumption."+phrase, values...))
		}
	}
	e, usesMasses := a.Engine, a.Balance != nil && need&engine.DataMass != 0
	addIf(usesMasses && a.Model != kinematics.Exact, "model", h.phrase("model."+a.Model.String()))
	addIf(usesMasses && h.Units == units.Imperial, "pound_force")
	if usesMasses && need&engine.OnlyBalance != 0 {
		addIf(a.Balance.Orders > 1, "balance")
		addIf(e.Counterweights != nil, "counterweights")
	}
	if need&engine.DataForces == engine.DataForces {
		addIf(e.Torque != nil, "torque")
		addIf(e.Load != nil, "load")
		addIf(e.Load != nil && e.Torque == nil && len(a.Trains) == 0, "constant_drive")
		addIf(e.Load == nil && a.Effort != nil, "constant_load")
	}
	defaults := h.assumedDefaults(need)
	addIf(len(defaults) > 0, "defaults", strings.Join(defaults, "; "))
	return append(list, a.Phrases(engine.Account, need, h.Language, h.Units)...)
}

// assumedDefaults returns texts that state the defaults that were assumed where the engine file gives no value. The
// texts do not name the file's keys, because a handout's reader does not have the file.
func (h *handout) assumedDefaults(need engine.Data) []string {
	brief := *h.Report.Analysis
	brief.Notes = slices.Clone(brief.Notes)
	for i := range brief.Notes {
		brief.Notes[i].Text = brief.Notes[i].Brief
	}
	return brief.Phrases(engine.Assumption, need, h.Language, h.Units)
}
