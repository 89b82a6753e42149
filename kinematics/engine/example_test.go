package engine_test

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Khurmi and Gupta, Theory of Machines, example 15.7, without the series:
// 0.35 MPa across the piston, 60° from the dead centre.
func ExampleAnalyze() {
	a, err := engine.Analyze(engine.Engine{
		Speed: 250 * math.Pi / 30,
		Cylinders: []engine.Cylinder{{
			Bore: 0.5, Stroke: 0.6, ReciprocatingMass: 250, Rod: engine.Rod{Length: 1.2},
			Steam: &indicator.Steam{Admission: 0.45e6, Exhaust: 0.1e6, Cutoff: kinematics.Both(1.0)},
		}},
	}, kinematics.Exact)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.1f N·m\n", a.Trains[0].At(60).Torque)
	// Output: 14489.5 N·m
}
