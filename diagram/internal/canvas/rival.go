package canvas

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// A reader takes a label for that of the nearest curve. The room's grid tells
// which curves pass by, and their points then tell how near.

// dataCurve is a line of the class "curve", which a label may be taken to name.
type dataCurve struct {
	id     curveSet
	points []geom.Point
}

// The distances by which a label is told from another curve's, in mm.
const (
	mergeDistance  = 0.7 // two curves that are nearer than this look like one
	nearerBy       = 0.6 // a label's own curve is nearer than any other by this much
	overshoot      = 2.0 // a leader that ends this soon after a curve seems to end on it
	namingDistance = 2.2 // within this, a label seems to name a curve without a leader
)

// cornerCost is the most that a label pays for not lying along its curve.
const cornerCost = 2.5

// distanceToCurves returns the distance from a box to the nearest data curve among
// some, or the reach if none is nearer.
func (r *room) distanceToCurves(box geom.Box, among curveSet, reach float64) float64 {
	among &= r.curvesIn(box.Grow(reach))
	if among == 0 {
		return reach
	}
	for _, c := range r.dataCurves {
		if c.id&among != 0 {
			reach = box.DistToLine(c.points, reach)
		}
	}
	return reach
}

// isSharedPoint reports whether another line runs through a point of a curve.
func (r *room) isSharedPoint(at geom.Point, own curveSet) bool {
	others := r.curvesIn(geom.Bounds(at).Grow(mergeDistance)) &^ own
	for _, c := range r.dataCurves {
		if c.id&others != 0 && geom.Bounds(at).DistToLine(c.points, mergeDistance) >= mergeDistance {
			others &^= c.id
		}
	}
	return others != 0
}

// ambiguityBeside returns the cost of a label without a leader being taken for
// another curve's. No cost is too high for one that is nearer to another.
func (r *room) ambiguityBeside(box geom.Box, anchor geom.Point, t target) float64 {
	own := box.DistToLine(t.line, box.Nearest(anchor).Dist(anchor))
	rival := r.distanceToCurves(box, ^t.curve, own+namingDistance)
	if rival < own+nearerBy {
		return math.Inf(1)
	}
	if !slices.ContainsFunc(r.dataCurves, func(c dataCurve) bool { return c.id&t.curve != 0 }) {
		return 0 // a dimension's label stands across its line
	}
	// A long label may touch its own curve with a corner, and run along another.
	middle := geom.Bounds(box.Centre())
	central := middle.DistToLine(t.line, box.Width())
	switch {
	case r.distanceToCurves(middle, ^t.curve, central) >= central:
		return min(cornerCost, max(0, central-own-box.Height()/2)/2)
	case rival < own+namingDistance:
		return math.Inf(1)
	}
	return ambiguousCost
}

// ambiguityWithLeader is ambiguityBeside for a label with a leader. It must not hug another
// curve, and least of all one that hides its leader by crossing it. One that can
// be spared does not stand beyond another curve at all.
func (r *room) ambiguityWithLeader(s spot, t target) (cost float64) {
	from, to := s.leader[0], s.leader[1]
	var crossed curveSet
	for passing, i := r.curvesIn(geom.Bounds(from, to))&^t.curve, 0; passing != 0 && i < len(r.dataCurves); i++ {
		c := r.dataCurves[i]
		if c.id&passing == 0 {
			continue
		}
		if at, ok := geom.FirstCrossing(from, to, c.points); ok {
			crossed |= c.id
			if at.Dist(from) < overshoot {
				cost = ambiguousCost
			}
		}
	}
	switch {
	case r.distanceToCurves(s.box, crossed, namingDistance) < namingDistance, crossed != 0 && t.isOptional:
		return math.Inf(1)
	case r.distanceToCurves(s.box, ^t.curve, namingDistance) < namingDistance:
		cost += crowdedCost
	}
	return cost
}

// crossings returns how often a leader crosses data curves, away from its start.
// Curves that run together where it crosses them count as one.
func (r *room) crossings(from, to geom.Point) (count int) {
	const sameCrossing = 1.5 // mm
	along, passing := to.Sub(from).Unit(), r.curvesIn(geom.Bounds(from, to))
	for gone := mergeDistance; gone < from.Dist(to); count++ {
		start, next := from.Add(along.Mul(gone)), math.Inf(1)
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
		gone = next + sameCrossing
	}
	return count
}
