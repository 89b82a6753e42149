package cardfile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

const angleHeader = "angle [deg],p [bar abs]\n"

func byAngle(points []point) string { return angleHeader + rows("%.9g,%.7g", points) }

func wrapped(points []point, from, modulus float64) []point {
	return mapped(points, func(pt point) point { return point{from + math.Mod(pt.x-from+7200, modulus), pt.p} })
}

func shifted(points []point, by float64) []point {
	return mapped(points, func(pt point) point { return point{pt.x + by, pt.p} })
}

func reversed(points []point) []point {
	points = slices.Clone(points)
	slices.Reverse(points)
	return points
}

func TestAgainstAngle(t *testing.T) {
	turn := sample(wave, 0, 360, 1)
	random := rand.New(rand.NewPCG(1, 2))
	var uneven, jittery []point
	for angle := 0.0; angle < 360; angle += 0.2 + 3*random.Float64() {
		uneven = append(uneven, point{angle, wave(angle)})
	}
	for _, pt := range sample(wave, 0, 1080, 0.1) {
		jittery = append(jittery, point{pt.x + 0.08*random.NormFloat64(), pt.p})
	}
	const bare = "against=angle; pressure_unit=bar abs"
	checkForms(t, []form{
		{name: "from 0", card: byAngle(turn), mep: waveMEP},
		{name: "with 360 as well", card: byAngle(sample(wave, 0, 361, 1)), mep: waveMEP},
		{name: "from -180", card: byAngle(sample(wave, -180, 181, 1)), mep: waveMEP},
		{name: "from 360", card: byAngle(sample(wave, 360, 720, 1)), mep: waveMEP},
		{name: "every 30 degrees", card: byAngle(sample(wave, 0, 360, 30)), mep: waveMEP, tolerance: 0.025},
		{name: "uneven", card: byAngle(uneven), mep: waveMEP, tolerance: 1e-3},
		{name: "falling", card: byAngle(reversed(turn)), mep: waveMEP},
		{name: "before the dead centre", card: "deg BTDC,p [bara]\n" +
			rows("%g,%g", scaled(sample(wave, -180, 180, 1), -1, 1)), mep: waveMEP},
		{name: "the same in German", card: "°KW v. OT,p [bara]\n" + rows("%g,%g", scaled(sample(wave, -180, 180, 1), -1, 1)),
			mep: waveMEP},
		{name: "an encoder's counts", card: "angle [counts],p [bara]\n" +
			rows("%g,%g", scaled(shifted(turn, 90), 1024.0/360, 1)),
			keys: "x_unit=360/1024 deg; dead_centre=90°", mep: waveMEP},
		{name: "a title over each cycle", card: "Cycle 1\n" + byAngle(turn) + "\nCycle No.,2\n" + byAngle(turn) +
			"Zyklus 3:\n" + byAngle(turn), mep: waveMEP, cycles: 3},
		{name: "radians", card: "theta_rad,p_bara\n" + rows("%.4f,%g", scaled(turn, math.Pi/180, 1)), mep: waveMEP},
		{name: "radians without a unit", card: rows("%.4f,%g", scaled(sample(wave, 0, 361, 1), math.Pi/180, 1)), keys: bare,
			mep: waveMEP},
		{name: "100 turns of radians without a unit",
			card: rows("%.5f,%g", scaled(sample(wave, 0, 36000, 4), math.Pi/180, 1)),
			keys: bare, mep: waveMEP, tolerance: 1e-3, cycles: 100},
		{name: "degrees without a unit, after a rest",
			card: strings.Repeat("60,1\n", 300) + rows("%g,%g", wrapped(sample(wave, 60, 60+1440, 0.5), 0, 360)),
			keys: bare + "; use_cycle=2", mep: waveMEP},
		{name: "offset", card: byAngle(shifted(turn, 40)), keys: "dead_centre=40", mep: waveMEP},
		{name: "wraps once", card: byAngle(wrapped(sample(wave, 100, 460, 1), 0, 360)), mep: waveMEP},
		{name: "wraps at 180", card: byAngle(wrapped(sample(wave, 0, 1080, 1), -180, 360)), mep: waveMEP, cycles: 3},
		{name: "two like turns", card: byAngle(sample(wave, 0, 720, 1)), mep: waveMEP, cycles: 2},
		{name: "two turns as one cycle", card: byAngle(sample(wave, 0, 720, 1)), keys: "cycle=720", mep: 2 * waveMEP},
		{name: "a part of a cycle is left", card: byAngle(sample(wave, 17, 2000, 0.7)), mep: waveMEP, cycles: 5},
		{name: "files joined end to end", card: strings.Repeat(byAngle(sample(wave, 0, 361, 1)), 3), mep: waveMEP, cycles: 3},
		{name: "an encoder that jitters", card: byAngle(wrapped(jittery, 0, 360)), mep: waveMEP, tolerance: 2e-3, cycles: 3},
		{name: "an encoder that counts slowly", card: angleHeader + rows("%.0f,%g", sample(wave, -0.4, 719.5, 0.2)),
			mep: waveMEP, tolerance: 1e-3, cycles: 2},
		{name: "points added afterwards", card: byAngle(slices.Concat(turn[:200], turn[203:], turn[200:203])), mep: waveMEP,
			warning: "order of their angles"},
		{name: "a narrow gap", card: byAngle(slices.Concat(turn[:100], turn[106:])), mep: waveMEP, tolerance: 1e-3,
			warning: "gap of 7°"},
		{name: "a gap that is allowed", card: byAngle(slices.Concat(turn[:170], turn[190:])), keys: "max_gap=30",
			mep: waveMEP, tolerance: 1e-3, warning: "gap of 21°"},
		{name: "time and volume beside the angle", card: "t [ms],V [cm3],CA [°],p [bar abs]\n" +
			rows("%[3]d,7%[3]d,%[1]g,%[2]g", turn), mep: waveMEP},
		{name: "a setting that is no merged header", card: "Stroke,long\n,p [bara]\n" + rows("%g,%g", turn),
			keys: "against=angle", mep: waveMEP},
		{name: "dead centre at the far end", card: byAngle(shifted(turn, 180)), mep: -waveMEP, warning: "Check dead_centre"},
	})
}

