// Package indicator describes the indicator diagram. Its curve, called a card, is the pressure at one end of a
// cylinder over a cycle, and the area that it encloses is the work.
package indicator

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Abscissa is what the cards are drawn against.
type Abscissa int

// The pressure can be drawn against the piston's travel, the crank angle or the volume. LogVolume shows the panel
// "log", of log p against log V; any other panels are then drawn against the travel.
const (
	Travel Abscissa = iota
	Angle
	Volume
	LogVolume
)

// cardsView holds what is needed to draw one cylinder's indicator cards.
type cardsView struct {
	*figure.Builder
	// analysis is that of the whole engine.
	analysis *engine.Analysis
	// train is the cylinder whose cards are drawn.
	train *engine.Train
	// abscissa is what the pressure is drawn against.
	abscissa Abscissa
}

// New describes the cards of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis, against Abscissa) (layout.Diagram, error) {
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	v := cardsView{s, a, t, against}
	if err := v.checkData(); err != nil {
		return layout.Diagram{}, err
	}
	logFault := v.checkLogarithmsExist()
	d := layout.Diagram{
		Title: s.Phrase("indicator.title"), Subject: s.NameAsOneOfSeveral(t, name), Data: v.headlineFacts(),
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("cards", v.cardsPanel),
			layout.SinglePanel("exchange", v.exchangePanel).
				OnlyIf(v.hasPumpingLoop(), "a four-stroke card whose gas exchange is not level"),
			layout.PanelChoice{Name: "log", Make: v.logPanels}.
				OnlyIf(logFault == nil, "the clearance, and pressures above zero"),
		},
		DefaultPanels: []string{"cards"}, Intro: []string{v.introSentence(name)},
		CaptionData: v.captionFacts(), Assumptions: s.Assumptions(a, t, engine.DataWork),
	}
	if t.CardsFromValve() {
		d.Assumptions = append(d.Assumptions, s.Phrase("indicator.valve_events"))
	}
	switch {
	case against == LogVolume:
		d.DefaultPanels = []string{"log"}
		return d, logFault
	case v.hasPumpingLoop():
		d.DefaultPanels = append(d.DefaultPanels, "exchange")
	}
	return d, nil
}

// checkData refuses a cylinder that lacks what the chosen abscissa needs.
func (v cardsView) checkData() error {
	switch t := v.train; {
	case !t.Knows(engine.DataStroke | engine.DataPressure):
		return figure.MissingDataError("indicator", "the cylinder's stroke and pressure")
	case v.abscissa == Volume && !t.Knows(engine.DataBore):
		return figure.MissingDataError("indicator", "the bore to be drawn against the volume")
	case v.abscissa == Angle && t.Rod.Length == 0:
		return figure.MissingDataError("indicator", "the rod's length to be drawn against the angle")
	}
	return nil
}

// headlineFacts returns the facts for the line of data under the title.
func (v cardsView) headlineFacts() []string {
	return append(forces.KindFacts(v.Builder, v.train), v.SpeedFact(v.analysis), v.sourceFact())
}

// sourceFact returns the phrase that says where the cards come from, such as whether they are ideal or measured.
func (v cardsView) sourceFact() string {
	t := v.train
	m, measured := t.Cards.Head.(*indicator.Measured)
	switch {
	case t.Gauge != nil:
		return v.Phrase("indicator.constant_pressure")
	case v.hasDiagramFactor():
		return v.Phrase("indicator.shrunk", v.Lang.Short(t.Steam.DiagramFactor))
	case t.Steam != nil || t.Pump != nil:
		return v.Phrase("indicator.ideal")
	case measured && m.Cycles() > 1:
		return v.Phrase("indicator.mean_of", strconv.Itoa(m.Cycles()))
	}
	return "" // forces.KindFacts names the other sources
}

// hasDiagramFactor reports whether a diagram factor makes the card smaller than the ideal one.
func (v cardsView) hasDiagramFactor() bool {
	return v.losslessCard(kinematics.HeadEnd) != v.train.Cards.Head
}

// losslessCard returns an end's card before any diagram factor.
func (v cardsView) losslessCard(end kinematics.End) indicator.Card {
	if ideal, ok := v.train.Cards.At(end).(*indicator.Ideal); ok {
		return ideal.Lossless()
	}
	return v.train.Cards.At(end)
}

// captionFacts returns the further data that the caption states.
func (v cardsView) captionFacts() []string {
	t := v.train
	facts := []string{v.Phrase("fact.stroke", v.FormatGiven(units.Length, t.Stroke))}
	if t.Knows(engine.DataBore) {
		facts = slices.Insert(facts, 0, v.Phrase("indicator.bore", v.FormatGiven(units.Length, t.Bore)))
	}
	if t.Clearance.Head > 0 {
		facts = append(facts, v.Phrase("indicator.clearance_share", v.perEndText(t.Clearance, figure.Percent)))
	}
	return facts
}

// perEndText formats the values of the head end and the crank end. It gives only one if they read the same, or if
// the cylinder is single-acting.
func (v cardsView) perEndText(values kinematics.Ends[float64], unit units.Unit) string {
	head, crank := v.Lang.Quantity(values.Head, unit), v.Lang.Quantity(values.Crank, unit)
	if v.train.SingleActing || crank == head {
		return head
	}
	return v.Phrase("indicator.per_end", head, crank)
}

