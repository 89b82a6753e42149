package kinematics_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

// By the law of sines, the circle's diameter is the rod over sin θ.
func TestAccelerationCircleHoldsTheJointsAndG(t *testing.T) {
	for θ := kinematics.Angle(10); θ < kinematics.Turn; θ += 40 {
		pose := kinematics.Crank{Lambda: 0.25}.Pose(θ)
		centre, radius := pose.AccelerationCircle()
		want := 2 / math.Abs(math.Sin(θ.Radians()))
		if math.Abs(radius-want) > 1e-9 {
			t.Errorf("at %g° the radius is %g, want %g", θ, radius, want)
		}
		for _, p := range []kinematics.Place{{}, pose.Pin, pose.Crosshead, pose.AccelerationCentre} {
			off := math.Hypot(p.Along-centre.Along, p.Across-centre.Across) - radius
			if math.Abs(off) > 1e-9 {
				t.Errorf("at %g°, %v lies %g off the circle", θ, p, off)
			}
		}
	}
}
