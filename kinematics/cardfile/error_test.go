package cardfile_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// engineFileWords matches a key with an underscore, a key with its value, a table's header or a broken format.
var engineFileWords = regexp.MustCompile(`[a-z]_[a-z]|\b[a-z]+ = |\[cylinder|engine file|%!|\$`)

// readInGo reads a card with options that are set in Go, for the cylinder of the other tests.
func readInGo(card string, o cardfile.Options) ([]cardfile.Card, error) {
	o.File = "card"
	request := cardfile.Request{
		Cylinder:   engine.Cylinder{Bore: 0.112838, Stroke: 0.1, SingleActing: true, Rod: engine.Rod{Length: 0.2}},
		Atmosphere: engine.StandardAtmosphere,
	}
	request.Ends.Head = &o
	return reader(card).Read(request)
}

// A Go program and an engine file each get the advice in their own words, and the program can follow it.
func TestAdviceIsWordedForItsReader(t *testing.T) {
	turn := sample(wave, 0, 360, 1)
	slope := sample(func(u float64) float64 { return 8 - 4*u }, 0, 1.01, 0.05)
	volts := mapped(sample(fired, -360, 360, 1), func(pt point) point { return point{pt.x, pt.p/25 - 1} })
	for _, c := range []struct {
		name, card, inGo, inTOML string
		followed                 cardfile.Options
		mep                      float64
	}{
		{"no unit", "angle,p\n" + rows("%g,%g", turn), `in Options write it, as in PressureUnit = "bar abs"`,
			`in [cylinder.card] write it, as in pressure_unit = "bar abs"`,
			cardfile.Options{PressureUnit: "bar abs"}, waveMEP},
		{"one column", "p [bara]\n" + rows("%[2]g", sample(wave, 0, 360, 0.5)), "Step = 0.5", `step = "0.5 deg"`,
			cardfile.Options{Step: 0.5}, waveMEP},
		{"a gap", byAngle(slices.Concat(turn[:170], turn[190:])), "MaxGap = 21", "max_gap = 21",
			cardfile.Options{MaxGap: 21}, waveMEP},
		{"a gap in a stroke", waveLoop(slices.Concat(slope[:5], slope[15:], []point{{1, 1}, {0, 1}})),
			"MaxGapShare = 0.5", `max_gap = "5`, cardfile.Options{MaxGapShare: 0.55}, 5 * bar},
		{"valves shut", byAngle(sample(fired, -140, 131, 1)), "GasExchange = 100000", `gas_exchange = "1 bar abs"`,
			cardfile.Options{GasExchange: 100000}, firedMEP},
		{"volts", "angle,p [V]\n" + rows("%g,%g", volts), "PegPressure = 100000 with PegAngle = -180",
			`peg.pressure = "1 bar abs" with peg.angle = -180`,
			cardfile.Options{PressureUnit: "25 bar/V", PegPressure: 100000, PegAngle: -180}, firedMEP},
		{"a cycle in each column", table("angle,p1 [bara],p2 [bara]", 1, times(0.9), times(1.1)), "set AllPressures",
			`set pressure_column = "all"`, cardfile.Options{AllPressures: true}, waveMEP},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := readInGo(c.card, cardfile.Options{})
			if text := fmt.Sprint(err); !strings.Contains(text, c.inGo) || engineFileWords.MatchString(text) {
				t.Errorf("got %q, want %q and no TOML", text, c.inGo)
			}
			_, err = parse(source(files{"card": c.card}), single)
			if !strings.Contains(fmt.Sprint(err), c.inTOML) {
				t.Errorf("got %q, want %q", err, c.inTOML)
			}
			cards, err := readInGo(c.card, c.followed)
			must(t, err)
			near(t, "mean pressure", cards[0].Reading.MeanPressure, c.mep, pumpingShare)
		})
	}
}

func TestAdvisedPegIsValidTOML(t *testing.T) {
	src := source(files{"card": "angle,p [V]\n" + rows("%g,%g", sample(fired, -360, 360, 1))})
	src.Text = append(src.Text, "pressure_unit = \"1 bar/V\"\npeg.pressure = \"1 bar abs\"\npeg.angle = -180\n"...)
	f, err := parse(src, "")
	must(t, err)
	near(t, "pressure at the peg", head(f).Pressure(-180), bar, 0.01)
}

func TestErrorKeepsKeyAndColumnName(t *testing.T) {
	_, err := readInGo("angle,pressure $XUnit\n0,1\n90,2\n180,3\n270,2\n", cardfile.Options{})
	fault, ok := errors.AsType[*cardfile.Error](err)
	if !ok || fault.Key != "pressure_unit" || !strings.Contains(fault.Reason, `"pressure $XUnit"`) {
		t.Errorf("got %#v, want the key pressure_unit and the column's name as it is written", err)
	}
}

func TestPreviewForThePageAdvisesInTOML(t *testing.T) {
	_, err := source(files{"card": "1,2\n3,4\n"}).PreviewCard(cardfile.Options{File: "card", Sheet: "Run"})
	if !strings.HasSuffix(fmt.Sprint(err), "remove sheet") {
		t.Errorf("got %v, want the advice to remove the key sheet", err)
	}
}

// Messages name options in strings, which the compiler does not check.
func TestMessagesNameOnlyRealOptions(t *testing.T) {
	named := regexp.MustCompile(`(?:\$|Option(?:: | ==? |\()"|RefuseColumn\("|checkOneOf\("|Find\([\w.]+, ")([A-Z]\w*)`)
	var keys []string
	var collect func([]enginefile.Key)
	collect = func(all []enginefile.Key) {
		for _, k := range all {
			keys = append(keys, k.Name)
			collect(k.Keys)
		}
	}
	collect(enginefile.Keys())
	count := 0
	must(t, fs.WalkDir(os.DirFS("."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		text, err := os.ReadFile(path)
		for _, m := range named.FindAllStringSubmatch(string(text), -1) {
			count++
			name := m[1]
			_, ofCard := reflect.TypeFor[cardfile.Options]().FieldByName(name)
			_, ofTorque := reflect.TypeFor[cardfile.TorqueOptions]().FieldByName(name)
			hasKey := slices.Contains(keys, refusal.Option(name).Key()) || name == "AllPressures"
			if name != "Options" && (!ofCard && !ofTorque || !hasKey) {
				t.Errorf("%s names %s, which is not an option with a key", path, name)
			}
		}
		return err
	}))
	if count == 0 {
		t.Error("no message names an option")
	}
}
