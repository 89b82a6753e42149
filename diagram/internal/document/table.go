package document

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Table is a table of text. The first cell of each row is its name. The last cell of a short row runs on to the
// margin.
type Table struct {
	Head []string   // the headings of the columns; it may be empty
	Rows [][]string // the cells, row by row; an empty cell is one to be filled in by hand
}

// columnCount returns the number of cells in the longest row.
func (t *Table) columnCount() int {
	n := len(t.Head)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// IsForm reports whether the table has cells to be filled in by hand.
func (t *Table) IsForm() bool {
	return slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.Contains(row, "") })
}

// cellGap is the least space between the texts of two columns, in mm.
const cellGap = 3

// columnWidths returns the width of each column in mm. All tables of up to three columns have the same widths, so
// that they line up. In other tables the widths follow the texts.
func (t *Table) columnWidths() []float64 {
	n := t.columnCount()
	if n <= 3 {
		return []float64{0.52 * textWidth, 0.24 * textWidth, 0.24 * textWidth}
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
	spare, widest := float64(textWidth), 0.0
	for i, wanted := range slices.Sorted(slices.Values(widths)) {
		widest = min(wanted, spare/float64(n-i))
		spare -= widest
	}
	for i := range widths {
		widths[i] = min(widths[i], widest) + spare/float64(n)
	}
	return widths
}

// layOut returns the table as boxes. A long table is split into several, each of which repeats the head.
func (t *Table) layOut() []*box {
	const maxPartHeight = 160 // the greatest height of one box, in mm; a taller table is split in half
	widths, isForm := t.columnWidths(), t.IsForm()
	var layOutRows func(rows [][]string) []*box
	layOutRows = func(rows [][]string) []*box {
		b := &box{spaceAbove: 3.5, breakCost: 0.03}
		if b.addTable(Table{t.Head, rows}, widths, isForm); b.Height > maxPartHeight && len(rows) > 1 {
			return append(layOutRows(rows[:len(rows)/2]), layOutRows(rows[len(rows)/2:])...)
		}
		return []*box{b}
	}
	return layOutRows(t.Rows)
}

// addTable draws a table with the given column widths. A form, which is filled in by hand, gets taller rows and lines
// between all its cells.
func (b *box) addTable(t Table, widths []float64, isForm bool) {
	padding := 0.45
	if isForm {
		padding = 1.25
	}
	addRow := func(cells []string, firstCellFace typeface.Face) {
		top, left, face := b.Height+padding, 0.0, firstCellFace
		for i, cell := range cells {
			cellWidth, indent := widths[i]-cellGap+0.01, min(left, cellGap/2.0)
			if i == len(cells)-1 {
				cellWidth = textWidth - left - indent
			}
			b.addText(cell, face, smallSize, left+indent, cellWidth, top, scene.Start)
			left, face = left+widths[i], typeface.Regular
		}
		b.Height += padding
	}
	b.addRule(canvas.ThinWidth)
	if len(t.Head) > 0 {
		addRow(t.Head, typeface.Bold)
	}
	for i, cells := range t.Rows {
		if isForm || (i == 0 && len(t.Head) > 0) {
			b.addRule(canvas.HairWidth)
		}
		addRow(cells, typeface.Regular)
	}
	b.addRule(canvas.ThinWidth)
	for i, x := 1, widths[0]; i < t.columnCount() && isForm; i, x = i+1, x+widths[i] {
		b.addLine(geom.Pt(x, 0), geom.Pt(x, b.Height), canvas.HairWidth)
	}
}
