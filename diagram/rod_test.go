package diagram

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Rod", readBackRod)
	readBack("RodAt", readBackRodAt)
}

func (r reader) rodAccelerations(θ float64) {
	r.Helper()
	v := r.nextView(θ, 0)
	r.joins("curve crank", v.shaft, v.pin)
	r.joins("curve rod-axis", v.pin, v.crosshead)
	across := v.accelerations()
	r.joins("curve across", v.crosshead, across(0), across(1), v.pin)
}

// A plain rod under a load that is linear from q₀ to q₁ has
// M = l² [q₀ (2x − 3x² + x³) + q₁ (x − x³)]/6.
func readBackRodAt(p proof) {
	const area, modulus = math.Pi / 4 * 0.08 * 0.08, math.Pi / 32 * 0.08 * 0.08 * 0.08
	const unit = 7850 * area * 0.3 * 16 * math.Pi * math.Pi // ρ A r ω²
	for _, θ := range []float64{30, 140, 250} {
		r := p.whole(RodAt(analyze(p, mill()), RodOptions{Options{Panels: "all"}, kinematics.Angle(θ)}))
		r.rodAccelerations(θ)
		r.take("curve rod") // the outline, which readBackRod measures
		sin, cos := sincos(θ)
		_, a := massCurve("exact", millLambda, θ)
		sinβ := millLambda * math.Abs(sin)
		for class, q := range map[string][2]float64{
			"whip-%s": {unit * a * sinβ, unit * (math.Abs(sin)*math.Sqrt(1-sinβ*sinβ) + cos*sinβ)}, "classical %s": {0, unit},
		} {
			for i, part := range []string{"load", "moment", "stress"} {
				at := r.scales(i)
				r.follows(fmt.Sprintf(class, part), 0, 1, func(x float64) geom.Point {
					moment := 1.05 * 1.05 * (q[0]*(2*x-3*x*x+x*x*x) + q[1]*(x-x*x*x)) / 6
					return at(1050*x, [...]float64{q[0] + x*(q[1]-q[0]), moment / 1e3, moment / modulus / 1e6}[i])
				})
			}
		}
	}
}

func readBackRod(p proof) {
	a := millWith(p, func(c *engine.Cylinder) { c.Rod.Diameter = engine.Sizes{0.06, 0.09} })
	r := p.whole(Rod(a, Options{Panels: "all"}))
	w := a.Trains[0].Whip
	r.rodAccelerations(w.Stress.Angle.Degrees())
	r.says("(N/m)", "(kN·m)", "(MPa)",
		"tapers, and has a diameter of 60 mm at the small end, 75 mm in the middle and 90 mm")
	for i, part := range []string{"load", "moment", "stress"} {
		at := r.scales(i)
		point := func(x float64, b engine.Bending) geom.Point {
			return at(1050*x, [...]float64{b.Load, b.Moment / 1e3, b.Stress / 1e6}[i])
		}
		r.follows("whip-"+part, 0, 1, func(x float64) geom.Point { return point(x, w.At(w.Stress.Angle, x)) })
		r.follows("classical "+part, 0, 1, func(x float64) geom.Point { return point(x, w.Classical(x)) })
	}
	at := r.scales(2)
	peak := r.all("point")[3].Arc.Centre
	r.near("the greatest stress", peak.Y, at(0, w.Stress.Value/1e6).Y, onPaper)

	heads := r.all("rod-head")
	left, mm := heads[0].Arc.Centre, heads[0].Arc.Centre.Dist(heads[2].Arc.Centre)/1050
	corner := func(x, y float64) geom.Point { return left.Add(geom.Pt(x, y).Mul(mm)) }
	r.joins("curve rod", corner(0, 30), corner(1050, 45), corner(1050, -45), corner(0, -30), corner(0, 30))
	section := geom.Bounds(r.line("section")...)
	r.same("the section", section.Centre(), corner(1050*w.Stress.Share, 0))
	r.near("the section's diameter", section.Width(), (60+30*w.Stress.Share)*mm, 2*onPaper)
}
