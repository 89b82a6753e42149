package engine_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func balanceOf(t *testing.T, model kinematics.Model, c engine.Cylinder,
	weights *engine.Counterweights) *engine.BalanceResults {
	t.Helper()
	c.Stroke, c.Rod.Length, c.ReciprocatingMass = 0.2, 0.4, 100 // M r ω² is 1000 N, and λ is 1/4
	a, err := engine.Analyze(engine.Engine{Speed: 10, Cylinders: []engine.Cylinder{c}, Counterweights: weights}, model)
	if err != nil {
		t.Fatal(err)
	}
	return a.Results().Balance
}

func TestASixInLineIsBalanced(t *testing.T) {
	b := balanceOf(t, kinematics.Exact, engine.Cylinder{FiringOrder: []int{1, 5, 3, 6, 2, 4},
		Positions: []float64{0, 0.11, 0.22, 0.33, 0.44, 0.55}, RotatingMass: 30}, nil)
	for _, o := range []engine.OrderResults{b.First, b.Second} {
		if o.Force != 0 || *o.CoupleAlong != 0 || *o.CoupleAcross != 0 {
			t.Errorf("it shakes: %+v", o)
		}
	}
}

func TestTheExactSecondOrder(t *testing.T) {
	const λ = 0.25
	b := balanceOf(t, kinematics.Exact, engine.Cylinder{}, nil)
	assert.Close(t, "first order", b.First.Along, 1000, 1e-12)
	assert.Close(t, "second order", b.Second.Along, 1000*(λ+λ*λ*λ/4+15*math.Pow(λ, 5)/128), 3e-5)
}

// A 90° V twin has a first order that turns with the crank, which a weight for
// one piston cancels, and a second of √2 λ M r ω² across its bisector.
func TestAVTwin(t *testing.T) {
	banks := []kinematics.Angle{-45, 45}
	b := balanceOf(t, kinematics.Radinger, engine.Cylinder{Cranks: banks, Banks: banks},
		&engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1})
	if b.First.Force != 0 || b.Second.Along != 0 || len(b.Counterweights) != 1 {
		t.Errorf("%+v", b)
	}
	assert.Close(t, "second order", b.Second.Across, 250*math.Sqrt2, 1e-12)
	assert.Close(t, "weight", b.Counterweights[0].Mass, 100, 1e-12)
}

func TestACommonShiftChangesNothing(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		shift, gap, crank := assert.Between(rt, "shift", -50, 50), assert.Between(rt, "gap", 0.1, 2),
			assert.Between(rt, "crank", 20, 160)
		at := func(shift float64) *engine.BalanceResults {
			c := engine.Cylinder{
				Cranks: []kinematics.Angle{0, kinematics.Angle(crank), 250}, Positions: []float64{shift, shift + gap, shift + 3},
				RotatingMass: 20,
			}
			return balanceOf(t, kinematics.Exact, c, &engine.Counterweights{
				ReciprocatingShare: 0.4, Radius: 0.3, Planes: []float64{shift - 0.5, shift + 4},
			})
		}
		here, there := at(0), at(shift)
		assert.Near(rt, "first couple", *there.First.CoupleAlong, *here.First.CoupleAlong, 1e-6)
		assert.Near(rt, "second couple", *there.Second.CoupleAlong, *here.Second.CoupleAlong, 1e-6)
		assert.Near(rt, "couple across", *there.First.CoupleAcross, *here.First.CoupleAcross, 1e-6)
		assert.Near(rt, "weight", there.Counterweights[1].Mass, here.Counterweights[1].Mass, 1e-6)
	})
}

func TestWeightActsByTheBank(t *testing.T) {
	a := analyze(t, kinematics.Exact, 10, engine.Cylinder{
		Stroke: 0.2, Rod: engine.Rod{Length: 0.4}, ReciprocatingMass: 100, Gauge: &kinematics.Ends[float64]{}, Vertical: true,
		Cranks: []kinematics.Angle{0, 60, 180}, Banks: []kinematics.Angle{0, 60, 180},
	})
	for i, share := range []float64{1, 0.5, -1} {
		assert.Close(t, "weight along the stroke", a.Trains[0].Placed()[i].Weight(), share*980.665, 1e-12)
	}
}

