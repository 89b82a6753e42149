package kinematics

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// MeanSpeed is the mean piston speed in units of r ω: Blau (24).
const MeanSpeed = 2 / math.Pi

// AnglesWith returns the angles of the forward stroke at which the model's
// acceleration is a share of that at the head-end dead centre, as Blau's
// examples 33 to 35 ask. If λ is over about 1/4 there may be two.
func (m Model) AnglesWith(c Crank, share float64) []Angle {
	excess := func(θ float64) float64 { return m.AtAngle(c, Angle(θ)) - share*m.AtAngle(c, 0) }
	var angles []Angle
	for _, θ := range solve.Roots(excess, solve.Grid(0, 180, 720)) {
		angles = append(angles, Angle(θ))
	}
	// At a dead centre the acceleration may touch the value without crossing it.
	for _, dead := range []Angle{0, 180} {
		if math.Abs(excess(dead.Degrees())) < 1e-12 {
			angles = append(slices.DeleteFunc(angles, func(θ Angle) bool { return math.Abs((θ - dead).Degrees()) < 0.5 }), dead)
		}
	}
	slices.Sort(angles)
	return angles
}
