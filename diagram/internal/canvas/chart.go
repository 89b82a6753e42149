package canvas

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Panel describes one chart of a stack.
type Panel struct {
	Y      Axis
	Height float64
	// Right is a second scale for the same curves: its value is Ratio
	// times the first one's. Its range is not used.
	Right *Axis
	Ratio float64
	// Heading, if there is one, stands above the chart.
	Heading string
	// Marks name places along the x axis, above the chart.
	Marks []Mark
	// Spans name the stretches between the Marks, each at its middle.
	Spans []Mark
}

// Stack describes charts one above the other, on one x axis.
type Stack struct {
	X      Axis
	Panels []Panel
	// Length fixes the length of the x axis. Zero fills the column.
	Length float64
	// Borrowed leaves out the numbers and titles of the upright scales,
	// which an equal stack to the left has.
	Borrowed bool
}

// Chart is a drawn frame with its scales.
type Chart struct {
	*Canvas
	Box  geom.Box
	X, Y Axis
}

// At returns the place of a value on the page.
func (c Chart) At(v geom.Point) geom.Point {
	return geom.Pt(
		c.Box.Min.X+c.Box.Width()*((v.X-c.X.Min)/(c.X.Max-c.X.Min)),
		c.Box.Max.Y-c.Box.Height()*((v.Y-c.Y.Min)/(c.Y.Max-c.Y.Min)))
}

// XY is At for two numbers.
func (c Chart) XY(x, y float64) geom.Point { return c.At(geom.Pt(x, y)) }

// Trace returns the polyline of a track of values; in a draft, only its ends.
func (c Chart) Trace(t geom.Track) []geom.Point {
	if c.Draft {
		return []geom.Point{c.At(t.At(t.Breaks[0])), c.At(t.At(t.Breaks[len(t.Breaks)-1]))}
	}
	return t.Map(c.At).Trace(c.Tolerance())
}

// Plot draws a track of values as a data curve of the given class.
func (c Chart) Plot(t geom.Track, pen Pen, class string) Curve {
	return c.Line(c.Trace(t), pen, "curve "+class)
}

// Level draws a horizontal line across the chart.
func (c Chart) Level(y float64, pen Pen, class string) Curve {
	return c.Segment(c.XY(c.X.Min, y), c.XY(c.X.Max, y), pen, class)
}

// Dimension is the plate's, but keeps its heads between the ends where they would
// leave the frame.
func (c Chart) Dimension(from, to geom.Point) Curve {
	if from.Dist(to) <= shortDimension && !c.Box.Grow(-3).Holds(geom.Bounds(from, to)) {
		if length := 0.4 * from.Dist(to); length > 0.8 { // two small heads have room
			c.head(from, from.Sub(to), length, Fine)
			c.head(to, to.Sub(from), length, Fine)
		}
		return c.Segment(from, to, Fine, "dimension")
	}
	return c.Canvas.Dimension(from, to)
}

// BesideRoom is the room that DimensionBeside needs to the right of a stack, in mm.
const BesideRoom = 3.5

// DimensionBeside measures between two levels to the right of the frame, where
// no curve is in the way.
func (c Chart) DimensionBeside(from, to float64, text string) {
	const offset, overshoot = 2.2, 0.8 // mm
	a, b := c.XY(c.X.Max, from), c.XY(c.X.Max, to)
	for _, p := range []geom.Point{a, b} {
		c.Segment(p, p.Add(geom.Pt(offset+overshoot, 0)), Fine, "extension")
	}
	a.X, b.X = a.X+offset, b.X+offset
	c.Canvas.Dimension(a, b)
	line := c.small(text)
	c.put(scene.Text{Line: line, At: geom.Pt(a.X+overshoot+0.4+line.Ascent(), (a.Y+b.Y)/2), Anchor: scene.Middle, Upwards: true, Class: "label"})
}

// Label returns a label that stays within the chart.
func (c Chart) Label(text string) Label { return Label{Text: text, Within: c.Box} }

// YScale returns the millimetres on the page for one SI unit of y.
func (c Chart) YScale() float64 { return c.Box.Height() / (c.Y.Max - c.Y.Min) }

const (
	tickLength = 1.0
	tickGap    = tickLength + 0.7 // from the frame to a tick's label
)

// side is an upright scale, ready to be drawn.
type side struct {
	ticks []tick
	title []typeface.Line
}

// gutter is the room that the scales on one side of a stack take.
type gutter struct{ ticks, title float64 }

func (g *gutter) hold(p *Canvas, s side) {
	g.ticks = max(g.ticks, tickGap+p.widest(s.ticks)+1)
	g.title = max(g.title, leading(p.Size())*float64(len(s.title)))
}

