package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/overpressure"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// OverpressureOptions are the options of Overpressure.
type OverpressureOptions struct {
	Options
	// Compare lists approximations of the piston's motion. The mass-force curve of each is drawn too, and its
	// difference from the exact curve is shown magnified beneath.
	Compare []kinematics.Model
	// PerArea divides every force by the piston's area at the head end, and so
	// draws pressures, as in Fliegner's equation (7).
	PerArea bool
	// FromCrankEnd counts as Fliegner does: travel and angle from the
	// crank-end dead centre, and forces away from the shaft.
	FromCrankEnd bool
	// Design draws Fliegner's layout for designing an engine, in place of the hatching. It shows the ideal indicator
	// diagrams of both ends of the cylinder on one back-pressure line, with the centres of their hyperbolas.
	Design bool
}

// Overpressure draws Fliegner's overpressure diagram (1889, fig. 4): the gas
// force, the mass force less the weight, and the force at the crosshead between
// them. The strokes of a double-acting engine lie on one base line, and those of
// other machines side by side. Its panels are:
//
//   - forces, the default
//   - deviation: that of the compared models, and a default with Compare
//   - cards: the indicator diagrams that it is made from (Fliegner's fig. 3)
//   - detail: the weak strokes of a single-acting cylinder, magnified
func Overpressure(a *engine.Analysis, o OverpressureOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, overpressure.New, overpressure.Options{
		Compare: o.Compare, PerArea: o.PerArea, FromCrankEnd: o.FromCrankEnd, Design: o.Design,
	})
}

// Overpressure draws the gas force once and the mass-force curve of each
// variant. The variants must differ only in what the mass force depends on.
func (v Variation) Overpressure(o Options) (*Figure, error) {
	return v.newFigure(o, overpressure.NewComparison)
}
