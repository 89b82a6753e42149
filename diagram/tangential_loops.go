package diagram

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

const (
	mostDistinctLoops = 4 // of more, those with the same work are labelled once
	mostNeededLabels  = 8 // further ones are left out where there is no room
)

// shadeLoops shades the surplus and the deficit, and writes in their work.
func shadeLoops(s *sheet.Sheet, c plate.Chart, a *engine.Analysis, total geom.Track, mean float64) {
	loops := slices.Clone(a.Effort.Loops)
	permille := func(l engine.Loop) float64 { return math.Round(1000 * math.Abs(l.Work) / a.Effort.Fluctuation) }
	slices.SortStableFunc(loops, func(a, b engine.Loop) int { return cmp.Compare(permille(b), permille(a)) })
	// Only the largest loops are labelled, and in a small figure only the large.
	cycle, mostLabels, leastShare := a.Cycle.Degrees(), 12, 0.005
	if s.Brief {
		mostLabels, leastShare = 4, 0.25
	}
	var surplus, deficit [][]geom.Point
	labelled := 0
	for i, loop := range loops {
		from, to := loop.From.Degrees(), loop.To.Degrees()
		wanted := labelled < mostLabels && math.Abs(loop.Work) > leastShare*a.Effort.Fluctuation
		if wanted && len(loops) > mostDistinctLoops && slices.ContainsFunc(loops[:i], func(other engine.Loop) bool { return math.Abs(other.Work/loop.Work-1) < 1e-3 }) {
			s.Note(s.Say("tangential.repeats"))
			wanted = false
		}
		// A loop over the cycle's end has two parts. The wider one is labelled.
		spans := [][2]float64{{from, min(to, cycle)}, {0, to - cycle}}
		if to-cycle > cycle-from {
			slices.Reverse(spans)
		}
		for part, span := range spans {
			if span[1]-span[0] < 1e-3 {
				continue
			}
			area := append(c.Trace(total.Between(span[0], span[1])), c.XY(span[1], mean), c.XY(span[0], mean))
			if loop.Work > 0 {
				surplus = append(surplus, area)
			} else {
				deficit = append(deficit, area)
			}
			if part == 0 && wanted {
				labelled++
				l := c.Label(loopWork(s, loop.Work, a.Effort.Fluctuation))
				if l.Optional = s.Brief || labelled > mostNeededLabels; !l.Optional {
					l.Aside = s.Degrees(loop.From, 0) + "–" + s.Degrees(loop.To.Wrap(a.Cycle), 0) + ": " + l.Text
				}
				c.LabelArea(area, geom.Point{}, l)
			}
		}
	}
	c.Shade(s.Pens.Surplus, "surplus", surplus...)
	c.Shade(s.Pens.Deficit, "deficit", deficit...)
	s.Key(plate.Key{Text: s.Say("tangential.surplus"), Shadings: []plate.Shading{s.Pens.Surplus}})
	s.Key(plate.Key{Text: s.Say("tangential.deficit"), Shadings: []plate.Shading{s.Pens.Deficit}})
}

// loopWork prints a loop's work to the same decimal place as ΔE, so that the
// loops add up.
func loopWork(s *sheet.Sheet, work, fluctuation float64) string {
	unit := s.Units.For(units.Work, fluctuation)
	magnitude := func(v float64) int { return int(math.Floor(math.Log10(math.Abs(v/unit.Factor)) + 1e-9)) }
	place := magnitude(fluctuation) - 2
	if step := unit.Factor * math.Pow10(place); place < 0 {
		work = step * math.Round(work/step)
	}
	return sheet.Signed(s.Lang.QuantityTo(work, unit, max(1, magnitude(work)-place+1)))
}

// dimensionFluctuation marks the stretch from the least energy to the
// greatest, whose loops add up to ΔE.
func dimensionFluctuation(s *sheet.Sheet, c plate.Chart, e *engine.Effort, mean float64) {
	if len(e.Loops) == 0 {
		return
	}
	y := c.Box.Min.Y + 5 // mm, which the label above the line needs
	var ends []geom.Point
	for _, θ := range []kinematics.Angle{e.Slowest, e.Fastest} {
		foot := c.XY(θ.Degrees(), mean)
		ends = append(ends, geom.Pt(foot.X, y))
		c.Guide(s.Pens.Construction, "extension", foot, geom.Pt(foot.X, y-1))
		c.Dot(foot, plate.Black, "point")
	}
	c.Dimension(ends[0], ends[1])
	c.LabelPoint(ends[0].Lerp(ends[1], 0.5), geom.Pt(0, -1), c.Label(s.Say("fact.fluctuation", s.Computed(units.Work, e.Fluctuation))))
}
