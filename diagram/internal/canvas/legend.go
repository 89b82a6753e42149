package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Key is an entry of a legend: a line, or shadings side by side.
type Key struct {
	Text     string
	Pen      Pen
	Shadings []Shading
	// Mark, if it is set, draws the mark that the line carries.
	Mark func(at geom.Point)
}

// The parts of a legend, in mm.
const sampleWidth, sampleHeight, sampleGap, keyGap = 7.0, 2.6, 1.5, 4.0

// LegendBlock sets keys in one row if they fit, and else in as many aligned
// columns as do.
func (c *Canvas) LegendBlock(keys []Key, width float64) Block {
	const gapAbove, rowGap = 1.5, 0.3 // mm
	if len(keys) == 0 {
		return Block{Draw: func(geom.Point) {}}
	}
	lefts := c.legendColumns(keys, width)
	var (
		samples []geom.Point
		texts   []scene.Text
	)
	top := gapAbove
	for row := range slices.Chunk(keys, len(lefts)) {
		bottom := top
		for i, k := range row {
			samples = append(samples, geom.Pt(lefts[i], top))
			x, y := lefts[i]+sampleWidth+sampleGap, top
			for _, text := range Wrap(k.Text, c.face(false), TypeSize, width-x+0.01) {
				baseline := y + (sampleHeight+CapHeight(TypeSize))/2
				texts = append(texts, scene.Text{Line: c.Set(text), At: geom.Pt(x, baseline), Class: "legend"})
				y += Leading(TypeSize)
			}
			bottom = max(bottom, y)
		}
		top = bottom + rowGap
	}
	return Block{top, func(topLeft geom.Point) {
		for i, k := range keys {
			corner := samples[i].Add(topLeft)
			c.drawSample(k, geom.Bounds(corner, corner.Add(geom.Pt(sampleWidth, sampleHeight))))
		}
		c.putAll(texts, topLeft)
	}}
}

// legendColumns returns the left edges of as many columns as fit the width.
func (c *Canvas) legendColumns(keys []Key, width float64) []float64 {
	for columns := len(keys); ; columns-- {
		edges := make([]float64, columns+1)
		for i, k := range keys {
			edges[i%columns+1] = max(edges[i%columns+1], sampleWidth+sampleGap+c.Measure(k.Text)+keyGap)
		}
		for i := range columns {
			edges[i+1] += edges[i]
		}
		if columns == 1 || edges[columns]-keyGap <= width {
			return edges[:columns]
		}
	}
}

func (c *Canvas) drawSample(k Key, box geom.Box) {
	const class = "legend"
	middle := box.Centre()
	for i, s := range k.Shadings {
		width := box.Width() / float64(len(k.Shadings))
		left := box.Min.X + width*float64(i)
		corners := geom.Rect(left, box.Min.Y, left+width, box.Max.Y).Corners()
		c.Shade(s, class, corners)
		c.Line(append(corners, corners[0]), Fine, class)
	}
	if k.Pen.Width > 0 {
		c.Segment(geom.Pt(box.Min.X, middle.Y), geom.Pt(box.Max.X, middle.Y), k.Pen, class)
	}
	if k.Mark != nil {
		k.Mark(middle)
	}
}
