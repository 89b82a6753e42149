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
func Draw(c vg.Canvas, s *scene.Scene, corner vg.Point, scale float64) {
	if device.CheckPage(s.Width, s.Height) != nil || !(scale > 0) || !device.InRange(corner.X, corner.Y) {
		return
	}
	c.Push()
	paint(device.NewCanvas(foreign{c, corner, scale, s.Height}, s.Width, s.Height), s)
	c.Pop()
}

// foreign is a device on someone else's canvas. It asks for nothing but
// straight lines and cubic curves, which is all that gonum's five agree on:
//   - vgpdf, vgeps and vgtex lose or garble bold type, Greek and the minus sign;
//   - vgpdf and vgtex misplace arcs;
//   - vgeps and vgtex take a quadratic curve for a cubic one;
//   - vgtex closes no path, and does not scale the width of lines.
type foreign struct {
	canvas vg.Canvas
	corner vg.Point
	scale  float64
	height float64 // of the page
}

// roundingStep is the step to which lengths are rounded, in points. vgtex would
// write a smaller number with an exponent, which TeX does not read.
const roundingStep = 0.001

func rounded(l vg.Length) vg.Length {
	return vg.Length(math.Round(l.Points()/roundingStep) / (1 / roundingStep))
}

func (f foreign) length(mm float64) vg.Length { return device.Length(mm * f.scale) }

func (f foreign) point(p geom.Point) vg.Point {
	return vg.Point{X: rounded(f.corner.X + f.length(p.X)), Y: rounded(f.corner.Y + f.length(f.height-p.Y))}
}

// Shape fills the path, and then strokes it.
func (f foreign) Shape(p device.Path, style device.Style) {
	path := f.path(p)
	if style.Fill.A != 0 {
		f.canvas.SetColor(style.Fill)
		f.canvas.Fill(path)
	}
	if style.Stroke.A == 0 {
		return
	}
	var dash []vg.Length
	for _, d := range style.Dash {
		dash = append(dash, max(roundingStep, rounded(f.length(d))))
	}
	f.canvas.SetColor(style.Stroke)
	f.canvas.SetLineWidth(max(roundingStep, rounded(f.length(style.Width))))
	f.canvas.SetLineDash(dash, rounded(f.length(style.DashOffset)))
	f.canvas.Stroke(path)
}

// Text fills the outline of each glyph.
func (f foreign) Text(t device.Text) {
	for glyph := range t.Outlines() {
		f.Shape(glyph, device.Style{Fill: t.Color})
	}
}

func (f foreign) path(p device.Path) vg.Path {
	path := make(vg.Path, 0, len(p))
	for _, s := range p {
		switch s.Op {
		case device.Move:
			path.Move(f.point(s.To))
		case device.Line:
			path.Line(f.point(s.To))
		case device.Cubic:
			path.CubeTo(f.point(s.A), f.point(s.B), f.point(s.To))
		case device.Arc:
			for _, part := range s.Cubics() {
				path.CubeTo(f.point(part.A), f.point(part.B), f.point(part.To))
			}
		case device.Close:
			if to := f.point(s.To); path[len(path)-1].Pos != to {
				path.Line(to)
			}
			path.Close()
		}
	}
	return path
}
