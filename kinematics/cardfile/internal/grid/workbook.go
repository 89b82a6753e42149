package grid

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// mostCells bounds the cells of a sheet, empty ones between others included.
const mostCells = 100_000_000

// workbook is an .xlsx file.
type workbook struct {
	*excelize.File
	shown []string // the names of the sheets in sight
}

// worksheet is one sheet of a workbook.
type worksheet struct {
	book *workbook
	name string
	// alias is the name by which the library knows it.
	alias string
	shown bool

	unvalued []cellPlace          // the formulas without a value
	values   map[cellPlace]string // theirs, once calculated; none where that fails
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
	part := slices.IndexFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") })
	if part < 0 {
		return nil, refusal.OfKey("file", "it is an archive or a spreadsheet of another kind, such as .ods: save the card as .xlsx or CSV")
	}
	index, err := readIndex(archive, archive.File[part].Name)
	if err == nil && slices.ContainsFunc(index.Sheets, func(s indexedSheet) bool { return s.alias != s.Name }) {
		data, err = index.withAliases(archive)
	}
	if err != nil {
		return nil, damaged(err.Error())
	}
	file, err := openInMemory(data)
	if err != nil {
		return nil, damaged(err.Error())
	}
	book := &workbook{File: file}
	var sheets []*worksheet
	sheetBytes := 0
	for _, s := range index.Sheets {
		part, _ := file.Pkg.Load(s.part)
		text, _ := part.([]byte)
		w := &worksheet{book: book, name: s.Name, alias: s.alias, shown: s.State == "" || s.State == "visible", unvalued: findUnvalued(text, index.Calculation.OnLoad)}
		if sheets, sheetBytes = append(sheets, w), sheetBytes+len(text); w.shown {
			book.shown = append(book.shown, w.name)
		}
	}
	calculate(data, sheets, sheetBytes)
	return pickSheets(sheets, sheet)
}

// openInMemory gives the library equal limits, so that it keeps every part in memory
// and writes no files.
func openInMemory(data []byte) (*excelize.File, error) {
	return excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxSize, UnzipXMLSizeLimit: maxSize})
}

// mostSheets bounds the sheets that are searched for a card.
const mostSheets = 100

// pickSheets returns the sheet that is asked for, or else those in sight.
func pickSheets(all []*worksheet, wanted string) ([]Sheet, *refusal.Error) {
	var shown []Sheet
	var names []string
	for _, w := range all {
		if names = append(names, strconv.Quote(w.name)); w.shown && len(shown) < mostSheets {
			shown = append(shown, w)
		}
	}
	if wanted == "" {
		if shown == nil {
			return nil, damaged("it shows no sheet")
		}
		return shown, nil
	}
	i := slices.IndexFunc(all, func(w *worksheet) bool { return w.name == wanted })
	if i < 0 {
		i = slices.IndexFunc(all, func(w *worksheet) bool { return SameName(w.name, wanted) })
	}
	if n := WholeNumber(wanted); i < 0 && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		return nil, refusal.OfKey("sheet", "there is no such sheet: the workbook has %s", refusal.List(names))
	}
	return []Sheet{all[i]}, nil
}

func (w *worksheet) Name() string { return w.name }

func (w *worksheet) Head(data Lines, least int) (Head, *refusal.Error) {
	c := headCollector{data: data}
	err := w.Scan(OwnCells, func(r Row) bool {
		r.Cells = slices.Clone(r.Cells)
		return c.add(r, bytes.Join(r.Cells, []byte("\t")), CountNumbers(r.Cells, least) == least)
	})
	c.Sheets = w.book.shown
	for _, place := range w.unvalued {
		switch value, tried := w.values[place]; {
		case tried && value != "" && !slices.Contains(c.Calculated, place.column):
			c.Calculated = append(c.Calculated, place.column)
		case !tried && c.Uncalculable == "" && place.line >= data.First && !data.EndsBefore(place.line):
			c.Uncalculable = place.String()
		}
	}
	if err == nil && len(c.Rows) > 0 {
		c.InDays, err = w.clockColumns(c.Rows[len(c.Rows)/2])
	}
	return c.Head, err
}

// clockColumns returns the columns in which a row's number has the format of a time.
func (w *worksheet) clockColumns(r Row) (columns []int, refused *refusal.Error) {
	defer recoverAsDamaged(&refused)
	rows, err := w.book.Rows(w.alias)
	if err != nil {
		return nil, damaged(err.Error())
	}
	defer closeRead(rows)
	for range r.Line {
		rows.Next()
	}
	shown, _ := rows.Columns() // a format that cannot be applied is no clock's
	for column, text := range shown {
		if _, ok := ParseClock([]byte(text)); ok && IsNumber(r.Cell(column)) {
			columns = append(columns, column)
		}
	}
	return columns, nil
}

func (w *worksheet) Scan(_ Separator, visit func(Row) bool) (refused *refusal.Error) {
	defer recoverAsDamaged(&refused)
	rows, err := w.book.Rows(w.alias)
	if err != nil {
		return damaged(err.Error())
	}
	defer closeRead(rows)
	r, seen, unvalued := Row{}, 0, w.unvalued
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
		for ; len(unvalued) > 0 && unvalued[0].line <= r.Line; unvalued = unvalued[1:] {
			if place := unvalued[0]; place.line == r.Line && place.column < len(r.Cells) {
				r.Cells[place.column] = []byte(w.values[place])
			}
		}
		r.Hidden = rows.GetRowOpts().Hidden
		if r.Comment = isComment(r.Cell(0)); !visit(r) {
			return nil
		}
	}
	if err := rows.Error(); err != nil {
		return damaged(err.Error())
	}
	return nil
}
