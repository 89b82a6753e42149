package engine

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// setValves completes the valve gear: it designs the valve, assembles its link motion or sets its
// expansion valve.
func (t *Train) setValves() error {
	if t.Valve == nil {
		return nil
	}
	v := *t.Valve
	if v.Link != nil {
		return t.setLinkMotion()
	}
	err := v.Check()
	if t.Demand != nil {
		v, err = v.Design(t.Crank(), *t.Demand)
	}
	t.Valve = &v
	if err != nil || t.Expansion == nil {
		return err
	}
	rider, err := t.Expansion.Set(v, t.Crank())
	t.Rider = &rider
	return err
}

// CardsFromValve reports whether the cylinder has an ideal steam card without a cut-off of its own. The valve
// gear then gives the card its admission, cut-off, release and compression.
func (c Cylinder) CardsFromValve() bool {
	return c.Steam != nil && c.Steam.Cutoff == kinematics.Ends[float64]{}
}

// Timing returns the crank angles of admission, cut-off, release and compression that the valve and any
// expansion valve together give to an end. Without a valve they are all zero.
func (t *Train) Timing(end kinematics.End) indicator.Timing {
	if t.Valve == nil {
		return indicator.Timing{}
	}
	timing := t.Valve.Timing(end)
	if t.Rider != nil {
		s := t.Rider.Settings.At(end)
		timing.Admission, timing.Cutoff = s.Admission, s.Cutoff
	}
	return timing
}

// SteamOpening returns how far an end is open to steam, which must pass both
// the valve and any expansion valve. Without a valve it is zero.
func (t *Train) SteamOpening(end kinematics.End, angle kinematics.Angle) float64 {
	if t.Valve == nil {
		return 0
	}
	opening := t.Valve.SteamOpening(end, angle)
	if t.Rider != nil {
		opening = max(0, min(opening, t.Rider.Passage(end, angle)))
	}
	return opening
}

// admissionGrid returns evenly spaced crank angles, in degrees, from the main valve's admission to its cut-off.
// They always rise, and so may pass 360°.
func (t *Train) admissionGrid(end kinematics.End) []float64 {
	// steps is the number of intervals in the grid.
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
		at = kinematics.Angle(solve.Peak(open, t.admissionGrid(end))).Wrap(kinematics.Turn)
	}
	return at, t.SteamOpening(end, at)
}

// PassageNarrows returns the crank angles, before and after the cut-off, between which the expansion valve's
// passage is narrower than the main valve's opening, and so limits the steam. Without an expansion valve both
// are zero.
func (t *Train) PassageNarrows(end kinematics.End) (from, to kinematics.Angle) {
	if t.Rider == nil {
		return 0, 0
	}
	setting, main := t.Rider.Settings.At(end), t.Valve.Timing(end)
	passageLessPort := func(θ float64) float64 {
		return t.Rider.Passage(end, kinematics.Angle(θ)) - t.Valve.SteamOpening(end, kinematics.Angle(θ))
	}
	cutoff := main.Admission + (setting.Cutoff - main.Admission).Wrap(kinematics.Turn)
	from, to = setting.Admission, main.Cutoff
	for _, θ := range solve.Roots(passageLessPort, t.admissionGrid(end)) {
		angle := kinematics.Angle(θ)
		if angle >= cutoff {
			return from, angle.Wrap(kinematics.Turn)
		}
		from = angle.Wrap(kinematics.Turn)
	}
	return from, to
}
