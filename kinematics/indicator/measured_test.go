package indicator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

var measuredSpace = indicator.Space{Crank: kinematics.Crank{Lambda: 0.25}}

func ExampleAgainstTravel() {
	out := []indicator.Sample{{X: 0, Pressure: 8e5}, {X: 0.5, Pressure: 8e5}, {X: 1, Pressure: 4e5}}
	back := []indicator.Sample{{X: 1, Pressure: 1e5}, {X: 0, Pressure: 1e5}}
	card, _ := indicator.AgainstTravel(indicator.Space{}, [][][]indicator.Sample{{out, back}})
	fmt.Printf("mean pressure %.0f Pa, %.0f Pa at 120°\n", card.MeanPressure(), card.Pressure(120))
	// Output: mean pressure 600000 Pa, 600000 Pa at 120°
}

// sine samples 5 + height sin θ, whose mean pressure is height · π/2.
func sine(height, from, step float64) []indicator.Sample {
	var samples []indicator.Sample
	for i := 0.0; i*step < 360; i++ {
		θ := from + i*step
		samples = append(samples, indicator.Sample{X: θ, Pressure: 5 + height*math.Sin(θ*math.Pi/180)})
	}
	return samples
}

// enclosed returns ∮ p du by the midpoint rule, from the card's Pressure alone.
func enclosed(card indicator.Card, space indicator.Space) float64 {
	const step = 0.01
	sum := 0.0
	for i := 0.0; i*step < card.Cycle().Degrees(); i++ {
		θ := kinematics.Angle(i * step)
		sum += card.Pressure(θ+step/2) * (space.Share(θ+step) - space.Share(θ))
	}
	return sum
}

func checkMeasured(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

func TestMeasuredCycles(t *testing.T) {
	for _, count := range []int{3, 300} { // the mean of so many is taken on a grid
		var cycles [][]indicator.Sample
		for i := range count {
			cycles = append(cycles, sine(float64(1+i%3), -500+77.7713*float64(i), 0.5))
		}
		card, err := indicator.AgainstAngle(measuredSpace, 360, cycles)
		if err != nil {
			t.Fatal(err)
		}
		low, high := card.Spread()
		n := float64(card.Cycles())
		checkMeasured(t, "cycles", n, float64(count), 0)
		checkMeasured(t, "mean pressure", card.MeanPressure(), math.Pi, 1e-4)
		checkMeasured(t, "area of the mean", enclosed(card, measuredSpace), math.Pi, 1e-4)
		checkMeasured(t, "scatter", card.Scatter(), math.Pi/2*math.Sqrt(2*n/3/(n-1)), 1e-4)
		checkMeasured(t, "mean at 30°", card.Pressure(30), 6, 1e-4)
		checkMeasured(t, "low at 30°", low.Pressure(30), 5.5, 1e-4)
		checkMeasured(t, "high at 210°", high.Pressure(-150), 4.5, 1e-4)
		corners := card.Corners()
		if len(corners) > 1800 || !slices.IsSorted(corners) {
			t.Errorf("%d corners", len(corners))
		}
	}
}

func TestMeasuredMirror(t *testing.T) {
	head, err := indicator.AgainstAngle(measuredSpace, 360, [][]indicator.Sample{sine(2, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	crank, other := head.Mirrored(), indicator.Space{Crank: measuredSpace.Crank, End: kinematics.CrankEnd}
	checkMeasured(t, "area", enclosed(crank, other), math.Pi, 1e-3)
	checkMeasured(t, "mean pressure", crank.MeanPressure(), math.Pi, 1e-3)
	for _, u := range []float64{0, 0.1, 0.5, 0.97} {
		leaving := measuredSpace.Crank.AngleLeaving
		checkMeasured(t, "pressure", crank.Pressure(leaving(kinematics.CrankEnd, u)),
			head.Pressure(leaving(kinematics.HeadEnd, u)), 1e-9)
	}
	low, high := crank.Spread()
	if low != nil || high != nil || crank.Scatter() != 0 {
		t.Error("one cycle has a spread")
	}
}

func TestMeasuredJumps(t *testing.T) {
	box := func(top float64) [][]indicator.Sample {
		return [][]indicator.Sample{{{X: 0, Pressure: top}, {X: 1, Pressure: top}},
			{{X: 1, Pressure: 1}, {X: 0, Pressure: 1}}}
	}
	for _, end := range kinematics.BothEnds() {
		card, err := indicator.AgainstTravel(indicator.Space{Crank: measuredSpace.Crank, End: end},
			[][][]indicator.Sample{box(4), box(8)})
		if err != nil {
			t.Fatal(err)
		}
		for since, want := range map[kinematics.Angle]float64{0: 6, 1e-7: 6, 180 - 1e-7: 6, 180: 1, 360 - 1e-7: 1} {
			checkMeasured(t, fmt.Sprint(end, " end after ", since), card.Pressure(end.DeadCentre()+since), want, 1e-12)
		}
		corners := card.Corners()
		if !slices.Equal(corners, []kinematics.Angle{0, 180}) {
			t.Errorf("corners %v", corners)
		}
	}
}

// A travel that wavers still gives a curve that encloses the loop's work.
func TestMeasuredWaveringTravel(t *testing.T) {
	random, samples := rand.New(rand.NewPCG(1, 1)), sine(2, 0, 0.25)
	for i, s := range samples {
		samples[i].X = measuredSpace.Share(kinematics.Angle(s.X)) + 0.002*random.NormFloat64()
	}
	card, err := indicator.AgainstTravel(measuredSpace, [][][]indicator.Sample{{samples[:720], samples[720:]}})
	if err != nil {
		t.Fatal(err)
	}
	checkMeasured(t, "mean pressure", card.MeanPressure(), math.Pi, 0.005)
	checkMeasured(t, "area", enclosed(card, measuredSpace), math.Pi, 0.005)
}

func TestMeasuredRefusals(t *testing.T) {
	for name, cycles := range map[string][][]indicator.Sample{
		"no cycle":     nil,
		"one point":    {{{}}},
		"falling":      {{{X: 10}, {X: 5}}},
		"too long":     {{{X: 0}, {X: 400}}},
		"not a number": {{{X: 0}, {X: 9, Pressure: math.NaN()}}},
	} {
		if _, err := indicator.AgainstAngle(measuredSpace, 360, cycles); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if _, err := indicator.AgainstTravel(measuredSpace, [][][]indicator.Sample{{{{}, {X: 1}}}}); err == nil {
		t.Error("one stroke: no error")
	}
}

func TestZeroMeasured(t *testing.T) {
	var zero indicator.Measured
	for _, m := range []*indicator.Measured{&zero, zero.Mirrored()} {
		low, high := m.Spread()
		if m.Cycle() != 360 || m.Pressure(30) != 0 || m.MeanPressure() != 0 || m.Corners() != nil || low != nil ||
			high != nil {
			t.Errorf("it is not one turn at zero pressure: %+v", m)
		}
	}
}
