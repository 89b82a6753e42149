package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
)

// The radii of a dial's rim, in mm, where its column is wide enough.
const (
	leastDial = 27 // whose hollow holds the dimensions
	usualDial = 29
	largeDial = 40
)

// A fixed height that squeezes a figure below these stretches takes parts away.
const (
	fairStretch = 0.75 // three dials then go without the unrolled openings
	lowStretch  = 0.5  // only the two ends' dials are left, and shrink with it
)

// dialRadius returns the radius of a dial that gives way to a fixed height.
func dialRadius(s *figure.Builder, radius float64) float64 {
	if s.Stretch < lowStretch {
		return s.Flex(leastDial / lowStretch)
	}
	return max(leastDial, s.Flex(radius))
}

// sharedDialMid is the mid circle's radius, in throws, of a dial that holds two
// valves. True circles would leave their curves no air.
const sharedDialMid = 3.6

// sharesDials reports whether the expansion valve is drawn in the ends' dials,
// since a column has no room for a third.
func (g andresen) sharesDials(s *figure.Builder) bool { return s.Narrow && g.Train.Rider != nil }

// sketchesBesideDial reports whether a sketch stands beside the expansion
// valve's dial, in the key's place.
func (g andresen) sketchesBesideDial(s *figure.Builder) bool {
	return g.Plain() && g.Train.Rider != nil && !s.Narrow && !s.Landscape && s.Stretch >= lowStretch
}

// dials lays out a dial for each end, with the parts that go with them.
func (g andresen) dials(s *figure.Builder, o AndresenOptions) {
	unrolled := !o.NoUnrolled && !o.Sketch // a page holds one of the two
	if g.sharesDials(s) {
		g = g.shortened(s, sharedDialMid)
	} else {
		g = g.cutOut(s, dialMid)
	}
	s.Note(s.Say("andresen.dial_note", s.Lang.Symbol(g.Unit(s))))
	s.Note(s.Say("valve.table_note"))
	radius, rider := float64(usualDial), g.Train.Rider != nil
	if !s.Narrow && !o.Sketch && (!unrolled || g.Train.SingleActing && !rider) {
		radius = largeDial
	}
	var ends []func()
	var scale float64 // of the ends' dials, which are drawn first
	for _, end := range g.Train.Ends() {
		ends = append(ends, func() { scale = g.endDial(s, end, radius) })
	}
	keys := append(g.curveKeys(s), g.Keys(s)...)
	second := func() {}
	if rider && (s.Narrow || s.Stretch < lowStretch) {
		keys = append(keys, g.expansion().keys(s)[0])
		s.Note(s.Say("expansion.gap_note"))
	} else if rider {
		keys = append(keys, g.expansion().keys(s)...)
		second = func() { g.expansion().dial(s, scale) }
	}
	key, table := func() { g.key(s) }, func() { s.Table(g.eventTable(s)) }
	legend, unroll := func() { s.Legend(keys...); s.Y += 2 }, func() { g.unroll(s, !s.Narrow) }
	inTurn, row := valvegear.InTurn, func(shares []float64, parts ...func()) { valvegear.Beside(s, shares, parts...) }

	switch {
	case s.Stretch < lowStretch:
		row(figure.Evenly(len(ends)), ends...)
		legend()
	case s.Narrow: // two dials fill a column, and their rims give the events
		inTurn(ends...)()
		g.keyBeside(s, keys, !o.Sketch)
		if unrolled && len(ends) == 1 {
			unroll()
		}
	case s.Landscape:
		g.dialsInARow(s, ends, second, unrolled)
		legend()
	case radius == largeDial:
		shares := []float64{0.63, 0.37}
		if rider {
			shares = []float64{0.54, 0.46}
		}
		if rider || len(ends) == 1 {
			row(shares, inTurn(ends...), inTurn(second, key, table))
			legend()
		} else {
			row(shares, inTurn(ends...), inTurn(key, table, legend))
		}
		if unrolled {
			unroll()
		}
	case !g.Plain(): // it has no key
		row(figure.Evenly(len(ends)), ends...)
		row([]float64{0.44, 0.56}, table, legend)
		if unrolled {
			g.unrollSideBySide(s)
		}
	case o.Sketch && g.sketchesBesideDial(s):
		row(figure.Evenly(len(ends)), ends...)
		row(figure.Evenly(2), second, func() { g.sketch(s) })
		row(figure.Evenly(2), table, legend)
	case rider:
		if len(ends) == 1 {
			row(figure.Evenly(2), ends[0], second)
			row(figure.Evenly(2), key, table)
		} else {
			row(figure.Evenly(2), ends...)
			row(figure.Evenly(2), second, inTurn(key, table))
		}
		legend()
		if unrolled && s.Stretch >= fairStretch {
			g.unrollSideBySide(s)
		}
	case !unrolled:
		row(figure.Evenly(len(ends)), ends...)
		legend()
		row(figure.Evenly(2), key, table)
	default:
		row(figure.Evenly(2), ends...)
		legend()
		row([]float64{0.56, 0.44}, unroll, inTurn(key, table))
	}
}

// dialsInARow sets the dials side by side with one more part: the expansion
// valve's dial, or else the unrolled openings if they have room, or the key.
func (g andresen) dialsInARow(s *figure.Builder, ends []func(), expansion func(), unrolled bool) {
	const dialWidth, unrolledWidth, keyWidth = 77.0, 68.0, 42.0 // mm, with the gutter
	rest := s.Span() - dialWidth*float64(len(ends))
	last, width := func() { g.key(s) }, keyWidth
	if g.Train.Rider != nil {
		last, width = expansion, unrolledWidth
	} else if unrolled && rest >= unrolledWidth {
		last, width = func() { g.unroll(s, false) }, unrolledWidth
	}
	if rest < width {
		valvegear.Beside(s, figure.Evenly(len(ends)), ends...)
		last()
		return
	}
	if g.Train.Rider != nil {
		width = dialWidth
	}
	valvegear.Beside(s, append(slices.Repeat([]float64{dialWidth}, len(ends)), width), append(ends, last)...)
}
