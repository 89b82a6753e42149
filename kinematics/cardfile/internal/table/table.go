package table

import (
	"cmp"

	"maps"
	"slices"
	"sync"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// maxNumbers bounds the rows times the columns that are used, and so the memory.
const maxNumbers = 40_000_000

// Table is a file's layout with those of its columns that have been read.
type Table struct {
	*Layout

	// mu guards data.
	mu   sync.Mutex
	data Data // the columns that have been read
}

// Fetch returns the wanted columns, and any others that have been read before. Those
// that are not yet known are read in one pass.
func (f *File) Fetch(wanted []int) (Data, error) {
	wanted = without(wanted, NoColumn)
	slices.Sort(wanted)
	wanted = slices.Compact(wanted)
	f.mu.Lock()
	defer f.mu.Unlock()
	known := f.data.Columns
	missing := slices.DeleteFunc(slices.Clone(wanted), func(i int) bool { return known[i] != nil })
	var err error
	if len(missing) > 0 {
		if len(f.data.Lines)*(len(known)+len(missing)) > maxNumbers {
			f.data, missing = Data{}, wanted
		}
		err = f.readColumns(missing)
	}
	return f.data, err
}

// Data holds the columns that have been read, all of equal length, and says where their rows are in the file. It
// does not change once it has been returned.
type Data struct {
	// Columns holds the columns that have been read, by their index from 0.
	Columns map[int]*Numbers
	// Lines holds the line number in the file of each row.
	Lines []int32

	// FileLines is the number of lines in the whole file.
	FileLines int
	// Hidden is the number of rows of data that a workbook hides, as a filter does.
	Hidden int
	// Shown is the range from the first to the last row of data that is not hidden.
	Shown grid.Lines
	// Scattered says that there are hidden rows within the range Shown.
	Scattered bool
	// hiddenAbove is the number of hidden rows before the first row that is shown.
	hiddenAbove int
}

// addRow records the line of one more row of data, and whether it is hidden.
func (d *Data) addRow(r grid.Row) {
	d.Lines = append(d.Lines, int32(r.Line))
	if r.Hidden {
		d.Hidden++
		return
	}
	if d.Shown.First == 0 {
		d.Shown.First, d.hiddenAbove = r.Line, d.Hidden
	}
	d.Shown.Last, d.Scattered = r.Line, d.Hidden > d.hiddenAbove
}

// readColumns reads the wanted columns from the file in one pass, and adds them to the table's data.
func (f *File) readColumns(wanted []int) (err error) {
	if f.opened == nil {
		if f.opened, err = grid.Open(f.Open, f.Sheet); err != nil {
			return err
		}
	}
	sheet := f.opened[0]
	f.opened = nil // a workbook is too large to be kept
	data := Data{Columns: map[int]*Numbers{}}
	columns := make([]*Numbers, len(wanted))
	for i, column := range wanted {
		columns[i] = &Numbers{FirstTextRow: -1, isClockTime: f.Headings[column].clockUnit == 1}
		data.Columns[column] = columns[i]
	}
	// A label in a column that the card needs is dealt with there, and else in each of the others.
	labelIsRead := slices.Contains(wanted, f.numericColumns[0]) && !f.Headings[f.numericColumns[0]].IsTime()
	var refused error
	err = sheet.Scan(f.Separator, func(r grid.Row) bool {
		data.FileLines = r.Line
		if r.Line < f.firstLine || f.form.Rows.EndsBefore(r.Line) || r.Comment {
			return true
		}
		r.Cells = f.resplitCells(r)
		if r.Empty() || f.repeatsHeader(r) || isCycleTitle(r) {
			return true
		}
		data.addRow(r)
		refused = f.checkWidth(r)
		if refused == nil && len(data.Lines)*len(wanted) > maxNumbers {
			refused = refusal.AtLine(r.Line,
				"the columns that are used may hold at most 40 million numbers: export fewer cycles")
		}
		label := f.summaryLabel(r)
		for i, c := range columns {
			cell := r.Cell(wanted[i])
			switch {
			case label != nil && len(cell) > 0 && !labelIsRead:
				c.addText(label)
			case f.hasLostCell(r):
				c.addText(nil)
			default:
				c.add(cell, r.Line)
			}
		}
		return refused == nil
	})
	if err != nil || refused != nil {
		return cmp.Or(err, refused)
	}
	if f.data.Columns != nil && len(data.Lines) != len(f.data.Lines) {
		f.data = Data{}
		return refusal.OfOption("File", "it has changed while it was read: try again")
	}
	for _, c := range columns {
		c.decideDecimals(f.Layout)
	}
	maps.Copy(data.Columns, f.data.Columns)
	f.data = data
	return nil
}

// layoutBytes is an estimate of the memory, in bytes, that a Layout takes with its header.
const layoutBytes = 128 << 10

// Size returns about how many bytes the table holds.
func (t *Table) Size() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return layoutBytes + len(t.data.Lines)*(4+8*len(t.data.Columns)) // an int32 for a line, a float64 for a cell
}

