package document

import (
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
	// Narrow columns get what their texts want, and wide ones share the rest.
	widths := make([]float64, n)
	for _, row := range append(slices.Clip(t.Rows), t.Head) {
		for i, cell := range row {
			if i < len(row)-1 || len(row) == n {
				widths[i] = max(widths[i], typeface.Set(cell, typeface.Regular, smallSize).Width+cellGap)
			}
		}
	}
	if len(t.Head) > 1 {
		widths[0] = max(widths[0], typeface.Set(t.Head[0], typeface.Bold, smallSize).Width+cellGap)
	}
	spare, widest := float64(column), 0.0
	for i, wanted := range slices.Sorted(slices.Values(widths)) {
		widest = min(wanted, spare/float64(n-i))
		spare -= widest
	}
	for i := range widths {
		widths[i] = min(widths[i], widest) + spare/float64(n)
	}
	return widths
}

// boxes sets the table. A long one is set in parts, each under the head.
func (t *Table) boxes() []*box {
	const tallestPart = 160 // mm
	widths, form := t.widths(), t.Form()
	var set func(rows [][]string) []*box
	set = func(rows [][]string) []*box {
		b := &box{spaceAbove: 3.5, breakCost: 0.03}
		if b.table(Table{t.Head, rows}, widths, form); b.Height > tallestPart && len(rows) > 1 {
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
