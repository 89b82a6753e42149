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
	id     owner
}

// Line draws a line that labels keep clear of.
func (p *Canvas) Line(points []geom.Point, pen Pen, class string) Curve {
	if len(points) < 2 {
		return Curve{Points: points, Pen: pen}
	}
	p.add(curves, scene.Shape{Lines: [][]geom.Point{points}, Pen: pen, Class: class})
	return p.curve(points, pen, class)
}

// Follow draws a track on the page as a Line.
func (p *Canvas) Follow(t geom.Track, pen Pen, class string) Curve {
	return p.Line(t.Trace(p.Tolerance()), pen, class)
}

// curve notes a drawn line, and whether it is one of data.
func (p *Canvas) curve(points []geom.Point, pen Pen, class string) Curve {
	id := p.room.trace(points)
	if id != 0 && slices.Contains(strings.Fields(class), "curve") {
		p.room.data = append(p.room.data, dataCurve{id, points})
	}
	return Curve{points, pen, id}
}

// Segment draws a straight Line.
func (p *Canvas) Segment(from, to geom.Point, pen Pen, class string) Curve {
	return p.Line([]geom.Point{from, to}, pen, class)
}

// Arc draws a true arc that labels keep clear of.
func (p *Canvas) Arc(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	if sweep < 0 {
		start, sweep = start+sweep, -sweep
	}
	points := geom.Arc(centre, radius, start, sweep)
	if geom.Length(points) > 0.01 {
		p.add(curves, scene.Shape{Arc: scene.Arc{Centre: centre, Radius: radius, Start: start, Sweep: sweep}, Pen: pen, Class: class})
	}
	return p.curve(points, pen, class)
}

// Circle draws a whole Arc.
func (p *Canvas) Circle(centre geom.Point, radius float64, pen Pen, class string) Curve {
	return p.Arc(centre, radius, 0, 360, pen, class)
}

// Guide draws a construction line, which is broken where a text needs the room.
func (p *Canvas) Guide(pen Pen, class string, points ...geom.Point) {
	p.strokes([][]geom.Point{points}, pen, class)
}

func (p *Canvas) strokes(lines [][]geom.Point, pen Pen, class string) {
	p.add(guides, scene.Shape{Lines: lines, Pen: pen, Class: class})
	p.room.shade(lines)
}

// Ticks draws the strokes of a scale as one Guide.
func (p *Canvas) Ticks(strokes [][]geom.Point) { p.strokes(strokes, Fine, "tick") }

// GridLines draws lines beneath all else, which labels take no notice of.
func (p *Canvas) GridLines(lines [][]geom.Point) {
	p.add(grids, scene.Shape{Lines: lines, Pen: p.Grid, Class: "grid"})
}

// Rules draws the lines of a frame or a scale. Labels keep off them, but are
// never taken to name them.
func (p *Canvas) Rules(lines [][]geom.Point, pen Pen, class string) {
	p.add(curves, scene.Shape{Lines: lines, Pen: pen, Class: class})
	for _, line := range lines {
		geom.Walk(line, cell, func(at, _ geom.Point) { p.room.solid.set(at) })
	}
}

// Body draws a solid part: its outline, filled, over the lines drawn so far.
func (p *Canvas) Body(outline []geom.Point, pen Pen, fill color.RGBA, class string) Curve {
	p.add(curves, scene.Shape{Lines: [][]geom.Point{outline}, Closed: true, Pen: pen, Fill: fill, Class: class})
	closed := slices.Concat(outline, outline[:1])
	return Curve{closed, pen, p.room.trace(append(geom.Hatch(outline, 0, 1.5), closed)...)}
}

// Shading says how an area is marked: by a tint, by hatching, or by both.
type Shading struct {
	Tint    color.RGBA
	Pen     Pen
	Angle   float64 // of the hatching
	Spacing float64
}

// Shade marks areas.
func (p *Canvas) Shade(s Shading, class string, polygons ...[]geom.Point) {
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
		p.add(tints, scene.Shape{Lines: areas, Closed: true, Fill: s.Tint, Class: class})
	}
	p.strokes(hatching, s.Pen, class)
}

// Dot marks a point with a filled circle.
func (p *Canvas) Dot(at geom.Point, ink color.RGBA, class string) {
	p.Disc(at, 0.55, Pen{}, ink, class)
}

// Ring marks a point with an open circle.
func (p *Canvas) Ring(at geom.Point, ink color.RGBA, class string) {
	p.Disc(at, 0.75, Pen{Color: ink, Width: 0.25}, White, class)
}

// Disc draws a small circle over all lines.
func (p *Canvas) Disc(at geom.Point, radius float64, pen Pen, fill color.RGBA, class string) {
	p.add(marks, scene.Shape{Arc: scene.Arc{Centre: at, Radius: radius, Sweep: 360}, Pen: pen, Fill: fill, Class: class})
	p.room.solid.fill(geom.Bounds(at).Grow(0.8 * radius))
	p.room.points = append(p.room.points, at)
}

func headLength(pen Pen) float64 { return 1.4 + 2.2*pen.Width }

