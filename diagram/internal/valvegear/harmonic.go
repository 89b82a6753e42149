package valvegear

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// Harmonic is a diagram that takes the eccentric rod as infinite.
type Harmonic struct {
	Keys     []canvas.Key
	RaysFrom float64 // the radius at which the events' rays start
	Draw     func(dial.Dial)
	Detail   func() // an enlarged part, if there is one
}

// HarmonicFigure lays out such a diagram, on the circle of the eccentricity.
func (g Gear) HarmonicFigure(s *figure.Builder, h Harmonic) {
	const diameter = 105 // mm
	switch {
	case g.Link != nil:
		g.stateEquivalent(s)
	case g.RodLength > 0:
		s.Note(s.Say("valve.difference_note"))
	default:
		s.Note(s.Say("valve.no_rod"))
	}
	if g.Train.Rider != nil {
		s.Note(s.Say("valve.main_only"))
	}
	s.Note(s.Say("valve.table_note"))
	shown := g.Harmonic().Timing
	drawing := func() {
		corner := s.Take(dial.ScaleHeight - 2)
		d := dial.New(s, dial.Constant(g.Radius), diameter)
		d.CornerScale(corner, g.Unit(s))
		d.Axes()
		events := g.markEvents(d, shown, func(θ kinematics.Angle, l canvas.Label) { d.RayFrom(h.RaysFrom, θ, l) })
		d.NameAxes(append(events, 90-g.Advance, 90-g.Advance/2, 270-g.Advance)...)
		h.Draw(d)
		d.Graduate()
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, g.Radius) }
	}
	const detailWidth = 38 // mm
	table, shares := g.EventTable(s, shown, g.RodLength > 0), []float64{detailWidth, s.Span() - detailWidth}
	switch {
	case h.Detail == nil:
		Arrange(s, drawing, table, h.Keys)
	case s.Landscape && !s.Narrow:
		Arrange(s, func() { Beside(s, []float64{s.Span() - detailWidth, detailWidth}, drawing, h.Detail) }, table, h.Keys)
	case s.Narrow:
		drawing()
		s.Columns(shares, func(i int) { []func(){h.Detail, func() { s.Legend(h.Keys...) }}[i]() })
		s.Table(table)
	default:
		drawing()
		Beside(s, shares, h.Detail, func() { s.Table(table); s.Legend(h.Keys...) })
	}
}
