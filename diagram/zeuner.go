package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/zeuner"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// ZeunerOptions are the options of Zeuner.
type ZeunerOptions struct {
	Options
	// Compare draws the valve's exact displacement, as a polar curve, over Zeuner's circles.
	Compare bool
}

// Zeuner draws Zeuner's valve diagram, in which the valve's displacement is
// the chord of one of two circles through the shaft. That holds for an
// infinitely long eccentric rod; the caption gives the error. Its panels are:
//
//   - head and crank, the default: a dial for each end of the cylinder
//   - table: the events, and the error of each
//   - pole: the middle of each dial, magnified
func Zeuner(a *engine.Analysis, o ZeunerOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, zeuner.New, o.Compare)
}
