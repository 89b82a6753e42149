package catalog

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
)

// DefaultAngle is the crank angle of a mechanism for which none is asked.
const DefaultAngle kinematics.Angle = 50

// Settings says how to draw.
type Settings struct {
	diagram.Options
	// Lambdas are the rod ratios r/l of --lambda: the crank's radius over the connecting rod's length.
	Lambdas []float64
	// Angle is DefaultAngle unless AngleGiven.
	Angle      kinematics.Angle
	AngleGiven bool
	Steady     bool // see diagram.MechanismOptions
	Clockwise  bool // see diagram.GearOptions
	// Chosen holds the values of a diagram's own Options: see Option.Choose.
	Chosen []Choice
}

// SetNamedSize sets the size of a name, and reports whether there is one.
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

func (s Settings) firstLambda() float64 {
	if len(s.Lambdas) == 0 {
		return 0
	}
	return s.Lambdas[0]
}
