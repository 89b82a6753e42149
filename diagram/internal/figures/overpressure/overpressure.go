// Package overpressure describes Fliegner's overpressure diagram (1889): the gas
// force and the mass force against the piston's travel.
package overpressure

import (
	"errors"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Options choose what the diagram shows. They are filled in from diagram.OverpressureOptions.
type Options struct {
	// Compare lists other formulas for the mass force, such as Radinger's, which are drawn beside the engine's own.
	Compare []kinematics.Model
	// PerArea divides the forces by the piston's area. FromCrankEnd counts travel and angles from the crank end.
	// Design draws the ideal indicator diagrams of the cylinder's two ends on one back-pressure line.
	PerArea, FromCrankEnd, Design bool
}

// New describes the diagram of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	t, name, err := s.ChosenTrain(a)
	switch {
	case err != nil:
		return layout.Diagram{}, err
	case !t.Knows(engine.DataForces):
		return layout.Diagram{}, figure.MissingDataError("overpressure", forces.RequiredData)
	case o.PerArea && t.Bore == 0:
		return layout.Diagram{}, errors.New(
			"the overpressure diagram needs the cylinder's bore to divide by the piston's area")
	}
	v := newForceView(s, t, o)
	compared, err := v.newComparison(a.Model, o.Compare)
	if err != nil {
		return layout.Diagram{}, err
	}
	mainChoice := layout.SinglePanel("forces", func() layout.Panel { return v.forcesPanel(compared) })
	detailChoice := layout.SinglePanel("detail", v.detailPanel).
		OnlyIf(t.SingleActing, "a single-acting cylinder, or the layout for designing")
	needsDetail := t.SingleActing && v.isMassForceSmall() // a whole stroke then lies on the line of zero
	if o.Design {
		design, err := v.newDesignView()
		if err != nil {
			return layout.Diagram{}, err
		}
		mainChoice = layout.SinglePanel("forces", func() layout.Panel { return design.mainPanel(compared) })
		detailChoice = layout.SinglePanel("detail", design.detailPanel)
		needsDetail = design.crowdsBaseLine()
	}

	name = s.NameAsOneOfSeveral(t, name)
	d := layout.Diagram{
		Title: s.Phrase("overpressure.title"), Subject: name, Data: v.headlineFacts(a),
		PanelChoices: []layout.PanelChoice{
			mainChoice, detailChoice, layout.SinglePanel("deviation", compared.deviationPanel), v.cardsChoice(),
		},
		DefaultPanels: []string{"forces"}, Intro: []string{v.introSentence(name)},
		CaptionData: v.captionFacts(), Assumptions: s.ForceAssumptions(a, t, engine.DataForces),
	}
	if needsDetail {
		d.DefaultPanels = append(d.DefaultPanels, "detail")
	}
	if slices.ContainsFunc(o.Compare, func(m kinematics.Model) bool { return m != kinematics.Exact }) {
		d.DefaultPanels = append(d.DefaultPanels, "deviation")
	}
	return d, nil
}

// headlineFacts returns the facts for the line of data under the title.
func (v forceView) headlineFacts(a *engine.Analysis) []string {
	return slices.Concat(forces.KindFacts(v.Builder, v.train), forces.MassFacts(v.Builder, a, v.train))
}

// introSentence returns the caption's first sentence, which says what the curves are.
func (v forceView) introSentence(name string) string {
	key := "overpressure.intro_side_by_side"
	if v.onOneBaseLine {
		key = "overpressure.intro"
	}
	mass := v.Phrase("overpressure.mass_meaning", v.forceSymbol("mass"))
	if v.showsWeight {
		mass = v.Phrase("overpressure.mass_and_weight_meaning", mass)
	} else if v.train.Weight() != 0 {
		mass = v.Phrase("overpressure.weight_is_small", mass)
	}
	if v.isMassForceSmall() {
		mass = v.Phrase("overpressure.mass_is_small", mass)
	}
	return v.Phrase(key, v.MachinePhrase(name), v.gasName(), mass)
}

// isMassForceSmall reports whether the curve of the mass force hardly leaves the line of zero.
func (v forceView) isMassForceSmall() bool {
	const smallShare = 0.04 // of the gas force's range
	return v.massCurve.Bounds().Including(geom.Point{}).Height() < smallShare*v.gasCurve.Bounds().Height()
}

// captionFacts returns the data that the caption lists, such as the greatest load and the power.
func (v forceView) captionFacts() []string {
	t := v.train
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Crosshead) })
	data := []string{
		v.Phrase("overpressure.greatest_load", v.forceText(greatest)),
		forces.PowerFact(v.Builder, t.Power()),
	}
	if v.showsWeight {
		data = append(data,
			v.Phrase("overpressure.weight_alone", v.forceText(v.originEnd.Sign()*t.Weight()), v.forceSymbol("weight")))
	}
	if t.Friction > 0 {
		data = append(data, v.Phrase("overpressure.friction", v.FormatGiven(units.Force, t.Friction)))
	}
	if v.perArea {
		unit := units.Unit{Symbol: "cm²", Factor: 1e-4}
		if v.Units == units.Imperial {
			unit = units.Unit{Symbol: "in²", Factor: 0.0254 * 0.0254}
		}
		data = append(data, v.Phrase("overpressure.divisor", v.Lang.Quantity(t.Area(kinematics.HeadEnd), unit)))
	}
	if v.originEnd == kinematics.CrankEnd {
		data = append(data, v.Phrase("overpressure.convention"))
	}
	return data
}

