package cardfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const plainHeader = "travel,pressure [psig]\n"

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

// insert puts lines before the nth line of a text, from 1.
func insert(text string, n int, lines string) string {
	return strings.Join(slices.Insert(strings.SplitAfter(text, "\n"), n-1, lines), "")
}

func TestContainers(t *testing.T) {
	b := bourne()
	plain := plainHeader + rows("%g,%g", b)
	const bare = "against=travel; pressure_unit=psig"
	var forms []form
	for _, c := range [][4]string{
		{"plain", plain},
		{"byte-order mark", "\ufeff" + plain},
		{"mark and no header", "\ufeff" + rows("%g,%g", b), bare},
		{"CRLF", strings.ReplaceAll(plain, "\n", "\r\n")},
		{"CR", strings.ReplaceAll(plain, "\n", "\r")},
		{"CR CR LF", strings.ReplaceAll(plain, "\n", "\r\r\n")},
		{"no last line end", strings.TrimSpace(plain)},
		{"DOS end mark", plain + "\x1a"},
		{"UTF-16 with tabs, per cent and psia", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			"Stroke (%)\tPressure (psia)\r\n"+rows("%.1f\t%.3f\r", mapped(b, func(pt point) point {
				return point{100 * pt.x, pt.p + 14.696}
			})))},
		{"UTF-16 big-endian without a mark", encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), plain)},
		{"German spreadsheet", encoded(charmap.Windows1252,
			"Prüfstand 2, Größen gemessen;\r\n;\r\nKolbenweg [mm];Druck [bar ü]\r\n"+commas(rows("%.1f;%.5f\r",
				scaled(b, 100, psi/bar)))+";\r\n")},
		{"spaces", "travel   p_psig\n" + rows("%8.3f %8.1f", b)},
		{"spaces and names of several words", "Piston travel (%) Cylinder pressure (psi gauge)\n" +
			rows("%.1f %g", scaled(b, 100, 1))},
		{"spaces and names without brackets", "piston travel cylinder pressure psig\n" + rows("%g %g", b)},
		{"spaces and decimal commas", "Weg Druck/psig\n" + commas(rows("%.3f %.1f", b))},
		{"tabs that align", "travel\tp [psig]\n" + strings.ReplaceAll(rows("%g\t\t%g", b), "\t\t-", "\t-")},
		{"comma and space", "travel, p [psig]\n" + rows("%g, %g", b)},
		{"comma and space with decimal commas", commas(rows("%.3f, %.1f", b)), bare},
		{"semicolon and space", commas(rows("%g; %g", b)), bare},
		{"bars", "| travel | p [psig] |\n|---|---|\n" + rows("| %g | %g |", b)},
		{"trailing separators", "travel,p [psig],,\n" + rows("%g,%g,,", b)},
		{"trailing separator of another kind", rows("%g %g;", b), bare},
		{"separators that change", plainHeader + rows("%g,%g", b[:20]) + rows("%g;%g", b[20:40]) + rows("%g\t%g", b[40:])},
		{"one line with another separator",
			plainHeader + rows("%g %g", b[:1]) + rows("%g,%g", b[1:30]) + rows("%g;%g", b[30:31]) +
				rows("%g,%g", b[31:])},
		{"empty first columns", ",,travel,p [psig]\n" + rows(",,%g,%g", b)},
		{"exponents", plainHeader + rows("%e,%E", b)},
		{"Fortran exponents", plainHeader + strings.ReplaceAll(rows("%e,%e", b), "e", "D")},
		{"true minus and plus", plainHeader + strings.ReplaceAll(rows("%g,%+g", b), "-", "−")},
		{"quoted", `"travel","p, cylinder ""A"" [psig]"` + "\n" + rows(`"%g","%g"`, b)},
		{"quoted decimal commas", "travel,p [psig]\n" + strings.ReplaceAll(commas(rows(`"%g"|"%g"`, b)), "|", ",")},
		{"header broken within quotes", "\"Travel\n(-)\",\"Pressure\n(psig)\"\n" + rows("%g,%g", b)},
		{"units in the cells", "Stroke,Pressure\n" + rows("%.1f%%,%g psig", scaled(b, 100, 1))},
		{"units in some cells, with exponents", "Stroke,Pressure\n" + rows("%g,%e psig", b[:9]) + rows("%g,%g", b[9:20]) +
			rows("%g,%g psig", b[20:])},
		{"comments", "# card 7\n% 12, 13\n\n" + insert(insert(plain, 20, "# cut-off\n\n"), 5, "% 0.5,99\n")},
		{"comments after the numbers", plainHeader + rows("%g,%g # point %d", b)},
		{"header in a comment", "# made by a script\n# travel pressure_psig\n" + rows("%e %e", b)},
		{"a row of dashes for units", "travel,p [psig]\n-,-\n" + rows("%g,%g", b)},
		{"row of units", "Travel;Pressure\n[-];[psig]\n" + rows("%g;%g", b)},
		{"row of units that starts with per cent", "Travel,Pressure\n%,psig\n" + rows("%.1f,%g", scaled(b, 100, 1))},
		{"settings under the header", "Time,travel,p [psig]\nGain,1,1\nOffset,0,0\n" + rows("%[3]d,%[1]g,%[2]g", b)},
		{"full-width characters", strings.NewReplacer("[", "（", "]", "）", "8", "８").Replace(plain)},
		{"a unit beside a name", "mm,P (psig)\n" + rows("%.1f,%g", scaled(b, 100, 1))},
		{"each line one quoted cell", `"travel,p [psig]"` + "\n" + rows(`"%g,%g"`, b)},
		{"settings and no header", "Pressure sensor,Type 6052\nSpeed,1500\nBore,100\n" + rows("%g,%g", b), bare},
		{"numbers for names, by pandas", ",0,1\n" + rows("%[3]d,%[1]g,%[2]g", b), bare + "; x_column=2; pressure_column=3"},
		{"a pressure elsewhere", "x/L,Boiler pressure (psig),Pressure above atmosphere (lbs per sq inch)\n" +
			rows("%g,12,%g", b), "", "passed over: column 2"},
		{"units alone", "mm\tpsig\n" + rows("%.1f\t%g", scaled(b, 100, 1))},
		{"upper case", "TRAVEL,PRESSURE (PSIG)\n" + rows("%g,%g", b)},
		{"reference in the name", "Hub in mm;Überdruck in psi\n" + rows("%.1f;%g", scaled(b, 100, 1))},
		{"symbols", "s/mm,p/psig\n" + rows("%.1f,%g", scaled(b, 100, 1))},
		{"pressure first", "p [psig],travel\n" + rows("%[2]g,%[1]g", b)},
		{"index of pandas", ",travel,p_psig\n" + rows("%[3]d,%[1]g,%[2]g", b)},
		{"index of pandas under a setting", "Pressure sensor,Kistler\n,travel,p_psig\n" + rows("%[3]d,%[1]g,%[2]g", b)},
		{"a setting over a column without a name", "Stroke,long\n,p [psig]\n" + rows("%g,%g", b), "against=travel"},
		{"index of R", "\"travel\" \"p_psig\"\n" + rows(`"%[3]d" %[1]g %[2]g`, b)},
		{"column of remarks", "travel,p [psig],remark\n" + rows("%g,%g,", b[:9]) + rows("%g,%g,cut-off", b[9:10]) +
			rows("%g,%g", b[10:])},
		{"logger", "Device;DL-4\nRate;1000\nChannels;Rate\n4;1000\nStart;19.03.2024 10:15:00\n\n" +
			"Date;Time [s];Temperature [°C];Position [mm];Cylinder pressure [psig];Boiler pressure [psig]\n" +
			commas(rows("19/03/2024 10:15:00;%[3]d;104.5;%.1[1]f;%[2]g;9.5", scaled(b, 100, 1))) + "\nEnd of data\n", "",
			"passed over: column 6"},
		{"time stamps with spaces", "When,travel,p (psig)\n" + rows("19 Mar 2024 10:15:%02[3]d,%[1]g,%[2]g", b)},
		{"names for unknown columns", "a,b,c\n" + rows("%[3]d,%[2]g,%[1]g", b), bare + "; x_column=C; pressure_column=b"},
		{"numbers for columns", rows("%[3]d,%[2]g,%[1]g", b), bare + "; x_column=3; pressure_column=2"},
		{"name without its unit", "x,A [psig],B [psig]\n" + rows("%g,%g,1", b), "against=travel; pressure_column=A"},
		{"reference alone", "travel,p [psi]\n" + rows("%g,%g", b), "pressure_unit=gauge"},
		{"paper card", "x (in),height (in)\n" + rows("%.4f,%.4f", mapped(b, func(pt point) point {
			return point{0.4 + 4.5*pt.x, pt.p / 8}
		})),
			"against=travel; spring=8 psi/in"},
		{"paper card in other units", "x [mm],y [mm]\n" + rows("%g,%g", scaled(b, 70, 25.4/8)), "spring=0.125 in/psi"},
	} {
		forms = append(forms, form{name: c[0], card: c[1], keys: c[2], mep: bourneMEP, warning: c[3]})
	}
	checkForms(t, forms)
}

