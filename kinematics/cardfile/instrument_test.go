package cardfile_test

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// rigInterval is the seconds between two rows of the steady rig.
const rigInterval = 0.37 / 3600

// lvm is a LabVIEW measurement file.
type lvm struct {
	names, labels string // of the channels
	format        string // of a row, which sees the time, the pressure and the pulse
	segment       int    // rows; 0 is one segment
	restarts      bool   // the time, in each segment
}

func (l lvm) text() string {
	var b strings.Builder
	b.WriteString("LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t.\n" +
		"Operator\tlab\nDate\t2020/01/01\nTime\t10:00:00.25\n***End_of_Header***\t\n")
	channels := strings.Count(l.names, "\t") + 1
	setting := func(name, value string) { b.WriteString(name + strings.Repeat("\t"+value, channels) + "\t\n") }
	start := 0
	for row, pt := range sample(fired, 250, 250+13*360, 0.37) {
		if row == 0 || (l.segment > 0 && row%l.segment == 0) {
			fmt.Fprintf(&b, "\t\nNotes\tX values guaranteed valid only for one channel\nChannels\t%d\t\n", channels)
			setting("Samples", fmt.Sprint(l.segment))
			setting("Time", "10:00:01.5")
			b.WriteString("Y_Unit_Label\t" + l.labels + "\t\n")
			setting("X0", "0.0E+0")
			setting("Delta_X", fmt.Sprintf("%E", rigInterval))
			b.WriteString("***End_of_Header***\t\t\nX_Value\t" + l.names + "\tComment\n")
			if l.restarts {
				start = row
			}
		}
		pulse := 0.0
		if math.Mod(pt.x, 360) < 6 {
			pulse = 5
		}
		fmt.Fprintf(&b, l.format+"\n", float64(row-start)*rigInterval, pt.p, pulse)
	}
	return b.String()
}

// checkLogs wants the fired card from each log, and the rig's 600 rpm.
func checkLogs(t *testing.T, forms []form) {
	t.Helper()
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance, forms[i].cycles = firedMEP, 0.01, 6
		if f, err := parse(source(files{"card": c.card}), c.keys); err == nil {
			near(t, c.name+": speed", readings(f)[0].Speed, 20*math.Pi, 0.002)
		}
	}
	checkForms(t, forms)
}

func TestLabVIEW(t *testing.T) {
	const mark, gain = "mark_column=TDC", "; pressure_unit=1 bar/V abs"
	const timed, untimed = "%.6f\t%.5f\t%.1f", "\t%.5[2]f\t%.1[3]f"
	plain := lvm{names: "Pressure\tTDC", labels: "Volts\tVolts", format: timed, segment: 1000}
	checkLogs(t, []form{
		{name: "segments", card: plain.text(), keys: mark + gain},
		{name: "decimal commas", card: commas(plain.text()), keys: mark + gain},
		{name: "separated by commas", card: strings.ReplaceAll(plain.text(), "\t", ","), keys: mark + gain},
		{name: "from Windows", card: "\ufeff" + strings.ReplaceAll(plain.text(), "\n", "\r\n"), keys: mark + gain},
		{name: "short segments", card: lvm{"Pressure\tTDC", "V\tV", timed, 10, false}.text(), keys: mark + gain},
		{name: "the time starts again", card: lvm{"Pressure\tTDC", "V\tV", timed, 500, true}.text(), keys: mark + gain},
		{name: "the unit as a label", card: lvm{"Untitled\tTDC", "bara\tVolts", timed, 0, false}.text(), keys: mark},
		{name: "no time",
			card: commas(lvm{"Voltage\tTDC", "Volts\tVolts", untimed, 700, false}.text()), keys: mark + gain},
		{name: "no time and another channel first",
			card: lvm{"A\tB\tTDC", "\t\t", "\t%.1[3]f" + untimed, 0, false}.text(),
			keys: mark + gain + "; pressure_column=B"},
		{name: "a time for each channel", keys: mark + gain,
			card: lvm{"Pressure\tX_Value\tTDC", "Volts\t\tVolts", "%.6f\t%.5f\t%.6[1]f\t%.1[3]f", 900, false}.text()},
		{name: "a comment in each row",
			card: lvm{"Pressure\tTDC", "V\tV", timed + "\tOK", 0, false}.text(), keys: mark + gain},
		{name: "the pressure alone", card: lvm{"Pressure", "Volts", "\t%.5[2]f", 1000, false}.text(),
			keys: "step=0.37; dead_centre=470" + gain},
		{name: "time and pressure", card: lvm{"Voltage", "Volts", "%.6f\t%.5[2]f", 1000, false}.text(),
			keys: "step=0.37; dead_centre=470" + gain},
	})
	_, err := parse(source(files{"card": lvm{"Pressure", "bara", "%.6f\t%.5[2]f", 0, false}.text()}), "")
	text := fmt.Sprint(err)
	if !strings.Contains(text, "mark_column") || !strings.Contains(text, "as step") {
		t.Errorf("without a pulse: %v", err)
	}
}

