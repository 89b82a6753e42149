package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Layout is the shape of a table, as the head of its file shows it.
type Layout struct {
	grid.Source
	form        Form
	OtherSheets []string // that hold tables too

	firstLine int   // the line of the first numbers
	headRows  int   // of numbers in the head
	width     int   // the cells of a usual row
	filled    []int // the columns that a usual row fills
	numeric   []int // the columns of numbers

	// secondary are those of them that end early or had to be calculated. A card
	// that cannot be read with them is read without.
	secondary    []int
	headerJoined bool // the headings are joined from several rows, or stand above a rule

	marks marks // the decimal separators that the head shows

	Headings    []Heading  // one for each column
	header      []grid.Row // the rows from which they come
	headerWidth int        // the cells of the header
	// MentionsGauge says that a line above the data mentions gauge pressure.
	MentionsGauge bool

	// Interval is the seconds from row to row, if a setting gives them.
	Interval float64
	// Segmented says that blocks of settings may come between the rows.
	Segmented bool
	// Sample is the first few rows of the data, as text.
	Sample [][]string
}

// marks says which characters are seen as decimal separators beyond doubt.
type marks struct{ point, comma bool }

func (m *marks) has(mark byte) bool { return (mark == '.' && m.point) || (mark == ',' && m.comma) }

// note records the decimal separator of a number, unless it may separate the thousands.
func (m *marks) note(n grid.Number) {
	m.point = m.point || (n.Mark == '.' && !n.Ambiguous)
	m.comma = m.comma || (n.Mark == ',' && !n.Ambiguous)
}

// The kinds of cell in a row's shape.
const (
	emptyCell  = '_'
	numberCell = '0'
	textCell   = 'a'
)

// shapeOf returns a letter for the kind of each cell, or nothing for a comment.
func shapeOf(r grid.Row) string {
	if r.Comment {
		return ""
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
	return string(shape)
}

func countKind(shape string, kind rune) int { return strings.Count(shape, string(kind)) }

// exampleStep is the step that a message offers for a file that holds the pressure alone.
var exampleStep = refusal.Setting{Option: "Step", Quantity: 0.5}

const maxColumns = 20_000

// sampleRows is the length of a layout's Sample.
const sampleRows = 5

// minNumbers returns how many numbers make a row of data.
func (f Form) minNumbers() int {
	if f.OneColumn {
		return 1
	}
	return 2
}

func findLayout(head grid.Head, form Form) (*Layout, error) {
	shapes := make([]string, len(head.Rows))
	for i, r := range head.Rows {
		shapes[i] = shapeOf(r)
	}
	usual := usualShape(shapes, form.minNumbers())
	switch {
	case usual < 0 && form.Rows != grid.Lines{} && usualShape(shapes, 1) < 0:
		return nil, refusal.OfOption("Rows",
			"these lines hold no numbers: count them as an editor or a spreadsheet does, from 1")
	case usual < 0:
		return nil, refuseNoTable(head.Rows, shapes)
	case len(shapes[usual]) > maxColumns:
		return nil, refusal.AtLine(head.Rows[usual].Line,
			"a card may have at most %d columns, and has one point on each line", maxColumns)
	}
	l := &Layout{form: form, Source: head.Source, width: len(shapes[usual])}
	l.findColumns(shapes[usual:])
	wider := l.withShortColumns(shapes, usual)
	l.readHead(head, shapes, usual)
	if wider != nil {
		wider.readHead(head, shapes, usual)
		// Without a card's name over it, a short column is a note beside the table.
		if wider.holdsForAll(wider.secondary, Heading.namesAxis) {
			l = wider
		}
	}
	l.secondary = append(l.secondary, l.Calculated...)
	return l, nil
}

// withShortColumns returns the layout with the columns that end before the usual
// rows begin, as a digitiser's shorter set of points does. It is nil without any.
func (l *Layout) withShortColumns(shapes []string, usual int) *Layout {
	if l.Separator.IsLoose() {
		return nil // the cells do not keep their places
	}
	first, texts := usual, countKind(shapes[usual], textCell)
	for first > 0 && countKind(shapes[first-1], textCell) == texts &&
		countKind(shapes[first-1], numberCell) > len(l.numeric) {
		first--
	}
	if usual-first < 2 || len(shapes[first]) > maxColumns {
		return nil
	}
	wider := &Layout{form: l.form, Source: l.Source, width: len(shapes[first])}
	wider.findColumns(shapes[first:usual])
	wider.secondary = without(wider.numeric, l.numeric...)
	if len(without(l.numeric, wider.numeric...)) > 0 {
		return nil
	}
	return wider
}

// readHead finds the start of the data, and reads what stands above it.
func (l *Layout) readHead(head grid.Head, shapes []string, usual int) {
	rows := head.Rows
	first := l.findStart(rows, shapes, usual)
	l.firstLine = rows[first].Line
	for i := first; i < len(rows); i++ {
		numbers, _ := l.countCells(shapes[i])
		if numbers < l.form.minNumbers() {
			continue
		}
		l.headRows++
		if l.headRows <= sampleRows {
			l.Sample = append(l.Sample, decodeCells(rows[i].Cells))
		}
		for _, column := range l.numeric {
			n, _ := grid.ParseNumber(rows[i].Cell(column))
			l.marks.note(n)
		}
	}
	isData := func(r grid.Row) bool { return shapeOf(r) == shapes[usual] }
	above := append(slices.DeleteFunc(slices.Clone(head.Above), isData), rows[:first]...)
	for _, r := range above {
		l.MentionsGauge = l.MentionsGauge || gaugeTitleTerms.inText(strings.Join(decodeCells(r.Cells), " "))
		l.Segmented = l.Segmented || r.Setting
	}
	l.Interval = findInterval(above)
	l.readHeader(above, rows[first:])
	l.findClocks(rows[first])
	l.findOneWay(rows[first:])
}

// usualShape returns the first row of the commonest shape that has enough
// numbers, or −1.
func usualShape(shapes []string, minNumbers int) int {
	counts, usual := map[string]int{}, ""
	for _, shape := range shapes {
		if countKind(shape, numberCell) >= minNumbers {
			counts[shape]++
			if counts[shape] >= counts[usual] {
				usual = shape
			}
		}
	}
	if usual == "" {
		return -1
	}
	return slices.Index(shapes, usual)
}

func refuseNoTable(head []grid.Row, shapes []string) error {
	const cardForm = "a card has a column of angle, travel or volume and a column of pressure, separated by commas, " +
		"semicolons, tabs or spaces"
	switch {
	case !slices.ContainsFunc(head, func(r grid.Row) bool { return !r.Empty() }):
		return fmt.Errorf("it is empty: %s", cardForm)
	case usualShape(shapes, 1) >= 0:
		return refusal.OfOption("Step", `no row holds more than one number: %s; `+
			`for the pressure alone, write the angle from row to row in $Options, as in %s`, cardForm, exampleStep)
	}
	return fmt.Errorf("it holds no rows of numbers: %s", cardForm)
}

// findColumns takes the columns of the usual shape, which is the first. Where
// cells keep their place, a column that this leaves empty may hold numbers too.
func (l *Layout) findColumns(shapes []string) {
	const maxRowsPerNumber = 10 // rows for each number in such a column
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
		if kind == numberCell || (kind == emptyCell && maxRowsPerNumber*numbers[column] > len(shapes)) {
			l.numeric = append(l.numeric, column)
		}
	}
}

// countCells counts the numbers and the texts in the columns of numbers.
func (l *Layout) countCells(shape string) (numbers, texts int) {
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
