package table

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// maxNumbers bounds the rows times the columns that are used, and so the memory.
const maxNumbers = 40_000_000

// Table is a file's layout with those of its columns that have been read.
type Table struct {
	*Layout

	mu      sync.Mutex
	columns map[int]*Numbers
	lines   []int32 // the line of each row
	counts  LineCounts
}

// Fetch returns columns with the lines of their rows. Those that are not yet
// known are read in one pass.
func (f *File) Fetch(wanted []int) (*Data, error) {
	t := f.Table
	wanted = without(wanted, NoColumn)
	t.mu.Lock()
	defer t.mu.Unlock()
	missing := slices.DeleteFunc(slices.Clone(wanted), func(i int) bool { return t.columns[i] != nil })
	if len(missing) > 0 {
		if len(t.lines)*(len(t.columns)+len(missing)) > maxNumbers {
			clear(t.columns)
			missing = slices.Clone(wanted)
		}
		slices.Sort(missing)
		src, err := f.takeSheet()
		if err == nil {
			err = t.read(src, slices.Compact(missing))
		}
		if err != nil {
			return nil, err
		}
	}
	d := &Data{Columns: map[int]*Numbers{}, Lines: t.lines, LineCounts: t.counts}
	for _, i := range wanted {
		d.Columns[i] = t.columns[i]
	}
	return d, nil
}

// Data are columns of equal length, which do not change.
type Data struct {
	Columns map[int]*Numbers
	Lines   []int32
	LineCounts
}

// LineCounts counts a file's lines.
type LineCounts struct {
	FileLines   int
	Hidden      int        // rows of data that a workbook hides
	Shown       grid.Lines // from the first of the others to the last
	Scattered   bool       // hidden rows lie among these
	hiddenAbove int        // the hidden rows before the first that is shown
}

func (c *LineCounts) addRow(r grid.Row) {
	if r.Hidden {
		c.Hidden++
		return
	}
	if c.Shown.First == 0 {
		c.Shown.First, c.hiddenAbove = r.Line, c.Hidden
	}
	c.Shown.Last, c.Scattered = r.Line, c.Hidden > c.hiddenAbove
}

func (t *Table) read(src grid.Sheet, wanted []int) error {
	columns := make([]*Numbers, len(wanted))
	for i := range columns {
		columns[i] = &Numbers{FirstTextRow: -1, clock: t.Headings[wanted[i]].clockUnit == 1}
	}
	// A label in a column that the card needs is dealt with there, and else in each of the others.
	labelIsRead := slices.Contains(wanted, t.numeric[0]) && !t.Headings[t.numeric[0]].IsTime()
	var (
		lines   []int32
		counts  LineCounts
		refused error
	)
	err := src.Scan(t.Separator, func(r grid.Row) bool {
		counts.FileLines = r.Line
		if r.Line < t.firstLine || t.form.Rows.EndsBefore(r.Line) || r.Comment {
			return true
		}
		r.Cells = t.realign(r)
		if r.Empty() || t.repeatsHeader(r) || isCycleTitle(r) {
			return true
		}
		counts.addRow(r)
		refused = t.checkWidth(r)
		if refused == nil && (len(lines)+1)*len(wanted) > maxNumbers {
			refused = refusal.AtLine(r.Line,
				"the columns that are used may hold at most 40 million numbers: export fewer cycles")
		}
		label := t.summaryLabel(r)
		for i, c := range columns {
			cell := r.Cell(wanted[i])
			switch {
			case label != nil && len(cell) > 0 && !labelIsRead:
				c.addText(label)
			case t.hasLostCell(r):
				c.addText(nil)
			default:
				c.add(cell, r.Line)
			}
		}
		lines = append(lines, int32(r.Line))
		return refused == nil
	})
	if err := cmp.Or(err, refused); err != nil {
		return err
	}
	if len(t.columns) > 0 && len(lines) != len(t.lines) {
		clear(t.columns)
		return refusal.OfKey("file", "it has changed while it was read: try again")
	}
	for i, c := range columns {
		c.decideDecimals(t.Layout)
		t.columns[wanted[i]] = c
	}
	t.lines, t.counts = lines, counts
	return nil
}

// layoutBytes is about what a layout holds, with its header.
const layoutBytes = 128 << 10

// Size returns about how many bytes the table holds.
func (t *Table) Size() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return layoutBytes + len(t.lines)*(4+8*len(t.columns)) // an int32 for the line, and a float64 for each cell
}

// File is a table whose columns can be read.
type File struct {
	*Table
	open   grid.Opener
	opened grid.Sheet // the sheet, if it is still open
}

// Form is what the user says of a file's form. A zero value says nothing.
type Form struct {
	Sheet     string
	Decimal   string     // "." or ","
	Rows      grid.Lines // of the data
	OneColumn bool       // the file may have a single column of numbers
	// Plain takes the header's rows as they stand, and leaves out the columns that
	// end early or had to be calculated.
	Plain bool
}

// Open finds the layout of a file: in the sheet that is asked for, or else
// in the first that is visible and holds a table of numbers.
func Open(open grid.Opener, form Form) (*File, error) {
	sheets, refused := grid.Open(open, form.Sheet)
	var best *Layout
	f := &File{open: open}
	for _, s := range sheets {
		l, err := sheetLayout(s, form)
		switch {
		case err != nil:
			refused = err
		case best == nil:
			best, f.opened = l, s
		case l.headRows < minRows:
		case best.headRows < minRows || (!best.namesPressure() && l.namesPressure()):
			l.OtherSheets = slices.Concat(best.OtherSheets, []string{best.Sheet})
			best, f.opened = l, s
		default:
			best.OtherSheets = append(best.OtherSheets, l.Sheet)
		}
	}
	if best == nil {
		return nil, refused
	}
	f.Table = &Table{Layout: best, columns: map[int]*Numbers{}}
	return f, nil
}

func (l *Layout) namesPressure() bool {
	return slices.ContainsFunc(l.Headings, Pressure.match)
}

// minRows is the fewest rows of numbers by which a sheet counts as a table.
const minRows = 4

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
		refused.Reason = fmt.Sprintf("sheet %q: %s", head.Sheet, refused.Reason)
	}
	return nil, refused
}

// Reopen returns a table that was kept, with the way to its file.
func (t *Table) Reopen(open grid.Opener) *File { return &File{Table: t, open: open} }

// takeSheet returns the sheet and lets go of it, since a workbook is large.
func (f *File) takeSheet() (grid.Sheet, error) {
	s := f.opened
	if s != nil {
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
func (l *Layout) Explain(err error) error {
	if l.CommaInDoubt {
		err = refusal.And(err, `if the comma is a decimal sign and the file holds the pressure alone, `+
			`write the angle from row to row instead, as in step = "0.5 deg"`)
	}
	return uncalculableHint(err, l.Uncalculable)
}

func uncalculableHint(err error, cell string) error {
	if cell == "" {
		return err
	}
	return refusal.And(err, "the formula in cell %s has no value and cannot be calculated here: "+
		"open the workbook in a spreadsheet and save it again", cell)
}