func TestPulseBeyondTheRange(t *testing.T) {
	over := func(r rig, limit float64, word string) string {
		lines := strings.Split(r.csv(), "\n")
		for i, line := range lines {
			var time, pressure, pulse float64
			n, _ := fmt.Sscanf(line, "%f,%f,%f", &time, &pressure, &pulse)
			if n == 3 && pulse/limit > 1 {
				lines[i] = line[:strings.LastIndex(line, ",")+1] + word
			}
		}
		return strings.Join(lines, "\n")
	}
	noisy := steadyRig.with(func(r *rig) { r.noise = 0.02 })
	negative := noisy.with(func(r *rig) {
		r.pulse = func(since float64) float64 { return map[bool]float64{true: -5}[since < 0 && since > -120] }
	})
	forms := []form{
		{name: "a quiet line", card: over(steadyRig, 2, "∞")},
		{name: "a noisy line", card: over(noisy, 2, "∞")},
		{name: "in words", card: over(noisy, 2, "Infinity")},
		{name: "in short", card: over(noisy, 2, "+Inf")},
		{name: "only its crests", card: over(noisy, 5.03, "∞")},
		{name: "below the range", card: over(negative, -2, "-∞")},
		{name: "most of the time",
			card: over(noisy.with(func(r *rig) { r.width, r.start, r.turns = 260, 200, 13.2 }), 2, "∞")},
	}
	for i := range forms {
		forms[i].keys = "mark_column=TDC"
	}
	checkLogs(t, forms)
	_, err := parse(source(files{"card": insert(byAngle(sample(wave, 0, 360, 1)), 12, "9.5,∞\n")}), "")
	text := fmt.Sprint(err)
	if !strings.Contains(text, "card:12") || !strings.Contains(text, "wider range") {
		t.Errorf("a pressure beyond the range: %v", err)
	}
}

// clockBook writes the steady rig's log with times of the day from ten o'clock.
func clockBook(t *testing.T, heading, format string, day float64) string {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]string{heading, "p [bara]", "TDC"}))
	points := sample(fired, 250, 250+13*360, 0.37)
	for row, pt := range points {
		seconds := 36000 + math.Round(1000*float64(row)*rigInterval)/1000
		cells := []float64{day + seconds/86400, pt.p, map[bool]float64{true: 5}[math.Mod(pt.x, 360) < 6]}
		must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", row+2), &cells))
	}
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	must(t, err)
	must(t, book.SetCellStyle("Sheet1", "A2", fmt.Sprint("A", len(points)+1), style))
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.String()
}

