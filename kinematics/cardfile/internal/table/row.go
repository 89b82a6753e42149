package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// resplitCells returns a row's cells. If the line seems to use another separator than the rest of the file, it
// is split again, provided that this gives exactly one number for each column that is usually filled.
func (l *Layout) resplitCells(r grid.Row) [][]byte {
	// maxColumnsPerFilled keeps a mostly empty table from being split again, which would be slow. It is the
	// greatest allowed ratio of all columns to those that are usually filled.
	const maxColumnsPerFilled = 4
	mayDiffer := r.Text != nil && len(r.Cells) != l.width && (len(r.Cells) == 1 || l.Separator == '\t')
	if !mayDiffer || l.width > maxColumnsPerFilled*len(l.filledColumns) {
		return r.Cells
	}
	other := grid.BlanksOrCommas
	if l.separatorsSeen.comma || (l.Separator == '\t' && len(r.Cells) > 1) {
		other = grid.Blanks
	}
	cells, ok := l.splitNumbers(r, other)
	if !ok {
		return r.Cells
	}
	return inFilledColumns(l, cells)
}

// splitNumbers splits a line at sep, and reports whether that gives one number for each column that is usually
// filled.
func (l *Layout) splitNumbers(r grid.Row, sep grid.Separator) ([][]byte, bool) {
	cells := sep.Split(nil, r.Text)
	return cells, len(cells) == len(l.filledColumns) && grid.AllNumbers(cells)
}

// summaryLabel returns the word, such as "Mean", that a row has in the first column of numbers. Such a row is a
// summary and not a measured point. It returns nil for any other row.
func (l *Layout) summaryLabel(r grid.Row) []byte {
	firstCell := r.Cell(l.numericColumns[0])
	if len(firstCell) == 0 || grid.IsDigit(firstCell[0]) || firstCell[0] == '-' { // the usual case, and quick to see
		return nil
	}
	if bytes.ContainsAny(firstCell, digits) || grid.IsNumber(firstCell) || grid.NoValue().Match(firstCell) {
		return nil
	}
	return firstCell
}

// repeatsHeader reports whether a row is the header again, as it is in files
// that are joined end to end.
func (l *Layout) repeatsHeader(r grid.Row) bool {
	same := func(a, b []byte) bool { return bytes.Equal(a, bytes.TrimPrefix(b, []byte("\ufeff"))) }
	return slices.ContainsFunc(l.headerRows, func(h grid.Row) bool { return slices.EqualFunc(h.Cells, r.Cells, same) })
}

// cycleTitle matches a line such as "Cycle no. 3".
var cycleTitle = lazy.Regexp(`^(?i:(cycle|zyklus|arbeitsspiel)\W*(no|nr|number)?\W*\d*\W*)$`)

// isCycleTitle reports whether a row only numbers the cycle that follows it.
func isCycleTitle(r grid.Row) bool {
	lead := r.Cell(0)
	startsWithLetter := len(lead) > 0 && lead[0] >= 'A'
	return startsWithLetter && grid.CountNumbers(r.Cells, 2) < 2 && cycleTitle().Match(bytes.Join(r.Cells, []byte(" ")))
}

// hasLostCell reports whether a row of numbers that are separated by spaces has too few of them. Nothing shows
// which one is missing, so the whole row counts as empty.
func (l *Layout) hasLostCell(r grid.Row) bool {
	n := len(l.numericColumns)
	return l.Separator.IsLoose() && n > 2 && len(r.Cells) <= l.numericColumns[n-1] && grid.AllNumbers(r.Cells)
}

