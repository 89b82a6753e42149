package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/notches"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Notches draws the valve events of a link motion, at both ends of the cylinder, against the notch. The notch is
// the position of the reversing lever, from full back gear to full forward gear. The panels are:
//
//   - cutoff, the default, with the notch that gives a cut-off of 10 %, 20 % and so on
//   - inequality: how far the events of the two ends differ, magnified
//   - exhaust: release and compression
//   - opening: the greatest port opening and the lead
func Notches(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, notches.New)
}
