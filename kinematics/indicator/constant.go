package indicator

import "github.com/crankplot/crankplot/kinematics"

// Constant is an absolute pressure, in Pa, that stays the same through the whole cycle. It implements Card.
type Constant float64

// Cycle returns 360°.
func (Constant) Cycle() kinematics.Angle { return kinematics.Turn }

// Pressure returns the pressure.
func (c Constant) Pressure(kinematics.Angle) float64 { return float64(c) }

// Corners returns nil, since there is no crank angle at which the pressure jumps or bends.
func (Constant) Corners() []kinematics.Angle { return nil }

// MeanPressure returns the mean effective pressure. It is zero, since the work of the two strokes cancels.
func (Constant) MeanPressure() float64 { return 0 }
