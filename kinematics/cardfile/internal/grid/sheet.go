package grid

import (
	"bufio"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// maxFileBytes is the most bytes that a card file may have, or a workbook unpack to.
const maxFileBytes = 512 << 20

// Row is a line of a text file, or a row of a sheet.
type Row struct {
	// Line is the row's number in the file, from 1.
	Line int
	// Cells holds the text of each cell, without quotes and outer spaces.
	Cells [][]byte
	// Comment says that the row is a comment, and not data.
	Comment bool
	Setting bool // a comment that the file's format declares to be a setting
	// Hidden says that a workbook hides the row, as a filter does.
	Hidden bool
	Text   []byte // the line as written; nil in a workbook
}

// Cell returns a cell, which is empty beyond the row's end.
func (r Row) Cell(column int) []byte {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return nil
}

// Empty reports whether all cells are empty.
func (r Row) Empty() bool {
	return !slices.ContainsFunc(r.Cells, func(cell []byte) bool { return len(cell) > 0 })
}

// Sheet is a sheet of a workbook, or a whole text file.
type Sheet interface {
	// Head returns the first rows within the range data, which show the layout. A row counts as data if it has
	// minNumbers numbers.
	Head(data Lines, minNumbers int) (Head, error)
	// Scan calls visit for each row until it returns false. A text file's lines are split at sep. The row is valid
	// only during the call.
	Scan(sep Separator, visit func(Row) bool) error
}

// Opener opens the file that is to be read. It may be called several times.
type Opener func() (fs.File, error)

// Stat returns the file's information. It returns an error if the file is missing, is not a regular file, or is too
// large.
func (open Opener) Stat() (fs.FileInfo, error) {
	f, err := open()
	if err != nil {
		return nil, refuseUnreadable(err)
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, refuseUnreadable(err)
	case !info.Mode().IsRegular():
		return nil, refuseUnreadable(textfile.ErrNotRegular)
	case info.Size() > maxFileBytes:
		return nil, errTooLarge
	}
	return info, nil
}

// Open returns the sheet with the given name or number, or all visible sheets if sheet is "". A text file is one
// sheet. Open tells a workbook from text by its first bytes, not by its name.
func Open(open Opener, sheet string) ([]Sheet, error) {
	f, err := open()
	if err != nil {
		return nil, refuseUnreadable(err)
	}
	defer f.Close()
	r := bufio.NewReader(f)
	start, _ := r.Peek(8) // a shorter file is text
	switch {
	case hasPrefix(start, "PK\x03\x04"):
		return openWorkbook(r, sheet)
	case hasPrefix(start, "\xd0\xcf\x11\xe0"):
		return nil, refusal.OfOption("File", "it is an old .xls workbook, or one with a password: save it as .xlsx or CSV")
	case hasPrefix(start, "\x1f\x8b"):
		return nil, refusal.OfOption("File", "it is compressed: unpack it first")
	case sheet != "":
		return nil, refusal.OfOption("Sheet", "there are no sheets, since it is not an .xlsx workbook: remove $Sheet")
	}
	return []Sheet{textFile(open)}, nil
}

// refuseUnreadable wraps an error of the operating system in one that tells the user why the file cannot be read.
func refuseUnreadable(err error) error {
	e := refusal.OfOption("File", "%s", textfile.WhyUnreadable(err))
	e.Cause = err
	return e
}

// errTooLarge is the error for a file or an unpacked workbook of more than maxFileBytes.
var errTooLarge = refusal.OfOption("File",
	"a card may have at most 512 MB, and a workbook may unpack to no more: export fewer cycles or columns")
