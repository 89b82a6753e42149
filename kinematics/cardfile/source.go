package cardfile

import (
	"bufio"
	"bytes"
	"errors"
	"io/fs"
)

// MaxSize is the most bytes that a card file may have, or a workbook unpack to.
const MaxSize = 512 << 20

// row is a line of a text file, or a row of a sheet.
type row struct {
	line    int
	cells   [][]byte
	comment bool
	text    []byte // the line as written; nil in a workbook
}

func (r row) cell(column int) []byte {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return nil
}

func (r row) empty() bool {
	for _, cell := range r.cells {
		if len(cell) > 0 {
			return false
		}
	}
	return true
}

// source gives the rows of a file.
type source interface {
	// layout looks at the first rows.
	layout() (*layout, *Error)
	// scan calls visit for each row until it returns false. The row is valid
	// only during the call.
	scan(l *layout, visit func(row) bool) *Error
}

// opener opens a card's file.
type opener func() (fs.File, error)

// openSource tells a workbook from text by its first bytes, not by its name.
func openSource(open opener, sheet string) (source, *Error) {
	f, err := open()
	if err != nil {
		return nil, unreadable(err)
	}
	defer release(f)
	r := bufio.NewReader(f)
	start, _ := r.Peek(8) // a shorter file is text
	switch has := func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) }; {
	case has("PK\x03\x04"):
		return openWorkbook(r, sheet)
	case has("\xd0\xcf\x11\xe0"):
		return nil, keyFault("file", "it is an old .xls workbook, or one with a password: save it as .xlsx or CSV")
	case has("\x1f\x8b"):
		return nil, keyFault("file", "it is compressed: unpack it first")
	case sheet != "":
		return nil, keyFault("sheet", "there are no sheets, since it is not an .xlsx workbook: remove sheet")
	}
	return textSource{open}, nil
}

// release closes a file that has only been read, and so has nothing to lose.
func release(f interface{ Close() error }) { _ = f.Close() }

func unreadable(err error) *Error {
	e := keyFault("file", "it cannot be read: %s", Cause(err))
	if errors.Is(err, fs.ErrNotExist) {
		e.Reason = "there is no such file: a card's path counts from the engine file's folder"
	}
	e.cause = err
	return e
}

func tooLarge() *Error {
	return keyFault("file", "a card may have at most 512 MB, and a workbook may unpack to no more: export fewer cycles or columns")
}

// The head of a file, which shows its layout, ends at the first of these.
const (
	headNumberRows = 200
	headRows       = 10_000
	headBytes      = 1 << 20
)

// headGauge says when enough of a file has been seen.
type headGauge struct{ rows, numberRows, bytes int }

func (g *headGauge) wantsMore(size int, numbers bool) bool {
	g.rows++
	g.bytes += size
	if numbers {
		g.numberRows++
	}
	return g.rows < headRows && g.numberRows < headNumberRows && (g.bytes < headBytes || g.rows < 8)
}
