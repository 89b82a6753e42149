package valve_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

var (
	millCrank = kinematics.Crank{Lambda: 1 / 3.5}
	meyer     = valve.Eccentric{Radius: 0.05, RodLength: 0.3, Advance: 90}
)

func TestGapsAndCutoffsGiveEachOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		main := millValve()
		main.Inside = rapid.Bool().Draw(t, "inside")
		want := lengths{Head: assert.Between(t, "head", 0.05, 0.5), Crank: assert.Between(t, "crank", 0.05, 0.5)}
		designed, err := valve.Expansion{Eccentric: meyer, Cutoff: want}.Set(main, millCrank)
		if err != nil {
			t.Fatal(err)
		}
		set, err := valve.Expansion{Eccentric: meyer,
			Gap: lengths{Head: designed.Settings.Head.Gap, Crank: designed.Settings.Crank.Gap}}.Set(main, millCrank)
		if err != nil {
			t.Fatal(err)
		}
		for _, end := range kinematics.BothEnds() {
			θ := set.Settings.At(end).Cutoff
			assert.Near(t, "cut-off", end.Share(millCrank.Share(θ)), want.At(end), 1e-9)
			if !(set.Passage(end, θ-1e-3) > 0 && set.Passage(end, θ+1e-3) < 0) {
				t.Errorf("the %s end's passage does not close at %g°", end, θ)
			}
		}
	})
}

// With infinite rods, equal eccentrics at 30° and 90° cover the head end's
// passage by r sin(θ − 30°), most at 120°. A passage that shuts x° before that
// opens again x° after it. The main valve here cuts off at 140°.
func TestReopening(t *testing.T) {
	main := valve.Slide{
		Eccentric: valve.Eccentric{Radius: 1, Advance: 30}, SteamLap: kinematics.Both(math.Sin(math.Pi / 18)),
	}
	share := kinematics.Crank{}.Share
	set := func(θ kinematics.Angle) (valve.Setting, error) {
		r, err := valve.Expansion{Eccentric: valve.Eccentric{Radius: 1, Advance: 90},
			Cutoff: kinematics.Both(share(θ))}.Set(main, kinematics.Crank{})
		return r.Settings.Head, err
	}
	s, err := set(60)
	if err != nil || s.Reopens || s.Late {
		t.Fatalf("cut-off at 60°: %+v, %v", s, err)
	}
	assert.Near(t, "gap", s.Gap, 0.5, 1e-12)
	assert.Near(t, "latest cut-off that works", s.Range.MostCutoff, share(100), 0.003)

	if s, err = set(110); err != nil || !s.Reopens {
		t.Fatalf("cut-off at 110°: %+v, %v", s, err)
	}
	assert.Direction(t, "reopening", s.Reopening, 130, 1e-6)

	_, err = set(125)
	assert.Refused(t, err, "expansion_valve.cutoff.head", "not closing there. At the head end cut-offs from")
	_, err = set(150)
	assert.Refused(t, err, "expansion_valve.cutoff.head", "already cut off")
}

func TestAGapThatNeverCloses(t *testing.T) {
	_, err := valve.Expansion{Eccentric: meyer, Gap: kinematics.Both(0.2)}.Set(millValve(), millCrank)
	assert.Refused(t, err, "expansion_valve.gap.head", "which are gaps from")
}
