package cardfile_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// burn is a four-stroke card in bar whose fuel burns by Wiebe's law.
type burn struct {
	ratio, intake   float64
	start, duration float64 // degrees
	heating         float64 // how many times p Vⁿ grows
}

func (b burn) pressure(angle float64) float64 {
	angle = math.Remainder(angle, 720)
	clearance := 1 / (b.ratio - 1)
	burnt := 1 - math.Exp(-5*math.Pow(max(0, angle-b.start)/b.duration, 3))
	closed := b.intake * math.Pow((1+clearance)/(travel(angle)+clearance), 1.33) * (1 + (b.heating-1)*burnt)
	if angle < -180 {
		return b.intake
	}
	return closed + (b.intake-closed)*max(0, min(1, (angle-140)/60))
}

// twoStrokes leaves out the turn of the gas exchange.
func (b burn) twoStrokes(angle float64) float64 { return b.pressure(math.Remainder(angle, 360)) }

var (
	petrol = burn{ratio: 10, intake: 0.95, start: -25, duration: 55, heating: 3.5}
	diesel = burn{ratio: 17, intake: 2.2, start: -8, duration: 45, heating: 2.4}
)

// levelTop is an ideal card that holds a pressure from the dead centre to a cut-off,
// after it has compressed through the whole stroke.
func levelTop(ratio, jump, cutoff float64) func(float64) float64 {
	return func(angle float64) float64 {
		angle = math.Remainder(angle, 720)
		clearance := 1 / (ratio - 1)
		volume := travel(angle) + clearance
		switch {
		case math.Abs(angle) > 180:
			return 1
		case angle < 0:
			return math.Pow((1+clearance)/volume, 1.35)
		}
		return jump * math.Pow(ratio, 1.35) * min(1, math.Pow((cutoff+clearance)/volume, 1.35))
	}
}

func clipped(points []point, limit float64) []point {
	return mapped(points, func(pt point) point { return point{pt.x, min(pt.p, limit)} })
}

func highest(points []point) float64 {
	most := 0.0
	for _, pt := range points {
		most = max(most, pt.p)
	}
	return most
}

func wantWarning(t *testing.T, name, card, keys, want string) {
	t.Helper()
	_, warnings := notes(read(t, card, single+"; "+keys))
	if !strings.Contains(warnings, want) || (want == "" && warnings != "") {
		t.Errorf("%s: warnings %q, want %q", name, warnings, want)
	}
}

func TestSoundCardsAreSilent(t *testing.T) {
	for _, b := range []burn{
		petrol, diesel,
		{10, 0.95, -40, 55, 3.5}, // an early spark
		{10, 0.95, -5, 60, 3.5},  // a late one
		{10, 0.3, -20, 80, 3},    // at idle
		{4, 0.9, -5, 45, 3.5},    // an old gas engine
		{17, 2.2, 2, 40, 2.2},    // a late injection, with two humps
		{16, 3.5, -10, 40, 2},    // a highly charged Diesel engine
	} {
		for _, step := range []float64{0.2, 1, 5} {
			points, name := sample(b.pressure, -360, 360, step), fmt.Sprint(b, " by ", step)
			wantWarning(t, name, byAngle(points), "", "")
			wantWarning(t, name+" with noise", byAngle(noisy(points, 0, 0.002*highest(points), 1)), "", "")
			digit := highest(points) / 100
			digits := mapped(points, func(pt point) point { return point{pt.x, digit * math.Ceil(pt.p/digit)} })
			wantWarning(t, name+" in coarse digits", byAngle(digits), "", "")
		}
	}
	oneTurn := func(pressure func(float64) float64) string { return byAngle(sample(pressure, -180, 180, 1)) }
	wantWarning(t, "two strokes", oneTurn(petrol.twoStrokes), "cycle=360", "")
	for _, step := range []float64{0.5, 1, 2, 3} {
		wantWarning(t, "an ideal Diesel cycle", byAngle(sample(levelTop(18, 1, 0.08), 0, 720, step)), "", "")
		wantWarning(t, "an ideal dual cycle", byAngle(sample(levelTop(14, 1.5, 0.05), 0, 720, step)), "", "")
	}
	wantWarning(t, "a uniflow steam engine", oneTurn(levelTop(6, 1.2, 0.15)), "cycle=360", "")
	wantWarning(t, "steam at 40 bar", waveLoop(mapped(clipped(bourne(), 8), func(pt point) point {
		return point{pt.x, 2 * (pt.p + 12)}
	})), "", "")
	wantWarning(t, "a Stirling engine at 150 bar", oneTurn(func(angle float64) float64 {
		return 100 / (1 - 0.35*math.Cos((angle-60)*math.Pi/180))
	}), "", "")
	wantWarning(t, "a pump at 600 bar", oneTurn(func(angle float64) float64 {
		return map[bool]float64{true: 600, false: 2}[angle < 0]
	}), "kind=pump", "")
}

