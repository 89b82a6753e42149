package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
)

// DefaultAngle is the crank angle, in degrees, at which a mechanism is drawn unless another is given.
const DefaultAngle kinematics.Angle = 50

// Settings holds the user's choices for drawing a diagram, from the command line or the interactive web page.
type Settings struct {
	diagram.Options
	// Lambdas are the rod ratios r/l of --lambda: the crank's radius over the connecting rod's length.
	Lambdas []float64
	// Angle is the crank angle to show. It is DefaultAngle unless AngleGiven says that the user chose it.
	Angle      kinematics.Angle
	AngleGiven bool // the user chose the Angle
	Steady     bool // keeps the figure's size and scales the same at every angle, for an animation
	Clockwise  bool // shows a valve gear from the side on which its crank turns clockwise
	// Chosen holds the values of the flags that only this diagram has, as Option.Choose records them.
	Chosen []Choice
}

// SetNamedSize sets the figure's size to that of "column", "page" or "slide". It returns false for any other name.
func (s *Settings) SetNamedSize(name string) bool {
	switch name {
	case "column":
		s.Width = 80
	case "page":
		s.Width = 160
	case "slide": // 10 in wide
		s.Width, s.Height = 254, 254*9.0/16
	default:
		return false
	}
	return true
}

// firstLambda returns the first rod ratio of --lambda, or 0 if none is given.
func (s Settings) firstLambda() float64 {
	if len(s.Lambdas) == 0 {
		return 0
	}
	return s.Lambdas[0]
}
