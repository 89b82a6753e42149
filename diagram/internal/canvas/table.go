package canvas

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Table is a small table with horizontal lines. Its first column holds names, and the others hold numbers.
type Table struct {
	// GroupHeadings are optional headings above the Header. Each spans an equal number of the columns after the
	// first.
	GroupHeadings []string
	Header        []string   // the heading of each column
	Rows          [][]string // the texts of the cells, row by row
}

// The space between two columns lies between these, in mm. Only a table that does not fit otherwise gets as little as
// half of minColumnGap.
const minColumnGap, maxColumnGap = 1.8, 5.0

// columnWidths returns the width of the text in each column, and the sum of these widths.
func (c *Canvas) columnWidths(t Table) (widths []float64, sum float64) {
	widths = make([]float64, len(t.Header))
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		for i, text := range row {
			widths[i] = max(widths[i], c.TextWidth(text))
		}
	}
	for g, group := range t.GroupHeadings {
		columnsPerGroup := (len(widths) - 1) / len(t.GroupHeadings)
		missingWidth := c.TextWidth(group) - minColumnGap*float64(columnsPerGroup-1)
		for _, w := range widths[1+g*columnsPerGroup : 1+(g+1)*columnsPerGroup] {
			missingWidth -= w
		}
		widths[1+g*columnsPerGroup] += max(0, missingWidth)
	}
	for _, w := range widths {
		sum += w
	}
	return widths, sum
}

// minWholeTableWidth returns the width of the whole table with minColumnGap between its columns.
func (c *Canvas) minWholeTableWidth(t Table) float64 {
	widths, sum := c.columnWidths(t)
	return sum + minColumnGap*float64(len(widths)-1)
}

// TableWidth returns the least width of a table. That is the width of the whole table if it fits the available
// width, and else that of its widest group of columns.
func (c *Canvas) TableWidth(t Table, available float64) float64 {
	width := c.minWholeTableWidth(t)
	if width > available && len(t.GroupHeadings) > 1 {
		width = 0
		for g := range t.GroupHeadings {
			width = max(width, c.minWholeTableWidth(t.onlyGroup(g)))
		}
	}
	return width
}

// TableBlock lays out a table. One that is too wide is split into its groups of columns, one beneath the other.
func (c *Canvas) TableBlock(t Table, width float64) Block {
	if len(t.GroupHeadings) < 2 || c.minWholeTableWidth(t) <= width {
		return c.wholeTableBlock(t, width)
	}
	var (
		parts []Block
		whole Block
	)
	for g := range t.GroupHeadings {
		parts = append(parts, c.wholeTableBlock(t.onlyGroup(g), width))
		whole.Height += parts[g].Height
	}
	whole.Draw = func(topLeft geom.Point) {
		for _, part := range parts {
			part.Draw(topLeft)
			topLeft.Y += part.Height
		}
	}
	return whole
}

// wholeTableBlock lays out a table in one piece, with all its groups side by side.
func (c *Canvas) wholeTableBlock(t Table, width float64) Block {
	// gapAbove is the space above the table, and ruleGap the space between a horizontal line and the text, in mm.
	const gapAbove, ruleGap = 1.5, 0.5
	widths, sum := c.columnWidths(t)
	gap := max(minColumnGap/2, min(maxColumnGap, (width-sum)/float64(len(widths)-1)))
	rightEdges := make([]float64, len(widths))
	right := -gap
	for i, w := range widths {
		right += gap + w
		rightEdges[i] = right
	}
	// rule is a horizontal line of the table, with its ends in x, its y and its line width.
	type rule struct{ from, to, y, weight float64 }
	var texts []scene.Text
	rules := []rule{{0, right, gapAbove, ThinWidth}}
	y, rowHeight := gapAbove, LineSpacing(TypeSize)+0.3
	addText := func(text string, x float64, anchor scene.Anchor) {
		line := c.Typeset(text)
		texts = append(texts, scene.Text{Line: line, At: geom.Pt(x, y+0.7+line.Ascent()), Anchor: anchor, Class: "table"})
	}
	addRow := func(cells []string) {
		addText(cells[0], 0, scene.Start)
		for i := 1; i < len(cells); i++ {
			addText(cells[i], rightEdges[i], scene.End)
		}
		y += rowHeight
	}

	if len(t.GroupHeadings) > 0 {
		columnsPerGroup := (len(widths) - 1) / len(t.GroupHeadings)
		for g, group := range t.GroupHeadings {
			from, to := rightEdges[g*columnsPerGroup]+gap, rightEdges[(g+1)*columnsPerGroup]
			addText(group, (from+to)/2, scene.Middle)
			rules = append(rules, rule{from, to, y + rowHeight + ruleGap, HairWidth})
		}
		y += rowHeight + ruleGap
	}
	addRow(t.Header)
	y += ruleGap
	rules = append(rules, rule{0, right, y, HairWidth})
	for _, cells := range t.Rows {
		addRow(cells)
	}
	rules = append(rules, rule{0, right, y + ruleGap, ThinWidth})

	return Block{y + 2*ruleGap, func(topLeft geom.Point) {
		for _, r := range rules {
			from, to := topLeft.Add(geom.Pt(r.from, r.y)), topLeft.Add(geom.Pt(r.to, r.y))
			c.Segment(from, to, Pen{Color: Black, Width: r.weight}, "table")
		}
		c.drawTextsAt(texts, topLeft)
	}}
}

// onlyGroup returns the table with only its first column and the columns under GroupHeadings[g].
func (t Table) onlyGroup(g int) Table {
	n := (len(t.Header) - 1) / len(t.GroupHeadings)
	pick := func(row []string) []string { return append([]string{row[0]}, row[1+g*n:1+(g+1)*n]...) }
	part := Table{GroupHeadings: t.GroupHeadings[g : g+1], Header: pick(t.Header)}
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, pick(row))
	}
	return part
}
