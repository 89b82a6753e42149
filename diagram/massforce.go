package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/massforce"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Construction is a way to draw the mass-force curve by hand.
type Construction int

// The constructions. With the zero value no construction is shown, and the figure compares Radinger's and
// Fliegner's approximations with the exact curve.
const (
	RadingerConstruction Construction = iota + 1 // the upright parabola, shifted sideways
	FliegnerConstruction                         // the slanted parabola from its end tangents
)

// MassForceOptions are the options of MassForce.
type MassForceOptions struct {
	Options
	// Lambdas are rod ratios r/l, the crank's radius over the connecting rod's length. Each gets its own panels,
	// in place of the engine's ratio.
	Lambdas []float64
	// Construction shows that construction's panel in place of the default ones.
	Construction Construction
	// FromCrankEnd counts travel and force from the crank-end dead centre,
	// as Fliegner does.
	FromCrankEnd bool
}

// MassForce draws Radinger's and Fliegner's approximations of the mass force (the inertia force of the
// reciprocating parts) beside the exact curve. With Lambdas, a may be nil. Its panels are:
//
//   - curves and deviation, the default: the curves, and their magnified
//     deviations from the exact one
//   - radinger and fliegner: the two constructions
//   - table: the points of the constructions
func MassForce(a *engine.Analysis, o MassForceOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, massforce.New, massforce.Options{
		Lambdas: o.Lambdas, FromCrankEnd: o.FromCrankEnd,
		Radinger: o.Construction == RadingerConstruction, Fliegner: o.Construction == FliegnerConstruction,
	})
}