// File is a Table together with the means to read more of its columns from the file.
type File struct {
	*Table
	// Open opens the file again when more columns are needed.
	Open grid.Opener
	// opened holds one element, the table's sheet, while that is still open. Otherwise it is nil.
	opened []grid.Sheet
}

// Form holds the user's options for where the table is in a file and how it is written. A field that is left at
// zero is found from the file.
type Form struct {
	// Sheet is the name or the number of a workbook's sheet.
	Sheet string
	// Decimal is the decimal separator: "." or ",".
	Decimal string
	// Rows is the range of lines that holds the data.
	Rows      grid.Lines
	OneColumn bool // the file may have a single column of numbers
	// Plain asks for a simpler reading, which is tried when the first one fails. It does not join several rows into
	// one header, and it leaves out the columns that end early or whose formulas had to be calculated.
	Plain bool
}

// Open finds the layout of a file: in the sheet that is asked for, or else
// in the first that is visible and holds a table of numbers.
func Open(open grid.Opener, form Form) (*File, error) {
	sheets, refused := grid.Open(open, form.Sheet)
	namesPressure := func(l *Layout) bool { return slices.ContainsFunc(l.Headings, Pressure.match) }
	var best *Layout
	var chosen grid.Sheet
	for _, s := range sheets {
		l, err := sheetLayout(s, form)
		switch {
		case err != nil:
			refused = err
		case best == nil:
			best, chosen = l, s
		case l.headRows < minRows:
		case best.headRows < minRows || (!namesPressure(best) && namesPressure(l)):
			l.OtherSheets = append(slices.Clip(best.OtherSheets), best.Sheet)
			best, chosen = l, s
		default:
			best.OtherSheets = append(best.OtherSheets, l.Sheet)
		}
	}
	if best == nil {
		return nil, refused
	}
	return &File{&Table{Layout: best}, open, []grid.Sheet{chosen}}, nil
}

// minRows is the fewest rows of numbers by which a sheet counts as a table.
const minRows = 4

// sheetLayout finds the layout of one sheet. Its error names the sheet.
func sheetLayout(s grid.Sheet, form Form) (*Layout, error) {
	head, err := s.Head(form.Rows, form.minNumbers())
	if err != nil {
		return nil, err
	}
	l, err := findLayout(head, form)
	if err == nil {
		return l, nil
	}
	refused := refusal.From(uncalculableHint(err, head.Uncalculable))
	if head.Sheet != "" {
		refused.Reason = refusal.Textf("sheet %q: %s", head.Sheet, refused.Reason)
	}
	return nil, refused
}

// Explain returns err with a hint at its likely cause, if the layout shows one: a comma that may be a decimal
// separator, or a formula without a value.
func (l *Layout) Explain(err error) error {
	if l.CommaInDoubt {
		err = refusal.And(err, `if the comma is a decimal sign and the file holds the pressure alone, `+
			`write the angle from row to row instead, as in %s`, exampleStep)
	}
	return uncalculableHint(err, l.Uncalculable)
}

// uncalculableHint returns err with the hint that the formula in a cell, such as "C2", has no value. If cell is
// empty, it returns err as it is.
func uncalculableHint(err error, cell string) error {
	if cell == "" {
		return err
	}
	return refusal.And(err, "the formula in cell %s has no value and cannot be calculated here: "+
		"open the workbook in a spreadsheet and save it again", cell)
}
