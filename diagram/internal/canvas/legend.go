package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Key is an entry of a legend: a line, one or more shadings, or a ring.
type Key struct {
	Text     string
	Pen      Pen
	Shadings []Shading
	Crossed  bool // the shadings lie on one another, not side by side
	Ring     bool
}

// Key adds an entry to the legend at the foot of the figure, once.
func (p *Canvas) Key(k Key) {
	if !slices.ContainsFunc(slices.Concat(p.keys, p.explained), func(old Key) bool { return old.Text == k.Text }) {
		p.keys = append(p.keys, k)
	}
}

// Legend sets keys at the top of the column: in one row if they fit, and else
// in as many aligned columns as do.
func (p *Canvas) Legend(keys ...Key) {
	if len(keys) == 0 {
		return
	}
	const sample, space, between = 7.0, 1.5, 4.0
	var lefts []float64
	for columns := len(keys); columns >= 1; columns-- {
		lefts = make([]float64, columns+1)
		for i, k := range keys {
			lefts[i%columns+1] = max(lefts[i%columns+1], sample+space+p.Measure(k.Text)+between)
		}
		for i := range columns {
			lefts[i+1] += lefts[i]
		}
		if lefts[columns]-between <= p.Span() {
			break
		}
	}
	p.Y += 1.5
	for row := range slices.Chunk(keys, len(lefts)-1) {
		bottom := p.Y
		for i, k := range row {
			x, y := p.Left+lefts[i], p.Y
			p.sample(k, geom.Rect(x, y, x+sample, y+2.6))
			for _, text := range Wrap(k.Text, typeface.Regular, p.Small(), p.Right-x-sample-space+0.01) {
				p.put(scene.Text{Line: p.small(text), At: geom.Pt(x+sample+space, y+1.3+capHeight(p.Small())/2), Class: "legend"})
				y += leading(p.Small())
			}
			bottom = max(bottom, y)
		}
		p.Y = bottom + 0.3
	}
}

func (p *Canvas) sample(k Key, box geom.Box) {
	const class = "legend"
	mid := box.Centre()
	switch {
	case k.Ring:
		p.Ring(mid, Black, class)
	case len(k.Shadings) > 0:
		width := box.Width() / float64(len(k.Shadings))
		for i, s := range k.Shadings {
			left := box.Min.X + width*float64(i)
			corners := geom.Rect(left, box.Min.Y, left+width, box.Max.Y).Corners()
			if k.Crossed {
				corners = box.Corners()
			}
			p.Shade(s, class, corners)
			p.Line(append(corners, corners[0]), Fine, class)
		}
	default:
		p.Segment(geom.Pt(box.Min.X, mid.Y), geom.Pt(box.Max.X, mid.Y), k.Pen, class)
	}
}
