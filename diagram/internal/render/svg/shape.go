package svg

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Shape writes one circle or path element.
func (w *writer) Shape(p device.Path, style device.Style) {
	w.attrs.text("class", style.Class)
	w.attrs.paint("fill", style.Fill)
	if style.Stroke.A != 0 {
		w.attrs.paint("stroke", style.Stroke)
		w.attrs.numbers("stroke-width", style.Width)
		if len(style.Dash) > 0 {
			w.attrs.numbers("stroke-dasharray", style.Dash...)
		}
		if style.DashOffset != 0 {
			w.attrs.numbers("stroke-dashoffset", style.DashOffset)
		}
	}
	if isCircle(p) {
		w.circle(p, len(style.Dash) > 0)
		return
	}
	w.pathData = appendPath(w.pathData[:0], p)
	w.svg.Path(string(w.pathData), w.attrs.take()...)
}

func isCircle(p device.Path) bool {
	if len(p) == 3 && p[2].Op == device.Close {
		p = p[:2]
	}
	return len(p) == 2 && p[1].Op == device.Arc && math.Abs(p[1].Sweep) > 360-1e-9
}

// circle writes a circle element. Its dashes run clockwise from the right, so
// it is turned and mirrored where the arc's dashes do not.
func (w *writer) circle(p device.Path, dashed bool) {
	arc := p[1]
	x, y := device.Round(arc.A.X, fine), device.Round(arc.A.Y, fine)
	if dashed {
		var transform []byte
		if start := device.Round(p[0].To.Sub(arc.A).Angle(), fine); start != 0 {
			transform = appendRotation(transform, start, x, y)
		}
		if arc.Sweep < 0 {
			transform = append(appendNumbers(append(transform, " matrix("...), fine, 1, 0, 0, -1, 0, 2*y), ')')
		}
		w.attrs.text("transform", strings.TrimSpace(string(transform)))
	}
	w.svg.Decimals = fine
	w.svg.Circle(x, y, arc.Radius(), w.attrs.take()...)
}

func appendRotation(b []byte, degrees, x, y float64) []byte {
	return append(appendNumbers(append(b, "rotate("...), fine, degrees, x, y), ')')
}

func appendPath(b []byte, p device.Path) []byte {
	for i := range p {
		s, decimals := &p[i], coarse
		if i+1 < len(p) && p[i+1].Op == device.Arc {
			decimals = fine
		}
		switch s.Op {
		case device.Move:
			b = appendNumbers(append(b, 'M'), decimals, s.To.X, s.To.Y)
		case device.Line:
			b = appendNumbers(append(b, 'L'), decimals, s.To.X, s.To.Y)
		case device.Cubic:
			b = appendNumbers(append(b, 'C'), decimals, s.A.X, s.A.Y, s.B.X, s.B.Y, s.To.X, s.To.Y)
		case device.Arc:
			b = appendArc(b, s)
		case device.Close:
			b = append(b, 'Z')
		}
	}
	return b
}

// appendArc writes an arc in pieces of at most a right angle. SVG finds the
// centre from the ends, which fix it badly near a half or a whole turn.
func appendArc(b []byte, arc *device.Segment) []byte {
	pieces, clockwise := math.Ceil(math.Abs(arc.Sweep)/90-1e-9), 0.0
	if arc.Sweep > 0 {
		clockwise = 1
	}
	for i := 1.0; i <= pieces; i++ {
		to := arc.Along(i / pieces)
		b = appendNumbers(append(b, 'A'), fine, arc.Radius(), arc.Radius(), 0, 0, clockwise, to.X, to.Y)
	}
	return b
}
