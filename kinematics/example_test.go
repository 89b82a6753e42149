package kinematics_test

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
)

// Blau (1905), examples 31 and 32: the piston's travel in crank radii.
func ExampleCrank_Series() {
	for _, crank := range []kinematics.Crank{{Lambda: 1.0 / 5}, {Lambda: 1.0 / 4}} {
		fmt.Printf("%.3f %.4g %.3f\n", crank.Series(45).Travel, crank.Series(90).Travel, crank.Series(135).Travel)
	}
	// Blau prints 0.356 for 0.3554, having rounded on the way.

	// Output:
	// 0.343 1.1 1.757
	// 0.355 1.125 1.770
}

// Khurmi and Gupta, Theory of Machines, example 15.4, without the series.
func ExampleCrank_Motion() {
	const r, l, ω = 0.3, 1.5, 180 * math.Pi / 30
	m := kinematics.Crank{Lambda: r / l}.Motion(40)
	fmt.Printf("%.4f m/s, %.3f m/s²\n", r*ω*m.Velocity, r*ω*ω*m.Acceleration)
	// Output: 4.1964 m/s, 85.599 m/s²
}

// Fliegner's curve lies a little nearer to the truth than Radinger's.
func ExampleModel_Gap() {
	crank := kinematics.Crank{Lambda: 1.0 / 5}
	for _, m := range []kinematics.Model{kinematics.Fliegner, kinematics.Radinger} {
		_, gap := m.Gap(kinematics.Exact, crank)
		fmt.Printf("%s: %.3f %% of M r ω²\n", m, 100*math.Abs(gap))
	}
	// Output:
	// fliegner: 0.311 % of M r ω²
	// radinger: 0.412 % of M r ω²
}
