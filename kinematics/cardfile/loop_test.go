package cardfile_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

func byTravel(points []point) string { return plainHeader + rows("%.7g,%.7g", points) }

func waveLoop(points []point) string { return "travel,p [bara]\n" + rows("%.6f,%.6f", points) }

func sorted(points []point) []point {
	return slices.SortedStableFunc(slices.Values(points), func(a, b point) int { return cmp.Compare(a.x, b.x) })
}

func noisy(points []point, x, p float64, seed uint64) []point {
	random := rand.New(rand.NewPCG(seed, 7))
	return mapped(points, func(pt point) point {
		return point{pt.x + x*random.NormFloat64(), pt.p + p*random.NormFloat64()}
	})
}

func TestLoopStartsAnywhere(t *testing.T) {
	b := bourne()
	for start := range b {
		loop := slices.Concat(b[start:], b[:start])
		checkForms(t, []form{
			{name: fmt.Sprint("open ", start), card: byTravel(loop), mep: bourneMEP},
			{name: fmt.Sprint("closed ", start), card: byTravel(append(slices.Clone(loop), loop[0])), mep: bourneMEP},
			{name: fmt.Sprint("backwards ", start), card: byTravel(reversed(loop)), mep: -bourneMEP, warning: "absorbs work"},
			{name: fmt.Sprint("three times ", start), card: byTravel(slices.Repeat(loop, 3)), mep: bourneMEP, cycles: 3},
		})
	}
}

// By the trapezoidal rule its mean pressure is 5.465 − 1.2 bar.
func TestALoopWhosePressureOnlyFalls(t *testing.T) {
	loop := []point{{0, 8}, {0.1, 8}, {0.3, 8}, {0.5, 5}, {0.7, 3.6}, {0.9, 2.8}, {1, 2.5}, {1, 1.2}, {0.8, 1.2},
		{0.5, 1.2}, {0.2, 1.2}, {0, 1.2}}
	near(t, "mean pressure", head(read(t, waveLoop(loop), "")).MeanPressure(), 4.265e5, 1e-3)
}

func TestLoops(t *testing.T) {
	b := bourne()
	const far = 28 // the row of Bourne's far dead centre
	pump := []point{{0, 0.8}, {1, 0.8}, {1, 6}, {0, 6}}
	var ordinates strings.Builder
	for u := 0.0; u <= 1; u += 0.125 {
		fmt.Fprintf(&ordinates, "%g,%g,%g\n", u, 8-4*u, 2-u)
	}
	stirling := mapped(noisy(againstTravel(sample(wave, 250, 250+28.6*360, 10.6)), 0.001, 0.01, 1), func(pt point) point {
		return point{1000*pt.x - 500, pt.p - 5}
	})
	checkForms(t, []form{
		{name: "backwards, as an engine", card: byTravel(reversed(b)), keys: "kind=engine", mep: bourneMEP},
		{name: "as a pump", card: byTravel(b), keys: "kind=pump", mep: -bourneMEP},
		{name: "traced on beyond its start", card: byTravel(slices.Concat(b, b[:12])), mep: bourneMEP,
			warning: "11 of 65 rows"},
		{name: "sorted", card: byTravel(sorted(b)), mep: bourneMEP, tolerance: 0.02, warning: "kind"},
		{name: "sorted downwards, of a pump", card: byTravel(reversed(sorted(b))), keys: "kind=pump",
			mep: -bourneMEP, tolerance: 0.02},
		{name: "sorted, with equal travel on both branches", card: waveLoop(sorted(againstTravel(sample(wave, 0, 360, 5)))),
			keys: "kind=engine", mep: waveMEP, tolerance: 0.02},
		{name: "sorted, dense and noisy", card: waveLoop(sorted(noisy(againstTravel(sample(wave, 0, 360, 0.1)), 0, 0.02, 2))),
			keys: "kind=engine", mep: waveMEP, tolerance: 0.02},
		{name: "sorted and slender", card: waveLoop(sorted(againstTravel(sample(otto, -179, 180, 3.7)))),
			keys: "kind=engine; cycle=360;" + single, mep: ottoMEP, tolerance: 0.02},
		{name: "both branches from left to right", card: byTravel(slices.Concat(b[:far+1], reversed(b[far+1:]))),
			keys: "kind=engine", mep: bourneMEP},
		{name: "a column for each branch", card: "travel,forward [bara],return [bara]\n" + ordinates.String(),
			keys: "kind=engine", mep: 4.5 * bar},
		{name: "four corners of a pump", card: waveLoop(pump), mep: -5.2 * bar, warning: "absorbs work"},
		{name: "four corners, five times", card: waveLoop(slices.Repeat(pump, 5)), keys: "kind=pump",
			mep: -5.2 * bar, cycles: 5},
		{name: "a flat line without points", card: waveLoop(slices.Concat(sample(func(u float64) float64 {
			return 8 - 4*u
		}, 0, 1.01, 0.05), []point{{1, 1}, {0, 1}})), mep: 5 * bar},
		{name: "a logger's signed volume", card: "\ufefft,Pmeas,Vmeas\n" + rows("%[3]d,%.3[2]f,%.3[1]f", stirling),
			keys: "pressure_unit=bar gauge; against=volume; x_column=Vmeas; pressure_column=Pmeas",
			mep:  waveMEP, tolerance: 0.03, cycles: 28, warning: "below zero"},
		{name: "travel that counts from the crank end", card: byTravel(scaled(b, -1, 1)), keys: "travel_from=crank",
			mep: bourneMEP},
		{name: "the same without the key", card: byTravel(scaled(b, -1, 1)), mep: -bourneMEP, warning: "travel_from"},
	})
}

