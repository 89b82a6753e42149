package png

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// tracer implements device.Device for a Canvas. It turns shapes and text into the outlines of a picture.
type tracer struct {
	picture *picture     // receives the outlines
	scale   float64      // pixels in a mm
	glyphs  glyphCache   // the outlines of the characters drawn so far
	stroker stroker      // finds the outlines of lines
	points  []geom.Point // a buffer that is reused for each polyline
}

// Shape fills and strokes a path. The fill becomes one area of the picture, and each polyline or dash of an opaque
// stroke becomes another. They are kept apart because the rasteriser's time grows with the square of the number of
// edges in a row, which for hatching would be hundreds.
func (t *tracer) Shape(path device.Path, style device.Style) {
	if style.Fill.A != 0 {
		t.forEachPolyline(path, func(line []geom.Point, _ bool) { t.picture.addOutline(line) })
		t.picture.fill(style.Fill)
	}
	if style.Stroke.A == 0 {
		return
	}
	halfWidth := style.Width * t.scale / 2
	stroke := func(line []geom.Point, closed bool) {
		t.stroker.addStroke(t.picture, line, closed, halfWidth)
		if style.Stroke.A == 0xff { // or else overlaps would show
			t.picture.fill(style.Stroke)
		}
	}
	if len(style.Dash) == 0 {
		t.forEachPolyline(path, stroke)
	} else {
		d := newDasher(style, t.scale, t.picture.bounds().Grow(halfWidth+1))
		t.forEachPolyline(path, func(line []geom.Point, closed bool) {
			d.split(line, closed, func(dash []geom.Point) { stroke(dash, false) })
		})
	}
	t.picture.fill(style.Stroke)
}

// forEachPolyline calls visit with each connected part of the path, in pixels and with chords in place of its
// curves.
func (t *tracer) forEachPolyline(path device.Path, visit func(line []geom.Point, closed bool)) {
	line := t.points[:0]
	for i := range path {
		s := &path[i]
		to := s.To.Mul(t.scale)
		switch s.Op {
		case device.Move:
			line = append(line[:0], to)
		case device.Line:
			line = append(line, to)
		case device.Cubic:
			line = appendCubic(line, s.A.Mul(t.scale), s.B.Mul(t.scale), to)
		case device.Arc:
			centre := s.A.Mul(t.scale)
			line = append(appendArc(line, centre, line[len(line)-1].Sub(centre), s.Sweep), to)
		case device.Close:
		}
		if i+1 == len(path) || path[i+1].Op == device.Move {
			visit(line, s.Op == device.Close)
		}
	}
	t.points = line
}
