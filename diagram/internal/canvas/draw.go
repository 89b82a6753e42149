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

// These are the usual line widths in mm, from the thinnest to the thickest.
const (
	HairWidth   = 0.13
	ThinWidth   = 0.2
	MediumWidth = 0.32
	HeavyWidth  = 0.5
)

// HairPen is the black hairline for leaders, dimensions and construction lines.
var HairPen = Pen{Color: Black, Width: HairWidth}

// ThinPen is the thin black line for frames, scales and small outlines.
var ThinPen = Pen{Color: Black, Width: ThinWidth}

// Curve is a line that has been drawn. A label can be attached to it with LabelCurve.
type Curve struct {
	Points []geom.Point // the polyline on the page
	Pen    Pen          // the pen that drew it
	id     curveSet     // tells it from other curves when labels are placed
}

// Line draws a polyline that labels keep clear of. The class is its SVG class, as in all methods that draw.
func (c *Canvas) Line(points []geom.Point, pen Pen, class string) Curve {
	if len(points) < 2 {
		return Curve{Points: points, Pen: pen}
	}
	c.addShape(curveLayer, scene.Shape{Lines: [][]geom.Point{points}, Pen: pen, Class: class})
	return c.recordCurve(points, pen, class)
}

// DrawTrack draws a parametric curve, whose points are positions on the page, as a Line.
func (c *Canvas) DrawTrack(t geom.Track, pen Pen, class string) Curve {
	return c.Line(t.Polyline(c.CurveTolerance()), pen, class)
}

// recordCurve records a drawn line, so that labels keep clear of it. If its SVG class includes "curve", it is also
// recorded as a data curve, which a nearby label may seem to name.
func (c *Canvas) recordCurve(points []geom.Point, pen Pen, class string) Curve {
	id := c.occupied.recordSolid(points)
	if id != 0 && slices.Contains(strings.Fields(class), "curve") {
		c.occupied.dataCurves = append(c.occupied.dataCurves, dataCurve{id, points})
	}
	return Curve{points, pen, id}
}

// Segment draws a straight Line.
func (c *Canvas) Segment(from, to geom.Point, pen Pen, class string) Curve {
	return c.Line([]geom.Point{from, to}, pen, class)
}

// Arc draws a circular arc that labels keep clear of. The angles start and sweep are in degrees.
func (c *Canvas) Arc(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	if sweep < 0 {
		start, sweep = start+sweep, -sweep
	}
	points := geom.Arc(centre, radius, start, sweep)
	if geom.Length(points) > 0.01 {
		arc := scene.Arc{Centre: centre, Radius: radius, Start: start, Sweep: sweep}
		c.addShape(curveLayer, scene.Shape{Arc: arc, Pen: pen, Class: class})
	}
	return c.recordCurve(points, pen, class)
}

// Circle draws a whole Arc.
func (c *Canvas) Circle(centre geom.Point, radius float64, pen Pen, class string) Curve {
	return c.Arc(centre, radius, 0, 360, pen, class)
}

// GuideLine draws a construction line, which is interrupted wherever it would run through a text.
func (c *Canvas) GuideLine(pen Pen, class string, points ...geom.Point) {
	c.GuideLines([][]geom.Point{points}, pen, class)
}

// GuideLines draws several guide lines as one shape.
func (c *Canvas) GuideLines(lines [][]geom.Point, pen Pen, class string) {
	c.addShape(guideLayer, scene.Shape{Lines: lines, Pen: pen, Class: class})
	c.occupied.recordFaint(lines)
}

// GridLines draws lines beneath all else, which labels take no notice of.
func (c *Canvas) GridLines(lines [][]geom.Point) {
	c.addShape(gridLayer, scene.Shape{Lines: lines, Pen: c.GridPen, Class: "grid"})
}

