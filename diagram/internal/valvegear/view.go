package valvegear

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// View is a valve gear together with the figure in which it is drawn.
type View struct {
	Gear
	*figure.Builder
	lastBarScale *float64 // the scale of the last scale bar that was drawn; all panels share it
}

// NewView returns the gear's view in a figure.
func (g Gear) NewView(s *figure.Builder) View { return View{g, s, new(float64)} }

// BaseDiagram returns the title, data and first sentences for a diagram of the main valve alone. The argument
// diagram, such as "zeuner", is the section of the language file that holds its phrases. The subject is the
// cylinder's name.
func (g View) BaseDiagram(a *engine.Analysis, diagram, subject string) layout.Diagram {
	d := layout.Diagram{
		Title: g.Phrase(diagram + ".title"), Subject: subject, Data: g.DataLineWithLaps(), DefaultPanels: g.EndPanelNames(),
		Intro:       []string{g.Phrase(diagram+".intro", g.MachinePhrase(subject))},
		CaptionData: g.CaptionData(), Assumptions: g.ValveAssumptions(a, engine.DataValve),
	}
	if g.Train.Rider != nil {
		d.Intro = append(d.Intro, g.Phrase("valve.without_expansion"))
	}
	return d
}

// EndPanelChoices returns the two panels that the user may ask for by the name of an end of the cylinder. The
// function panel makes each. The crank end's is available only for a double-acting cylinder.
func (g View) EndPanelChoices(panel func(kinematics.End) layout.Panel) []layout.PanelChoice {
	choice := func(end kinematics.End) layout.PanelChoice {
		return layout.SinglePanel(end.String(), func() layout.Panel { return panel(end) })
	}
	return []layout.PanelChoice{
		choice(kinematics.HeadEnd), choice(kinematics.CrankEnd).OnlyIf(!g.Train.SingleActing, "a double-acting cylinder"),
	}
}

// EndPanelNames returns the names of those EndPanelChoices that the cylinder has.
func (g View) EndPanelNames() []string {
	var names []string
	for _, end := range g.Train.Ends() {
		names = append(names, end.String())
	}
	return names
}

// EndHeading returns the heading of an end's panel.
func (g View) EndHeading(end kinematics.End) string {
	return g.Phrase("andresen." + end.String() + "_end")
}

// FormatLength formats one of the valve's dimensions with its unit.
func (g View) FormatLength(v float64) string { return g.FormatGivenLength(g.Builder, v) }

// FormatBothEnds formats a length at the head end and at the crank end as one phrase. It gives only the head end's
// if the two read the same, or the cylinder is single-acting.
func (g View) FormatBothEnds(value func(kinematics.End) float64) string {
	head, crank := g.FormatLength(value(kinematics.HeadEnd)), g.FormatLength(value(kinematics.CrankEnd))
	if head == crank || g.Train.SingleActing {
		return head
	}
	number := strings.TrimSuffix(head, "\u00a0"+g.Lang.Symbol(g.LengthUnit(g.Builder)))
	return g.Phrase("figure.and", number, crank)
}

// DataLine returns the items of the figure's line of engine data: the valve's travel, its angle of advance, and the
// given fact. For a link motion, the position of the reversing lever replaces the advance. advanceKey names the
// translated phrase that states the advance.
func (g View) DataLine(advanceKey, fact string) []string {
	drive := g.Phrase(advanceKey, dial.FormatTenths(g.Builder, g.Advance))
	if g.Link != nil {
		drive = NotchFact(g.Builder, g.Notch)
	}
	data := []string{g.Phrase("andresen.valve_travel", g.FormatLength(g.Travel())), drive, fact}
	if g.Inside {
		data = append(data, g.Phrase("valve.inside"))
	}
	return data
}

// DataLineWithLaps returns the line of data for a picture of the main valve whose laps are labelled by their
// symbols.
func (g View) DataLineWithLaps() []string {
	data := g.DataLine("valve.advance", g.LapsFact())
	if g.Train.Rider != nil {
		data = slices.Insert(data, 0, g.Phrase("sketch.main"))
	}
	return data
}

// LapsFact returns the steam lap and the exhaust lap as a short statement.
func (g View) LapsFact() string {
	key := "valve.laps"
	if !g.Train.SingleActing && (g.SteamLap.Head != g.SteamLap.Crank || g.ExhaustLap.Head != g.ExhaustLap.Crank) {
		key = "valve.unequal_laps"
	}
	return g.Phrase(key, g.FormatBothEnds(g.SteamLap.At), g.FormatBothEnds(g.ExhaustLap.At))
}

// LeadFact returns the valve's lead as a short statement for the caption.
// If the ends differ it names them, which also tells the reader the order of the other pairs of values.
func (g View) LeadFact() string {
	lead, crankEnd := g.FormatLength(g.Lead(kinematics.HeadEnd)), g.FormatLength(g.Lead(kinematics.CrankEnd))
	if lead != crankEnd && !g.Train.SingleActing {
		lead = g.Phrase("indicator.per_end", lead, crankEnd)
	}
	return g.Phrase("valve.lead", lead)
}

// CaptionData returns short statements for the caption: the kind of link motion or the length of the eccentric rod,
// the port's width, and the rod ratio. It leaves out those that do not apply.
func (g View) CaptionData() []string {
	var data []string
	if g.Link != nil {
		data = append(data,
			g.Phrase("valve.link_with_notches", g.Phrase("gear."+g.Link.Name()), NotchFact(g.Builder, g.Notch)))
	} else if g.HasSingleEccentric() && g.RodLength > 0 {
		data = append(data, g.Phrase("andresen.rod", g.FormatLength(g.RodLength)))
	}
	if g.PortWidth > 0 {
		data = append(data, g.Phrase("andresen.port_width", g.FormatLength(g.PortWidth)))
	}
	if crank := g.Train.Crank(); crank.Lambda > 0 {
		data = append(data, g.LambdaFact(crank))
	}
	return data
}

// ValveAssumptions returns a short phrase for each default that was assumed and that affects the kinds of data in
// need. The exhaust lap is not among them, since each valve diagram states it with its data.
func (g View) ValveAssumptions(a *engine.Analysis, need engine.Data) []string {
	assumed := slices.DeleteFunc(g.Assumptions(a, g.Train, need), func(brief string) bool {
		return brief == g.Phrase("assumed.no_exhaust_lap_brief")
	})
	if g.Train.Crank().Lambda == 0 {
		assumed = append(assumed, g.Phrase("andresen.endless_connecting_rod"))
	}
	return assumed
}
