package cardfile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// layout is the shape of a table, as the head of its file shows it.
type layout struct {
	sep         separator
	sheet       string
	otherSheets []string // that hold tables too

	start   int   // the line of the first numbers
	rows    int   // of numbers in the head
	width   int   // the cells of a usual row
	filled  []int // the columns that a usual row fills
	numeric []int // the columns of numbers
	marks   marks // the decimal signs that the head shows

	headings []heading // one for each column
	header   []row     // the rows from which they come
	named    int       // the cells of the header
	// speaksOfGauge says that a line above the data mentions gauge pressure.
	speaksOfGauge bool
}

// marks says which characters are seen as decimal signs beyond doubt.
type marks struct{ point, comma bool }

func (m *marks) has(mark byte) bool { return (mark == '.' && m.point) || (mark == ',' && m.comma) }

func (m *marks) note(n number) {
	m.point = m.point || (n.mark == '.' && !n.doubtful)
	m.comma = m.comma || (n.mark == ',' && !n.doubtful)
}

// The kinds of cell in a row's shape.
const (
	emptyCell  = '_'
	numberCell = '0'
	textCell   = 'a'
)

// shapeOf returns the kind of each cell, or nothing for a comment.
func shapeOf(r row) []byte {
	if r.comment {
		return nil
	}
	shape := make([]byte, len(r.cells))
	for i, cell := range r.cells {
		switch {
		case len(cell) == 0:
			shape[i] = emptyCell
		case isNumber(cell):
			shape[i] = numberCell
		default:
			shape[i] = textCell
		}
	}
	return shape
}

const mostColumns = 20_000

func findLayout(head []row, sep separator) (*layout, *Error) {
	shapes := make([][]byte, len(head))
	for i, r := range head {
		shapes[i] = shapeOf(r)
	}
	usual := usualShape(shapes)
	if usual < 0 {
		return nil, noTable(head, shapes)
	}
	l := &layout{sep: sep, width: len(shapes[usual])}
	if l.width > mostColumns {
		return nil, lineFault(head[usual].line, "a card may have at most %d columns, and has one point on each line", mostColumns)
	}
	l.findColumns(shapes[usual:])
	first := l.findStart(head, shapes, usual)
	l.start = head[first].line
	for i := first; i < len(head); i++ {
		if numbers, _ := l.count(shapes[i]); numbers < 2 {
			continue
		}
		l.rows++
		for _, column := range l.numeric {
			n, _ := parseNumber(head[i].cell(column))
			l.marks.note(n)
		}
	}
	l.speaksOfGauge = slices.ContainsFunc(head[:first], func(r row) bool {
		return gaugeTitleTerms.in(splitWords(strings.Join(texts(r.cells), " ")))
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

func noTable(head []row, shapes [][]byte) *Error {
	const want = "a card has a column of angle, travel or volume and a column of pressure, parted by commas, semicolons, tabs or spaces"
	switch {
	case !slices.ContainsFunc(head, func(r row) bool { return !r.empty() }):
		return keyFault("", "it is empty: %s", want)
	case slices.ContainsFunc(shapes, func(shape []byte) bool { return slices.Contains(shape, numberCell) }):
		return keyFault("", "no row holds more than one number: %s", want)
	}
	return keyFault("", "it holds no rows of numbers: %s", want)
}

// findColumns takes the columns of the usual shape, which is the first. Where
// cells keep their place, a column that this leaves empty may hold numbers too.
func (l *layout) findColumns(shapes [][]byte) {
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

// count counts the numbers and the texts in the columns of numbers.
func (l *layout) count(shape []byte) (numbers, texts int) {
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
func (l *layout) findStart(head []row, shapes [][]byte, usual int) int {
	header, dataRows := -1, 0
	for i := 0; i < len(head) && dataRows < 4 && header < 0; i++ {
		if numbers, texts := l.count(shapes[i]); numbers >= 2 && texts == 0 {
			dataRows++
		} else if l.namesCard(head[i]) {
			header = i
		}
	}
	first := usual
	for i := header + 1; i < len(head); i++ {
		numbers, texts := l.count(shapes[i])
		if numbers >= 2 && texts == 0 && (numbers == len(l.numeric) || len(shapes[i]) == l.width || l.sep == ownCells) && !numbersColumns(head[i]) {
			first = i
			break
		}
	}
	for i := first - 1; i > header; i-- {
		if head[i].comment || head[i].empty() {
			continue
		}
		if numbersColumns(head[i]) || !l.isStrayData(head[i], shapes[i], header >= 0 && first-header < 4) {
			break
		}
		first = i
	}
	return first
}

// numbersColumns reports whether a row is the header that pandas writes over
// columns without names: nothing over the index, and then 0, 1, 2 …
func numbersColumns(r row) bool {
	for i := 1; i < len(r.cells); i++ {
		if string(r.cells[i]) != strconv.Itoa(i-1) {
			return false
		}
	}
	return len(r.cells) > 2 && len(r.cells[0]) == 0
}

// isStrayData reports whether a row just above the data belongs to them, though
// it is parted in another way, half empty or mistyped.
func (l *layout) isStrayData(r row, shape []byte, belowHeader bool) bool {
	for _, other := range []separator{blanks, anything} {
		if cells := other.split(nil, r.text); len(cells) == len(l.filled) && countNumbers(cells, len(cells)) == len(cells) {
			return true
		}
	}
	lead := r.cell(l.numeric[0])
	numbers, texts := l.count(shape)
	if numbers == 0 || (len(r.cells) != l.width && l.sep != ownCells) {
		return false
	}
	return texts == 0 || isMistyped(lead) || noValue.Match(lead) || (belowHeader && !settingTerms.in(splitWords(string(lead))))
}
