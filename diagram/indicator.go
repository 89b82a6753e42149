package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// IndicatorOptions are the options of Indicator.
type IndicatorOptions struct {
	Options
	// Against is the travel unless it is set.
	Against Abscissa
}

// Indicator draws the cards of both ends, with the atmospheric line, the
// clearance, the events of an ideal card and the spread of a measured one. The gas
// exchange of a four-stroke card is magnified in a panel of its own.
func Indicator(a *engine.Analysis, o IndicatorOptions) (*Figure, error) {
	t, name, err := figure.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	d := cards{t, o.Against}
	draw := d.draw
	if err = d.check(); err == nil && o.Against == AgainstLogVolume {
		draw, err = d.logarithmic()
	}
	if err != nil {
		return nil, err
	}
	return compose(o.Options, "indicator.title", name, func(s *figure.Builder) {
		s.State(d.sizeFact(s), s.SpeedFact(a), d.originFact(s))
		s.State(d.workFacts(s)...)
		s.StateAssumptions(a, t, engine.DataWork)
		draw(s, a.Engine.Atmosphere)
	})
}

func (d cards) draw(s *figure.Builder, atmosphere float64) {
	t := d.train
	stack := d.stack(s, atmosphere, d.bounds()...)
	if d.hasExchangeLoop() {
		stack.Panels[0].Height = s.PanelHeight(66)
		stack.Panels = append(stack.Panels, d.exchangePanel(s, atmosphere, stack.Panels[0]))
	}
	charts := s.Charts(stack)
	c := charts[0]

	var curves []canvas.Curve
	for _, end := range t.Ends() {
		d.shadeSpread(s, c, end)
		d.shadeClearance(s, c, end)
		curve := c.Line(d.loop(c, end), s.Pens.End(end), "curve pressure "+end.String()+"-end")
		curves = append(curves, curve)
		d.markPeak(s, c, end, d.swept(c), func(θ kinematics.Angle, p float64) geom.Point { return c.XY(d.x(end, θ), p) })
	}
	d.nameEvents(s, c)
	if d.against != AgainstAngle && t.Gauge == nil && !fourStroke(t) {
		for _, curve := range curves {
			c.FlowApart(curve, 0.3, 0.75)
		}
	}
	d.nameEnds(s, c, curves)
	if fourStroke(t) {
		d.nameWorkingStrokes(s, c)
	}
	if len(charts) > 1 {
		d.drawExchange(s, charts[1])
	}
	// Where a panel magnifies it, the atmospheric line is drawn there alone.
	// Beneath a whole four-stroke card, or on a card's exhaust line, a label
	// could not point to it.
	onCard := slices.ContainsFunc(curves, func(card canvas.Curve) bool {
		return math.Abs(geom.Bounds(card.Points...).Max.Y-c.XY(0, atmosphere).Y) < figure.OneLine
	})
	if last := charts[len(charts)-1]; (!fourStroke(t) && !onCard) || (len(charts) > 1 && last.Box.Grow(-figure.OneLine).Has(geom.Pt(last.Box.Centre().X, last.XY(0, atmosphere).Y))) {
		drawAtmosphere(s, last, atmosphere)
	} else {
		s.Key(canvas.Key{Text: s.Say("indicator.atmosphere"), Pen: c.Level(atmosphere, atmospherePen, "curve atmosphere").Pen})
	}
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
		x := d.x(kinematics.HeadEnd, θ)
		return c.XY(x, c.Y.Min), c.XY(x, t.Cards.Head.Pressure(θ))
	}
}

// cards is a train's cards against one abscissa.
type cards struct {
	train   *engine.Train
	against Abscissa
}

func (d cards) check() error {
	if !d.train.Knows(engine.DataStroke | engine.DataPressure) {
		return figure.Lacking("indicator", "the cylinder's stroke and pressure")
	}
	if d.against == AgainstVolume && !d.train.Knows(engine.DataBore) {
		return figure.Lacking("indicator", "the bore to be drawn against the volume")
	}
	if d.against == AgainstAngle && d.train.Rod.Length == 0 {
		return figure.Lacking("indicator", "the rod's length to be drawn against the angle")
	}
	return nil
}

// mostClearance is the largest clearance that is drawn. A hot-air engine's
// would leave no room for its card.
const mostClearance = 0.6

// x returns the abscissa of one end's card at a crank angle.
func (d cards) x(end kinematics.End, θ kinematics.Angle) float64 {
	t := d.train
	switch d.against {
	case AgainstAngle:
		if first := d.first(); θ < first || θ > first+t.Cycle {
			θ = first + (θ - first).Wrap(t.Cycle)
		}
		return θ.Degrees()
	case AgainstVolume:
		return (t.Space(end).Share(θ) + t.Clearance.At(end)) * t.SweptVolume(end)
	default:
		return t.Crank().Share(θ) * t.Stroke
	}
}

