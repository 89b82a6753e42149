package canvas

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// A reader assumes that a label names the nearest curve. This file finds the cost of positions at which that would
// be the wrong curve. The grid of the occupancy tells which curves pass by, and their points then tell how near.

// dataCurve is a line of the class "curve", which a label may be taken to name.
type dataCurve struct {
	id     curveSet     // the curve's bit in a curveSet
	points []geom.Point // its polyline on the page
}

// These distances in mm decide which curve a label seems to name.
const (
	mergeDistance    = 0.7 // two curves that are nearer than this look like one
	ownCurveMargin   = 0.6 // a label's own curve must be nearer than any other by this much
	minLeaderOverrun = 2.0 // a leader that ends sooner than this after crossing a curve seems to end on it
	namingDistance   = 2.2 // within this, a label seems to name a curve without a leader
)

// maxCornerCost is the greatest cost for a label that meets its curve with a corner and does not lie along it.
const maxCornerCost = 2.5

// distanceToCurves returns the distance from a box to the nearest data curve of the set among, or the limit if
// none is nearer.
func (r *occupancy) distanceToCurves(box geom.Box, among curveSet, limit float64) float64 {
	among &= r.curvesIn(box.Grow(limit))
	if among == 0 {
		return limit
	}
	for _, c := range r.dataCurves {
		if c.id&among != 0 {
			limit = box.DistToLine(c.points, limit)
		}
	}
	return limit
}

// isSharedPoint reports whether another line runs through a point of a curve.
func (r *occupancy) isSharedPoint(at geom.Point, own curveSet) bool {
	others := r.curvesIn(geom.Bounds(at).Grow(mergeDistance)) &^ own
	for _, c := range r.dataCurves {
		if c.id&others != 0 && geom.Bounds(at).DistToLine(c.points, mergeDistance) >= mergeDistance {
			others &^= c.id
		}
	}
	return others != 0
}

// ambiguityWithoutLeader returns the cost of the risk that a label without a leader is read as another curve's.
// The cost is infinite if the label is nearer to another curve than to its own.
func (r *occupancy) ambiguityWithoutLeader(box geom.Box, anchor geom.Point, t target) float64 {
	ownDistance := box.DistToLine(t.curvePoints, box.Nearest(anchor).Dist(anchor))
	otherDistance := r.distanceToCurves(box, ^t.curve, ownDistance+namingDistance)
	if otherDistance < ownDistance+ownCurveMargin {
		return math.Inf(1)
	}
	if !slices.ContainsFunc(r.dataCurves, func(c dataCurve) bool { return c.id&t.curve != 0 }) {
		return 0 // a dimension's label stands across its line
	}
	// A long label may touch its own curve with a corner, and run along another.
	middle := geom.Bounds(box.Centre())
	middleDistance := middle.DistToLine(t.curvePoints, box.Width())
	switch {
	case r.distanceToCurves(middle, ^t.curve, middleDistance) >= middleDistance:
		return min(maxCornerCost, max(0, middleDistance-ownDistance-box.Height()/2)/2)
	case otherDistance < ownDistance+namingDistance:
		return math.Inf(1)
	}
	return ambiguousCost
}

// ambiguityWithLeader is like ambiguityWithoutLeader, for a label with a leader. The label should not stand close
// to another curve, and must not if its leader crosses that curve. The leader of an optional label must not cross
// another curve at all.
func (r *occupancy) ambiguityWithLeader(candidate placement, t target) (cost float64) {
	from, to := candidate.leader[0], candidate.leader[1]
	var crossed curveSet
	for passing, i := r.curvesIn(geom.Bounds(from, to))&^t.curve, 0; passing != 0 && i < len(r.dataCurves); i++ {
		c := r.dataCurves[i]
		if c.id&passing == 0 {
			continue
		}
		if at, ok := geom.FirstCrossing(from, to, c.points); ok {
			crossed |= c.id
			if at.Dist(from) < minLeaderOverrun {
				cost = ambiguousCost
			}
		}
	}
	switch {
	case r.distanceToCurves(candidate.box, crossed, namingDistance) < namingDistance, crossed != 0 && t.isOptional:
		return math.Inf(1)
	case r.distanceToCurves(candidate.box, ^t.curve, namingDistance) < namingDistance:
		cost += crowdedCost
	}
	return cost
}

// countCrossings returns how often a leader crosses data curves, away from its start.
// Curves that run together where it crosses them count as one.
func (r *occupancy) countCrossings(from, to geom.Point) (count int) {
	const minCrossingGap = 1.5 // mm
	along, passing := to.Sub(from).Unit(), r.curvesIn(geom.Bounds(from, to))
	for walked := mergeDistance; walked < from.Dist(to); count++ {
		start, next := from.Add(along.Mul(walked)), math.Inf(1)
		for _, c := range r.dataCurves {
			if c.id&passing == 0 {
				continue
			}
			if at, ok := geom.FirstCrossing(start, to, c.points); ok {
				next = min(next, from.Dist(at))
			}
		}
		if math.IsInf(next, 1) {
			break
		}
		walked = next + minCrossingGap
	}
	return count
}
