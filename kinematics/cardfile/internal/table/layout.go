package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Layout describes a table in a file: its columns, its header and where its data start. It is found from the
// file's first rows.
type Layout struct {
	grid.Source
	// form holds the user's options for reading the file, such as the sheet and the range of lines.
	form Form
	// OtherSheets names the other sheets of the workbook that hold tables too.
	OtherSheets []string

	firstLine int // the line of the first numbers
	// headRows counts the rows of numbers among the first rows of the file.
	headRows int
	// width is the number of cells in a usual row, which is a row of data with the commonest pattern of numbers,
	// texts and empty cells.
	width int
	// filledColumns lists the columns that are not empty in a usual row.
	filledColumns []int
	// numericColumns lists the columns that hold numbers.
	numericColumns []int

	// secondary lists the columns of numbers that end early, or whose workbook formulas had to be calculated. If
	// reading the file fails with these columns, it is tried again without them.
	secondary []int
	// headerJoined says that the headings are joined from several rows, or stand above a line of dashes.
	headerJoined bool

	// separatorsSeen says which decimal separators the first rows show.
	separatorsSeen decimalSeparators

	// Headings holds what the header says of each column.
	Headings []Heading
	// headerRows are the rows from which the Headings were read.
	headerRows []grid.Row
	// headerWidth is the number of cells in the row of names. It is 0 unless that row has at least two names, with
	// an angle, a travel, a volume or a pressure among them.
	headerWidth int
	// MentionsGauge says that a line above the data mentions gauge pressure.
	MentionsGauge bool

	// Interval is the time from one row to the next, in seconds, as an instrument's setting above the data gives
	// it. It is 0 without such a setting.
	Interval float64
	// Segmented says that the file's format has blocks of instrument settings, which may recur between the rows of
	// data, as in LabVIEW's files.
	Segmented bool
	// Sample is the first few rows of the data, as text.
	Sample [][]string
}

// decimalSeparators says which characters have been seen as decimal separators beyond doubt.
type decimalSeparators struct {
	// point says that "." has been seen as a decimal separator, and comma says the same of ",".
	point, comma bool
}

// has reports whether the character has been seen as a decimal separator.
func (m *decimalSeparators) has(mark byte) bool {
	return (mark == '.' && m.point) || (mark == ',' && m.comma)
}

// record records the decimal separator of a number, unless it may separate the thousands.
func (m *decimalSeparators) record(n grid.Number) {
	m.point = m.point || (n.Mark == '.' && !n.Ambiguous)
	m.comma = m.comma || (n.Mark == ',' && !n.Ambiguous)
}

// The kinds of cell in a row's shape.
const (
	// emptyCell stands for a cell without text.
	emptyCell = '_'
	// numberCell stands for a cell that is a number.
	numberCell = '0'
	// textCell stands for any other cell.
	textCell = 'a'
)

// shapeOf returns a row's shape: a letter for the kind of each cell, such as "a00" for a text and two
// numbers. A comment has the empty shape.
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

// countKind counts the cells of one kind in a row's shape.
func countKind(shape string, kind rune) int { return strings.Count(shape, string(kind)) }

// exampleStep is the sample value of the option Step, 0.5° from row to row, that an error message suggests for a
// file that holds the pressure alone.
var exampleStep = refusal.Setting{Option: "Step", Quantity: 0.5}

// maxColumns is the most cells that a row of data may have.
const maxColumns = 20_000

// sampleRows is the number of rows of data that Layout.Sample holds.
const sampleRows = 5

// minNumbers returns the fewest numbers that a row must hold to count as data.
func (f Form) minNumbers() int {
	if f.OneColumn {
		return 1
	}
	return 2
}

// findLayout finds the columns, the header and the start of the data from the first rows of a sheet.
func findLayout(head grid.Head, form Form) (*Layout, error) {
	shapes := make([]string, len(head.Rows))
	for i, r := range head.Rows {
		shapes[i] = shapeOf(r)
	}
	usualRow := usualShape(shapes, form.minNumbers())
	switch {
	case usualRow < 0 && form.Rows != grid.Lines{} && usualShape(shapes, 1) < 0:
		return nil, refusal.OfOption("Rows",
			"these lines hold no numbers: count them as an editor or a spreadsheet does, from 1")
	case usualRow < 0:
		return nil, refuseNoTable(head.Rows, shapes)
	case len(shapes[usualRow]) > maxColumns:
		return nil, refusal.AtLine(head.Rows[usualRow].Line,
			"a card may have at most %d columns, and has one point on each line", maxColumns)
	}
	l := &Layout{form: form, Source: head.Source, width: len(shapes[usualRow])}
	l.findColumns(shapes[usualRow:])
	wider := l.withShortColumns(shapes, usualRow)
	l.readHead(head, shapes, usualRow)
	if wider != nil {
		wider.readHead(head, shapes, usualRow)
		// Without a card's name over it, a short column is a note beside the table.
		if wider.holdsForAll(wider.secondary, Heading.namesAxis) {
			l = wider
		}
	}
	l.secondary = append(l.secondary, l.Calculated...)
	return l, nil
}

// withShortColumns returns a wider layout that includes the short columns: those that have numbers only above
// the row with index usual, as a digitiser's shorter list of points has. It returns nil if there are none.
func (l *Layout) withShortColumns(shapes []string, usual int) *Layout {
	if l.Separator.IsLoose() {
		return nil // the cells do not keep their places
	}
	first, texts := usual, countKind(shapes[usual], textCell)
	for first > 0 && countKind(shapes[first-1], textCell) == texts &&
		countKind(shapes[first-1], numberCell) > len(l.numericColumns) {
		first--
	}
	if usual-first < 2 || len(shapes[first]) > maxColumns {
		return nil
	}
	wider := &Layout{form: l.form, Source: l.Source, width: len(shapes[first])}
	wider.findColumns(shapes[first:usual])
	wider.secondary = without(wider.numericColumns, l.numericColumns...)
	if len(without(l.numericColumns, wider.numericColumns...)) > 0 {
		return nil
	}
	return wider
}

// readHead finds the start of the data among the sheet's first rows, and fills in the layout from the header,
// the settings and the first data. usual is the index of the first row with the commonest shape.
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
		for _, column := range l.numericColumns {
			n, _ := grid.ParseNumber(rows[i].Cell(column))
			l.separatorsSeen.record(n)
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

// usualShape returns the index of the first row that has the commonest shape, among the shapes with at least
// minNumbers numbers. It returns −1 if there is no such row.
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

// refuseNoTable returns the error for a file that has no rows with enough numbers.
func refuseNoTable(head []grid.Row, shapes []string) error {
	// cardForm tells the user what a card's file looks like.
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

// findColumns sets filledColumns and numericColumns from shapes[0], the shape of a usual row. A column that is
// empty there still counts as numeric if enough of the other rows have a number in it.
func (l *Layout) findColumns(shapes []string) {
	// maxRowsPerNumber is the limit for a column that is empty in the usual row: it counts as numeric if it has a
	// number more often than once in this many rows.
	const maxRowsPerNumber = 10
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
			l.filledColumns = append(l.filledColumns, column)
		}
		if kind == numberCell || (kind == emptyCell && maxRowsPerNumber*numbers[column] > len(shapes)) {
			l.numericColumns = append(l.numericColumns, column)
		}
	}
}

// countCells returns how many of a row's cells in the numeric columns are numbers, and how many are texts.
func (l *Layout) countCells(shape string) (numbers, texts int) {
	for _, column := range l.numericColumns {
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
