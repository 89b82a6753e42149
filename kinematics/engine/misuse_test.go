package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func TestAnAnalysisKeepsItsOwnCopy(t *testing.T) {
	c := geared()
	c.Cranks = []kinematics.Angle{0, 90}
	a := analyze(t, kinematics.Exact, 10, c)
	before := a.Effort.At(30)
	c.Cranks[1], c.Steam.Admission, c.Valve.Advance = 180, 9e5, 50
	if a.Effort.At(30) != before || a.Trains[0].Cranks[1] != 90 || a.Engine.Cylinders[0].Steam.Admission != 6e5 ||
		a.Engine.Cylinders[0].Valve.Advance != 30 {
		t.Error("editing the engine has changed its analysis")
	}
}

type endless struct{ indicator.Constant }

func (endless) Cycle() kinematics.Angle { return 0 }

func TestCardsThatAreNone(t *testing.T) {
	for card, key := range map[indicator.Card]string{
		endless{}: "card.cycle", &indicator.Measured{}: "card", &indicator.Ideal{}: "card.cycle",
	} {
		_, err := engine.Analyze(engine.Engine{Speed: 1, Cylinders: []engine.Cylinder{{Cards: kinematics.Both(card)}}},
			kinematics.Exact)
		assert.Refused(t, err, key, "it ")
	}
}

// foreign hides for which end a card was made.
type foreign struct{ indicator.Card }

func TestOneCardAtBothEndsAgreesWithItsCurve(t *testing.T) {
	c := engine.Cylinder{Bore: 0.2, Stroke: 0.3, Rod: engine.Rod{Length: 0.6}}
	ideal, err := indicator.Steam{Admission: 6e5, Exhaust: 1e5,
		Cutoff: kinematics.Both(0.4)}.Card(c.Space(kinematics.HeadEnd))
	if err != nil {
		t.Fatal(err)
	}
	oneEnd := (6e5*0.4*(1+math.Log(1/0.4)) - 1e5) * c.SweptVolume(kinematics.HeadEnd) / (2 * math.Pi)
	for card, want := range map[indicator.Card]float64{ideal: 2 * oneEnd, foreign{ideal}: 0} {
		c.Cards = kinematics.Both(card)
		effort, mean := analyze(t, kinematics.Exact, 10, c).Effort, 0.0
		for θ := kinematics.Angle(0.05); θ < 360; θ += 0.1 {
			mean += effort.At(θ).Total / 3600
		}
		assert.Near(t, "mean torque", effort.MeanTorque, want, 1e-4*oneEnd)
		assert.Near(t, "mean of its curve", mean, want, 1e-4*oneEnd)
	}
}

func TestATrainWithoutAValve(t *testing.T) {
	train := analyze(t, kinematics.Exact, 10, engine.Cylinder{Stroke: 0.3}).Trains[0]
	if train.Timing(kinematics.HeadEnd) != (indicator.Timing{}) || train.SteamOpening(kinematics.HeadEnd, 30) != 0 {
		t.Error("it has events")
	}
	got := train.Lacks(engine.DataForces | engine.DataValve)
	if got != engine.DataBore|engine.DataRod|engine.DataPressure|engine.DataValve {
		t.Errorf("it lacks %b", got)
	}
}