// grouped prints pascals with a mark between the thousands.
func grouped(points []point, format, mark, decimals string) string {
	var b strings.Builder
	for _, pt := range points {
		pa := int(101325 + pt.p*psi + 0.5)
		fmt.Fprintf(&b, format+"\n", pt.x, fmt.Sprintf("%d%s%03d%s", pa/1000, mark, pa%1000, decimals))
	}
	return b.String()
}

func TestThousands(t *testing.T) {
	const header = "travel;p [Pa abs]\n"
	b, whole := bourne(), scaled(bourne(), 1000, 1)
	checkForms(t, []form{
		{name: "commas", card: header + grouped(b, "%g;%s", ",", ".0"), mep: bourneMEP},
		{name: "points", card: header + grouped(whole, "%.0f;%s", ".", ",0"), mep: bourneMEP},
		{name: "no-break spaces", card: header + grouped(b, "%g;%s", "\u00a0", ""), mep: bourneMEP},
		{name: "apostrophes", card: header + grouped(b, "%g;%s", "'", ""), mep: bourneMEP},
		{name: "told by another column", card: "travel,p [Pa abs]\n" + grouped(b, `%g,"%s"`, ",", ""), mep: bourneMEP,
			warning: "thousands"},
		{name: "told by the key", card: header + grouped(whole, "%.0f;%s", ",", ""), keys: "decimal=.", mep: bourneMEP},
		{name: "three decimals between tabs", card: "travel\tp [kPa abs]\n" + grouped(whole, "%.0f\t%s", ",", ""),
			mep: bourneMEP},
		{name: "three decimals between semicolons", card: "travel;p [kPa abs]\n" + grouped(whole, "%.0f;%s", ",", ""),
			mep: bourneMEP},
	})
}

