package cardfile_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func reader(card string) cardfile.Reader {
	return cardfile.Reader{Open: source(files{"card": card}).Open}
}

func TestPreview(t *testing.T) {
	card := sheet{name: "Card", header: "Travel|Pressure (psig)", points: []point{{0, 5}, {1, 3.5}}}
	book := workbook(t, sheet{name: "Notes", header: "Name|Date"}, card)
	for _, c := range []struct {
		card string
		want cardfile.Preview
	}{
		{"Prüfstand\nZeit;Kanal <1>\n" + strings.Repeat("0,1;7\n", 99),
			cardfile.Preview{Headings: []string{"Zeit", "Kanal <1>"}, Rows: slices.Repeat([][]string{{"0,1", "7"}}, 5)}},
		{"1 2\n3 4\n", cardfile.Preview{Headings: []string{"", ""}, Rows: [][]string{{"1", "2"}, {"3", "4"}}}},
		{"p\n1.5\n2.5\n", cardfile.Preview{Headings: []string{"p"}, Rows: [][]string{{"1.5"}, {"2.5"}}}},
		{book, cardfile.Preview{Sheets: []string{"Notes", "Card"}, Sheet: "Card",
			Headings: []string{"", "Travel", "Pressure (psig)"}, Rows: [][]string{{"", "0", "5"}, {"", "1", "3.5"}}}},
	} {
		if got, err := reader(c.card).Preview(cardfile.Options{File: "card"}); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("got %q, %v; want %q", got, err, c.want)
		}
	}
	var fault *cardfile.Error
	if _, err := reader("Dear Sir").Preview(cardfile.Options{File: "card"}); !errors.As(err, &fault) ||
		fault.File != "card" {
		t.Errorf("prose gives %v", err)
	}
}

func TestTorque(t *testing.T) {
	const lbfFt = 4.4482216152605 * 0.3048
	points := []point{{0, 10}, {90, -250.5}, {180, 30}, {270, 0}}
	for _, c := range []struct {
		card    string
		o       cardfile.TorqueOptions
		refusal string
	}{
		{card: "angle [deg],torque [N m]\n" + rows("%g,%g", points)},
		{card: "Zeit [s];Md [kNm];Kurbelwinkel [°]\n" + commas(rows("%[3]d;%.4[2]f;%[1]g", scaled(points, 1, 1e-3)))},
		{card: "theta_rad\tT (lbf ft)\n" + rows("%g\t%g", scaled(points, math.Pi/180, 1/lbfFt))},
		{card: "angle,torque\ndeg,Nm\n" + rows("%g,%g", points)},
		{card: rows("%g %g", scaled(points, 2, 1)), o: cardfile.TorqueOptions{XUnit: "0.5 deg", TorqueUnit: "Nm"}},
		{card: "a,b,c\n" + rows("%[3]d,%[2]g,%[1]g", points) + "end\n", o: cardfile.TorqueOptions{Rows: "2-5",
			X: indicator.Column{Name: "c"}, Torque: indicator.Column{Number: 2}, TorqueUnit: "N m"}},
		{card: workbook(t, sheet{name: "Load", header: "Angle|Torque [N·m]", points: points})},
		{card: "angle,torque\n" + rows("%g,%g", points), refusal: "TorqueUnit"},
		{card: "angle,T1 [Nm],T2 [Nm]\n" + rows("%g,%g,%d", points), refusal: "write Torque"},
		{card: "time [s],torque [Nm]\n" + rows("%g,%g", points), refusal: "write Speed"},
		{card: "angle,torque [Nm]\n" + rows("%g,%g", points) + "300,high\n", refusal: "card:6:"},
	} {
		c.o.File = "card"
		got, err := reader(c.card).Torque(c.o)
		if c.refusal != "" || err != nil || len(got) != len(points) {
			if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%.30q gives %v, %v", c.card, got, err)
			}
			continue
		}
		for i, want := range points {
			near(t, "angle", got[i].Angle.Degrees(), want.x, 1e-9)
			near(t, "torque", got[i].Torque, want.p, 1e-9)
		}
	}
}
