package valvegear

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// HarmonicFigure lays out a diagram that takes the eccentric rod as infinite,
// on the circle of the eccentricity.
func (g Gear) HarmonicFigure(s *sheet.Sheet, keys []plate.Key, draw func(dial.Dial)) {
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
	shown := g.Harmonic().Timing
	Arrange(s, func() {
		corner := s.Take(dial.ScaleHeight - 2)
		d := dial.New(s, dial.Constant(g.Radius), diameter)
		d.CornerScale(corner, g.Unit(s))
		d.Axes()
		d.NameAxes(append(g.EventRays(d, shown), 90-g.Advance, 90-g.Advance/2, 270-g.Advance)...)
		draw(d)
		d.Graduate()
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, g.Radius) }
	}, g.EventTable(s, shown, g.RodLength > 0), keys)
}

// NameAreas labels the openings of a harmonic diagram. Steam lies over the
// other end's exhaust, which is named where it shows.
func (g Gear) NameAreas(d dial.Dial, area func(Port, valve.Slide) []geom.Point) {
	if d.Brief { // the legend names them
		return
	}
	for _, p := range slices.Backward(g.Switching(g.Harmonic())) {
		v := g.Harmonic()
		if shown := g.SteamLap.At(1-p.End) - p.Lap; p.Exhaust && shown > 0 && (v.PortWidth == 0 || shown < v.PortWidth) {
			v.PortWidth = shown
		}
		d.LabelArea(area(p, v), dial.Outwards(90-g.Advance).Mul(p.Sign), p.Label(d.Sheet, d.Box))
	}
}
