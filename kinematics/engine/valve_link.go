package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// setLinkMotion assembles the gear, and puts its reverser at the notch.
func (t *Train) setLinkMotion() error {
	if t.Expansion != nil {
		return check.Redundant("expansion_valve",
			"a link motion sets the cut-off itself: keep either the gear or the expansion valve")
	}
	v, err := t.Valve.Assemble(t.Radius(), t.Rod.Length)
	if err == nil && t.Demand != nil {
		want := *t.Demand
		if t.SingleActing {
			want.Cutoff.Crank = 0
		}
		v, err = v.Design(t.Crank(), want)
	}
	if err = check.First(err, v.Check()); err != nil {
		return err
	}
	t.Valve = &v
	// A crank that follows in running forward leads in running back. That of a
	// banked cylinder stays, since its bank counts in the sense of running too.
	if v.Notch < 0 && !slices.ContainsFunc(t.Banks, func(bank kinematics.Angle) bool { return bank != 0 }) {
		cranks := make([]kinematics.Angle, len(t.Cranks))
		for i, crank := range t.Cranks {
			cranks[i] = (-crank).Wrap(kinematics.Turn)
		}
		t.Cranks = cranks
	}
	for _, end := range t.Ends() {
		if t.CardsFromValve() && (!v.Occurs(end, indicator.Admission) || !v.Occurs(end, indicator.Release)) {
			// The full gear's card finds the faults of the steam's data.
			full, _ := v.AtNotch(1)
			if _, err := t.Steam.TimedCard(t.Space(end), full.Timing(end)); err != nil {
				return err
			}
			t.Cards.Set(end, newMidGearCard(*t.Steam, t.Space(end), v))
		}
	}
	return nil
}

// midGearCard is the card of an end that near mid gear opens only to exhaust, only
// to steam, or not at all. While it is shut, what it holds is compressed and
// expands again on one line.
type midGearCard struct {
	space              indicator.Space
	pressure, exponent float64          // the pressure is that of the open port
	opens, shuts       kinematics.Angle // they are equal if it never opens
	alwaysOpen         bool
}

func newMidGearCard(steam indicator.Steam, space indicator.Space, v valve.Slide) midGearCard {
	end, events := space.End, v.Timing(space.End)
	c := midGearCard{space: space, pressure: steam.Exhaust, exponent: cmp.Or(steam.Exponent, 1)}
	far := end.DeadCentre() + 180
	switch {
	case v.Occurs(end, indicator.Release):
		c.opens, c.shuts = events.Release, events.Compression
	case v.Occurs(end, indicator.Admission):
		c.pressure, c.opens, c.shuts = steam.Admission, events.Admission, events.Cutoff
	case v.SteamOpening(end, far) > 0:
		c.pressure, c.alwaysOpen = steam.Admission, true
	default:
		c.opens, c.shuts, c.alwaysOpen = far, far, v.ExhaustOpening(end, far) > 0
	}
	return c
}

func (midGearCard) Cycle() kinematics.Angle { return kinematics.Turn }

func (c midGearCard) Pressure(angle kinematics.Angle) float64 {
	if c.alwaysOpen || (angle-c.opens).Wrap(kinematics.Turn) < (c.shuts-c.opens).Wrap(kinematics.Turn) {
		return c.pressure
	}
	return c.pressure * math.Pow(c.volume(c.shuts)/c.volume(angle), c.exponent)
}

func (c midGearCard) volume(angle kinematics.Angle) float64 {
	return c.space.Clearance + c.space.Share(angle)
}

func (c midGearCard) Corners() []kinematics.Angle {
	return []kinematics.Angle{0, 180, c.opens.Wrap(kinematics.Turn), c.shuts.Wrap(kinematics.Turn)}
}

// MeanPressure is ∮p dV: the polytrope from the shutting to the opening, and the
// level line back.
func (c midGearCard) MeanPressure() float64 {
	from, to, n := c.volume(c.shuts), c.volume(c.opens), c.exponent
	shut := from * math.Log(to/from)
	if n != 1 {
		shut = from * (1 - math.Pow(from/to, n-1)) / (n - 1)
	}
	return c.pressure * (shut + from - to)
}
