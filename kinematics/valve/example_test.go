package valve_test

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Bevan, Theory of Machines, chapter 5, example 1, with an infinitely long rod.
func ExampleSlide_Timing() {
	const inch = 0.0254
	v := valve.Slide{
		Eccentric:  valve.Eccentric{Radius: 2.25 * inch, Advance: 35},
		SteamLap:   kinematics.Both(1.125 * inch),
		ExhaustLap: kinematics.Both(0.25 * inch),
	}
	t := v.Timing(kinematics.HeadEnd)
	fmt.Printf("%.0f°, %.0f°, %.2f°, %.2f°\n", t.Admission.Signed(), t.Cutoff, t.Release, t.Compression)
	// Output: -5°, 115°, 151.38°, 318.62°
}

// With long rods and no lead, cut-off at three quarters of the stroke comes
// at 120°, so the advance is 30° and the lap half of the eccentricity.
func ExampleSlide_Design() {
	v, err := valve.Slide{Eccentric: valve.Eccentric{Radius: 0.05}}.
		Design(kinematics.Crank{}, valve.Demand{Cutoff: kinematics.Both(0.75)})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("advance %.1f°, lap %.1f mm\n", v.Advance, 1000*v.SteamLap.Head)
	// Output: advance 30.0°, lap 25.0 mm
}
