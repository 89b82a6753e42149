package tangential

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// loopsOfOnePeriod returns the loops of the shortest pattern that repeats itself over the cycle, and the crank
// angle after which it repeats. A loop is an area between the driving torque and the load, from one crossing of the
// two to the next. It is a surplus or a deficit of work.
func loopsOfOnePeriod(a *engine.Analysis) (loops []engine.Loop, period kinematics.Angle) {
	loops = a.Effort.Loops
	sameWork := func(p, q engine.Loop) bool { return math.Abs(p.Work-q.Work) < negligibleLoopShare*a.Effort.Fluctuation }
	for count := 2; count < len(loops); count += 2 {
		if len(loops)%count == 0 && slices.EqualFunc(loops[count:], loops[:len(loops)-count], sameWork) {
			return loops[:count], a.Cycle / kinematics.Angle(len(loops)/count)
		}
	}
	return loops, a.Cycle
}

// flywheelSentence returns the caption's sentence that says what the loops mean, and between which crank angles the
// flywheel gains energy.
func (v torqueView) flywheelSentence() string {
	const maxListed = 4 // the most such intervals that are listed; of more, only the first is given
	if v.isEven {
		return v.Phrase("flywheel.even")
	}
	var gains []string
	byStart := func(a, b engine.Loop) int { return cmp.Compare(v.wholeDegrees(a.From), v.wholeDegrees(b.From)) }
	for _, loop := range slices.SortedFunc(slices.Values(v.loops), byStart) {
		if loop.Work > negligibleLoopShare*v.Effort.Fluctuation {
			gains = append(gains, v.intervalText(loop))
		}
	}
	where, level := v.JoinList(gains), v.Phrase("tangential.the_mean", v.Lang.Quantity(v.mean, v.unit))
	if len(gains) > maxListed {
		where = v.Phrase("tangential.for_example", gains[0])
	} else if len(gains) < len(v.loops)/2 {
		where = v.Phrase("tangential.mainly", where)
	}
	if v.period < v.Cycle {
		where = v.Phrase("tangential.again_every", where, v.FormatGivenAngle(v.period))
	}
	if v.Engine.Load != nil {
		level = v.Phrase("tangential.the_load")
	}
	return v.Phrase("tangential.gains_energy", level, where)
}

// negligibleLoopShare is the share of the energy fluctuation ΔE under which an area is too small to be mentioned.
const negligibleLoopShare = 0.007

// intervalText says between which crank angles a loop lies.
func (v torqueView) intervalText(loop engine.Loop) string {
	key, from, to := "tangential.stretch", v.wholeDegrees(loop.From), cmp.Or(v.wholeDegrees(loop.To), v.Cycle)
	if to < from {
		key = "tangential.stretch_over_end"
	}
	return v.Phrase(key, v.FormatAngle(from, 0), v.FormatAngle(to, 0))
}

// wholeDegrees rounds a crank angle, and brings it into the first cycle.
func (v torqueView) wholeDegrees(θ kinematics.Angle) kinematics.Angle {
	return kinematics.Angle(math.Round(θ.Degrees())).Wrap(v.Cycle)
}

// shadeLoops shades the surplus and the deficit, and writes in their work.
func (v torqueView) shadeLoops(c chart.Chart) {
	if v.isEven {
		return
	}
	var loops []engine.Loop
	for _, loop := range v.Effort.Loops {
		if loop.To > v.Cycle { // its two parts are drawn apart, and each has its own label
			rest := engine.Loop{To: loop.To - v.Cycle, Work: v.Effort.Energy(loop.To)}
			loops, loop.To, loop.Work = append(loops, rest), v.Cycle, loop.Work-rest.Work
		}
		loops = append(loops, loop)
	}
	var surplus, deficit [][]geom.Point
	for _, loop := range loops {
		if loop.Work > 0 {
			surplus = append(surplus, v.loopArea(c, loop))
		} else {
			deficit = append(deficit, v.loopArea(c, loop))
		}
	}
	c.Shade(v.Pens.Surplus, "surplus", surplus...)
	c.Shade(v.Pens.Deficit, "deficit", deficit...)
	if v.period < v.Cycle {
		loops = v.loops
	}
	v.labelLoops(c, loops)
}

// isNarrow reports whether a chart has room for only a few labels.
func isNarrow(c chart.Chart) bool {
	const maxNarrowWidth = 80 // mm
	return c.Box.Width() <= maxNarrowWidth
}

