package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/figures/cranktrain"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// MechanismOptions are the options of Mechanism.
type MechanismOptions struct {
	Options
	// Lambda is the rod ratio r/l, which is used if there is no engine.
	Lambda float64
	// Angle is the crank angle to draw, counted from the head-end dead centre.
	Angle kinematics.Angle
	// InstantCentre adds the panel "instant", with the connecting rod's instantaneous centre of velocity.
	// AccelerationCentre adds the panels "acceleration" and "path", with the rod's centre of acceleration.
	InstantCentre, AccelerationCentre bool
	// BothStrokes makes "strokes" the default panel. It shows the same angle from each dead centre.
	BothStrokes bool
	// Steady keeps the figure's size, its frame and its scales the same at every angle, for an animation. It
	// leaves out the values that change with the angle, and draws every engine horizontal.
	Steady bool
}

// Mechanism draws the crank, connecting rod and piston to scale at a crank angle. If a is nil, or its forces are
// not known, the piston force is drawn as a unit force P. Its panels are:
//
//   - engine, the default: the machine, with the piston force resolved
//   - geometry: lengths and angles, Blau's compass arc, and T/P = ON/r
//   - instant, acceleration: the rod's centres of velocity and of acceleration
//   - path: the path of the centre of acceleration in one turn
//   - strokes: Blau's figure 9, the same angle from each dead centre
//   - table: the travel on both strokes, exact and by its approximation as a series
func Mechanism(a *engine.Analysis, o MechanismOptions) (*Figure, error) {
	return newFigure(a, o.Options, func(builder *figure.Builder) (layout.Diagram, error) {
		d, err := cranktrain.Mechanism(builder, a, cranktrain.Options{Lambda: o.Lambda, Angle: o.Angle, Steady: o.Steady})
		if o.BothStrokes {
			d.DefaultPanels = []string{"strokes"}
		}
		if o.InstantCentre {
			d.AddedPanels = append(d.AddedPanels, "instant")
		}
		if o.AccelerationCentre {
			d.AddedPanels = append(d.AddedPanels, "acceleration", "path")
		}
		return d, err
	})
}
