package engine

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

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

// CardsFromValve reports whether the valve gear sets the steam card's events.
func (c Cylinder) CardsFromValve() bool {
	return c.Steam != nil && c.Steam.Cutoff == kinematics.Ends[float64]{}
}

// Timing returns the events that the valve and the expansion valve together
// give to an end. Without a valve they are all zero.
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
