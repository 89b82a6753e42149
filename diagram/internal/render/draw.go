package render

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// paintScene draws a scene on one of this package's canvases: first what belongs to no group, and then each group.
func paintScene(c *device.Canvas, s *scene.Scene) {
	paintGroup(c, s, "")
	for _, group := range s.Groups() {
		paintGroup(c, s, group)
	}
}

// paintGroup draws the shapes of one group of the scene, and then its texts. The group "" holds those that belong
// to none.
func paintGroup(c *device.Canvas, s *scene.Scene, group string) {
	c.Outlined = s.Outlined
	painter := scenePainter{canvas: c, pageHeight: s.Height}
	for i := range s.Shapes {
		if s.Shapes[i].Group == group {
			painter.paintShape(&s.Shapes[i])
		}
	}
	for i := range s.Texts {
		if s.Texts[i].Group == group {
			painter.paintText(&s.Texts[i])
		}
	}
}

// scenePainter draws a scene's shapes and texts on a canvas, whose y counts up from the foot of the page.
type scenePainter struct {
	canvas     *device.Canvas // receives the drawing calls
	pageHeight float64        // in mm; needed because the scene's y counts down from the top
}

// canvasPoint converts a point of the scene to one on the canvas.
func (painter scenePainter) canvasPoint(p geom.Point) vg.Point {
	return vg.Point{X: device.Length(p.X), Y: device.Length(painter.pageHeight - p.Y)}
}

// paintShape fills and strokes one shape.
func (painter scenePainter) paintShape(s *scene.Shape) {
	path := painter.shapePath(s)
	if len(path) == 0 {
		return
	}
	dash := make([]vg.Length, len(s.Pen.Dash))
	for i, d := range s.Pen.Dash {
		dash[i] = device.Length(d)
	}
	painter.canvas.SetColor(opaque(s.Pen.Color))
	painter.canvas.SetLineWidth(device.Length(s.Pen.Width))
	painter.canvas.SetLineDash(dash, 0)
	fill := s.Fill
	if fill != (color.RGBA{}) {
		fill = opaque(fill)
	}
	painter.canvas.FillStroke(path, fill, s.Class)
}

// shapePath returns a shape's arc or polylines as a path on the canvas.
func (painter scenePainter) shapePath(s *scene.Shape) vg.Path {
	if a := s.Arc; a.Radius != 0 {
		// toCanvasRadians converts the scene's clockwise degrees to the canvas's anticlockwise radians.
		const toCanvasRadians = -math.Pi / 180
		var path vg.Path
		path.Move(painter.canvasPoint(a.Centre.Add(geom.UnitVector(a.Start).Mul(a.Radius))))
		path.Arc(painter.canvasPoint(a.Centre), device.Length(a.Radius), a.Start*toCanvasRadians, a.Sweep*toCanvasRadians)
		if s.Closed || math.Abs(a.Sweep) >= 360 {
			path.Close()
		}
		return path
	}
	size := 0
	for _, line := range s.Lines {
		size += len(line) + 1
	}
	path := make(vg.Path, 0, size)
	for _, line := range s.Lines {
		if len(line) < 2 {
			continue
		}
		path.Move(painter.canvasPoint(line[0]))
		for _, p := range line[1:] {
			path.Line(painter.canvasPoint(p))
		}
		if s.Closed {
			path.Close()
		}
	}
	return path
}

// paintText draws one line of text. A text that reads upwards is rotated anticlockwise by a right angle.
func (painter scenePainter) paintText(t *scene.Text) {
	painter.canvas.SetColor(opaque(t.Color))
	if !t.Upwards {
		painter.canvas.FillLine(t.Line, painter.canvasPoint(t.At), t.Anchor, t.Class)
		return
	}
	painter.canvas.Push()
	painter.canvas.Translate(painter.canvasPoint(t.At))
	painter.canvas.Rotate(math.Pi / 2)
	painter.canvas.FillLine(t.Line, vg.Point{}, t.Anchor, t.Class)
	painter.canvas.Pop()
}

// opaque returns the colour without any transparency. The zero colour becomes black.
func opaque(c color.RGBA) color.RGBA {
	c.A = 0xff
	return c
}