func TestClippedCards(t *testing.T) {
	const want = "clipped"
	for _, b := range []burn{petrol, diesel} {
		points := sample(b.pressure, -360, 360, 1)
		for share := 0.95; share > 0.25; share -= 0.025 {
			limit, name := share*highest(points), fmt.Sprintf("%v at %.2f", b, share)
			wantWarning(t, name, byAngle(clipped(points, limit)), "", want)
			if share < 0.92 {
				wantWarning(t, name+" with noise", byAngle(noisy(clipped(points, limit), 0, 0.001*limit, 2)), "", want)
			}
		}
	}
	points := sample(petrol.pressure, -360, 360, 1)
	limit, weak := 0.8*highest(points), scaled(points, 1, 0.75)
	wantWarning(t, "one cycle of three", byAngle(clipped(slices.Concat(weak, points, weak), limit)), "", want)
	wantWarning(t, "against travel", waveLoop(againstTravel(clipped(points, limit))), "", want)
	wantWarning(t, "two strokes", byAngle(clipped(sample(petrol.twoStrokes, 0, 360, 1), limit)), "cycle=360", want)
}

func TestWrongDeadCentres(t *testing.T) {
	for _, b := range []burn{petrol, diesel} {
		for _, by := range []float64{-170, -90, -45, -30, -20, 15, 20, 30, 48, 90, 135, 180, 250, 330, 400} {
			card := byAngle(shifted(sample(b.pressure, 0, 720, 1), by))
			wantWarning(t, fmt.Sprint(b, " by ", by), card, "", "dead_centre")
			wantWarning(t, fmt.Sprint(b, " put right by ", by), card, fmt.Sprint("dead_centre=", by), "")
		}
	}
	wantWarning(t, "two strokes", byAngle(shifted(sample(petrol.twoStrokes, 0, 360, 1), 35)), "cycle=360", "dead_centre")
	wantWarning(t, "a pulse", steadyRig.with(func(r *rig) { r.markAt = -40 }).csv(), "mark_column=TDC", "mark_angle")
	wantWarning(t, "a wheel", wheel{places: 60, missing: 2, at: -114}.csv(), "mark_column=TDC; teeth=60-2", "mark_angle")
}

func TestWrongUnitsAndSpeeds(t *testing.T) {
	points := sample(petrol.pressure, 0, 720, 1)
	wantWarning(t, "kPa taken for bar", byAngle(scaled(points, 1, 100)), "", "too high")
	wantWarning(t, "psi taken for bar", byAngle(scaled(points, 1, bar/psi)), "", "too high")
	wantWarning(t, "a tenth of it", byAngle(scaled(sample(fired, 0, 720, 1), 1, 0.1)), "", "never exceeds")
	wantWarning(t, "steam in kPa taken for bar", byAngle(scaled(sample(wave, 0, 360, 1), 1, 100)), "", "too high")
	slow := "t [s],p [bara]\n" + rows("%.6f,%g", scaled(points, 1.0/1800, 1))
	wantWarning(t, "a slow log with a step", slow, "step=1", "300")
}
