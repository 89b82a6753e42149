package render

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Draw paints the scene on any canvas of gonum/plot, multiplied by a scale and
// with the bottom left corner of the page at a point. It does not paint the
// paper, and leaves the state of the canvas as it was. A canvas cannot report
// an error, so Draw stops at a shape or text that cannot be drawn.
func Draw(canvas vg.Canvas, s *scene.Scene, corner vg.Point, scale float64) {
	if device.CheckPage(s.Width, s.Height) != nil || !(scale > 0) || !device.InRange(corner.X, corner.Y) {
		return
	}
	canvas.Push()
	paintScene(device.NewCanvas(externalDevice{canvas, corner, scale, s.Height}, s.Width, s.Height), s)
	canvas.Pop()
}

// externalDevice is a device that draws on a gonum/plot canvas that the caller supplies. It uses nothing but
// straight lines and cubic curves, which is all that gonum's five back ends agree on. vgpdf, vgeps and vgtex lose
// or garble bold type, Greek and the minus sign. vgpdf and vgtex misplace arcs. vgeps and vgtex take a quadratic
// curve for a cubic one. vgtex closes no path, and does not scale the width of lines.
type externalDevice struct {
	canvas     vg.Canvas // the caller's canvas
	corner     vg.Point  // where the page's bottom left corner lies on it
	scale      float64   // multiplies every length
	pageHeight float64   // the height of the scene in mm, before scaling
}

// roundingStep is the step to which lengths are rounded, in points. vgtex would
// write a smaller number with an exponent, which TeX does not read.
const roundingStep = 0.001

// roundLength rounds a length to a multiple of roundingStep.
func roundLength(l vg.Length) vg.Length {
	return vg.Length(math.Round(l.Points()/roundingStep) / (1 / roundingStep))
}

// canvasLength converts millimetres on the page to a length on the canvas.
func (d externalDevice) canvasLength(mm float64) vg.Length { return device.Length(mm * d.scale) }

// canvasPoint converts a point on the page to one on the canvas, whose y counts upwards.
func (d externalDevice) canvasPoint(p geom.Point) vg.Point {
	return vg.Point{
		X: roundLength(d.corner.X + d.canvasLength(p.X)),
		Y: roundLength(d.corner.Y + d.canvasLength(d.pageHeight-p.Y)),
	}
}

// Shape fills the path, and then strokes it.
func (d externalDevice) Shape(p device.Path, style device.Style) {
	path := d.canvasPath(p)
	if style.Fill.A != 0 {
		d.canvas.SetColor(style.Fill)
		d.canvas.Fill(path)
	}
	if style.Stroke.A == 0 {
		return
	}
	var dash []vg.Length
	for _, dashLength := range style.Dash {
		dash = append(dash, max(roundingStep, roundLength(d.canvasLength(dashLength))))
	}
	d.canvas.SetColor(style.Stroke)
	d.canvas.SetLineWidth(max(roundingStep, roundLength(d.canvasLength(style.Width))))
	d.canvas.SetLineDash(dash, roundLength(d.canvasLength(style.DashOffset)))
	d.canvas.Stroke(path)
}

// Text fills the outline of each glyph.
func (d externalDevice) Text(t device.Text) {
	for glyph := range t.Outlines() {
		d.Shape(glyph, device.Style{Fill: t.Color})
	}
}

// canvasPath converts a path on the page to one on the canvas, with cubic curves in place of arcs.
func (d externalDevice) canvasPath(p device.Path) vg.Path {
	path := make(vg.Path, 0, len(p))
	for _, s := range p {
		switch s.Op {
		case device.Move:
			path.Move(d.canvasPoint(s.To))
		case device.Line:
			path.Line(d.canvasPoint(s.To))
		case device.Cubic:
			path.CubeTo(d.canvasPoint(s.A), d.canvasPoint(s.B), d.canvasPoint(s.To))
		case device.Arc:
			for _, part := range s.Cubics() {
				path.CubeTo(d.canvasPoint(part.A), d.canvasPoint(part.B), d.canvasPoint(part.To))
			}
		case device.Close:
			if to := d.canvasPoint(s.To); path[len(path)-1].Pos != to {
				path.Line(to)
			}
			path.Close()
		}
	}
	return path
}
