package engine

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Extremes returns the angles at which the Total torque is least and greatest.
// At a jump, an angle lies just to the extreme's side of it.
func (e *Effort) Extremes() (least, greatest kinematics.Angle) {
	samples := solve.Sides(e.knots)
	peak := func(sign float64) kinematics.Angle {
		return kinematics.Angle(solve.Peak(func(θ float64) float64 { return sign * e.At(kinematics.Angle(θ)).Total }, samples))
	}
	return peak(-1), peak(1)
}
