package cycles

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// checkTop finds a signal that was cut off at the limit of an instrument.
func (s shape) checkTop() *Note {
	if width := s.flatTop(); width > 0 {
		return warning("flat_top", asAngle(width))
	}
	return nil
}

// flatTop returns the degrees for which a combustion card stays level at its
// highest pressure, or 0 for a round peak. Of many cycles it looks at the highest.
//
// The samples near the peak are sorted, which puts noise at the two ends of the
// list. Between its first and third fifth a round peak falls by a third of the
// depth, and a level top hardly at all.
func (s shape) flatTop() float64 {
	const (
		depth     = 0.08  // of the range of the pressure
		level     = 0.004 // of the same
		leastRows = 3     // two may stand on either side of a round peak
	)
	if !s.combustion {
		return 0
	}
	var card indicator.Card = s.Measured
	if _, high := s.Measured.Spread(); high != nil {
		card = high
	}
	top := samples(card)
	p := finiteExtent(top)
	top = slices.DeleteFunc(top, func(v float64) bool { return v < p.most-depth*p.span() })
	slices.Sort(top)
	slices.Reverse(top)
	upper, lower := top[len(top)/5], top[3*len(top)/5]
	floor := upper - level*p.span()
	if lower < floor {
		return 0
	}
	rows := slices.DeleteFunc(card.Corners(), func(at kinematics.Angle) bool { return card.Pressure(at) < floor })
	if len(rows) < leastRows || s.isIdeal() {
		return 0
	}
	return shapeStep * float64(len(slices.DeleteFunc(top, func(v float64) bool { return v < floor })))
}

// isIdeal reports whether a level top is that of an ideal Diesel or dual cycle. It
// starts at the dead centre, where the compression levels off. And the pressure drops
// all at once at the end of the stroke, whereas a real engine lets it out earlier.
func (s shape) isIdeal() bool {
	const (
		nearDeadCentre = 5 // degrees, as are the next two
		earlier, over  = 24, 6
		sudden         = 4 // times the earlier drop
	)
	drop := func(about kinematics.Angle) float64 {
		return s.Measured.Pressure(about-over) - s.Measured.Pressure(about+over)
	}
	end := s.firing + kinematics.Turn/2
	return math.Abs(s.sinceDeadCentre(s.peak)) <= nearDeadCentre && s.levelsOff() && drop(end) > sudden*drop(end-earlier)
}
