package valve

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Demand holds the cut-offs and the lead that Design is to give a slide valve.
type Demand struct {
	// Cutoff is each end's cut-off, as a share of the stroke from that end.
	Cutoff kinematics.Ends[float64]
	// Lead is the opening to steam at the dead centre, as the mean of the two ends.
	Lead float64
	// Keep says whether the valve's advance or its steam laps stay as they are. If either does, only the Cutoff
	// is met, or only the Lead if the Cutoff is zero.
	Keep Keep
}

// Keep says which dimension of a valve, if any, Design must leave unchanged.
type Keep int

// What may be kept.
const (
	// KeepNothing lets the design choose both the advance and the steam laps.
	KeepNothing Keep = iota
	// KeepAdvance keeps the angle of advance, and lets the design choose each end's steam lap.
	KeepAdvance
	// KeepLap keeps the steam laps, and lets the design choose the advance. The demand is then met as the mean of
	// the cylinder's two ends.
	KeepLap
)

// Design returns the valve with the angle of advance and the steam laps that meet the demand. It allows
// exactly for the lengths of the connecting rod and the eccentric rod.
//
// Whatever the advance, each end's lap is the valve's displacement at that
// end's cut-off. The mean lead then grows with the advance, and one root
// finds it. The advance is at least that at which both ports are closing at
// cut-off, and at most 90°, or that at which a lap shrinks to nothing.
//
// A valve with an assembled link motion keeps its laps and its direction of running. Design then finds the
// notch, the position of the reversing lever, that meets the mean of the two cut-offs, or the head end's
// cut-off if the crank end's is zero.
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
	if want.Keep == KeepNothing || want.hasCutoff() {
		for _, end := range kinematics.BothEnds() {
			share := want.Cutoff.At(end)
			if !(share > 0 && share < 1) {
				return v, check.EndFault("valve.cutoff", end, "it must be more than 0 and less than 100 % of the stroke")
			}
		}
	}
	var err error
	switch {
	case want.Keep == KeepNothing:
		err = v.advanceAndLapFor(crank, want)
	case want.Keep == KeepAdvance && want.hasCutoff():
		err = v.lapForCutoff(crank, want.Cutoff)
	case want.Keep == KeepAdvance:
		for _, end := range kinematics.BothEnds() {
			v.SteamLap.Set(end, end.Sign()*v.Shift(end.DeadCentre())-want.Lead)
		}
	case want.hasCutoff():
		err = v.advanceForCutoff(crank, want.Cutoff)
	default:
		err = v.advanceForLead(want.Lead)
	}
	if err != nil {
		return v, err
	}
	return v, v.Check()
}

// hasCutoff reports whether a cut-off is demanded.
func (d Demand) hasCutoff() bool { return d.Cutoff != kinematics.Ends[float64]{} }

// advanceAndLapFor sets the advance and the steam laps that give both the demanded cut-offs and the
// lead.
func (v *Slide) advanceAndLapFor(crank kinematics.Crank, want Demand) error {
	var cutoff kinematics.Ends[kinematics.Angle]
	minAdvance, maxAdvance := kinematics.Angle(-90), kinematics.Angle(90)
	v.Advance = 0
	for _, end := range kinematics.BothEnds() {
		angle := crank.AngleLeaving(end, want.Cutoff.At(end))
		cutoff.Set(end, angle)
		_, closesWithoutLap := v.Beyond(end.Sign(), max(0, min(-v.ExhaustLap.At(end), v.Radius)))
		minAdvance = max(minAdvance, end.DeadCentre()+90-angle)
		maxAdvance = min(maxAdvance, (closesWithoutLap - angle).Signed())
	}
	if minAdvance >= maxAdvance {
		return check.Fault("valve.cutoff", "one eccentric cannot give these two cut-offs: "+
			"their crank angles must lie less than about 90° apart, each counted from its own dead centre")
	}
	withAdvance := func(advance float64) Slide {
		w := *v
		w.Advance = kinematics.Angle(advance)
		for _, end := range kinematics.BothEnds() {
			w.SteamLap.Set(end, end.Sign()*w.Shift(cutoff.At(end)))
		}
		return w
	}
	lead := func(advance float64) float64 { return meanOfEnds(leadsOf(withAdvance(advance))) }
	minLead, maxLead := lead(minAdvance.Degrees()), lead(maxAdvance.Degrees())
	if !(want.Lead > minLead && want.Lead < maxLead) {
		return check.Fault("valve.lead", fmt.Sprintf(
			"with this eccentricity and cut-off the mean lead can only lie between %s and %s: "+
				"change the lead, or the eccentricity in proportion", check.MM(minLead), check.MM(maxLead)))
	}
	*v = withAdvance(solve.Root(func(δ float64) float64 { return lead(δ) - want.Lead },
		minAdvance.Degrees(), maxAdvance.Degrees()))
	return nil
}

// lapForCutoff sets the steam laps that give the cut-offs. Each lap is the valve's displacement at that end's cut-off.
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

// advanceForLead sets the advance δ that gives a mean lead, from r sin δ = mean lap + mean lead. The
// rod's slant adds to one end's lead what it takes from the other's.
func (v *Slide) advanceForLead(lead float64) error {
	lap := meanOfEnds(v.SteamLap)
	if !(math.Abs(lap+lead) < v.Radius) {
		return check.Fault("valve.lead", fmt.Sprintf(
			"lap and lead together, %s, must be less than the eccentricity, %s (half of the travel)",
			check.MM(lap+lead), check.MM(v.Radius)))
	}
	v.Advance = kinematics.FromRadians(math.Asin((lap + lead) / v.Radius))
	return nil
}

// advanceForCutoff sets the advance that gives the mean of the two cut-offs. More advance makes both
// cut-offs earlier by the same angle.
func (v *Slide) advanceForCutoff(crank kinematics.Crank, cutoff kinematics.Ends[float64]) error {
	v.Advance = 0
	if err := v.Check(); err != nil {
		return err
	}
	meanCutoff := func(advance float64) float64 {
		sum := 0.0
		for _, end := range kinematics.BothEnds() {
			since := (v.Timing(end).Cutoff - end.DeadCentre()).Wrap(kinematics.Turn) - kinematics.Angle(advance)
			sum += end.Share(crank.Share(end.DeadCentre() + max(0, min(180, since))))
		}
		return sum / 2
	}
	want := meanOfEnds(cutoff)
	if !(want > meanCutoff(90) && want < meanCutoff(-90)) {
		return check.Fault("valve.cutoff", fmt.Sprintf(
			"with this lap the cut-off can only lie between %s and %s",
			check.Percent(meanCutoff(90)), check.Percent(meanCutoff(-90))))
	}
	v.Advance = kinematics.Angle(solve.Root(func(δ float64) float64 { return meanCutoff(δ) - want }, -90, 90))
	return nil
}
