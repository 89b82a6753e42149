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

// onePeriod returns the loops of the shortest pattern that repeats itself over the cycle, and its angle.
func onePeriod(a *engine.Analysis) (loops []engine.Loop, period kinematics.Angle) {
	loops = a.Effort.Loops
	sameWork := func(p, q engine.Loop) bool { return math.Abs(p.Work-q.Work) < speckShare*a.Effort.Fluctuation }
	for count := 2; count < len(loops); count += 2 {
		if len(loops)%count == 0 && slices.EqualFunc(loops[count:], loops[:len(loops)-count], sameWork) {
			return loops[:count], a.Cycle / kinematics.Angle(len(loops)/count)
		}
	}
	return loops, a.Cycle
}

// flywheelSentence says what the areas are, and where the flywheel gains energy.
// Of many such stretches it lists the first.
func (v view) flywheelSentence() string {
	const mostListed = 4
	if v.isEven() {
		return v.Phrase("flywheel.even")
	}
	var gains []string
	byStart := func(a, b engine.Loop) int { return cmp.Compare(v.wholeDegrees(a.From), v.wholeDegrees(b.From)) }
	for _, loop := range slices.SortedFunc(slices.Values(v.loops), byStart) {
		if loop.Work > speckShare*v.Effort.Fluctuation {
			gains = append(gains, v.stretchText(loop))
		}
	}
	where, level := v.JoinList(gains), "tangential.the_mean"
	if len(gains) > mostListed {
		where = v.Phrase("tangential.for_example", gains[0])
	}
	if v.period < v.Cycle {
		where = v.Phrase("tangential.again_every", where, v.FormatGivenAngle(v.period))
	}
	if v.Engine.Load != nil {
		level = "tangential.the_load"
	}
	return v.Phrase("tangential.gains_energy", v.Phrase(level), where)
}

// speckShare is the share of ΔE under which an area is too small to be mentioned.
const speckShare = 0.005

// stretchText says between which crank angles a loop lies.
func (v view) stretchText(loop engine.Loop) string {
	key, from, to := "tangential.stretch", v.wholeDegrees(loop.From), cmp.Or(v.wholeDegrees(loop.To), v.Cycle)
	if to < from {
		key = "tangential.stretch_over_end"
	}
	return v.Phrase(key, v.FormatAngle(from, 0), v.FormatAngle(to, 0))
}

// wholeDegrees rounds a crank angle, and brings it into the first cycle.
func (v view) wholeDegrees(θ kinematics.Angle) kinematics.Angle {
	return kinematics.Angle(math.Round(θ.Degrees())).Wrap(v.Cycle)
}

// shadeLoops shades the surplus and the deficit, and writes in their work.
func (v view) shadeLoops(c chart.Chart) {
	if v.isEven() {
		return
	}
	var surplus, deficit [][]geom.Point
	for _, loop := range v.Effort.Loops {
		if loop.Work > 0 {
			surplus = append(surplus, v.loopAreas(c, loop)...)
		} else {
			deficit = append(deficit, v.loopAreas(c, loop)...)
		}
	}
	c.Shade(v.Pens.Surplus, "surplus", surplus...)
	c.Shade(v.Pens.Deficit, "deficit", deficit...)
	v.nameLoops(c)
}

// nameLoops labels the large areas of one period, and leaves the others to the
// caption. The largest of each sign is called by its name too.
func (v view) nameLoops(c chart.Chart) {
	const (
		mostLoops   = 8
		narrowChart = 80   // mm
		widestLabel = 15   // mm, beyond which the unit may have a line of its own
		largeShare  = 0.04 // of ΔE, from which an area is labelled
	)
	named := map[string]bool{}
	largestFirst := func(a, b engine.Loop) int { return cmp.Compare(math.Abs(b.Work), math.Abs(a.Work)) }
	loops := slices.SortedFunc(slices.Values(v.loops), largestFirst)
	for rank, loop := range loops[:min(mostLoops, len(loops))] {
		share := math.Abs(loop.Work) / v.Effort.Fluctuation
		work := figure.WithSign(v.printLike(loop.Work, v.Effort.Fluctuation, v.UnitOf(units.Work))) // so that the areas add up
		l := c.OptionalLabel(work)
		l.ShortText = work
		if unit := strings.LastIndex(work, "\u00a0"); v.TextWidth(work) > widestLabel {
			l.ShortText = work[:unit] + "\n" + strings.TrimSpace(work[unit:])
		}
		l.CaptionNote, l.NoteRank = work+" "+v.stretchText(loop), loop.From.Degrees()
		kind := "tangential.surplus"
		if loop.Work < 0 {
			kind = "tangential.deficit"
		}
		// A narrow chart has room only for the largest of each sign.
		inChart := share >= largeShare && (!named[kind] || c.Box.Width() > narrowChart)
		if !named[kind] {
			l.Text, named[kind] = v.Phrase(kind)+"\n"+work, true
		}
		if v.isCrowded() { // each label takes another period, where it has room
			shift := (v.period * kinematics.Angle(rank+1)).Wrap(v.Cycle)
			loop.From, loop.To = loop.From+shift, loop.To+shift
		}
		areas := v.loopAreas(c, loop)
		switch {
		case areas != nil && inChart:
			c.LabelArea(areas[0], geom.Pt(0, -loop.Work), l) // on its own side of the mean
		case share >= speckShare:
			c.AddCaptionNote(l.NoteRank, l.CaptionNote)
		}
	}
}

