package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/ellipse"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Ellipse draws the valve's exact displacement against the piston's travel,
// with the lap lines that it crosses at the events. Its panels are:
//
//   - head and crank, the default: a chart for each end of the cylinder
//   - table: the events
func Ellipse(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, ellipse.New)
}

// Ellipse draws the valve ellipse of each variant of the engine, with its steam lap and its cut-off. Its panels
// "head" and "crank" show the two ends of the cylinder.
func (v Variation) Ellipse(o Options) (*Figure, error) { return v.newFigure(o, ellipse.NewComparison) }
