// Package indicator describes the indicator diagram: the pressure in a cylinder
// over its cycle, whose loop is the work.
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

// The abscissas. With LogVolume, the panels other than "log" have the travel.
const (
	Travel Abscissa = iota
	Angle
	Volume
	LogVolume
)

// view is a train's cards against one abscissa.
type view struct {
	*figure.Builder
	analysis *engine.Analysis
	train    *engine.Train
	against  Abscissa
}

// New describes the cards of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis, against Abscissa) (layout.Diagram, error) {
	t, name, err := s.Pick(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	v := view{s, a, t, against}
	if err := v.check(); err != nil {
		return layout.Diagram{}, err
	}
	name = s.OneOf(t, name)
	logFault := v.checkLog()
	hasExchange := v.hasExchange()
	d := layout.Diagram{
		Title: s.Say("indicator.title"), Subject: name, Data: v.headlineFacts(),
		Offers: []layout.Offer{
			layout.One("cards", v.cardsPanel),
			layout.One("exchange", v.exchangePanel).If(hasExchange, "a four-stroke card whose gas exchange is not level"),
			layout.Offer{Name: "log", Make: v.logPanels}.If(logFault == nil, "the clearance, and pressures above zero"),
		},
		Default: []string{"cards"}, Intro: []string{v.intro(name)},
		MoreData: v.captionFacts(), Assumed: s.Assumptions(a, t, engine.DataWork),
	}
	switch {
	case against == LogVolume:
		d.Default = []string{"log"}
		return d, logFault
	case hasExchange:
		d.Default = append(d.Default, "exchange")
	}
	return d, nil
}

func (v view) check() error {
	switch t := v.train; {
	case !t.Knows(engine.DataStroke | engine.DataPressure):
		return figure.Lacking("indicator", "the cylinder's stroke and pressure")
	case v.against == Volume && !t.Knows(engine.DataBore):
		return figure.Lacking("indicator", "the bore to be drawn against the volume")
	case v.against == Angle && t.Rod.Length == 0:
		return figure.Lacking("indicator", "the rod's length to be drawn against the angle")
	}
	return nil
}

func (v view) headlineFacts() []string {
	return append(forces.KindFacts(v.Builder, v.train), v.SpeedFact(v.analysis), v.sourceFact())
}

// sourceFact says where the cards come from.
func (v view) sourceFact() string {
	t := v.train
	m, measured := t.Cards.Head.(*indicator.Measured)
	switch {
	case t.MassesAlone(): // which is among the kinds
		return ""
	case t.Gauge != nil:
		return v.Say("indicator.constant_pressure")
	case v.isShrunk():
		return v.Say("indicator.shrunk", v.Lang.Short(t.Steam.DiagramFactor))
	case t.Steam != nil || t.Pump != nil || t.Combustion != nil:
		return v.Say("indicator.ideal")
	case measured && m.Cycles() > 1:
		return v.Say("indicator.mean_of", strconv.Itoa(m.Cycles()))
	}
	return v.Say("indicator.measured")
}

// isShrunk reports whether a diagram factor makes the card smaller than the ideal one.
func (v view) isShrunk() bool { return v.losslessCard(kinematics.HeadEnd) != v.train.Cards.Head }

// losslessCard returns an end's card before any diagram factor.
func (v view) losslessCard(end kinematics.End) indicator.Card {
	if ideal, ok := v.train.Cards.At(end).(*indicator.Ideal); ok {
		return ideal.Lossless()
	}
	return v.train.Cards.At(end)
}

func (v view) captionFacts() []string {
	t := v.train
	facts := []string{v.Say("fact.stroke", v.Specified(units.Length, t.Stroke))}
	if t.Knows(engine.DataBore) {
		facts = slices.Insert(facts, 0, v.Say("indicator.bore", v.Specified(units.Length, t.Bore)))
	}
	if t.Clearance.Head > 0 {
		facts = append(facts, v.Say("indicator.clearance_share", v.perEnd(t.Clearance, figure.Percent)))
	}
	if t.CardsFromValve() {
		facts = append(facts, v.Say("indicator.valve_events"))
	}
	return facts
}

// perEnd gives a value for each end, or once if they agree.
func (v view) perEnd(values kinematics.Ends[float64], unit units.Unit) string {
	head, crank := v.Lang.Quantity(values.Head, unit), v.Lang.Quantity(values.Crank, unit)
	if v.train.SingleActing || crank == head {
		return head
	}
	return v.Say("indicator.per_end", head, crank)
}

