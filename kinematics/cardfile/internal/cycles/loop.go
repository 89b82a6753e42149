package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// All of these are shares of the stroke.
const (
	// A step is a gap if it is longer than travelGap, and much longer than
	// the steps beside it.
	travelGap = 0.3
	// openLoop is the least distance by which a loop counts as not closed.
	openLoop = 0.1
	// closedLoop is the distance from its start within which the last of many loops is whole.
	closedLoop = 0.01
	// leastReach is the shortest usual stroke that is not warned of.
	leastReach = 0.98
)

const (
	// closingStrokeSteps is how many of its longest steps a whole loop may lack.
	closingStrokeSteps = 1.5
	// cornerPoints is the most points of a card that gives only its corners.
	cornerPoints = 12
	// loneStep is how many times longer than its neighbours a step stands alone.
	loneStep = 4
)

func (b *Builder) againstTravel(all []series) (*indicator.Measured, *refusal.Error) {
	b.toShares(all)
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
			if strokes = 2; path.alternates() {
				strokes = 4
			}
		}
		columns[i] = b.cutLoops(s, path, strokes)
		if reach := path.usualReach(); reach < leastReach {
			b.warn("short_strokes", asPercent(reach))
		}
	}
	cycles, err := b.pickCycles(columns)
	if err != nil {
		return nil, err
	}
	b.orient(cycles)
	loops := make([][][]indicator.Sample, len(cycles))
	for i, points := range cycles {
		if loops[i] = splitStrokes(points); len(loops[i]) != strokes {
			return nil, refusal.OfKey("", "a cycle has %d strokes in place of %d: the rows must follow the loop in order; check x_column, against and cycle", len(loops[i]), strokes)
		}
		if b.Peg != (Peg{}) {
			alone, err := passOn(indicator.AgainstTravel(b.Space, loops[i:i+1]))
			if err != nil {
				return nil, err
			}
			b.peg(points, func(angle float64) float64 { return alone.Pressure(kinematics.Angle(angle)) })
			loops[i] = splitStrokes(points)
		}
	}
	return passOn(indicator.AgainstTravel(b.Space, loops))
}

// toShares scales the abscissa onto the stroke, from the card's own end.
func (b *Builder) toShares(all []series) {
	x, _ := extents(all[0].points)
	for _, s := range all[1:] {
		other, _ := extents(s.points)
		x = x.with(other.least).with(other.most)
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
	turned := from != indicator.FromOwnEnd && (from == indicator.FromHead) != (b.Space.End == kinematics.HeadEnd)
	for _, s := range all {
		for i := range s.points {
			u := (s.points[i].X - x.least) / span
			if turned {
				u = x.span()/span - u
			}
			s.points[i].X = u
		}
	}
}

// orient turns the loops round if their work has not the sign of their kind.
// Branches that were put in order have no direction, and are an engine's.
func (b *Builder) orient(loops [][]indicator.Sample) {
	kind := b.Kind
	if b.reading.Joined || b.reading.Unzipped {
		if kind = cmp.Or(kind, Engine); b.Kind == "" {
			b.warn("no_direction")
		}
	}
	work := 0.0
	for _, points := range loops {
		work += loopArea(points)
	}
	if kind == "" || work == 0 || (work > 0) == (kind == Engine) {
		return
	}
	b.reading.Reversed = !b.reading.Joined && !b.reading.Unzipped
	for _, points := range loops {
		slices.Reverse(points)
	}
}

// loopArea returns ∮ p du around the points.
func loopArea(points []indicator.Sample) float64 {
	from, sum := points[len(points)-1], 0.0
	for _, to := range points {
		sum, from = sum+(to.X-from.X)*(to.Pressure+from.Pressure)/2, to
	}
	return sum
}

// cutLoops cuts the rows into whole cycles, counted from the first row. Each
// border lies on the line between two rows, and belongs to both cycles.
func (b *Builder) cutLoops(s series, path path, strokes int) []cycle {
	points := s.points
	_, p := extents(points)
	var cycles []cycle
	short := shortTurns(points)
	start, from, longest := points[0], 1, 0.0
	for goal := path.at(0) + float64(strokes); ; goal += float64(strokes) {
		c, to := cycle{}, from
		for ; to < len(points); to++ {
			if step := math.Abs(points[to].X - points[to-1].X); step > travelGap {
				b.judgeStep(&c, s, to, p.span())
			} else {
				longest = max(longest, step)
			}
			if path.at(to) > goal+1e-9 {
				break
			}
		}
		for ; len(short) > 0 && short[0] < to; short = short[1:] {
			c.fault = cmp.Or(c.fault, refusal.AtLine(int(s.lines[short[0]]), "the card has a gap: the piston turns back at %s of the stroke, "+
				`and the points from there to the dead centre are missing: add them, or if the rows after this one are of another run, write rows = "%d-%d"`,
				percentOf(points[short[0]].X), s.lines[0], s.lines[short[0]]))
		}
		c.rows = to - from
		if len(cycles) == 0 {
			c.rows++
		}
		// The room for two more is the border, and the point that closes the loop.
		c.points = append(append(make([]indicator.Sample, 0, to-from+3), start), points[from:to]...)
		if to == len(points) {
			missing := goal - path.at(to-1)
			if len(cycles) > 0 && missing > max(closedLoop, closingStrokeSteps*longest) {
				return cycles // the rest is no whole cycle
			}
			if len(cycles) == 0 && c.fault == nil {
				b.judgeClosing(&c, goal, missing, longest, strokes)
			}
			return append(cycles, c)
		}
		before, after := path.at(to-1), path.at(to)
		start = pointBetween(points[to-1], points[to], max(0, goal-before)/(after-before))
		c.points = append(c.points, start)
		cycles, from = append(cycles, c), to
	}
}

func pointBetween(a, b indicator.Sample, share float64) indicator.Sample {
	return indicator.Sample{X: a.X + share*(b.X-a.X), Pressure: a.Pressure + share*(b.Pressure-a.Pressure)}
}