// FrameLines draws the lines of a frame or a scale. Labels keep off them, but a label may stand beside one without
// seeming to belong to it.
func (c *Canvas) FrameLines(lines [][]geom.Point, pen Pen, class string) {
	c.addShape(curveLayer, scene.Shape{Lines: lines, Pen: pen, Class: class})
	for _, line := range lines {
		geom.WalkAlong(line, cellSize, func(at geom.Point) { c.occupied.solid.set(at) })
	}
}

// FilledShape draws a filled outline, such as a machine part, over the lines drawn so far.
func (c *Canvas) FilledShape(outline []geom.Point, pen Pen, fill color.RGBA, class string) Curve {
	c.addShape(curveLayer, scene.Shape{Lines: [][]geom.Point{outline}, Closed: true, Pen: pen, Fill: fill, Class: class})
	closed := slices.Concat(outline, outline[:1])
	return Curve{closed, pen, c.occupied.recordSolid(append(geom.Hatch(outline, 0, 1.5), closed)...)}
}

// Shading says how an area is marked: by a tint, by hatching, or by both.
type Shading struct {
	Tint    color.RGBA // the colour of the area, or zero for none
	Pen     Pen        // draws the hatching; the zero pen draws none
	Angle   float64    // the direction of the hatch lines, in degrees
	Spacing float64    // the distance between the hatch lines, in mm
}

// Shade tints or hatches the polygons.
func (c *Canvas) Shade(shading Shading, class string, polygons ...[]geom.Point) {
	var areas, hatching [][]geom.Point
	for _, polygon := range polygons {
		if len(polygon) < 3 {
			continue
		}
		areas = append(areas, polygon)
		if shading.Pen.Width > 0 {
			hatching = append(hatching, geom.Hatch(polygon, shading.Angle, shading.Spacing)...)
		}
	}
	if shading.Tint.A != 0 {
		c.addShape(tintLayer, scene.Shape{Lines: areas, Closed: true, Fill: shading.Tint, Class: class})
		for _, area := range areas {
			// A tinted area is recorded as horizontal lines lineSpacing mm apart, which is less than a label's height.
			const lineSpacing = 2
			c.occupied.recordFaint(geom.Hatch(area, 0, lineSpacing))
		}
	}
	c.GuideLines(hatching, shading.Pen, class)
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
	c.addShape(markLayer, scene.Shape{
		Arc: scene.Arc{Centre: at, Radius: radius, Sweep: 360}, Pen: pen, Fill: fill, Class: class,
	})
	c.occupied.solid.fill(geom.Bounds(at).Grow(0.8 * radius))
	c.occupied.markedPoints = append(c.occupied.markedPoints, at)
}

// arrowheadLength returns the length in mm of an arrowhead that suits the pen's width.
func arrowheadLength(pen Pen) float64 { return 1.4 + 2.2*pen.Width }

// Arrowhead draws an arrowhead that has its tip at a point and points in the direction along.
func (c *Canvas) Arrowhead(tip, along geom.Point, pen Pen) {
	c.arrowheadOfLength(tip, along, arrowheadLength(pen), pen)
}

// arrowheadOfLength is like Arrowhead, with a given length in mm.
func (c *Canvas) arrowheadOfLength(tip, along geom.Point, length float64, pen Pen) {
	base, wing := tip.Sub(along.Unit().Mul(length)), along.Unit().Perp().Mul(min(0.4*length, 0.2*length+0.6*pen.Width))
	outline := []geom.Point{tip, base.Add(wing), base.Sub(wing), tip}
	c.addShape(markLayer, scene.Shape{Lines: [][]geom.Point{outline[:3]}, Closed: true, Fill: pen.Color, Class: "arrow"})
	geom.WalkAlong(outline, cellSize, func(at geom.Point) { c.occupied.solid.set(at) })
}

// Arrow draws an arrow whose tip is exactly at to.
func (c *Canvas) Arrow(from, to geom.Point, pen Pen, class string) Curve {
	along := to.Sub(from)
	length := min(arrowheadLength(pen), 0.7*along.Len())
	shaft := c.Segment(from, to.Sub(along.Unit().Mul(0.8*length)), pen, class)
	c.arrowheadOfLength(to, along, length, pen)
	return shaft
}

