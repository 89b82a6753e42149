package diagram

import (
	"math"
	"strconv"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// The mill engine from first principles, with θ in degrees, in mm and kN.

const millLambda = 1 / 3.5

func sincos(θ float64) (sin, cos float64) { return math.Sincos(θ * math.Pi / 180) }

func millTravel(θ float64) float64 {
	sin, cos := sincos(θ)
	return 1350 - 300*cos - math.Sqrt(1050*1050-300*300*sin*sin)
}

func millMassForce(θ float64) float64 {
	const h = 0.02
	return 212e-6 * 720 * 720 * (millTravel(θ+h) - 2*millTravel(θ) + millTravel(θ-h)) / (h * h)
}

// millPressure is in kPa, at a share u of the stroke from the end.
func millPressure(u float64, working bool) float64 {
	expanded := func(u float64) float64 { return 800 * min(1, (1.0/3+0.06)/(u+0.06)) }
	switch {
	case !working:
		return 115 * max(1, 0.18/(u+0.06))
	case u > 0.95:
		return 115 + (expanded(0.95)-115)*(1-u)/0.05
	}
	return expanded(u)
}

func millGasForce(θ float64) float64 {
	head, crank := millCard(kinematics.HeadEnd, θ)-101.325, millCard(kinematics.CrankEnd, θ)-101.325
	return math.Pi / 4 * (head*0.16 - crank*(0.16-0.0049))
}

func millTangentialForce(θ float64) float64 {
	sin, _ := sincos(θ)
	return (millGasForce(θ) - millMassForce(θ) - math.Copysign(1.2, sin)) * millLever(θ)
}

// millCard is an end's pressure in kPa, at any crank angle.
func millCard(end kinematics.End, θ float64) float64 {
	sin, _ := sincos(θ)
	if end == kinematics.HeadEnd {
		return millPressure(millTravel(θ)/600, sin > 0)
	}
	return millPressure(1-millTravel(θ)/600, sin < 0)
}

// millLever is T/P = sin(θ+β)/cos β.
func millLever(θ float64) float64 {
	sin, _ := sincos(θ)
	β := math.Asin(millLambda * sin)
	return math.Sin(θ*math.Pi/180+β) / math.Cos(β)
}

// millMeanForce is the mean tangential force, from a separate numerical computation.
const millMeanForce = 10.4086 / 0.3

// hair keeps an angle to one side of a jump.
const hair = 1e-6

// crossing returns where a function changes its sign between two values.
func crossing(f func(float64) float64, from, to float64) float64 {
	for range 50 {
		if middle := (from + to) / 2; (f(middle) > 0) == (f(from) > 0) {
			from = middle
		} else {
			to = middle
		}
	}
	return from
}

// millWith returns the analysis of the mill engine after a change to its cylinder.
func millWith(t testing.TB, change func(*engine.Cylinder)) *engine.Analysis {
	e := mill()
	change(&e.Cylinders[0])
	return analyze(t, e)
}

// millFourStroke is the mill engine with three noisy measured cycles of 720°.
func millFourStroke(t testing.TB) *engine.Analysis {
	_, d := randomEngine(t, 0)
	return millWith(t, func(c *engine.Cylinder) {
		c.Steam, c.Valve, c.Expansion, c.SingleActing, c.Clearance = nil, nil, nil, true, kinematics.Both(0.25)
		c.Cards.Head = d.fourStroke(t, c.Space(kinematics.HeadEnd))
	})
}

// speedFactors are the speeds of millSpeeds, over the mill engine's own.
var speedFactors = []float64{0.5, 1, 1.5}

func millSpeeds(t testing.TB) Variation {
	v := Variation{Name: "speed"}
	for _, factor := range speedFactors {
		e := mill()
		e.Speed *= factor
		v.Variants = append(v.Variants, Variant{strconv.Itoa(int(120*factor)) + " rpm", analyze(t, e)})
	}
	return v
}
