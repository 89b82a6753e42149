package valve

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// complete finds the steam laps for the valve's advance, or the advance for its
// steam laps, from either the cut-off or the lead.
func (v Slide) complete(crank kinematics.Crank, want Demand) (Slide, error) {
	byCutoff := want.Cutoff != kinematics.Ends[float64]{}
	for _, end := range kinematics.BothEnds() {
		if share := want.Cutoff.At(end); byCutoff && !(share > 0 && share < 1) {
			return v, check.EndFault("valve.cutoff", end, "it must be more than 0 and less than 100 % of the stroke")
		}
	}
	var err error
	switch {
	case want.Keep == KeepAdvance && byCutoff:
		err = v.lapForCutoff(crank, want.Cutoff)
	case want.Keep == KeepAdvance:
		for _, end := range kinematics.BothEnds() {
			v.SteamLap.Set(end, end.Sign()*v.Shift(end.DeadCentre())-want.Lead)
		}
	case byCutoff:
		err = v.advanceForCutoff(crank, want.Cutoff)
	default:
		err = v.advanceForLead(want.Lead)
	}
	if err != nil {
		return v, err
	}
	return v, v.Check()
}

// lapForCutoff makes each lap the valve's displacement at that end's cut-off.
func (v *Slide) lapForCutoff(crank kinematics.Crank, cutoff kinematics.Ends[float64]) error {
	for _, end := range kinematics.BothEnds() {
		angle, widest := crank.AngleLeaving(end, cutoff.At(end)), end.DeadCentre()+90-v.Advance
		if angle <= widest {
			return check.EndFault("valve.cutoff", end, fmt.Sprintf(
				"with this advance the port is still opening there: the cut-off must be later than %s, or the advance greater",
				check.Percent(end.Share(crank.Share(widest)))))
		}
		v.SteamLap.Set(end, end.Sign()*v.Shift(angle))
	}
	return nil
}

// advanceForLead solves r sin δ = mean lap + mean lead. The rod's slant adds to
// one end's lead what it takes from the other's.
func (v *Slide) advanceForLead(lead float64) error {
	lap := (v.SteamLap.Head + v.SteamLap.Crank) / 2
	if !(math.Abs(lap+lead) < v.Radius) {
		return check.Fault("valve.lead", fmt.Sprintf(
			"lap and lead together, %s, must be less than the eccentricity, %s (half of the travel)", check.MM(lap+lead), check.MM(v.Radius)))
	}
	v.Advance = kinematics.FromRadians(math.Asin((lap + lead) / v.Radius))
	return nil
}

// advanceForCutoff meets the mean of the two cut-offs. More advance brings both
// forward by just its angle.
func (v *Slide) advanceForCutoff(crank kinematics.Crank, cutoff kinematics.Ends[float64]) error {
	v.Advance = 0
	if err := v.Check(); err != nil {
		return err
	}
	mean := func(advance float64) float64 {
		sum := 0.0
		for _, end := range kinematics.BothEnds() {
			since := (v.Timing(end).Cutoff - end.DeadCentre()).Wrap(kinematics.Turn) - kinematics.Angle(advance)
			sum += end.Share(crank.Share(end.DeadCentre() + max(0, min(180, since))))
		}
		return sum / 2
	}
	want := (cutoff.Head + cutoff.Crank) / 2
	if !(want > mean(90) && want < mean(-90)) {
		return check.Fault("valve.cutoff", fmt.Sprintf(
			"with this lap the cut-off can only lie between %s and %s", check.Percent(mean(90)), check.Percent(mean(-90))))
	}
	v.Advance = kinematics.Angle(solve.Root(func(δ float64) float64 { return mean(δ) - want }, -90, 90))
	return nil
}
