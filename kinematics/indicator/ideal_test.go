package indicator_test

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func bothSpaces(clearance float64) []indicator.Space {
	crank := kinematics.Crank{Lambda: 0.25}
	return []indicator.Space{{Crank: crank, Clearance: clearance},
		{Crank: crank, End: kinematics.CrankEnd, Clearance: clearance}}
}

func TestSteamCardHasTheHyperbolasArea(t *testing.T) {
	const p, back, cutoff, compression, c = 8e5, 1.2e5, 0.3, 0.15, 0.07
	steam := indicator.Steam{Admission: p, Exhaust: back, Cutoff: kinematics.Both(cutoff),
		Compression: kinematics.Both(compression)}
	want := p*(cutoff+(cutoff+c)*math.Log((1+c)/(cutoff+c))) -
		back*(1-compression+(compression+c)*math.Log((compression+c)/c))
	for _, space := range bothSpaces(c) {
		card, err := steam.Card(space)
		if err != nil {
			t.Fatal(err)
		}
		assert.Close(t, "mean pressure", card.MeanPressure(), want, 1e-7)
		assert.Close(t, "pressure at mid-stroke", card.Pressure(space.Crank.AngleLeaving(space.End, 0.5)),
			p*(cutoff+c)/(0.5+c), 1e-12)
		at := space.Crank.AngleLeaving(space.End, cutoff)
		isCutoff := func(θ kinematics.Angle) bool { return math.Abs((θ - at).Degrees()) < 1e-9 }
		if !slices.ContainsFunc(card.Corners(), isCutoff) {
			t.Errorf("the cut-off at %g° is not among the corners %v", at, card.Corners())
		}
	}
}

func TestATimedCardRampsToTheDeadCentre(t *testing.T) {
	space := indicator.Space{Clearance: 0.1}
	card, err := indicator.Steam{Admission: 6e5, Exhaust: 1e5}.TimedCard(space,
		indicator.Timing{Admission: 350, Cutoff: 90, Release: 150, Compression: 300})
	if err != nil {
		t.Fatal(err)
	}
	u := func(θ float64) float64 { return (1 - math.Cos(θ*math.Pi/180)) / 2 }
	admitted, released := 1e5*0.35/(u(350)+0.1), 6e5*0.6/(u(150)+0.1)
	for θ, want := range map[kinematics.Angle]float64{
		355: 6e5 + (admitted-6e5)*u(355)/u(350), 45: 6e5, 120: 6e5 * 0.6 / 0.85,
		165: 1e5 + (released-1e5)*(1-u(165))/(1-u(150)), 240: 1e5, 330: 1e5 * 0.35 / (u(330) + 0.1),
	} {
		assert.Close(t, "pressure", card.Pressure(θ), want, 1e-9)
	}
}

func TestPumpCards(t *testing.T) {
	const low, high, n, c = 1e5, 6e5, 1.3, 0.05
	drawnIn := 1 - c*(math.Pow(high/low, 1/n)-1)
	for exponent, want := range map[float64]float64{0: low - high,
		n: -n / (n - 1) * low * drawnIn * (math.Pow(high/low, (n-1)/n) - 1)} {
		for _, space := range bothSpaces(c) {
			card, err := indicator.Pump{Suction: low, Delivery: high, Exponent: exponent}.Card(space)
			if err != nil {
				t.Fatal(err)
			}
			assert.Close(t, "mean pressure", card.MeanPressure(), want, 1e-6)
		}
	}
}

func TestImpossibleIdealCards(t *testing.T) {
	steam := func(exhaust, cutoff, release, compression float64) error {
		_, err := indicator.Steam{
			Admission: 8e5, Exhaust: exhaust,
			Cutoff: kinematics.Both(cutoff), Release: kinematics.Both(release), Compression: kinematics.Both(compression),
		}.Card(indicator.Space{})
		return err
	}
	assert.Refused(t, steam(1e5, 0.9, 0.8, 0), "steam.cutoff.head", "after release")
	assert.Refused(t, steam(1e5, math.NaN(), 1, 0), "steam.cutoff.head", "more than 0")
	assert.Refused(t, steam(1e5, 0.3, 1, 0.1), "clearance.head", "no clearance")
	assert.Refused(t, steam(9e5, 0.3, 1, 0), "steam.admission", "higher than the exhaust")
	_, err := indicator.Pump{Suction: 1e5, Delivery: 11e5, Exponent: 1}.Card(indicator.Space{Clearance: 0.2})
	assert.Refused(t, err, "clearance.head", "under 10.0 %")
}
