package indicator

import (
	"cmp"
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Combustion describes the ideal indicator card (the pressure over a cycle) of an Otto, a Diesel or a dual
// cycle. The crank angle 0° is the dead centre at which it fires.
type Combustion struct {
	Intake float64 // the absolute pressure at which compression starts
	// Exhaust is the absolute pressure of the exhaust stroke. Zero means the Intake pressure.
	Exhaust float64
	// Peak is the absolute pressure after burning at constant volume. Zero means that no fuel burns in
	// this way, as in Diesel's cycle.
	Peak float64
	// Cutoff is the share of the stroke over which fuel burns at constant pressure. Zero means that no
	// fuel burns in this way, as in Otto's cycle.
	Cutoff   float64
	Exponent float64 // n of p Vⁿ = const; zero means 1.4
	// TwoStroke leaves out the exhaust and intake strokes, so that the cycle is one turn.
	TwoStroke bool
	// ExpansionExponent takes the place of Exponent in the expansion, unless it is zero.
	ExpansionExponent float64
}

// airExponent is the default exponent n in p Vⁿ = const. It is the ratio of the specific heats of air.
const airExponent = 1.4

// Card returns the pressure over the cycle in space, which must be the head end of the cylinder.
func (c Combustion) Card(space Space) (*Ideal, error) {
	n, exhaust := cmp.Or(c.Exponent, airExponent), cmp.Or(c.Exhaust, c.Intake)
	compressing := func(u float64) float64 { return space.polytropicPressure(c.Intake, 1, u, n) }
	if err := c.check(space, compressing(0)); err != nil {
		return nil, err
	}
	peak, endOfBurning := cmp.Or(c.Peak, compressing(0)), space.angleLeaving(c.Cutoff)
	expansion := cmp.Or(c.ExpansionExponent, n)
	card := &Ideal{space: space, cycle: kinematics.Turn, pieces: []piece{
		{0, constantLine(peak)},
		{endOfBurning, func(u float64) float64 { return space.polytropicPressure(peak, c.Cutoff, u, expansion) }},
	}}
	if !c.TwoStroke {
		card.cycle *= 2
		card.pieces = append(card.pieces, piece{180, constantLine(exhaust)}, piece{360, constantLine(c.Intake)})
	}
	card.pieces = append(card.pieces, piece{card.cycle - 180, compressing})
	if c.Cutoff > 0 {
		card.events = []Event{{Cutoff, endOfBurning, peak}}
	}
	return card, nil
}

// check refuses data from which no card can be made.
func (c Combustion) check(space Space, compressionPressure float64) error {
	positiveIntake := check.Within("combustion.intake", c.Intake, 1, math.Inf(1), "be above absolute zero")
	if err := check.All(
		check.First(check.Pressure("combustion.intake", c.Intake), positiveIntake),
		check.Pressure("combustion.exhaust", c.Exhaust),
		check.Pressure("combustion.peak", c.Peak),
		check.Within("combustion.cutoff", c.Cutoff, 0, 1, "lie between 0 and 100 % of the stroke"),
		check.Within("combustion.exponent", cmp.Or(c.Exponent, airExponent), 1, 2, "lie between 1 and 2, as 1.35 does"),
		check.Within("combustion.exponent.expansion", cmp.Or(c.ExpansionExponent, airExponent), 1, 2,
			"lie between 1 and 2, as 1.25 does"),
	); err != nil {
		return err
	}
	// rounding is the relative rounding error that is allowed when the peak is compared with the pressure at the
	// end of compression.
	const rounding = 1e-9
	switch {
	case space.End != kinematics.HeadEnd:
		return check.Fault("acting", "a cylinder with combustion is single-acting")
	case !(space.Clearance > 0):
		return check.Missing("compression_ratio", "compression with no clearance would raise the pressure without limit")
	case c.Peak == 0 && c.Cutoff == 0:
		return check.Missing("combustion.peak",
			"Otto's cycle needs a peak pressure, Diesel's a cut-off, and the dual cycle both")
	case c.Peak != 0 && c.Peak < compressionPressure*(1-rounding):
		return check.Fault("combustion.peak", fmt.Sprintf(
			"compression alone gives %s bar absolute, and the peak cannot be lower; Diesel's cycle has none",
			check.Digits(compressionPressure/1e5)))
	}
	return nil
}
