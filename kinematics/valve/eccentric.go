// Package valve calculates the slide valve driven by an eccentric or by a link motion: its exact motion, its
// events, an expansion valve on its back, and its design from a wanted cut-off. It follows Andresen (1916),
// who measures every displacement from mid-travel, the middle between the valve's extreme positions. With a
// link motion, the displacement counts from the middle position to which the valve is set in full forward
// gear.
//
// Start from [Slide]. For a valve in a whole machine, use package engine, which
// designs it and assembles its link motion.
package valve

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Eccentric is the eccentric on the crankshaft, with its rod, that drives a valve.
type Eccentric struct {
	Radius float64 // the eccentricity, half of the travel
	// RodLength is the length of the eccentric rod. Zero is an infinitely long rod.
	RodLength float64
	// Advance is the angle of advance δ. With outside admission the eccentric leads the crank by 90° + δ.
	Advance kinematics.Angle
}

// lambda returns the eccentricity over the rod's length.
func (e Eccentric) lambda() float64 {
	if e.RodLength == 0 {
		return 0
	}
	return e.Radius / e.RodLength
}

// check refuses an eccentric that cannot turn. table is the start of the error's key, such as "valve".
func (e Eccentric) check(table string) error {
	err := check.First(check.Length(table+".eccentricity", e.Radius), check.Length(table+".rod_length", e.RodLength))
	switch {
	case err != nil:
		return err
	case e.Radius == 0:
		return check.Fault(table+".eccentricity", "it must be more than zero")
	case e.RodLength != 0 && e.RodLength <= e.Radius:
		return check.Fault(table+".rod_length", "the rod must be longer than the eccentricity, "+check.MM(e.Radius))
	}
	return nil
}

// Motion is the movement of a valve during one turn of the crank, as an eccentric or a link motion gives it.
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
	admissionSign float64 // +1 for outside admission, −1 for inside admission
}

// Shift returns the valve's displacement at the crank angle θ: r sin(θ+δ) ± (l − √(l² − r² cos²(θ+δ))), where
// r is the eccentricity and l the rod's length. It is the gap on a ray between Andresen's displacement circle
// and his mid circle (1916, fig. 3).
func (m eccentricMotion) Shift(angle kinematics.Angle) float64 {
	sin, cos := (angle + m.Advance).Sincos()
	λ := m.lambda()
	return m.Radius * (sin + m.admissionSign*λ*cos*cos/(1+math.Sqrt(1-λ*λ*cos*cos)))
}

// Reach returns the least and the greatest Shift.
func (m eccentricMotion) Reach() (least, most float64) { return -m.Radius, m.Radius }

// Crossings returns the crank angles at which Shift rises and falls through shift. There the displacement
// circle cuts a lap circle (Andresen 1916, fig. 3). With q = shift/r, the law of cosines gives
//
//	sin(θ+δ) = (2q ∓ λ(1 + q²)) / (2 (1 ∓ λq))
func (m eccentricMotion) Crossings(shift float64) (rising, falling kinematics.Angle) {
	λ, q := m.admissionSign*m.lambda(), shift/m.Radius
	a := kinematics.FromRadians(math.Asin(max(-1, min(1, (2*q-λ*(1+q*q))/(2*(1-λ*q))))))
	return (a - m.Advance).Wrap(kinematics.Turn), (180 - a - m.Advance).Wrap(kinematics.Turn)
}
