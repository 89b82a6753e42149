package canvas

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Pen says how a line is drawn.
type Pen = scene.Pen

// The line weights, in mm.
const (
	Hair   = 0.13
	Thin   = 0.2
	Medium = 0.32
	Heavy  = 0.5
)

// Fine is the pen for leaders, dimensions and construction lines.
var Fine = Pen{Color: Black, Width: Hair}

// Plain is the pen for frames, scales and small outlines.
var Plain = Pen{Color: Black, Width: Thin}

// Curve is a drawn line that a label can name.
type Curve struct {
	Points []geom.Point
	Pen    Pen
	id     curveSet
}

// Line draws a line that labels keep clear of.
func (c *Canvas) Line(points []geom.Point, pen Pen, class string) Curve {
	if len(points) < 2 {
		return Curve{Points: points, Pen: pen}
	}
	c.add(curves, scene.Shape{Lines: [][]geom.Point{points}, Pen: pen, Class: class})
	return c.recordCurve(points, pen, class)
}

// Follow draws a track on the page as a Line.
func (c *Canvas) Follow(t geom.Track, pen Pen, class string) Curve {
	return c.Line(t.Polyline(c.Tolerance()), pen, class)
}

// recordCurve notes a drawn line, and whether it is one of data.
func (c *Canvas) recordCurve(points []geom.Point, pen Pen, class string) Curve {
	id := c.room.recordSolid(points)
	if id != 0 && slices.Contains(strings.Fields(class), "curve") {
		c.room.dataCurves = append(c.room.dataCurves, dataCurve{id, points})
	}
	return Curve{points, pen, id}
}

// Segment draws a straight Line.
func (c *Canvas) Segment(from, to geom.Point, pen Pen, class string) Curve {
	return c.Line([]geom.Point{from, to}, pen, class)
}

// Arc draws a true arc that labels keep clear of.
func (c *Canvas) Arc(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	if sweep < 0 {
		start, sweep = start+sweep, -sweep
	}
	points := geom.Arc(centre, radius, start, sweep)
	if geom.Length(points) > 0.01 {
		arc := scene.Arc{Centre: centre, Radius: radius, Start: start, Sweep: sweep}
		c.add(curves, scene.Shape{Arc: arc, Pen: pen, Class: class})
	}
	return c.recordCurve(points, pen, class)
}

// Circle draws a whole Arc.
func (c *Canvas) Circle(centre geom.Point, radius float64, pen Pen, class string) Curve {
	return c.Arc(centre, radius, 0, 360, pen, class)
}

// Guide draws a construction line, which is broken where a text needs the room.
func (c *Canvas) Guide(pen Pen, class string, points ...geom.Point) {
	c.drawGuides([][]geom.Point{points}, pen, class)
}

func (c *Canvas) drawGuides(lines [][]geom.Point, pen Pen, class string) {
	c.add(guides, scene.Shape{Lines: lines, Pen: pen, Class: class})
	c.room.recordFaint(lines)
}

// Ticks draws the strokes of a scale as one Guide.
func (c *Canvas) Ticks(strokes [][]geom.Point) { c.drawGuides(strokes, Fine, "tick") }

// GridLines draws lines beneath all else, which labels take no notice of.
func (c *Canvas) GridLines(lines [][]geom.Point) {
	c.add(grids, scene.Shape{Lines: lines, Pen: c.Grid, Class: "grid"})
}

// Rules draws the lines of a frame or a scale. Labels keep off them, but are
// never taken to name them.
func (c *Canvas) Rules(lines [][]geom.Point, pen Pen, class string) {
	c.add(curves, scene.Shape{Lines: lines, Pen: pen, Class: class})
	for _, line := range lines {
		geom.WalkAlong(line, cell, func(at, _ geom.Point) { c.room.solid.set(at) })
	}
}

