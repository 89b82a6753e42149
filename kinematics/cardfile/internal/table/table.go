package table

import (
	"bytes"
	"regexp"
	"slices"
	"sync"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// mostNumbers bounds the rows times the columns that are used, and so the memory.
const mostNumbers = 40_000_000

// Table is a file's layout with those of its columns that have been read.
type Table struct {
	*Layout
	decimal string

	mu        sync.Mutex
	columns   map[int]*Numbers
	lines     []int32 // the line of each row
	fileLines int     // of the file's lines
}

// Fetch returns columns with the lines of their rows. Those that are not yet
// known are read in one pass.
func (f *File) Fetch(wanted []int) (*Data, *refusal.Error) {
	t := f.Table
	t.mu.Lock()
	defer t.mu.Unlock()
	missing := slices.DeleteFunc(slices.Clone(wanted), func(i int) bool { return t.columns[i] != nil })
	if len(missing) > 0 {
		if len(t.lines)*(len(t.columns)+len(missing)) > mostNumbers {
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
	d := &Data{Columns: map[int]*Numbers{}, Lines: t.lines, FileLines: t.fileLines}
	for _, i := range wanted {
		d.Columns[i] = t.columns[i]
	}
	return d, nil
}

// Data are columns of equal length, which do not change.
type Data struct {
	Columns   map[int]*Numbers
	Lines     []int32
	FileLines int
}

func (t *Table) read(src grid.Sheet, wanted []int) *refusal.Error {
	columns := make([]*Numbers, len(wanted))
	for i := range columns {
		columns[i] = &Numbers{FirstTextRow: -1}
	}
	var (
		lines   []int32
		total   int
		refused *refusal.Error
	)
	err := src.Scan(t.sep, func(r grid.Row) bool {
		r.Cells = t.realign(r)
		if total = r.Line; r.Line < t.firstLine || r.Comment || r.Empty() {
			return true
		}
		if t.repeatsHeader(r) || isCycleTitle(r) {
			return true
		}
		if refused = t.checkWidth(r); refused == nil && (len(lines)+1)*len(wanted) > mostNumbers {
			refused = refusal.AtLine(r.Line, "the columns that are used may hold at most 40 million numbers: export fewer cycles")
		}
		label := t.summaryLabel(r)
		for i, c := range columns {
			switch cell := r.Cell(wanted[i]); {
			case label != nil && len(cell) > 0 && !slices.Contains(wanted, t.numeric[0]):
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
	switch {
	case err != nil:
		return err
	case refused != nil:
		return refused
	case len(t.columns) > 0 && len(lines) != len(t.lines):
		clear(t.columns)
		return refusal.OfKey("file", "it has changed while it was read: try again")
	}
	for i, c := range columns {
		c.settle(t.decimal, t.Layout)
		t.columns[wanted[i]] = c
	}
	t.lines, t.fileLines = lines, total
	return nil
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
	if l.sep == ',' && l.headerWidth > 0 {
		width = max(l.headerWidth, len(l.header[0].Cells))
	}
	if len(r.Cells) <= width || (l.sep != ',' && l.sep != grid.Blanks && l.sep != grid.Anything) ||
		!grid.IsNumber(r.Cells[width]) || !grid.IsNumber(r.Cell(l.numeric[0])) {
		return nil
	}
	return refusal.AtLine(r.Line, "this row has %d cells where the table has %d columns, so a number may have been cut at a decimal comma or between its thousands: "+
		"part the cells by semicolons or tabs, or name every column in the header", len(r.Cells), width)
}

// layoutBytes is about what a layout holds, with its header.
const layoutBytes = 128 << 10

// Size returns about how many bytes the table holds.
func (t *Table) Size() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return layoutBytes + len(t.lines)*(4+8*len(t.columns))
}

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
