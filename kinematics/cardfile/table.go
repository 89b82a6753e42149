package cardfile

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
)

// mostNumbers bounds the rows times the columns that are used, and so the memory.
const mostNumbers = 40_000_000

// table is a file's layout with those of its columns that have been read.
type table struct {
	*layout
	decimal string

	mu      sync.Mutex
	columns map[int]*column
	lines   []int32 // the line of each row
	total   int     // of the file's lines
}

// fetch returns columns with the lines of their rows. Those that are not yet
// known are read in one pass.
func (t *table) fetch(open func() (source, *Error), wanted []int) (*data, *Error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	missing := slices.DeleteFunc(slices.Clone(wanted), func(i int) bool { return t.columns[i] != nil })
	if len(missing) > 0 {
		if len(t.lines)*(len(t.columns)+len(missing)) > mostNumbers {
			clear(t.columns)
			missing = slices.Clone(wanted)
		}
		slices.Sort(missing)
		src, err := open()
		if err == nil {
			err = t.read(src, slices.Compact(missing))
		}
		if err != nil {
			return nil, err
		}
	}
	d := &data{columns: map[int]*column{}, lines: t.lines, total: t.total}
	for _, i := range wanted {
		d.columns[i] = t.columns[i]
	}
	return d, nil
}

// data are columns of equal length, which do not change.
type data struct {
	columns map[int]*column
	lines   []int32
	total   int
}

func (t *table) read(src source, wanted []int) *Error {
	columns := make([]*column, len(wanted))
	for i := range columns {
		columns[i] = &column{textRow: -1}
	}
	var (
		lines []int32
		total int
		fault *Error
	)
	err := src.scan(t.layout, func(r row) bool {
		if total = r.line; r.line < t.start || r.comment || r.empty() {
			return true
		}
		if t.repeatsHeader(r) || isCycleTitle(r) {
			return true
		}
		if fault = t.checkWidth(r); fault == nil && (len(lines)+1)*len(wanted) > mostNumbers {
			fault = lineFault(r.line, "the columns that are used may hold at most 40 million numbers: export fewer cycles")
		}
		label := t.label(r)
		for i, c := range columns {
			switch cell := r.cell(wanted[i]); {
			case label != nil && len(cell) > 0 && !slices.Contains(wanted, t.numeric[0]):
				c.addText(label)
			case t.hasLostCell(r):
				c.addText(nil)
			default:
				c.add(cell, r.line)
			}
		}
		lines = append(lines, int32(r.line))
		return fault == nil
	})
	switch {
	case err != nil:
		return err
	case fault != nil:
		return fault
	case len(t.columns) > 0 && len(lines) != len(t.lines):
		clear(t.columns)
		return keyFault("file", "it has changed while it was read: try again")
	}
	for i, c := range columns {
		c.settle(t.decimal, t.layout)
		t.columns[wanted[i]] = c
	}
	t.lines, t.total = lines, total
	return nil
}

// label returns the word in the first column of numbers, such as "Mean", by
// which a row is not a point.
func (l *layout) label(r row) []byte {
	lead := r.cell(l.numeric[0])
	if len(lead) == 0 || isDigit(lead[0]) || lead[0] == '-' || bytes.ContainsAny(lead, "0123456789") || isNumber(lead) || noValue.Match(lead) {
		return nil
	}
	return lead
}

// repeatsHeader reports whether a row is the header again, as it is in files
// that are joined end to end.
func (l *layout) repeatsHeader(r row) bool {
	return slices.ContainsFunc(l.header, func(h row) bool {
		return slices.EqualFunc(h.cells, r.cells, func(a, b []byte) bool { return bytes.Equal(a, bytes.TrimPrefix(b, []byte("\ufeff"))) })
	})
}

var cycleTitle = regexp.MustCompile(`^(?i:(cycle|zyklus|arbeitsspiel)\W*(no|nr|number)?\W*\d*\W*)$`)

// isCycleTitle reports whether a row only numbers the cycle that follows it.
func isCycleTitle(r row) bool {
	lead := r.cell(0)
	return len(lead) > 0 && lead[0] >= 'A' && countNumbers(r.cells, 2) < 2 && cycleTitle.Match(bytes.Join(r.cells, []byte(" ")))
}

// hasLostCell reports whether a row of numbers between spaces lacks one. Nothing
// shows which, and so the whole row counts as empty.
func (l *layout) hasLostCell(r row) bool {
	return (l.sep == blanks || l.sep == anything) && len(l.numeric) > 2 && len(r.cells) <= l.numeric[len(l.numeric)-1] &&
		countNumbers(r.cells, len(r.cells)) == len(r.cells)
}

// checkWidth refuses a row with a number beyond the last column. The separator
// may then stand within a number, which would move the cells.
func (l *layout) checkWidth(r row) *Error {
	width := max(l.width, l.named)
	if l.sep == ',' && l.named > 0 {
		width = max(l.named, len(l.header[0].cells))
	}
	if len(r.cells) <= width || (l.sep != ',' && l.sep != blanks && l.sep != anything) ||
		!isNumber(r.cells[width]) || !isNumber(r.cell(l.numeric[0])) {
		return nil
	}
	return lineFault(r.line, "this row has %d cells where the table has %d columns, so a number may have been cut at a decimal comma or between its thousands: "+
		"part the cells by semicolons or tabs, or name every column in the header", len(r.cells), width)
}

// size returns about how many bytes the table holds.
func (t *table) size() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return headBytes/8 + len(t.lines)*(4+8*len(t.columns))
}
