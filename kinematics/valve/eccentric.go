// Package valve is the slide valve driven by an eccentric: its exact motion,
// its events, an expansion valve on its back, and its design from a wanted
// cut-off. It follows Andresen (1916), who measures every displacement from
// mid-travel, the middle between the valve's extreme positions.
package valve

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Eccentric is the drive of a valve.
type Eccentric struct {
	Radius    float64 // the eccentricity, half of the travel
	RodLength float64 // zero is an infinitely long rod
	// Advance is δ: with outside admission the eccentric leads the crank by
	// 90° + δ.
	Advance kinematics.Angle
}

// lambda returns the eccentricity over the rod's length.
func (e Eccentric) lambda() float64 {
	if e.RodLength == 0 {
		return 0
	}
	return e.Radius / e.RodLength
}

// shift returns r sin(θ+δ) + side (l − √(l² − r² cos²(θ+δ))). With side = +1
// that is the displacement towards the shaft; with side = −1 it is the
// displacement away from the shaft when the eccentric is turned by 180°.
func (e Eccentric) shift(angle kinematics.Angle, side float64) float64 {
	sin, cos := (angle + e.Advance).Sincos()
	λ := e.lambda()
	return e.Radius * (sin + side*λ*cos*cos/(1+math.Sqrt(1-λ*λ*cos*cos)))
}

// crossings returns the angles at which shift rises and falls through c,
// where |c| < r. They are the crossings of two of Andresen's circles, by the
// law of cosines.
func (e Eccentric) crossings(c, side float64) (rising, falling kinematics.Angle) {
	λ, q := side*e.lambda(), c/e.Radius
	a := kinematics.FromRadians(math.Asin(max(-1, min(1, (2*q-λ*(1+q*q))/(2*(1-λ*q))))))
	return (a - e.Advance).Wrap(kinematics.Turn), (180 - a - e.Advance).Wrap(kinematics.Turn)
}

// check refuses an eccentric that cannot turn. table is its name in a file.
func (e Eccentric) check(table string) error {
	if err := check.First(check.Length(table+".eccentricity", e.Radius), check.Length(table+".rod_length", e.RodLength)); err != nil {
		return err
	}
	if e.Radius == 0 {
		return check.Fault(table+".eccentricity", "it must be more than zero")
	}
	if e.RodLength != 0 && e.RodLength <= e.Radius {
		return check.Fault(table+".rod_length", fmt.Sprintf(
			"the rod must be longer than the eccentricity, %s; leave rod_length out for an infinitely long rod", check.MM(e.Radius)))
	}
	return nil
}
