package diagram

import (
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() { readBack("Zeuner", readBackZeuner) }

func readBackZeuner(p proof) {
	for _, exact := range bothAdmissions {
		v := millValve{inside: exact.inside, harmonic: true}
		r := p.whole(Zeuner(exact.analyze(p), ZeunerOptions{Compare: true}))
		at := dialOf(r.take("crank-circle").Arc, 50)
		for _, sign := range []float64{1, -1} {
			from, to := v.beyond(way{sign: sign}, 0)
			r.follows("curve valve-circle", from, to, at.of(func(θ float64) float64 { return sign * v.shift(θ) }))
			from, to = exact.beyond(way{sign: sign}, 0)
			r.follows("curve exact", from, to, at.of(func(θ float64) float64 { return sign * exact.shift(θ) }))
		}
		for _, w := range millWays {
			from, to := v.beyond(w, 0)
			r.follows("lap-circle "+w.classes, from, to, at.circle(w.lap))
			shown := at
			if w.lap == 4 {
				shown = r.zeunerPole(v, w, at)
			}
			for _, θ := range []float64{from, to} {
				r.marks("event", shown(θ, w.lap))
				r.ray(at, θ)
			}
			shaft, tip := r.arrow("curve dimension lap " + w.classes)
			r.same("the foot of the lap's arrow", shaft, shown(0, 0))
			r.near("the lap's arrow", straying([]geom.Point{tip}, sampled(from, to, shown.circle(w.lap))), 0, onPaper)
			from, to = v.beyond(w, millPort)
			r.follows("port-limit", from, to, at.circle(w.lap+millPort))
			for _, θ := range v.within(w) {
				r.spans("opening "+w.classes, at(θ, w.lap), at(θ, w.lap+v.opening(w, θ)))
			}
		}
		r.joins("lead", at(180, 19), at(180, 25))
		r.tabulates(v)
	}
}

// zeunerPole reads the enlarged pole, by the magnification that it states.
func (r reader) zeunerPole(v millValve, w way, whole polar) polar {
	r.says("The pole, enlarged 2 times")
	window := r.arc("window")
	reach := window.Radius / whole(0, 0).Dist(whole(0, 2))
	at := dialOf(window, reach)
	from, to := v.beyond(w, 0)
	r.follows("pole-lap "+w.classes, from, to, at.circle(w.lap))
	r.spans("opening "+w.classes, at(240, w.lap), at(240, reach))
	for _, sign := range []float64{1, -1} {
		leaves, _ := v.beyond(way{sign: sign}, reach)
		pole, _ := v.beyond(way{sign: sign}, 0)
		r.follows("pole-circle", 2*pole-leaves, leaves, at.of(func(θ float64) float64 { return sign * v.shift(θ) }))
	}
	return at
}

// A negative lap adds to the chord, and so reaches on into the other circle.
func TestZeunerShowsANegativeLap(t *testing.T) {
	r := read(t)(Zeuner(millWith(t, func(c *engine.Cylinder) { c.Valve.ExhaustLap.Head = -0.008 }), ZeunerOptions{}))
	v, w := millValve{harmonic: true}, way{sign: -1, lap: -8}
	at := dialOf(r.arc("crank-circle"), 50)
	from, to := v.beyond(w, 0)
	r.follows("lap-circle exhaust head-end", from, to, at.circle(8))
	r.spans("opening exhaust head-end", at(from+5, v.shift(from+5)), at(from+5, 8))
}
