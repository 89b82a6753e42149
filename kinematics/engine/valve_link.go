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

// setLinkMotion assembles the link motion (the reversing gear), and puts its reversing lever at the position
// that is given or that gives the demanded cut-off. For running backwards it reverses the order of the cranks,
// unless a cylinder is banked. If the cards follow from the valve, it also makes the card of any end that the
// valve does not open both to steam and to exhaust.
func (t *Train) setLinkMotion() error {
	if t.Expansion != nil {
		return check.Redundant("expansion_valve",
			"a link motion sets the cut-off itself: keep either the gear or the expansion valve")
	}
	v, err := t.Valve.Assemble(t.Radius(), t.Rod.Length)
	if err == nil && t.Demand != nil {
		demand := *t.Demand
		if t.SingleActing {
			demand.Cutoff.Crank = 0
		}
		v, err = v.Design(t.Crank(), demand)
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
			fullGear, _ := v.AtNotch(1)
			if _, err := t.Steam.TimedCard(t.Space(end), fullGear.Timing(end)); err != nil {
				return err
			}
			t.Cards.Set(end, newMidGearCard(*t.Steam, t.Space(end), v))
		}
	}
	return nil
}

// midGearCard is the indicator card of an end of the cylinder when the reversing lever is near its middle (mid
// gear). The valve then moves so little that the port opens only to exhaust, only to steam, or not at all. While
// the port is shut, the trapped steam is compressed and expands again along the same curve.
type midGearCard struct {
	// space is the end of the cylinder that the card belongs to.
	space indicator.Space
	// pressure is the absolute pressure while the port is open. exponent is n of the line p Vⁿ = const
	// that the trapped steam follows while the port is shut.
	pressure, exponent float64
	// opens and shuts are the crank angles at which the port opens and shuts. They are equal if it never opens.
	opens, shuts kinematics.Angle
	// alwaysOpen says that the port never shuts, so that the pressure is constant.
	alwaysOpen bool
}

// newMidGearCard returns the card of an end at which the valve, near mid gear, does not give all of admission,
// cut-off, release and compression.
func newMidGearCard(steam indicator.Steam, space indicator.Space, v valve.Slide) midGearCard {
	end, events := space.End, v.Timing(space.End)
	c := midGearCard{space: space, pressure: steam.Exhaust, exponent: cmp.Or(steam.Exponent, 1)}
	farDeadCentre := end.DeadCentre() + 180
	switch {
	case v.Occurs(end, indicator.Release):
		c.opens, c.shuts = events.Release, events.Compression
	case v.Occurs(end, indicator.Admission):
		c.pressure, c.opens, c.shuts = steam.Admission, events.Admission, events.Cutoff
	case v.SteamOpening(end, farDeadCentre) > 0:
		c.pressure, c.alwaysOpen = steam.Admission, true
	default:
		c.opens, c.shuts, c.alwaysOpen = farDeadCentre, farDeadCentre, v.ExhaustOpening(end, farDeadCentre) > 0
	}
	return c
}

// Cycle returns 360°.
func (midGearCard) Cycle() kinematics.Angle { return kinematics.Turn }

// Pressure returns the absolute pressure at a crank angle.
func (c midGearCard) Pressure(angle kinematics.Angle) float64 {
	if c.alwaysOpen || (angle-c.opens).Wrap(kinematics.Turn) < (c.shuts-c.opens).Wrap(kinematics.Turn) {
		return c.pressure
	}
	return c.pressure * math.Pow(c.relativeVolume(c.shuts)/c.relativeVolume(angle), c.exponent)
}

// relativeVolume returns the volume in this end at a crank angle, with the clearance, as a share of the
// swept volume.
func (c midGearCard) relativeVolume(angle kinematics.Angle) float64 {
	return c.space.Clearance + c.space.Share(angle)
}

// Corners returns the crank angles at which the card may jump or bend: the dead centres, and where the
// port opens and shuts.
func (c midGearCard) Corners() []kinematics.Angle {
	return []kinematics.Angle{0, 180, c.opens.Wrap(kinematics.Turn), c.shuts.Wrap(kinematics.Turn)}
}

// MeanPressure returns the work of a cycle over the swept volume. That is ∮p dV along the polytrope from
// the shutting to the opening, and back at constant pressure.
func (c midGearCard) MeanPressure() float64 {
	from, to, n := c.relativeVolume(c.shuts), c.relativeVolume(c.opens), c.exponent
	workWhileShut := from * math.Log(to/from)
	if n != 1 {
		workWhileShut = from * (1 - math.Pow(from/to, n-1)) / (n - 1)
	}
	return c.pressure * (workWhileShut + from - to)
}
