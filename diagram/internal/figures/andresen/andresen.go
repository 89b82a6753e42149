// Package andresen describes Andresen's exact valve diagram (1916): the valve's
// displacement circle against the mid circle and the lap circles.
package andresen

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Options are those of diagram.AndresenOptions.
type Options struct {
	NoUnrolled, Simplified, Sketch, TrueScale bool
	Angle                                     *kinematics.Angle
}

// gear is a valve gear as Andresen draws it.
type gear struct {
	valvegear.Gear
	*figure.Builder
	options Options
	// mid is the mid circle's radius: the rod's length, less what is cut out.
	mid float64
	// drawn is shared by the panels, so that each thing is said once.
	drawn *drawn
}

// drawn is what the panels before have shown.
type drawn struct {
	names    bool    // of the curves and the areas
	barScale float64 // of the last bar of scale
}

// New describes the diagram of the chosen cylinder's valve.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	valve, name, err := valvegear.Pick(a, s.Choice(), "Andresen")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := newGear(s, valve, o)
	if err := g.check(); err != nil {
		return layout.Diagram{}, err
	}
	d := layout.Diagram{
		Title: s.Say("andresen.title"), Subject: name, Data: g.data(), Offers: g.offers(),
		Intro:    []string{s.Say("andresen.intro", s.Machine(name)), g.IdlePorts(s)},
		MoreData: g.moreData(), Assumed: s.Assumptions(a, g.Train, engine.DataValve|engine.DataValveRod),
	}
	if g.Train.Crank().Lambda == 0 {
		d.Assumed = append(d.Assumed, s.Say("andresen.endless_connecting_rod"))
	}
	switch {
	case o.Simplified:
		d.Title, d.Added = s.Say("andresen.simplified_title"), []string{"simplified"}
	case o.TrueScale:
		d.Added = []string{"circles", "sector"}
	default:
		for _, end := range g.Train.Ends() {
			d.Default = append(d.Default, end.String())
		}
	}
	if o.Sketch {
		d.Added = append(d.Added, "sketch")
	}
	return d, nil
}

func newGear(s *figure.Builder, valve valvegear.Gear, o Options) gear {
	return gear{Gear: valve, Builder: s, options: o, mid: valve.RodLength, drawn: &drawn{}}
}

const oneEccentric = "a valve that one eccentric drives"

func (g gear) check() error {
	switch o := g.options; {
	case o.Angle != nil && figure.CheckAngle(*o.Angle) != nil:
		return figure.CheckAngle(*o.Angle)
	case g.Plain() && g.RodLength == 0:
		return figure.Lacking("Andresen", "the eccentric rod's length, which is the radius of its circles")
	case !g.Plain() && (o.Simplified || o.TrueScale):
		return figure.Lacking("simplified or true-scale Andresen", oneEccentric)
	case o.Simplified && !g.canBeSimplified():
		return &kinematics.InputError{Key: "valve.rod_length", Reason: "the rod is too short for the simplified diagram, " +
			"which shortens it by half of the valve's length: draw the exact diagram, or give a smaller port_spacing"}
	}
	return nil
}

func (g gear) offers() []layout.Offer {
	const unrolled = "the openings against the crank angle, which an option leaves out"
	endDial := func(end kinematics.End) layout.Offer {
		return layout.One(end.String(), func() layout.Panel { return g.dialPanel(end) })
	}
	construction := func() layout.Panel {
		p := constructionPanel(g.Builder, g.Train.Crank(), g.ray())
		p.Heading = g.Say("andresen.construction_heading")
		return p
	}
	return []layout.Offer{
		endDial(kinematics.HeadEnd),
		endDial(kinematics.CrankEnd).If(!g.Train.SingleActing, "a double-acting cylinder"),
		layout.One("expansion", g.expansionPanel).If(g.Train.Rider != nil, "an expansion valve"),
		layout.Offer{Name: "openings", Make: g.openingPanels}.If(!g.options.NoUnrolled, unrolled),
		layout.One("displacement", g.displacementPanel).If(!g.options.NoUnrolled, unrolled),
		layout.One("construction", construction).If(figure.CheckFiniteRod(g.Train.Crank()) == nil, "the stroke and the connecting rod's length"),
		layout.One("table", g.tablePanel),
		layout.One("sketch", g.sketchPanel),
		layout.One("circles", g.circlesPanel).If(g.Plain(), oneEccentric),
		layout.One("sector", g.sectorPanel).If(g.Plain(), oneEccentric),
		layout.One("simplified", g.simplifiedPanel).If(g.Plain() && g.canBeSimplified(), oneEccentric+", with a rod longer than half of the valve"),
	}
}