// forcesPanel returns the main panel: the gas force and the mass force, with the load on the crosshead shaded
// between them.
func (v forceView) forcesPanel(compared comparison) layout.Panel {
	reversals := v.train.Reversals()
	bounds := append(compared.bounds(), v.gasCurve.Bounds(), v.massCurve.Bounds())
	p := v.emptyForcesPanel(bounds...)
	p.Caption, p.Legend =
		v.readingSentence()+" "+v.reversalSentence(reversals),
		append(compared.legendEntries(), p.Legend...)
	if v.ShowsPanel("detail") {
		p.Aspect = 2.3
	}
	p.Plot = func(c chart.Chart) {
		driving, resisting := v.shadeLoad(c, reversals)
		gas := v.plotGas(c)
		others := compared.plot(c)
		mass := c.MergeCurves(c.Plot(v.massCurveDrawnOnce(), v.Pens.Mass, "mass-force"), others...)
		v.dimensionLoad(c)
		v.labelLoadArea(c, resisting, "overpressure.resisting")
		v.labelLoadArea(c, driving, "overpressure.driving")
		v.labelGas(c, gas)
		v.labelMass(c, mass)
		v.markReversals(c, reversals)
	}
	return p
}

// emptyForcesPanel returns a panel for forces within the bounds. The caller sets its Plot.
func (v forceView) emptyForcesPanel(bounds ...geom.Box) layout.Panel {
	const labelSpace = 6 // mm kept free for labels above and below the curves
	var keys []canvas.LegendEntry
	if v.showsForceBehind() {
		bounds = append(bounds, v.forceBehindPiston().Bounds())
		keys = []canvas.LegendEntry{{Text: v.Phrase("overpressure.behind"), Pen: v.forceBehindPen()}}
	}
	y := v.forceAxis(bounds...)
	y.SpaceAbove, y.SpaceBelow = labelSpace, labelSpace
	return layout.Panel{
		MinSize: layout.Size{Width: 100, Height: 40}, Aspect: 1.7, Legend: keys,
		Chart: &chart.Spec{X: v.xAxis(), Y: y, Marks: v.marksAboveChart()},
	}
}

// detailPanel magnifies the small forces, such as those of intake and exhaust. Greater forces are cut off at the
// chart's frame.
func (v forceView) detailPanel() layout.Panel {
	// nearDeadCentre is the angle in degrees that is ignored at each end of a stroke when the weakest stroke is
	// sought, since the force of the neighbouring stroke may reach into it.
	const nearDeadCentre = 60
	weakest := geom.Rect(0, 0, 0, math.MaxFloat64)
	for _, start := range v.strokeStarts() {
		b := v.gasCurve.Between(start+nearDeadCentre, start+180-nearDeadCentre).Bounds().Including(geom.Point{})
		if b.Height() < weakest.Height() {
			weakest = b
		}
	}
	y := v.forceAxis(weakest, v.massCurve.Bounds())
	y.Name = "" // the panel is too low for it
	return layout.Panel{
		Heading: v.Phrase("overpressure.detail_heading"), StatesMagnification: true,
		Caption: v.Phrase("overpressure.detail_caption"),
		MinSize: layout.Size{Width: 100, Height: 24}, Aspect: 4,
		Chart: &chart.Spec{X: v.xAxis(), Y: y},
		Plot: func(c chart.Chart) {
			reversals, clipped := v.train.Reversals(), v
			clipped.gasCurve = v.gasCurve.Map(geom.Rect(c.X.Min, c.Y.Min, c.X.Max, c.Y.Max).Nearest)
			clipped.shadeLoad(c, reversals)
			v.markReversals(c, reversals)
			for _, start := range v.strokeStarts() {
				for _, part := range geom.Clip(v.gasPolyline(c, start), c.Box) {
					c.Line(part, v.Pens.Gas, "curve magnified gas-force "+v.directionName(start))
				}
			}
			c.LabelCurve(c.Plot(v.massCurve, v.Pens.Mass, "magnified mass-force"), 0.2, c.OptionalLabel(v.massName()))
		},
	}
}

// cardsChoice returns cardsPanel as a panel that the user can ask for. It is available only if there is a pressure
// in the cylinder.
func (v forceView) cardsChoice() layout.PanelChoice {
	return layout.SinglePanel("cards", v.cardsPanel).OnlyIf(!v.train.MassesAlone(), "a pressure in the cylinder")
}

// cardsPanel shows the indicator cards, which are the pressure at each end of the cylinder against the piston's
// travel, as in Fliegner's figure 3.
func (v forceView) cardsPanel() layout.Panel {
	t := v.train
	var (
		cards  []geom.Track
		bounds []geom.Box
	)
	for _, end := range t.Ends() {
		card := figure.TrackOverCycle(t.Cycle, t.Corners(), func(θ kinematics.Angle) geom.Point {
			return geom.Pt(v.travelFromOrigin(t.Crank().Share(θ)), t.Cards.At(end).Pressure(θ))
		})
		cards, bounds = append(cards, card), append(bounds, card.Bounds())
	}
	return layout.Panel{
		Heading: v.Phrase("overpressure.cards_heading"), Caption: v.Phrase("overpressure.cards_caption"),
		MinSize: layout.Size{Width: 70, Height: 28}, Aspect: 3.4,
		Chart: &chart.Spec{X: v.travelAxis(), Y: v.Axis("pressure", units.Pressure, bounds...)},
		Plot: func(c chart.Chart) {
			for i, end := range t.Ends() {
				points := c.Polyline(cards[i])
				curve := c.Line(append(points, points[0]), v.Pens.ForEnd(end), "curve pressure "+end.String()+"-end")
				// Both ends of a pump for liquids have one card, whose sides two labels would seem to name.
				if !t.SingleActing && !pumpsLiquid(t) {
					c.LabelCurve(curve, 0.25, c.Label(v.EndName(end)))
				}
			}
		},
	}
}