// Noise widens the range of the travel by about 6σ, and the work shrinks by that.
func TestNoisyTravel(t *testing.T) {
	for seed := range uint64(40) {
		start := 9 * float64(seed)
		loop := func(turns float64) string {
			return waveLoop(noisy(againstTravel(sample(wave, start, start+360*turns, 0.5)), 0.002, 0.02, seed))
		}
		checkForms(t, []form{
			{name: fmt.Sprint("one turn from ", start), card: loop(1), mep: waveMEP, tolerance: 0.02},
			{name: fmt.Sprint("3.8 turns from ", start), card: loop(3.8), mep: waveMEP, tolerance: 0.02, cycles: 3},
		})
	}
}

func TestBothEnds(t *testing.T) {
	b := bourne()
	weaker, opposite := scaled(b, 1, 0.5), func(angle float64) float64 { return 0.5 * wave(angle+180) }
	fromHead := mapped(weaker, func(pt point) point { return point{1 - pt.x, pt.p} })
	var pairs, shared strings.Builder
	for i := range b {
		fmt.Fprintf(&pairs, "%g,%g,%g,%g\n", b[i].x, b[i].p, fromHead[i].x, fromHead[i].p)
	}
	for _, pt := range sample(wave, 0, 360, 1) {
		fmt.Fprintf(&shared, "%g,%g,%g\n", travel(pt.x), pt.p, opposite(pt.x))
	}
	var encoder strings.Builder
	for _, pt := range sample(wave, 100, 820, 2) {
		fmt.Fprintf(&encoder, "%g,%g,%g\n", math.Mod(pt.x+25, 360), pt.p, opposite(pt.x))
	}
	for _, c := range []struct {
		name        string
		files       files
		keys        string
		head, crank float64
	}{
		{"two files", files{"card": byTravel(b), "other": byTravel(fromHead)}, "crank.file=other", bourneMEP, bourneMEP / 2},
		{"from its own end", files{"card": byTravel(b), "other": byTravel(weaker)}, "crank.file=other; travel_from=own end",
			bourneMEP, bourneMEP / 2},
		{"own volumes", files{"card": "V [L],p [psig]\n" + rows("%g,%g", b),
			"other": "V [L],p [psig]\n" + rows("%g,%g", weaker)}, "crank.file=other", bourneMEP, bourneMEP / 2},
		{"the crank end's alone", files{"other": byTravel(fromHead)}, "file=; crank.file=other",
			bourneMEP / 2, bourneMEP / 2},
		{"one card with two springs", files{"card": rows("%g,%g", b)},
			"against=travel; spring=1 psi/in; crank.spring=0.5 psi/in", bourneMEP, bourneMEP / 2},
		{"a digitiser's two sets", files{"card": "Head end,,Crank end,\nX,Y,X,Y\n" + pairs.String()},
			"against=travel; pressure_unit=psig", bourneMEP, bourneMEP / 2},
		{"one travel", files{"card": "Weg,Deckelseite [bara],Kurbelseite [bara]\n" + shared.String()}, "",
			waveMEP, waveMEP / 2},
		{"one volume", files{"card": "V [L],p head [bara],p crank [bara]\n" + shared.String()}, "", waveMEP, waveMEP / 2},
		{"one angle that wraps", files{"card": "Crank angle (deg),A (bara),B (bara)\n" + encoder.String()},
			"dead_centre=25; head.pressure_column=2; crank.pressure_column=3", waveMEP, waveMEP / 2},
		{"no header", files{"card": encoder.String()},
			"against=angle; pressure_unit=bara; dead_centre=25; head.pressure_column=2; crank.pressure_column=3",
			waveMEP, waveMEP / 2},
		{"the ends over the names", files{"card": table(",Head end,Crank end\nAngle,Pressure,Pressure\ndeg,bara,bara",
			1, wave, opposite)}, "", waveMEP, waveMEP / 2},
		{"a compressor's names", files{"card": table("angle,Cylinder head end [bara],Frame end [bara]", 1, wave, opposite)},
			"", waveMEP, waveMEP / 2},
		{"the crank end's angle alone", files{"card": table("angle,p crank end [bara]", 1, opposite)}, "",
			waveMEP / 2, waveMEP / 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			f, err := parse(source(c.files), c.keys)
			if err != nil {
				t.Fatal(err)
			}
			cards := f.Engine.Cylinders[0].Cards
			near(t, "head", cards.Head.MeanPressure(), c.head, 1e-3)
			near(t, "crank", cards.Crank.MeanPressure(), c.crank, 1e-3)
			for _, end := range kinematics.BothEnds() {
				card, dead := cards.At(end), end.DeadCentre()
				if card.Pressure(dead+40) <= card.Pressure(dead+220) {
					t.Errorf("the %s end does not drive the piston away from itself", end)
				}
			}
			_, warnings := notes(f)
			if warnings != "" {
				t.Errorf("warnings: %s", warnings)
			}
		})
	}
}
