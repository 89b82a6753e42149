package layout

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// page is a figure that has been measured for one size of type. Its lengths
// are those of the canvas.
type page struct {
	zoom, width             float64
	title, dataLine, legend canvas.Block
	rows                    []row
}

// The room beneath the title and beneath the line of data, in mm.
const titleGap, dataGap = 0.5, 1.5

// measure arranges a figure for a size of type, without drawing anything.
func (c content) measure(typeSize float64) page {
	zoom := typeSize / canvas.TypeSize
	p := page{zoom: zoom, width: c.Width/zoom - 2*canvas.Margin}
	var (
		title string
		data  []string
		keys  []canvas.LegendEntry
	)
	if !c.NoTitle {
		title = c.title
	}
	if !c.NoData {
		data = c.diagram.Data
	}
	for _, panel := range c.panels {
		for _, k := range panel.Keys {
			if !slices.ContainsFunc(keys, func(old canvas.LegendEntry) bool { return old.Text == k.Text }) {
				keys = append(keys, k)
			}
		}
	}
	p.title, p.dataLine = c.s.TitleBlock(title, p.width), c.s.FactsBlock(data, p.width)
	p.legend, p.rows = c.s.LegendBlock(keys, p.width), arrange(c.s, c.panels, p.width)
	if p.title.Height > 0 {
		p.title.Height += titleGap
	}
	if p.title.Height+p.dataLine.Height > 0 {
		p.dataLine.Height += dataGap
	}
	return p
}

// height returns the figure's height on paper.
func (p page) height(z sizing) float64 {
	height := 2*canvas.Margin + p.title.Height + p.dataLine.Height + p.legend.Height + rowGap*float64(len(p.rows)-1)
	for _, r := range p.rows {
		height += r.height(z)
	}
	return height * p.zoom
}

// The sizings at which every panel has its least height, its preferred one, and
// the greatest that looks well.
var (
	smallest  = sizing{limit: 1, stretch: 1}
	preferred = sizing{limit: 10, stretch: 1}
	stretched = sizing{limit: 10, stretch: 1.8}
)

// sizingToFill returns the sizing at which the figure comes nearest to a height
// without passing it.
func (p page) sizingToFill(height float64) sizing {
	const mostStretch, halvings = 3, 30
	low, high := smallest, preferred
	if p.height(preferred) <= height {
		low, high = preferred, sizing{preferred.limit, mostStretch}
	}
	for range halvings {
		middle := sizing{(low.limit + high.limit) / 2, (low.stretch + high.stretch) / 2}
		if p.height(middle) <= height {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// naturalSizing returns the sizing of a figure whose height is free.
func (p page) naturalSizing() sizing {
	// At these heights in mm, a figure and its caption share the text block of
	// an A4 article, or a journal's column.
	const tallest, tallestColumn = 150, 162
	limit := max(tallest, p.width*p.zoom)
	if p.width*p.zoom < columnWidth {
		limit = tallestColumn
	}
	switch {
	case p.height(preferred) <= limit:
		return preferred
	case p.height(smallest) <= 1.15*limit:
		return p.sizingToFill(limit)
	}
	// It is too tall for a page anyway, so its panels need not be cramped.
	return sizing{limit: 1.25, stretch: 1}
}

// draw draws the figure, beneath a blank strip.
func (p page) draw(s *figure.Builder, z sizing, blank float64) {
	s.Start(p.width+2*canvas.Margin, p.zoom)
	y := canvas.Margin + blank
	take := func(height float64) geom.Box {
		y += height
		return geom.Rect(canvas.Margin, y-height, canvas.Margin+p.width, y)
	}
	put := func(group string, b canvas.Block) {
		box := take(b.Height)
		s.DrawGroup(group, box, func() { b.Draw(box.Min) })
	}
	put("title", p.title)
	put("data", p.dataLine)
	for i, r := range p.rows {
		if i > 0 {
			take(rowGap)
		}
		box := take(r.height(z))
		for _, st := range r {
			box.Max.X = box.Min.X + st.width
			st.draw(s, box, z)
			box.Min.X = box.Max.X + columnGap
		}
	}
	put("legend", p.legend)
}
