package enginefile

import (
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestAdviceFitsTheFile(t *testing.T) {
	const (
		card  = "\n[cylinder.card]\nfile = 'a.csv'\n"
		ideal = "\n[cylinder]\ncompression_ratio = 9\ncombustion = { intake = '1 bara', peak = '50 bara' }"
	)
	for _, c := range []struct{ text, want, never string }{
		{"v_angle = 60", "banks = [0, 60] and cranks = [0, 60]", "90"},
		{"cylinders = 2\nlayout = 'V'\nv_angle = '72.5 deg'", "cylinders = 2: unknown key: remove this line, and in [cylinder] write banks = [0, 72.5] and cranks = [0, 72.5]", "180"},
		{"layout = 'V'", "banks = [0, 90] and cranks = [0, 90] (for a V of 90°; put in your own angle)", "top of the file"},
		{"layout = 'V4'\nv_angle = 60", "banks = [0, 60, 0, 60] and cranks = [0, 60, 180, 240]", "90"},
		{"v_angle = 90\nfiring_order = '1-3-4-2'", "banks = [0, 90, 0, 90], sorted", "cranks"},
		{"cylinders = 2\n[cylinder]\nbanks = [0, 45]", "cranks = [0, 45]", "180"},
		{"v_angle = 60\n[[cylinder]]\n[[cylinder]]", "each [[cylinder]] gives", "[0, 60]"},
		{"layout = 'boxer'", "banks = [0, 180] and cranks = [0, 0]", "90"},
		{"layout = 'radial'\ncylinders = 3", "need banks too", "V"},
		{"layout = 'vertical'", "write orientation = 'vertical' in [cylinder]", "banks"},
		{"colour = 'green'", "these keys may stand here: name, speed", "top of the file"},
		{"cylinders = 3", "cranks = [0, 120, 240]", "1-3-4-2"},
		{"cylinders = 4\nzuendfolge = '1-3-4-2'", "remove this line: the file has its cylinders already", "as in"},
		{"cylinders = 6\n[cylinder]\nfiring_order = '1-3-4-2'", "has 4, not 6", "already"},
		{"cylinders = 2\n[[cylinder]]\n[[cylinder]]", "already", "as in"},

		{"[cylinder]\ncycle = 'four-stroke'" + card, `write cycle = "720 deg" in [cylinder.card]`, "combustion"},
		{"takt = 'Zweitakt'" + card, `write cycle = "360 deg" in [cylinder.card]`, "720"},
		{"strokes = 4" + card + "cycle = 720", "gives the cycle already", "720 deg"},
		{"cycle = '2-stroke'" + ideal, "write strokes = 2 in [cylinder.combustion]", "card"},
		{card + "cycle = 'four-stroke'", `write cycle = "720 deg"`, "360"},
		{card + "cycle = 2", `write cycle = "360 deg"`, "720"},

		{"[motor]\npower = '2.2 kW'\nmaker = 'x'", "remove it with all that is in it", "each of its keys"},
		{"[motor]\npower = '2.2 kW'\nrpm = 1400", "each of its keys", "all that is in it"},

		{"[flywheel]\ndiameter = '3 in'\nweight = '12 oz'", `radius_of_gyration = "1.35 in"`, "missing"},
		{"[flywheel]\ndiameter_cm = 80\nmass = '90 kg'", `radius_of_gyration = "36 cm"`, "missing"},
		{"[schwungrad]\ndurchmesser = '3.200 mm'\nmass = '4 t'\n" + millSized, `radius_of_gyration = "1440 mm"`, "warning"},
		{"[flywheel]\ndiameter = 3\nmass = '1 kg'", "radius_of_gyration, with its unit,", "missing"},
		{"[flywheel]\ndiameter = '3 m'\nradius = '1.3 m'\nmass = '1 t'", "size already", "1.35"},

		{millSized + "gewicht = '1.250 kg'", `write reciprocating_mass = "1250 kg" (the point`, "warning"},
		{millSized + "reciprocating_mass = 1.250 kg", `"1250 kg" (the point`, "warning"},
		{millSized + "gewicht = '1.250 t'", "write reciprocating_mass = '1.250 t'", "point"},
	} {
		_, err := Parse(Source{Name: "e.toml", Text: []byte(c.text)}, nil)
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), c.never) {
			t.Errorf("%s\ngot  %v\nwant %s, and never %s", c.text, err, c.want, c.never)
		}
	}
}

func TestAnUnevenSpeedNamesItsRemedyAndLeavesThePower(t *testing.T) {
	uneven, even := analysis(t, example(t, "mill", "flywheel.speed_fluctuation=1/4")), analysis(t, example(t, "mill"))
	near(t, "mean torque", uneven.Effort.MeanTorque, even.Effort.MeanTorque, 1e-12)
	var said string
	for _, n := range uneven.Notes {
		said += words.Plain(n.Text(nil, units.SI))
	}
	if !strings.Contains(said, "power at this mean speed are not affected") || !strings.Contains(said, "smaller speed_fluctuation") {
		t.Error(said)
	}
}
