package cardfile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// mostCells bounds the cells of a sheet, empty ones between others included.
const mostCells = 100_000_000

// workbook is an .xlsx file.
type workbook struct {
	book  *excelize.File
	sheet string // as asked for, or empty
}

func damaged(cause string) *Error {
	return keyFault("file", "it cannot be read as an .xlsx workbook (%s): save it again as .xlsx or CSV", cause)
}

// guard turns a panic of the library on a damaged file into an error.
func guard(fault **Error) {
	if recover() != nil {
		*fault = damaged("its parts do not fit together")
	}
}

func openWorkbook(r io.Reader, sheet string) (_ source, fault *Error) {
	defer guard(&fault)
	data, err := io.ReadAll(io.LimitReader(r, MaxSize))
	if err != nil {
		return nil, unreadable(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged("the archive is damaged")
	}
	// The zip reader refuses a part that holds more than it declares.
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, MaxSize+1); unpacked > MaxSize {
			return nil, tooLarge()
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return nil, keyFault("file", "it is an archive or a spreadsheet of another kind, such as .ods: save the card as .xlsx or CSV")
	}
	// With equal limits the library keeps every part in memory, and writes no files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxSize, UnzipXMLSizeLimit: MaxSize})
	if err != nil {
		return nil, damaged(err.Error())
	}
	return workbook{book, sheet}, nil
}

// layout returns the layout of the sheet that is asked for, or else of the
// first that is in sight and holds a table of numbers.
func (w workbook) layout() (found *layout, fault *Error) {
	defer guard(&fault)
	sheets := w.book.GetSheetList()
	if w.sheet != "" {
		i := slices.IndexFunc(sheets, func(name string) bool { return sameName(name, w.sheet) })
		if n := wholeNumber(w.sheet); i < 0 && n <= len(sheets) {
			i = n - 1
		}
		if i < 0 {
			return nil, keyFault("sheet", "there is no such sheet: the workbook has %s", quoteAll(sheets))
		}
		return w.sheetLayout(sheets[i])
	}
	fault = damaged("it shows no sheet")
	for _, sheet := range sheets[:min(len(sheets), 100)] {
		if visible, _ := w.book.GetSheetVisible(sheet); !visible {
			continue
		}
		switch l, err := w.sheetLayout(sheet); {
		case err != nil:
			fault = err
		case found == nil:
			found = l
		case l.rows < 4:
		case found.rows < 4 || (!found.namesPressure() && l.namesPressure()):
			l.otherSheets, found = slices.Concat(found.otherSheets, []string{found.sheet}), l
		default:
			found.otherSheets = append(found.otherSheets, sheet)
		}
	}
	if found != nil {
		return found, nil
	}
	return nil, fault
}

func (w workbook) sheetLayout(sheet string) (*layout, *Error) {
	var head []row
	var gauge headGauge
	if err := w.scan(&layout{sheet: sheet}, func(r row) bool {
		r.cells = slices.Clone(r.cells)
		head = append(head, r)
		return gauge.wantsMore(8*len(r.cells), countNumbers(r.cells, 2) == 2)
	}); err != nil {
		return nil, err
	}
	l, err := findLayout(head, ownCells)
	if err != nil {
		err.Reason = fmt.Sprintf("sheet %q: %s", sheet, err.Reason)
		return nil, err
	}
	l.sheet = sheet
	return l, nil
}

func (w workbook) scan(l *layout, visit func(row) bool) (fault *Error) {
	defer guard(&fault)
	rows, err := w.book.Rows(l.sheet)
	if err != nil {
		return damaged(err.Error())
	}
	defer release(rows)
	r, seen := row{}, 0
	for rows.Next() {
		// Raw values have all their digits, whatever the cell's format shows.
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return damaged(err.Error())
		}
		if seen += 1 + len(cells); seen > mostCells || r.line >= excelize.TotalRows {
			return keyFault("file", "a sheet may have at most 100 million cells: copy the card's columns to a sheet of their own")
		}
		r.line, r.cells = r.line+1, r.cells[:0]
		for _, cell := range cells {
			r.cells = append(r.cells, []byte(strings.TrimSpace(cell)))
		}
		if r.comment = isComment(r.cell(0)); !visit(r) {
			return nil
		}
	}
	if err := rows.Error(); err != nil {
		return damaged(err.Error())
	}
	return nil
}
