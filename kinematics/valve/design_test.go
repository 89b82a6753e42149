package valve_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func TestADesignMeetsItsDemand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		blank, crank := anyValve(t), kinematics.Crank{Lambda: assert.Between(t, "λ", 0, 0.3)}
		blank.ExhaustLap = lengths{}
		head := assert.Between(t, "cut-off", 0.4, 0.8)
		want := valve.Demand{
			Cutoff: lengths{Head: head, Crank: head + assert.Between(t, "difference", -0.05, 0.05)},
			Lead:   assert.Between(t, "lead", -0.03, 0.12),
		}
		v, err := blank.Design(crank, want)
		if err != nil {
			t.Fatal(err)
		}
		for _, end := range kinematics.BothEnds() {
			assert.Near(t, "cut-off", end.Share(crank.Share(v.Timing(end).Cutoff)), want.Cutoff.At(end), 1e-9)
		}
		assert.Near(t, "mean lead", (v.Lead(kinematics.HeadEnd)+v.Lead(kinematics.CrankEnd))/2, want.Lead, 1e-9)
	})
}

func TestImpossibleDemands(t *testing.T) {
	blank := valve.Slide{Eccentric: valve.Eccentric{Radius: 0.05}}
	design := func(cutoff lengths, lead float64) error {
		_, err := blank.Design(kinematics.Crank{}, valve.Demand{Cutoff: cutoff, Lead: lead})
		return err
	}
	// Cut-off at 120° allows an advance from −30° to 60°: leads from
	// r (sin(−30°) − 1) to r sin 60°.
	assert.Refused(t, design(kinematics.Both(0.75), 0.045), "valve.lead", "between -75 mm and 43.3 mm")
	assert.Refused(t, design(kinematics.Both(0.75), math.NaN()), "valve.lead", "can only lie between")
	assert.Refused(t, design(kinematics.Both(1.0), 0), "valve.cutoff.head", "less than 100 %")
	assert.Refused(t, design(lengths{Head: 0.02, Crank: 0.98}, 0), "valve.cutoff", "cannot give these two")
}
