package valve_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Bevan, The Theory of Machines, ch. 5, ex. 1: an eccentricity of 2¼ in, a lap of
// 1⅛ in and an advance of 35° cut off at 115°. Any two givens lead back to it.
func TestAnyTwoGivensFixTheValve(t *testing.T) {
	const inch = 0.0254
	lap, lead := 1.125*inch, (2.25*math.Sin(35*math.Pi/180)-1.125)*inch
	cutoff := kinematics.Both((1 - math.Cos(115*math.Pi/180)) / 2)
	for name, want := range map[string]valve.Demand{
		"advance and lead":    {Keep: valve.KeepAdvance, Lead: lead},
		"advance and cut-off": {Keep: valve.KeepAdvance, Cutoff: cutoff},
		"lap and lead":        {Keep: valve.KeepLap, Lead: lead}, "lap and cut-off": {Keep: valve.KeepLap, Cutoff: cutoff},
	} {
		v := valve.Slide{Eccentric: valve.Eccentric{Radius: 2.25 * inch, Advance: 35}}
		if want.Keep == valve.KeepLap {
			v.Advance, v.SteamLap = 0, kinematics.Both(lap)
		}
		got, err := v.Design(kinematics.Crank{}, want)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		assert.Near(t, name+": advance", got.Advance.Degrees(), 35, 1e-9)
		assert.Near(t, name+": lap", got.SteamLap.Crank, lap, 1e-12)

		v.RodLength = 10 * inch // and with short rods the means are met
		crank := kinematics.Crank{Lambda: 0.25}
		if got, err = v.Design(crank, want); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if want.Cutoff.Head == 0 {
			assert.Near(t, name+": mean lead", (got.Lead(kinematics.HeadEnd)+got.Lead(kinematics.CrankEnd))/2, lead, 1e-12)
		} else {
			headEnd, crankEnd := got.Timing(kinematics.HeadEnd), got.Timing(kinematics.CrankEnd)
			mean := (crank.Share(headEnd.Cutoff) + 1 - crank.Share(crankEnd.Cutoff)) / 2
			assert.Near(t, name+": mean cut-off", mean, cutoff.Head, 1e-9)
		}
	}
}

func TestGivensThatNoValveMeets(t *testing.T) {
	v := valve.Slide{Eccentric: valve.Eccentric{Radius: 0.04, Advance: 20}, SteamLap: kinematics.Both(0.03)}
	_, err := v.Design(kinematics.Crank{}, valve.Demand{Keep: valve.KeepLap, Lead: 0.011})
	assert.Refused(t, err, "valve.lead", "less than the eccentricity")
	_, err = v.Design(kinematics.Crank{}, valve.Demand{Keep: valve.KeepAdvance, Cutoff: kinematics.Both(0.1)})
	assert.Refused(t, err, "valve.cutoff.head", "still opening")
}
