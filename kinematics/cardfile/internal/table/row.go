package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// realign returns the cells of a line that is parted in another way than the
// rest. It is still clear if it has exactly one number for each column.
func (l *Layout) realign(r grid.Row) [][]byte {
	const sparsest = 4 // columns for each that is filled; more would make this slow
	if r.Text == nil || len(r.Cells) == l.width || (len(r.Cells) != 1 && l.sep != '\t') || l.width > sparsest*len(l.filled) {
		return r.Cells
	}
	other := grid.Anything
	if l.marks.comma || (l.sep == '\t' && len(r.Cells) > 1) {
		other = grid.Blanks
	}
	loose := other.Split(nil, r.Text)
	if len(loose) != len(l.filled) || grid.CountNumbers(loose, len(loose)) != len(loose) {
		return r.Cells
	}
	cells := make([][]byte, l.width)
	for i, column := range l.filled {
		cells[column] = loose[i]
	}
	return cells
}

// summaryLabel returns the word in the first column of numbers, such as "Mean", by
// which a row is not a point.
func (l *Layout) summaryLabel(r grid.Row) []byte {
	lead := r.Cell(l.numeric[0])
	if len(lead) == 0 || grid.IsDigit(lead[0]) || lead[0] == '-' || bytes.ContainsAny(lead, "0123456789") || grid.IsNumber(lead) || grid.NoValue.Match(lead) {
		return nil
	}
	return lead
}

// repeatsHeader reports whether a row is the header again, as it is in files
// that are joined end to end.
func (l *Layout) repeatsHeader(r grid.Row) bool {
	return slices.ContainsFunc(l.header, func(h grid.Row) bool {
		return slices.EqualFunc(h.Cells, r.Cells, func(a, b []byte) bool { return bytes.Equal(a, bytes.TrimPrefix(b, []byte("\ufeff"))) })
	})
}

var cycleTitle = regexp.MustCompile(`^(?i:(cycle|zyklus|arbeitsspiel)\W*(no|nr|number)?\W*\d*\W*)$`)

// isCycleTitle reports whether a row only numbers the cycle that follows it.
func isCycleTitle(r grid.Row) bool {
	lead := r.Cell(0)
	return len(lead) > 0 && lead[0] >= 'A' && grid.CountNumbers(r.Cells, 2) < 2 && cycleTitle.Match(bytes.Join(r.Cells, []byte(" ")))
}

// hasLostCell reports whether a row of numbers between spaces lacks one. Nothing
// shows which, and so the whole row counts as empty.
func (l *Layout) hasLostCell(r grid.Row) bool {
	return (l.sep == grid.Blanks || l.sep == grid.Anything) && len(l.numeric) > 2 && len(r.Cells) <= l.numeric[len(l.numeric)-1] &&
		grid.CountNumbers(r.Cells, len(r.Cells)) == len(r.Cells)
}

// checkWidth refuses a row with a number beyond the last column. The separator
// may then stand within a number, which would move the cells.
func (l *Layout) checkWidth(r grid.Row) *refusal.Error {
	width := max(l.width, l.headerWidth)
	if l.sep == ',' && l.headerWidth > 0 && len(l.header) > 0 {
		width = max(l.headerWidth, len(l.header[0].Cells))
	}
	if len(r.Cells) <= width || (l.sep != ',' && l.sep != grid.Blanks && l.sep != grid.Anything) ||
		!grid.IsNumber(r.Cells[width]) || !grid.IsNumber(r.Cell(l.numeric[0])) {
		return nil
	}
	return refusal.AtLine(r.Line, "this row has %d cells where the table has %d columns, so a number may have been cut at a decimal comma or between its thousands: "+
		"part the cells by semicolons or tabs, name every column in the header, or give the lines of the data with rows", len(r.Cells), width)
}
