package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// maxCells is the most cells that a sheet may have, counting the empty ones between others.
const maxCells = 100_000_000

// rawValues makes the library excelize return all the digits of a number, whatever the cell's format shows.
var rawValues = excelize.Options{RawCellValue: true}

// worksheet is one sheet of a workbook.
type worksheet struct {
	// Name is the sheet's name. Name, State and Relation are decoded from the list of sheets in workbook.xml.
	Name string `xml:"name,attr"`
	// State is "visible" or empty, unless the sheet is hidden.
	State string `xml:"state,attr"`
	// Relation is the ID by which the workbook finds the sheet's part in the archive.
	Relation string `xml:"id,attr"`

	// book is the workbook, as the library has opened it.
	book          *excelize.File
	visibleSheets []string // the names of all the workbook's visible sheets
	archivePath   string   // the path of the sheet's XML in the workbook's zip archive
	// alias is the name by which the library knows the sheet. It differs from Name if the library would
	// refuse that.
	alias string

	// bareFormulas are the cells whose formula has no stored value.
	bareFormulas []cellPlace
	// formulaValues holds the calculated values of those cells. It has no entry where the calculation
	// failed.
	formulaValues map[cellPlace]string
}

// isVisible reports whether a spreadsheet would show the sheet.
func (w *worksheet) isVisible() bool { return w.State == "" || w.State == "visible" }

// refuseIfDamaged is deferred by each function that calls the library. It turns the library's errors, and its
// panics on a damaged file, into an error that tells the user that the workbook cannot be read.
func refuseIfDamaged(err *error) {
	if recover() != nil {
		*err = errors.New("its parts do not fit together")
	}
	if *err != nil && refusal.From(*err).Option == "" {
		*err = refusal.OfOption("File", "it cannot be read as an .xlsx workbook (%s): save it again as .xlsx or CSV", *err)
	}
}

// openWorkbook reads an .xlsx file, and returns the sheet of a name or number. For "" it returns all
// visible sheets.
func openWorkbook(r io.Reader, sheet string) (_ []Sheet, err error) {
	defer refuseIfDamaged(&err)
	data, err := io.ReadAll(io.LimitReader(r, maxFileBytes))
	if err != nil {
		return nil, refuseUnreadable(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("the archive is damaged")
	}
	// The zip reader refuses a part that holds more than it declares.
	var unpacked uint64
	indexPart := ""
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, maxFileBytes+1)
		if indexPart == "" && strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") {
			indexPart = part.Name
		}
	}
	if unpacked > maxFileBytes {
		return nil, errTooLarge
	}
	if indexPart == "" {
		return nil, refusal.OfOption("File",
			"it is an archive or a spreadsheet of another kind, such as .ods: save the card as .xlsx or CSV")
	}
	index, err := readIndex(archive, indexPart)
	if err == nil && index.hasAliases {
		data, err = index.withAliases(archive)
	}
	if err != nil {
		return nil, err
	}
	book, err := openInMemory(data)
	if err != nil {
		return nil, err
	}
	sheetBytes := 0
	for _, w := range index.Sheets {
		part, _ := book.Pkg.Load(w.archivePath)
		text, _ := part.([]byte)
		sheetBytes += len(text)
		w.book, w.bareFormulas = book, findBareFormulas(text, index.Calculation.OnLoad)
		w.visibleSheets = index.visible
	}
	calculate(data, index.Sheets, sheetBytes)
	return pickSheets(index.Sheets, sheet)
}

// openInMemory opens a workbook from its bytes. It sets the library's two size limits equal, so that the library
// keeps every part in memory and writes no temporary files.
func openInMemory(data []byte) (*excelize.File, error) {
	limits := excelize.Options{UnzipSizeLimit: maxFileBytes, UnzipXMLSizeLimit: maxFileBytes}
	return excelize.OpenReader(bytes.NewReader(data), limits)
}

// maxSheets is the most sheets that are searched for data if the user names none.
const maxSheets = 100

// pickSheets returns the sheet that is asked for, or else the visible ones.
func pickSheets(all []*worksheet, wanted string) ([]Sheet, error) {
	var shown []Sheet
	var names []string
	for _, w := range all {
		names = append(names, strconv.Quote(w.Name))
		if w.isVisible() && len(shown) < maxSheets {
			shown = append(shown, w)
		}
	}
	if wanted == "" {
		if shown == nil {
			return nil, errors.New("it shows no sheet")
		}
		return shown, nil
	}
	i := slices.IndexFunc(all, func(w *worksheet) bool { return w.Name == wanted })
	if i < 0 {
		i = slices.IndexFunc(all, func(w *worksheet) bool { return SameName(w.Name, wanted) })
	}
	n := WholeNumber(wanted)
	if i < 0 && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		return nil, refusal.OfOption("Sheet", "there is no such sheet: the workbook has %s", refusal.List(names))
	}
	return []Sheet{all[i]}, nil
}

// Head returns the sheet's first rows, and notes which columns are calculated or hold times.
func (w *worksheet) Head(data Lines, minNumbers int) (Head, error) {
	c := headCollector{dataLines: data}
	err := w.Scan(NoSeparator, func(r Row) bool {
		r.Cells = slices.Clone(r.Cells)
		return c.add(r, bytes.Join(r.Cells, []byte("\t")), CountNumbers(r.Cells, minNumbers) == minNumbers)
	})
	c.Sheet, c.Sheets = w.Name, w.visibleSheets
	for _, place := range w.bareFormulas {
		value, tried := w.formulaValues[place]
		switch {
		case value != "" && !slices.Contains(c.Calculated, place.column):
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
func (w *worksheet) clockColumns(r Row) (columns []int, err error) {
	defer refuseIfDamaged(&err)
	rows, err := w.book.Rows(w.alias)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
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

// Scan calls visit with each row until it returns false. It fills in the values of calculated formulas.
func (w *worksheet) Scan(_ Separator, visit func(Row) bool) (err error) {
	defer refuseIfDamaged(&err)
	rows, err := w.book.Rows(w.alias)
	if err != nil {
		return err
	}
	defer rows.Close()
	r, seen, bareFormulas := Row{}, 0, w.bareFormulas
	for rows.Next() {
		cells, err := rows.Columns(rawValues)
		if err != nil {
			return err
		}
		seen += 1 + len(cells)
		if seen > maxCells || r.Line >= excelize.TotalRows {
			return refusal.OfOption("File",
				"a sheet may have at most 100 million cells: copy the card's columns to a sheet of their own")
		}
		r.Line, r.Cells = r.Line+1, r.Cells[:0]
		for _, cell := range cells {
			r.Cells = append(r.Cells, []byte(strings.TrimSpace(cell)))
		}
		for ; len(bareFormulas) > 0 && bareFormulas[0].line <= r.Line; bareFormulas = bareFormulas[1:] {
			place := bareFormulas[0]
			if place.line == r.Line && place.column < len(r.Cells) {
				r.Cells[place.column] = []byte(w.formulaValues[place])
			}
		}
		r.Hidden = rows.GetRowOpts().Hidden
		r.Comment = isComment(r.Cell(0))
		if !visit(r) {
			return nil
		}
	}
	return rows.Error()
}
