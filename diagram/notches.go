package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/notches"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Notches draws what a link motion does at both ends against its notch, from full
// back gear to full forward gear. Its panels are:
//
//   - cutoff, the default, with the notch for each round cut-off
//   - inequality: how far the events of the two ends differ, magnified
//   - exhaust: release and compression
//   - opening: the greatest port opening and the lead
func Notches(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, notches.New)
}
