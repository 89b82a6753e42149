// Package valve is the slide valve driven by an eccentric or by a link motion:
// its exact motion, its events, an expansion valve on its back, and its design
// from a wanted cut-off. It follows Andresen (1916), who measures every
// displacement from mid-travel, the middle between the valve's extreme
// positions. A link motion's counts from where the valve is set in full gear.
package valve

import (
	"fmt"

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

// check refuses an eccentric that cannot turn. table is its path in an error.
func (e Eccentric) check(table string) error {
	if err := check.First(check.Length(table+".eccentricity", e.Radius), check.Length(table+".rod_length", e.RodLength)); err != nil {
		return err
	}
	if e.Radius == 0 {
		return check.Fault(table+".eccentricity", "it must be more than zero")
	}
	if e.RodLength != 0 && e.RodLength <= e.Radius {
		return check.Fault(table+".rod_length", fmt.Sprintf(
			"the rod must be longer than the eccentricity, %s", check.MM(e.Radius)))
	}
	return nil
}
