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
	X, Y Axis // the horizontal axis, and the vertical one on the left
	// RightAxis is a second y axis for the same curves, or nil. A value on it is RightRatio times the value on Y at the
	// same height, so its own Min and Max are not used. A narrow chart leaves it out.
	RightAxis  *Axis
	RightRatio float64
	// Marks name places along the x axis, above the chart.
	Marks []Mark
	// XLength fixes the length of the x axis, in mm. If it is zero, the axis fills the available width.
	XLength float64
	// Square keeps the frame from being wider than it is high.
	Square bool
	// HasDimensionBeside keeps space free to the right of the frame for DimensionBeside.
	HasDimensionBeside bool
}

// Chart is a frame with its scales.
type Chart struct {
	*canvas.Canvas
	Box  geom.Box // the frame on the page
	X, Y Axis     // the axes, with their final ranges and steps

	marks                 []Mark        // the named places above the frame
	leftScale, rightScale verticalScale // the y scales; the right one may be empty
}

// ToPage returns the position on the page of a point that is given in the values of the axes.
func (c Chart) ToPage(v geom.Point) geom.Point {
	return geom.Pt(
		c.Box.Min.X+c.Box.Width()*((v.X-c.X.Min)/(c.X.Max-c.X.Min)),
		c.Box.Max.Y-c.Box.Height()*((v.Y-c.Y.Min)/(c.Y.Max-c.Y.Min)))
}

// PageXY is like ToPage, with the two values given separately.
func (c Chart) PageXY(x, y float64) geom.Point { return c.ToPage(geom.Pt(x, y)) }

// YScale returns the millimetres on the page for one SI unit of y.
func (c Chart) YScale() float64 { return c.Box.Height() / (c.Y.Max - c.Y.Min) }

// Polyline returns the polyline on the page for a parametric curve in the values of the axes.
func (c Chart) Polyline(t geom.Track) []geom.Point {
	return t.Map(c.ToPage).Polyline(c.CurveTolerance())
}

// Plot draws a parametric curve in the values of the axes, as a data curve of the given SVG class.
func (c Chart) Plot(t geom.Track, pen canvas.Pen, class string) canvas.Curve {
	return c.Line(c.Polyline(t), pen, "curve "+class)
}

// HorizontalLine draws a line across the chart at a value of y.
func (c Chart) HorizontalLine(y float64, pen canvas.Pen, class string) canvas.Curve {
	return c.Segment(c.PageXY(c.X.Min, y), c.PageXY(c.X.Max, y), pen, class)
}

// DimensionBesideWidth is the space that DimensionBeside needs to the right of the frame, in mm.
const DimensionBesideWidth = 3.5

// DimensionBeside draws a dimension line between two values of y, and labels it with the text. It stands to the right
// of the frame, where no curve is in the way.
func (c Chart) DimensionBeside(from, to float64, text string) {
	// frameGap is the distance from the frame to the dimension line, and extensionOvershoot is how far the extension
	// lines reach beyond the dimension line, in mm.
	const frameGap, extensionOvershoot = 2.2, 0.8
	a, b := c.PageXY(c.X.Max, from), c.PageXY(c.X.Max, to)
	for _, p := range []geom.Point{a, b} {
		c.Segment(p, p.Add(geom.Pt(frameGap+extensionOvershoot, 0)), canvas.HairPen, "extension")
	}
	a.X, b.X = a.X+frameGap, b.X+frameGap
	c.Dimension(a, b)
	line := c.Typeset(text)
	at := geom.Pt(a.X+extensionOvershoot+0.4+line.Ascent(), (a.Y+b.Y)/2)
	c.DrawText(scene.Text{Line: line, At: at, Anchor: scene.Middle, Upwards: true, Class: "label"})
}
