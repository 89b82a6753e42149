package cycles

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// flatShare is the share of the pressure's range within which a line is flat. A
// flat line needs no points between its ends.
const flatShare = 0.05

// judgeStep refuses a long step to the ith point that stands alone.
func (b *Builder) judgeStep(c *cycle, s series, i int, pressures float64) {
	from, to := s.points[i-1], s.points[i]
	step := math.Abs(to.X - from.X)
	if c.fault != nil {
		return
	}
	if i+1 < len(s.points) && math.Abs(s.points[i+1].X-from.X) < step/loneStep && loneStep*neighbourStep(s.points, i-1, i+1) < step && len(s.points) > cornerPoints {
		c.fault = refusal.AtLine(int(s.lines[i]), "the %s leaps by %s of its range and back again in this row: mend or remove it", b.reading.Against, percentOf(step))
		return
	}
	if step <= loneStep*neighbourStep(s.points, i-1, i) || math.Abs(to.Pressure-from.Pressure) <= flatShare*pressures || len(s.points) <= cornerPoints ||
		(b.reading.Joined && step > 1-openLoop) { // a branch that is given by its two ends
		return
	}
	if step <= b.MaxGap.Share+1e-9 {
		c.bridged = warning("bridged_travel", asPercent(step))
		return
	}
	c.fault = refusal.AtLine(int(s.lines[i]), "the card has a gap: the points between %s and %s of the stroke are missing", percentOf(from.X), percentOf(to.X))
	c.fault.Cure = allowGap(step)
}

// judgeClosing refuses a single loop whose last point is far from its first.
func (b *Builder) judgeClosing(c *cycle, goal, missing, longest float64, strokes int) {
	first, last := c.points[0], c.points[len(c.points)-1]
	_, p := extents(c.points)
	straight := missing <= math.Abs(first.X-last.X)+openLoop // and not round a dead centre
	switch {
	case missing <= max(openLoop, closingStrokeSteps*longest) || (straight && len(c.points) <= cornerPoints):
	case straight && (missing <= b.MaxGap.Share+1e-9 || math.Abs(first.Pressure-last.Pressure) <= flatShare*p.span()):
		c.bridged = warning("bridged_travel", asPercent(missing))
	default:
		advice := ": add these points"
		if straight {
			advice = allowGap(missing)
		} else if strokes == 4 && b.Cycle == 0 {
			advice += "; if the cycle is one turn, write cycle = 360"
		}
		c.fault = refusal.OfKey("", "the cycle is incomplete: of its %d strokes, the way from %s to %s is missing",
			strokes, placeOnPath(goal-missing), placeOnPath(goal-1e-9))
		c.fault.Cure = advice
	}
}

func allowGap(step float64) string {
	return fmt.Sprintf(`: add these points, or allow a straight line in their place with max_gap = "%.0f %%"`, math.Ceil(100*step))
}

func placeOnPath(position float64) string {
	if stroke, part := math.Modf(position + 2); int(stroke)%2 == 0 {
		return percentOf(part) + " on the outward stroke"
	}
	return percentOf(1-(position-math.Floor(position))) + " on the return stroke"
}

func percentOf(share float64) string { return fmt.Sprintf("%.0f %%", 100*math.Abs(share)) }
