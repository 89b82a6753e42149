package cardfile_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

type sheet struct {
	name, header string // the header's cells are parted by |
	points       []point
	asText       bool
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workbook writes each table from cell B3 on, under a title, in a format that
// shows no decimals.
func workbook(t testing.TB, sheets ...sheet) string {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetName("Sheet1", sheets[0].name))
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 1})
	must(t, err)
	for _, s := range sheets {
		_, err := book.NewSheet(s.name)
		must(t, err)
		must(t, book.SetCellStr(s.name, "A1", "Trial of 3 May"))
		header := strings.Split(s.header, "|")
		must(t, book.SetSheetRow(s.name, "B3", &header))
		for i, pt := range s.points {
			if cell := fmt.Sprint("B", 4+i); s.asText {
				must(t, book.SetSheetRow(s.name, cell, &[]string{commas(fmt.Sprint(pt.x)), commas(fmt.Sprint(pt.p))}))
			} else {
				must(t, book.SetSheetRow(s.name, cell, &[]float64{pt.x, pt.p}))
			}
		}
		must(t, book.SetCellStyle(s.name, "B4", fmt.Sprint("C", 4+len(s.points)), rounded))
	}
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	card := sheet{name: "Card", header: "Travel|Pressure (psig)", points: bourne()}
	text, half := card, card
	text.asText = true
	half.name, half.points = "Half load", scaled(bourne(), 1, 0.5)
	two := workbook(t, card, half)
	checkForms(t, []form{
		{name: "one sheet", card: workbook(t, card), mep: bourneMEP},
		{name: "numbers as text", card: workbook(t, text), mep: bourneMEP},
		{name: "after a cover sheet", card: workbook(t, sheet{name: "Notes", header: "Name|Date"}, card), mep: bourneMEP},
		{name: "two sheets", card: two, mep: bourneMEP, warning: "Half load"},
		{name: "by name", card: two, keys: "sheet=half load", mep: bourneMEP / 2},
		{name: "by number", card: two, keys: "sheet=2; x_column=2; pressure_column=3", mep: bourneMEP / 2},
	})
	if _, err := parse(source(files{"card": two}), "sheet=Other"); err == nil || !strings.Contains(err.Error(), `"Card", "Half load"`) {
		t.Errorf("an unknown sheet gives %v", err)
	}
}

func TestWorkbookThatUnpacksTooFar(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range []string{"xl/workbook.xml", "xl/worksheets/sheet1.xml"} {
		_, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 300 << 20})
		must(t, err)
	}
	must(t, archive.Close())
	if _, err := parse(source(files{"card": data.String()}), ""); err == nil || !strings.Contains(err.Error(), "512 MB") {
		t.Errorf("got %v", err)
	}
}
