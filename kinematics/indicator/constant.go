package indicator

import "github.com/crankplot/crankplot/kinematics"

// Constant is the card of an absolute pressure that does not change.
type Constant float64

// Cycle returns 360°.
func (Constant) Cycle() kinematics.Angle { return kinematics.Turn }

// Pressure returns the pressure.
func (c Constant) Pressure(kinematics.Angle) float64 { return float64(c) }

// Corners returns none.
func (Constant) Corners() []kinematics.Angle { return nil }

// MeanPressure returns zero: the one stroke takes what the other gives.
func (Constant) MeanPressure() float64 { return 0 }
