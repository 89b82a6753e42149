package diagram

import (
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() { readBack("Zeuner", readBackZeuner) }

func readBackZeuner(p proof) {
	for _, exact := range bothAdmissions {
		v := millValve{inside: exact.inside, harmonic: true}
		o := ZeunerOptions{Options: Options{Panels: "head,crank,table"}, Compare: true}
		whole := p.whole(Zeuner(exact.analyze(p), o))
		for _, w := range millWays {
			r := whole.panel(w.end.String())
			at := dialOf(r.arc("crank-circle"), 50)
			if w.steam {
				r.near("the radius to scale", r.take("crank-circle").Arc.Radius/whole.scaleOf("head"), 50, 0.01)
			}
			from, to := v.beyond(way{sign: w.sign}, 0)
			r.follows("curve valve-circle", from, to, at.of(func(θ float64) float64 { return w.sign * v.shift(θ) }))
			from, to = exact.beyond(way{sign: w.sign}, 0)
			r.follows("curve exact", from, to, at.of(func(θ float64) float64 { return w.sign * exact.shift(θ) }))
			from, to = v.beyond(w, 0)
			r.follows("lap-circle "+w.classes, from, to, at.circle(w.lap))
			for _, θ := range []float64{from, to} {
				if w.lap > 15 { // dots would bury a smaller lap
					r.marks("event", at(θ, w.lap))
				}
				r.ray(at, θ)
			}
			r.gap("lap "+w.classes, at, always(0), always(w.lap))
			from, to = v.beyond(w, millPort)
			r.follows("port-limit", from, to, at.circle(w.lap+millPort))
			for _, θ := range v.within(w) {
				r.spans("opening "+w.classes, at(θ, w.lap), at(θ, w.lap+v.opening(w, θ)))
			}
		}
		at := dialOf(whole.panel("crank").arc("crank-circle"), 50)
		whole.joins("lead", at(180, 19), at(180, 25))
		at = dialOf(whole.panel("head").arc("crank-circle"), 50)
		whole.points(70, at(0, 0), at(70, 50))
		whole.namesHarmonicEvents(v)
		whole.says("e = 25 mm", "e = 19 mm", "i = 4 mm", "i = 10 mm")
	}
	readBackZeunersPole(p)
}

// namesHarmonicEvents checks the data, the cut-offs and the table of a diagram
// that takes the eccentric rod as infinite.
func (r reader) namesHarmonicEvents(v millValve) {
	r.Helper()
	r.says("lead 0 mm at the head end and 6 mm at the crank end")
	for _, w := range millWays[:2] {
		_, cutoff := v.beyond(w, 0)
		r.panel(w.end.String()).says(printed("cut-off\n%.0f %%", w.share(cutoff)))
	}
	r.tabulates(v)
}

func readBackZeunersPole(p proof) {
	const reach = 50.0 / 3
	v := millValve{harmonic: true}
	r := p.whole(Zeuner(v.analyze(p), ZeunerOptions{Options: Options{Panels: "pole"}}))
	for _, w := range millWays {
		shaft := geom.Bounds(slices.Concat(r.all("shaft")[w.end].Lines...)...).Centre()
		at := dialOf(scene.Arc{Centre: shaft, Radius: r.scaleOf("pole")}, 1)
		leaves, _ := v.beyond(way{sign: w.sign}, reach)
		pole, _ := v.beyond(way{sign: w.sign}, 0)
		r.follows("pole-circle", 2*pole-leaves, leaves, at.of(func(θ float64) float64 { return w.sign * v.shift(θ) }))
		if w.lap < reach {
			from, to := v.beyond(w, 0)
			r.follows("pole-lap "+w.classes, from, to, at.circle(w.lap))
			r.gap("lap "+w.classes, at, always(0), always(w.lap))
			r.spans("opening "+w.classes, at((from+to)/2, w.lap), at((from+to)/2, reach))
		}
	}
}

// A negative lap adds to the chord, and so reaches on into the other circle.
func TestZeunerShowsANegativeLap(t *testing.T) {
	r := read(t)(Zeuner(millWith(t, func(c *engine.Cylinder) { c.Valve.ExhaustLap.Head = -0.008 }), ZeunerOptions{}))
	v, w := millValve{harmonic: true}, way{sign: -1, lap: -8}
	at := dialOf(r.panel("head").arc("crank-circle"), 50)
	from, to := v.beyond(w, 0)
	r.follows("lap-circle exhaust head-end", from, to, at.circle(8))
	r.spans("opening exhaust head-end", at(from+5, v.shift(from+5)), at(from+5, 8))
}

func TestAValveDiagramShadesOneEndToAPanel(t *testing.T) {
	a := millValve{rider: ownRider}.analyze(t)
	for _, r := range []reader{
		read(t)(Zeuner(a, ZeunerOptions{Options: Options{Panels: "head,crank"}})),
		read(t)(Reuleaux(a, Options{})), read(t)(Ellipse(a, Options{})),
	} {
		if r.panel("head").unread("crank-end") != nil || r.panel("crank").unread("head-end") != nil {
			t.Errorf("%s: a panel shows the other end", r.Title())
		}
		r.says("Only the main valve is shown")
	}
}
