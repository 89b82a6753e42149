package kinematics

import "math"

// AccelerationCircle returns the circle through shaft, crank pin and crosshead,
// on which the rod's centre of acceleration lies. At a dead centre it is a
// straight line, and the radius is infinite.
func (p Pose) AccelerationCircle() (centre Place, radius float64) {
	half := p.Crosshead.Along / 2
	centre = Place{Along: half, Across: (0.5 - half*p.Pin.Along) / p.Pin.Across}
	return centre, math.Hypot(centre.Along, centre.Across)
}
