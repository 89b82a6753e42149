package report

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func (r Report) valveSection(c engine.CylinderResults, index int) Section {
	if c.Valve == nil {
		return Section{}
	}
	v, title := c.Valve, r.Language.Text("report.valve")
	if d := r.Analysis.Trains[index].Demand; v.Notch != nil {
		title = r.Language.Text("link.valve_at", r.formatNotch(*v.Notch))
	} else if d != nil && d.Keep == valve.KeepNothing {
		title = r.Language.Text("report.designed_valve")
	} else if c.Expansion != nil {
		title = r.Language.Text("report.main_valve")
	}
	s := r.newSection(title, v.Crank != nil)
	s.Diagrams = []string{"andresen", "zeuner", "reuleaux", "ellipse", "gear"}
	event := r.angleIn(kinematics.Turn, 2)
	length, lap := r.valveLength(index), r.inputPrinter(units.Length)
	if r.Analysis.Trains[index].Demand != nil { // the laps are then results
		lap = length
	}
	add := func(name string, printed printer, of func(*engine.ValveEndResults) *float64) {
		r.addRow(&s, name, printed, endValues(v.WorkingEnds, of)...)
	}
	add("admission", event, func(e *engine.ValveEndResults) *float64 { return e.Admission })
	add("cutoff", event, func(e *engine.ValveEndResults) *float64 { return e.Cutoff })
	add("release", event, func(e *engine.ValveEndResults) *float64 { return e.Release })
	add("compression", event, func(e *engine.ValveEndResults) *float64 { return e.Compression })
	add("cutoff_share", r.percent, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare })
	add("steam_lap", lap, func(e *engine.ValveEndResults) *float64 { return &e.SteamLap })
	add("exhaust_lap", lap, func(e *engine.ValveEndResults) *float64 { return &e.ExhaustLap })
	add("lead", length, func(e *engine.ValveEndResults) *float64 { return &e.Lead })
	if v.Crank != nil {
		r.addRow(&s, "lead_difference", length, new(v.Head.Lead-v.Crank.Lead))
	}
	r.addRow(&s, "advance", r.degrees, v.Advance)
	row := func(name string, cells ...string) {
		s.Rows = append(s.Rows, append([]string{r.Language.Text("link." + name)}, cells...))
	}
	var openings []string
	for _, opening := range endValues(v.WorkingEnds, func(e *engine.ValveEndResults) *float64 { return &e.PortOpening }) {
		openings = append(openings, length(*opening))
	}
	row("port_opening", openings...)
	row("travel", length(v.Travel))
	if v.Notch != nil {
		row("die_slip", length(*v.DieSlip))
		row("equivalent_eccentricity", length(*v.EquivalentEccentricity))
		row("equivalent_advance", r.degrees(*v.EquivalentAdvance))
	}
	return s
}

// valveLength prints the lengths of a cylinder's valve, all with the same decimals.
func (r Report) valveLength(index int) printer {
	return func(v float64) string {
		return r.Analysis.ValveLength(r.Language, r.Units, r.Analysis.Trains[index], v)
	}
}

// formatNotch prints a notch, with its sign.
func (r Report) formatNotch(n float64) string {
	text := r.Language.Fixed(n, 2)
	if n >= 0.005 {
		return "+" + text
	}
	return text
}

// notchSection is a link motion's table. A cell holds the head end's value and
// then the crank end's.
func (r Report) notchSection(rows []engine.NotchResults) Section {
	l, unit := r.Language, r.Unit(units.Length)
	decimals := decimalsFor(rows[0].Travel, unit)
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
	column := func(name, symbol string, printed printer, of func(*engine.ValveEndResults) *float64) {
		if of(rows[0].Head) == nil {
			return // a share of the stroke needs the connecting rod
		}
		s.Head = append(s.Head, l.Text("link."+name+"_column", symbol))
		for i, row := range rows {
			s.Rows[i] = append(s.Rows[i], joinEnds(printed, endValues(row.WorkingEnds, of)))
		}
	}
	column("cutoff", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare })
	column("lead", l.Symbol(unit), length, func(e *engine.ValveEndResults) *float64 { return &e.Lead })
	column("opening", l.Symbol(unit), length, func(e *engine.ValveEndResults) *float64 { return &e.PortOpening })
	column("release", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.ReleaseShare })
	column("compression", "%", percent, func(e *engine.ValveEndResults) *float64 { return e.CompressionShare })
	return s
}

// decimalsFor returns the decimals that give a valve's travel four or five figures.
func decimalsFor(travel float64, unit units.Unit) int {
	return max(0, int(math.Ceil(3.5-math.Log10(travel/unit.Factor))))
}

// joinEnds puts the values of the ends into one cell.
func joinEnds(printed printer, ends []*float64) string {
	texts := make([]string, len(ends))
	for i, v := range ends {
		texts[i] = "–"
		if v != nil {
			texts[i] = printed(*v)
		}
	}
	return strings.Join(texts, "/")
}

// expansionSection is what varies the cut-off: an expansion valve, or the
// notches of a link motion, which never has one.
func (r Report) expansionSection(c engine.CylinderResults, index int) Section {
	if c.Valve != nil && c.Valve.Notches != nil {
		return r.notchSection(c.Valve.Notches)
	}
	if c.Expansion == nil {
		return Section{}
	}
	x := *c.Expansion
	s := r.newSection(r.Language.Text("report.expansion_valve"), x.Crank != nil)
	s.Diagrams = []string{"andresen"}
	r.addRow(&s, "cutoff", r.degrees,
		endValues(x, func(e *engine.ExpansionEndResults) *float64 { return &e.Cutoff })...)
	shares := endValues(x, func(e *engine.ExpansionEndResults) *float64 { return e.CutoffShare })
	r.addRow(&s, "cutoff_share", r.percent, shares...)
	r.addRow(&s, "gap", r.valveLength(index),
		endValues(x, func(e *engine.ExpansionEndResults) *float64 { return &e.Gap })...)
	return s
}
