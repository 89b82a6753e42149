package canvas

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// A reader assumes that a label names the nearest curve. This file finds the cost of positions at which that would
// be the wrong curve. The grid of the occupancy tells which curves pass by, and their points then tell how near.

// dataCurve is a line that was drawn with the SVG class "curve". A label that stands near it may seem to name it.
type dataCurve struct {
	id     curveSet     // the set that holds only this curve
	points []geom.Point // its polyline on the page
}

// These distances in mm decide which curve a label seems to name.
const (
	mergeDistance    = 0.7 // two curves that are nearer than this look like one
	ownCurveMargin   = 0.6 // a label's own curve must be nearer than any other by this much
	minLeaderOverrun = 2.0 // a leader line that ends less than this beyond a curve seems to point at that curve
	namingDistance   = 2.2 // a label within this distance of a curve seems to name it, even without a leader line
)

// maxCornerCost is the greatest cost that is added to a label's position because only a corner of the label is near
// its curve. Of all positions, the one with the least cost is chosen.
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

// isSharedPoint reports whether a line other than the curve own passes through the point, or so near that the two
// look like one.
func (r *occupancy) isSharedPoint(at geom.Point, own curveSet) bool {
	others := r.curvesIn(geom.Bounds(at).Grow(mergeDistance)) &^ own
	for _, c := range r.dataCurves {
		if c.id&others != 0 && geom.Bounds(at).DistToLine(c.points, mergeDistance) >= mergeDistance {
			others &^= c.id
		}
	}
	return others != 0
}

// ambiguityWithoutLeader returns the cost that is added to a label in the box, without a leader line, because it may
// seem to name the wrong curve. The cost is infinite unless the label is clearly nearer to its own curve than to any
// other.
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
	// minCrossingGap is the distance in mm within which two crossings count as one.
	const minCrossingGap = 1.5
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
