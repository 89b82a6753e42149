package cardfile_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

type sheet struct {
	name, header string // the header's cells are separated by |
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
			cell := fmt.Sprint("B", 4+i)
			if s.asText {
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
	if _, err := parse(source(files{"card": two}), "sheet=Other"); err == nil ||
		!strings.Contains(err.Error(), `"Card", "Half load"`) {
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

// formulas writes a head end's wave, and for the crank end a formula in which # is
// the row. As in a workbook from a script, no formula has a value.
func formulas(t testing.TB, angle, crank string) string {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Gain")
	must(t, err)
	must(t, book.SetCellValue("Gain", "A1", 0.5))
	must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"Angle [deg]", "Head end [bara]", "Crank end [bara]"}))
	for i, pt := range sample(wave, 0, 360, 1) {
		row := strings.NewReplacer("#", fmt.Sprint(i+2), "@", fmt.Sprint(i+1))
		must(t, book.SetSheetRow("Sheet1", row.Replace("A#"), &[]float64{pt.x, pt.p}))
		must(t, book.SetCellFormula("Sheet1", row.Replace("C#"), row.Replace(crank)))
		if angle != "" && i > 0 {
			must(t, book.SetCellValue("Sheet1", row.Replace("A#"), nil))
			must(t, book.SetCellFormula("Sheet1", row.Replace("A#"), row.Replace(angle)))
		}
	}
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.String()
}

// rewritten replaces a pattern in one part of a workbook.
func rewritten(t testing.TB, book, part, pattern, with string) string {
	t.Helper()
	sound, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(t, err)
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for _, file := range sound.File {
		text, err := fs.ReadFile(sound, file.Name)
		must(t, err)
		if file.Name == part {
			text = regexp.MustCompile(pattern).ReplaceAll(text, []byte(with))
		}
		w, err := archive.Create(file.Name)
		must(t, err)
		_, err = w.Write(text)
		must(t, err)
	}
	must(t, archive.Close())
	return data.String()
}

func TestFormulasWithoutValues(t *testing.T) {
	const half, part = "(10-B#)/2", "xl/worksheets/sheet1.xml"
	zeros := rewritten(t, formulas(t, "", half), part, ` t="str"(><f>[^<]*</f>)`, "$1<v>0</v>")
	for name, card := range map[string]string{
		"arithmetic":    formulas(t, "", half),
		"functions":     formulas(t, "", "IF(A#>=0,ROUND(2.5-SIN(A#*PI()/180)-COS(RADIANS(A#))/2,6),0)"),
		"another sheet": formulas(t, "", "(10-B#)*Gain!$A$1"),
		"a chain":       formulas(t, "A@+1", half),
		"a range":       formulas(t, "", "AVERAGE($B$2:$B$361)-B#/2"),
		"shared": rewritten(t, rewritten(t, formulas(t, "", "ABS(5-SUM(B#)/2)"), part, `<f>[^<]*B2\)[^<]*</f>`,
			`<f t="shared" ref="C2:C361" si="0">ABS(5-SUM(B2)/2)</f>`),
			part, `<f>[^<]*</f>`, `<f t="shared" si="0"/>`),
		"zeros as values": rewritten(t, zeros, "xl/workbook.xml", `<calcPr `, `<calcPr fullCalcOnLoad="1" `),
	} {
		t.Run(name, func(t *testing.T) {
			f := read(t, card, "")
			near(t, "crank end", readings(f)[1].MeanPressure, waveMEP/2, 1e-3)
			_, warnings := notes(f)
			if warnings != "" {
				t.Errorf("warnings: %s", warnings)
			}
		})
	}
	unknown := formulas(t, "", "MYMACRO(B#)")
	checkForms(t, []form{{name: "an unknown function", card: unknown, mep: waveMEP, warning: "cell C2 has no value"}})
	if _, err := parse(source(files{"card": unknown}), "crank.pressure_column=3"); err == nil ||
		!strings.Contains(err.Error(), "cell C2") {
		t.Errorf("got %v", err)
	}
}

func TestSheetNamesThatExcelRefuses(t *testing.T) {
	card := sheet{name: "Card", header: "Travel|Pressure (psig)", points: bourne()}
	half := sheet{name: "Half", header: card.header, points: scaled(bourne(), 1, 0.5)}
	const long = "Trial of 3/5: half load, with the jacket shut off"
	book := rewritten(t, workbook(t, card, half), "xl/workbook.xml", `"Half"`, `"`+long+`"`)
	checkForms(t, []form{
		{name: "named in the warning", card: book, mep: bourneMEP, warning: long},
		{name: "by name", card: book, keys: "sheet=" + long, mep: bourneMEP / 2},
	})
}