// Body draws a solid part: its outline, filled, over the lines drawn so far.
func (c *Canvas) Body(outline []geom.Point, pen Pen, fill color.RGBA, class string) Curve {
	c.add(curves, scene.Shape{Lines: [][]geom.Point{outline}, Closed: true, Pen: pen, Fill: fill, Class: class})
	closed := slices.Concat(outline, outline[:1])
	return Curve{closed, pen, c.room.recordSolid(append(geom.Hatch(outline, 0, 1.5), closed)...)}
}

// Shading says how an area is marked: by a tint, by hatching, or by both.
type Shading struct {
	Tint    color.RGBA
	Pen     Pen
	Angle   float64 // of the hatching
	Spacing float64
}

// Shade marks areas.
func (c *Canvas) Shade(s Shading, class string, polygons ...[]geom.Point) {
	var areas, hatching [][]geom.Point
	for _, polygon := range polygons {
		if len(polygon) < 3 {
			continue
		}
		areas = append(areas, polygon)
		if s.Pen.Width > 0 {
			hatching = append(hatching, geom.Hatch(polygon, s.Angle, s.Spacing)...)
		}
	}
	if s.Tint.A != 0 {
		c.add(tints, scene.Shape{Lines: areas, Closed: true, Fill: s.Tint, Class: class})
		for _, area := range areas {
			const lineSpacing = 2 // mm, less than a label's height
			c.room.recordFaint(geom.Hatch(area, 0, lineSpacing))
		}
	}
	c.drawGuides(hatching, s.Pen, class)
}

// Dot marks a point with a filled circle.
func (c *Canvas) Dot(at geom.Point, ink color.RGBA, class string) {
	c.Disc(at, 0.55, Pen{}, ink, class)
}

// Ring marks a point with an open circle.
func (c *Canvas) Ring(at geom.Point, ink color.RGBA, class string) {
	c.Disc(at, 0.75, Pen{Color: ink, Width: 0.25}, White, class)
}

// Disc draws a small circle over all lines.
func (c *Canvas) Disc(at geom.Point, radius float64, pen Pen, fill color.RGBA, class string) {
	c.add(marks, scene.Shape{Arc: scene.Arc{Centre: at, Radius: radius, Sweep: 360}, Pen: pen, Fill: fill, Class: class})
	c.room.solid.fill(geom.Bounds(at).Grow(0.8 * radius))
	c.room.markedPoints = append(c.room.markedPoints, at)
}

func headLength(pen Pen) float64 { return 1.4 + 2.2*pen.Width }

// Head draws an arrow's head, with its tip at a point.
func (c *Canvas) Head(tip, along geom.Point, pen Pen) {
	c.headOfLength(tip, along, headLength(pen), pen)
}

func (c *Canvas) headOfLength(tip, along geom.Point, length float64, pen Pen) {
	base, wing := tip.Sub(along.Unit().Mul(length)), along.Unit().Perp().Mul(min(0.4*length, 0.2*length+0.6*pen.Width))
	outline := []geom.Point{tip, base.Add(wing), base.Sub(wing), tip}
	c.add(marks, scene.Shape{Lines: [][]geom.Point{outline[:3]}, Closed: true, Fill: pen.Color, Class: "arrow"})
	geom.WalkAlong(outline, cell, func(at, _ geom.Point) { c.room.solid.set(at) })
}

// Arrow draws an arrow whose tip is exactly at to.
func (c *Canvas) Arrow(from, to geom.Point, pen Pen, class string) Curve {
	along := to.Sub(from)
	length := min(headLength(pen), 0.7*along.Len())
	shaft := c.Segment(from, to.Sub(along.Unit().Mul(0.8*length)), pen, class)
	c.headOfLength(to, along, length, pen)
	return shaft
}

// Flow puts an arrow's head on a curve, near a share of its length, where the
// curve is straight enough to carry one.
func (c *Canvas) Flow(curve Curve, share float64) {
	c.flowWithCost(curve, share, func([]geom.Point) float64 { return 0 })
}