// introSentence names the machine, and gives the mean pressure and the work of its cards.
func (v cardsView) introSentence(name string) string {
	t, remark := v.train, ""
	if t.Gauge != nil {
		return v.Phrase("indicator.intro_constant", v.MachinePhrase(name))
	}
	switch work := t.Work.Head + t.Work.Crank; {
	case work > 0:
		remark = v.Phrase("indicator.delivers", v.FormatResult(units.Work, work))
	case work < 0:
		remark = v.Phrase("indicator.absorbs", v.FormatResult(units.Work, -work))
	}
	return v.Phrase("indicator.intro",
		v.MachinePhrase(name), v.perEndText(t.MeanPressure, v.UnitOf(units.Pressure)), remark)
}

// isFourStroke reports whether the cycle takes two turns of the crank.
func (v cardsView) isFourStroke() bool { return v.train.Cycle > kinematics.Turn }

// firstAngle returns the crank angle at which the cards begin. It is −360° for a four-stroke cycle, so that the
// firing dead centre stands in the middle, and 0° for a cycle of one turn.
func (v cardsView) firstAngle() kinematics.Angle { return kinematics.Turn - v.train.Cycle }

// sinceFirstAngle returns how far a crank angle lies after the first angle. That is the parameter of the cards'
// tracks.
func (v cardsView) sinceFirstAngle(θ kinematics.Angle) kinematics.Angle {
	return (θ - v.firstAngle()).Wrap(v.train.Cycle)
}

// trackOf returns the curve of a card at one end of the cylinder, as pressure against the abscissa. The curve's
// parameter is the crank angle since firstAngle, in degrees.
func (v cardsView) trackOf(end kinematics.End, card indicator.Card) geom.Track {
	t, corners := v.train, []kinematics.Angle{}
	for _, θ := range slices.Concat(card.Corners(), []kinematics.Angle{0, 180, 360, 540}) {
		corners = append(corners, v.sinceFirstAngle(θ))
	}
	slices.Sort(corners)
	return figure.TrackOverCycle(t.Cycle, slices.Compact(corners), func(θ kinematics.Angle) geom.Point {
		θ += v.firstAngle()
		x := t.Crank().Share(θ) * t.Stroke
		switch v.abscissa {
		case Angle:
			x = θ.Degrees()
		case Volume:
			x = (t.Space(end).Share(θ) + t.Clearance.At(end)) * v.sweptVolume(end)
		}
		return geom.Pt(x, card.Pressure(θ))
	})
}

// sweptVolume returns the volume that the piston sweeps at an end, or 1 if the bore is not known.
func (v cardsView) sweptVolume(end kinematics.End) float64 {
	return cmp.Or(v.train.SweptVolume(end), 1)
}

// cardTrack is like trackOf for the card that the cylinder has at that end.
func (v cardsView) cardTrack(end kinematics.End) geom.Track {
	return v.trackOf(end, v.train.Cards.At(end))
}

// pointAtAngle returns the point of a card's track at a crank angle.
func (v cardsView) pointAtAngle(card geom.Track, θ kinematics.Angle) geom.Point {
	return card.At(v.sinceFirstAngle(θ).Degrees())
}

// closedOutline returns a card on the page, closed across any jump at its first angle.
func closedOutline(c chart.Chart, card geom.Track) []geom.Point {
	points := c.Polyline(card)
	return slices.Insert(points, 0, geom.Pt(points[0].X, points[len(points)-1].Y))
}

// pressureChart returns an empty chart that is large enough for the bounds and the atmospheric line. That line runs
// along most cards, where no label could point to it, and so it is named in the legend.
func (v cardsView) pressureChart(bounds ...geom.Box) layout.Panel {
	// The pressure axis may leave out zero if the pressures span less than leastSpan times the greatest one.
	const leastSpan = 0.3
	t, all := v.train, geom.Bounds()
	for _, b := range bounds {
		all = all.Including(b.Min).Including(b.Max)
	}
	y := v.Axis("pressure", units.Pressure, all, figure.BoundsOfY(v.atmosphericPressure()))
	y.MayOmitZero, y.SpaceAbove = y.Max-y.Min < leastSpan*y.Max && t.Gauge == nil, labelRoom
	spec := &chart.Spec{
		X: v.TravelAxis(t.Stroke), Y: y, Marks: forces.EndMarks(v.Builder, t, kinematics.HeadEnd, t.Stroke),
	}
	switch v.abscissa {
	case Angle:
		spec.X, spec.Marks = v.AngleAxis(kinematics.Turn), forces.DeadCentreMarks(v.Builder, t, t.Cycle)
		for i := range spec.Marks {
			spec.Marks[i].At += v.firstAngle().Degrees()
		}
	case Volume:
		spec.X, spec.Marks = v.Axis("volume", units.Volume), nil
	}
	margin := figure.StrokeMargin / 2 * all.Width()
	spec.X.Min, spec.X.Max = all.Min.X-margin, all.Max.X+margin
	return layout.Panel{
		MinSize: layout.Size{Width: 100, Height: 34}, Aspect: 1.85, Chart: spec,
		Legend: []canvas.LegendEntry{{Text: v.Phrase("indicator.atmosphere"), Pen: atmospherePen}},
	}
}

// labelRoom is the height that a line of type needs beside a curve, in mm.
const labelRoom = 6

// atmospherePen draws the atmospheric line.
var atmospherePen = ink.Pen(canvas.Black, canvas.ThinWidth, ink.DashDot)

// atmosphericPressure returns the absolute pressure of the air around the engine.
func (v cardsView) atmosphericPressure() float64 { return v.analysis.Engine.Atmosphere }

// useCardAsMarker sets how the figure marks a given crank angle: by a line from the foot of the chart up to the
// card.
func (v cardsView) useCardAsMarker(c chart.Chart, card geom.Track) {
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		to = c.ToPage(v.pointAtAngle(card, θ))
		return geom.Pt(to.X, c.Box.Max.Y), to
	})
}
