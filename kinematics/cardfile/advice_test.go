package cardfile_test

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// offered finds the keys with values that a message offers.
var offered = regexp.MustCompile(`(\w+) = (?:["“]([^"”]*)["”]|(\{[^}]*\}|\[[^\]]*\]|[\d.]*\d))`)

// Following a message must lead to the right result, with nothing left to doubt. The
// value is the message's own, unless only the user can know it.
func TestAdviceLeadsToTheRightResult(t *testing.T) {
	b, turn, four := bourne(), sample(wave, 0, 360, 1), sample(fired, -360, 360, 1)
	less := func(points []point, by float64) []point {
		return mapped(points, func(pt point) point { return point{pt.x, pt.p - by} })
	}
	volume := func(points []point) string { return "V [L],p [bara]\n" + rows("%.6f,%g", againstTravel(points)) }
	slope := sample(func(u float64) float64 { return 8 - 4*u }, 0, 1.01, 0.05)
	runs := sheet{name: "Runs", header: "angle|p [bara]", points: slices.Concat(turn, scaled(turn, 1, 2))}
	filtered := rewritten(t, workbook(t, runs), "xl/worksheets/sheet1.xml", `<row r="(36[4-9]|3[7-9]\d|[4-7]\d\d)"`,
		`<row r="$1" hidden="1"`)
	lostPulse := steadyRig.with(func(r *rig) {
		turns := 0
		r.pulse = func(since float64) float64 {
			if turns++; since < 0 || since > 6 || turns/973 == 3 {
				return 0
			}
			return 5
		}
	}).csv()
	byStep := []string{"step = 0.37", "dead_centre = 470"} // 6 × 600 rpm × the rig's 0.37/3600 s
	const peg = `peg = { pressure = "0.9 bar abs", angle = -200 }`
	for _, c := range []struct {
		name, card, keys string
		follow           []string // a key, or with the user's value a line
		mep              float64  // in each turn of the head end
		remains          string
	}{
		{"valves shut", byAngle(sample(fired, -140, 131, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"the inlet shuts late", byAngle(sample(fired, -105, 131, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"stops at release", byAngle(sample(fired, -320, 121, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"the middle missing", byAngle(sorted(wrapped(sample(fired, -140, 131, 1), 0, 720))), "",
			[]string{"gas_exchange"}, firedMEP / 2, ""},
		{"many closed parts", byAngle(slices.Repeat(sample(fired, -140, 131, 1), 3)), "",
			[]string{"gas_exchange"}, firedMEP / 2, ""},
		{"one turn", byAngle(sample(fired, -180, 180, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"one turn many times", byAngle(slices.Repeat(sample(fired, -180, 180, 1), 3)), "",
			[]string{"gas_exchange"}, firedMEP / 2, ""},
		{"one turn of two", byAngle(sample(fired, -180, 180, 1)), "cycle=720", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"a loop without its exchange", volume(sample(fired, -180, 180, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"volume, stops at release", volume(sample(fired, -320, 121, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"volume, valves shut", volume(sample(fired, -140, 131, 1)), "", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"bridged before", byAngle(sample(fired, -320, 121, 1)), "max_gap=280", []string{"gas_exchange"}, firedMEP / 2, ""},
		{"two strokes", byAngle(sample(otto, -180, 180, 0.2)), "cycle=360", []string{"acting"}, ottoMEP, ""},
		{"a gap", byAngle(slices.Concat(turn[:170], turn[190:])), "", []string{"max_gap"}, waveMEP, "bridged"},
		{"a gap in a stroke", waveLoop(slices.Concat(slope[:5], slope[15:], []point{{1, 1}, {0, 1}})), "",
			[]string{"max_gap"}, 5 * bar, "bridged"},
		{"fires at 360", byAngle(shifted(four, 360)), "", []string{"dead_centre"}, firedMEP / 2, ""},
		{"an offset", byAngle(shifted(turn, 180)), "", []string{"dead_centre = 180"}, waveMEP, ""},
		{"unpegged", byAngle(less(four, 4)), "", []string{peg}, firedMEP / 2, ""},
		{"volts", "angle,p [V]\n" + rows("%g,%g", less(scaled(four, 1, 0.04), 1)), "",
			[]string{"pressure_unit", peg}, firedMEP / 2, ""},
		{"gauge", "travel,p [psi]\n" + rows("%g,%g", b), "", []string{`pressure_unit = "gauge"`}, bourneMEP, ""},
		{"no unit", "angle,p\n" + rows("%g,%g", turn), "", []string{"pressure_unit"}, waveMEP, ""},
		{"no header", rows("%g,%g", turn), "pressure_unit=bara", []string{"against"}, waveMEP, ""},
		{"heights", "x [in],height [in]\n" + rows("%g,%g", scaled(b, 4, 1.0/40)), "", []string{"spring"}, bourneMEP, ""},
		{"tenths", "angle [0.1 deg],p [bara]\n" + rows("%g,%g", scaled(turn, 10, 1)), "", []string{"x_unit"}, waveMEP, ""},
		{"thousands", "travel\tp [Pa abs]\n" + grouped(scaled(b, 1000, 1), "%.0f\t%s", ",", ""), "",
			[]string{"decimal"}, bourneMEP, ""},
		{"backwards", byTravel(reversed(b)), "", []string{"kind"}, bourneMEP, ""},
		{"from the crank end", byTravel(scaled(b, -1, 1)), "", []string{`travel_from = "crank"`}, bourneMEP, ""},
		{"a cycle in each column", table("angle,p1 [bara],p2 [bara]", 1, times(0.9), times(1.1)), "",
			[]string{"pressure_column"}, waveMEP, ""},
		{"one column", "p [bara]\n" + rows("%[2]g", sample(fired, 0, 720, 0.5)), "", []string{"step"}, firedMEP / 2, ""},
		{"time", steadyRig.csv(), "", []string{`mark_column = "TDC"`}, firedMEP / 2, ""},
		{"time and other columns", steadyRig.log("t [s],p [bara],Gate,Current [A]\n", "%.6f,%.4f,%.0f,0.1"), "",
			[]string{`mark_column = "Gate"`}, firedMEP / 2, ""},
		{"time and one other column", steadyRig.log("t [s],p [bara],Gate\n", "%.6f,%.4f,%.0f"), "",
			[]string{`mark_column = "Gate"`}, firedMEP / 2, ""},
		{"time named as the abscissa", steadyRig.csv(), "x_column=1", []string{`mark_column = "TDC"`}, firedMEP / 2, ""},
		{"time alone", steadyRig.log("t [s],p [bara]\n", "%.6f,%.4f"), "", byStep, firedMEP / 2, ""},
		{"time alone, named", steadyRig.log("t [s],p [bara]\n", "%.6f,%.4f"), "x_column=t", byStep, firedMEP / 2, ""},
		{"time without a header", steadyRig.log("", "%.6f %.4f"), "pressure_unit=bara",
			append([]string{`against = "time"`}, byStep...), firedMEP / 2, ""},
		{"a wheel", wheel{places: 60, missing: 2}.csv(), "mark_column=TDC", []string{"teeth"}, firedMEP / 2, ""},
		{"a small wheel", wheel{places: 4, missing: 1}.csv(), "mark_column=TDC", []string{"teeth"}, firedMEP / 2, ""},
		{"a pulse at the far end", steadyRig.with(func(r *rig) {
			r.markAt, r.pressure = 180, wave
		}).csv(), "mark_column=TDC", []string{"mark_angle = 180"}, waveMEP, ""},
		{"a pulse that dips", steadyRig.with(func(r *rig) {
			r.markAt, r.width = 8, 352
		}).csv(), "mark_column=TDC", []string{"mark_angle"}, firedMEP / 2, ""},
		{"a wide pulse that does not", steadyRig.with(func(r *rig) {
			r.width = 340
		}).csv(), "mark_column=TDC", []string{"mark_angle = 360"}, firedMEP / 2, ""},
		{"one column with decimal commas", "Druck [bar abs]\n" + commas(rows("%.4[2]f", sample(fired, 0, 720, 0.5))), "",
			[]string{"step"}, firedMEP / 2, ""},
		{"angles of an older run", byAngle(slices.Concat(four, scaled(four[330:390], 1, 0.5))), "",
			[]string{"rows"}, firedMEP / 2, ""},
		{"counted from the far end", byAngle(shifted(sample(fired, -140, 131, 1), 180)), "gas_exchange=1 bar abs",
			[]string{"dead_centre = 180"}, firedMEP / 2, ""},
		{"the manifold has the only unit", table("angle,Manifold [bara],Cylinder", 1, times(0.1), wave), "",
			[]string{"pressure_unit"}, waveMEP, "passed over: column 2"},
		{"a lost pulse", lostPulse, "mark_column=TDC", []string{"rows"}, firedMEP / 2, ""},
		{"hidden rows", filtered, "", []string{"rows"}, waveMEP, ""},
		{"stale rows", byTravel(slices.Concat(b, b[:8])), "", []string{`rows = "2-54"`}, bourneMEP, ""},
		{"rows of an older run", volume(slices.Concat(sample(fired, -90, 630, 3), sample(fired, 575, 615, 3))), "",
			[]string{"rows"}, firedMEP / 2, ""},
		{"a second table", byTravel(b) + "Crank end\n" + byTravel(b), "", []string{`rows = "2-54"`}, bourneMEP, ""},
		{"a run-up", byAngle(slices.Concat(scaled(turn, 1, 0.3), turn)), "cycle=360", []string{"use_cycle = 2"}, waveMEP, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			src := source(files{"card": c.card})
			f, err := parse(src, c.keys)
			message := fmt.Sprint(err)
			if err == nil {
				_, message = notes(f)
			}
			for _, line := range c.follow {
				src.Text = followed(t, src.Text, message, line)
			}
			if f, err = parse(src, c.keys); err != nil {
				t.Fatalf("after %q: %v", message, err)
			}
			r := readings(f)[0]
			near(t, "mean pressure in each turn", r.MeanPressure*360/r.Cycle, c.mep,
				map[bool]float64{true: pumpingShare, false: 0.01}[r.GasExchange != 0])
			fourStrokes := r.Cycle == 720
			if fourStrokes && (len(readings(f)) != 1 || head(f).Pressure(10) < 10*bar) {
				t.Error("it is not one end that fires at 0°")
			}
			_, warnings := notes(f)
			if !strings.Contains(warnings, c.remains) || (c.remains == "" && warnings != "") {
				t.Errorf("after %q there remains %q", message, warnings)
			}
			if c.follow[0] == "gas_exchange" && regexp.MustCompile(`max_gap =|cycle = 360`).MatchString(message) {
				t.Errorf("it also offers a wrong way: %s", message)
			}
		})
	}
}

func TestClosedPartCountedFromTheFarEnd(t *testing.T) {
	_, err := parse(source(files{"card": byAngle(shifted(sample(fired, -140, 131, 1), 180))}), "")
	text := fmt.Sprint(err)
	if !strings.Contains(text, "gas_exchange =") || strings.Contains(text, "max_gap") {
		t.Errorf("want gas_exchange alone: %s", text)
	}
}

// followed returns an engine file with a line that a message calls for. For a key
// alone, that is the message's first offer.
func followed(t *testing.T, file []byte, message, line string) []byte {
	t.Helper()
	key, _, hasValue := strings.Cut(line, " = ")
	offers := offered.FindAllStringSubmatch(message, -1)
	i := slices.IndexFunc(offers, func(m []string) bool { return m[1] == key })
	switch {
	case !strings.Contains(message, key) || (!hasValue && i < 0):
		t.Fatalf("%s is not offered: %s", key, message)
	case !hasValue:
		line = key + " = " + cmp.Or(offers[i][3], strconv.Quote(offers[i][2]))
	}
	if key == "acting" {
		return bytes.Replace(file, []byte("bore"), []byte(line+"\nbore"), 1)
	}
	return fmt.Appendln(file, line)
}