// flowWithCost is Flow with a further cost for the three points that a head would cover.
func (c *Canvas) flowWithCost(curve Curve, share float64, extra func([]geom.Point) float64) {
	var points []geom.Point
	length := headLength(curve.Pen)
	geom.WalkAlong(curve.Points, length/2, func(at, _ geom.Point) { points = append(points, at) })
	best, least := 0, math.Inf(1)
	for i := 2; i < len(points); i++ {
		crooked := 1 - points[i].Dist(points[i-2])/length
		cost := math.Abs(float64(i)/float64(len(points))-share) + 20*crooked + extra(points[i-2:i+1])
		if cost < least {
			best, least = i, cost
		}
	}
	if best > 0 {
		c.Head(points[best], points[best].Sub(points[best-2]), curve.Pen)
	}
}

// FlowApart is Flow for a curve among others, once they and all marked points are
// drawn. Its head keeps clear of those. A broken line has none where another curve hides it.
func (c *Canvas) FlowApart(curve Curve, share float64) {
	const curveRoom, besideCost = 1.5, 0.25 // mm, and a share of the length
	c.flowWithCost(curve, share, func(head []geom.Point) float64 {
		beside := c.room.distanceToCurves(geom.Bounds(head...), ^curve.id, curveRoom) < curveRoom
		switch {
		case c.room.hasMarkNear(head[1], markRoom+1.5*headLength(curve.Pen)), beside && curve.Pen.Dash != nil:
			return math.Inf(1)
		case beside:
			return besideCost
		}
		return 0
	})
}

// ShortDimension is the length below which two heads have no room, in mm.
const ShortDimension = 4

// Dimension draws a line with a head at each end. Where there is no room for
// the heads between the ends, they point inwards from outside.
func (c *Canvas) Dimension(from, to geom.Point) Curve {
	along, length := to.Sub(from).Unit(), headLength(Fine)
	if from.Dist(to) > ShortDimension {
		c.Head(from, along.Mul(-1), Fine)
		c.Head(to, along, Fine)
		return c.Segment(from, to, Fine, "dimension")
	}
	c.Head(from, along, Fine)
	c.Head(to, along.Mul(-1), Fine)
	return c.Segment(from.Sub(along.Mul(1.6*length)), to.Add(along.Mul(1.6*length)), Fine, "dimension")
}

// DimensionWithin is Dimension with both heads between the ends, however
// small they must be.
func (c *Canvas) DimensionWithin(from, to geom.Point, class string) Curve {
	const shortestHead = 0.8 // mm
	if length := min(headLength(Fine), 0.4*from.Dist(to)); length > shortestHead {
		c.headOfLength(from, from.Sub(to), length, Fine)
		c.headOfLength(to, to.Sub(from), length, Fine)
	}
	return c.Segment(from, to, Fine, class)
}

// Sweep draws an arc with a head at its end, as for an angle or a rotation.
func (c *Canvas) Sweep(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	head := math.Copysign(headLength(pen)/radius*180/math.Pi, sweep)
	if math.Abs(sweep) < 1.3*math.Abs(head) {
		return c.Arc(centre, radius, start, sweep, pen, class)
	}
	tip := centre.Add(geom.UnitVector(start + sweep).Mul(radius))
	c.Head(tip, tip.Sub(centre.Add(geom.UnitVector(start+sweep-head).Mul(radius))), pen)
	return c.Arc(centre, radius, start, sweep-0.7*head, pen, class)
}

// Together returns the first curve, standing for others that lie on it.
func (c *Canvas) Together(first Curve, others ...Curve) Curve {
	for _, other := range others {
		first.id |= other.id
	}
	return first
}

// Cut draws a Body in section: white, and hatched.
func (c *Canvas) Cut(outline []geom.Point, pen Pen, s Shading, class string) {
	c.Body(outline, pen, White, class)
	c.add(curves, scene.Shape{Lines: geom.Hatch(outline, s.Angle, s.Spacing), Pen: s.Pen, Class: "hatch"})
}