// ray returns the crank angle at which displacement and travel are measured.
func (g gear) ray() kinematics.Angle {
	const usual = 60
	if g.options.Angle != nil {
		return g.options.Angle.Wrap(kinematics.Turn)
	}
	return usual
}

// length prints one of the valve's dimensions.
func (g gear) length(v float64) string { return g.SpecifiedLength(g.Builder, v) }

// atEnds prints a length of each end, once if the two agree.
func (g gear) atEnds(value func(kinematics.End) float64) string {
	head, crank := g.length(value(kinematics.HeadEnd)), g.length(value(kinematics.CrankEnd))
	if head == crank || g.Train.SingleActing {
		return head
	}
	number := strings.TrimSuffix(head, "\u00a0"+g.Lang.Symbol(g.Unit(g.Builder)))
	return g.Say("figure.and", number, crank)
}

func (g gear) data() []string {
	drive := g.Say("andresen.advance", dial.Tenths(g.Builder, g.Advance))
	if g.Link != nil {
		drive = valvegear.NotchFact(g.Builder, g.Notch)
	}
	data := []string{g.Say("andresen.valve_travel", g.length(g.Travel())), drive, g.Say("valve.lead", g.atEnds(g.Lead))}
	if g.Inside {
		data = append(data, g.Say("valve.inside"))
	}
	return data
}

func (g gear) moreData() []string {
	var data []string
	if g.Link != nil {
		data = append(data, g.Say("gear."+g.Link.Name()))
	} else if g.Plain() {
		data = append(data, g.Say("andresen.rod", g.length(g.RodLength)))
	}
	data = append(data, g.Say("andresen.exhaust_lap", g.atEnds(g.ExhaustLap.At)))
	if g.PortWidth > 0 {
		data = append(data, g.Say("andresen.port_width", g.length(g.PortWidth)))
	}
	if rider := g.Train.Rider; rider != nil {
		gaps := g.atEnds(func(end kinematics.End) float64 { return rider.Settings.At(end).Gap })
		data = append(data, g.Say("andresen.expansion_valve", g.length(2*rider.Radius), dial.Tenths(g.Builder, rider.Advance), gaps))
	}
	if crank := g.Train.Crank(); crank.Lambda > 0 {
		data = append(data, g.LambdaFact(crank))
	}
	return data
}

func (g gear) tablePanel() layout.Panel {
	if g.options.Simplified {
		table := g.EventTable(g.Builder, g.simplifiedTiming, true)
		return layout.Panel{Table: &table, Caption: g.Say("valve.difference_note")}
	}
	table := g.EventTable(g.Builder, g.Train.Timing, false)
	if g.Train.Rider != nil {
		row := []string{g.Say("andresen.main_valve_shuts")}
		for _, end := range g.Train.Ends() {
			θ := g.Timing(end).Cutoff
			row = append(row, g.EventAngle(θ), g.Lang.Fixed(100*g.Train.Space(end).Share(θ), 1))
		}
		table.Rows = slices.Insert(table.Rows, 2, row)
	}
	return layout.Panel{Table: &table, Caption: g.Say("andresen.table_caption")}
}
