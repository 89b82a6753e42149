package pdf

import (
	"math"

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
			p.arc(s)
		case device.Close:
			p.op("h")
		}
	}
}

func (p *page) segment(operator string, places ...geom.Point) {
	for _, q := range places {
		p.numbers(2, points(q.X), points(p.height-q.Y))
	}
	p.op(operator)
}

// arc writes an arc as Bézier curves of at most 45°, which stray from it by
// 4 millionths of the radius. For an angle α, the control points lie on the
// tangents, 4/3 tan(α/4) radii from the ends.
func (p *page) arc(arc *device.Segment) {
	pieces := math.Ceil(math.Abs(arc.Sweep)/45 - 1e-9)
	reach := 4.0 / 3 * math.Tan(arc.Sweep/pieces*math.Pi/180/4)
	for i := 0.0; i < pieces; i++ {
		from, to := arc.Along(i/pieces), arc.Along((i+1)/pieces)
		p.segment("c", from.Add(from.Sub(arc.A).Perp().Mul(reach)), to.Sub(to.Sub(arc.A).Perp().Mul(reach)), to)
	}
}