// isCrowded reports whether the periods are too narrow for all their labels.
func (v view) isCrowded() bool { return v.period < v.Cycle/4 }

// fluctuationSpan returns the stretch between the least energy and the greatest. An
// end of it that all but meets the end of the cycle stands at the nearer side.
func (v view) fluctuationSpan() (from, to kinematics.Angle) {
	const negligibleAngle = 0.5 // degrees
	from, to = min(v.Effort.Slowest, v.Effort.Fastest), max(v.Effort.Slowest, v.Effort.Fastest)
	if to > v.Cycle-negligibleAngle && from < v.Cycle/2 {
		return 0, from
	}
	return from, to
}

// loopAreas returns a loop's outline. One that runs over the cycle's end has
// two, of which the wider comes first.
func (v view) loopAreas(c chart.Chart, loop engine.Loop) (areas [][]geom.Point) {
	from, to, cycle := loop.From.Degrees(), loop.To.Degrees(), v.Cycle.Degrees()
	spans := [][2]float64{{from, min(to, cycle)}, {0, to - cycle}}
	if to-cycle > cycle-from {
		slices.Reverse(spans)
	}
	for _, span := range spans {
		if span[1]-span[0] > 1e-3 {
			drive := c.Polyline(v.total.Between(span[0], span[1]))
			areas = append(areas, geom.PolygonBetween(drive, c.Polyline(v.load.Between(span[0], span[1]))))
		}
	}
	return areas
}

// printLike prints a value to the decimal place at which a greater one has its third figure.
func (v view) printLike(value, greater float64, unit units.Unit) string {
	magnitude := func(of float64) int { return int(math.Floor(math.Log10(math.Abs(of/unit.Factor)) + 1e-9)) }
	place := magnitude(greater) - 2
	step := unit.Factor * math.Pow10(place)
	value = step * math.Round(value/step)
	if value == 0 || greater == 0 {
		return v.Lang.Quantity(0, unit)
	}
	return v.Lang.QuantityTo(value, unit, magnitude(value)-place+1)
}

// crossing returns where drive and load meet at a loop's end. If one of them
// jumps there, that is on the other.
func (v view) crossing(angle kinematics.Angle) geom.Point {
	const tinyAngle = 1e-5 // degrees
	θ := angle.Degrees()
	values := []float64{
		v.total.At(θ - tinyAngle).Y, v.total.At(θ + tinyAngle).Y, v.load.At(θ - tinyAngle).Y, v.load.At(θ + tinyAngle).Y,
	}
	slices.Sort(values)
	return geom.Pt(θ, (values[1]+values[2])/2)
}

// dimensionDepth is the room that the label of ΔE needs above its line, in mm.
const dimensionDepth = 5.6

// dimensionFluctuation marks the stretch between the least energy and the
// greatest, whose loops add up to ΔE.
func (v view) dimensionFluctuation(c chart.Chart) {
	const overshoot, edgeRoom = 1, 1.5 // mm
	e := v.Effort
	if v.isEven() {
		return
	}
	y := c.Box.Min.Y + dimensionDepth
	var ends []geom.Point
	from, to := v.fluctuationSpan()
	for _, θ := range []kinematics.Angle{from, to} {
		foot := c.ToPage(v.crossing(θ))
		ends = append(ends, geom.Pt(foot.X, y))
		// Labels keep off the line, but its tip gives way to that of ΔE.
		c.Segment(foot, geom.Pt(foot.X, y), v.Pens.Construction, "extension")
		c.GuideLine(v.Pens.Construction, "extension", geom.Pt(foot.X, y), geom.Pt(foot.X, y-overshoot))
		c.Dot(foot, canvas.Black, "point")
	}
	c.Dimension(ends[0], ends[1])
	// Over a short dimension at the frame, the label stands off its middle.
	text := v.Phrase("fact.fluctuation", v.FormatResult(units.Work, e.Fluctuation))
	inset := c.TextWidth(text)/2 + edgeRoom
	x := max(c.Box.Min.X+inset, min(c.Box.Max.X-inset, (ends[0].X+ends[1].X)/2))
	c.CentredText(text, geom.Pt(x, y-dimensionDepth/2), "label")
}
