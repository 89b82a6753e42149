package diagram

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

func init() { readBack("MassForce", readBackMassForce) }

// massCurve returns a model's share of the stroke and its force over M r ω²,
// with the crank angle as the parameter.
func massCurve(model string, λ, θ float64) (x, y float64) {
	sin, cos := sincos(θ)
	root, series := math.Sqrt(1-λ*λ*sin*sin), cos+λ*(cos*cos-sin*sin)
	x = (1 - cos + (1-root)/λ) / 2
	switch model {
	case "exact":
		return x, cos + λ*(cos*cos-sin*sin+λ*λ*sin*sin*sin*sin)/(root*root*root)
	case "radinger":
		return x, series
	case "fliegner":
		return x, -fliegner(λ, 1-x)
	case "parabola":
		return (1 - cos) / 2, series
	}
	return (1 - cos) / 2, cos
}

// fliegner is Fliegner (16), which counts from the crank end.
func fliegner(λ, x float64) float64 {
	return 4 - λ - 3/λ - 8*x + 3/λ*math.Sqrt((1-λ)*(1-λ)+4*λ*x)
}

// fliegnersTangents returns where the end tangents of his curve start, meet and end.
func fliegnersTangents(λ float64, at chart) []geom.Point {
	head, crank := 6/(1+λ)-8, 6/(1-λ)-8 // the slopes of (16)
	x := (λ - 1 - crank - (1 + λ)) / (head - crank)
	return []geom.Point{at(0, 1+λ), at(x, 1+λ+head*x), at(1, λ-1)}
}

func (r reader) model(classes, model string, λ float64, at chart) {
	r.Helper()
	r.follows(classes+" "+model, 0, 180, func(θ float64) geom.Point { return at(massCurve(model, λ, θ)) })
}

func (r reader) deviations(λ float64, at chart) {
	r.Helper()
	for _, model := range []string{"radinger", "fliegner"} {
		r.follows("curve deviation "+model, 0, 180, func(θ float64) geom.Point {
			x, exact := massCurve("exact", λ, θ)
			_, y := massCurve(model, λ, θ)
			return at(x, y-exact)
		})
	}
}

func readBackMassForce(p proof) {
	for _, fromCrankEnd := range []bool{false, true} {
		// panel reads a frame whose abscissa is in per cent, and whose ordinate is so many times y.
		panel := func(r reader, n int, times float64) chart {
			at := r.scales(n)
			return func(x, y float64) geom.Point {
				if fromCrankEnd {
					x, y = 1-x, -y
				}
				return at(100*x, times*y)
			}
		}
		lambdas := []float64{0.4, 0.2}
		r := p.whole(MassForce(nil, MassForceOptions{Lambdas: lambdas, FromCrankEnd: fromCrankEnd}))
		for i, λ := range lambdas {
			for _, model := range []string{"exact", "radinger", "fliegner", "parabola", "infinite"} {
				r.model("curve", model, λ, panel(r, 2*i, 1))
			}
			r.deviations(λ, panel(r, 2*i+1, 100))
		}

		a := analyze(p, mill())
		r = p.whole(MassForce(a, MassForceOptions{Construction: RadingerConstruction, FromCrankEnd: fromCrankEnd}))
		at := panel(r, 0, 1)
		r.model("curve", "radinger", millLambda, at)
		r.model("curve", "parabola", millLambda, at)
		r.deviations(millLambda, panel(r, 1, 100))
		r.same("M r ω² on the right", r.rightScales(0)(0, 212e-3*0.3*16*math.Pi*math.Pi), r.scales(0)(0, 1))
		for range 4 { // from 30° in steps of 15°; the shortest have no head
			r.take("shift")
		}
		from, tip := r.arrow("shift")
		r.same("the shift's start", from, at(massCurve("parabola", millLambda, 90)))
		r.same("the shift's end", tip, at(massCurve("radinger", millLambda, 90)))

		r = p.whole(MassForce(a, MassForceOptions{Construction: FliegnerConstruction, FromCrankEnd: fromCrankEnd}))
		at = panel(r, 0, 1)
		r.model("curve", "fliegner", millLambda, at)
		r.deviations(millLambda, panel(r, 1, 100))
		corners := fliegnersTangents(millLambda, at)
		r.joins("curve tangent", corners...)
		for k := 1.0; k < 6; k++ {
			from, to := corners[0].Lerp(corners[1], k/6), corners[1].Lerp(corners[2], k/6)
			r.joins("ruling", from, to)
			r.marks("point", from.Lerp(to, k/6)) // where it touches
		}
	}
}

func TestFliegnersCurveLiesAsInHisPaper(t *testing.T) {
	const λ = 0.2
	r := read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{λ}, FromCrankEnd: true}))
	at := r.scales(0)
	r.follows("curve fliegner", 0, 1, func(x float64) geom.Point {
		return at(100*x, fliegner(λ, x))
	})
	r.follows("curve infinite", 0, 1, func(x float64) geom.Point { return at(100*x, 1-2*x) })
	lower := r.scales(1)
	for model, percent := range map[string]float64{"fliegner": 0.311, "radinger": 0.412} {
		b, zero := geom.Bounds(r.line("curve deviation "+model)...), lower(0, 0).Y
		r.near(model+"'s greatest deviation", max(zero-b.Min.Y, b.Max.Y-zero)/(zero-lower(0, 1).Y), percent, 0.001)
	}
	r.says("0.311 %", "0.412 %", "0.106 %")
}
