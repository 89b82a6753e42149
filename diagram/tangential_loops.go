package diagram

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

const (
	mostDistinctLoops = 4 // of more, those with the same work are labelled once
	mostNeededLabels  = 8 // further ones go to the foot where there is no room
)

// crowded reports whether the loops leave no room for a label between them.
func crowded(s *figure.Builder, e *engine.Effort) bool {
	const mostOnAPage = 12
	return len(e.Loops) > mostOnAPage || (s.Brief && len(e.Loops) > mostDistinctLoops)
}

// shadeLoops shades the surplus and the deficit, and writes in their work.
func (d tangential) shadeLoops(s *figure.Builder, c canvas.Chart) {
	if d.level() {
		return
	}
	var surplus, deficit [][]geom.Point
	for _, loop := range d.Effort.Loops {
		if loop.Work > 0 {
			surplus = append(surplus, d.loopAreas(c, loop)...)
		} else {
			deficit = append(deficit, d.loopAreas(c, loop)...)
		}
	}
	c.Shade(s.Pens.Surplus, "surplus", surplus...)
	c.Shade(s.Pens.Deficit, "deficit", deficit...)
	form := ""
	if s.Narrow {
		form = "_short"
	}
	s.Key(canvas.Key{Text: s.Say("tangential.gains" + form), Shadings: []canvas.Shading{s.Pens.Surplus}})
	s.Key(canvas.Key{Text: s.Say("tangential.loses" + form), Shadings: []canvas.Shading{s.Pens.Deficit}})
	d.nameLoops(s, c)
}

// nameLoops gives the work of the larger loops in the chart, and that of the
// others at the foot. If some are left without, it says so.
func (d tangential) nameLoops(s *figure.Builder, c canvas.Chart) {
	const leastPrinted = 0.002 // of ΔE: less is lost in its three figures
	most, inChart, leastInChart := 12, 12, 0.005
	if s.Brief {
		most, inChart, leastInChart = 8, 5, 0.08
	}
	loops := d.distinctLoops(s, c)
	if s.Narrow && len(loops) > mostDistinctLoops { // a label would stand over a neighbour of its area
		inChart = 0
	}
	for i, loop := range loops {
		share, areas := math.Abs(loop.Work)/d.Effort.Fluctuation, d.loopAreas(c, loop)
		if i == most || share < leastPrinted {
			s.Note(s.Say("tangential.small_loops"))
			return
		}
		l := c.Label(loopWork(s, loop.Work, d.Effort.Fluctuation))
		l.Optional = s.Brief || i >= mostNeededLabels
		l.Aside = s.Say("tangential.loop", s.Degrees(loop.From, 0), s.Degrees(loop.To.Wrap(d.Cycle), 0), l.Text)
		l.Rank = 1 + loop.From.Degrees()
		if i < inChart && share >= leastInChart && areas != nil && geom.Bounds(areas[0]...).Height() > oneLine {
			c.LabelArea(areas[0], geom.Point{}, l)
		} else {
			s.RankedFooter(l.Rank, l.Aside)
		}
	}
}

// loopAreas returns a loop's outline. One that runs over the cycle's end has
// two, of which the wider comes first.
func (d tangential) loopAreas(c canvas.Chart, loop engine.Loop) (areas [][]geom.Point) {
	from, to, cycle := loop.From.Degrees(), loop.To.Degrees(), d.Cycle.Degrees()
	spans := [][2]float64{{from, min(to, cycle)}, {0, to - cycle}}
	if to-cycle > cycle-from {
		slices.Reverse(spans)
	}
	for _, span := range spans {
		if span[1]-span[0] > 1e-3 {
			areas = append(areas, geom.Band(c.Trace(d.total.Between(span[0], span[1])), c.Trace(d.load.Between(span[0], span[1]))))
		}
	}
	return areas
}

// distinctLoops returns the loops from the largest down, and of many only one for
// each work: if there is room, one under the dimension of ΔE, since those add up to it.
func (d tangential) distinctLoops(s *figure.Builder, c canvas.Chart) (chosen []engine.Loop) {
	e := d.Effort
	adds := func(l engine.Loop) bool {
		return l.From >= min(e.Slowest, e.Fastest) && l.From < max(e.Slowest, e.Fastest)
	}
	share := func(l engine.Loop) float64 { return math.Round(1000*math.Abs(l.Work)/e.Fluctuation) / 1000 }
	loops := slices.Clone(e.Loops)
	slices.SortStableFunc(loops, func(a, b engine.Loop) int { return cmp.Compare(share(b), share(a)) })
	for len(loops) > 0 {
		equal := []engine.Loop{loops[0]}
		loops = slices.DeleteFunc(loops[1:], func(l engine.Loop) bool {
			same := len(e.Loops) > mostDistinctLoops && math.Abs(l.Work/equal[0].Work-1) < 1e-3
			if same {
				equal = append(equal, l)
			}
			return same
		})
		i := slices.IndexFunc(equal, adds)
		const large = 0.1 // of ΔE
		switch {
		case i >= 0 && d.narrowDimension(c):
			i = (i + 1) % len(equal)
		case i < 0 && share(equal[0]) > large: // each kind in another repetition, where it has room
			i = len(chosen) % len(equal)
		}
		if chosen = append(chosen, equal[max(0, i)]); len(equal) > 1 {
			s.Note(s.Say("tangential.repeats"))
		}
	}
	return chosen
}

