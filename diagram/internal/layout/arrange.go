package layout

import (
	"math"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// These are the gaps between two columns, between two rows, and above a heading within a stack, in mm.
const columnGap, rowGap, headingGap = 3.0, 2.5, 1.0

// stack is one column of a row. It is a drawing, a table, or charts one above the other that share their x axis.
type stack struct {
	panels []Panel // from top to bottom
	width  float64 // in mm
	// headings holds each panel's heading, laid out for the width.
	headings []canvas.Block
	// table is the table, laid out for the width, if the stack is one.
	table canvas.Block
}

// row is stacks side by side.
type row []stack

// arrangeInRows puts the panels into stacks, and fills rows of the given width with the stacks in turn.
func arrangeInRows(s *figure.Builder, panels []Panel, width float64) []row {
	var stacks []stack
	for i, p := range panels {
		if p.Table != nil {
			p.MinSize.Width = s.TableWidth(*p.Table, width)
		}
		if i == 0 || !canShareXAxis(panels[i-1], p) {
			stacks = append(stacks, stack{})
		}
		last := &stacks[len(stacks)-1]
		last.panels, last.width = append(last.panels, p), max(last.width, p.MinSize.Width)
	}

	var rows []row
	for len(stacks) > 0 {
		count := 1
		for count < len(stacks) && row(stacks[:count+1]).width() <= width {
			count++
		}
		if count > 2 && len(stacks) == count+1 { // rather than leave one alone in the last row
			count--
		}
		rows, stacks = append(rows, row(stacks[:count]).widenTo(s, width)), stacks[count:]
	}
	return rows
}

// canShareXAxis reports whether two panels are charts that can be stacked on one x axis.
func canShareXAxis(a, b Panel) bool {
	return a.Chart != nil && b.Chart != nil && !a.NeverStacked && !b.NeverStacked &&
		a.Series == b.Series && a.Chart.X.Equal(b.Chart.X)
}

// width returns the width of the stacks together with the gaps between them.
func (r row) width() float64 {
	width := columnGap * float64(len(r)-1)
	for _, column := range r {
		width += column.width
	}
	return width
}

// widenTo shares the width among the stacks, and lays out their texts for it.
func (r row) widenTo(s *figure.Builder, width float64) row {
	gaps := columnGap * float64(len(r)-1)
	factor := (width - gaps) / (r.width() - gaps)
	for i := range r {
		column := &r[i]
		column.width *= factor
		for _, p := range column.panels {
			// The magnification is not known yet, so a long number keeps its place.
			column.headings = append(column.headings, s.HeadingBlock(p.heading(s, 8888), column.width))
			if p.Table != nil {
				column.table = s.TableBlock(*p.Table, column.width)
			}
		}
	}
	return r
}

// heading returns the panel's heading, with the magnification if that is worth stating.
func (p Panel) heading(s *figure.Builder, magnification float64) string {
	const minStatedMagnification = 1.5
	if !p.StatesMagnification || magnification < minStatedMagnification {
		return p.Heading
	}
	twoFigures, _ := strconv.ParseFloat(strconv.FormatFloat(magnification, 'e', 1, 64), 64)
	return s.Phrase("figure.magnified", p.Heading, s.Lang.Short(twoFigures))
}

// sizing says how far the panels are squeezed or stretched to suit the height of the figure.
type sizing struct {
	// maxOverMin limits each panel to so many times its minimum height. The panels that have most to spare are
	// thus squeezed first.
	maxOverMin float64
	// chartStretch is the factor by which the charts' heights are then multiplied.
	chartStretch float64
}

const (
	pageWidth        = 148 // the width in mm at which a chart's ratio of width to height is exactly its Aspect
	maxDrawingHeight = 134 // the greatest height that a drawing's Aspect may give it, in mm on the canvas
)

// height returns the height of a drawing, or of a chart's frame.
func (p Panel) height(width float64, sizes sizing) float64 {
	if p.Aspect == 0 {
		return p.MinSize.Height
	}
	if p.Chart == nil {
		return max(p.MinSize.Height, min(width/p.Aspect, maxDrawingHeight, sizes.maxOverMin*p.MinSize.Height))
	}
	// The height goes with the square root of the width, so that a narrow chart does not become too low.
	preferred := math.Sqrt(width*pageWidth) / p.Aspect
	return sizes.chartStretch * max(p.MinSize.Height, min(preferred, sizes.maxOverMin*p.MinSize.Height))
}

// heights returns the height that a stack needs for its headings, axes and table, which is fixed, and the height of
// its drawing or its charts' frames, which depends on the sizing.
func (column stack) heights(sizes sizing) (fixed, pictures float64) {
	fixed = column.table.Height
	for i, p := range column.panels {
		fixed += column.spaceAbove(i)
		pictures += p.height(column.width, sizes)
		if p.Chart != nil {
			fixed += chart.Padding
		}
	}
	if column.panels[0].Chart != nil {
		fixed += chart.XAxisHeight
	}
	return fixed, pictures
}

// spaceAbove returns the height that is needed above panel number i, for its heading and the names along the top of
// its chart.
func (column stack) spaceAbove(i int) float64 {
	space := column.headings[i].Height
	if i > 0 && space > 0 {
		space += headingGap
	}
	if spec := column.panels[i].Chart; spec != nil {
		space += spec.SpaceAbove()
	}
	return space
}

// height returns the height of the tallest stack.
func (r row) height(sizes sizing) (height float64) {
	for _, column := range r {
		fixed, pictures := column.heights(sizes)
		height = max(height, fixed+pictures)
	}
	return height
}

// draw draws the stack into a box of its row's height.
func (column stack) draw(s *figure.Builder, box geom.Box, sizes sizing) {
	const maxGrowth = 1.5 // the greatest factor by which a chart is stretched to match a taller stack in its row
	fixed, pictures := column.heights(sizes)
	var (
		tops  []geom.Point
		boxes []geom.Box
		specs []chart.Spec
	)
	y := box.Min.Y
	for i, p := range column.panels {
		height := p.height(column.width, sizes)
		switch {
		case p.Chart == nil:
			height = box.Height() - fixed
		case p.Aspect != 0:
			height *= min(maxGrowth, (box.Height()-fixed)/pictures)
		}
		y += column.spaceAbove(i)
		top := y - column.headings[i].Height
		if p.Chart != nil {
			top, specs = top-p.Chart.SpaceAbove(), append(specs, *p.Chart)
		}
		tops, boxes = append(tops, geom.Pt(box.Min.X, top)), append(boxes, geom.Rect(box.Min.X, y, box.Max.X, y+height))
		y += height + chart.Padding
	}

	if p := column.panels[0]; p.Chart == nil {
		s.DrawGroup("panel "+p.name, boxes[0], func() {
			column.headings[0].Draw(tops[0])
			if p.Table != nil {
				column.table.Draw(boxes[0].Min)
			} else {
				p.Draw(boxes[0])
			}
		})
		return
	}
	charts := chart.Align(s.Canvas, specs, boxes)
	for i, p := range column.panels {
		c := charts[i]
		s.DrawGroup("panel "+p.name, c.Box, func() {
			// If the heading takes fewer lines than were kept for it, it stays close to its own chart.
			heading := s.HeadingBlock(p.heading(s, c.YScale()/charts[0].YScale()), column.width)
			heading.Draw(tops[i].Add(geom.Pt(0, column.headings[i].Height-heading.Height)))
			c.DrawFrame()
			if i == len(charts)-1 {
				c.DrawXAxis()
			}
			p.Plot(c)
		})
	}
}
