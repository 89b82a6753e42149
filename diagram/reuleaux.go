package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/reuleaux"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Reuleaux draws Reuleaux's valve diagram, in which the valve's displacement
// is the crank pin's distance from a diameter turned back by δ, and the laps
// are chords beside it. That holds for an infinitely long eccentric rod; the
// caption gives the error. Its panels are:
//
//   - head and crank, the default: a dial for each end of the cylinder
//   - table: the events, and the error of each
func Reuleaux(a *engine.Analysis, o Options) (*Figure, error) {
	return newFigureOf(a, o, reuleaux.New)
}
