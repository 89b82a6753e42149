package grid

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// mostCells bounds the cells of a sheet, empty ones between others included.
const mostCells = 100_000_000

// worksheet is one sheet of an .xlsx file.
type worksheet struct {
	book  *excelize.File
	sheet string
}

func damaged(cause string) *refusal.Error {
	return refusal.OfKey("file", "it cannot be read as an .xlsx workbook (%s): save it again as .xlsx or CSV", cause)
}

// recoverAsDamaged turns a panic of the library on a damaged file into an error.
func recoverAsDamaged(refused **refusal.Error) {
	if recover() != nil {
		*refused = damaged("its parts do not fit together")
	}
}

func openWorkbook(r io.Reader, sheet string) (_ []Sheet, refused *refusal.Error) {
	defer recoverAsDamaged(&refused)
	data, err := io.ReadAll(io.LimitReader(r, maxSize))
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
		if unpacked += min(part.UncompressedSize64, maxSize+1); unpacked > maxSize {
			return nil, tooLarge()
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return nil, refusal.OfKey("file", "it is an archive or a spreadsheet of another kind, such as .ods: save the card as .xlsx or CSV")
	}
	// With equal limits the library keeps every part in memory, and writes no files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxSize, UnzipXMLSizeLimit: maxSize})
	if err != nil {
		return nil, damaged(err.Error())
	}
	return pickSheets(book, sheet)
}

// mostSheets bounds the sheets that are searched for a card.
const mostSheets = 100

// pickSheets returns the sheet that is asked for, or else those in sight.
func pickSheets(book *excelize.File, wanted string) ([]Sheet, *refusal.Error) {
	names := book.GetSheetList()
	if wanted != "" {
		i := slices.Index(names, wanted)
		if i < 0 {
			i = slices.IndexFunc(names, func(name string) bool { return SameName(name, wanted) })
		}
		if n := WholeNumber(wanted); i < 0 && n <= len(names) {
			i = n - 1
		}
		if i < 0 {
			return nil, refusal.OfKey("sheet", "there is no such sheet: the workbook has %s", refusal.QuotedList(names))
		}
		return []Sheet{worksheet{book, names[i]}}, nil
	}
	var sheets []Sheet
	for _, name := range names[:min(len(names), mostSheets)] {
		if visible, _ := book.GetSheetVisible(name); visible {
			sheets = append(sheets, worksheet{book, name})
		}
	}
	if sheets == nil {
		return nil, damaged("it shows no sheet")
	}
	return sheets, nil
}

func (w worksheet) Name() string { return w.sheet }

func (w worksheet) Head() ([]Row, Separator, *refusal.Error) {
	var head []Row
	var gauge headGauge
	err := w.Scan(OwnCells, func(r Row) bool {
		r.Cells = slices.Clone(r.Cells)
		head = append(head, r)
		return gauge.wantsMore(8*len(r.Cells), CountNumbers(r.Cells, 2) == 2)
	})
	return head, OwnCells, err
}

func (w worksheet) Scan(_ Separator, visit func(Row) bool) (refused *refusal.Error) {
	defer recoverAsDamaged(&refused)
	rows, err := w.book.Rows(w.sheet)
	if err != nil {
		return damaged(err.Error())
	}
	defer closeRead(rows)
	r, seen := Row{}, 0
	for rows.Next() {
		// Raw values have all their digits, whatever the cell's format shows.
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return damaged(err.Error())
		}
		if seen += 1 + len(cells); seen > mostCells || r.Line >= excelize.TotalRows {
			return refusal.OfKey("file", "a sheet may have at most 100 million cells: copy the card's columns to a sheet of their own")
		}
		r.Line, r.Cells = r.Line+1, r.Cells[:0]
		for _, cell := range cells {
			r.Cells = append(r.Cells, []byte(strings.TrimSpace(cell)))
		}
		if r.Comment = isComment(r.Cell(0)); !visit(r) {
			return nil
		}
	}
	if err := rows.Error(); err != nil {
		return damaged(err.Error())
	}
	return nil
}
