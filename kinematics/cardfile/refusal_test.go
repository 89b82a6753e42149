package cardfile_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/enginefile"
)

func TestRefusals(t *testing.T) {
	b, turn := bourne(), sample(wave, 0, 360, 3)
	plain := byTravel(b)
	shuffled := slices.Clone(againstTravel(turn))
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(shuffled), func(i, j int) {
		shuffled[i], shuffled[j] = shuffled[j], shuffled[i]
	})
	byPressure := mapped(sorted(mapped(b, func(pt point) point { return point{pt.p, pt.x} })), func(pt point) point {
		return point{pt.p, pt.x}
	})
	const bare = "against=travel; pressure_unit=psig"
	for _, c := range []struct{ name, card, keys, want string }{
		{"empty", "", "", "card: it is empty"},
		{"prose", "Dear Sir,\nthe card follows.\n", "", "no rows of numbers"},
		{"one column", "p\n1\n2\n3\n4\n", "", "more than one number"},
		{"binary", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02\x03\x04\x05\x06\x07\x08", "", "neither text nor"},
		{"old workbook", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "", "save it as .xlsx"},
		{"damaged workbook", "PK\x03\x04 and no more", "", "cannot be read as an .xlsx"},
		{"no such file", plain, "file=lost.csv", "--set cylinder.card.file=lost.csv: there is no such file"},
		{"a folder", plain, "file=.", "not an ordinary file"},
		{"a sheet of a text", plain, "sheet=Data", "no sheets"},
		{"an endless line", strings.Repeat("1,", 3<<20), "", "card:1: this line is longer"},
		{"three points", byTravel(b[:3]), "", "at least 4 points"},
		{"a word in the data", insert(plain, 12, "0.2,high\n"), "", `card:12: "high" in column 2`},
		{"NaN in the data", insert(plain, 12, "NaN,NaN\n"), "", `card:12: "NaN"`},
		{"a spreadsheet's error", insert(plain, 12, "#N/A,3\n"), "", `card:12: "#N/A"`},
		{"a mistyped first row", insert(plain, 2, "O.0,0.2\n"), "", `card:2: "O.0"`},
		{"a mistyped first row without a header", "0,abc\n" + rows("%g,%g", b), bare, `card:1: "abc"`},
		{"a word in the first row", insert(plain, 2, "about 0,0.2\n"), "", `card:2: "about 0"`},
		{"negatives in brackets to the end", plainHeader + rows("%g,%g", b[:26]) + rows("%g,(%g)", scaled(b[26:], 1, -1)), "",
			`card:28: "(0.4)"`},
		{"negatives in brackets at the start", angleHeader + rows("(%g),(%g)", turn[:9]) + rows("%g,%g", turn), "",
			`card:2: "(0)"`},
		{"words in the third row", insert(plain, 4, "n/a,n/a\n"), "", `card:4: "n/a"`},
		{"a second table", plain + "Crank end\n" + plain, "", `card:55: "Crank end"`},
		{"an overload", insert(plain, 12, "0.2,9.9E37\n"), "", "card:12: 0.2, 9.9e+37 is beyond"},
		{"decimal commas between commas", plainHeader + commas(rows("%.3f,%.1f", b)), "", "card:2: this row has 4 cells"},
		{"one decimal comma between commas", insert(plain, 12, "0.2,8,3\n"), "", "card:12: this row has 3 cells"},
		{"thousands or decimals", "travel\tp [Pa]\n" + grouped(scaled(b, 1000, 1), "%.0f\t%s", ",", ""), "",
			`card:2: 102,704 is ambiguous`},
		{"German thousands or decimals", "Weg;p [Pa]\n" + grouped(scaled(b, 1000, 1), "%.0f;%s", ".", ""), "",
			`card:2: 102.704 is ambiguous`},
		{"thousands or decimals among hundreds", "Weg;p [kPa]\n0;950\n5;1,200\n9;800\n0;700\n", "",
			`card:3: 1,200 is ambiguous`},
		{"thousands of kPa", "angle\tp [kPa]\n" + commas(rows("%g\t%.3f", turn)), "", `card:2: 6,000 is ambiguous`},
		{"no unit", "travel,pressure\n" + rows("%g,%g", b), "", "pressure_unit"},
		{"a scaled unit", "travel,p / 10^5 Pa\n" + rows("%g,%g", b), "", "pressure_unit"},
		{"a logarithm", "travel,log p [bar]\n" + rows("%g,%g", b), "", "pressure_unit"},
		{"hundreds of kPa", "travel,p 100 kPa\n" + rows("%g,%g", b), "", "pressure_unit"},
		{"a unit that changes", "travel,p\n" + rows("%g,%g psig", b[:9]) + rows("%g,%g bar", b[9:]), "",
			`card:11: "8.4 bar"`},
		{"an encoder's counts", "angle [counts],p [bar]\n" + rows("%g,%g", scaled(turn, 2, 1)), "", "x_unit"},
		{"tenths of a degree", "angle [0.1 deg],p [bar]\n" + rows("%g,%g", scaled(turn, 10, 1)), "", "x_unit"},
		{"a bare dead centre for counts", byAngle(scaled(turn, 2, 1)), "x_unit=0.5 deg; dead_centre=50",
			`"25°" for step 50, or "50°"`},
		{"a position of the crank", "Position,p [bar]\n" + rows("%g,%g", slices.Repeat(turn, 3)), "",
			`against = "angle" or "travel"`},
		{"one end named, and one not", table("angle,Cylinder head end [bar],B [bar]", 3, wave, wave), "",
			"more than one column may be the pressure"},
		{"two loops that are named like branches", "travel,upper [bar],lower [bar]\n" +
			rows("%g,%[2]g,%[2]g", againstTravel(turn)), "", "more than one column may be the pressure"},
		{"volts", "travel,pressure [V]\n" + rows("%g,%g", b), "", "pressure_unit"},
		{"heights without a spring", "x [in],height [in]\n" + rows("%g,%g", b), "", "spring ="},
		{"a spring for pressures", plain, "spring=8 psi/in", "remove spring"},
		{"no header", rows("%g,%g", b), "pressure_unit=psig", `against = "angle"`},
		{"against the header", plain, "against=angle", "holds travel, not angle"},
		{"time alone", "time [s],p [psig]\n" + rows("%[3]d,%[2]g", b), "", "time alone"},
		{"two pressures", "travel,p1 [psig],p2 [psig]\n" + rows("%g,%g,%d", b), "",
			"more than one column may be the pressure"},
		{"three columns without names", rows("%[3]d,%[1]g,%[2]g", b), bare, "pressure_column"},
		{"two abscissas without names", rows("%[3]d,%[1]g,%[2]g", b), bare + "; pressure_column=3", "x_column"},
		{"swapped columns", rows("%[2]g,%[1]g", b), bare, "may be swapped"},
		{"an unknown column", plain, "pressure_column=Druck", `1 "travel", 2 "pressure [psig]"`},
		{"a column beyond the last", plain, "x_column=3", "no such column"},
		{"one column for both", plain, "x_column=2; pressure_column=2", "column too"},
		{"a dead centre for travel", plain, "dead_centre=10", "remove dead_centre"},
		{"an origin for angles", byAngle(turn), "travel_from=head", "remove travel_from"},
		{"a bare dead centre for radians", "angle [rad],p [bar]\n" + rows("%g,%g", turn), "dead_centre=3.14", `"3.14 rad"`},
		{"no such cycle", plain, "use_cycle=2", "has 1 whole cycle"},
		{"a crank end in a single-acting cylinder", plain, single + "; crank.file=card", "only a head end"},

		{"a torque", "angle [deg],M [Nm]\n" + rows("%g,%g", turn), "", "no column of pressure, which a card needs: column 2"},
		{"a torque by name", "Kurbelwinkel;Drehmoment\n" + rows("%g;%g", turn), "", "no column of pressure"},
		{"time without a pulse", steadyRig.csv(), "against=time", "mark_column"},
		{"a pulse that never comes", steadyRig.with(func(r *rig) { r.width = 0 }).csv(), "mark_column=TDC", "0 rising pulse"},
		{"noise for a pulse", steadyRig.with(func(r *rig) {
			r.width, r.noise = 0, 1
		}).csv(), "mark_column=TDC", "check mark_column"},
		{"a dead centre for time", steadyRig.csv(), "mark_column=TDC; dead_centre=5", "mark_angle"},
		{"a step beside angles", byAngle(turn), "step=3", "remove step"},
		{"a gain for pressures", byAngle(turn), "pressure_unit=25 bar/V", "already holds pressures"},
		{"a gain for another signal", "angle,p [mA]\n" + rows("%g,%g", turn), "pressure_unit=25 bar/V", "is in mA"},
		{"rows backwards", plain, "rows=9-2", "the first and the last line"},
		{"rows beyond the end", plain, "rows=900-", "hold no numbers"},
		{"half a peg", plain, "peg.angle=5", "peg.pressure"},
		{"a peg where nothing is recorded", byAngle(sample(fired, -140, 130, 1)),
			"gas_exchange=1 bara; peg.pressure=1 bara; peg.angle=-180", "from -140° to 129°"},
		{"a gas exchange in one turn", byAngle(turn), "gas_exchange=1 bara; cycle=360", "remove cycle"},
		{"a gas exchange for the expansion", byAngle(sample(fired, -140, 30, 1)), "gas_exchange=1 bara",
			"more than a gas exchange"},
		{"a gas exchange without firing", byAngle(shifted(sample(fired, -140, 130, 1), 180)), "gas_exchange=1 bara",
			"dead_centre"},

		{"closed valves only", rows("%g\t%.0f", scaled(sample(otto, -143, 124, 1), 1, bar)),
			"against=angle; pressure_unit=Pa abs", "from 123° to 217° are missing"},
		{"a gap", byAngle(slices.Concat(turn[:21], turn[57:])), "",
			"card:23: the card has a gap: the angles between 60° and 171°"},
		{"a gap among fine steps", byAngle(slices.Concat(sample(wave, 0, 10, 1), sample(wave, 30, 360, 1))), "",
			"between 9° and 30°"},
		{"a gap in a later turn", byAngle(wrapped(slices.Concat(sample(wave, 0, 400, 1), sample(wave, 500, 720, 1)), 0, 360)),
			"", "between 39° and 140°"},
		{"the end is missing", byAngle(sample(wave, 0, 331, 1)), "", "from 330° to 360° are missing"},
		{"a part of four strokes", byAngle(sample(otto, -360, 200, 1)), "", "from 199° to 360° are missing"},
		{"one turn of two", byAngle(turn), "cycle=720", "from 357° to 720° are missing"},
		{"a mistyped angle", insert(byAngle(turn), 30, "1250,5\n"), "", "card:31: the angle falls back"},
		{"a loop against angle", rows("%g,%g", scaled(b, 100, 1)), "against=angle; pressure_unit=psig", "falls back"},
		{"one stroke", byTravel(b[:29]), "", "the other stroke"},
		{"one noisy stroke", waveLoop(noisy(againstTravel(sample(wave, 0, 180, 0.2)), 0, 0.1, 5)), "", "the other stroke"},
		{"angles against travel", rows("%g,%g", turn), bare, `against = "angle"`},
		{"half of the return stroke", byTravel(b[:42]), "",
			"from 50 % on the return stroke to 0 % on the return stroke is missing"},
		{"a gap in a stroke", byTravel(slices.Concat(b[:13], b[25:])), "", "between 28 % and 87 %"},
		{"an outlier travel", insert(plain, 20, "5.4,5.5\n"), "", "card:20: the travel jumps"},
		{"one loop of two", plain, "cycle=720", "of its 4 strokes"},
		{"four sorted strokes", waveLoop(sorted(againstTravel(sample(otto, 0, 720, 3)))), "cycle=720", "order of the loop"},
		{"the same without the key", waveLoop(sorted(againstTravel(sample(otto, 0, 720, 2.1)))), "",
			"more than the two branches"},
		{"a dead centre lost among many", waveLoop(againstTravel(slices.Concat(sample(wave, 0, 811, 2),
			sample(wave, 992, 3600, 2)))), "", "card:407: the card has a gap: the piston turns back at 56 %"},
		{"shuffled rows", waveLoop(shuffled), "", "order of the loop"},
		{"sorted by pressure", byTravel(byPressure), "", "sorted by pressure"},
		{"no motion", plainHeader + rows("1,%[2]g", b), "", "same value in every row"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f, err := parse(source(files{"card": c.card}), c.keys)
			var located *enginefile.Error
			if !errors.As(err, &located) {
				t.Fatalf("error %v, readings %+v", err, readings(f))
			}
			if !strings.Contains(err.Error(), c.want) || !strings.HasPrefix(located.Key, "cylinder.card") {
				t.Errorf("%s (key %s)\nwant %s", err, located.Key, c.want)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	b := bourne()
	drifting := againstTravel(sample(wave, 0, 3600, 2))
	for i := range drifting {
		drifting[i].x += 0.2 * float64(i) / float64(len(drifting))
	}
	outlier := againstTravel(sample(wave, 0, 3600, 2))
	outlier[450].x = 1.04
	overload := sample(wave, 0, 360, 1)
	overload[180].p = 999 // at a dead centre, where it does no work
	checkForms(t, []form{
		{name: "an outlier travel", card: waveLoop(outlier), mep: waveMEP / 1.04, tolerance: 2e-3, cycles: 10,
			warning: "only 96 %"},
		{name: "few rows in each stroke", card: waveLoop(againstTravel(sample(wave, 0, 3700, 23))), mep: waveMEP,
			tolerance: 0.03, cycles: 10},
		{name: "an overload", card: byAngle(overload), mep: waveMEP, warning: "999 bar on line 182"},
		{name: "gauge taken as absolute", card: "travel,p [psi]\n" + rows("%g,%g", b), mep: bourneMEP,
			warning: "taken as absolute, but falls to −0.758 bar on line 47"},
		{name: "the key against the header", card: "travel,p [bar]\n" + rows("%g,%g", b), keys: "pressure_unit=psig",
			mep: bourneMEP, warning: "“p [bar]”"},
		{name: "bar taken as kPa", card: rows("%g,%g", scaled(sample(wave, 0, 360, 1), 1, 0.5)),
			keys: "against=angle; pressure_unit=kPa", mep: waveMEP / 200, warning: "never exceeds"},
		{name: "gauge in the title", card: "All pressures are gauge\nangle,p [bar]\n" +
			rows("%g,%g", sample(wave, 0, 360, 1)), mep: waveMEP, warning: "speaks of gauge"},
		{name: "another volume", card: "V [cm3],p [psig]\n" + rows("%g,%g", scaled(b, 500, 1)), mep: bourneMEP,
			warning: "spans 500 cm³"},
		{name: "a volume in no unit", card: "V,p [psig]\n" + rows("%g,%g", scaled(b, 500, 1)), mep: bourneMEP,
			warning: "no usual unit"},
		{name: "the swept volume", card: "V,p [psig]\n" + rows("%g,%g", scaled(b, 1000, 1)), mep: bourneMEP},
		{name: "another stroke", card: "travel [mm],p [psig]\n" + rows("%g,%g", scaled(b, 80, 1)), mep: bourneMEP,
			warning: "spans 80.0 mm"},
		{name: "a part of the stroke", card: "travel [%],p [psig]\n" + rows("%g,%g", scaled(b, 80, 1)), mep: bourneMEP,
			warning: "only 80 %"},
		{name: "a drift", card: waveLoop(drifting), mep: waveMEP / 1.19, tolerance: 0.02, cycles: 9, warning: "drift"},
		{name: "four strokes taken as two", card: byAngle(sample(otto, 180, 180+1440, 1)), keys: "cycle=360",
			mep: ottoMEP / 2, tolerance: 0.01, cycles: 4, warning: "differ widely"},
		{name: "a pump against angle", card: byAngle(sample(wave, 0, 360, 1)), keys: "kind=pump",
			mep: waveMEP, warning: "not turned round"},
	})
}

func TestCountsTakenForDegrees(t *testing.T) {
	f := read(t, "angle,p [bara]\n"+rows("%g,%g", scaled(sample(wave, 0, 360, 1), 1024.0/360, 1)), "")
	_, warnings := notes(f)
	if !strings.Contains(warnings, "x_unit") {
		t.Errorf("warnings: %q", warnings)
	}
}
