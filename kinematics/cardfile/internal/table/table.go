package table

import (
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

	mu      sync.Mutex
	columns map[int]*Numbers
	lines   []int32 // the line of each row
	census  Census
}

// Fetch returns columns with the lines of their rows. Those that are not yet
// known are read in one pass.
func (f *File) Fetch(wanted []int) (*Data, *refusal.Error) {
	t := f.Table
	wanted = without(wanted, NoColumn)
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
	d := &Data{Columns: map[int]*Numbers{}, Lines: t.lines, Census: t.census}
	for _, i := range wanted {
		d.Columns[i] = t.columns[i]
	}
	return d, nil
}

// Data are columns of equal length, which do not change.
type Data struct {
	Columns map[int]*Numbers
	Lines   []int32
	Census
}

// Census counts a file's lines.
type Census struct {
	FileLines   int
	Hidden      int        // rows of data that a workbook hides
	Shown       grid.Lines // from the first of the others to the last
	Scattered   bool       // hidden rows lie among these
	hiddenAbove int        // the first that is shown
}

func (c *Census) addRow(r grid.Row) {
	if r.Hidden {
		c.Hidden++
		return
	}
	if c.Shown.First == 0 {
		c.Shown.First, c.hiddenAbove = r.Line, c.Hidden
	}
	c.Shown.Last, c.Scattered = r.Line, c.Hidden > c.hiddenAbove
}

func (t *Table) read(src grid.Sheet, wanted []int) *refusal.Error {
	columns := make([]*Numbers, len(wanted))
	for i := range columns {
		columns[i] = &Numbers{FirstTextRow: -1, clock: t.Headings[wanted[i]].clockUnit == 1}
	}
	// A label in a column that the card needs is dealt with there, and else in each of the others.
	labelIsRead := slices.Contains(wanted, t.numeric[0]) && !t.Headings[t.numeric[0]].IsTime()
	var (
		lines   []int32
		census  Census
		refused *refusal.Error
	)
	err := src.Scan(t.sep, func(r grid.Row) bool {
		if census.FileLines = r.Line; r.Line < t.firstLine || t.form.Rows.EndsBefore(r.Line) || r.Comment {
			return true
		}
		if r.Cells = t.realign(r); r.Empty() || t.repeatsHeader(r) || isCycleTitle(r) {
			return true
		}
		census.addRow(r)
		if refused = t.checkWidth(r); refused == nil && (len(lines)+1)*len(wanted) > mostNumbers {
			refused = refusal.AtLine(r.Line, "the columns that are used may hold at most 40 million numbers: export fewer cycles")
		}
		label := t.summaryLabel(r)
		for i, c := range columns {
			switch cell := r.Cell(wanted[i]); {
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
		c.settle(t.form.Decimal, t.Layout)
		t.columns[wanted[i]] = c
	}
	t.lines, t.census = lines, census
	return nil
}

// layoutBytes is about what a layout holds, with its header.
const layoutBytes = 128 << 10

// Size returns about how many bytes the table holds.
func (t *Table) Size() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return layoutBytes + len(t.lines)*(4+8*len(t.columns))
}
