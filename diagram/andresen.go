package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/figures/andresen"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// AndresenOptions are the options of Andresen.
type AndresenOptions struct {
	Options
	// NoUnrolled leaves out the charts against the crank angle, "openings" and "displacement", even if Options.Panels
	// asks for "all".
	NoUnrolled bool
	// Simplified shows the panel "simplified" in place of the default panels, which are a polar diagram (a dial) for
	// each end of the cylinder.
	Simplified bool
	// Sketch adds the panel "sketch", a section of the valve on its ports.
	Sketch bool
	// TrueScale shows the panels "circles" and "sector" in place of the dials. With Simplified, it draws that panel's
	// circles at their true radii, which might otherwise all be shortened by one length to save room.
	TrueScale bool
	// Angle is the crank angle of a ray on which the valve's displacement and
	// the piston's travel are measured. With nil, the dials have no such ray.
	Angle *kinematics.Angle
}

// Andresen draws Andresen's exact valve diagram (1916). Its panels are:
//
//   - head and crank, the default: a dial for each end of the cylinder, with the
//     valve's curve against the mid circle and the laps
//   - expansion: the expansion valve's curve against the main valve's
//   - openings and displacement: the same against the crank angle
//   - construction: the principle, on the crank train
//   - table: the events
//   - sketch: a section of the valve on its ports
//   - circles: all true circles in one picture, and sector: a part of them magnified
//   - simplified: the whole valve in one picture, with every edge in its place
func Andresen(a *engine.Analysis, o AndresenOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, andresen.New, andresen.Options{
		NoUnrolled: o.NoUnrolled, Simplified: o.Simplified, Sketch: o.Sketch, TrueScale: o.TrueScale, Angle: o.Angle,
	})
}

// PistonCircles draws Andresen's first figure, the panel "construction": the piston's displacement circle, with the
// travel at one crank angle. It needs no engine, only the ratio of the crank radius to the rod's length.
func PistonCircles(crank kinematics.Crank, angle kinematics.Angle, o Options) (*Figure, error) {
	return newFigure(nil, o, func(builder *figure.Builder) (layout.Diagram, error) {
		return andresen.PistonDiagram(builder, crank, angle)
	})
}
