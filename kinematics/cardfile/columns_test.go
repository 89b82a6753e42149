package cardfile_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestWhichPressure(t *testing.T) {
	var forms []form
	for _, names := range [][2]string{
		{"Indicator [bar abs]", "Cylinder jacket [bar abs]"},
		{"Indikator [bar abs]", "Zylindermantel [bar abs]"},
		{"Indicator [bar abs]", "Cylinder lubricator [bar abs]"},
		{"Kistler [bar abs]", "Cylinder cooling water [bar abs]"},
		{"Druck [bar abs]", "Zylinderkühlung [bar abs]"},
		{"Cylinder pressure [bar abs]", "Cylinder drain [bar abs]"},
		{"p_cyl [bar abs]", "p_ring [bar abs]"},
		{"p [bar abs]", "Pz"},
		{"Indicator [bar abs]", "Cylinder head coolant [bar abs]"},
		{"Indikator [bar abs]", "Kühlwasser Deckel [bar abs]"},
	} {
		forms = append(forms,
			form{name: names[0], card: table("angle,"+names[0]+","+names[1], 1, wave, times(0.1)), mep: waveMEP,
				warning: "passed over: column 3 “" + names[1]},
			form{name: names[1], card: table("angle,"+names[1]+","+names[0], 1, times(0.1), wave), mep: waveMEP,
				warning: "from column 3 “" + names[0]},
			form{name: "with the key", card: table("angle,"+names[0]+","+names[1], 1, wave, times(0.1)),
				keys: "pressure_column=2", mep: waveMEP})
	}
	checkForms(t, append(forms,
		form{name: "the only unit is the boiler's", card: table("angle,Boiler [bara],Sensor [V]", 1, wave, wave),
			mep: waveMEP, warning: "“Sensor [V]”"},
		form{name: "the cylinder's temperature", card: table("Winkel,Zylinder,\n,p,T\n°KW,bara,K", 1, wave, times(60)),
			mep: waveMEP},
		form{name: "two signals", card: table("angle,Manifold pressure [V],CH2 [V]", 1, times(0.1), wave),
			keys: "pressure_unit=1 bar/V abs", mep: waveMEP, warning: "passed over: column 2"},
		form{name: "volts read as bar", card: table("angle,p [V]", 1, wave), keys: "pressure_unit=bara",
			mep: waveMEP, warning: "the header says “p [V]”"},
		form{name: "two angles", card: "cam angle,No,crank angle,p [bara]\n" +
			rows("%[3]d,%[3]d,%[1]g,%[2]g", sample(wave, 0, 360, 1)), mep: waveMEP, warning: "passed over: column 1"},
	))
}

func TestRefusalSaysWhichColumnsItTook(t *testing.T) {
	_, err := parse(source(files{"card": "angle,Indicator [bara],Jacket [bara]\n" +
		rows("%g,%g,2", sample(wave, 0, 90, 1))}), "")
	text := fmt.Sprint(err)
	if !strings.Contains(text, `passing over column 3 ("Jacket`) ||
		strings.Contains(text, "max_gap") {
		t.Errorf("want the column that was passed over, and no straight line over 270°: %s", text)
	}
}

func TestNamelessFirstColumnAboveDashes(t *testing.T) {
	for _, name := range []string{"Indicator [V]", "Pressure", "T [K]", "Travel"} {
		for _, separator := range []string{",", "\t", "   "} {
			card := strings.ReplaceAll(","+name+"\n--,--\n"+rows("%g,%g", sample(wave, 0, 360, 1)), ",", separator)
			t.Run(name+separator, func(t *testing.T) {
				near(t, "mean pressure", readings(read(t, card, "against=angle; pressure_unit=bara"))[0].MeanPressure, waveMEP,
					1e-4)
			})
		}
	}
	checkForms(t, []form{{name: "its unit", card: table(",p [bara]\n--,--", 1, wave), keys: "against=angle",
		mep: waveMEP}})
}

// sideBySide prints sets of points in pairs of columns, as a digitiser does.
func sideBySide(separator string, sets ...[]point) string {
	var b strings.Builder
	for row := 0; slices.ContainsFunc(sets, func(s []point) bool { return row < len(s) }); row++ {
		var cells []string
		for _, s := range sets {
			if row < len(s) {
				cells = append(cells, fmt.Sprint(s[row].x), fmt.Sprint(s[row].p))
			} else {
				cells = append(cells, "", "")
			}
		}
		b.WriteString(strings.Join(cells, separator) + "\n")
	}
	return b.String()
}

