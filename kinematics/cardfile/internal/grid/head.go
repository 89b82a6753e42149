package grid

import (
	"bytes"
	"slices"
)

// Lines is a range of lines, counted from 1. A zero is an open end.
type Lines struct{ First, Last int }

// EndsBefore reports whether a line lies beyond the range.
func (l Lines) EndsBefore(line int) bool { return l.Last > 0 && line > l.Last }

// Head is the start of a sheet's data.
type Head struct {
	Rows []Row // from the first of the lines that were asked for
	// Above are the rows before them, but for repeats of the same letters.
	Above []Row
	Source
}

// Source is what the start of a sheet shows of where its cells come from.
type Source struct {
	Separator Separator
	// CommaInDoubt says that the lines may as well be one column with decimal commas.
	CommaInDoubt bool

	Sheet      string   // empty for text
	Sheets     []string // all that the workbook shows
	Calculated []int    // the columns whose formulas had no values in the file
	InDays     []int    // the columns of days that a workbook shows as a clock's time
	// Uncalculable is the first cell whose formula still has none, as "C2".
	Uncalculable string
}

// The head ends at the first of these bounds.
const (
	headNumberRows = 200
	headRows       = 10_000
	headBytes      = 1 << 20
	minHeadRows    = 8 // however long they are
	// Of the rows above the data so many are kept from the file's top, and as
	// many from just before the data.
	rowsKeptAbove = 50
)

// headCollector gathers a head row by row.
type headCollector struct {
	Head
	dataLines         Lines
	numberRows, bytes int
	previousLetters   []byte // of the last row above the data
}

// add keeps a row, whose content is the text of all its cells. It reports
// whether more rows are wanted.
func (c *headCollector) add(r Row, content []byte, numbers bool) bool {
	if c.dataLines.EndsBefore(r.Line) {
		return false
	}
	if r.Line < c.dataLines.First {
		c.addAbove(r, content)
		return true
	}
	c.Rows = append(c.Rows, r)
	c.bytes += len(content)
	if numbers {
		c.numberRows++
	}
	hasRoom := c.bytes < headBytes || len(c.Rows) < minHeadRows
	return hasRoom && len(c.Rows) < headRows && c.numberRows < headNumberRows
}

// addAbove passes over a row with the letters of the one before it. So a header
// is still at hand after any number of rows that are left out.
func (c *headCollector) addAbove(r Row, content []byte) {
	// An e is left out with the digits, since it may be a number's exponent.
	letters := slices.DeleteFunc(bytes.ToLower(content), func(b byte) bool { return b < 'a' || b == 'e' })
	if len(c.Above) > 0 && bytes.Equal(letters, c.previousLetters) {
		return
	}
	c.Above, c.previousLetters = append(c.Above, r), letters
	if len(c.Above) > 2*rowsKeptAbove {
		c.Above = slices.Delete(c.Above, rowsKeptAbove, rowsKeptAbove+1)
	}
}
