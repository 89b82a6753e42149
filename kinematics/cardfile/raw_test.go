package cardfile_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

func TestGainAndPeg(t *testing.T) {
	const peg = "; peg.pressure=0.9 bar abs; peg.angle=-200"
	cycles := sample(fired, -360, 1800, 1)
	signal := func(perBar, zero float64) string {
		return rows("%g,%.6f", mapped(cycles, func(pt point) point { return point{pt.x, perBar*pt.p + zero} }))
	}
	drifting := mapped(cycles, func(pt point) point { return point{pt.x, pt.p - 4 - 3*math.Floor((pt.x+360)/720)} })
	forms := []form{
		{name: "volts", card: "angle,p [V]\n" + signal(0.04, -1), keys: "pressure_unit=25 bar/V" + peg},
		{name: "millivolts", card: "angle,Kistler (mV)\n" + signal(40, 300), keys: "pressure_unit=2.5 MPa/V" + peg},
		{name: "volts in the cells", card: "angle,p\n" + strings.ReplaceAll(signal(40, 300), "\n", " mV\n"),
			keys: "pressure_unit=25 bar/V" + peg},
		{name: "a row of units", card: "angle,p\n-,mV\n" + signal(40, 300), keys: "pressure_unit=25 bar/V" + peg},
		{name: "a sensitivity", card: "Winkel,Druck [V]\n" + signal(0.04, 2), keys: "pressure_unit=40 mV/bar" + peg},
		{name: "an inverting amplifier", card: "angle,U\n" + signal(-0.04, 0), keys: "pressure_unit=-25 bar/V" + peg},
		{name: "a true zero", card: "angle,p [V]\n" + signal(0.04, -0.04053), keys: "pressure_unit=25 bar/V gauge"},
		{name: "the zero unsaid", card: "angle,p [V]\n" + signal(0.04, 0), keys: "pressure_unit=25 bar/V", warning: "peg"},
		{name: "a drift", card: byAngle(drifting), keys: peg},
		{name: "firing at 360", card: byAngle(shifted(drifting, 360)), keys: "dead_centre=360" + peg},
		{name: "against volume", card: "V [L],p [bar]\n" + rows("%.6f,%g", againstTravel(mapped(cycles, func(pt point) point {
			return point{pt.x, pt.p - 4}
		}))), keys: peg},
	}
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance, forms[i].cycles = firedMEP, 2e-3, 3
		card := head(read(t, c.card, c.keys)).(*indicator.Measured)
		low, _ := card.Spread()
		near(t, c.name+": pressure at 20°", card.Pressure(20), bar*fired(20), 1e-3)
		near(t, c.name+": least pressure at 500°", low.Pressure(500), 0.9*bar, 1e-3)
	}
	checkForms(t, append(forms, form{name: "at the wrong dead centre",
		card: byAngle(cycles), keys: "peg.pressure=0.9 bar abs; peg.angle=90",
		mep: firedMEP, tolerance: 2e-3, cycles: 3, warning: "peg’s angle"}))
}

// pumpingShare is what a level gas exchange misses of the fired card's work: 0.2 of 6.2 bar.
const pumpingShare = 0.035

func TestStep(t *testing.T) {
	cycle := sample(fired, 0, 720, 0.5)
	lone := rows("%.4[2]f", cycle)
	const keys = "step=0.5; pressure_unit=bara"
	forms := []form{
		{name: "bare", card: lone, keys: keys},
		{name: "decimal commas", card: commas(lone), keys: keys},
		{name: "a header", card: "Prüfstand 3\nDrehzahl;600\nZylinderdruck [bar abs]\n" + commas(lone), keys: "step=0.5°"},
		{name: "a unit under the name", card: "Pressure\nbara\n" + lone, keys: "step=360/720 deg"},
		{name: "trailing separators", card: rows("%.4[2]f,", cycle), keys: keys},
		{name: "beside a count", card: "Sample,p [bara]\n" + rows("%[3]d,%.4[2]f", cycle), keys: "step=0.5"},
		{name: "whole numbers in two columns", card: "run 1,run 2\n" + rows("%.0[2]f,%.0[2]f", scaled(cycle, 1, bar)),
			keys: "step=0.5; pressure_unit=Pa abs; pressure_column=all", cycles: 2},
		{name: "an empty line between cycles", card: lone + "\n" + lone, keys: keys, cycles: 2},
		{name: "a line lost", card: strings.Replace(lone, "0.9000\n", "\n", 1), keys: keys, warning: "one step too small",
			tolerance: pumpingShare},
		{name: "after settings", card: "600\n1440\n" + lone, keys: keys + "; rows=3-"},
		{name: "the closed part", card: rows("%.4[2]f", sample(fired, -180, 180, 0.5)), keys: keys + "; dead_centre=180; " +
			"gas_exchange=1 bar abs", tolerance: pumpingShare},
	}
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance = firedMEP, max(c.tolerance, 0.002)
	}
	checkForms(t, forms)
}

