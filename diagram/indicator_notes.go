package diagram

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (d cards) sizeFact(s *figure.Builder) string {
	stroke := s.Specified(units.Length, d.train.Stroke)
	if !d.train.Knows(engine.DataBore) {
		return s.Say("fact.stroke", stroke)
	}
	return s.Say("fact.cylinder", s.Specified(units.Length, d.train.Bore), stroke)
}

// originFact says where the cards come from.
func (d cards) originFact(s *figure.Builder) string {
	m, measured := d.train.Cards.Head.(*indicator.Measured)
	switch {
	case d.train.CardsFromValve():
		return s.Say("indicator.from_valve")
	case d.train.MassesAlone():
		return s.Say("indicator.open")
	case d.train.Gauge != nil:
		return s.Say("indicator.constant")
	case d.train.Steam != nil && d.train.Steam.DiagramFactor != 0 && d.train.Steam.DiagramFactor != 1:
		return s.Say("indicator.shrunk", s.Lang.Short(d.train.Steam.DiagramFactor))
	case d.train.Steam != nil || d.train.Pump != nil || d.train.Combustion != nil:
		return s.Say("indicator.ideal")
	case measured && m.Cycles() > 1:
		return s.Say("indicator.mean_of", s.Lang.Fixed(float64(m.Cycles()), 0))
	}
	return s.Say("indicator.measured")
}

func (d cards) workFacts(s *figure.Builder) []string {
	var facts []string
	for _, end := range d.train.Ends() {
		mean := d.train.MeanPressure.At(end)
		fact, key := s.Say("indicator.mean", s.Computed(units.Pressure, math.Abs(mean))), "indicator.work"
		if mean < 0 {
			key = "indicator.work_absorbed"
		}
		if d.train.Knows(engine.DataWork) {
			fact = s.Say(key, fact, s.Computed(units.Work, math.Abs(d.train.Work.At(end))))
		}
		if !d.train.SingleActing {
			fact = s.Say("figure.title", s.EndName(end), fact)
		}
		if d.train.Gauge == nil {
			facts = append(facts, fact)
		}
	}
	return facts
}

func (d cards) shadeSpread(s *figure.Builder, c chart.Chart, end kinematics.End) {
	edges := d.spread(end)
	if edges == nil {
		return
	}
	for start := 0.0; start < d.train.Cycle.Degrees(); start += 180 {
		c.Shade(s.Pens.Band, "spread", geom.Band(c.Trace(edges[0].Between(start, start+180)), c.Trace(edges[1].Between(start, start+180))))
	}
	s.Key(canvas.Key{Text: s.Say("indicator.spread"), Shadings: []canvas.Shading{s.Pens.Band}})
}

func (d cards) shadeClearance(s *figure.Builder, c chart.Chart, end kinematics.End) {
	share := d.train.Clearance.At(end)
	text := s.Say("indicator.clearance", s.Lang.Short(100*share)+"\u00a0%")
	if share != d.train.Clearance.At(1-end) && !d.train.SingleActing {
		text += ", " + s.EndName(end)
	}
	from, to, ok := d.clearance(end)
	if d.train.Combustion != nil || (fourStroke(d.train) && d.train.SingleActing) {
		text = s.Say("indicator.compression_space", s.Lang.Number(100*share, 3)+"\u00a0%")
	}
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
	s.Key(canvas.Key{Text: text, Shadings: []canvas.Shading{shading}})
}

// hasPeak reports whether the cards are measured, or of combustion.
func (d cards) hasPeak() bool {
	return d.train.Steam == nil && d.train.Pump == nil && d.train.Gauge == nil
}

// markPeak marks the greatest pressure of a card that has a peak.
func (d cards) markPeak(s *figure.Builder, c chart.Chart, end kinematics.End, within geom.Box, place func(kinematics.Angle, float64) geom.Point) {
	t := d.train
	if !d.hasPeak() {
		return
	}
	θ, peak := t.PeakPressure(end)
	figures := 3
	if c.Y.Floating { // the whole card may lie within the third figure
		figures = 5
	}
	text := s.Say("indicator.peak", s.Lang.QuantityTo(peak, c.Y.Unit, figures))
	if t.Knows(engine.DataCrank) {
		text = s.Say("indicator.peak_at", text, s.Degrees(θ, 1))
	}
	at, label := place(θ, peak), text
	if s.Narrow && !t.SingleActing { // two must fit side by side
		label = strings.Replace(text, " = ", " =\n", 1)
	}
	c.Dot(at, s.Pens.Blue, "point peak")
	c.LabelPoint(at, geom.Pt(math.Copysign(1, c.Box.Centre().X-at.X), -1), canvas.Label{Text: label, Aside: text, Within: within})
}

// nameEnds tells the curves of a double-acting cylinder apart.
func (d cards) nameEnds(s *figure.Builder, c chart.Chart, curves []canvas.Curve) {
	if d.train.SingleActing {
		return
	}
	for _, end := range d.train.Ends() {
		s.Key(canvas.Key{Text: s.EndName(end), Pen: curves[end].Pen})
		if !s.Brief && !d.train.MassesAlone() {
			c.LabelCurve(curves[end], 0.36, canvas.Label{Text: s.EndName(end), Within: c.Box, Optional: true, KeepClear: true})
		}
	}
}

// oneCorner is the distance in mm within which events share a label.
const oneCorner = 1

// nameEvents marks the corners of ideal cards. Events at one corner share a
// label, with a line for each.
func (d cards) nameEvents(s *figure.Builder, c chart.Chart) {
	var (
		corners []geom.Point
		labels  []canvas.Label
	)
	for _, end := range d.train.Ends() {
		card, ok := d.train.Cards.At(end).(*indicator.Ideal)
		if !ok {
			return
		}
		for _, e := range card.Events() {
			at, l := c.XY(d.x(end, e.Angle), e.Pressure), s.EventLabel(e.Kind, end, d.swept(c), !d.train.SingleActing)
			l.Short = "" // an event has one name at both ends
			if d.train.Combustion != nil {
				l.Text = s.Say("indicator.burnt")
			}
			l.Aside = s.Say("indicator.peak_at", l.Text, s.Degrees(e.Angle, 0))
			c.Dot(at, s.Pens.Blue, "event")
			if i := slices.IndexFunc(corners, func(p geom.Point) bool { return p.Dist(at) < oneCorner }); i >= 0 {
				labels[i].Text += "\n" + l.Text
				labels[i].Aside += s.Say("figure.list") + l.Aside
			} else {
				corners, labels = append(corners, at), append(labels, l)
			}
		}
	}
	for i, at := range corners {
		const atDeadCentre = 2 // mm: an upright leader would run along the card
		toward, within := geom.Pt(0, -1), labels[i].Within
		if min(at.X-within.Min.X, within.Max.X-at.X) < atDeadCentre {
			toward.X = math.Copysign(2, within.Centre().X-at.X)
		}
		c.LabelPoint(at, toward, labels[i])
	}
}
