package pdf

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Shape fills and strokes a path.
func (p *page) Shape(path device.Path, style device.Style) {
	strokeOperator := "S"
	if style.Fill.A != 0 {
		p.setColor("rg", style.Fill)
		if style.Fill.A == 0xff && style.Stroke.A == 0xff {
			strokeOperator = "B" // fills too
		} else {
			p.writePath(path)
			p.writeOperator("f")
		}
	}
	if style.Stroke.A != 0 {
		p.setPen(style)
		p.writePath(path)
		p.writeOperator(strokeOperator)
	}
}

// setPen sets the colour, width and dash pattern of the lines that follow.
func (p *page) setPen(style device.Style) {
	p.setColor("RG", style.Stroke)
	p.writeOperator("w", mmToPoints(style.Width))
	p.content = append(p.content, '[', ' ')
	for _, d := range style.Dash {
		p.writeNumbers(3, mmToPoints(d))
	}
	p.content = append(p.content, ']', ' ')
	p.writeOperator("d", mmToPoints(style.DashOffset))
}

// writePath writes the operators that construct a path, without painting it. Arcs become cubic curves.
func (p *page) writePath(path device.Path) {
	for i := range path {
		switch s := &path[i]; s.Op {
		case device.Move:
			p.writePointOperator("m", s.To)
		case device.Line:
			p.writePointOperator("l", s.To)
		case device.Cubic:
			p.writePointOperator("c", s.A, s.B, s.To)
		case device.Arc:
			for _, part := range s.Cubics() {
				p.writePointOperator("c", part.A, part.B, part.To)
			}
		case device.Close:
			p.writeOperator("h")
		}
	}
}

// writePointOperator writes an operator after its points, converted to the coordinates of PDF.
func (p *page) writePointOperator(operator string, pagePoints ...geom.Point) {
	for _, q := range pagePoints {
		p.writeNumbers(2, mmToPoints(q.X), mmToPoints(p.height-q.Y))
	}
	p.writeOperator(operator)
}
