package engine

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Train is the calculated crank train (piston, connecting rod and crank) of one kind of cylinder. Its methods
// take the crank angle from that cylinder's own head-end dead centre.
type Train struct {
	// Cylinder is the description with the calculated parts filled in. Its Valve has its final dimensions, its
	// Cards hold the pressure over the cycle whether that is measured or ideal, and its Cranks follow any firing
	// order.
	Cylinder
	// Cycle is the angle after which the cards repeat: 360°, or 720° for four strokes.
	Cycle kinematics.Angle
	// MeanPressure is each end's mean effective pressure.
	MeanPressure kinematics.Ends[float64]
	// Work is each end's indicated work in one Cycle.
	Work kinematics.Ends[float64]
	// Rider is Meyer's expansion valve, which rides on the main valve, with its calculated setting. It is nil
	// without one.
	Rider *valve.Rider
	// Whip is the bending of the connecting rod by its own inertia, and Buckling holds the rod's buckling loads.
	// Both are nil unless the rod has a length and a section; Whip needs the speed as well.
	Whip     *Whip
	Buckling *Buckling

	// speed is the engine's, in rad/s, and atmosphere is the absolute pressure outside, in Pa.
	speed, atmosphere float64
	// hasFlywheel says that the engine has a flywheel.
	hasFlywheel bool
	// model is the method, exact or approximate, by which the mass force is calculated.
	model kinematics.Model
	// corners are the crank angles at which a force may jump or bend: the corners of the cards, and the dead
	// centres.
	corners []kinematics.Angle
}

// newTrain returns the Train of a cylinder. It calculates what does not depend on the other cylinders: the
// valve's setting, the cards, the firing angles and the connecting rod's strength.
func newTrain(a *Analysis, c Cylinder) (*Train, error) {
	t := &Train{
		Cylinder: c, Cycle: kinematics.Turn, model: a.Model,
		speed: a.Engine.Speed, atmosphere: a.Engine.Atmosphere, hasFlywheel: a.Engine.Flywheel.isGiven(),
	}
	if err := t.setValves(); err != nil {
		return nil, err
	}
	if err := t.setCards(); err != nil {
		return nil, err
	}
	if err := t.setFiring(); err != nil {
		return nil, err
	}
	if t.Rod.Section != NoSection && t.Rod.Length > 0 {
		t.Buckling = newBuckling(t.Rod)
		if t.Knows(DataMotion) {
			t.Whip = newWhip(t.Rod, t.Crank(), t.Radius()*t.speed*t.speed)
		}
	}
	return t, nil
}

// setCards makes the card of each working end, and finds the cycle, the work and the corners from them.
func (t *Train) setCards() error {
	if t.SingleActing {
		t.Cards.Crank = nil
	}
	for _, end := range t.Ends() {
		card, err := t.makeCard(end)
		if card == nil || err != nil {
			return err
		}
		if end == kinematics.CrankEnd && card.Cycle() != t.Cycle {
			return check.Fault("card", "the cards of the two ends must have the same cycle, 360° or 720°")
		}
		t.Cards.Set(end, card)
		t.Cycle = card.Cycle()
		t.MeanPressure.Set(end, card.MeanPressure())
		t.Work.Set(end, t.MeanPressure.At(end)*t.SweptVolume(end))
		t.corners = append(t.corners, card.Corners()...)
	}
	for deadCentre := kinematics.Angle(0); deadCentre < t.Cycle; deadCentre += 180 {
		t.corners = append(t.corners, deadCentre)
	}
	slices.Sort(t.corners)
	t.corners = slices.Compact(t.corners)
	return nil
}

// makeCard returns the card of one end, or nil if the pressure is not known.
func (t *Train) makeCard(end kinematics.End) (indicator.Card, error) {
	switch {
	case t.Pump != nil:
		return t.Pump.Card(t.Space(end))
	case t.Combustion != nil:
		return t.Combustion.Card(t.Space(end))
	case t.Gauge != nil:
		pressure := t.atmosphere + t.Gauge.At(end)
		return indicator.Constant(pressure), check.Pressure("pressure."+end.String(), pressure)
	case t.Cards.At(end) != nil:
		return t.Space(end).Fit(t.Cards.At(end))
	case t.Steam == nil:
		return nil, nil
	case !t.CardsFromValve():
		return t.Steam.Card(t.Space(end))
	case t.Valve == nil:
		return nil, check.Missing("steam.cutoff", "it is missing, and there is no valve from which the events follow")
	}
	return t.Steam.TimedCard(t.Space(end), t.Timing(end))
}

// Corners returns the angles within the train's cycle, in order, at which a
// force may jump or bend.
func (t *Train) Corners() []kinematics.Angle { return slices.Clone(t.corners) }

// Power returns the indicated power of one cylinder, even if the Train describes several equal ones.
func (t *Train) Power() float64 { return (t.Work.Head + t.Work.Crank) * t.speed / t.Cycle.Radians() }
