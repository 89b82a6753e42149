package canvas

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Mark names a place on an axis.
type Mark struct {
	At          float64
	Text, Short string
}

// marks names places above the chart, and the stretches between them: in the
// same row if all fit, and else in a row above.
func (c Chart) marks(marks, spans []Mark) {
	if len(marks) == 0 {
		return
	}
	both := slices.Concat(marks, spans)
	if len(spans) > 0 {
		slices.SortStableFunc(both, func(a, b Mark) int { return cmp.Compare(a.At, b.At) })
	}
	rows := [][]Mark{both}
	if len(spans) > 0 && len(c.markRow(both, false)) < len(both) {
		rows = [][]Mark{spans, marks}
	}
	for _, row := range rows {
		texts := c.markRow(row, false)
		if len(texts) < len(row) {
			texts = c.markRow(row, true)
		}
		for _, t := range texts {
			c.put(t)
		}
		c.Canvas.Y += capHeight(c.Small()) + 0.8 + tickLength
	}
	for _, m := range marks {
		x := c.XY(m.At, 0).X
		c.Segment(geom.Pt(x, c.Canvas.Y-tickLength), geom.Pt(x, c.Canvas.Y), Pen{Color: Black, Width: Thin}, "tick")
	}
}

// markRow returns those names that have room in a row at the top of the
// column. A name at an end stays within the frame.
func (c Chart) markRow(marks []Mark, brief bool) []scene.Text {
	var texts []scene.Text
	for _, m := range marks {
		t := scene.Text{Line: c.small(m.Text), At: geom.Pt(c.XY(m.At, 0).X, c.Canvas.Y+capHeight(c.Small())), Anchor: scene.Middle, Class: "mark"}
		if brief && m.Short != "" {
			t.Line = c.small(m.Short)
		}
		t.At.X = max(c.Box.Min.X+t.Line.Width/2-1, min(c.Box.Max.X-t.Line.Width/2+1, t.At.X))
		if len(texts) == 0 || t.Box().Min.X > texts[len(texts)-1].Box().Max.X+2 {
			texts = append(texts, t)
		}
	}
	return texts
}
