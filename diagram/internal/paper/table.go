package paper

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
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
	widths, sum := make([]float64, n), 0.0
	for k, row := range append([][]string{t.Head}, t.Rows...) {
		for i, cell := range row {
			face := typeface.Regular
			if k == 0 && i == 0 {
				face = typeface.Bold
			}
			if i < len(row)-1 || len(row) == n {
				widths[i] = max(widths[i], min(column/2, typeface.Set(cell, face, smallSize).Width)+cellGap)
			}
		}
	}
	for _, width := range widths {
		sum += width
	}
	for i := range widths {
		if sum > column {
			widths[i] *= column / sum
		} else {
			widths[i] += (column - sum) / float64(n)
		}
	}
	return widths
}

// boxes sets the table. A long one is set in parts, each under the head.
func (t *Table) boxes() []*box {
	const mostRows = 24 // fit a page even as a form, or with two lines to a row
	var boxes []*box
	widths, form := t.widths(), t.Form()
	for rows := range slices.Chunk(t.Rows, mostRows) {
		b := &box{above: 4.5, parted: 0.03}
		b.table(Table{t.Head, rows}, widths, form)
		boxes = append(boxes, b)
	}
	return boxes
}

func (b *box) table(t Table, widths []float64, form bool) {
	padding := 0.45
	if form {
		padding = 1.5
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
	b.rule(plate.Thin)
	if len(t.Head) > 0 {
		row(t.Head, typeface.Bold)
	}
	for i, cells := range t.Rows {
		if form || (i == 0 && len(t.Head) > 0) {
			b.rule(plate.Hair)
		}
		row(cells, typeface.Regular)
	}
	b.rule(plate.Thin)
	for i, x := 1, widths[0]; i < t.columns() && form; i, x = i+1, x+widths[i] {
		b.line(geom.Pt(x, 0), geom.Pt(x, b.Height), plate.Hair)
	}
}
