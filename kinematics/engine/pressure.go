package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// PeakPressure returns the greatest absolute pressure at an end, and the crank
// angle at which it is first reached. The train must know DataPressure.
func (t *Train) PeakPressure(end kinematics.End) (kinematics.Angle, float64) {
	card := t.Cards.At(end)
	if card == nil {
		return 0, 0
	}
	// A card's peaks are among its corners, on one side of them.
	peakAngle, peak := kinematics.Angle(0), math.Inf(-1)
	for _, θ := range append([]kinematics.Angle{end.DeadCentre()}, t.corners...) {
		p := max(card.Pressure(θ), card.Pressure(θ-solve.Nudge))
		if p > peak+roundingNoise*math.Abs(p) {
			peakAngle, peak = θ, p
		}
	}
	return peakAngle, peak
}

// GrossMeanPressure returns the two parts of the mean pressure at one end of a four-stroke cylinder. The gross mean
// pressure comes from the compression and expansion strokes. The pumping mean pressure comes from the intake and
// exhaust strokes, and is usually negative. ok is false for any other cycle.
func (t *Train) GrossMeanPressure(end kinematics.End) (gross, pumping float64, ok bool) {
	card := t.Cards.At(end)
	if card == nil || card.Cycle() != 2*kinematics.Turn {
		return 0, 0, false
	}
	gross = t.Space(end).GrossMeanPressure(card)
	return gross, t.MeanPressure.At(end) - gross, true
}

// PowerStroke returns the dead centre at which a single-acting four-stroke
// cylinder fires: 0° or 360°. ok is false for any other cylinder, and for a
// card whose pressure is highest on a stroke away from the shaft.
func (t *Train) PowerStroke() (start kinematics.Angle, ok bool) {
	if t.Cycle != 2*kinematics.Turn || !t.SingleActing || t.Cards.Head == nil {
		return 0, false
	}
	// fromDeadCentre is the angle, in degrees, before and after each top dead centre at which the pressures are
	// compared. The piston is at the same place at all four angles, well clear of combustion.
	const fromDeadCentre = 45
	p := t.Cards.Head.Pressure
	if p(kinematics.Turn+fromDeadCentre) > p(fromDeadCentre) {
		start = kinematics.Turn
	}
	return start, p(start+fromDeadCentre) > max(p(kinematics.Turn-fromDeadCentre), p(t.Cycle-fromDeadCentre))
}