func TestSetsSideBySide(t *testing.T) {
	out := sample(func(u float64) float64 { return 8 - 4*u }, 0, 1.01, 0.05)
	back := sample(func(u float64) float64 { return 2 - u }, 0, 1.01, 0.25)
	const keys = "against=travel; pressure_unit=bara; kind=engine"
	const mep = 4.5 * bar
	swap := func(pt point) point { return point{pt.p, pt.x} }
	checkForms(t, []form{
		{name: "the return is shorter", card: "forward,,return,\nX,Y,X,Y\n" + sideBySide(",", out, back), keys: keys,
			mep: mep},
		{name: "it comes first", card: "Dataset 1,,Dataset 2,\nX,Y,X,Y\n" + sideBySide(",", back, out), keys: keys, mep: mep},
		{name: "it runs back", card: "Expansion stroke\t\tExhaust stroke\t\nX\tY\tX\tY\n" +
			sideBySide("\t", out, reversed(back)), keys: keys, mep: mep},
		{name: "one row of names", card: "Weg 1;Druck 1;Weg 2;Druck 2\n" + sideBySide(";", out, back), keys: keys, mep: mep},
		{name: "two points", card: "x1,y1,x2,y2\n" + sideBySide(",", out, []point{back[0], back[4]}), keys: keys, mep: mep},
		{name: "a column of remarks", card: "x1,y1,x2,y2,note\n" +
			strings.ReplaceAll(sideBySide(",", out, back), "\n", ",traced\n"), keys: keys, mep: mep},
		{name: "the pressure first", card: "y1,x1,y2,x2\n" + sideBySide(",", mapped(out, swap), mapped(back, swap)),
			keys: keys, mep: mep},
		{name: "ragged rows", card: "x1,y1,x2,y2\n" + strings.ReplaceAll(sideBySide(",", out, back), ",,\n", "\n"),
			keys: keys, mep: mep},
		{name: "two loops", card: "X,Y,X,Y\n" + sideBySide(",", bourne(), bourne()[:9]),
			keys: "against=travel; pressure_unit=psig", mep: bourneMEP, warning: "passed over: column 4"},
		{name: "notes beside the table", card: "travel,p [psig],,\n" + sideBySide(",", bourne(), bourne()[:3]),
			mep: bourneMEP},
	})
}

func TestEndsAtTheirOwnAngles(t *testing.T) {
	opposite := func(angle float64) float64 { return 0.5 * wave(angle+180) }
	heads, cranks := sample(wave, 0, 360, 1), sample(opposite, 0.5, 360, 3)
	var mingled strings.Builder
	for _, pt := range sorted(slices.Concat(heads, cranks)) {
		fmt.Fprintf(&mingled, map[bool]string{true: "%g,%g,\n", false: "%g,,%g\n"}[pt.x == math.Floor(pt.x)], pt.x, pt.p)
	}
	both := func(header string) string { return table(header, 1, wave, opposite) }
	for name, card := range map[string]string{
		"in turn": "angle,Head end [bara],Crank end [bara]\n" + mingled.String(),
		"side by side": "angle,Head end [bara],angle,Crank end [bara]\n" +
			sideBySide(",", heads, sample(opposite, 1, 360, 5)),
		"a unit over both ends": both("Angle [deg],Pressure [bar abs],\n,Head end,Crank end"),
		"the same in German":    both("Kurbelwinkel,Druck,\n,Deckelseite,Kurbelseite\n°,bara,bara"),
		"the ends over their units": table("Angle,Head end,,Crank end,\n,T [°C],p [bara],T [°C],p [bara]",
			1, times(30), wave, times(20), opposite),
	} {
		t.Run(name, func(t *testing.T) {
			f := read(t, card, "")
			near(t, "head", readings(f)[0].MeanPressure, waveMEP, 1e-3)
			near(t, "crank", readings(f)[1].MeanPressure, waveMEP/2, 1e-3)
			_, warnings := notes(f)
			if warnings != "" {
				t.Errorf("warnings: %s", warnings)
			}
		})
	}
}
