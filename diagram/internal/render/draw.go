package render

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// paint replays the scene on one of this package's canvases, which keep each
// shape and each line of type in one piece, with its class.
func paint(c *device.Canvas, s *scene.Scene) {
	paintGroup(c, s, "")
	for _, group := range s.Groups() {
		paintGroup(c, s, group)
	}
}

func paintGroup(c *device.Canvas, s *scene.Scene, group string) {
	c.Outlined = s.Outlined
	r := replay{canvas: c, height: s.Height}
	for i := range s.Shapes {
		if s.Shapes[i].Group == group {
			r.shape(&s.Shapes[i])
		}
	}
	for i := range s.Texts {
		if s.Texts[i].Group == group {
			r.text(&s.Texts[i])
		}
	}
}

// replay draws a scene's shapes and texts on a canvas, whose y counts up from the foot of the page.
type replay struct {
	canvas *device.Canvas
	height float64
}

func (r replay) point(p geom.Point) vg.Point {
	return vg.Point{X: device.Length(p.X), Y: device.Length(r.height - p.Y)}
}

func (r replay) shape(s *scene.Shape) {
	path := r.path(s)
	if len(path) == 0 {
		return
	}
	dash := make([]vg.Length, len(s.Pen.Dash))
	for i, d := range s.Pen.Dash {
		dash[i] = device.Length(d)
	}
	r.canvas.SetColor(opaque(s.Pen.Color))
	r.canvas.SetLineWidth(device.Length(s.Pen.Width))
	r.canvas.SetLineDash(dash, 0)
	fill := s.Fill
	if fill != (color.RGBA{}) {
		fill = opaque(fill)
	}
	r.canvas.FillStroke(path, fill, s.Class)
}

func (r replay) path(s *scene.Shape) vg.Path {
	if a := s.Arc; a.Radius != 0 {
		const radians = -math.Pi / 180 // a canvas counts anticlockwise
		var path vg.Path
		path.Move(r.point(a.Centre.Add(geom.Dir(a.Start).Mul(a.Radius))))
		path.Arc(r.point(a.Centre), device.Length(a.Radius), a.Start*radians, a.Sweep*radians)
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
		path.Move(r.point(line[0]))
		for _, p := range line[1:] {
			path.Line(r.point(p))
		}
		if s.Closed {
			path.Close()
		}
	}
	return path
}

func (r replay) text(t *scene.Text) {
	r.canvas.SetColor(opaque(t.Color))
	if !t.Upwards {
		r.canvas.FillLine(t.Line, r.point(t.At), t.Anchor, t.Class)
		return
	}
	r.canvas.Push()
	r.canvas.Translate(r.point(t.At))
	r.canvas.Rotate(math.Pi / 2)
	r.canvas.FillLine(t.Line, vg.Point{}, t.Anchor, t.Class)
	r.canvas.Pop()
}

// opaque makes the zero colour black.
func opaque(c color.RGBA) color.RGBA {
	c.A = 0xff
	return c
}