func TestFourStroke(t *testing.T) {
	var digitised []point
	for angle := -360.0; angle < 360; angle += 0.5 + math.Abs(angle)/14 {
		digitised = append(digitised, point{angle + 360, otto(angle) / 10})
	}
	digitised = append(digitised, point{720, 0.1})
	twice := wrapped(sample(otto, 300, 300+3*720, 0.5), 0, 360)
	forms := []form{
		{name: "from -360", card: byAngle(sample(otto, -360, 360, 0.5))},
		{name: "from 0", card: byAngle(sample(otto, 0, 720.1, 0.5))},
		{name: "digitised, firing at 360", card: rows("%v; %v", digitised), keys: "against=angle; pressure_unit=MPa abs; " +
			"dead_centre=360"},
		{name: "wraps at 720", card: byAngle(wrapped(sample(otto, 100, 100+4*720, 1), 0, 720)), cycles: 4},
		{name: "wraps twice", card: byAngle(twice), cycles: 3},
		{name: "wraps twice, with the key", card: byAngle(twice), keys: "cycle=720", cycles: 3},
		{name: "never wraps", card: byAngle(sample(otto, 0, 5*720+200, 1)), cycles: 5},
		{name: "against volume", card: "V [L],p [bara]\n" +
			rows("%.6f,%g", shifted(againstTravel(sample(otto, 0, 720, 1)), ottoClearance))},
		{name: "against volume, from the intake", card: "V [cm3],p [bara]\n" +
			rows("%.2f,%g", scaled(againstTravel(sample(otto, 400, 400+3.3*720, 0.7)), 1000, 1)), cycles: 3},
		{name: "against volume, traced backwards", card: "V [L],p [bara]\n" +
			rows("%.6f,%g", reversed(againstTravel(sample(otto, 200, 920, 1)))), keys: "kind=engine"},
	}
	for i, c := range forms {
		forms[i].mep, forms[i].tolerance, forms[i].keys = ottoMEP, 0.01, c.keys+";"+single
		card := head(read(t, c.card, forms[i].keys))
		if card.Cycle() != 720 {
			t.Errorf("%s: a cycle of %v", c.name, card.Cycle())
		}
		for _, angle := range []float64{30, 390, 690} {
			near(t, fmt.Sprintf("%s: pressure at %v", c.name, angle), card.Pressure(kinematics.Angle(angle)), bar*otto(angle),
				0.01)
		}
	}
	checkForms(t, append(forms,
		form{name: "firing at 360 without the key", card: byAngle(shifted(sample(otto, -360, 360, 0.5), 360)), keys: single,
			mep: ottoMEP, tolerance: 0.01, warning: "dead_centre = 360"},
		form{name: "a column for each cycle, without the gas exchange",
			card: "angle,p1 [bara],p2\n" + rows("%g,%[2]g,%[2]g", sample(otto, -180, 180, 0.5)),
			keys: single + "; pressure_column=all", mep: ottoMEP, tolerance: 0.01, cycles: 2, warning: "doubles the power"},
		form{name: "without the gas exchange", card: byAngle(sample(otto, -180, 180, 0.5)), keys: single,
			mep: ottoMEP, tolerance: 0.01, warning: "doubles the power"},
	))
}

// table prints the angle with one column for each function.
func table(header string, step float64, columns ...func(float64) float64) string {
	var b strings.Builder
	b.WriteString(header + "\n")
	for angle := 0.0; angle < 360; angle += step {
		fmt.Fprint(&b, angle)
		for _, column := range columns {
			fmt.Fprintf(&b, ",%.7g", column(angle))
		}
		b.WriteString("\n")
	}
	return b.String()
}

func times(factor float64) func(float64) float64 {
	return func(angle float64) float64 { return factor * wave(angle) }
}

