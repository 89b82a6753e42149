package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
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
// clearance, the events of an ideal card and the spread of a measured one.
func Indicator(a *engine.Analysis, o IndicatorOptions) (*Figure, error) {
	t, name, err := sheet.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	d := cards{t, o.Against}
	if err := d.check(); err != nil {
		return nil, err
	}
	return compose(o.Options, "indicator.title", name, func(s *sheet.Sheet) {
		s.State(s.Say("fact.cylinder", s.Specified(units.Length, t.Bore), s.Specified(units.Length, t.Stroke)), s.SpeedFact(a), d.originFact(s))
		s.State(d.workFacts(s)...)
		c := d.chart(s, a.Engine.Atmosphere, d.bounds()...)

		var curves []plate.Curve
		for _, end := range t.Ends() {
			d.shadeSpread(s, c, end)
			d.shadeClearance(s, c, end)
			curve := c.Line(d.loop(c, end), s.Pens.End(end), "curve pressure "+end.String()+"-end")
			if d.against != AgainstAngle {
				c.Flow(curve, 0.3)
				c.Flow(curve, 0.75)
			}
			curves = append(curves, curve)
		}
		d.nameEvents(s, c)
		for _, end := range t.Ends() {
			if !t.SingleActing {
				s.Key(plate.Key{Text: s.EndName(end), Pen: curves[end].Pen})
			}
			if !t.SingleActing && !s.Brief {
				c.LabelCurve(curves[end], 0.36, plate.Label{Text: s.EndName(end), Within: c.Box, Optional: true})
			}
		}
		drawAtmosphere(s, c, a.Engine.Atmosphere)
	})
}

// cards is a train's cards against one abscissa.
type cards struct {
	train   *engine.Train
	against Abscissa
}

func (d cards) check() error {
	if !d.train.Knows(engine.DataWork) {
		return sheet.Lacking("indicator", "the cylinder's bore, stroke and pressure")
	}
	if d.against == AgainstAngle && d.train.Rod.Length == 0 {
		return sheet.Lacking("indicator", "the rod's length to be drawn against the angle")
	}
	return nil
}

// mostClearance is the largest clearance that is drawn. A hot-air engine's
// would leave no room for its card.
const mostClearance = 0.6

// oneCorner is the distance in mm within which events share a label.
const oneCorner = 1

