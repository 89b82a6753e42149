package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/cranktrain"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// RodOptions are the options of RodAt.
type RodOptions struct {
	Options
	Angle kinematics.Angle
}

// Rod is RodAt the crank angle of the greatest stress.
func Rod(a *engine.Analysis, o Options) (*Figure, error) {
	return figureWith(a, o, cranktrain.Rod, nil)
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
	return figureWith(a, o.Options, cranktrain.Rod, &o.Angle)
}
