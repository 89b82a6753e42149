package svg

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Shape writes one circle or path element.
func (w *writer) Shape(p device.Path, style device.Style) {
	w.attrs.addText("class", style.Class)
	w.attrs.addColor("fill", style.Fill)
	if style.Stroke.A != 0 {
		w.attrs.addColor("stroke", style.Stroke)
		w.attrs.addNumbers("stroke-width", style.Width)
		if len(style.Dash) > 0 {
			w.attrs.addNumbers("stroke-dasharray", style.Dash...)
		}
		if style.DashOffset != 0 {
			w.attrs.addNumbers("stroke-dashoffset", style.DashOffset)
		}
	}
	if isCircle(p) {
		w.writeCircle(p, len(style.Dash) > 0)
		return
	}
	w.pathData = appendPath(w.pathData[:0], p)
	w.svg.Path(string(w.pathData), w.attrs.take()...)
}

// isCircle reports whether the path is a single arc of a whole turn.
func isCircle(p device.Path) bool {
	if len(p) == 3 && p[2].Op == device.Close {
		p = p[:2]
	}
	return len(p) == 2 && p[1].Op == device.Arc && math.Abs(p[1].Sweep) > 360-1e-9
}

// writeCircle writes a path that isCircle as a circle element. SVG runs a circle's dashes clockwise from its
// rightmost point, so a dashed one is rotated and mirrored to start and run as the arc does.
func (w *writer) writeCircle(p device.Path, dashed bool) {
	arc := p[1]
	x, y := device.Round(arc.A.X, fineDecimals), device.Round(arc.A.Y, fineDecimals)
	if dashed {
		var transform []byte
		if start := device.Round(p[0].To.Sub(arc.A).Angle(), fineDecimals); start != 0 {
			transform = appendRotation(transform, start, x, y)
		}
		if arc.Sweep < 0 {
			transform = append(appendNumbers(append(transform, " matrix("...), fineDecimals, 1, 0, 0, -1, 0, 2*y), ')')
		}
		w.attrs.addText("transform", strings.TrimSpace(string(transform)))
	}
	w.svg.Decimals = fineDecimals
	w.svg.Circle(x, y, arc.Radius(), w.attrs.take()...)
}

// appendRotation appends the SVG transform for a clockwise rotation about the point (x, y).
func appendRotation(b []byte, degrees, x, y float64) []byte {
	return append(appendNumbers(append(b, "rotate("...), fineDecimals, degrees, x, y), ')')
}

// appendPath appends the path in the syntax of the attribute "d".
func appendPath(b []byte, p device.Path) []byte {
	for i := range p {
		s, decimals := &p[i], coarseDecimals
		if i+1 < len(p) && p[i+1].Op == device.Arc {
			decimals = fineDecimals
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

// appendArc appends an arc as path commands of at most a right angle each. SVG finds an arc's centre from its
// ends, which is inaccurate near a half or a whole turn.
func appendArc(b []byte, arc *device.Segment) []byte {
	pieces, clockwise := math.Ceil(math.Abs(arc.Sweep)/90-1e-9), 0.0
	if arc.Sweep > 0 {
		clockwise = 1
	}
	for i := 1.0; i <= pieces; i++ {
		to := arc.PointOnArc(i / pieces)
		b = appendNumbers(append(b, 'A'), fineDecimals, arc.Radius(), arc.Radius(), 0, 0, clockwise, to.X, to.Y)
	}
	return b
}
