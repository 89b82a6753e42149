package pdf

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Shape fills and strokes a path.
func (p *page) Shape(path device.Path, style device.Style) {
	stroke := "S"
	if style.Fill.A != 0 {
		p.setColor("rg", style.Fill)
		if style.Fill.A == 0xff && style.Stroke.A == 0xff {
			stroke = "B" // fills too
		} else {
			p.path(path)
			p.op("f")
		}
	}
	if style.Stroke.A != 0 {
		p.setPen(style)
		p.path(path)
		p.op(stroke)
	}
}

func (p *page) setPen(style device.Style) {
	p.setColor("RG", style.Stroke)
	p.op("w", points(style.Width))
	p.content = append(p.content, '[', ' ')
	for _, d := range style.Dash {
		p.numbers(3, points(d))
	}
	p.content = append(p.content, ']', ' ')
	p.op("d", points(style.DashOffset))
}

func (p *page) path(path device.Path) {
	for i := range path {
		switch s := &path[i]; s.Op {
		case device.Move:
			p.segment("m", s.To)
		case device.Line:
			p.segment("l", s.To)
		case device.Cubic:
			p.segment("c", s.A, s.B, s.To)
		case device.Arc:
			for _, part := range s.Cubics() {
				p.segment("c", part.A, part.B, part.To)
			}
		case device.Close:
			p.op("h")
		}
	}
}

// segment writes an operator after its points, converted to the coordinates of PDF.
func (p *page) segment(operator string, places ...geom.Point) {
	for _, q := range places {
		p.numbers(2, points(q.X), points(p.height-q.Y))
	}
	p.op(operator)
}
