package engine

import (
	"github.com/crankplot/crankplot/kinematics"
)

// PowerStroke returns the dead centre at which a single-acting four-stroke
// cylinder fires: 0° or 360°. ok is false for any other cylinder, and for a
// card whose pressure is highest on a stroke away from the shaft.
func (t *Train) PowerStroke() (start kinematics.Angle, ok bool) {
	if t.Cycle != 2*kinematics.Turn || !t.SingleActing || t.Cards.Head == nil {
		return 0, false
	}
	// The piston has one place at these four angles, well clear of combustion.
	const past = 45
	p := t.Cards.Head.Pressure
	if p(kinematics.Turn+past) > p(past) {
		start = kinematics.Turn
	}
	return start, p(start+past) > max(p(kinematics.Turn-past), p(t.Cycle-past))
}
