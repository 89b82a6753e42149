package diagram

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/words"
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
func fliegnersTangents(λ float64, at axes) []geom.Point {
	head, crank := 6/(1+λ)-8, 6/(1-λ)-8 // the slopes of (16)
	x := (λ - 1 - crank - (1 + λ)) / (head - crank)
	return []geom.Point{at(0, 1+λ), at(x, 1+λ+head*x), at(1, λ-1)}
}

func (r reader) model(classes, model string, λ float64, at axes) {
	r.Helper()
	r.follows(classes+" "+model, 0, 180, func(θ float64) geom.Point { return at(massCurve(model, λ, θ)) })
}

func (r reader) deviations(λ float64, at axes) {
	r.Helper()
	for _, model := range []string{"radinger", "fliegner"} {
		r.follows("curve deviation "+model, 0, 180, func(θ float64) geom.Point {
			x, exact := massCurve("exact", λ, θ)
			_, y := massCurve(model, λ, θ)
			return at(x, y-exact)
		})
	}
}

// deviationsFromExact also reads the exact curve, which is their line of zero.
func (r reader) deviationsFromExact(λ float64, at axes) {
	r.Helper()
	r.joins("curve deviation exact", at(0, 0), at(1, 0))
	r.deviations(λ, at)
}

func readBackMassForce(p proof) {
	for _, fromCrankEnd := range []bool{false, true} {
		// panel reads a frame whose abscissa is in per cent, and whose ordinate is so many times y.
		stroke := 100.0
		panel := func(r reader, n int, times float64) axes {
			at := r.scales(n)
			return func(x, y float64) geom.Point {
				if fromCrankEnd {
					x, y = 1-x, -y
				}
				return at(stroke*x, times*y)
			}
		}
		lambdas := []float64{0.4, 0.2}
		r := p.whole(MassForce(nil, MassForceOptions{Lambdas: lambdas, FromCrankEnd: fromCrankEnd}))
		for i, λ := range lambdas {
			for _, model := range []string{"exact", "radinger", "fliegner", "parabola", "infinite"} {
				r.model("curve", model, λ, panel(r, 2*i, 1))
			}
			r.deviationsFromExact(λ, panel(r, 2*i+1, 100))
		}

		stroke = 1 // a construction has plain numbers
		a := analyze(p, mill())
		r = p.whole(MassForce(a, MassForceOptions{Construction: RadingerConstruction, FromCrankEnd: fromCrankEnd}))
		at := panel(r, 0, 1)
		r.model("curve", "radinger", millLambda, at)
		r.model("curve", "parabola", millLambda, at)
		r.deviationsFromExact(millLambda, panel(r, 1, 100))
		r.same("M r ω² on the right", r.rightScales(0)(0, 212e-3*0.3*16*math.Pi*math.Pi), r.scales(0)(0, 1))
		r.take("shift") // at 60°
		if fromCrankEnd {
			r.says("The point for 30° is too near the vertex")
		} else {
			r.take("shift") // at 30°
		}
		r.marks("point given", at(0.5+1/(8*millLambda), -millLambda-1/(8*millLambda)))
		from, tip := r.arrow("shift")
		r.same("the shift's start", from, at(massCurve("parabola", millLambda, 90)))
		r.same("the shift's end", tip, at(massCurve("radinger", millLambda, 90)))

		r = p.whole(MassForce(a, MassForceOptions{Construction: FliegnerConstruction, FromCrankEnd: fromCrankEnd}))
		at = panel(r, 0, 1)
		r.model("curve", "fliegner", millLambda, at)
		r.deviationsFromExact(millLambda, panel(r, 1, 100))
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

// prints is says, whatever the kind of space and wherever a line is broken.
func (r reader) prints(phrases ...string) {
	r.Helper()
	var all []string
	for _, text := range r.scene.Texts {
		all = append(all, strings.Fields(text.Line.String())...)
	}
	for _, phrase := range phrases {
		if text := strings.Join(all, " "); !strings.Contains(text, strings.Join(strings.Fields(phrase), " ")) {
			r.Errorf("the figure does not print %q, but: %s", phrase, text)
		}
	}
}

// The points are worked out by hand for λ = 1/5, from Fliegner (9), (10) and (16).
func TestConstructionsGiveTheirPoints(t *testing.T) {
	for o, phrases := range map[struct {
		Construction
		fromCrankEnd bool
	}][]string{
		{RadingerConstruction, false}: {"(0, 1.2)", "(1, −0.8)", "vertex (1.125, −0.825)", "1.200 0.966 0.400 −0.200 −0.600", "shifted to 0.000 0.080 0.288 0.551"},
		{RadingerConstruction, true}:  {"(0, 0.8)", "(1, −1.2)", "vertex (−0.125, 0.825)", "0.800 0.766 0.600 0.200", "shifted to 0.000 0.054 0.212 0.449"},
		{FliegnerConstruction, false}: {"(0, 1.2)", "(1, −0.8)", "S (0.6, −0.6)", "0.000 0.194 0.378 0.550", "1.200 0.644 0.178 −0.200"},
		{FliegnerConstruction, true}:  {"(0, 0.8)", "(1, −1.2)", "S (0.4, 0.6)", "0.000 0.139 0.289 0.450"},
	} {
		options := MassForceOptions{Lambdas: []float64{0.2}, Construction: o.Construction, FromCrankEnd: o.fromCrankEnd}
		read(t)(MassForce(nil, options)).prints(phrases...)
		options.Width = 80 // the table may stand upright here
		read(t)(MassForce(nil, options)).prints(phrases[:3]...)
	}
	read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{0.05}, Construction: RadingerConstruction})).prints("far outside the stroke, at (3, −2.55)")
}