// checkWidth refuses a row with a number beyond the last column. The separator
// may then stand within a number, which would move the cells.
func (l *Layout) checkWidth(r grid.Row) error {
	width := max(l.width, l.headerWidth)
	if l.Separator == ',' && l.headerWidth > 0 && len(l.headerRows) > 0 {
		width = max(l.headerWidth, len(l.headerRows[0].Cells))
	}
	if len(r.Cells) <= width || (l.Separator != ',' && !l.Separator.IsLoose()) ||
		!grid.IsNumber(r.Cells[width]) || !grid.IsNumber(r.Cell(l.numericColumns[0])) {
		return nil
	}
	return refusal.AtLine(r.Line, "this row has %d cells where the table has %d columns, "+
		"so a number may have been cut at a decimal comma or between its thousands: "+
		"separate the cells with semicolons or tabs, name every column in the header, "+
		"or give the lines of the data with $Rows",
		len(r.Cells), width)
}

// findStart returns the index in head, the sheet's first rows, of the first row of data. shapes gives the kinds
// of cell in each row, and usual is the index of a typical row of data. Settings above the header may look like
// data, and the first row of data may be mistyped or half empty.
func (l *Layout) findStart(head []grid.Row, shapes []string, usual int) int {
	header, dataRows := -1, 0
	for i := 0; i < len(head) && dataRows < minRows && header < 0; i++ {
		numbers, texts := l.countCells(shapes[i])
		if numbers >= l.form.minNumbers() && texts == 0 {
			dataRows++
		} else if l.namesCard(head[i]) {
			header = i
		}
	}
	first := usual
	for i := header + 1; i < len(head); i++ {
		numbers, texts := l.countCells(shapes[i])
		complete := numbers == len(l.numericColumns) || len(shapes[i]) == l.width || l.Separator == grid.NoSeparator
		if numbers >= l.form.minNumbers() && texts == 0 && complete && !isPandasHeader(head[i]) {
			first = i
			break
		}
	}
	for i := first - 1; i > header; i-- {
		if head[i].Comment || head[i].Empty() {
			continue
		}
		// One such row may number the columns, but two are data.
		inRun := (i > 0 && l.hasAccountingMinus(head[i-1])) || l.hasAccountingMinus(head[i+1])
		signed := inRun && l.hasAccountingMinus(head[i])
		belowHeader := header >= 0 && first-header < minRows
		if !signed && (isPandasHeader(head[i]) || !l.isIrregularData(head[i], shapes[i], belowHeader)) {
			break
		}
		first = i
	}
	return first
}

// isPandasHeader reports whether a row is the header that pandas writes over
// columns without names: nothing over the index, and then 0, 1, 2 …
func isPandasHeader(r grid.Row) bool {
	for i := 1; i < len(r.Cells); i++ {
		if string(r.Cells[i]) != strconv.Itoa(i-1) {
			return false
		}
	}
	return len(r.Cells) > 2 && len(r.Cells[0]) == 0
}

// isIrregularData reports whether a row just above the data belongs to them, though
// it is separated in another way, half empty or mistyped.
func (l *Layout) isIrregularData(r grid.Row, shape string, belowHeader bool) bool {
	for _, other := range []grid.Separator{grid.Blanks, grid.BlanksOrCommas} {
		if _, ok := l.splitNumbers(r, other); ok {
			return true
		}
	}
	firstCell := r.Cell(l.numericColumns[0])
	numbers, texts := l.countCells(shape)
	if numbers == 0 || (len(r.Cells) != l.width && l.Separator != grid.NoSeparator) {
		return false
	}
	noSetting := belowHeader && !settingTerms.inText(string(firstCell))
	return texts == 0 || grid.IsMistyped(firstCell) || grid.NoValue().Match(firstCell) || noSetting
}

// accountingMinus matches a negative number as bookkeepers write it: (54) or 54-.
var accountingMinus = lazy.Regexp(`^(\([\d.,]+\)|[\d.,]+-)$`)

// hasAccountingMinus reports whether every column of numbers in a row holds a number written as (54) or 54-.
func (l *Layout) hasAccountingMinus(r grid.Row) bool {
	return !slices.ContainsFunc(l.numericColumns, func(column int) bool {
		return !accountingMinus().Match(r.Cell(column))
	})
}
