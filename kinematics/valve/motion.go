package valve

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
)

// Motion is what a gear does to its valve in one turn of the crank.
type Motion interface {
	// Shift returns the displacement from mid-travel, positive in the
	// direction that admits steam to the head end.
	Shift(kinematics.Angle) float64
	// Reach returns the least and the greatest Shift.
	Reach() (least, most float64)
	// Crossings returns the angles at which Shift rises and falls through a
	// value within its Reach.
	Crossings(shift float64) (rising, falling kinematics.Angle)
}

// eccentricMotion is the Motion that a plain eccentric gives.
type eccentricMotion struct {
	Eccentric
	side float64 // +1 for outside admission, −1 for inside admission
}

// Shift returns r sin(θ+δ) ± (l − √(l² − r² cos²(θ+δ))): the gap on a ray
// between Andresen's displacement circle and his mid circle (1916, fig. 3).
func (m eccentricMotion) Shift(angle kinematics.Angle) float64 {
	sin, cos := (angle + m.Advance).Sincos()
	λ := m.lambda()
	return m.Radius * (sin + m.side*λ*cos*cos/(1+math.Sqrt(1-λ*λ*cos*cos)))
}

func (m eccentricMotion) Reach() (least, most float64) { return -m.Radius, m.Radius }

// Crossings are where the displacement circle cuts a lap circle (Andresen
// 1916, fig. 3). With q = shift/r, the law of cosines gives
//
//	sin(θ+δ) = (2q ∓ λ(1 + q²)) / (2 (1 ∓ λq))
func (m eccentricMotion) Crossings(shift float64) (rising, falling kinematics.Angle) {
	λ, q := m.side*m.lambda(), shift/m.Radius
	a := kinematics.FromRadians(math.Asin(max(-1, min(1, (2*q-λ*(1+q*q))/(2*(1-λ*q))))))
	return (a - m.Advance).Wrap(kinematics.Turn), (180 - a - m.Advance).Wrap(kinematics.Turn)
}