// Head draws an arrow's head, with its tip at a point.
func (p *Canvas) Head(tip, along geom.Point, pen Pen) { p.head(tip, along, headLength(pen), pen) }

func (p *Canvas) head(tip, along geom.Point, length float64, pen Pen) {
	base, wing := tip.Sub(along.Unit().Mul(length)), along.Unit().Perp().Mul(min(0.4*length, 0.2*length+0.6*pen.Width))
	outline := []geom.Point{tip, base.Add(wing), base.Sub(wing), tip}
	p.add(marks, scene.Shape{Lines: [][]geom.Point{outline[:3]}, Closed: true, Fill: pen.Color, Class: "arrow"})
	geom.Walk(outline, cell, func(at, _ geom.Point) { p.room.solid.set(at) })
}

// Arrow draws an arrow whose tip is exactly at to.
func (p *Canvas) Arrow(from, to geom.Point, pen Pen, class string) Curve {
	along := to.Sub(from)
	length := min(headLength(pen), 0.7*along.Len())
	c := p.Segment(from, to.Sub(along.Unit().Mul(0.8*length)), pen, class)
	p.head(to, along, length, pen)
	return c
}

// Flow puts an arrow's head on a curve, near a share of its length, where the
// curve is straight enough to carry one.
func (p *Canvas) Flow(c Curve, share float64) {
	p.flow(c, share, func([]geom.Point) float64 { return 0 })
}

// flow is Flow with a further cost for the three points that a head would cover.
func (p *Canvas) flow(c Curve, share float64, extra func([]geom.Point) float64) {
	var points []geom.Point
	length := headLength(c.Pen)
	geom.Walk(c.Points, length/2, func(at, _ geom.Point) { points = append(points, at) })
	best, least := 0, math.Inf(1)
	for i := 2; i < len(points); i++ {
		crooked := 1 - points[i].Dist(points[i-2])/length
		cost := math.Abs(float64(i)/float64(len(points))-share) + 20*crooked + extra(points[i-2:i+1])
		if cost < least {
			best, least = i, cost
		}
	}
	if best > 0 {
		p.Head(points[best], points[best].Sub(points[best-2]), c.Pen)
	}
}

// FlowApart is Flow for a curve among others, once they and all marked points are
// drawn. Its head keeps clear of those. A broken line has none where another curve hides it.
func (p *Canvas) FlowApart(c Curve, share float64) {
	const curveRoom, besideCost = 1.5, 0.25 // mm, and a share of the length
	p.flow(c, share, func(head []geom.Point) float64 {
		beside := p.room.nearest(geom.Bounds(head...), ^c.id, curveRoom) < curveRoom
		switch {
		case p.room.marked(head[1], markRoom+1.5*headLength(c.Pen)), beside && c.Pen.Dash != nil:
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
func (p *Canvas) Dimension(from, to geom.Point) Curve {
	along, length := to.Sub(from).Unit(), headLength(Fine)
	if from.Dist(to) > ShortDimension {
		p.Head(from, along.Mul(-1), Fine)
		p.Head(to, along, Fine)
		return p.Segment(from, to, Fine, "dimension")
	}
	p.Head(from, along, Fine)
	p.Head(to, along.Mul(-1), Fine)
	return p.Segment(from.Sub(along.Mul(1.6*length)), to.Add(along.Mul(1.6*length)), Fine, "dimension")
}

// DimensionWithin is Dimension with both heads between the ends, however
// small they must be.
func (p *Canvas) DimensionWithin(from, to geom.Point, class string) Curve {
	const leastHead = 0.8 // mm
	if length := min(headLength(Fine), 0.4*from.Dist(to)); length > leastHead {
		p.head(from, from.Sub(to), length, Fine)
		p.head(to, to.Sub(from), length, Fine)
	}
	return p.Segment(from, to, Fine, class)
}

// Sweep draws an arc with a head at its end, as for an angle or a rotation.
func (p *Canvas) Sweep(centre geom.Point, radius, start, sweep float64, pen Pen, class string) Curve {
	head := math.Copysign(headLength(pen)/radius*180/math.Pi, sweep)
	if math.Abs(sweep) < 1.3*math.Abs(head) {
		return p.Arc(centre, radius, start, sweep, pen, class)
	}
	tip := centre.Add(geom.Dir(start + sweep).Mul(radius))
	p.Head(tip, tip.Sub(centre.Add(geom.Dir(start+sweep-head).Mul(radius))), pen)
	return p.Arc(centre, radius, start, sweep-0.7*head, pen, class)
}

// Together returns the first curve, standing for others that lie on it.
func (p *Canvas) Together(first Curve, others ...Curve) Curve {
	for _, c := range others {
		first.id |= c.id
	}
	return first
}

// Cut draws a Body in section: white, and hatched.
func (p *Canvas) Cut(outline []geom.Point, pen Pen, s Shading, class string) {
	p.Body(outline, pen, White, class)
	p.add(curves, scene.Shape{Lines: geom.Hatch(outline, s.Angle, s.Spacing), Pen: s.Pen, Class: "hatch"})
}
