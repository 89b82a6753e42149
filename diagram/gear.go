package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figures/gear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// GearOptions are the options of Gear.
type GearOptions struct {
	Options
	// Angle is the crank angle at which the gear is drawn. It counts in the direction in which the engine runs.
	Angle kinematics.Angle
	// Dimensions shows the panels "dimensions" and "details" in place of the default panel.
	Dimensions bool
	// Steady leaves out the text that changes with the angle, for an animation.
	Steady bool
	// Clockwise makes the crank turn clockwise, as in the other diagrams. A gear whose crank would turn anticlockwise is
	// then drawn as seen from its other side.
	Clockwise bool
}

// Gear draws a link motion to scale, at its notch and at a crank angle. Its panels are:
//
//   - parts, the default: the whole gear, with its parts named
//   - die: the link enlarged, with the path of its die
//   - slip: the die's place in the slot, against the crank angle
//   - dimensions: the whole gear, with each dimension under its key in an engine file
//   - details: the same for the parts that are too small in that view
func Gear(a *engine.Analysis, o GearOptions) (*Figure, error) {
	options := gear.Options{Angle: o.Angle, Dimensions: o.Dimensions, Steady: o.Steady, Clockwise: o.Clockwise}
	return newFigureWithOptions(a, o.Options, gear.New, options)
}