// x returns the abscissa of one end's card at a crank angle.
func (d cards) x(end kinematics.End, θ kinematics.Angle) float64 {
	t := d.train
	switch d.against {
	case AgainstAngle:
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
	return sheet.OverCycle(card.Cycle(), corners, func(θ kinematics.Angle) geom.Point { return geom.Pt(d.x(end, first+θ), card.Pressure(first+θ)) })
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
func (d cards) loop(c plate.Chart, end kinematics.End) []geom.Point {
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

func (d cards) chart(s *sheet.Sheet, atmosphere float64, bounds ...geom.Box) plate.Chart {
	y := s.Axis("pressure", units.Pressure, append(bounds, sheet.Levels(atmosphere))...)
	// A card that hardly leaves the atmospheric line needs a scale of its own.
	const leastSpan, headroom = 0.3, 0.04 // of the top pressure, and of the span
	if span := y.Max - y.Min; span < leastSpan*y.Max {
		y.Floating, y.Unit = true, s.Units.For(units.Pressure, span)
	}
	y.Max += headroom * (y.Max - y.Min)
	left, right := math.Inf(1), math.Inf(-1)
	for _, b := range bounds {
		left, right = min(left, b.Min.X), max(right, b.Max.X)
	}
	margin := sheet.StrokeInset * (right - left)
	x, marks := s.TravelAxis(d.train.Stroke), s.EndMarks(d.train.Stroke)
	x.Min, x.Max = left-margin, right+margin
	switch d.against {
	case AgainstAngle:
		cycle := kinematics.Angle(math.Round(right))
		x, marks = sheet.Inset(s.AngleAxis(cycle), sheet.StrokeInset/2), s.DeadCentreMarks(cycle)
		if first := math.Round(left); first < 0 {
			x, marks = s.Axis("angle", units.Angle, sheet.Levels(first, cycle.Degrees())), s.DeadCentreMarks(2*cycle)
			for i := range marks {
				marks[i].At += first
			}
		}
	case AgainstVolume:
		x, marks = s.Axis("volume", units.Volume, sheet.Levels(left-margin, right+margin)), nil
	}
	return s.Charts(plate.Stack{X: x, Panels: []plate.Panel{{Y: y, Height: s.PanelHeight(78), Marks: marks}}})[0]
}

func drawAtmosphere(s *sheet.Sheet, c plate.Chart, pressure float64) {
	line := c.Level(pressure, ink.Pen(plate.Black, plate.Thin, ink.DashDot), "curve atmosphere")
	c.LabelCurve(line, 0.5, c.Label(s.Say("indicator.atmosphere")))
}

// originFact says where the cards come from.
func (d cards) originFact(s *sheet.Sheet) string {
	m, measured := d.train.Cards.Head.(*indicator.Measured)
	switch {
	case d.train.CardsFromValve():
		return s.Say("indicator.from_valve")
	case d.train.Steam != nil || d.train.Pump != nil:
		return s.Say("indicator.ideal")
	case measured && m.Cycles() > 1:
		return s.Say("indicator.mean_of", s.Lang.Fixed(float64(m.Cycles()), 0))
	}
	return s.Say("indicator.measured")
}

func (d cards) workFacts(s *sheet.Sheet) []string {
	var facts []string
	for _, end := range d.train.Ends() {
		key, work := "indicator.work", d.train.Work.At(end)
		if work < 0 {
			key = "indicator.work_absorbed"
		}
		facts = append(facts, s.Say(key, s.EndName(end),
			s.Computed(units.Pressure, math.Abs(d.train.MeanPressure.At(end))), s.Computed(units.Work, math.Abs(work))))
	}
	return facts
}

func (d cards) shadeSpread(s *sheet.Sheet, c plate.Chart, end kinematics.End) {
	edges := d.spread(end)
	if edges == nil {
		return
	}
	for start := 0.0; start < d.train.Cycle.Degrees(); start += 180 {
		c.Shade(s.Pens.Band, "spread", geom.Band(c.Trace(edges[0].Between(start, start+180)), c.Trace(edges[1].Between(start, start+180))))
	}
	s.Key(plate.Key{Text: s.Say("indicator.spread"), Shadings: []plate.Shading{s.Pens.Band}})
}

func (d cards) shadeClearance(s *sheet.Sheet, c plate.Chart, end kinematics.End) {
	share := d.train.Clearance.At(end)
	text := s.Say("indicator.clearance", s.Lang.Short(100*share)+"\u00a0%")
	if share != d.train.Clearance.At(1-end) && !d.train.SingleActing {
		text += ", " + s.EndName(end)
	}
	from, to, ok := d.clearance(end)
	if !ok {
		if share > mostClearance {
			s.Note(text)
		}
		return
	}
	shading := s.Pens.Hatch(s.Pens.Grey, -45, 1.1, nil)
	strip := []geom.Point{c.XY(from, c.Y.Min), c.XY(from, c.Y.Max), c.XY(to, c.Y.Max), c.XY(to, c.Y.Min)}
	c.Shade(shading, "clearance", strip)
	c.Guide(s.Pens.Construction, "clearance", strip...)
	s.Key(plate.Key{Text: text, Shadings: []plate.Shading{shading}})
}

// nameEvents marks the corners of ideal cards. Events at one corner share a
// label, with a line for each.
func (d cards) nameEvents(s *sheet.Sheet, c plate.Chart) {
	var (
		corners []geom.Point
		labels  []plate.Label
	)
	for _, end := range d.train.Ends() {
		card, ok := d.train.Cards.At(end).(*indicator.Ideal)
		if !ok {
			return
		}
		for _, e := range card.Events() {
			at, l := c.XY(d.x(end, e.Angle), e.Pressure), s.EventLabel(e.Kind, end, c.Box, !d.train.SingleActing)
			c.Dot(at, s.Pens.Blue, "event")
			if i := slices.IndexFunc(corners, func(p geom.Point) bool { return p.Dist(at) < oneCorner }); i >= 0 {
				labels[i].Text += "\n" + l.Text
				labels[i].Short += "\n" + l.Short
			} else {
				corners, labels = append(corners, at), append(labels, l)
			}
		}
	}
	for i, at := range corners {
		c.LabelPoint(at, geom.Pt(0, -1), labels[i])
	}
}