// intro names the machine, and gives the mean pressure and the work of its cards.
func (v view) intro(name string) string {
	t, remark := v.train, ""
	if t.Gauge != nil {
		return v.Say("indicator.intro_constant", v.Machine(name))
	}
	switch work := t.Work.Head + t.Work.Crank; {
	case work > 0:
		remark = v.Say("indicator.delivers", v.Computed(units.Work, work))
	case work < 0:
		remark = v.Say("indicator.absorbs", v.Computed(units.Work, -work))
	}
	return v.Say("indicator.intro", v.Machine(name), v.perEnd(t.MeanPressure, v.UnitOf(units.Pressure)), remark)
}

func (v view) fourStroke() bool { return v.train.Cycle > kinematics.Turn }

// firstAngle is where the crank angles begin. A four-stroke card has its firing
// dead centre in the middle.
func (v view) firstAngle() kinematics.Angle { return kinematics.Turn - v.train.Cycle }

// sinceFirst returns the parameter of the cards' tracks at a crank angle.
func (v view) sinceFirst(θ kinematics.Angle) kinematics.Angle {
	return (θ - v.firstAngle()).Wrap(v.train.Cycle)
}

// track returns a card of an end, from the first angle on.
func (v view) track(end kinematics.End, card indicator.Card) geom.Track {
	t, corners := v.train, []kinematics.Angle{}
	for _, θ := range slices.Concat(card.Corners(), []kinematics.Angle{0, 180, 360, 540}) {
		corners = append(corners, v.sinceFirst(θ))
	}
	slices.Sort(corners)
	return figure.OverCycle(t.Cycle, slices.Compact(corners), func(θ kinematics.Angle) geom.Point {
		θ += v.firstAngle()
		x := t.Crank().Share(θ) * t.Stroke
		switch v.against {
		case Angle:
			x = θ.Degrees()
		case Volume:
			x = (t.Space(end).Share(θ) + t.Clearance.At(end)) * v.sweptVolume(end)
		}
		return geom.Pt(x, card.Pressure(θ))
	})
}

// sweptVolume is 1 if the bore is not known.
func (v view) sweptVolume(end kinematics.End) float64 { return cmp.Or(v.train.SweptVolume(end), 1) }

// card returns the track of an end's own card.
func (v view) card(end kinematics.End) geom.Track { return v.track(end, v.train.Cards.At(end)) }

// at returns the point of a card's track at a crank angle.
func (v view) at(card geom.Track, θ kinematics.Angle) geom.Point {
	return card.At(v.sinceFirst(θ).Degrees())
}

// closedOutline returns a card on the page, closed across any jump at its first angle.
func closedOutline(c chart.Chart, card geom.Track) []geom.Point {
	points := c.Trace(card)
	return slices.Insert(points, 0, geom.Pt(points[0].X, points[len(points)-1].Y))
}

// panel returns a chart that holds the bounds and the atmospheric line. That line
// runs along most cards, where no label could point to it, and so has a key.
func (v view) panel(bounds ...geom.Box) layout.Panel {
	const leastSpan = 0.3 // of the top pressure; a card that spans less needs a scale of its own
	t, all := v.train, geom.Bounds()
	for _, b := range bounds {
		all = all.With(b.Min).With(b.Max)
	}
	y := v.Axis("pressure", units.Pressure, all, figure.Levels(v.atmosphere()))
	y.Floating, y.Above = y.Max-y.Min < leastSpan*y.Max && t.Gauge == nil, labelRoom
	spec := &chart.Spec{X: v.TravelAxis(t.Stroke), Y: y, Marks: forces.EndMarks(v.Builder, t, t.Stroke)}
	switch v.against {
	case Angle:
		spec.X, spec.Marks = v.AngleAxis(kinematics.Turn), forces.DeadCentreMarks(v.Builder, t, t.Cycle)
		for i := range spec.Marks {
			spec.Marks[i].At += v.firstAngle().Degrees()
		}
	case Volume:
		spec.X, spec.Marks = v.Axis("volume", units.Volume), nil
	}
	margin := figure.StrokeInset / 2 * all.Width()
	spec.X.Min, spec.X.Max = all.Min.X-margin, all.Max.X+margin
	return layout.Panel{
		Least: layout.Size{Width: 100, Height: 34}, Aspect: 1.85, Chart: spec,
		Keys: []canvas.Key{{Text: v.Say("indicator.atmosphere"), Pen: atmospherePen}},
	}
}

// labelRoom is the height that a line of type needs beside a curve, in mm.
const labelRoom = 6

var atmospherePen = ink.Pen(canvas.Black, canvas.Thin, ink.DashDot)

func (v view) atmosphere() float64 { return v.analysis.Engine.Atmosphere }

// markAngle shows a crank angle by a line from the foot of a chart to a card.
func (v view) markAngle(c chart.Chart, card geom.Track) {
	v.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) {
		to = c.At(v.at(card, θ))
		return geom.Pt(to.X, c.Box.Max.Y), to
	})
}
