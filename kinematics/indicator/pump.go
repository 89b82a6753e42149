package indicator

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Pump describes the ideal indicator card (the pressure over a cycle) of a pump or a compressor.
type Pump struct {
	// Suction and Delivery are the absolute pressures at which the fluid enters and leaves, in Pa.
	Suction, Delivery float64
	// Exponent is n of p Vⁿ = const for a gas. Zero means a liquid.
	Exponent float64
}

// VolumetricEfficiency returns the share of the stroke on which a gas is drawn in, after the gas left in the
// clearance has re-expanded: 1 − c ((p₂/p₁)^(1/n) − 1). The clearance c is a share of the swept volume. For a
// liquid the result is 1.
func (p Pump) VolumetricEfficiency(clearance float64) float64 {
	if p.Exponent == 0 {
		return 1
	}
	return 1 - clearance*(math.Pow(p.Delivery/p.Suction, 1/p.Exponent)-1)
}

// Card returns the card of one end. A liquid is at suction pressure on one
// stroke and at delivery pressure on the other. A gas first re-expands from
// the clearance, and is compressed before it is delivered.
func (p Pump) Card(space Space) (*Ideal, error) {
	err := check.First(check.Pressure("pump.suction", p.Suction), check.Pressure("pump.delivery", p.Delivery))
	if err != nil {
		return nil, err
	}
	if p.Delivery <= p.Suction {
		return nil, check.Fault("pump.delivery", "it must be higher than the suction pressure; check gauge or abs on both")
	}
	suctionShare, deliveryShare := 0.0, 1.0
	if p.Exponent != 0 {
		err := check.Within("pump.exponent", p.Exponent, 0.5, 2, "lie between 0.5 and 2, as in 1.3; a liquid has none")
		if err != nil {
			return nil, err
		}
		if p.Suction == 0 {
			return nil, check.Fault("pump.suction",
				"a gas cannot be drawn from a perfect vacuum: give a pressure above absolute zero")
		}
		ratio, c := math.Pow(p.Delivery/p.Suction, 1/p.Exponent), space.Clearance
		suctionShare, deliveryShare = c*(ratio-1), (1+c)/ratio-c
		if suctionShare >= 1 {
			return nil, check.EndFault("clearance", space.End, fmt.Sprintf(
				"the gas in the clearance re-expands over the whole stroke, so nothing is delivered: "+
					"at these pressures the clearance must be under %s",
				check.Percent(1/(ratio-1))))
		}
	}
	deadCentre := space.End.DeadCentre()
	suction, delivery := space.angleLeaving(suctionShare), 2*deadCentre+kinematics.Turn-space.angleLeaving(deliveryShare)
	return &Ideal{
		space: space, cycle: kinematics.Turn,
		pieces: []piece{
			{deadCentre, func(u float64) float64 { return space.polytropicPressure(p.Delivery, 0, u, p.Exponent) }},
			{suction, constantLine(p.Suction)},
			{deadCentre + 180, func(u float64) float64 { return space.polytropicPressure(p.Suction, 1, u, p.Exponent) }},
			{delivery, constantLine(p.Delivery)},
		},
		events: []Event{
			{Suction, suction.Wrap(kinematics.Turn), p.Suction},
			{Delivery, delivery.Wrap(kinematics.Turn), p.Delivery},
		},
	}, nil
}
