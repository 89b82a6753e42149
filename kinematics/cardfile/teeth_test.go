package cardfile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// wheel logs the fired card and a toothed wheel against time, at about 600 rpm.
type wheel struct {
	places, missing int
	at              float64 // the angle at which the first tooth after the gap rises
	ripple, drift   float64 // of the speed: within a cycle, and in each turn
	noise           float64 // in the signal, whose height is 5
	coil            bool    // the signal is a sine about 0
	lost            float64 // an angle near which there is no tooth
	turns           float64 // 0 is 6.5
}

func (w wheel) csv() string {
	const start, step = 250, 0.37
	random := rand.New(rand.NewPCG(7, 8))
	if w.turns == 0 {
		w.turns = 6.5
	}
	var b strings.Builder
	b.WriteString("Time [s],Pressure [bar abs],TDC [V]\n")
	for row, angle := 0.0, float64(start); angle < start+360*w.turns; row++ {
		place, phase := math.Modf(math.Mod(angle-w.at+720, 360) * float64(w.places) / 360)
		signal := 0.0
		switch {
		case int(place) >= w.places-w.missing || math.Abs(angle-w.lost) < 360/float64(w.places):
		case w.coil:
			signal = 5 * math.Sin(2*math.Pi*phase)
		case phase < 0.5:
			signal = 5
		}
		fmt.Fprintf(&b, "%.7f,%.4f,%.3f\n", row*step/3600, fired(angle), signal+w.noise*random.NormFloat64())
		angle += step * (1 + w.drift*(angle-start)/360) * (1 + w.ripple*math.Sin((angle-20)*math.Pi/180))
	}
	return b.String()
}

func TestToothedWheels(t *testing.T) {
	for _, w := range []wheel{
		{places: 60, missing: 2}, {places: 36, missing: 1}, {places: 36, missing: 2}, {places: 24, missing: 1},
		{places: 12, missing: 3}, {places: 120, missing: 2}, {places: 6, missing: 1},
		{places: 60, missing: 2, at: -114},
		{places: 36, missing: 1, at: 270, drift: 0.01},
		{places: 60, missing: 2, ripple: 0.25},
		{places: 36, missing: 1, ripple: 0.25, at: 90, noise: 0.4},
		{places: 60, missing: 2, noise: 0.4},
		{places: 60, missing: 2, coil: true, noise: 0.1},
		{places: 36, missing: 1, coil: true, noise: 0.1, ripple: 0.1},
	} {
		t.Run(fmt.Sprintf("%+v", w), func(t *testing.T) {
			f := read(t, w.csv(), fmt.Sprintf("mark_column=TDC; teeth=%d-%d; mark_angle=%g", w.places, w.missing, w.at))
			r := readings(f)[0]
			near(t, "mean pressure", r.MeanPressure, firedMEP, 0.015)
			near(t, "pressure at 40°", head(f).Pressure(40), bar*fired(40), 0.01)
			near(t, "speed", r.Speed, 20*math.Pi, 0.04)
			accounts, warnings := notes(f)
			name := fmt.Sprintf("a %d-%d wheel", w.places, w.missing)
			if r.Cycles != 3 || warnings != "" || !strings.Contains(accounts, name) {
				t.Errorf("%s %s", accounts, warnings)
			}
		})
	}
}

func TestWrongWheels(t *testing.T) {
	sound := wheel{places: 36, missing: 2}.csv()
	for _, c := range []struct{ name, card, keys, want string }{
		{"another wheel", sound, "teeth=60-2", `write teeth = "36-2"`},
		{"as many teeth and another gap", sound, "teeth=35-1", `write teeth = "36-2"`},
		{"a lost tooth", wheel{places: 36, missing: 2, lost: 1000}.csv(), "teeth=36-2", "a tooth is lost or false"},
		{"no gap", wheel{places: 36}.csv(), "teeth=36-2", "have no gap"},
		{"one pulse in each turn", steadyRig.csv(), "teeth=36-2", "remove teeth"},
		{"a wheel that has no gap", sound, "teeth=36", `as in "60-2"`},
		{"several gaps", sound, "teeth=36-2-2-2", "with one gap"},
		{"a short log without the key", wheel{places: 36, missing: 2, turns: 1.2}.csv(), "", "teeth"},
	} {
		_, err := parse(source(files{"card": c.card}), "mark_column=TDC;"+c.keys)
		text := fmt.Sprint(err)
		if !strings.Contains(text, c.want) || strings.Contains(text, "even turns") {
			t.Errorf("%s: %v\nwant %s", c.name, err, c.want)
		}
	}
}