func TestSkippedRows(t *testing.T) {
	plain := plainHeader + rows("%g,%g", bourne())
	f := read(t, "A title\n"+insert(insert(plain, 30, "0.99,\n"), 10, ",8.5\n\n"), "")
	r := readings(f)[0]
	if r.RowsUsed != 53 || r.RowsSkipped != 2 || r.OtherLines != 3 {
		t.Errorf("used %d, skipped %d, other lines %d; want 53, 2, 3", r.RowsUsed, r.RowsSkipped, r.OtherLines)
	}
	_, warnings := notes(f)
	if !strings.Contains(warnings, "2, the first on line 11") {
		t.Errorf("warnings: %s", warnings)
	}
	checkForms(t, []form{
		{name: "first row half empty", card: insert(plain, 2, "0,\n"), mep: bourneMEP, warning: "line 2"},
		{name: "every other row half empty", card: strings.ReplaceAll(plain, "\n", "\n0.5,\n"), mep: bourneMEP,
			warning: "skipped: 54"},
		{name: "last row cut off", card: plain + "0.0,-1e", mep: bourneMEP, warning: "line 55"},
		{name: "a row of totals", card: plain + "Mean,-1.2\n", mep: bourneMEP, warning: "line 55"},
		{name: "totals beside an index", card: "No,travel,p [psig]\n" + rows("%[3]d,%[1]g,%[2]g", bourne()) + "Max,1,8.7\n",
			mep: bourneMEP},
	})
}
