package cardfile_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
)

var fuzzKeys = []string{
	"against=travel", "against=angle", "pressure_unit=bar abs", "pressure_column=all", "cycle=720", "kind=pump",
	single, "max_gap=720",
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

var rawKeys = []string{
	"mark_column=3", "step=30", "gas_exchange=1 bara", "peg.pressure=1 bara; peg.angle=-180", "pressure_unit=2 bar/V",
	"rows=3-40",
	"against=volume", "pressure_column=all", "pressure_column=[2,4]", "dead_centre=360", "kind=engine", "use_cycle=2",
	"teeth=6-1",
}

// FuzzRawLog asks the same under the keys for raw data, and that a preview and a
// table of torque do not panic.
func FuzzRawLog(f *testing.F) {
	part := sample(fired, -150, 140, 15)
	log := steadyRig.with(func(r *rig) { r.step, r.width, r.turns, r.bounces = 29, 70, 4, true })
	for card, keys := range map[string]uint16{
		log.log("t [s],p [V],TDC\n", "%.3f,%.1f,%.0f"):                                        0b11001,
		log.log("t,p [bara],TDC\n", "%.2f,%.0f,%.0f"):                                         0b101,
		"p [bara]\n" + rows("%.1[2]f", sample(fired, 0, 720, 30)):                             0b10,
		"angle,p [bara]\n" + rows("%g,%.1f", slices.Repeat(part, 2)):                          0b100100,
		"V [L],p [bara]\n" + rows("%.2f,%.1f", againstTravel(part)):                           0b100,
		"V [L],p [bara]\n" + rows("%.2f,%.1f", againstTravel(sample(fired, 0, 720, 30))):      0b1000,
		"a,,b,\nX,p [bar],X,p [bar]\n0,5,0,1\n1,5,4,1\n2,4,,\n3,3,,\n4,2,,\n":                 0b1000000,
		"Angle,Pressure [bar],\n,Head,Crank\n" + rows("%g,%.1f,%d", sample(wave, 0, 360, 45)): 0,
		"angle,M [Nm]\n0,1\n90,2\n":                                                           0,
	} {
		f.Add(card, keys)
	}
	teeth := "t [s],p [bara],TDC\n"
	for row := range 40 {
		teeth += fmt.Sprintf("%d,%.0f,%s\n", row, wave(30*float64(row)), []string{"∞", "0"}[max(row%2, row%12/10)])
	}
	f.Add(teeth, uint16(1|1<<(len(rawKeys)-1)))
	f.Add("LabVIEW Measurement\nY_Unit_Label,bar,V\nDelta_X,0.1\n"+teeth, uint16(1))
	f.Add("t [s],M [Nm]\n0,1\n0.05,2\n0.1,1\n", uint16(0))
	f.Fuzz(func(t *testing.T, card string, choice uint16) {
		var keys []string
		for i, key := range rawKeys {
			if choice>>i&1 == 1 {
				keys = append(keys, key)
			}
		}
		checkAnyCard(t, card, strings.Join(keys, ";"))
		if p, err := reader(card).Preview(cardfile.Options{File: "card"}); err == nil && len(p.Headings) == 0 {
			t.Error("a preview without columns")
		}
		points, _ := reader(card).Torque(cardfile.TorqueOptions{File: "card", Speed: 20 * math.Pi})
		for _, p := range points {
			sum := p.Angle.Degrees() + p.Torque
			if math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Errorf("a torque that is not finite: %v", p)
			}
		}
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
	f.Add(bytes.Replace(seed, []byte("<v>3</v>"), []byte("<f>C4-SUM(B4:B5)*2</f>"), 1))
	f.Add(bytes.Replace(seed, []byte(`<row r="5"`), []byte(`<row r="5" hidden="1"`), 1))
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
		located := (*enginefile.Error)(nil)
		if !errors.As(err, &located) || strings.Contains(located.Error(), "\n") {
			t.Fatalf("not a located error on one line: %q", err)
		}
		return
	}
	for _, n := range file.Engine.Notes {
		text := n.Text(nil, units.SI)
		if strings.Contains(text, "‹card.") && !strings.Contains(card, "card.") {
			t.Fatalf("a phrase is missing: %s", text)
		}
	}
	c := file.Engine.Cylinders[0]
	for _, end := range c.Ends() {
		m := c.Cards.At(end)
		sum := m.MeanPressure() + readings(file)[0].Scatter
		for _, corner := range append(m.Corners(), 0, 180, 360) {
			sum += m.Pressure(corner)
			if corner < 0 || corner > 2*kinematics.Turn {
				t.Fatalf("a corner at %v", corner)
			}
		}
		if math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Fatalf("the %s end's card is not finite", end)
		}
	}
}
