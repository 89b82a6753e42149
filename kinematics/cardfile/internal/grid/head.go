package grid

import (
	"bytes"
	"slices"
)

// Lines is a range of lines, counted from 1. If First or Last is zero, the range has no limit on that side.
type Lines struct {
	// First and Last are both within the range.
	First, Last int
}

// EndsBefore reports whether a line lies beyond the range.
func (l Lines) EndsBefore(line int) bool { return l.Last > 0 && line > l.Last }

// Head holds the first rows of a sheet, from which its layout is found.
type Head struct {
	// Rows are the first rows within the range of lines that was asked for.
	Rows []Row
	// Above are the rows before that range, which may hold the header. A row is left out if it differs from the one
	// before only in its numbers and punctuation.
	Above []Row
	Source
}

// Source describes the text file or the workbook's sheet that the rows come from.
type Source struct {
	// Separator is what separates the cells of a line.
	Separator Separator
	// CommaInDoubt says that the comma was chosen as the Separator, but the lines could also be a single column of
	// numbers with decimal commas.
	CommaInDoubt bool

	// Sheet is the name of the sheet. It is empty for a text file.
	Sheet string
	// Sheets names all visible sheets of the workbook.
	Sheets     []string
	Calculated []int // the columns whose formulas had no values in the file
	InDays     []int // the columns that a workbook shows as times of day, and stores in days
	// Uncalculable names the first cell, such as "C2", whose formula has no value and could not be
	// calculated.
	Uncalculable string
}

// The head ends at the first of these bounds.
const (
	// headNumberRows is the most rows of numbers in a head.
	headNumberRows = 200
	// headRows is the most rows of any kind.
	headRows = 10_000
	// headBytes is the most bytes of text.
	headBytes = 1 << 20
	// minHeadRows is the number of rows that are kept even if they exceed headBytes.
	minHeadRows = 8
	// rowsKeptAbove is how many rows above the data are kept from the file's top, and again from just
	// before the data.
	rowsKeptAbove = 50
)

// headCollector gathers a head row by row.
type headCollector struct {
	Head
	// dataLines is the range of lines that was asked for.
	dataLines Lines
	// numberRows counts the rows of numbers that are kept so far, and bytes counts the text of all kept
	// rows.
	numberRows, bytes int
	// previousLetters holds the letters of the last row that was kept above the data.
	previousLetters []byte
}

// add keeps a row. content is the text of all its cells, and hasNumbers says that it counts as a row of numbers. It
// reports whether more rows are wanted.
func (c *headCollector) add(r Row, content []byte, hasNumbers bool) bool {
	if c.dataLines.EndsBefore(r.Line) {
		return false
	}
	if r.Line < c.dataLines.First {
		c.addAbove(r, content)
		return true
	}
	c.Rows = append(c.Rows, r)
	c.bytes += len(content)
	if hasNumbers {
		c.numberRows++
	}
	hasRoom := c.bytes < headBytes || len(c.Rows) < minHeadRows
	return hasRoom && len(c.Rows) < headRows && c.numberRows < headNumberRows
}

// addAbove adds a row to Above, unless it has the same letters as the row before it. A header is thus still kept
// after any number of rows of numbers.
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
