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

// These are shares of the stroke. A loop is the closed curve of one cycle's pressure against the piston's travel,
// and a step is the change of travel from one row to the next.
const (
	// A step is a gap if it is longer than minTravelGap, and much longer than
	// the steps beside it.
	minTravelGap = 0.3
	// minOpenDistance is the travel that a single loop must lack before it counts as not closed.
	minOpenDistance = 0.1
	// maxClosedDistance is the travel that the last of several loops may lack and still count as whole.
	maxClosedDistance = 0.01
	// minMedianStroke is the least median length of the recorded strokes that gives no warning.
	minMedianStroke = 0.98
	// sameShare is the difference up to which two positions of the piston count as equal.
	sameShare = 1e-9
)

const (
	// A loop also counts as whole if the travel that it lacks is at most closingStrokeSteps times its longest step.
	closingStrokeSteps = 1.5
	// A card of at most maxCornerPoints points is taken to give only its corners, so its long steps are no gaps.
	maxCornerPoints = 12
	// gapRatio is how many times longer than its neighbours a step must be to count as a gap.
	gapRatio = 4
)

// cardAgainstTravel makes the indicator card from pressures that are recorded against travel or volume. The slice
// all holds the points of each column of pressure.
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

// scaleToStroke converts the abscissa, in place, to shares of the stroke. They count from the end of the cylinder
// that the card belongs to.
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

// orientLoops reverses the order of the loops' points if the sign of their work contradicts the option Kind: an
// engine delivers work, and a pump absorbs it. Loops that were pieced together from separate or sorted strokes have
// no direction of their own, and are taken for an engine's if Kind is not given.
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

// loopArea returns the signed area ∮ p du of a loop, where u is the travel. It is positive if work is delivered.
func loopArea(points []point) float64 {
	from, sum := points[len(points)-1], 0.0
	for _, to := range points {
		sum += (to.X - from.X) * (to.Pressure + from.Pressure) / 2
		from = to
	}
	return sum
}

// cutLoops cuts the rows into whole cycles of the given number of strokes, counted from the first row. The point at
// which one cycle ends is interpolated between two rows, and also starts the next cycle.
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

// checkStep examines a long step of the travel to the ith point. If it is a gap or a wrong value, checkStep sets
// the cycle's fault, or its warning if the option MaxGapShare allows the gap.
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

// checkClosing sets the fault or the warning of a single loop whose last point is far from its first. goal is the
// position at which the loop would be whole, missing is the travel that it lacks, and longest is its longest
// ordinary step. All three are counted in strokes.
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

// percentOf formats the absolute value of a share in whole per cent, for an error message.
func percentOf(share float64) string { return fmt.Sprintf("%.0f %%", 100*math.Abs(share)) }

// travelGapAdvice returns the advice that an error gives for a gap of this share of the stroke.
func travelGapAdvice(step float64) refusal.Text {
	return refusal.Textf(addPointsOrAllowLine+"%s",
		refusal.Setting{Option: "MaxGapShare", Quantity: math.Ceil(100*step) / 100})
}
