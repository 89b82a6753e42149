package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/balance"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Balance draws what the moving masses do to the frame, without the
// counterweights and with them. Its panels are:
//
//   - cylinders, a default: the engine seen along its shaft
//   - orders, a default: the greatest forces and couples of each order, as bars
//   - stars: the cranks of each order
//   - shaft: the cranks and counterweights along the shaft
//   - path: the tip of the force over a turn
//   - forces, couples: each order against the crank angle
func Balance(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, balance.New)
}

// Balance draws the shaking forces and couples of each variant of the engine, with its counterweights. If the
// variants differ only in the first order, it leaves out the second. Its panels are "path", "forces" and "couples".
// If no variant shakes, its only panel is "orders".
func (v Variation) Balance(o Options) (*Figure, error) { return v.newFigure(o, balance.NewComparison) }
