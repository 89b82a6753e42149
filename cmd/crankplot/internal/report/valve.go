package report

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// valveSection returns the table of the valve's events, laps and lead for the cylinder with this index. It has no
// rows if the cylinder has no valve.
func (r Report) valveSection(c engine.CylinderResults, index int) Section {
	if c.Valve == nil {
		return Section{}
	}
	v, title := c.Valve, r.Language.Text("report.valve")
	if demand := r.Analysis.Trains[index].Demand; v.Notch != nil {
		title = r.Language.Text("link.valve_at", r.formatNotch(*v.Notch))
	} else if demand != nil && demand.Keep == valve.KeepNothing {
		title = r.Language.Text("report.designed_valve")
	} else if c.Expansion != nil {
		title = r.Language.Text("report.main_valve")
	}
	s := r.newSection(title, v.Crank != nil)
	s.Diagrams = []string{"andresen", "zeuner", "reuleaux", "ellipse", "gear"}
	formatEvent := r.cycleAngleFormatter(kinematics.Turn, 2)
	formatLength, formatLap := r.valveLengthFormatter(index), r.inputFormatter(units.Length)
	if r.Analysis.Trains[index].Demand != nil { // the laps are then results
		formatLap = formatLength
	}
	addEnds := func(name string, format formatter, field func(*engine.ValveEndResults) *float64) {
		r.addRow(&s, name, format, endValues(v.WorkingEnds, field)...)
	}
	addEnds("admission", formatEvent, func(e *engine.ValveEndResults) *float64 { return e.Admission })
	addEnds("cutoff", formatEvent, func(e *engine.ValveEndResults) *float64 { return e.Cutoff })
	addEnds("release", formatEvent, func(e *engine.ValveEndResults) *float64 { return e.Release })
	addEnds("compression", formatEvent, func(e *engine.ValveEndResults) *float64 { return e.Compression })
	addEnds("cutoff_share", r.formatPercent, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare })
	addEnds("steam_lap", formatLap, func(e *engine.ValveEndResults) *float64 { return &e.SteamLap })
	addEnds("exhaust_lap", formatLap, func(e *engine.ValveEndResults) *float64 { return &e.ExhaustLap })
	addEnds("lead", formatLength, func(e *engine.ValveEndResults) *float64 { return &e.Lead })
	if v.Crank != nil {
		r.addRow(&s, "lead_difference", formatLength, new(v.Head.Lead-v.Crank.Lead))
	}
	r.addRow(&s, "advance", r.formatDegrees, v.Advance)
	addLinkRow := func(name string, cells ...string) {
		s.Rows = append(s.Rows, append([]string{r.Language.Text("link." + name)}, cells...))
	}
	var openings []string
	for _, opening := range endValues(v.WorkingEnds, func(e *engine.ValveEndResults) *float64 { return &e.PortOpening }) {
		openings = append(openings, formatLength(*opening))
	}
	addLinkRow("port_opening", openings...)
	addLinkRow("travel", formatLength(v.Travel))
	if v.Notch != nil {
		addLinkRow("die_slip", formatLength(*v.DieSlip))
		addLinkRow("equivalent_eccentricity", formatLength(*v.EquivalentEccentricity))
		addLinkRow("equivalent_advance", r.formatDegrees(*v.EquivalentAdvance))
	}
	return s
}

// valveLengthFormatter returns a formatter for the lengths of a cylinder's valve, which gives them all the same
// decimals.
func (r Report) valveLengthFormatter(index int) formatter {
	return func(v float64) string {
		return r.Analysis.ValveLength(r.Language, r.Units, r.Analysis.Trains[index], v)
	}
}

// formatNotch formats a notch, which is a position of the reversing lever, with its sign.
func (r Report) formatNotch(notch float64) string {
	text := r.Language.Fixed(notch, 2)
	if notch >= 0.005 {
		return "+" + text
	}
	return text
}

// notchSection returns the table of a reversing valve gear, with a row for each position (notch) of the reversing
// lever. A cell holds the head end's value and then the crank end's.
func (r Report) notchSection(rows []engine.NotchResults) Section {
	l, unit := r.Language, r.Unit(units.Length)
	decimals := decimalsForTravel(rows[0].Travel, unit)
	length := func(v float64) string { return l.Fixed(v/unit.Factor, decimals) }
	percent := func(share float64) string { return l.Fixed(100*share, 1) }
	s := Section{Title: l.Text("link.table"), Diagrams: []string{"notches"}}
	if rows[0].Crank == nil {
		s.Title = l.Text("link.notch")
	}
	for _, row := range rows {
		name := r.formatNotch(*row.Notch)
		if *row.Notch == 0 {
			name = "\u00a0" + name // in place of a sign
		}
		s.Rows = append(s.Rows, []string{name})
	}
	addColumn := func(name, symbol string, format formatter, field func(*engine.ValveEndResults) *float64) {
		if field(rows[0].Head) == nil {
			return // a share of the stroke needs the connecting rod
		}
		s.Head = append(s.Head, l.Text("link."+name+"_column", symbol))
		for i, row := range rows {
			s.Rows[i] = append(s.Rows[i], joinEnds(format, endValues(row.WorkingEnds, field)))
		}
	}
	addColumn("cutoff", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare })
	addColumn("lead", l.Symbol(unit), length, func(e *engine.ValveEndResults) *float64 { return &e.Lead })
	addColumn("opening", l.Symbol(unit), length, func(e *engine.ValveEndResults) *float64 { return &e.PortOpening })
	addColumn("release", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.ReleaseShare })
	addColumn("compression", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.CompressionShare })
	return s
}

// decimalsForTravel returns the number of decimals that gives a valve's travel four or five significant figures.
func decimalsForTravel(travel float64, unit units.Unit) int {
	return max(0, int(math.Ceil(3.5-math.Log10(travel/unit.Factor))))
}

// joinEnds formats the values of the cylinder's ends as one cell, separated by a slash. A nil value becomes a
// dash.
func joinEnds(format formatter, ends []*float64) string {
	texts := make([]string, len(ends))
	for i, v := range ends {
		texts[i] = "–"
		if v != nil {
			texts[i] = format(*v)
		}
	}
	return strings.Join(texts, "/")
}

// expansionSection returns the table for the device that varies the cut-off of the cylinder with this index: an
// expansion valve, or a reversing gear at each position of its lever. A cylinder never has both.
func (r Report) expansionSection(c engine.CylinderResults, index int) Section {
	if c.Valve != nil && c.Valve.Notches != nil {
		return r.notchSection(c.Valve.Notches)
	}
	if c.Expansion == nil {
		return Section{}
	}
	expansion := *c.Expansion
	s := r.newSection(r.Language.Text("report.expansion_valve"), expansion.Crank != nil)
	s.Diagrams = []string{"andresen"}
	r.addRow(&s, "cutoff", r.formatDegrees,
		endValues(expansion, func(e *engine.ExpansionEndResults) *float64 { return &e.Cutoff })...)
	shares := endValues(expansion, func(e *engine.ExpansionEndResults) *float64 { return e.CutoffShare })
	r.addRow(&s, "cutoff_share", r.formatPercent, shares...)
	r.addRow(&s, "gap", r.valveLengthFormatter(index),
		endValues(expansion, func(e *engine.ExpansionEndResults) *float64 { return &e.Gap })...)
	return s
}
