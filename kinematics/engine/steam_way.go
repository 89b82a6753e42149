package engine

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// sinceAdmission returns a fine grid over the angles at which the main valve is
// open to steam. They rise, and so may pass 360°.
func (t *Train) sinceAdmission(end kinematics.End) []float64 {
	const steps = 180
	main := t.Valve.Timing(end)
	span := (main.Cutoff - main.Admission).Wrap(kinematics.Turn)
	return solve.Grid(main.Admission.Degrees(), (main.Admission + span).Degrees(), steps)
}

// GreatestSteamOpening returns the angle at which an end's SteamOpening is
// greatest, and that opening. Without a valve both are zero.
func (t *Train) GreatestSteamOpening(end kinematics.End) (at kinematics.Angle, opening float64) {
	switch {
	case t.Valve == nil:
		return 0, 0
	case t.Rider == nil:
		at, _ = t.Valve.Extreme(end.Sign())
	default:
		open := func(θ float64) float64 { return t.SteamOpening(end, kinematics.Angle(θ)) }
		at = kinematics.Angle(solve.Peak(open, t.sinceAdmission(end))).Wrap(kinematics.Turn)
	}
	return at, t.SteamOpening(end, at)
}

// PassageNarrows returns the angles between which the expansion valve's passage
// is narrower than the port, about the cut-off. Without an expansion valve both
// are zero.
func (t *Train) PassageNarrows(end kinematics.End) (from, to kinematics.Angle) {
	if t.Rider == nil {
		return 0, 0
	}
	setting, main := t.Rider.Settings.At(end), t.Valve.Timing(end)
	wider := func(θ float64) float64 {
		return t.Rider.Passage(end, kinematics.Angle(θ)) - t.Valve.SteamOpening(end, kinematics.Angle(θ))
	}
	cutoff := main.Admission + (setting.Cutoff - main.Admission).Wrap(kinematics.Turn)
	from, to = setting.Admission, main.Cutoff
	for _, θ := range solve.Roots(wider, t.sinceAdmission(end)) {
		if angle := kinematics.Angle(θ); angle < cutoff {
			from = angle.Wrap(kinematics.Turn)
		} else {
			return from, angle.Wrap(kinematics.Turn)
		}
	}
	return from, to
}
