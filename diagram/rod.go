package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/cranktrain"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// RodOptions are the options of RodAt.
type RodOptions struct {
	Options
	// Angle is the crank angle at which the rod is shown, counted from the head-end dead centre.
	Angle kinematics.Angle
}

// Rod draws the same diagram as [RodAt], at the crank angle of the greatest stress.
func Rod(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureWithOptions(a, o, cranktrain.Rod, nil)
}

// RodAt draws how the connecting rod's own inertia bends it at a crank angle.
// Its panels are:
//
//   - accelerations, a default: those of the rod's ends, and their part across it
//   - shank: the rod's outline and section
//   - load, moment: the whip load and the bending moment along the rod
//   - stress, a default: the bending stress
//
// Each chart has the classical estimate beside the exact curve.
func RodAt(a *engine.Analysis, o RodOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, cranktrain.Rod, &o.Angle)
}
