package valve

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Demand is what a valve is designed for.
type Demand struct {
	Cutoff kinematics.Ends[float64] // shares of the stroke, each from its own end
	Lead   float64                  // the mean of the two ends
	// Keep says which of the valve's own values stays as it is. With one kept,
	// only the Cutoff is met, or only the Lead if the Cutoff is zero.
	Keep Keep
}

// Keep is a value of a valve that a design does not change.
type Keep int

// What may be kept.
const (
	KeepNothing Keep = iota
	KeepAdvance      // each end's steam lap follows
	KeepLap          // the advance follows, for the mean of the two ends
)

// Design returns the valve with the angle of advance and the steam laps that
// meet the demand, exactly for the lengths of both rods.
//
// Whatever the advance, each end's lap is the valve's displacement at that
// end's cut-off. The mean lead then grows with the advance, and one root
// finds it. The advance is at least that at which both ports are closing at
// cut-off, and at most 90°, or that at which a lap shrinks to nothing.
//
// An assembled link motion keeps its laps and its sense of running, and gets the
// notch that meets the mean of the two cut-offs, or the head end's if the crank
// end's is zero.
func (v Slide) Design(crank kinematics.Crank, want Demand) (Slide, error) {
	if v.Run() != nil {
		return v.notchFor(crank, want.Cutoff)
	}
	if v.Gear != nil || v.Link != nil {
		return v, check.Fault("valve.cutoff", "only a plain eccentric can be designed for a cut-off")
	}
	if err := check.First(crank.Check(), v.check("valve")); err != nil {
		return v, err
	}
	if want.Keep != KeepNothing {
		return v.complete(crank, want)
	}
	var cutoff kinematics.Ends[kinematics.Angle]
	least, most := kinematics.Angle(-90), kinematics.Angle(90)
	v.Advance = 0
	for _, end := range kinematics.BothEnds() {
		share := want.Cutoff.At(end)
		if !(share > 0 && share < 1) {
			return v, check.EndFault("valve.cutoff", end, "it must be more than 0 and less than 100 % of the stroke")
		}
		angle := crank.AngleLeaving(end, share)
		cutoff.Set(end, angle)
		_, lapless := v.Beyond(end.Sign(), max(0, min(-v.ExhaustLap.At(end), v.Radius)))
		least = max(least, end.DeadCentre()+90-angle)
		most = min(most, (lapless - angle).Signed())
	}
	if least >= most {
		return v, check.Fault("valve.cutoff", "one eccentric cannot give these two cut-offs: "+
			"their crank angles must lie less than about 90° apart, each counted from its own dead centre")
	}
	with := func(advance float64) Slide {
		w := v
		w.Advance = kinematics.Angle(advance)
		for _, end := range kinematics.BothEnds() {
			w.SteamLap.Set(end, end.Sign()*w.Shift(cutoff.At(end)))
		}
		return w
	}
	lead := func(advance float64) float64 {
		w := with(advance)
		return (w.Lead(kinematics.HeadEnd) + w.Lead(kinematics.CrankEnd)) / 2
	}
	lo, hi := lead(least.Degrees()), lead(most.Degrees())
	if !(want.Lead > lo && want.Lead < hi) {
		return v, check.Fault("valve.lead", fmt.Sprintf(
			"with this eccentricity and cut-off the mean lead can only lie between %s and %s: change the lead, or the eccentricity in proportion",
			check.MM(lo), check.MM(hi)))
	}
	v = with(solve.Root(func(δ float64) float64 { return lead(δ) - want.Lead }, least.Degrees(), most.Degrees()))
	return v, v.Check()
}