func (d cards) track(end kinematics.End, card indicator.Card) geom.Track {
	corners := card.Corners()
	for dead := kinematics.Angle(0); dead < card.Cycle(); dead += 180 {
		corners = append(corners, dead)
	}
	first := d.first()
	for i, θ := range corners {
		corners[i] = (θ - first).Wrap(card.Cycle())
	}
	slices.Sort(corners)
	return figure.OverCycle(card.Cycle(), corners, func(θ kinematics.Angle) geom.Point { return geom.Pt(d.x(end, first+θ), card.Pressure(first+θ)) })
}

// first returns the angle at which the tracks start. Against the angle, a
// four-stroke card has its firing dead centre in the middle.
func (d cards) first() kinematics.Angle {
	if d.against == AgainstAngle {
		return kinematics.Turn - d.train.Cycle
	}
	return 0
}

// loop returns one end's card on the page, closed across any jump at 0°.
func (d cards) loop(c chart.Chart, end kinematics.End) []geom.Point {
	points := c.Trace(d.track(end, d.train.Cards.At(end)))
	return append([]geom.Point{geom.Pt(points[0].X, points[len(points)-1].Y)}, points...)
}

// spread returns the lowest and the highest of a measured card's cycles.
func (d cards) spread(end kinematics.End) []geom.Track {
	if m, ok := d.train.Cards.At(end).(*indicator.Measured); ok {
		if low, high := m.Spread(); low != nil {
			return []geom.Track{d.track(end, low), d.track(end, high)}
		}
	}
	return nil
}

// clearance returns the stretch of the abscissa that an end's clearance takes.
func (d cards) clearance(end kinematics.End) (from, to float64, ok bool) {
	share, at := d.train.Clearance.At(end), d.x(end, end.DeadCentre())
	if d.against == AgainstVolume {
		return 0, at, share > 0 && share <= mostClearance && end == kinematics.HeadEnd
	}
	return at - end.Sign()*share*d.train.Stroke, at, share > 0 && share <= mostClearance && d.against != AgainstAngle
}

func (d cards) bounds() []geom.Box {
	var boxes []geom.Box
	for _, end := range d.train.Ends() {
		box := d.track(end, d.train.Cards.At(end)).Bounds()
		if from, _, ok := d.clearance(end); ok {
			box = box.With(geom.Pt(from, box.Min.Y))
		}
		boxes = append(boxes, box)
		for _, edge := range d.spread(end) {
			boxes = append(boxes, edge.Bounds())
		}
	}
	return boxes
}

func (d cards) stack(s *figure.Builder, atmosphere float64, bounds ...geom.Box) figure.Stack {
	y := s.Axis("pressure", units.Pressure, append(bounds, figure.Levels(atmosphere))...)
	// A card that hardly leaves the atmospheric line needs a scale of its own.
	const leastSpan, headroom = 0.3, 0.04 // of the top pressure, and of the span
	if span := y.Max - y.Min; span < leastSpan*y.Max && d.train.Gauge == nil {
		y.Floating, y.Unit = true, s.Units.For(units.Pressure, span)
	}
	y.Max += headroom * (y.Max - y.Min)
	if s.Narrow && d.hasPeak() && !d.train.SingleActing {
		const twoLines = 8 // mm, for the labels of both peaks
		y.Max += (y.Max - y.Min) * twoLines / s.PanelHeight(78)
	}
	left, right := math.Inf(1), math.Inf(-1)
	for _, b := range bounds {
		left, right = min(left, b.Min.X), max(right, b.Max.X)
	}
	margin := figure.StrokeInset * (right - left)
	x, marks := s.TravelAxis(d.train.Stroke), forces.EndMarks(s, d.train, d.train.Stroke)
	x.Min, x.Max = left-margin, right+margin
	switch d.against {
	case AgainstAngle:
		cycle := kinematics.Angle(math.Round(right))
		x, marks = figure.Inset(s.AngleAxis(cycle), figure.StrokeInset/2), forces.DeadCentreMarks(s, d.train, cycle)
		if first := math.Round(left); first < 0 {
			x, marks = s.Axis("angle", units.Angle, figure.Levels(first, cycle.Degrees())), forces.DeadCentreMarks(s, d.train, 2*cycle)
			for i := range marks {
				marks[i].At += first
			}
		}
	case AgainstVolume:
		x, marks = s.Axis("volume", units.Volume, figure.Levels(left-margin, right+margin)), nil
	}
	return figure.Stack{X: x, Panels: []figure.Panel{{Y: y, Height: s.PanelHeight(78), Marks: marks}}}
}

var atmospherePen = ink.Pen(canvas.Black, canvas.Thin, ink.DashDot)

func drawAtmosphere(s *figure.Builder, c chart.Chart, pressure float64) {
	line := c.Level(pressure, atmospherePen, "curve atmosphere")
	c.LabelCurve(line, 0.5, c.Label(s.Say("indicator.atmosphere")))
}
