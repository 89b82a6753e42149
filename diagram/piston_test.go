package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() { readBack("Piston", readBackPiston) }

// millMotion returns travel, velocity and acceleration in r, r ω and r ω².
func millMotion(class string, θ float64) [3]float64 {
	const λ = millLambda
	sin, cos := sincos(θ)
	switch class {
	case "exact":
		_, acceleration := massCurve("exact", λ, θ)
		return [3]float64{millTravel(θ) / 300, millLever(θ), acceleration}
	case "series":
		return [3]float64{1 - cos + λ/2*sin*sin, sin + λ*sin*cos, cos + λ*(cos*cos-sin*sin)}
	}
	return [3]float64{1 - cos, sin, cos}
}

func readBackPiston(p proof) {
	const ω = 4 * math.Pi
	// The scales are in mm, m/s and m/s², or pure numbers without an engine.
	for a, scale := range map[*engine.Analysis][3]float64{analyze(p, mill()): {300, 0.3 * ω, 0.3 * ω * ω}, nil: {1, 1, 1}} {
		for _, against := range []Abscissa{AgainstAngle, AgainstTravel} {
			r := p.whole(Piston(a, PistonOptions{Lambda: millLambda, Against: against}))
			x := func(class string, θ float64) float64 {
				if against == AgainstTravel {
					return scale[0] * millMotion(class, θ)[0]
				}
				return θ
			}
			errors := r.scales(3)
			for i, part := range []string{"travel", "velocity", "acceleration"} {
				at, last := r.scales(i), 360.0
				if against == AgainstTravel && part != "velocity" {
					last = 180
				}
				point := func(class string, θ float64) geom.Point {
					if against == AgainstTravel && part == "travel" {
						return at(x(class, θ), θ)
					}
					return at(x(class, θ), scale[i]*millMotion(class, θ)[i])
				}
				for _, class := range []string{"exact", "series", "infinite"} {
					r.follows("curve "+part+" "+class, 0, last, func(θ float64) geom.Point { return point(class, θ) })
				}
				r.follows("deviation "+part, 0, last, func(θ float64) geom.Point {
					return errors(x("exact", θ), 100*(millMotion("series", θ)[i]-millMotion("exact", θ)[i]))
				})
				r.marks("point", point("exact", crossing(millMassForce, 0, 180)))
			}
			r.level("mean-speed", 1, scale[1]*2/math.Pi)
		}
	}
}
