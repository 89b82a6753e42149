package units_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/units"
)

func ExampleParse() {
	metres, unit, _ := units.Parse("1 1/8 in", units.Length)
	fmt.Printf("%.6f m, written in %s\n", metres, unit.Symbol)
	_, _, err := units.Parse("1,200 mm", units.Length)
	fmt.Println(err)
	// Output:
	// 0.028575 m, written in in
	// 1,200 is ambiguous, since "," may mark the thousands or the decimals: write 1200 or 1.2
}

// quantities holds texts with their values, by the definitions of the units.
var quantities = map[units.Dimension]map[string]float64{
	units.Length: {
		"400 mm":       0.4,
		"400MM":        0.4,
		" 0,4\u00a0m ": 0.4,
		".5 in":        0.0127,
		"0,125 m":      0.125,
		"1.125 in":     0.028575,
		"6.350 mm":     0.00635,
		`1-1/8"`:       0.028575,
		"1⅛ in":        0.028575,
		"1 ⅛″":         0.028575,
		"1-⅛ in":       0.028575,
		"1 1⁄8 in":     0.028575,
		"¾in":          0.01905,
		"-1 1/2 in":    -0.0381,
		"3/16 in":      0.0047625,
		"−2 mm":        -0.002,
		"1 200 mm":     1.2,
		"1'200 mm":     1.2,
		"1,200.5 mm":   1.2005,
		"1.200,5 mm":   1.2005,
		"1234,567 mm":  1.234567,
		"4e2 mm":       0.4,
		"5 ft 6 in":    1.6764,
		`5'-6"`:        1.6764,
		`5' 6 1/2"`:    1.6891,
		"12 Zoll":      0.3048,
		"72.27pt":      0.0254,
		"4 in.":        0.1016,
		"0":            0,
		"11/16 in":     0.0174625,
		"5/4 Zoll":     0.03175,
		"25.400 mm":    0.0254,
		"1.588 mm":     0.001588,
		"1.2500 mm":    0.00125,
	},
	units.RotarySpeed: {
		"120rpm":     4 * math.Pi,
		"120 U/min":  4 * math.Pi,
		"120 1/min":  4 * math.Pi,
		"120/min":    4 * math.Pi,
		"120 min^-1": 4 * math.Pi,
		"2 Hz":       4 * math.Pi,
	},
	units.Angle: {
		"30":        30,
		"30°":       30,
		"-30° 30'":  -30.5,
		"1 rad":     180 / math.Pi,
		"22,5 Grad": 22.5,
	},
	units.Mass: {
		"2.521 kg":    2.521,
		"1,000,000 g": 1000,
		"2 lbs":       0.90718474,
		"1 lb 4 oz":   0.5669904625,
		"1 cwt 28 lb": 63.5029318,
	},
	units.Force: {
		"2 kp": 19.6133,
		"1 MN": 1e6,
		"1 mN": 1e-3,
		"1 lb": 4.4482216152605,
	},
	units.Stress: {
		"1 at":       98066.5,
		"1 kgf/cm²":  98066.5,
		"210 N/mm^2": 210e6,
		"1 daN/cm²":  1e5,
		"144 psf":    6894.757293168361,
		"1.013 bar":  101300,
	},
	units.Power: {
		"1 PS": 735.49875,
	},
}

func TestParse(t *testing.T) {
	for d, texts := range quantities {
		for text, want := range texts {
			if got, _, err := units.Parse(text, d); err != nil || math.Abs(got-want) > 1e-12*math.Abs(want) {
				t.Errorf("%q = %v (%v), want %v", text, got, err, want)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, c := range []struct {
		text string
		d    units.Dimension
		want string
	}{
		{"400", units.Length, `"400 mm"`}, {"", units.Length, "number"}, {"NaN mm", units.Length, "number"},
		{"1e999 mm", units.Length, "finite"}, {"1/0 in", units.Length, "zero"}, {"1 9/8 in", units.Length, "less than one"},
		{"1,125 in", units.Length, "1125 or 1.125"},
		{"1.2.3 m", units.Length, "more than one"}, {"4 00 mm", units.Length, "not a known unit"},
		{"3-4 mm", units.Length, "not a known unit"},
		{"4 bar", units.Length, "unit of pressure"}, {"1 mn", units.Force, "not a known unit"},
		{"1 ton", units.Mass, "not a known unit"},
		{"11/8 in", units.Length, "1 1/8"}, {"15.3/4 in", units.Length, "ambiguous"},
		{"1 m", -1, "dimension"},
	} {
		if got, _, err := units.Parse(c.text, c.d); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q = %v, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestParseShare(t *testing.T) {
	for text, want := range map[string]float64{
		"30 %": 0.3, "12,5%": 0.125, "1/4": 0.25, "1 : 8": 0.125, "1/2.5": 0.4, "0.3": 0.3, "¼": 0.25, "12½ %": 0.125,
	} {
		if got, err := units.ParseShare(text); err != nil || math.Abs(got-want) > 1e-15 {
			t.Errorf("%q = %v (%v), want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "half", "30 mm", "1/2/3", "inf"} {
		if got, err := units.ParseShare(text); err == nil {
			t.Errorf("%q = %v", text, got)
		}
	}
}

// FuzzParse asks that a quantity that is read is finite, and reads the same
// when it is printed in its unit.
func FuzzParse(f *testing.F) {
	for d, texts := range quantities {
		for text := range texts {
			f.Add(text, uint8(d))
		}
	}
	f.Fuzz(func(t *testing.T, text string, dimension uint8) {
		if share, err := units.ParseShare(text); err == nil && (math.IsNaN(share) || math.IsInf(share, 0)) {
			t.Fatalf("the share is %v", share)
		}
		d := units.Dimension(dimension)
		value, unit, err := units.Parse(text, d)
		if err != nil {
			return
		}
		printed := strconv.FormatFloat(value/unit.Factor, 'e', 15, 64) + " " + unit.Symbol
		if again, _, err := units.Parse(printed, d); math.IsNaN(value) || math.IsInf(value, 0) ||
			(math.Abs(value) < 1e290 && (err != nil || math.Abs(again-value) > 1e-12*math.Abs(value)+1e-300)) {
			t.Fatalf("%v, but %q is %v (%v)", value, printed, again, err)
		}
	})
}

func TestAnAngleWithMinutesAndSeconds(t *testing.T) {
	const whole = 35 + 30.0/60 + 15.0/3600
	for text, want := range map[string]float64{
		`35° 30' 15"`: whole, `35°30′15″`: whole, `35° 30' 15''`: whole, `35° 30’ 15”`: whole,
		"35 deg 30 min 15 sec": whole, `-35° 30' 15"`: -whole, `35° 30,25'`: whole, `35° 30¼'`: whole,
		`35° 18"`: 35.005, `-0° 0' 1.8"`: -0.0005,
	} {
		got, _, err := units.Parse(text, units.Angle)
		if err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{`35° 60'`, `35° 30' 60"`, `35° 15" 30'`, `35° 30' -15"`, `35° 30' 15`, `35° 3 ft`} {
		if got, _, err := units.Parse(text, units.Angle); err == nil {
			t.Errorf("%s is read as %v", text, got)
		}
	}
}
