package diagram

import (
	"errors"

	"github.com/crankplot/crankplot/diagram/internal/figures/piston"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// PistonOptions are the options of Piston.
type PistonOptions struct {
	Options
	// Lambda is the rod ratio r/l, which is used if there is no engine.
	Lambda float64
	// Against is the quantity on the horizontal axis: AgainstAngle, which is the default, or AgainstTravel.
	Against Abscissa
	// Table adds a table of the motion. It is a pointer so that options can be compared.
	Table *PistonTable
}

// PistonTable chooses the rows of a table beneath the piston's curves.
type PistonTable struct {
	// Angles are crank angles. Each is marked on the curves, and the table gives the piston's motion there.
	Angles []kinematics.Angle
	// Accelerations are given as fractions of the acceleration at the head-end dead centre. The table gives the crank
	// angles and the travel at which the piston has each of them.
	Accelerations []float64
}

// Piston draws the piston's motion, beside that with an infinitely long rod. If a
// is nil it is drawn for Lambda, in units of r, r ω and r ω². Its panels are:
//
//   - velocity and acceleration, the default
//   - travel
//   - deviation: the error of the two-term series, which the other panels then show too
//   - table: the rows of a Table, which adds this panel to any choice
func Piston(a *engine.Analysis, o PistonOptions) (*Figure, error) {
	if o.Against == AgainstVolume || o.Against == AgainstLogVolume {
		return nil, errors.New("the piston's motion is drawn against angle or travel, not volume")
	}
	options := piston.Options{Lambda: o.Lambda, OverTravel: o.Against == AgainstTravel}
	if o.Table != nil {
		options.Angles, options.Accelerations = o.Table.Angles, o.Table.Accelerations
	}
	return newFigureWithOptions(a, o.Options, piston.New, options)
}