// ArrowOnCurve puts an arrowhead on a curve to show its direction. The share says where, from 0 at the curve's start
// to 1 at its end. The arrowhead stands near that place, where the curve is straight enough and clear of the curves
// and marked points drawn so far. A dashed line gets no arrowhead where another curve hides it.
func (c *Canvas) ArrowOnCurve(curve Curve, share float64) {
	// An arrowhead within curveClearance mm of another curve has the extra cost besideCost. That is as bad as being this
	// share of the curve's length away from the wanted place.
	const curveClearance, besideCost = 1.5, 0.25
	var points []geom.Point
	length := arrowheadLength(curve.Pen)
	geom.WalkAlong(curve.Points, length/2, func(at geom.Point) { points = append(points, at) })
	best, leastCost := 0, math.Inf(1)
	for i := 2; i < len(points); i++ {
		bend := 1 - points[i].Dist(points[i-2])/length
		cost := math.Abs(float64(i)/float64(len(points))-share) + 20*bend
		if cost >= leastCost || c.occupied.hasMarkNear(points[i-1], markClearance+1.5*length) {
			continue
		}
		if c.occupied.distanceToCurves(geom.Bounds(points[i-2:i+1]...), ^curve.id, curveClearance) < curveClearance {
			if curve.Pen.Dash != nil {
				continue
			}
			cost += besideCost
		}
		if cost < leastCost {
			best, leastCost = i, cost
		}
	}
	if best > 0 {
		c.Arrowhead(points[best], points[best].Sub(points[best-2]), curve.Pen)
	}
}

// ShortDimension is the length in mm below which two arrowheads do not fit between the ends of a dimension line.
const ShortDimension = 2.6

// Dimension draws a dimension line with an arrowhead at each end. If the arrowheads do not fit between the ends,
// they point inwards from outside.
func (c *Canvas) Dimension(from, to geom.Point) Curve {
	along, length := to.Sub(from).Unit(), arrowheadLength(HairPen)
	if from.Dist(to) > ShortDimension {
		length = min(length, from.Dist(to)/3)
		c.arrowheadOfLength(from, along.Mul(-1), length, HairPen)
		c.arrowheadOfLength(to, along, length, HairPen)
		return c.Segment(from, to, HairPen, "dimension")
	}
	c.Arrowhead(from, along, HairPen)
	c.Arrowhead(to, along.Mul(-1), HairPen)
	return c.Segment(from.Sub(along.Mul(1.6*length)), to.Add(along.Mul(1.6*length)), HairPen, "dimension")
}

// ArcArrow draws an arc with an arrowhead at its end, as for an angle or a rotation.
func (c *Canvas) ArcArrow(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	headAngle := math.Copysign(arrowheadLength(pen)/radius*180/math.Pi, sweep)
	if math.Abs(sweep) < 1.3*math.Abs(headAngle) {
		return c.Arc(centre, radius, start, sweep, pen, class)
	}
	tip := centre.Add(geom.UnitVector(start + sweep).Mul(radius))
	c.Arrowhead(tip, tip.Sub(centre.Add(geom.UnitVector(start+sweep-headAngle).Mul(radius))), pen)
	return c.Arc(centre, radius, start, sweep-0.7*headAngle, pen, class)
}

// MergeCurves returns the first curve, merged with others that lie on top of it. A label for the result may stand
// beside any of them without counting as ambiguous.
func (c *Canvas) MergeCurves(first Curve, others ...Curve) Curve {
	for _, other := range others {
		first.id |= other.id
	}
	return first
}

// SectionedShape draws a machine part in section, as a white FilledShape with hatching.
func (c *Canvas) SectionedShape(outline []geom.Point, pen Pen, hatching Shading, class string) {
	c.FilledShape(outline, pen, White, class)
	c.addShape(curveLayer, scene.Shape{
		Lines: geom.Hatch(outline, hatching.Angle, hatching.Spacing), Pen: hatching.Pen, Class: "hatch",
	})
}
