package report

import (
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func (r Report) valveSection(c engine.CylinderResults, index int) Section {
	if c.Valve == nil {
		return Section{}
	}
	v, title := c.Valve, r.Language.Text("report.valve")
	if d := r.Analysis.Trains[index].Demand; d != nil && d.Keep == valve.KeepNothing {
		title = r.Language.Text("report.designed_valve")
	}
	s := r.section(title, v.Crank != nil)
	add := func(name string, printed printer, of func(*engine.ValveEndResults) *float64) {
		r.add(&s, name, printed, values(v.WorkingEnds, of)...)
	}
	add("admission", r.degrees, func(e *engine.ValveEndResults) *float64 { return &e.Admission })
	add("cutoff", r.degrees, func(e *engine.ValveEndResults) *float64 { return &e.Cutoff })
	add("release", r.degrees, func(e *engine.ValveEndResults) *float64 { return &e.Release })
	add("compression", r.degrees, func(e *engine.ValveEndResults) *float64 { return &e.Compression })
	add("cutoff_share", r.percent, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare })
	add("steam_lap", r.given(units.Length), func(e *engine.ValveEndResults) *float64 { return &e.SteamLap })
	add("exhaust_lap", r.given(units.Length), func(e *engine.ValveEndResults) *float64 { return &e.ExhaustLap })
	add("lead", r.in(units.Length), func(e *engine.ValveEndResults) *float64 { return &e.Lead })
	if v.Crank != nil {
		r.add(&s, "lead_difference", r.in(units.Length), new(v.Head.Lead-v.Crank.Lead))
	}
	r.add(&s, "advance", r.degrees, &v.Advance)
	return s
}

func (r Report) expansionSection(c engine.CylinderResults) Section {
	if c.Expansion == nil {
		return Section{}
	}
	x := *c.Expansion
	s := r.section(r.Language.Text("report.expansion_valve"), x.Crank != nil)
	r.add(&s, "cutoff", r.degrees, values(x, func(e *engine.ExpansionEndResults) *float64 { return &e.Cutoff })...)
	r.add(&s, "cutoff_share", r.percent, values(x, func(e *engine.ExpansionEndResults) *float64 { return e.CutoffShare })...)
	r.add(&s, "gap", r.in(units.Length), values(x, func(e *engine.ExpansionEndResults) *float64 { return &e.Gap })...)
	return s
}