func TestRows(t *testing.T) {
	first, second := byAngle(sample(wave, 0, 360, 1)),
		"Winkel [°],Druck [kPa abs]\n"+rows("%g,%g", scaled(sample(wave, 0, 36000, 1), 1, 200))
	checkForms(t, []form{
		{name: "the first table", card: first + second, keys: "rows=2-361", mep: waveMEP},
		{name: "with its header", card: first + second, keys: "rows=1-361", mep: waveMEP},
		{name: "an open start", card: first + second, keys: "rows=-361", mep: waveMEP},
		{name: "the second table", card: first + second, keys: "rows=363-", mep: 2 * waveMEP, cycles: 100},
		{name: "far below its header", card: first + second, keys: "rows=30000-30719", mep: 2 * waveMEP, cycles: 2},
		{name: "one for each end", card: first + first, keys: "head.rows=2-361; crank.rows=363-; crank.dead_centre=180",
			mep: waveMEP, tolerance: 1e-3},
	})
}

func TestGasExchange(t *testing.T) {
	closed := func(from, to float64) []point { return sample(fired, from, to+0.5, 1) }
	volume := func(points []point) string {
		return "V [L],p [bara]\n" + rows("%.6f,%g", shifted(againstTravel(points), ottoClearance))
	}
	part := closed(-140, 130)
	forms := []form{
		{name: "valves shut", card: byAngle(part)},
		{name: "one turn", card: byAngle(closed(-180, 180))},
		{name: "into the exhaust", card: byAngle(closed(-170, 260))},
		{name: "from the intake", card: byAngle(closed(-320, 120))},
		{name: "firing at 360", card: byAngle(shifted(part, 360))},
		{name: "firing at 180", card: byAngle(shifted(part, 180)), keys: "dead_centre=180"},
		{name: "wraps at 720", card: byAngle(wrapped(part, 0, 720))},
		{name: "wraps at 360", card: byAngle(wrapped(part, 0, 360))},
		{name: "the middle is missing", card: byAngle(sorted(wrapped(part, 0, 720)))},
		{name: "one turn from firing", card: byAngle(sorted(wrapped(closed(-180, 179), 0, 360)))},
		{name: "many records", card: byAngle(slices.Repeat(part, 4)), cycles: 4},
		{name: "many turns", card: byAngle(slices.Repeat(closed(-180, 180), 3)), cycles: 3},
		{name: "many that count on", card: byAngle(slices.Concat(part[200:], shifted(part, 720), shifted(part, 1440),
			shifted(part[:150], 2160))), cycles: 2},
		{name: "nothing is missing", card: byAngle(sample(fired, 100, 100+3*720, 1)), cycles: 2},
		{name: "pegged", card: byAngle(mapped(closed(-180, 130), func(pt point) point {
			return point{pt.x, pt.p - 7}
		})), keys: "peg.pressure=0.9 bar abs; peg.angle=-180"},
		{name: "against volume", card: volume(part)},
		{name: "against volume, from the intake", card: volume(closed(-320, 120))},
		{name: "a closed loop", card: volume(slices.Concat(closed(40, 180), closed(-180, 40)))},
		{name: "a loop traced backwards", card: volume(reversed(closed(-180, 180))), keys: "kind=engine"},
	}
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance, forms[i].keys = firedMEP, pumpingShare, c.keys+"; gas_exchange=1 bar abs"
		if f, err := parse(source(files{"card": c.card}), forms[i].keys); err == nil {
			near(t, c.name+": pressure at 30°", head(f).Pressure(30), bar*fired(30), 0.01)
			near(t, c.name+": pressure at 345°", head(f).Pressure(345), bar, 0.11)
			near(t, c.name+": pressure at 660°", head(f).Pressure(660), bar*fired(660), 0.01)
		}
	}
	checkForms(t, forms)
}

func TestActing(t *testing.T) {
	four := byAngle(sample(fired, 0, 720, 1))
	for _, c := range []struct {
		card, keys string
		single     bool
		assumed    string
	}{
		{four, "", true, "taken as single-acting"},
		{four, "cylinder.acting=double", false, "mirrored"},
		{four, "crank.file=card", false, "used for the head end too"},
		{byAngle(sample(wave, 0, 360, 1)), "", false, "used for the crank end too"},
		{"angle,p [bar]\n" + rows("%g,%g", sample(wave, 0, 360, 1)), single, true, "taken as absolute"},
		{byAngle(sample(wave, 0, 1000, 1)), single, true, "280 of 1000 rows"},
	} {
		f := read(t, c.card, c.keys)
		assumed := strings.ReplaceAll(said(f, engine.Assumption, nil, units.SI), ",000", "000")
		if f.Engine.Cylinders[0].SingleActing != c.single || !strings.Contains(assumed, c.assumed) {
			t.Errorf("%q: single-acting is %v, and assumed is %q; want %v and %q",
				c.keys, !c.single, assumed, c.single, c.assumed)
		}
	}
	assumed := said(read(t, four, single+"; cycle=720; dead_centre=0"), engine.Assumption, nil, units.SI)
	if strings.Contains(assumed, "card:") {
		t.Errorf("with every key given: %s", assumed)
	}
}

// A ripple of 10° has no mean within 5° of the peg, though its crest lies there.
func TestPegAveragesOverItsWindow(t *testing.T) {
	rippled := func(angle float64) float64 { return fired(angle) - 4 + 0.2*math.Cos((angle+200)*math.Pi/5) }
	f := read(t, byAngle(sample(rippled, -360, 360, 0.5)), "peg.pressure=0.9 bar abs; peg.angle=-200")
	near(t, "pressure at the crest", head(f).Pressure(-200), 1.1*bar, 0.005)
}
