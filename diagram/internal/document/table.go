package document

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Table is rows of cells, the first of which is a name. The last cell of a
// short row runs on to the margin.
type Table struct {
	Head []string
	Rows [][]string
}

// columns returns the number of cells in the longest row.
func (t *Table) columns() int {
	n := len(t.Head)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// Form reports whether the table has cells to be filled in by hand.
func (t *Table) Form() bool {
	return slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.Contains(row, "") })
}

// cellGap is the least space between the texts of two columns, in mm.
const cellGap = 3

// widths returns the width of each column. Tables of up to three columns have
// the same, so that they line up; in wider ones they follow the texts.
func (t *Table) widths() []float64 {
	n := t.columns()
	if n <= 3 {
		return []float64{0.52 * column, 0.24 * column, 0.24 * column}
	}
	cells := t.cellWidths()
	widths, spare := make([]float64, n), float64(column)
	for i := range widths {
		widths[i] = slices.Max(cells[i])
		spare -= widths[i]
	}
	// What is too wide is taken, bit by bit, where the fewest lines must then break.
	const bit = 0.5 // mm
	lines := func(i int, width float64) (sum float64) {
		for _, cell := range cells[i] {
			sum += math.Ceil(cell / width)
		}
		return sum
	}
	for ; spare < 0; spare += bit {
		best, least := 0, math.Inf(1)
		for i, width := range widths {
			if cost := (lines(i, width-bit) - float64(len(cells[i])) + 1) / width; width > 2*bit && cost < least {
				best, least = i, cost
			}
		}
		widths[best] -= bit
	}
	for i := range widths {
		widths[i] += spare / float64(n)
	}
	return widths
}

// cellWidths returns, for each column, the widths that its cells want.
func (t *Table) cellWidths() [][]float64 {
	cells := make([][]float64, t.columns())
	for k, row := range append([][]string{t.Head}, t.Rows...) {
		for i, cell := range row {
			face := typeface.Regular
			if k == 0 && i == 0 {
				face = typeface.Bold
			}
			if i < len(row)-1 || len(row) == len(cells) {
				cells[i] = append(cells[i], min(column, typeface.Set(cell, face, smallSize).Width)+cellGap)
			}
		}
	}
	return cells
}

// boxes sets the table. A long one is set in parts, each under the head.
func (t *Table) boxes() []*box {
	const mostPart = 160 // mm
	widths, form := t.widths(), t.Form()
	var set func(rows [][]string) []*box
	set = func(rows [][]string) []*box {
		b := &box{above: 3.5, parted: 0.03}
		if b.table(Table{t.Head, rows}, widths, form); b.Height > mostPart && len(rows) > 1 {
			return append(set(rows[:len(rows)/2]), set(rows[len(rows)/2:])...)
		}
		return []*box{b}
	}
	return set(t.Rows)
}

func (b *box) table(t Table, widths []float64, form bool) {
	padding := 0.45
	if form {
		padding = 1.25
	}
	row := func(cells []string, first typeface.Face) {
		top, left, face := b.Height+padding, 0.0, first
		for i, cell := range cells {
			room, indent := widths[i]-cellGap+0.01, min(left, cellGap/2.0)
			if i == len(cells)-1 {
				room = column - left - indent
			}
			b.text(cell, face, smallSize, left+indent, room, top, scene.Start)
			left, face = left+widths[i], typeface.Regular
		}
		b.Height += padding
	}
	b.rule(canvas.Thin)
	if len(t.Head) > 0 {
		row(t.Head, typeface.Bold)
	}
	for i, cells := range t.Rows {
		if form || (i == 0 && len(t.Head) > 0) {
			b.rule(canvas.Hair)
		}
		row(cells, typeface.Regular)
	}
	b.rule(canvas.Thin)
	for i, x := 1, widths[0]; i < t.columns() && form; i, x = i+1, x+widths[i] {
		b.line(geom.Pt(x, 0), geom.Pt(x, b.Height), canvas.Hair)
	}
}
