package cycles

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// All of these are shares of the stroke.
const (
	// A step is a gap if it is longer than minTravelGap, and much longer than
	// the steps beside it.
	minTravelGap = 0.3
	// minOpenDistance is the least distance by which a loop counts as not closed.
	minOpenDistance = 0.1
	// maxClosedDistance is the distance from its start within which the last of many loops is whole.
	maxClosedDistance = 0.01
	// minMedianStroke is the least median length of the strokes that gives no warning.
	minMedianStroke = 0.98
	// sameShare is the distance within which two places are one.
	sameShare = 1e-9
)

const (
	// closingStrokeSteps is how many of its longest steps a whole loop may lack.
	closingStrokeSteps = 1.5
	// maxCornerPoints is the most points of a card that gives only its corners.
	maxCornerPoints = 12
	// gapRatio is how many times longer than its neighbours a step must be to count as a gap.
	gapRatio = 4
)

// cardAgainstTravel makes the card from pressures that are recorded against travel or volume.
func (b *builder) cardAgainstTravel(all []series) (*indicator.Measured, error) {
	b.scaleToStroke(all)
	all, err := b.orderBranches(all)
	if err != nil {
		return nil, err
	}
	if b.GasExchange != 0 {
		for _, s := range all {
			b.sharesToAngles(s)
		}
		return b.withGasExchange(all, 0)
	}
	strokes := int(b.Cycle / 180)
	columns := make([][]cycle, len(all))
	for i, s := range all {
		path := newPath(s.points)
		if strokes == 0 {
			strokes = 2
			if path.looksFourStroke() {
				strokes = 4
			}
		}
		columns[i] = b.cutLoops(s, path, strokes)
		reach := path.medianStroke()
		if reach < minMedianStroke {
			b.warn("short_strokes", asPercent(reach))
		}
	}
	cycles, err := b.pickCycles(columns)
	if err != nil {
		return nil, err
	}
	b.orientLoops(cycles)
	loops := make([][][]point, len(cycles))
	for i, points := range cycles {
		loops[i] = splitStrokes(points)
		if len(loops[i]) != strokes {
			return nil, refusal.OfOption("",
				"a cycle has %d strokes in place of %d: the rows must follow the loop in order; check $X, $Against and $Cycle",
				len(loops[i]), strokes)
		}
		if b.isPegged() {
			alone, err := indicator.AgainstTravel(b.Space, loops[i:i+1])
			if err != nil {
				return nil, err
			}
			b.shiftToPeg(points, func(angle float64) float64 { return alone.Pressure(kinematics.Angle(angle)) })
			loops[i] = splitStrokes(points)
		}
	}
	return indicator.AgainstTravel(b.Space, loops)
}

// scaleToStroke scales the abscissa to shares of the stroke, counted from the card's own end.
func (b *builder) scaleToStroke(all []series) {
	x := noExtent
	for _, s := range all {
		other, _ := extents(s.points)
		x = x.including(other.min).including(other.max)
	}
	span := x.span()
	if b.GasExchange != 0 { // the rows need not reach the far dead centre
		span = max(span, b.strokeAsWritten())
	}
	b.checkSpan(span)
	usual := indicator.FromHead
	if b.reading.Against == indicator.ByVolume && !b.SharedX {
		usual = indicator.FromOwnEnd
	}
	from := cmp.Or(b.TravelFrom, usual)
	b.reading.TravelFrom = from
	isReversed := from != indicator.FromOwnEnd && (from == indicator.FromHead) != (b.Space.End == kinematics.HeadEnd)
	for _, s := range all {
		for i := range s.points {
			u := (s.points[i].X - x.min) / span
			if isReversed {
				u = x.span()/span - u
			}
			s.points[i].X = u
		}
	}
}

// orientLoops turns the loops round if their work has not the sign of their kind.
// Branches that were put in order have no direction, and are an engine's.
func (b *builder) orientLoops(loops [][]point) {
	kind := b.Kind
	undirected := b.reading.Joined || b.reading.Unzipped
	if undirected && kind == "" {
		kind = Engine
		b.warn("no_direction")
	}
	work := 0.0
	for _, points := range loops {
		work += loopArea(points)
	}
	if kind == "" || work == 0 || (work > 0) == (kind == Engine) {
		return
	}
	b.reading.Reversed = !undirected
	for _, points := range loops {
		slices.Reverse(points)
	}
}

// loopArea returns ∮ p du around the points.
func loopArea(points []point) float64 {
	from, sum := points[len(points)-1], 0.0
	for _, to := range points {
		sum += (to.X - from.X) * (to.Pressure + from.Pressure) / 2
		from = to
	}
	return sum
}

