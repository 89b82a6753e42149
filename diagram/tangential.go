package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/tangential"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Tangential draws the tangential force against the crank angle, with its mean
// or the given load, the surplus and deficit of work between them, and ΔE. It
// is drawn as torque if the crank radii differ, or if there are no cylinders.
// Its panels are:
//
//   - sum, the default
//   - cylinders: each cylinder's part, and a default if there are several
//   - causes: the parts of the gas, the masses, their weight and a rigid rod
//   - construction: the length ON in the drawing of the crank, which gives the
//     tangential force T from the piston force P by T/P = ON/r
func Tangential(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, tangential.New)
}

// Tangential draws the tangential force of each variant.
func (v Variation) Tangential(o Options) (*Figure, error) {
	return v.newFigure(o, tangential.NewComparison)
}
