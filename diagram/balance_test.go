package diagram

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Balance", readBackBalance)
	readBack("Balance", readBackRadialBalance)
	readBack("Variation.Balance", readBackVariedBalance)
	readBack("Worksheet", readBackBalanceExercise)
}

// shaken returns cylinders with r ω² = 10 m/s², M = 100 kg and λ = 1/4, so that by
// the series each shakes with 1 kN in the first order and 0.25 kN in the second.
func shaken(t testing.TB, c engine.Cylinder, weights *engine.Counterweights) *engine.Analysis {
	c.Stroke, c.Rod.Length, c.ReciprocatingMass = 0.2, 0.4, 100
	a, err := engine.Analyze(engine.Engine{Speed: 10, Cylinders: []engine.Cylinder{c}, Counterweights: weights}, kinematics.Radinger)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func wave(amplitude, order, lag float64) func(float64) float64 {
	return func(θ float64) float64 { return amplitude * math.Cos((order*θ-lag)*math.Pi/180) }
}

// quartered is a locomotive with cranks at 0° and 90°, 2 m apart, that has 40 % of
// its reciprocating masses balanced in the planes of the cranks.
func quartered(t testing.TB) *engine.Analysis {
	return shaken(t, engine.Cylinder{Cranks: []kinematics.Angle{0, 90}, Positions: []float64{0, 2}},
		&engine.Counterweights{ReciprocatingShare: 0.4, Radius: 0.2, Planes: []float64{0, 2}})
}

// readStars reads the cranks of the quartered engine.
func readStars(r reader) {
	for i, directions := range [][]float64{{0, 270}, {0, 180}} {
		circle := r.all("crank-circle")[i].Arc
		for _, direction := range directions {
			from, tip := r.arrow("curve crank")
			r.same("a crank's foot", from, circle.Centre)
			r.same("a crank's tip", tip, dialOf(circle, 1)(direction, 1))
		}
	}
	first, second := r.take("line-of-stroke").Lines[0], r.take("line-of-stroke").Lines[0]
	r.near("the first pin's rise over the second's", second[1].Y-first[1].Y, throwLength, onPaper)
}

func readBackBalance(p proof) {
	r := p.whole(Balance(quartered(p), Options{}))
	readStars(r)
	star := dialOf(r.all("crank-circle")[0].Arc, 1)
	r.joins("curve weight-arm", star(0, 0), star(180, 0.62))
	r.joins("curve weight-arm", star(0, 0), star(90, 0.62))

	// cos θ + sin θ is √2 cos(θ − 45°), away from the shaft. The weights take 0.4 of it, and put that across.
	const kN = 1000 * math.Sqrt2
	along, across := wave(-0.6*kN, 1, 45), wave(0.4*kN, 1, -45)
	path := ownScales(r, 0)
	r.follows("shaking-path after", 0, 360, func(θ float64) geom.Point { return path(along(θ), across(θ)) })
	r.follows("shaking-path before", 0, 360, func(θ float64) geom.Point { return path(wave(-kN, 1, 45)(θ), 0) })
	r.follows("along first-order-before", 0, 360, ownScales(r, 1).of(wave(-kN, 1, 45)))
	r.follows("along first-order", 0, 360, ownScales(r, 1).of(along))
	r.follows("across first-order", 0, 360, ownScales(r, 2).of(across))
	// The couples have arms of ∓1 m.
	r.follows("couple-along first-order-before", 0, 360, ownScales(r, 3).of(wave(-kN, 1, 135)))
	r.follows("couple-along first-order", 0, 360, ownScales(r, 3).of(wave(-0.6*kN, 1, 135)))
	r.follows("couple-along second-order", 0, 360, ownScales(r, 3).of(wave(500, 2, 0)))
	r.follows("couple-across first-order", 0, 360, ownScales(r, 4).of(wave(0.4*kN, 1, 45)))
	r.says("surge", "swaying couple", "Hammer blow", "400 N", "849 N", "20.0 kg", "balanced", "2000")
}

// A three-cylinder radial with half of its masses balanced keeps only a second
// order of 1.5 λ M r ω², which turns backwards.
func readBackRadialBalance(p proof) {
	thirds := []kinematics.Angle{0, 120, 240}
	r := p.whole(Balance(shaken(p, engine.Cylinder{Cranks: thirds, Banks: thirds}, &engine.Counterweights{ReciprocatingShare: 0.5, Radius: 0.1}), Options{}))
	for i, star := range []struct{ direct, reverse []float64 }{{[]float64{0}, []float64{0, 240, 120}}, {[]float64{0, 240, 120}, []float64{0}}} {
		at := dialOf(r.all("crank-circle")[i].Arc, 1)
		for _, direction := range star.direct {
			_, tip := r.arrow("curve crank")
			r.same("a crank's tip", tip, at(direction, 1))
		}
		for _, direction := range star.reverse {
			_, tip := r.arrow("curve reverse-crank")
			r.same("a reverse crank's tip", tip, at(direction, 0.7))
		}
		if i == 0 {
			r.joins("curve weight-arm", at(0, 0), at(180, 0.62))
		}
	}
	inKN := ownScales(r, 0)
	first := [2]func(float64) float64{wave(-1500, 1, 0), wave(1500, 1, 90)}
	second := [2]func(float64) float64{wave(-375, 2, 0), wave(-375, 2, 90)}
	path := func(along, across float64) geom.Point { return inKN(along/1000, across/1000) }
	r.follows("shaking-path after", 0, 360, func(θ float64) geom.Point { return path(second[0](θ), second[1](θ)) })
	r.follows("shaking-path before", 0, 360, func(θ float64) geom.Point { return path(first[0](θ)+second[0](θ), first[1](θ)+second[1](θ)) })
	for i, name := range []string{"along", "across"} {
		r.follows(name+" first-order-before", 0, 360, ownScales(r, i+1).of(first[i]))
		r.follows(name+" second-order", 0, 360, ownScales(r, i+1).of(second[i]))
	}
	r.says("150 kg", "375 N", "balanced")
}

// ownScales is scales for a frame that has another beside it, in N.
func ownScales(r reader, n int) axes {
	frame, beside := r.frame(n), *r.scene
	beside.Texts = slices.DeleteFunc(slices.Clone(beside.Texts), func(text scene.Text) bool {
		return text.At.X < frame.Min.X-4 || text.At.X > frame.Max.X+1
	})
	r.Figure = &Figure{scene: &beside}
	return r.scales(n)
}

func readBackVariedBalance(p proof) {
	v, shares := Variation{Name: "counterweights.reciprocating_share"}, []float64{0.2, 0.5, 0.8}
	for _, share := range shares {
		v.Variants = append(v.Variants, Variant{"any", shaken(p, engine.Cylinder{}, &engine.Counterweights{ReciprocatingShare: share, Radius: 0.1})})
	}
	r := p.whole(v.Balance(Options{}))
	for i, share := range shares {
		along, across, path := wave(-1000*(1-share), 1, 0), wave(-1000*share, 1, 90), ownScales(r, 0)
		r.variant("shaking-path", i, 360, func(θ float64) geom.Point { return path(along(θ), across(θ)) })
		r.variant("shaking along", i, 360, ownScales(r, 1).of(along))
		r.variant("shaking across", i, 360, ownScales(r, 2).of(across))
	}
	r.says("80 %", "Only the first order")
}

func readBackBalanceExercise(p proof) {
	r := p.whole(Worksheet(quartered(p), WorksheetOptions{Exercise: BalanceExercise}))
	readStars(r) // and no arm gives the weights away
	r.says("?")
}

func TestWhatIsBalancedIsNotDrawn(t *testing.T) {
	six := engine.Cylinder{FiringOrder: []int{1, 5, 3, 6, 2, 4}, Positions: []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5}}
	r := read(t)(Balance(shaken(t, six, nil), Options{}))
	if r.says("balanced"); r.unread("shaking") != nil || r.unread("shaking-path") != nil {
		t.Error("rounding noise is drawn")
	}
}
