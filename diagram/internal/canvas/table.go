package canvas

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Table is a small ruled table. Its first column holds names, the others numbers.
type Table struct {
	// Groups, if there are any, each head an equal number of the columns
	// after the first.
	Groups []string
	Head   []string
	Rows   [][]string
}

// The least and the greatest space between two columns, in mm.
const leastCellGap, mostCellGap = 1.8, 5.0

func (c *Canvas) cellWidths(t Table) (widths []float64, sum float64) {
	widths = make([]float64, len(t.Head))
	for _, row := range append([][]string{t.Head}, t.Rows...) {
		for i, text := range row {
			widths[i] = max(widths[i], c.Measure(text))
		}
	}
	for g, group := range t.Groups {
		n := (len(widths) - 1) / len(t.Groups)
		lack := c.Measure(group) - leastCellGap*float64(n-1)
		for _, w := range widths[1+g*n : 1+(g+1)*n] {
			lack -= w
		}
		widths[1+g*n] += max(0, lack)
	}
	for _, w := range widths {
		sum += w
	}
	return widths, sum
}

// leastWidth returns the width of the whole table with its columns as close as they may be.
func (c *Canvas) leastWidth(t Table) float64 {
	widths, sum := c.cellWidths(t)
	return sum + leastCellGap*float64(len(widths)-1)
}

// TableWidth returns the least width of a table: whole if that fits the room,
// and else group by group.
func (c *Canvas) TableWidth(t Table, room float64) float64 {
	width := c.leastWidth(t)
	if width > room && len(t.Groups) > 1 {
		width = 0
		for g := range t.Groups {
			width = max(width, c.leastWidth(t.group(g)))
		}
	}
	return width
}

// TableBlock sets a table. One that is too wide is set group by group.
func (c *Canvas) TableBlock(t Table, width float64) Block {
	if len(t.Groups) < 2 || c.leastWidth(t) <= width {
		return c.wholeTable(t, width)
	}
	var (
		parts []Block
		whole Block
	)
	for g := range t.Groups {
		parts = append(parts, c.wholeTable(t.group(g), width))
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

// wholeTable sets a table in one piece, with all its groups side by side.
func (c *Canvas) wholeTable(t Table, width float64) Block {
	const gapAbove, ruleGap = 1.5, 0.5 // mm
	widths, sum := c.cellWidths(t)
	gap := max(leastCellGap/2, min(mostCellGap, (width-sum)/float64(len(widths)-1)))
	rights := make([]float64, len(widths))
	right := -gap
	for i, w := range widths {
		right += gap + w
		rights[i] = right
	}
	type rule struct{ from, to, y, weight float64 }
	var texts []scene.Text
	rules := []rule{{0, right, gapAbove, Thin}}
	y, step := gapAbove, Leading(TypeSize)+0.3
	write := func(text string, x float64, anchor scene.Anchor) {
		line := c.Set(text)
		texts = append(texts, scene.Text{Line: line, At: geom.Pt(x, y+0.7+line.Ascent()), Anchor: anchor, Class: "table"})
	}
	row := func(cells []string) {
		write(cells[0], 0, scene.Start)
		for i := 1; i < len(cells); i++ {
			write(cells[i], rights[i], scene.End)
		}
		y += step
	}

	if len(t.Groups) > 0 {
		n := (len(widths) - 1) / len(t.Groups)
		for g, group := range t.Groups {
			from, to := rights[g*n]+gap, rights[(g+1)*n]
			write(group, (from+to)/2, scene.Middle)
			rules = append(rules, rule{from, to, y + step + ruleGap, Hair})
		}
		y += step + ruleGap
	}
	row(t.Head)
	y += ruleGap
	rules = append(rules, rule{0, right, y, Hair})
	for _, cells := range t.Rows {
		row(cells)
	}
	rules = append(rules, rule{0, right, y + ruleGap, Thin})

	return Block{y + 2*ruleGap, func(topLeft geom.Point) {
		for _, r := range rules {
			from, to := topLeft.Add(geom.Pt(r.from, r.y)), topLeft.Add(geom.Pt(r.to, r.y))
			c.Segment(from, to, Pen{Color: Black, Width: r.weight}, "table")
		}
		c.putAll(texts, topLeft)
	}}
}

// group returns the table with the columns of one group only.
func (t Table) group(g int) Table {
	n := (len(t.Head) - 1) / len(t.Groups)
	pick := func(row []string) []string { return append([]string{row[0]}, row[1+g*n:1+(g+1)*n]...) }
	part := Table{Groups: t.Groups[g : g+1], Head: pick(t.Head)}
	for _, row := range t.Rows {
		part.Rows = append(part.Rows, pick(row))
	}
	return part
}