func TestCyclesInColumns(t *testing.T) {
	three := func(header string) string { return table(header, 1, times(0.9), wave, times(1.1)) }
	checkForms(t, []form{
		{name: "all", card: three("angle,Cycle 1,Cycle 2,Cycle 3"), keys: "pressure_column=all; pressure_unit=bara",
			mep: waveMEP, cycles: 3},
		{name: "numbers for names", card: three("angle,1,2,3"), keys: "pressure_column=all; pressure_unit=bara",
			mep: waveMEP, cycles: 3},
		{name: "no header", card: three(""), keys: "against=angle; pressure_column=all; pressure_unit=bara",
			mep: waveMEP, cycles: 3},
		{name: "a list", card: three("angle,p1 [bara],p2 [bara],p3 [bara]"), keys: "pressure_column=[p2,4]",
			mep: 1.05 * waveMEP, cycles: 2},
		{name: "one of them", card: three("angle,p1 [bara],p2 [bara],p3 [bara]"), keys: "pressure_column=all; use_cycle=3",
			mep: 1.1 * waveMEP},
		{name: "the intake is left out", card: three("angle,p1 [bara],p2 [bara],intake [bara]"), keys: "pressure_column=all",
			mep: 0.95 * waveMEP, cycles: 2, warning: "passed over: column 4"},
		{name: "their mean is left out", card: three("angle,p1 [bara],p2 [bara],mean [bara]"), keys: "pressure_column=all",
			mep: 0.95 * waveMEP, cycles: 2},
	})
	f := read(t, three("angle,p1 [bara],p2,p3"), "pressure_column=all")
	near(t, "scatter", readings(f)[0].Scatter, 0.1*waveMEP, 1e-4)
	accounts, _ := notes(f)
	if !strings.Contains(accounts,
		"3 cycles of 360°, mean pressure 3.14 bar with a standard deviation of 0.314 bar") {
		t.Errorf("readings: %s", accounts)
	}
}

func TestOneOfManyCycles(t *testing.T) {
	growing := sample(func(angle float64) float64 { return wave(angle) * (1 + 0.1*math.Floor(angle/360)) }, 0, 1200, 1)
	checkForms(t, []form{
		{name: "angle", card: byAngle(growing), keys: "use_cycle=2", mep: 1.1 * waveMEP},
		{name: "travel", card: "travel,p [bara]\n" + rows("%g,%g", againstTravel(growing)), keys: "use_cycle=3",
			mep: 1.2 * waveMEP},
	})
	r := readings(read(t, byAngle(growing), ""))[0]
	if r.RowsUsed != 1080 || r.RowsOutside != 120 {
		t.Errorf("%d rows used and %d outside, want 1080 and 120", r.RowsUsed, r.RowsOutside)
	}
}

func TestPeakSurvives(t *testing.T) {
	points := sample(wave, 0, 360, 0.01)
	points[1234].p = 40
	for name, card := range map[string]string{
		"angle":            byAngle(points),
		"travel":           "travel,p [bara]\n" + rows("%.9f,%g", againstTravel(points)),
		"quantised travel": "travel,p [bara]\n" + rows("%.2f,%g", againstTravel(points)),
	} {
		for _, end := range kinematics.BothEnds() {
			c, peak := read(t, card, "").Engine.Cylinders[0].Cards.At(end), 0.0
			for _, corner := range c.Corners() {
				peak = max(peak, c.Pressure(corner))
			}
			near(t, name+": peak", peak, 40*bar, 1e-4)
			n := len(c.Corners())
			if n > 1800 {
				t.Errorf("%s: %d corners", name, n)
			}
		}
	}
}

func TestNoiseDoesNotSetTheCycle(t *testing.T) {
	raised := func(angle float64) float64 { return wave(angle) + 5 }
	flat := func(angle float64) float64 { return 2 + 6*max(0, math.Sin(angle*math.Pi/180)) }
	spiked := againstTravel(sample(otto, 0, 20*720, 1))
	spiked[1080].p = 45
	checkForms(t, []form{
		{name: "two turns", card: byAngle(noisy(sample(raised, 0, 720, 0.1), 0, 1.5, 1)), mep: waveMEP, tolerance: 0.05,
			cycles: 2},
		// ∫ 6 sin θ du over the outward stroke is 6 · π/4, and the rod's share ∫ sin² θ cos θ dθ vanishes.
		{name: "an overlap in the exhaust", card: byAngle(noisy(sample(flat, 200, 640, 1), 0, 0.1, 1)),
			mep: 1.5 * math.Pi * bar, tolerance: 0.01, warning: "80 of 440 rows"},
		{name: "a spike in the gas exchange", card: "V [L],p [bara]\n" + rows("%.6f,%g", spiked), keys: single, mep: ottoMEP,
			tolerance: 0.01, cycles: 20, warning: "leaps"},
	})
}

func TestFiringTurnAfterARunUp(t *testing.T) {
	points := sample(otto, 360, 360+10*720, 1)
	for i := range 720 {
		points[i].p = 1
	}
	card := head(read(t, byAngle(wrapped(points, 0, 360)), single))
	near(t, "pressure at 30°", card.Pressure(30), bar*(0.1+0.9*otto(30)), 1e-4)
}
