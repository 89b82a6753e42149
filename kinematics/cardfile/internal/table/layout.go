package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// Layout is the shape of a table, as the head of its file shows it.
type Layout struct {
	sep         grid.Separator
	Sheet       string
	OtherSheets []string // that hold tables too

	firstLine int   // the line of the first numbers
	headRows  int   // of numbers in the head
	width     int   // the cells of a usual row
	filled    []int // the columns that a usual row fills
	numeric   []int // the columns of numbers
	marks     marks // the decimal signs that the head shows

	Headings    []Heading  // one for each column
	header      []grid.Row // the rows from which they come
	headerWidth int        // the cells of the header
	// SpeaksOfGauge says that a line above the data mentions gauge pressure.
	SpeaksOfGauge bool
}

// marks says which characters are seen as decimal signs beyond doubt.
type marks struct{ point, comma bool }

func (m *marks) has(mark byte) bool { return (mark == '.' && m.point) || (mark == ',' && m.comma) }

func (m *marks) note(n grid.Number) {
	m.point = m.point || (n.Mark == '.' && !n.Doubtful)
	m.comma = m.comma || (n.Mark == ',' && !n.Doubtful)
}

// The kinds of cell in a row's shape.
const (
	emptyCell  = '_'
	numberCell = '0'
	textCell   = 'a'
)

// shapeOf returns the kind of each cell, or nothing for a comment.
func shapeOf(r grid.Row) []byte {
	if r.Comment {
		return nil
	}
	shape := make([]byte, len(r.Cells))
	for i, cell := range r.Cells {
		switch {
		case len(cell) == 0:
			shape[i] = emptyCell
		case grid.IsNumber(cell):
			shape[i] = numberCell
		default:
			shape[i] = textCell
		}
	}
	return shape
}

const mostColumns = 20_000

func findLayout(head []grid.Row, sep grid.Separator) (*Layout, *refusal.Error) {
	shapes := make([][]byte, len(head))
	for i, r := range head {
		shapes[i] = shapeOf(r)
	}
	usual := usualShape(shapes)
	if usual < 0 {
		return nil, noTable(head, shapes)
	}
	l := &Layout{sep: sep, width: len(shapes[usual])}
	if l.width > mostColumns {
		return nil, refusal.AtLine(head[usual].Line, "a card may have at most %d columns, and has one point on each line", mostColumns)
	}
	l.findColumns(shapes[usual:])
	first := l.findStart(head, shapes, usual)
	l.firstLine = head[first].Line
	for i := first; i < len(head); i++ {
		if numbers, _ := l.countCells(shapes[i]); numbers < 2 {
			continue
		}
		l.headRows++
		for _, column := range l.numeric {
			n, _ := grid.ParseNumber(head[i].Cell(column))
			l.marks.note(n)
		}
	}
	l.SpeaksOfGauge = slices.ContainsFunc(head[:first], func(r grid.Row) bool {
		return gaugeTitleTerms.in(splitWords(strings.Join(decodeCells(r.Cells), " ")))
	})
	l.readHeader(head[:first], head[first:])
	return l, nil
}

// usualShape returns the first row of the commonest shape that has two
// numbers, or −1.
func usualShape(shapes [][]byte) int {
	counts, firsts, usual, most := map[string]int{}, map[string]int{}, -1, 0
	for i, shape := range shapes {
		if bytes.Count(shape, []byte{numberCell}) < 2 {
			continue
		}
		key := string(shape)
		if counts[key]++; counts[key] == 1 {
			firsts[key] = i
		}
		if counts[key] >= most {
			usual, most = firsts[key], counts[key]
		}
	}
	return usual
}

func noTable(head []grid.Row, shapes [][]byte) *refusal.Error {
	const want = "a card has a column of angle, travel or volume and a column of pressure, parted by commas, semicolons, tabs or spaces"
	switch {
	case !slices.ContainsFunc(head, func(r grid.Row) bool { return !r.Empty() }):
		return refusal.OfKey("", "it is empty: %s", want)
	case slices.ContainsFunc(shapes, func(shape []byte) bool { return slices.Contains(shape, numberCell) }):
		return refusal.OfKey("", "no row holds more than one number: %s", want)
	}
	return refusal.OfKey("", "it holds no rows of numbers: %s", want)
}

// findColumns takes the columns of the usual shape, which is the first. Where
// cells keep their place, a column that this leaves empty may hold numbers too.
func (l *Layout) findColumns(shapes [][]byte) {
	numbers := make([]int, l.width)
	for _, shape := range shapes {
		for column, kind := range shape {
			if len(shape) == l.width && kind == numberCell {
				numbers[column]++
			}
		}
	}
	for column, kind := range shapes[0] {
		if kind != emptyCell {
			l.filled = append(l.filled, column)
		}
		if kind == numberCell || (kind == emptyCell && 10*numbers[column] > len(shapes)) {
			l.numeric = append(l.numeric, column)
		}
	}
}

// countCells counts the numbers and the texts in the columns of numbers.
func (l *Layout) countCells(shape []byte) (numbers, texts int) {
	for _, column := range l.numeric {
		if column >= len(shape) {
			break
		}
		switch shape[column] {
		case numberCell:
			numbers++
		case textCell:
			texts++
		}
	}
	return numbers, texts
}

// findStart returns the first row of the data. Settings above the header may
// look like data, and the first row of data may be mistyped or half empty.
func (l *Layout) findStart(head []grid.Row, shapes [][]byte, usual int) int {
	header, dataRows := -1, 0
	for i := 0; i < len(head) && dataRows < leastRows && header < 0; i++ {
		if numbers, texts := l.countCells(shapes[i]); numbers >= 2 && texts == 0 {
			dataRows++
		} else if l.namesCard(head[i]) {
			header = i
		}
	}
	first := usual
	for i := header + 1; i < len(head); i++ {
		numbers, texts := l.countCells(shapes[i])
		if numbers >= 2 && texts == 0 && (numbers == len(l.numeric) || len(shapes[i]) == l.width || l.sep == grid.OwnCells) && !numbersColumns(head[i]) {
			first = i
			break
		}
	}
	for i := first - 1; i > header; i-- {
		if head[i].Comment || head[i].Empty() {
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