// loopWork prints a loop's work to the same decimal place as ΔE, so that the
// loops add up.
func loopWork(s *figure.Builder, work, fluctuation float64) string {
	unit := s.Units.For(units.Work, fluctuation)
	magnitude := func(v float64) int { return int(math.Floor(math.Log10(math.Abs(v/unit.Factor)) + 1e-9)) }
	place := magnitude(fluctuation) - 2
	if step := unit.Factor * math.Pow10(place); place < 0 {
		work = step * math.Round(work/step)
	}
	return figure.Signed(s.Lang.QuantityTo(work, unit, max(1, magnitude(work)-place+1)))
}

// crossing returns where drive and load meet at a loop's end. If one of them
// jumps there, that is on the other.
func (d tangential) crossing(angle kinematics.Angle) geom.Point {
	const hair = 1e-5 // degrees
	θ := angle.Degrees()
	values := []float64{d.total.At(θ - hair).Y, d.total.At(θ + hair).Y, d.load.At(θ - hair).Y, d.load.At(θ + hair).Y}
	slices.Sort(values)
	return geom.Pt(θ, (values[1]+values[2])/2)
}

// dimensionDepth is the room that the label of ΔE needs above its line, in mm.
const dimensionDepth = 5.2

// dimensionFluctuation marks the stretch from the least energy to the
// greatest, whose loops add up to ΔE.
func (d tangential) dimensionFluctuation(s *figure.Builder, c canvas.Chart) {
	e := d.Effort
	if d.level() {
		return
	}
	y := c.Box.Min.Y + dimensionDepth
	var ends []geom.Point
	for _, θ := range []kinematics.Angle{e.Slowest, e.Fastest} {
		foot := c.At(d.crossing(θ))
		ends = append(ends, geom.Pt(foot.X, y))
		// Labels keep off the line, but its tip gives way to that of ΔE.
		c.Segment(foot, geom.Pt(foot.X, y), s.Pens.Construction, "extension")
		c.Guide(s.Pens.Construction, "extension", geom.Pt(foot.X, y), geom.Pt(foot.X, y-1))
		c.Dot(foot, canvas.Black, "point")
	}
	c.Dimension(ends[0], ends[1])
	// Over a short dimension at the frame, the label stands off its middle.
	l := c.Label(s.Say("fact.fluctuation", s.Computed(units.Work, e.Fluctuation)))
	if d.anglesOnDimension(s, c) {
		l.Text = s.Say("tangential.between", l.Text, s.Degrees(min(e.Slowest, e.Fastest), 0), s.Degrees(max(e.Slowest, e.Fastest), 0))
	}
	inset := c.Measure(l.Text)/2 + 1.5
	x := max(c.Box.Min.X+inset, min(c.Box.Max.X-inset, (ends[0].X+ends[1].X)/2))
	c.LabelPoint(geom.Pt(x, y), geom.Pt(0, -1), l)
}

// narrowDimension reports whether the extension lines of ΔE have no room for a
// label and a crest between them.
func (d tangential) narrowDimension(c canvas.Chart) bool {
	const labelAndCrest = 25 // mm
	return c.XY(d.Effort.Slowest.Degrees(), 0).Dist(c.XY(d.Effort.Fastest.Degrees(), 0)) < labelAndCrest
}

// anglesOnDimension reports whether the ends of ΔE have no room for their
// angles, which then stand with its value.
func (d tangential) anglesOnDimension(s *figure.Builder, c canvas.Chart) bool {
	const twoAngles = 12 // mm
	return s.Brief || c.XY(d.Effort.Slowest.Degrees(), 0).Dist(c.XY(d.Effort.Fastest.Degrees(), 0)) < twoAngles
}

// nameCrossings gives the angles at which the flywheel begins and ceases to
// gain: all of them if they are few, and else those of ΔE.
func (d tangential) nameCrossings(s *figure.Builder, c canvas.Chart) {
	e := d.Effort
	for _, loop := range e.Loops {
		few := len(e.Loops) <= mostDistinctLoops && !s.Brief
		if d.level() || (!few && (d.anglesOnDimension(s, c) || (loop.From != e.Slowest && loop.From != e.Fastest))) {
			continue
		}
		at := c.At(d.crossing(loop.From))
		if loop.From != e.Slowest && loop.From != e.Fastest {
			c.Dot(at, canvas.Black, "point")
		}
		// Outside the shading: before a surplus and after it, above the load.
		side := geom.Pt(-math.Copysign(1, loop.Work), -1)
		c.LabelPoint(at, side, canvas.Label{Text: s.Degrees(loop.From, 0), Within: figure.Around(at, 11, c.Box), Optional: true})
	}
}
