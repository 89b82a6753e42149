package table

import (
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// File is a table whose columns can be read.
type File struct {
	*Table
	open   grid.Opener
	opened grid.Sheet // the sheet, if it is still open
}

// Form is what the user says of a file's form. A zero value says nothing.
type Form struct {
	Sheet   string
	Decimal string     // "." or ","
	Rows    grid.Lines // of the data
	Lone    bool       // one column of numbers is a table too
	// Plain takes the header's rows as they stand, and leaves out the columns that
	// end early or had to be calculated.
	Plain bool
}

// Open finds the layout of a file: in the sheet that is asked for, or else
// in the first that is in sight and holds a table of numbers.
func Open(open grid.Opener, form Form) (*File, *refusal.Error) {
	sheets, refused := grid.Open(open, form.Sheet)
	var best *Layout
	f := &File{open: open}
	for _, s := range sheets {
		switch l, err := sheetLayout(s, form); {
		case err != nil:
			refused = err
		case best == nil:
			best, f.opened = l, s
		case l.headRows < leastRows:
		case best.headRows < leastRows || (!best.namesPressure() && l.namesPressure()):
			l.OtherSheets = slices.Concat(best.OtherSheets, []string{best.Sheet})
			best, f.opened = l, s
		default:
			best.OtherSheets = append(best.OtherSheets, s.Name())
		}
	}
	if best == nil {
		return nil, refused
	}
	f.Table = &Table{Layout: best, columns: map[int]*Numbers{}}
	return f, nil
}

func (l *Layout) namesPressure() bool {
	return slices.ContainsFunc(l.Headings, func(h Heading) bool { return h.Role == Pressure })
}

// leastRows is the fewest rows of numbers by which a sheet counts as a table.
const leastRows = 4

func sheetLayout(s grid.Sheet, form Form) (*Layout, *refusal.Error) {
	head, err := s.Head(form.Rows, form.leastNumbers())
	if err != nil {
		return nil, err
	}
	l, err := findLayout(head, form)
	if err != nil {
		err = uncalculableHint(err, head.Uncalculable)
		if s.Name() != "" {
			err.Reason = fmt.Sprintf("sheet %q: %s", s.Name(), err.Reason)
		}
		return nil, err
	}
	l.Sheet, l.Sheets, l.Uncalculable, l.commaInDoubt = s.Name(), head.Sheets, head.Uncalculable, head.CommaInDoubt
	return l, nil
}

// Reopen returns a table that was kept, with the way to its file.
func (t *Table) Reopen(open grid.Opener) *File { return &File{Table: t, open: open} }

// takeSheet returns the sheet and lets go of it, since a workbook is large.
func (f *File) takeSheet() (grid.Sheet, *refusal.Error) {
	if s := f.opened; s != nil {
		f.opened = nil
		return s, nil
	}
	sheets, err := grid.Open(f.open, f.Sheet)
	if err != nil {
		return nil, err
	}
	return sheets[0], nil
}

// Explain adds to a refusal what the file's layout shows of its likely cause.
func (l *Layout) Explain(err *refusal.Error) *refusal.Error {
	if l.commaInDoubt {
		err = err.And(`if the comma is a decimal sign and the file holds the pressure alone, write the angle from row to row instead, as in step = "0.5 deg"`)
	}
	return uncalculableHint(err, l.Uncalculable)
}

func uncalculableHint(err *refusal.Error, cell string) *refusal.Error {
	if cell == "" {
		return err
	}
	return err.And("the formula in cell %s has no value and cannot be calculated here: open the workbook in a spreadsheet and save it again", cell)
}
