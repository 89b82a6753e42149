// Package andresen describes Andresen's exact valve diagram (1916): the valve's
// displacement circle against the mid circle and the lap circles.
package andresen

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Options choose what Andresen's diagram shows. They are copied from diagram.AndresenOptions.
type Options struct {
	// NoUnrolled leaves out the charts against the crank angle. Simplified asks for Andresen's simplified diagram, which
	// shows the whole valve in one picture. Sketch asks for a section of the valve. TrueScale asks for the circles at
	// their true radii, which are otherwise all shortened by one length to save room.
	NoUnrolled, Simplified, Sketch, TrueScale bool
	// Angle is the crank angle at which the displacement is dimensioned. It may be nil.
	Angle *kinematics.Angle
}

// gearView holds a valve gear, the figure that is being drawn, and the settings for drawing Andresen's diagram.
type gearView struct {
	valvegear.View
	options Options // what the user has asked for
	// midRadius is the radius of the mid circle, which stands for the valve's mid-position. Its true value is the
	// eccentric rod's length. To save room, the empty middle of the diagram may be cut out, which takes the same length
	// off this and every other radius.
	midRadius float64
}

// New describes the diagram of the chosen cylinder's valve.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	valve, name, err := valvegear.ChosenGear(s, a, "Andresen")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := newGearView(s, valve, o)
	if err := g.checkOptions(); err != nil {
		return layout.Diagram{}, err
	}
	d := layout.Diagram{
		Title: s.Phrase("andresen.title"), Subject: name,
		Data:         g.DataLine("andresen.advance", g.Phrase("andresen.steam_lap", g.FormatBothEnds(g.SteamLap.At))),
		PanelChoices: g.panelChoices(),
		Intro:        []string{s.Phrase("andresen.intro", s.MachinePhrase(name)), g.MissingEventsSentence(s)},
		CaptionData:  g.captionFacts(), Assumptions: g.ValveAssumptions(a, engine.DataValve|engine.DataValveRod),
	}
	switch {
	case o.Simplified:
		d.Title, d.AddedPanels = s.Phrase("andresen.simplified_title"), []string{"simplified"}
	case o.TrueScale:
		d.AddedPanels = []string{"circles", "sector"}
	default:
		d.DefaultPanels = g.EndPanelNames()
	}
	if o.Sketch {
		d.AddedPanels = append(d.AddedPanels, "sketch")
	}
	return d, nil
}

// newGearView returns the view of a valve gear with nothing cut out of the middle.
func newGearView(s *figure.Builder, valve valvegear.Gear, o Options) gearView {
	return gearView{View: valve.NewView(s), options: o, midRadius: valve.RodLength}
}

// needsOneEccentric is the part of an error message that says what the simplified and true-scale panels need.
const needsOneEccentric = "a valve that one eccentric drives"

// checkOptions returns an error if the gear cannot be drawn as the options ask.
func (g gearView) checkOptions() error {
	switch o := g.options; {
	case o.Angle != nil && figure.CheckAngle(*o.Angle) != nil:
		return figure.CheckAngle(*o.Angle)
	case g.HasSingleEccentric() && g.RodLength == 0:
		return figure.MissingDataError("Andresen", "the eccentric rod's length, which is the radius of its circles")
	case !g.HasSingleEccentric() && (o.Simplified || o.TrueScale):
		return figure.MissingDataError("simplified or true-scale Andresen", needsOneEccentric)
	case o.Simplified && !g.canBeSimplified():
		return &kinematics.InputError{Key: "valve.rod_length", Reason: "the rod is too short for the simplified diagram, " +
			"which shortens it by half of the valve's length: draw the exact diagram, or give a smaller port_spacing"}
	}
	return nil
}

// panelChoices returns all panels that the user may choose from.
func (g gearView) panelChoices() []layout.PanelChoice {
	// needsCharts is the part of an error message that says what is missing if NoUnrolled is set.
	const needsCharts = "the openings against the crank angle, which an option leaves out"
	construction := func() layout.Panel {
		p := constructionPanel(g.Builder, g.Train.Crank(), g.measuredAngle())
		p.Heading = g.Phrase("andresen.construction_heading")
		return p
	}
	return append(g.EndPanelChoices(g.dialPanel),
		layout.SinglePanel("expansion", g.expansionPanel).OnlyIf(g.Train.Rider != nil, "an expansion valve"),
		layout.PanelChoice{Name: "openings", Make: g.openingPanels}.OnlyIf(!g.options.NoUnrolled, needsCharts),
		layout.SinglePanel("displacement", g.displacementPanel).OnlyIf(!g.options.NoUnrolled, needsCharts),
		layout.SinglePanel("construction", construction).
			OnlyIf(figure.CheckFiniteRod(g.Train.Crank()) == nil, "the stroke and the connecting rod's length"),
		layout.SinglePanel("table", g.tablePanel),
		layout.SinglePanel("sketch", g.sketchPanel),
		layout.SinglePanel("circles", g.circlesPanel).OnlyIf(g.HasSingleEccentric(), needsOneEccentric),
		layout.SinglePanel("sector", g.sectorPanel).OnlyIf(g.HasSingleEccentric(), needsOneEccentric),
		layout.SinglePanel("simplified", g.simplifiedPanel).
			OnlyIf(g.HasSingleEccentric() && g.canBeSimplified(),
				needsOneEccentric+", with a rod longer than half of the valve"),
	)
}

// measuredAngle returns the crank angle at which displacement and travel are measured.
func (g gearView) measuredAngle() kinematics.Angle {
	const defaultAngle = 60 // the crank angle in degrees if the options give none
	if g.options.Angle != nil {
		return g.options.Angle.Wrap(kinematics.Turn)
	}
	return defaultAngle
}

// captionFacts returns the data that the caption lists.
func (g gearView) captionFacts() []string {
	data := append(g.CaptionData(), g.LeadFact(), g.Phrase("andresen.exhaust_lap", g.FormatBothEnds(g.ExhaustLap.At)))
	if rider := g.Train.Rider; rider != nil {
		advance := dial.FormatTenths(g.Builder, rider.Advance)
		data = append(data, g.Phrase("andresen.expansion_valve", g.FormatLength(2*rider.Radius), advance))
	}
	return data
}

// tablePanel returns the table of events. With an expansion valve, it also says when the main valve closes.
func (g gearView) tablePanel() layout.Panel {
	if g.options.Simplified {
		return g.EventTablePanel(g.simplifiedTiming, true)
	}
	p := g.EventTablePanel(g.Train.Timing, false)
	if g.Train.Rider != nil {
		row := []string{g.Phrase("andresen.main_valve_shuts")}
		for _, end := range g.Train.Ends() {
			θ := g.Timing(end).Cutoff
			row = append(row, g.FormatEventAngle(θ), g.Lang.Fixed(100*g.Train.Space(end).Share(θ), 1))
		}
		p.Table.Rows = slices.Insert(p.Table.Rows, 2, row)
	}
	return p
}
