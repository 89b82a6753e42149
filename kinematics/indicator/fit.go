package indicator

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Fit adapts an indicator card (the pressure over a cycle) to this end of a cylinder. Package engine calls it
// for every card. A card that was made for the cylinder's other end is mirrored. Any other card that was not
// made for this space keeps its pressures, and its mean effective pressure is calculated again for this
// slider-crank.
func (s Space) Fit(card Card) (Card, error) {
	if m, ok := card.(*Measured); ok && (m == nil || m.cycles == 0) {
		return nil, check.Fault("card", "it has no points: a Measured comes from AgainstAngle or AgainstTravel")
	}
	cycle := card.Cycle()
	if cycle != kinematics.Turn && cycle != 2*kinematics.Turn {
		return nil, check.Fault("card.cycle", "it must be 360° or 720°")
	}
	switch c := card.(type) {
	case *Measured:
		if c.axis.space.End != s.End {
			c = c.Mirrored()
		}
		card = c
		if c.axis.space.Crank == s.Crank {
			return card, nil
		}
	case *Ideal:
		if c.space.End != s.End {
			card = mirroredCard{c, c.space, s}
		}
	}
	corners := card.Corners()
	if slices.ContainsFunc(corners, func(θ kinematics.Angle) bool { return !(θ >= 0 && θ <= cycle) }) {
		return nil, check.Fault("card", "its corners must lie within its cycle")
	}
	mean := s.integratePressure(card, 0, cycle, corners)
	if math.IsNaN(mean) || math.IsInf(mean, 0) {
		return nil, check.Fault("card", "its pressure is not a finite number")
	}
	// meanTolerance is the relative difference up to which the card's own mean pressure is kept in place of the
	// one just calculated. It is well above the error of the integration.
	const meanTolerance = 1e-4
	if math.Abs(card.MeanPressure()-mean) <= meanTolerance*max(math.Abs(mean), card.Pressure(0)) {
		return card, nil
	}
	return cardWithMean{card, mean}, nil
}

// mirroredCard is a card that was made for one end of a cylinder and is used at the other. It has the
// same pressure at the same distance of the piston from the end.
type mirroredCard struct {
	Card
	// from is the end that the card was made for, and to is the end at which it is used.
	from, to Space
}

// Pressure returns the absolute pressure at a crank angle.
func (m mirroredCard) Pressure(angle kinematics.Angle) float64 {
	return m.Card.Pressure(m.from.angleAfterStrokes(m.to.strokesMade(angle, m.Cycle()), m.Cycle()))
}

// Corners returns the crank angles at which the pressure jumps or bends.
func (m mirroredCard) Corners() []kinematics.Angle {
	corners := m.Card.Corners()
	for i, θ := range corners {
		corners[i] = m.to.angleAfterStrokes(m.from.strokesMade(θ, m.Cycle()), m.Cycle())
	}
	return corners
}

// cardWithMean is a card whose mean pressure has been calculated again for another slider-crank.
type cardWithMean struct {
	Card
	// meanPressure replaces the card's own mean pressure.
	meanPressure float64
}

// MeanPressure returns the mean effective pressure that was calculated again.
func (r cardWithMean) MeanPressure() float64 { return r.meanPressure }
