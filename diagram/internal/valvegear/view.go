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

// View is a gear in a figure that shows one end of the cylinder to a panel.
type View struct {
	Gear
	*figure.Builder
	barScale *float64 // of the last bar of scale, shared by the panels
}

// In returns the gear's view in a figure.
func (g Gear) In(s *figure.Builder) View { return View{g, s, new(float64)} }

// Describe returns what the diagrams of the main valve alone have in common. The
// section of the words that has the diagram's name gives its title and first sentence.
func (g View) Describe(a *engine.Analysis, diagram, subject string) layout.Diagram {
	d := layout.Diagram{
		Title: g.Phrase(diagram + ".title"), Subject: subject, Data: g.LapData(), DefaultPanels: g.EndNames(),
		Intro:       []string{g.Phrase(diagram+".intro", g.MachinePhrase(subject))},
		CaptionData: g.MoreData(), Assumptions: g.Assumed(a, engine.DataValve),
	}
	if g.Train.Rider != nil {
		d.Intro = append(d.Intro, g.Phrase("valve.without_expansion"))
	}
	return d
}

// EndOffers offers a panel for each end.
func (g View) EndOffers(panel func(kinematics.End) layout.Panel) []layout.PanelChoice {
	offer := func(end kinematics.End) layout.PanelChoice {
		return layout.SinglePanel(end.String(), func() layout.Panel { return panel(end) })
	}
	return []layout.PanelChoice{
		offer(kinematics.HeadEnd), offer(kinematics.CrankEnd).OnlyIf(!g.Train.SingleActing, "a double-acting cylinder"),
	}
}

// EndNames returns the names of those EndOffers that the cylinder has.
func (g View) EndNames() []string {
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

// Length prints one of the valve's dimensions.
func (g View) Length(v float64) string { return g.SpecifiedLength(g.Builder, v) }

// AtEnds prints a length of each end, once if the two agree.
func (g View) AtEnds(value func(kinematics.End) float64) string {
	head, crank := g.Length(value(kinematics.HeadEnd)), g.Length(value(kinematics.CrankEnd))
	if head == crank || g.Train.SingleActing {
		return head
	}
	number := strings.TrimSuffix(head, "\u00a0"+g.Lang.Symbol(g.Unit(g.Builder)))
	return g.Phrase("figure.and", number, crank)
}

// Data returns a line of data: the valve's travel, its notch or its advance in the
// phrase of a key, and one more fact.
func (g View) Data(advanceKey, fact string) []string {
	drive := g.Phrase(advanceKey, dial.FormatTenths(g.Builder, g.Advance))
	if g.Link != nil {
		drive = NotchFact(g.Builder, g.Notch)
	}
	data := []string{g.Phrase("andresen.valve_travel", g.Length(g.Travel())), drive, fact}
	if g.Inside {
		data = append(data, g.Phrase("valve.inside"))
	}
	return data
}

// LapData returns the line of data for a picture of the main valve that has a LapLetter.
func (g View) LapData() []string {
	data := g.Data("valve.advance", g.Phrase("valve.laps", g.AtEnds(g.SteamLap.At), g.AtEnds(g.ExhaustLap.At)))
	if g.Train.Rider != nil {
		data = slices.Insert(data, 0, g.Phrase("sketch.main"))
	}
	return data
}

// LeadFact states the lead.
func (g View) LeadFact() string { return g.Phrase("valve.lead", g.AtEnds(g.Lead)) }

// MoreData returns the data for the caption.
func (g View) MoreData() []string {
	var data []string
	if g.Link != nil {
		data = append(data, g.Phrase("valve.link_with_notches", g.Phrase("gear."+g.Link.Name())))
	} else if g.Plain() && g.RodLength > 0 {
		data = append(data, g.Phrase("andresen.rod", g.Length(g.RodLength)))
	}
	if g.PortWidth > 0 {
		data = append(data, g.Phrase("andresen.port_width", g.Length(g.PortWidth)))
	}
	if crank := g.Train.Crank(); crank.Lambda > 0 {
		data = append(data, g.LambdaFact(crank))
	}
	return data
}

// Assumed returns the assumptions of a figure that needs the data. The exhaust lap
// is not among them, since each such figure states it with its data.
func (g View) Assumed(a *engine.Analysis, need engine.Data) []string {
	assumed := slices.DeleteFunc(g.Assumptions(a, g.Train, need), func(brief string) bool {
		return brief == g.Phrase("assumed.no_exhaust_lap_brief")
	})
	if g.Train.Crank().Lambda == 0 {
		assumed = append(assumed, g.Phrase("andresen.endless_connecting_rod"))
	}
	return assumed
}
