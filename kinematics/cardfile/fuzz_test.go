package cardfile_test

import (
	"archive/zip"
	"errors"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

var fuzzKeys = []string{
	"against=travel", "against=angle", "pressure_unit=bar abs", "pressure_column=all", "cycle=720", "kind=pump", single, "max_gap=720",
}

// FuzzCard asks that every file gives a located error or a finite card.
func FuzzCard(f *testing.F) {
	coarse := sample(wave, 0, 720, 30)
	for _, card := range []string{
		byTravel(bourne()), byTravel(sorted(bourne())), byAngle(wrapped(coarse, 0, 360)), rows("%g %.2f 3", coarse),
		"V [L],p [bara]\n" + rows("%.2f,%.1f", againstTravel(sample(otto, 0, 1440, 45))),
		waveLoop(againstTravel(sample(wave, 0, 1500, 25))), "Cycle 1\nangle;p\n" + rows("%g°;%.1f bar", coarse),
		"# title\r\n\"Weg\n[mm]\";Druck\r\n;bar\r\n0;1,5\r\n9;1,200\r\n9;4\r\n0;4\r\n", "0,1\n1,1\n1,5\n0,5\n",
	} {
		for _, keys := range []uint8{0, 0b101, 0b1110, 0b10000110} {
			f.Add(card, keys)
		}
	}
	f.Fuzz(func(t *testing.T, card string, choice uint8) {
		var keys []string
		for i, key := range fuzzKeys {
			if choice>>i&1 == 1 {
				keys = append(keys, key)
			}
		}
		checkAnyCard(t, card, strings.Join(keys, ";"))
	})
}

// FuzzSheet asks the same of a sound workbook with any XML for its sheet.
func FuzzSheet(f *testing.F) {
	const part = "xl/worksheets/sheet1.xml"
	book := workbook(f, sheet{name: "Card", header: "travel|p [bara]", points: []point{{0, 5}, {1, 3}, {1, 1}, {0, 1}}})
	sound, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(f, err)
	seed, err := fs.ReadFile(sound, part)
	must(f, err)
	f.Add(seed)
	f.Add([]byte(`<worksheet><sheetData><row r="9"><c r="XFD9" t="s"><v>99</v></c></row></sheetData></worksheet>`))
	f.Fuzz(func(t *testing.T, xml []byte) {
		var data strings.Builder
		archive := zip.NewWriter(&data)
		for _, file := range sound.File {
			if file.Name != part {
				must(t, archive.Copy(file))
			}
		}
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part})
		must(t, err)
		_, err = w.Write(xml)
		must(t, errors.Join(err, archive.Close()))
		checkAnyCard(t, data.String(), "")
	})
}

func checkAnyCard(t *testing.T, card, keys string) {
	t.Helper()
	file, err := parse(source(files{"card": card}), keys)
	if err != nil {
		if located := (*enginefile.Error)(nil); !errors.As(err, &located) || strings.Contains(err.Error(), "\n") {
			t.Fatalf("not a located error on one line: %q", err)
		}
		return
	}
	notes(file)
	c := file.Engine.Cylinders[0]
	for _, end := range c.Ends() {
		m := c.Cards.At(end)
		sum := m.MeanPressure() + readings(file)[0].Scatter
		for _, corner := range append(m.Corners(), 0, 180, 360) {
			if sum += m.Pressure(corner); corner < 0 || corner > 2*kinematics.Turn {
				t.Fatalf("a corner at %v", corner)
			}
		}
		if math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Fatalf("the %s end's card is not finite", end)
		}
	}
}