// labelLoops labels some areas with their work, and the largest of each sign also as surplus or deficit.
// A small area that does not help to make ΔE is labelled only if there is room, and in a narrow chart the areas get
// only their sign. The caption gives the work that is left out.
func (v torqueView) labelLoops(c chart.Chart, loops []engine.Loop) {
	const (
		maxLoops      = 9   // only this many of the largest loops are labelled or listed
		maxLabelWidth = 15  // mm, beyond which a label's unit may go on a line of its own
		largeShare    = 0.3 // the share of ΔE above which a loop's label must find room
	)
	from, to := v.fluctuationSpan()
	named := map[string]bool{}
	largestFirst := func(a, b engine.Loop) int { return cmp.Compare(math.Abs(b.Work), math.Abs(a.Work)) }
	loops = slices.SortedFunc(slices.Values(loops), largestFirst)
	for rank, loop := range loops[:min(maxLoops, len(loops))] {
		share, middle := math.Abs(loop.Work)/v.Effort.Fluctuation, (loop.From+loop.To)/2
		makesFluctuation := middle > from && middle < to
		// All areas are rounded alike, so that they add up.
		work := figure.WithSign(v.formatToSamePlace(loop.Work, v.Effort.Fluctuation, v.UnitOf(units.Work)))
		l := canvas.Label{
			Text: work, ShortText: work, Optional: !makesFluctuation && share < largeShare,
			CaptionNote: v.Phrase("tangential.work_near", work, v.FormatAngle(middle, 0)), NoteRank: middle.Degrees(),
		}
		if unitStart := strings.LastIndex(work, "\u00a0"); v.TextWidth(work) > maxLabelWidth {
			l.ShortText = work[:unitStart] + "\n" + strings.TrimSpace(work[unitStart:])
		}
		kind, sign := "tangential.surplus", "+"
		if loop.Work < 0 {
			kind, sign = "tangential.deficit", "−"
		}
		if v.isCrowded() { // each label takes another period, where it has room
			shift := (v.period * kinematics.Angle(rank+1)).Wrap(v.Cycle)
			loop.From, loop.To = loop.From+shift, loop.To+shift
		}
		area := v.loopArea(c, loop)
		switch {
		case share < negligibleLoopShare:
		case isNarrow(c):
			c.CentredTextIfFree(geom.InteriorPoint(area), canvas.Black, sign, "label")
			c.AddCaptionNote(l.NoteRank, l.CaptionNote)
		default:
			if !named[kind] {
				l.Text, l.Optional, l.KeepClear, named[kind] = v.Phrase(kind)+"\n"+work, false, true, true
			}
			c.LabelArea(area, geom.Pt(0, -loop.Work), l) // on its own side of the mean
		}
	}
}

// isCrowded reports whether the loops repeat more than four times in a cycle, so that one period is too narrow for
// all their labels.
func (v torqueView) isCrowded() bool { return v.period < v.Cycle/4 }

// fluctuationSpan returns the crank angles of the least and the greatest energy, in rising order. One that lies
// almost at the end of the cycle is taken as 0°, if that is nearer to the other.
func (v torqueView) fluctuationSpan() (from, to kinematics.Angle) {
	const negligibleAngle = 0.5 // degrees within which an angle counts as the end of the cycle
	from, to = min(v.Effort.Slowest, v.Effort.Fastest), max(v.Effort.Slowest, v.Effort.Fastest)
	if to > v.Cycle-negligibleAngle && from < v.Cycle/2 {
		return 0, from
	}
	return from, to
}

// loopArea returns the outline of a loop that lies within the cycle.
func (v torqueView) loopArea(c chart.Chart, loop engine.Loop) []geom.Point {
	from, to := loop.From.Degrees(), min(loop.To, v.Cycle).Degrees()
	return geom.PolygonBetween(c.Polyline(v.driveCurve.Between(from, to)), c.Polyline(v.loadCurve.Between(from, to)))
}

// formatToSamePlace formats a value to the decimal place at which a greater one has its third significant figure.
func (v torqueView) formatToSamePlace(value, greater float64, unit units.Unit) string {
	magnitude := func(of float64) int { return int(math.Floor(math.Log10(math.Abs(of/unit.Factor)) + 1e-9)) }
	place := magnitude(greater) - 2
	step := unit.Factor * math.Pow10(place)
	value = step * math.Round(value/step)
	if value == 0 || greater == 0 {
		return v.Lang.Quantity(0, unit)
	}
	return v.Lang.QuantityTo(value, unit, magnitude(value)-place+1)
}

// crossingPoint returns the point at which the driving torque and the load cross, given the crank angle of a loop's
// end. If one of the two curves jumps there, the point lies on the other.
func (v torqueView) crossingPoint(angle kinematics.Angle) geom.Point {
	const tinyAngle = 1e-5 // degrees before and after the angle, at which the curves are read
	θ := angle.Degrees()
	values := []float64{
		v.driveCurve.At(θ - tinyAngle).Y, v.driveCurve.At(θ + tinyAngle).Y,
		v.loadCurve.At(θ - tinyAngle).Y, v.loadCurve.At(θ + tinyAngle).Y,
	}
	slices.Sort(values)
	return geom.Pt(θ, (values[1]+values[2])/2)
}

// fluctuationLabelHeight is the space that the label of the energy fluctuation ΔE needs above its bracket,
// in mm.
const fluctuationLabelHeight = 5.6

// bracketFluctuation brackets the stretch between the least energy and the
// greatest, whose loops add up to ΔE.
func (v torqueView) bracketFluctuation(c chart.Chart) {
	const frameGap = 1.5 // the least distance from the label to the chart's frame, in mm
	if v.isEven {
		return
	}
	y := c.Box.Min.Y + fluctuationLabelHeight
	var ends []geom.Point
	from, to := v.fluctuationSpan()
	for _, θ := range []kinematics.Angle{from, to} {
		foot := c.ToPage(v.crossingPoint(θ))
		ends = append(ends, geom.Pt(foot.X, y))
		c.Segment(foot, geom.Pt(foot.X, y), v.Pens.Construction, "extension")
		c.Dot(foot, canvas.Black, "point")
	}
	c.Line(ends, canvas.ThinPen, "dimension") // without arrowheads, which would seem to measure an angle
	// Over a short bracket at the frame, the label stands off its middle.
	text := v.Phrase("fact.fluctuation", v.FormatResult(units.Work, v.Effort.Fluctuation))
	inset := c.TextWidth(text)/2 + frameGap
	x := max(c.Box.Min.X+inset, min(c.Box.Max.X-inset, (ends[0].X+ends[1].X)/2))
	c.CentredText(canvas.Black, text, geom.Pt(x, y-fluctuationLabelHeight/2), "label")
}
