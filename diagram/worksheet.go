package diagram

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/figures/andresen"
	"github.com/crankplot/crankplot/diagram/internal/figures/balance"
	"github.com/crankplot/crankplot/diagram/internal/figures/cranktrain"
	"github.com/crankplot/crankplot/diagram/internal/figures/overpressure"
	"github.com/crankplot/crankplot/diagram/internal/figures/tangential"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Exercise is a figure to be completed with ruler and compass.
type Exercise int

// The exercises.
const (
	MassForceExercise  Exercise = iota // the gas force, to which the mass force is added
	CrankExercise                      // the crank circle, on which the length ON in T/P = ON/r is constructed
	TangentialExercise                 // empty axes for the tangential force
	ValveExercise                      // Andresen's valve diagram, on which the valve events are found
	BalanceExercise                    // the cranks along the shaft, whose shaking forces are found
)

// WorksheetOptions are the options of Worksheet. Width is the figure's width. Height is the greatest height of its
// drawing, without the texts and scales around it. A smaller Width than 160 mm or Height than 130 mm, including
// zero, is raised to that size. The figure is true to its scale only if it is printed at its own size.
type WorksheetOptions struct {
	Options
	// Exercise chooses the figure to draw.
	Exercise Exercise
	// Angles are the crank angles at which the tangential force is wanted.
	Angles []kinematics.Angle
	// Answers adds the solution to the figure.
	Answers bool
}

// LeastMeasured is the shortest length on paper, in mm, that an exercise asks
// the student to measure or to lay off.
const LeastMeasured = figure.MinMeasurableLength

// Scale returns what a millimetre of an exercise's figure stands for: a force in N for MassForceExercise and
// TangentialExercise, and a length in m for CrankExercise and ValveExercise. It is zero for every other figure.
func (f *Figure) Scale() float64 {
	if f.isEmpty() {
		return 0
	}
	return f.exerciseScale
}

// Worksheet draws an exercise on one cylinder's first turn, at the largest
// scales that fit, which it states. The solution has the same scales and the same frame.
func Worksheet(a *engine.Analysis, o WorksheetOptions) (*Figure, error) {
	const minWidth, minHeight, maxSide = 160, 130, 5000 // of the figure, in mm
	room := layout.Size{Width: max(o.Width, minWidth), Height: max(o.Height, minHeight)}
	if !(room.Width <= maxSide && room.Height <= maxSide) {
		return nil, fmt.Errorf("a worksheet's width and height must be at most %d mm", maxSide)
	}
	// With type of this size, a millimetre of the canvas is one on paper.
	o.Width, o.Height, o.FontSize, o.Panels = room.Width, 0, canvas.TypeSize, ""
	return newFigure(a, o.Options, func(builder *figure.Builder) (d layout.Diagram, err error) {
		train, cylinderName, err := builder.ChosenTrain(a)
		switch {
		case err != nil:
			return d, err
		case o.Exercise == BalanceExercise:
			builder.Cylinder = 0 // the exercise is about the whole engine
			return balance.Exercise(builder, a, o.Answers)
		case o.Exercise == ValveExercise && (train.Valve == nil || train.Valve.RodLength == 0):
			return d, figure.MissingDataError("Andresen", "a valve with the length of its eccentric rod")
		case o.Exercise == ValveExercise:
			d = andresen.Exercise(builder, train, room, o.Answers)
		case !train.Knows(engine.DataForces):
			return d, figure.MissingDataError("worksheet's", forces.RequiredData)
		case o.Exercise == CrankExercise:
			d = cranktrain.Exercise(builder, train, room, o.Angles, o.Answers)
		case o.Exercise == TangentialExercise:
			d = tangential.Exercise(builder, train, room, o.Angles, o.Answers)
		default:
			d = overpressure.Exercise(builder, train, room, o.Answers)
		}
		d.Subject = cylinderName
		return d, nil
	})
}
