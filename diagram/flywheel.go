package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/flywheel"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Flywheel draws the energy that the flywheel stores over a cycle. Its panels are:
//
//   - energy, the default: the energy, with ΔE between its extremes
//   - speed: the crank's speed, and a default if the engine has a flywheel
func Flywheel(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, flywheel.New)
}

// Flywheel draws the flywheel's energy for each variant of the engine. It draws each variant's speed as the deviation
// from that variant's mean speed.
func (v Variation) Flywheel(o Options) (*Figure, error) {
	return v.newFigure(o, flywheel.NewComparison)
}
