package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// designLayout is the last paragraph of Fliegner's paper: both ideal cards on
// one back-pressure line, so that every curve is drawn in its final place but
// for the compression, which is taken off the other end's card.
type designLayout struct {
	overpressure
	layout engine.BackPressureLayout
	cards  kinematics.Ends[geom.Track]
}

func (d overpressure) design() (*designLayout, error) {
	layout, ok := d.train.BackPressureLayout()
	if !ok {
		return nil, errors.New("the layout for designing needs an ideal steam card, with its back pressure and its hyperbolas: give the cylinder a [cylinder.steam] table")
	}
	l := &designLayout{overpressure: d, layout: layout}
	for _, end := range d.train.Ends() {
		l.cards.Set(end, d.track(func(θ kinematics.Angle, _ engine.State) float64 { return layout.Card(end, θ) }))
	}
	return l, nil
}

func (l *designLayout) centre(end kinematics.End) geom.Point {
	return l.point(l.layout.CentreTravel.At(end), l.layout.CentreForce.At(end))
}

func (l *designLayout) bounds() geom.Box {
	b := geom.Bounds()
	for _, end := range l.train.Ends() {
		card := l.cards.At(end).Bounds()
		b = b.With(l.centre(end)).With(card.Min).With(card.Max)
	}
	return b
}

// widen makes room on the axis of travel for the centres and their letters.
func (l *designLayout) widen(s *figure.Builder, x canvas.Axis) canvas.Axis {
	const letterRoom = 9 // mm
	b := l.bounds()
	margin := b.Width() * letterRoom / s.Span()
	x.Min, x.Max = min(x.Min, b.Min.X-margin), max(x.Max, b.Max.X+margin)
	return x
}

// draw returns the cards, of which the gas force hides the most.
func (l *designLayout) draw(s *figure.Builder, c canvas.Chart) (cards []canvas.Curve) {
	t, level := l.train, l.layout.Level
	thin := ink.Pen(s.Pens.Blue, canvas.Thin, ink.Dashed)
	for _, end := range t.Ends() {
		card := c.Trace(l.cards.At(end))
		cards = append(cards, c.Line(append(card, card[0]), thin, "curve card "+end.String()+"-end"))
		l.shadeReduction(s, c, end)
		l.markCentre(s, c, end)
	}
	line := c.Segment(c.At(l.point(0, level)), c.At(l.point(t.Stroke, level)), ink.Pen(s.Pens.Green, ink.Firm, ink.LongDash), "curve back-pressure")
	key := "overpressure.back_pressure"
	if t.SingleActing {
		key = "overpressure.back_pressure_single"
	}
	c.LabelCurve(c.Together(line, cards...), 0.3, canvas.Label{Text: s.Say(key), Short: s.Say("overpressure.back_pressure_single"), Within: c.Box})
	s.Key(canvas.Key{Text: s.Say("overpressure.card"), Pen: thin})
	if math.Abs(level/l.divisor())*c.YScale() > canvas.Hair && !t.SingleActing {
		s.Note(s.Say("overpressure.level", l.amount(s, math.Abs(level))))
	}
	return cards
}

// shadeReduction hatches an end's card above its back pressure while it is
// being swept, and the same ordinates where they come off the other end's card.
func (l *designLayout) shadeReduction(s *figure.Builder, c canvas.Chart, end kinematics.End) {
	if l.train.SingleActing {
		return
	}
	from := (1 - end).DeadCentre().Degrees()
	stroke := func(t geom.Track) []geom.Point { return c.Trace(t.Between(from, from+180)) }
	level := l.track(func(kinematics.Angle, engine.State) float64 { return l.layout.Level })
	ordinates := s.Pens.Hatch(s.Pens.Blue, 90, 0.8, nil)
	c.Shade(ordinates, "hatch reduction", geom.Band(stroke(l.cards.At(end)), stroke(level)), geom.Band(stroke(l.cards.At(1-end)), stroke(l.gas)))
	s.Key(canvas.Key{Text: s.Say("overpressure.reduction"), Shadings: []canvas.Shading{ordinates}})
}

// markCentre draws the centre of an end's hyperbolas with their asymptotes,
// the lines of no volume and of no pressure.
func (l *designLayout) markCentre(s *figure.Builder, c canvas.Chart, end kinematics.End) {
	centre, card := c.At(l.centre(end)), l.cards.At(end).Bounds()
	admission, far := c.At(card.Max).Y, c.At(card.Max).X
	if end != l.origin {
		admission, far = c.At(card.Min).Y, c.At(card.Min).X
	}
	c.Line([]geom.Point{geom.Pt(centre.X, admission), centre, geom.Pt(far, centre.Y)}, s.Pens.Centre, "curve asymptote")
	c.Dot(centre, canvas.Black, "point centre")
	letter, outwards := "Z"+s.EndSubscript(end), centre.Sub(c.Box.Centre())
	c.LabelPoint(centre, geom.Pt(math.Copysign(1, outwards.X), 0), canvas.Label{Text: letter, Within: figure.Around(centre, 12, c.Box)})
	s.Key(canvas.Key{Text: s.Say("overpressure.asymptotes"), Pen: s.Pens.Centre})
	curves := "overpressure.centre_of_polytropes"
	if n := l.train.Steam.Exponent; n == 0 || n == 1 {
		curves = "overpressure.centre_of_hyperbolas"
		l.construct(s, c, end, centre)
	}
	s.Note(s.Say(curves, letter, s.EndName(end)))
}

// construct finds a point of the expansion with a ruler: the ray from the
// centre to a place on the admission line cuts the upright through the cut-off
// at the hyperbola's height for that place.
func (l *designLayout) construct(s *figure.Builder, c canvas.Chart, end kinematics.End, centre geom.Point) {
	ideal, ok := l.train.Cards.At(end).(*indicator.Ideal)
	if !ok {
		return
	}
	card, events := l.cards.At(end), ideal.Events()
	cut, release := events[indicator.Cutoff].Angle, events[indicator.Release].Angle
	// The piston must not have turned back by then.
	release = cut + min((release-cut).Wrap(kinematics.Turn), (end.DeadCentre()+180-cut).Signed())
	cutoff, point := c.At(card.At(cut.Degrees())), c.At(card.At((cut+release).Degrees()/2))
	const leastDrop = 4 // mm, under which the construction is a blot
	if release <= cut || math.Abs(point.Y-cutoff.Y) < leastDrop {
		return
	}
	top, crossing := geom.Pt(point.X, cutoff.Y), geom.Pt(cutoff.X, point.Y)
	c.Guide(s.Pens.Construction, "construction ray", centre, top)
	c.Line([]geom.Point{cutoff, top, point, crossing, cutoff}, s.Pens.Construction, "curve construction")
	c.Dot(crossing, s.Pens.Grey, "point construction")
	c.Dot(point, s.Pens.Grey, "point construction")
	s.Key(canvas.Key{Text: s.Say("overpressure.construction"), Pen: s.Pens.Construction})
}
