package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics"
)

// checkAngle is figure.CheckAngle, for the diagrams that have no panels yet.
func checkAngle(θ kinematics.Angle) error { return figure.CheckAngle(θ) }
