package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// LegendEntry is an entry of a legend: a small sample of how something is drawn, and a text. The sample is a line, or
// shadings side by side.
type LegendEntry struct {
	Text    string  // what the sample stands for
	Pen     Pen     // draws the sample line; the zero pen draws none
	Shading Shading // marks the sample area; the zero shading draws none
	// DrawMarker draws the marker that the line carries. It may be nil.
	DrawMarker func(at geom.Point)
}

// These are the size of a legend's sample, the gap from it to its text, and the gap between two entries, in mm.
const sampleWidth, sampleHeight, sampleGap, entryGap = 7.0, 2.6, 1.5, 4.0

// LegendBlock lays out the entries in one row if they fit, and else in as many aligned columns as fit.
func (c *Canvas) LegendBlock(entries []LegendEntry, width float64) Block {
	// gapAbove is the space above the legend, and rowGap the space beneath each row, in mm.
	const gapAbove, rowGap = 1.5, 0.3
	if len(entries) == 0 {
		return Block{Draw: func(geom.Point) {}}
	}
	lefts := c.legendColumns(entries, width)
	var (
		samples []geom.Point
		texts   []scene.Text
	)
	top := gapAbove
	for row := range slices.Chunk(entries, len(lefts)) {
		bottom := top
		for i, entry := range row {
			samples = append(samples, geom.Pt(lefts[i], top))
			x, y := lefts[i]+sampleWidth+sampleGap, top
			for _, text := range Wrap(entry.Text, c.fontFace(false), TypeSize, width-x+0.01) {
				baseline := y + (sampleHeight+CapHeight(TypeSize))/2
				texts = append(texts, scene.Text{Line: c.Typeset(text), At: geom.Pt(x, baseline), Class: "legend"})
				y += LineSpacing(TypeSize)
			}
			bottom = max(bottom, y)
		}
		top = bottom + rowGap
	}
	return Block{top, func(topLeft geom.Point) {
		for i, entry := range entries {
			corner := samples[i].Add(topLeft)
			c.drawSample(entry, geom.Bounds(corner, corner.Add(geom.Pt(sampleWidth, sampleHeight))))
		}
		c.drawTextsAt(texts, topLeft)
	}}
}

// legendColumns returns the left edges of as many columns as fit the width.
func (c *Canvas) legendColumns(entries []LegendEntry, width float64) []float64 {
	for columns := len(entries); ; columns-- {
		edges := make([]float64, columns+1)
		for i, entry := range entries {
			edges[i%columns+1] = max(edges[i%columns+1], sampleWidth+sampleGap+c.TextWidth(entry.Text)+entryGap)
		}
		for i := range columns {
			edges[i+1] += edges[i]
		}
		if columns == 1 || edges[columns]-entryGap <= width {
			return edges[:columns]
		}
	}
}

// drawSample draws the sample line or areas of a legend entry into a box.
func (c *Canvas) drawSample(entry LegendEntry, box geom.Box) {
	const class = "legend" // the SVG class of the sample
	middle := box.Centre()
	if entry.Shading.Tint.A != 0 || entry.Shading.Pen.Width > 0 {
		c.Shade(entry.Shading, class, box.Corners())
		c.Line(append(box.Corners(), box.Min), HairPen, class)
	}
	if entry.Pen.Width > 0 {
		c.Segment(geom.Pt(box.Min.X, middle.Y), geom.Pt(box.Max.X, middle.Y), entry.Pen, class)
	}
	if entry.DrawMarker != nil {
		entry.DrawMarker(middle)
	}
}