// cutLoops cuts the rows into whole cycles, counted from the first row. Each
// border lies on the line between two rows, and belongs to both cycles.
func (b *builder) cutLoops(s series, path pistonPath, strokes int) []cycle {
	points := s.points
	_, p := extents(points)
	var cycles []cycle
	earlyTurns := shortTurns(points)
	start, from, longest := points[0], 1, 0.0
	for goal := path.strokesAt(0) + float64(strokes); ; goal += float64(strokes) {
		c, to := cycle{}, from
		for ; to < len(points); to++ {
			step := math.Abs(stepX(points, to))
			if step > minTravelGap {
				b.checkStep(&c, s, to, p.span())
			} else {
				longest = max(longest, step)
			}
			if path.strokesAt(to) > goal+sameShare {
				break
			}
		}
		for ; len(earlyTurns) > 0 && earlyTurns[0] < to; earlyTurns = earlyTurns[1:] {
			row := earlyTurns[0]
			c.fault = cmp.Or(c.fault, s.refuseAt(row, "the card has a gap: the piston turns back at %s of the stroke, "+
				`and the points from there to the dead centre are missing: `+
				`add them, or if the rows after this one are of another run, write $Rows = "%d-%d"`,
				percentOf(points[row].X), s.lines[0], s.lines[row]))
		}
		c.rows = to - from
		if len(cycles) == 0 {
			c.rows++
		}
		// The room for two more is the border, and the point that closes the loop.
		c.points = append(append(make([]point, 0, to-from+3), start), points[from:to]...)
		if to == len(points) {
			missing := goal - path.strokesAt(to-1)
			if len(cycles) > 0 && missing > max(maxClosedDistance, closingStrokeSteps*longest) {
				return cycles // the rest is no whole cycle
			}
			if len(cycles) == 0 && c.fault == nil {
				b.checkClosing(&c, goal, missing, longest, strokes)
			}
			return append(cycles, c)
		}
		before, after := path.strokesAt(to-1), path.strokesAt(to)
		start = pointBetween(points[to-1], points[to], max(0, goal-before)/(after-before))
		c.points = append(c.points, start)
		cycles, from = append(cycles, c), to
	}
}

// pointBetween returns the point at a share of the straight line from a to b.
func pointBetween(a, b point, share float64) point {
	return point{X: a.X + share*(b.X-a.X), Pressure: a.Pressure + share*(b.Pressure-a.Pressure)}
}

// flatShare is the share of the pressure's range within which a line is flat. A
// flat line needs no points between its ends.
const flatShare = 0.05

// checkStep refuses a long step to the ith point, if the steps beside it are short.
func (b *builder) checkStep(c *cycle, s series, i int, pressureRange float64) {
	points := s.points
	if c.fault != nil || len(points) <= maxCornerPoints {
		return
	}
	from, to := points[i-1].X, points[i].X
	step := math.Abs(to - from)
	leapsBack := i+1 < len(points) && math.Abs(points[i+1].X-from) < step/gapRatio
	switch {
	case leapsBack && gapRatio*neighbourStep(points, i-1, i+1) < step:
		c.fault = s.refuseAt(i, "the %s jumps by %s of its range and back again in this row: correct or remove it",
			b.reading.Against, percentOf(step))
	case step <= gapRatio*neighbourStep(points, i-1, i) || pressureStep(points, i) <= flatShare*pressureRange:
	case b.reading.Joined && step > 1-minOpenDistance: // a branch that is given by its two ends
	case step <= b.MaxGapShare+sameShare:
		c.gapWarning = newWarning("bridged_travel", asPercent(step))
	default:
		c.fault = s.refuseAt(i, "the card has a gap: the points between %s and %s of the stroke are missing",
			percentOf(from), percentOf(to))
		c.fault.Advice = travelGapAdvice(step)
	}
}

// checkClosing refuses a single loop whose last point is far from its first.
func (b *builder) checkClosing(c *cycle, goal, missing, longest float64, strokes int) {
	first, last := c.points[0], c.points[len(c.points)-1]
	_, p := extents(c.points)
	flat := math.Abs(first.Pressure-last.Pressure) <= flatShare*p.span()
	straight := missing <= math.Abs(first.X-last.X)+minOpenDistance // and not round a dead centre
	switch {
	case missing <= max(minOpenDistance, closingStrokeSteps*longest) || (straight && len(c.points) <= maxCornerPoints):
	case straight && (missing <= b.MaxGapShare+sameShare || flat):
		c.gapWarning = newWarning("bridged_travel", asPercent(missing))
	default:
		advice := refusal.Textf(addPoints)
		if straight {
			advice = travelGapAdvice(missing)
		} else if strokes == 4 && b.Cycle == 0 {
			advice = refusal.Textf(addPoints + "; if the cycle is one turn, write $Cycle = 360")
		}
		c.fault = refusal.OfOption("", "the cycle is incomplete: of its %d strokes, the way from %s to %s is missing",
			strokes, placeOnPath(goal-missing), placeOnPath(goal-sameShare))
		c.fault.Advice = advice
	}
}

// placeOnPath puts a position, counted in strokes, into words: "30 % on the return stroke".
func placeOnPath(position float64) string {
	stroke, part := math.Modf(position + 2) // the path may start before 0
	if int(stroke)%2 == 0 {
		return percentOf(part) + " on the outward stroke"
	}
	return percentOf(1-(position-math.Floor(position))) + " on the return stroke"
}

// percentOf prints the size of a share in whole per cent, for an error message.
func percentOf(share float64) string { return fmt.Sprintf("%.0f %%", 100*math.Abs(share)) }

// travelGapAdvice says what to do about a gap of this share of the stroke.
func travelGapAdvice(step float64) refusal.Text {
	return refusal.Textf(addPointsOrAllowLine+"%s",
		refusal.Setting{Option: "MaxGapShare", Quantity: math.Ceil(100*step) / 100})
}