func TestMassForceCurvesKeepTheirFramesAndNames(t *testing.T) {
	for _, λ := range []float64{0.001, 0.05, 0.25, 0.5, 0.9, 0.99, 0.9999, 0.999999} {
		for construction := range FliegnerConstruction + 1 {
			draw := func(o Options) (*Figure, error) {
				return MassForce(nil, MassForceOptions{Options: o, Lambdas: []float64{λ}, Construction: construction})
			}
			checkLayouts(t, fmt.Sprintf("massforce-%g-%d", λ, construction), draw)
			r := read(t)(draw(Options{}))
			for _, curve := range r.all("curve") {
				if b := geom.Bounds(curve.Lines[0]...); !r.frame(0).Holds(b) && !r.frame(1).Holds(b) {
					t.Errorf("λ = %g: %s leaves its frame", λ, curve.Class)
				}
			}
		}
	}
}

// checkLayouts is checkLayout on a page, in a column in German, and on a slide.
func checkLayouts(t *testing.T, name string, draw drawer) {
	german, err := words.Load("de")
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []Options{{Width: 160}, {Width: 80, Language: german, Theme: Mono}, {Width: 254, Height: 143}} {
		checkLayout(t, fmt.Sprintf("%s-%g", name, o.Width), draw, o)
	}
}

// magnification returns the number in a heading such as "magnified 50 times",
// which must be round.
func (r reader) magnification() float64 {
	r.Helper()
	for _, text := range r.scene.Texts {
		if _, rest, ok := strings.Cut(text.Line.String(), "magnified "); ok {
			times, _ := strconv.ParseFloat(strings.Fields(rest)[0], 64)
			if !slices.Contains([]string{"1", "15", "2", "25", "3", "4", "5", "6", "8"}, strings.Trim(strings.ReplaceAll(fmt.Sprint(times), ".", ""), "0")) {
				r.Errorf("%q is not round", text.Line)
			}
			return times
		}
	}
	r.Fatal("nothing is magnified")
	return 0
}

func TestTheMagnificationIsRoundAndTrue(t *testing.T) {
	for _, λ := range []float64{0.1, 1 / 7.5, 0.2, 1 / 3.5, 0.4} {
		r := read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{λ}}))
		upper, lower := r.scales(0), r.scales(1)
		r.near("the ratio of the scales", lower(0, 100).Dist(lower(0, 0))/upper(0, 1).Dist(upper(0, 0)), r.magnification(), 1e-6)
	}
}
