package indicator_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func checkExponents(t *testing.T, space indicator.Space, card indicator.Card,
	compression, expansion, tolerance float64,
) {
	t.Helper()
	line, _ := space.Compression(card)
	assert.Near(t, "compression's exponent", line.Exponent, compression, tolerance)
	line, _ = space.Expansion(card)
	assert.Near(t, "expansion's exponent", line.Exponent, expansion, tolerance)
}

func TestIdealCardsGiveBackTheirExponents(t *testing.T) {
	for _, end := range kinematics.BothEnds() {
		space := indicator.Space{Crank: kinematics.Crank{Lambda: 0.25}, End: end, Clearance: 0.07}
		steam, err := indicator.Steam{
			Admission: 9e5, Exhaust: 1.1e5, Exponent: 1.13, Cutoff: kinematics.Both(0.4), Release: kinematics.Both(0.9),
			Compression: kinematics.Both(0.15),
		}.Card(space)
		if err != nil {
			t.Fatal(err)
		}
		checkExponents(t, space, steam, 1.13, 1.13, 1e-6)
		for _, exponent := range []float64{1.3, 0} { // a liquid has no line
			pump, err := indicator.Pump{Suction: 1e5, Delivery: 6e5, Exponent: exponent}.Card(space)
			if err != nil {
				t.Fatal(err)
			}
			checkExponents(t, space, pump, exponent, exponent, 1e-6)
		}
	}
}

// The trace burns from 10° before its dead centre to 40° after it, blows down
// from 130°, has 1 % of noise, and fires in either turn.
func TestAMeasuredCardIsFittedBetweenBurningAndRelease(t *testing.T) {
	space, noise := indicator.Space{Crank: kinematics.Crank{Lambda: 0.3}, Clearance: 0.1}, rand.New(rand.NewPCG(1, 2))
	for _, firing := range []kinematics.Angle{0, 360} {
		var samples []indicator.Sample
		for θ := kinematics.Angle(0); θ < 720; θ++ {
			since, ratio := ((θ - firing + 360).Wrap(720) - 360).Degrees(), 1.1/(space.Share(θ)+0.1)
			blend := func(from, to float64) float64 { return max(0, min(1, (since-from)/(to-from))) }
			p := 1e5
			if math.Abs(since) < 180 {
				p *= math.Pow(ratio, 1.35)
				p += (4e5*math.Pow(ratio, 1.25) - p) * blend(-10, 40)
				p += (1e5 - p) * blend(130, 180)
			}
			samples = append(samples, indicator.Sample{X: θ.Degrees(), Pressure: p * (0.99 + 0.02*noise.Float64())})
		}
		card, err := indicator.AgainstAngle(space, 720, [][]indicator.Sample{samples})
		if err != nil {
			t.Fatal(err)
		}
		checkExponents(t, space, card, 1.35, 1.25, 0.015)
	}
}
