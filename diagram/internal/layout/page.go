package layout

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// page is the layout of a figure for one size of type: its texts and its rows of panels, measured but not yet
// drawn. Its lengths are in mm on the canvas, which is enlarged by zoom to give the size on paper.
type page struct {
	zoom, width             float64      // the factor from the canvas to paper, and the width within the margins
	title, dataLine, legend canvas.Block // the texts above and below the panels
	rows                    []row        // the panels, from top to bottom
}

// The room beneath the title and beneath the line of data, in mm.
const titleGap, dataGap = 0.5, 1.5

// measure arranges a figure for a size of type, without drawing anything.
func (c content) measure(typeSize float64) page {
	zoom := typeSize / canvas.TypeSize
	p := page{zoom: zoom, width: c.Width/zoom - 2*canvas.Margin}
	var (
		title   string
		data    []string
		entries []canvas.LegendEntry
	)
	if !c.NoTitle {
		title = c.title
	}
	if !c.NoData {
		data = c.diagram.Data
	}
	for _, panel := range c.panels {
		for _, entry := range panel.Legend {
			if !slices.ContainsFunc(entries, func(old canvas.LegendEntry) bool { return old.Text == entry.Text }) {
				entries = append(entries, entry)
			}
		}
	}
	p.title, p.dataLine = c.builder.TitleBlock(title, p.width), c.builder.FactsBlock(data, p.width)
	p.legend, p.rows = c.builder.LegendBlock(entries, p.width), arrangeInRows(c.builder, c.panels, p.width)
	if p.title.Height > 0 {
		p.title.Height += titleGap
	}
	if p.title.Height+p.dataLine.Height > 0 {
		p.dataLine.Height += dataGap
	}
	return p
}

// height returns the figure's height on paper.
func (p page) height(sizes sizing) float64 {
	height := 2*canvas.Margin + p.title.Height + p.dataLine.Height + p.legend.Height + rowGap*float64(len(p.rows)-1)
	for _, r := range p.rows {
		height += r.height(sizes)
	}
	return height * p.zoom
}

// These are the sizings at which every panel has its least height, its preferred height, and the greatest height
// that still looks good.
var (
	smallestSizing  = sizing{maxOverMin: 1, chartStretch: 1}
	preferredSizing = sizing{maxOverMin: 10, chartStretch: 1}
	stretchedSizing = sizing{maxOverMin: 10, chartStretch: 1.8}
)

// sizingToFill returns the sizing at which the figure comes nearest to a height
// without passing it.
func (p page) sizingToFill(height float64) sizing {
	// maxStretch is the greatest chartStretch that is tried, and bisectionSteps is how often the search halves its
	// interval.
	const maxStretch, bisectionSteps = 3, 30
	low, high := smallestSizing, preferredSizing
	if p.height(preferredSizing) <= height {
		low, high = preferredSizing, sizing{preferredSizing.maxOverMin, maxStretch}
	}
	for range bisectionSteps {
		middle := sizing{(low.maxOverMin + high.maxOverMin) / 2, (low.chartStretch + high.chartStretch) / 2}
		if p.height(middle) <= height {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// naturalSizing returns the sizing of a figure for which the user has given no height.
func (p page) naturalSizing() sizing {
	// These are the greatest heights in mm at which a figure and its caption still fit the text block of an A4
	// article, and a journal's column.
	const maxHeight, maxColumnHeight = 147, 162
	limit := max(maxHeight, p.width*p.zoom)
	if p.width*p.zoom < maxColumnWidth {
		limit = maxColumnHeight
	}
	switch {
	case p.height(preferredSizing) <= limit:
		return preferredSizing
	case p.height(smallestSizing) <= 1.15*limit:
		return p.sizingToFill(limit)
	}
	// It is too tall for a page anyway, so its panels need not be cramped.
	return sizing{maxOverMin: 1.25, chartStretch: 1}
}

// draw draws the figure, with an extra margin above it.
func (p page) draw(s *figure.Builder, sizes sizing, topMargin float64) {
	s.Start(p.width+2*canvas.Margin, p.zoom)
	y := canvas.Margin + topMargin
	nextBox := func(height float64) geom.Box {
		y += height
		return geom.Rect(canvas.Margin, y-height, canvas.Margin+p.width, y)
	}
	drawBlock := func(group string, b canvas.Block) {
		box := nextBox(b.Height)
		s.DrawGroup(group, box, func() { b.Draw(box.Min) })
	}
	drawBlock("title", p.title)
	drawBlock("data", p.dataLine)
	for i, r := range p.rows {
		if i > 0 {
			nextBox(rowGap)
		}
		box := nextBox(r.height(sizes))
		for _, column := range r {
			box.Max.X = box.Min.X + column.width
			column.draw(s, box, sizes)
			box.Min.X = box.Max.X + columnGap
		}
	}
	drawBlock("legend", p.legend)
}