func TestTimesAndIntervals(t *testing.T) {
	const mark, values = "mark_column=TDC", "%.4[2]f,%.0[3]f"
	stamped := steadyRig.log("Time,p [bara],TDC\n", "2020-01-01 10:00:%09.6f,%.4f,%.0f")
	checkLogs(t, []form{
		{name: "a clock's format", card: clockBook(t, "Uhr", "hh:mm:ss.000", 0), keys: mark},
		{name: "under a unit of seconds", card: clockBook(t, "Time [s]", "mm:ss.0", 0), keys: mark},
		{name: "with the date",
			card: clockBook(t, "Timestamp", "yyyy-mm-dd hh:mm:ss", 45000), keys: mark + "; x_column=1"},
		{name: "as text", card: stamped, keys: mark},
		{name: "as text that is named", card: stamped, keys: mark + "; x_column=Time"},
		{name: "as text with a step", card: stamped, keys: "step=0.37; dead_centre=470"},
		{name: "an interval", card: steadyRig.log("Sample Interval,1.02778e-4\np [bara],TDC\n", values), keys: mark},
		{name: "an interval in ms", card: steadyRig.log("dt [ms],0.102778\np [bara],TDC\n", values), keys: mark},
	})
	whole := steadyRig.log("Time [s],p [bara],TDC\n", "%.0f,%.4f,%.0f")
	checkForms(t, []form{{name: "whole seconds", card: whole, keys: mark, mep: firedMEP, tolerance: 0.01, cycles: 6}})
}

func TestAngleAmongColumnsWithoutNames(t *testing.T) {
	const keys = "against=angle; pressure_unit=bara"
	turn := sample(wave, -180, 180, 1)
	checkForms(t, []form{
		{name: "a constant", card: rows("7 %g %g", turn), keys: keys + "; pressure_column=3", mep: waveMEP},
		{name: "a colon at the angle", card: rows("%g: %g", turn), keys: keys, mep: waveMEP},
		{name: "a colon between", card: rows("%g : %g", turn), keys: keys, mep: waveMEP},
	})
	_, err := parse(source(files{"card": rows("%[3]d %[1]g %[2]g", turn)}), keys+"; pressure_column=3")
	if !strings.Contains(fmt.Sprint(err), "write x_column") {
		t.Errorf("beside a count of the rows: %v", err)
	}
}

func TestTorqueAgainstTime(t *testing.T) {
	const degreesPerSecond = 1450 * 6
	log := func(header, format string, perSecond, from, turns float64) string {
		torque := func(angle float64) float64 { return 50 + 20*math.Sin(angle*math.Pi/90) }
		return header + rows(format, scaled(sample(torque, from, from+360*turns, 1.74), perSecond/degreesPerSecond, 1))
	}
	const seconds, plain = "Time [s],Torque [N m]\n", "%.6f,%.4f"
	for _, c := range []struct{ name, table, file, keys, refusal string }{
		{name: "a drive", table: "torque", file: log(seconds, plain, 1, 0, 1)},
		{name: "a load", table: "load", file: log(seconds, plain, 1, 0, 1)},
		{name: "a row too many", table: "load", file: log(seconds, plain, 1, 0, 1.004)},
		{name: "two turns in ms", table: "torque", file: commas(log("Zeit [ms];M [Nm]\n", "%.3f;%.2f", 1000, 0, 2))},
		{name: "late in a run", table: "torque", file: log(seconds, plain, 1, 3600045, 1)},
		{name: "no header", table: "load", file: log("", plain, 1, 0, 1), keys: "x_unit='s'\ntorque_unit='N m'"},
		{name: "no unit", table: "load", file: log("Time,T [Nm]\n", plain, 1, 0, 1), refusal: `x_unit = "s"`},
		{name: "the unit as a key", table: "load", file: log("Time,T [Nm]\n", plain, 1, 0, 1), keys: "x_unit='s'"},
		{name: "no whole turns", table: "torque", file: log(seconds, plain, 1, 0, 1.2), refusal: "check speed"},
		{name: "its first turn", table: "torque", file: log(seconds, plain, 1, 0, 1.2), keys: "rows='2-208'"},
	} {
		src := source(files{"card": c.file})
		src.Text = fmt.Appendf(nil, "speed = '1450 rpm'\n[%s]\nfile = 'card'\n%s", c.table, c.keys)
		f, err := enginefile.Parse(src, nil)
		if err != nil || c.refusal != "" {
			if c.refusal == "" || !strings.Contains(fmt.Sprint(err), c.refusal) {
				t.Errorf("%s: %v", c.name, err)
			}
			continue
		}
		given := cmp.Or(f.Engine.Torque, f.Engine.Load)
		near(t, c.name+": torque at 45°", given.At(45), 70, 0.002)
		near(t, c.name+": torque at 855°", given.At(855), 30, 0.002)
	}
}
