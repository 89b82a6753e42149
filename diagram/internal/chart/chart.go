// Package chart draws frames with their scales, and turns values into places
// on the canvas. It knows nothing of engines.
package chart

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Spec describes a chart.
type Spec struct {
	X, Y Axis
	// Right is a second scale for the same curves: its value is Ratio times
	// the first one's. Its range is not used. A narrow chart leaves it out.
	Right *Axis
	Ratio float64
	// Marks name places along the x axis, above the chart.
	Marks []Mark
	// Length fixes the length of the x axis. Zero fills the room.
	Length float64
	// Square keeps the frame from being wider than it is high.
	Square bool
	// Beside keeps room to the right of the stack for DimensionBeside.
	Beside bool
}

// Chart is a frame with its scales.
type Chart struct {
	*canvas.Canvas
	Box  geom.Box
	X, Y Axis

	marks       []Mark
	left, right scale
}

// At returns the place of a value on the page.
func (c Chart) At(v geom.Point) geom.Point {
	return geom.Pt(
		c.Box.Min.X+c.Box.Width()*((v.X-c.X.Min)/(c.X.Max-c.X.Min)),
		c.Box.Max.Y-c.Box.Height()*((v.Y-c.Y.Min)/(c.Y.Max-c.Y.Min)))
}

// XY is At for two numbers.
func (c Chart) XY(x, y float64) geom.Point { return c.At(geom.Pt(x, y)) }

// YScale returns the millimetres on the page for one SI unit of y.
func (c Chart) YScale() float64 { return c.Box.Height() / (c.Y.Max - c.Y.Min) }

// Trace returns the polyline of a track of values.
func (c Chart) Trace(t geom.Track) []geom.Point {
	return t.Map(c.At).Polyline(c.CurveTolerance())
}

// Plot draws a track of values as a data curve of the given class.
func (c Chart) Plot(t geom.Track, pen canvas.Pen, class string) canvas.Curve {
	return c.Line(c.Trace(t), pen, "curve "+class)
}

// Level draws a horizontal line across the chart.
func (c Chart) Level(y float64, pen canvas.Pen, class string) canvas.Curve {
	return c.Segment(c.XY(c.X.Min, y), c.XY(c.X.Max, y), pen, class)
}

// Dimension is the canvas's, but keeps its heads between the ends where they
// would leave the frame.
func (c Chart) Dimension(from, to geom.Point) canvas.Curve {
	const headRoom = 3 // mm
	if !c.Box.Grow(-headRoom).ContainsBox(geom.Bounds(from, to)) {
		return c.DimensionWithin(from, to, "dimension")
	}
	return c.Canvas.Dimension(from, to)
}

// BesideRoom is the room that DimensionBeside needs to the right of a stack, in mm.
const BesideRoom = 3.5

// DimensionBeside measures between two levels to the right of the frame, where
// no curve is in the way.
func (c Chart) DimensionBeside(from, to float64, text string) {
	const frameGap, overshoot = 2.2, 0.8 // mm
	a, b := c.XY(c.X.Max, from), c.XY(c.X.Max, to)
	for _, p := range []geom.Point{a, b} {
		c.Segment(p, p.Add(geom.Pt(frameGap+overshoot, 0)), canvas.HairPen, "extension")
	}
	a.X, b.X = a.X+frameGap, b.X+frameGap
	c.Canvas.Dimension(a, b)
	line := c.Typeset(text)
	at := geom.Pt(a.X+overshoot+0.4+line.Ascent(), (a.Y+b.Y)/2)
	c.DrawText(scene.Text{Line: line, At: at, Anchor: scene.Middle, Upwards: true, Class: "label"})
}
