package diagram

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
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

// ownScales is scales for a frame that has others beside it, whose numbers are passed over.
func (r reader) ownScales(n int) axes {
	const reach = 4 // mm from the frame
	frame, part, whole := r.frame(n).Grow(reach), *r.scene, *r.Figure
	part.Texts = slices.DeleteFunc(slices.Clone(part.Texts), func(t scene.Text) bool {
		return t.At.X < frame.Min.X || t.At.X > frame.Max.X
	})
	whole.scene = &part
	return reader{r.T, &whole, r.seen}.scales(n)
}

func readBackMassForce(p proof) {
	for _, fromCrankEnd := range []bool{false, true} {
		for _, lambdas := range [][]float64{{millLambda}, {0.4, 0.2}} {
			o := MassForceOptions{Options: Options{Panels: "all"}, Lambdas: lambdas, FromCrankEnd: fromCrankEnd}
			r := p.whole(MassForce(nil, o))
			// own reads the nth frame from the head end, where its ordinate is so many times y.
			own := func(n int, times float64) axes {
				at := r.ownScales(n)
				return func(x, y float64) geom.Point {
					if fromCrankEnd {
						x, y = 1-x, -y
					}
					if n%4 < 2 { // the constructions have plain numbers, the others per cent
						x *= 100
					}
					return at(x, times*y)
				}
			}
			for i, λ := range lambdas {
				for _, model := range []string{"exact", "radinger", "fliegner", "infinite"} {
					r.panel("curves").model("curve", model, λ, own(4*i, 1))
				}
				percent := own(4*i+1, 100)
				r.panel("deviation").joins("curve deviation exact", percent(0, 0), percent(1, 0))
				r.panel("deviation").deviations(λ, percent)
				r.panel("radinger").radingersConstruction(λ, own(4*i+2, 1))
				r.panel("fliegner").fliegnersConstruction(λ, own(4*i+3, 1))
			}
		}
	}
}

func (r reader) radingersConstruction(λ float64, at axes) {
	r.Helper()
	r.model("curve", "radinger", λ, at)
	r.model("curve", "parabola", λ, at)
	// The crank circle stands on the stroke, on the side of positive forces.
	centre := at(0.5, 0)
	along := at(0, 0).Sub(centre)
	across := at(0.5, 1).Sub(centre).Unit().Mul(along.Len())
	pin := func(θ float64) geom.Point {
		sin, cos := sincos(θ)
		return centre.Add(along.Mul(cos)).Add(across.Mul(sin))
	}
	r.follows("curve crank-circle", 0, 180, pin)
	for θ := 30.0; θ < 180; θ += 30 {
		x, y := massCurve("radinger", λ, θ)
		crosshead := at(x, 0).Add(along.Mul(1 / λ))
		sin, _ := sincos(θ)
		r.follows("curve rod-arc", 0, math.Asin(λ*sin), func(β float64) geom.Point {
			return crosshead.Sub(along.Mul(math.Cos(β) / λ)).Add(across.Mul(math.Sin(β) / λ))
		})
		r.marks("point", pin(θ))
		r.marks("point", at(massCurve("parabola", λ, θ)))
		r.marks("point", at(x, y))
	}
}

func (r reader) fliegnersConstruction(λ float64, at axes) {
	r.Helper()
	r.model("curve", "fliegner", λ, at)
	corners := fliegnersTangents(λ, at)
	r.joins("curve tangent", corners...)
	for _, share := range []float64{0.25, 0.5, 0.75} {
		from, to := corners[0].Lerp(corners[1], share), corners[1].Lerp(corners[2], share)
		r.joins("ruling", from, to)
		r.marks("point", from.Lerp(to, share)) // where it touches
	}
}

func TestFliegnersCurveLiesAsInHisPaper(t *testing.T) {
	const λ = 0.2
	r := read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{λ}, FromCrankEnd: true}))
	at := r.scales(0)
	r.follows("curve fliegner", 0, 1, func(x float64) geom.Point { return at(100*x, fliegner(λ, x)) })
	r.follows("curve infinite", 0, 1, func(x float64) geom.Point { return at(100*x, 1-2*x) })
	r.prints("Fliegner −0.311 %", "Radinger −0.412 %")
	r.saysNumber("They lie within # %", 0.106)
}

func TestMassForceGivesTheEnginesForce(t *testing.T) {
	r := read(t)(MassForce(analyze(t, mill()), MassForceOptions{}))
	r.same("M r ω² on the right", r.rightScales(0)(0, millMassScale), r.scales(0)(0, 1))
	r.saysNumber("Mrω² = # kN", millMassScale)
	upper, lower := r.scales(0), r.scales(1)
	times := lower(0, 100).Dist(lower(0, 0)) / upper(0, 1).Dist(upper(0, 0))
	r.saysNumber("magnified # times", times)
}

func TestMassForceCaptionSaysWhyTheCurvesDiffer(t *testing.T) {
	caption := func(λ float64, c Construction) reader {
		return read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{λ}, Construction: c}))
	}
	caption(0.2, 0).says("only two terms of the series", "the same accuracy by a shorter way")
	caption(0.2, 0).says("shifted here to the exact travel", "(dotted) is up to 20.0 % off") // by λ
	caption(0.2, FliegnerConstruction).says("derived from Fliegner’s equation (16)")
	caption(0.2, RadingerConstruction).says("the arc of the connecting rod")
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
func TestTheTableGivesThePointsOfTheConstructions(t *testing.T) {
	for fromCrankEnd, rows := range map[bool][]string{
		false: {
			"0° 1.200 0.000 0.000", "60° 0.400 0.250 0.288", "90° −0.200 0.500 0.551", "vertex −0.825 1.125",
			"0 1.200 0.000", "2 −0.200 0.550", "4 −0.800 1.000", "S −0.600 0.600",
		},
		true: {
			"0° 0.800 0.000 0.000", "60° 0.600 0.250 0.212", "90° 0.200 0.500 0.449", "vertex 0.825 −0.125",
			"0 0.800 0.000", "2 0.200 0.450", "4 −1.200 1.000", "S 0.600 0.400",
		},
	} {
		o := MassForceOptions{Options: Options{Panels: "table"}, Lambdas: []float64{0.2}, FromCrankEnd: fromCrankEnd}
		read(t)(MassForce(nil, o)).prints(rows...)
	}
}

func TestMassForceCurvesKeepTheirFrames(t *testing.T) {
	for _, λ := range []float64{0.001, 0.05, 0.25, 0.5, 0.9, 0.99, 0.9999, 0.999999} {
		r := read(t)(MassForce(nil, MassForceOptions{Options: Options{Panels: "all"}, Lambdas: []float64{λ}}))
		for _, name := range []string{"curves", "deviation", "radinger", "fliegner"} {
			panel := r.panel(name)
			for _, curve := range panel.all("curve") {
				if !panel.frame(0).ContainsBox(geom.Bounds(outlines(curve)[0]...)) {
					t.Errorf("λ = %g: %s leaves the frame of %s", λ, curve.Class, name)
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
