package table

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
)

// findStart returns the first row of the data. Settings above the header may
// look like data, and the first row of data may be mistyped or half empty.
func (l *Layout) findStart(head []grid.Row, shapes [][]byte, usual int) int {
	header, dataRows := -1, 0
	for i := 0; i < len(head) && dataRows < leastRows && header < 0; i++ {
		if numbers, texts := l.countCells(shapes[i]); numbers >= l.form.leastNumbers() && texts == 0 {
			dataRows++
		} else if l.namesCard(head[i]) {
			header = i
		}
	}
	first := usual
	for i := header + 1; i < len(head); i++ {
		numbers, texts := l.countCells(shapes[i])
		if numbers >= l.form.leastNumbers() && texts == 0 && (numbers == len(l.numeric) || len(shapes[i]) == l.width || l.sep == grid.OwnCells) && !numbersColumns(head[i]) {
			first = i
			break
		}
	}
	for i := first - 1; i > header; i-- {
		if head[i].Comment || head[i].Empty() {
			continue
		}
		// One such row may number the columns, but two are data.
		if l.isSignedOtherwise(head[i]) && (l.isSignedOtherwise(head[max(0, i-1)]) && i > 0 || l.isSignedOtherwise(head[i+1])) {
			first = i
			continue
		}
		if numbersColumns(head[i]) || !l.isStrayData(head[i], shapes[i], header >= 0 && first-header < leastRows) {
			break
		}
		first = i
	}
	return first
}

// numbersColumns reports whether a row is the header that pandas writes over
// columns without names: nothing over the index, and then 0, 1, 2 …
func numbersColumns(r grid.Row) bool {
	for i := 1; i < len(r.Cells); i++ {
		if string(r.Cells[i]) != strconv.Itoa(i-1) {
			return false
		}
	}
	return len(r.Cells) > 2 && len(r.Cells[0]) == 0
}

// isStrayData reports whether a row just above the data belongs to them, though
// it is parted in another way, half empty or mistyped.
func (l *Layout) isStrayData(r grid.Row, shape []byte, belowHeader bool) bool {
	for _, other := range []grid.Separator{grid.Blanks, grid.Anything} {
		if cells := other.Split(nil, r.Text); len(cells) == len(l.filled) && grid.CountNumbers(cells, len(cells)) == len(cells) {
			return true
		}
	}
	lead := r.Cell(l.numeric[0])
	numbers, texts := l.countCells(shape)
	if numbers == 0 || (len(r.Cells) != l.width && l.sep != grid.OwnCells) {
		return false
	}
	return texts == 0 || grid.IsMistyped(lead) || grid.NoValue.Match(lead) || (belowHeader && !settingTerms.in(splitWords(string(lead))))
}

// signedOtherwise matches a negative number as bookkeepers write it: (54) or 54-.
var signedOtherwise = regexp.MustCompile(`^(\([\d.,]+\)|[\d.,]+-)$`)

// isSignedOtherwise reports whether a row has such a number in each column of numbers.
func (l *Layout) isSignedOtherwise(r grid.Row) bool {
	return !slices.ContainsFunc(l.numeric, func(column int) bool { return !signedOtherwise.Match(r.Cell(column)) })
}