// Charts draws a stack at the top of the column, with the frames aligned.
func (p *Canvas) Charts(s Stack) []Chart {
	var left, right gutter
	lefts, rights := make([]side, len(s.Panels)), make([]side, len(s.Panels))
	charts := make([]Chart, len(s.Panels))
	for i, panel := range s.Panels {
		y := panel.Y.Settled(panel.Height)
		charts[i].Y, lefts[i] = y, side{p.ticks(y), p.title(y, panel.Height+1)}
		if s.Borrowed {
			lefts[i].title = nil
			for k := range lefts[i].ticks {
				lefts[i].ticks[k].Label = ""
			}
		}
		left.hold(p, lefts[i])
		if panel.Right != nil && panel.Ratio > 0 {
			second := *panel.Right
			second.Min, second.Max, second.Exact = y.Min*panel.Ratio, y.Max*panel.Ratio, true
			rights[i] = side{p.ticks(second.Settled(panel.Height)), p.title(second, panel.Height+1)}
			for k := range rights[i].ticks {
				rights[i].ticks[k].Value /= panel.Ratio
			}
			right.hold(p, rights[i])
		}
	}
	x0, x1 := p.Left+left.ticks+left.title, p.Right-max(3.5, right.ticks+right.title)
	if s.Length > 0 {
		x1 = min(p.Right, x0+s.Length)
	}
	x := s.X
	for spacing := 9.0; s.X.Step == 0; spacing *= 1.3 {
		x.Step = s.X.step(x1-x0, spacing)
		if spacing > 40 || p.widest(p.ticks(x))+2.5 < x.Step*x.factor()/(x.Max-x.Min)*(x1-x0) {
			break
		}
	}
	for i, panel := range s.Panels {
		c := &charts[i]
		c.Canvas, c.X, c.Box = p, x, geom.Rect(x0, 0, x1, 0)
		p.Y += 1.6
		if panel.Heading != "" {
			columnLeft := p.Left
			p.Left, p.Y = x0, p.Y+0.4
			p.Heading(panel.Heading)
			p.Left, p.Y = columnLeft, p.Y+0.4
		}
		c.marks(panel.Marks, panel.Spans)
		c.Box = geom.Rect(x0, p.Y, x1, p.Y+panel.Height)
		c.frame(lefts[i].ticks)
		c.scale(lefts[i], x0, -1, left)
		c.scale(rights[i], x1, +1, right)
		p.Y = c.Box.Max.Y + 1.6
	}
	charts[len(charts)-1].abscissa()
	return charts
}

// frame draws the grid, the line of zero, the frame and the ticks of x.
func (c Chart) frame(levels []tick) {
	var grid, ticks [][]geom.Point
	for _, t := range c.ticks(c.X) {
		foot := c.XY(t.Value, c.Y.Min)
		grid = append(grid, []geom.Point{foot, c.XY(t.Value, c.Y.Max)})
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, tickLength))})
	}
	for _, t := range levels {
		grid = append(grid, []geom.Point{c.XY(c.X.Min, t.Value), c.XY(c.X.Max, t.Value)})
	}
	pen := Pen{Color: Black, Width: Thin}
	c.add(grids, scene.Shape{Lines: grid, Pen: c.Grid, Class: "grid"})
	c.add(curves, scene.Shape{Lines: ticks, Pen: pen, Class: "tick"})
	c.minorTicks()
	c.add(curves, scene.Shape{Lines: [][]geom.Point{c.Box.Corners()}, Closed: true, Pen: pen, Class: "frame"})
	outline := append(c.Box.Corners(), c.Box.Min)
	if c.Y.Min < 0 && c.Y.Max > 0 {
		zero := []geom.Point{c.XY(c.X.Min, 0), c.XY(c.X.Max, 0)}
		c.add(curves, scene.Shape{Lines: [][]geom.Point{zero}, Pen: pen, Class: "base-line"})
		c.room.trace(zero)
	}
	geom.Walk(outline, cell, func(at, _ geom.Point) { c.room.solid.set(at) })
}

// minorTicks draws the ticks without numbers, below the frame and to its left.
func (c Chart) minorTicks() {
	const length = 0.6 * tickLength
	var ticks [][]geom.Point
	for _, x := range c.X.minorTicks(c.Box.Width()) {
		foot := c.XY(x, c.Y.Min)
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, length))})
	}
	for _, y := range c.Y.minorTicks(c.Box.Height()) {
		foot := c.XY(c.X.Min, y)
		ticks = append(ticks, []geom.Point{foot, foot.Sub(geom.Pt(length, 0))})
	}
	c.add(curves, scene.Shape{Lines: ticks, Pen: Fine, Class: "minor-tick"})
}

// scale draws an upright scale at x, outwards to the left (−1) or right (+1).
func (c Chart) scale(s side, x, outwards float64, g gutter) {
	anchor := scene.Start
	if outwards < 0 {
		anchor = scene.End
	}
	var ticks [][]geom.Point
	for _, t := range s.ticks {
		y := c.XY(0, t.Value).Y
		ticks = append(ticks, []geom.Point{{X: x, Y: y}, {X: x + outwards*tickLength, Y: y}})
		c.put(scene.Text{Line: c.small(t.Label), At: geom.Pt(x+outwards*tickGap, y+capHeight(c.Small())/2), Anchor: anchor, Class: "tick"})
	}
	c.add(curves, scene.Shape{Lines: ticks, Pen: Pen{Color: Black, Width: Thin}, Class: "tick"})
	at := x + g.ticks + 0.3
	if outwards < 0 {
		at = x - g.ticks - leading(c.Size())*float64(len(s.title))
	}
	for _, line := range s.title {
		c.put(scene.Text{Line: line, At: geom.Pt(at+line.Ascent(), c.Box.Centre().Y), Anchor: scene.Middle, Upwards: true, Class: "axis"})
		at += leading(c.Size())
	}
}

// abscissa labels the x axis below the chart.
func (c Chart) abscissa() {
	y := c.Box.Max.Y + tickGap + capHeight(c.Small()) + 0.2
	for _, t := range c.ticks(c.X) {
		c.put(scene.Text{Line: c.small(t.Label), At: geom.Pt(c.XY(t.Value, 0).X, y), Anchor: scene.Middle, Class: "tick"})
	}
	middle := c.Box.Centre().X
	for _, line := range c.title(c.X, 2*min(middle-c.Left, c.Right-middle)) {
		y += leading(c.Size()) + 0.4
		c.put(scene.Text{Line: line, At: geom.Pt(middle, y), Anchor: scene.Middle, Class: "axis"})
	}
	c.Canvas.Y = y + 1.2
}