func TestFiringOrder(t *testing.T) {
	otto := engine.Cylinder{Clearance: kinematics.Both(0.1), Combustion: &indicator.Combustion{Intake: 1e5, Peak: 60e5}}
	for _, c := range []struct {
		order        []int
		throws, want []kinematics.Angle
		warnings     []engine.WarningKind
	}{
		{[]int{1, 3, 4, 2}, nil, []kinematics.Angle{0, 540, 180, 360}, nil},
		{[]int{1, 2, 4, 3}, []kinematics.Angle{0, 180, 180, 0}, []kinematics.Angle{0, 180, 540, 360}, nil},
		{[]int{1, 2}, []kinematics.Angle{0, 0}, []kinematics.Angle{0, 360}, nil},
		{[]int{1, 3, 2}, []kinematics.Angle{0, 120, 240}, []kinematics.Angle{0, 480, 240}, nil},
		{[]int{1, 2}, []kinematics.Angle{0, 90}, []kinematics.Angle{0, 450}, nil},
		{[]int{2, 1}, []kinematics.Angle{0, 90}, []kinematics.Angle{360, 90}, nil},
		{[]int{1, 2, 3}, []kinematics.Angle{0, 120, 240}, []kinematics.Angle{0, 480, 600},
			[]engine.WarningKind{engine.FireInOneTurn}},
		{nil, []kinematics.Angle{0, 180, 180, 0}, []kinematics.Angle{0, 180, 180, 0},
			[]engine.WarningKind{engine.FireTogether}},
		{nil, []kinematics.Angle{0, 120, 240}, []kinematics.Angle{0, 120, 240}, []engine.WarningKind{engine.FireInOneTurn}},
		{nil, []kinematics.Angle{0, 180}, []kinematics.Angle{0, 180}, nil},
	} {
		otto.FiringOrder, otto.Cranks = c.order, c.throws
		a := analyze(t, kinematics.Exact, 100, otto)
		wantWarnings(t, a, c.warnings...)
		if !slices.Equal(a.Trains[0].Cranks, c.want) {
			t.Errorf("%v on %v fires at %v, want %v", c.order, c.throws, a.Trains[0].Cranks, c.want)
		}
	}
	otto.FiringOrder, otto.Cranks = []int{1, 4, 3, 2}, []kinematics.Angle{0, 180, 180, 0}
	_, err := engine.Analyze(engine.Engine{Cylinders: []engine.Cylinder{otto}}, kinematics.Exact)
	assert.Refused(t, err, "firing_order", "cannot fire in this order")
}

func TestTheFirstOrderNeedsNoRod(t *testing.T) {
	c := engine.Cylinder{Stroke: 0.2, ReciprocatingMass: 100}
	b := analyze(t, kinematics.Exact, 10, c).Results().Balance
	assert.Close(t, "first order", b.First.Along, 1000, 1e-12)
	if text, err := json.Marshal(b); err != nil || strings.Contains(string(text), "second") {
		t.Errorf("the second order is not known, but the JSON is %s; error %v", text, err)
	}
	six := balanceOf(t, kinematics.Exact, engine.Cylinder{FiringOrder: []int{1, 5, 3, 6, 2, 4}}, nil)
	if text, err := json.Marshal(six); err != nil || !strings.Contains(string(text), `"second":{"force_N":0,`) {
		t.Errorf("the second order is known to be zero, but the JSON is %s; error %v", text, err)
	}
	c.Rod = engine.Rod{Mass: 50, CentreOfMass: 0.1}
	balance := analyze(t, kinematics.Exact, 10, c).Balance
	if balance != nil {
		t.Errorf("the rod's reciprocating share is not known, but the balance is %+v", balance)
	}
}
