package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

func init() { readBack("Reuleaux", readBackReuleaux) }

func readBackReuleaux(p proof) {
	for _, exact := range bothAdmissions {
		v := millValve{inside: exact.inside, harmonic: true}
		whole := p.whole(Reuleaux(exact.analyze(p), Options{Panels: "all"}))
		for _, w := range millWays {
			r := whole.panel(w.end.String())
			at := dialOf(r.arc("valve-circle"), 50)
			// foot returns the point at a shift on the perpendicular from the pin to the mid line.
			foot := func(θ, shift float64) geom.Point { return at(θ, 50).Add(at(60, shift-v.shift(θ)).Sub(at(0, 0))) }
			if w.steam {
				r.near("the radius to scale", r.take("valve-circle").Arc.Radius/whole.scaleOf("head"), 50, 0.01)
				r.joins("mid-line", at(-30, 50), at(150, 50))
				r.joins("lead", at(w.dead(), 50), foot(w.dead(), w.sign*w.lap))
			}
			from, to := v.beyond(w, 0)
			r.joins("lap-line "+w.classes, at(from, 50), at(to, 50))
			r.marks("event", at(from, 50))
			r.marks("event", at(to, 50))
			lap := r.take("curve lap " + w.classes).Lines[0]
			r.near("the lap's foot from the mid line", lap[0].DistToSegment(at(-30, 50), at(150, 50)), 0, onPaper)
			r.same("the lap's head", lap[1], lap[0].Add(at(60, w.sign*w.lap).Sub(at(0, 0))))
			from, to = v.beyond(w, millPort)
			r.joins("port-limit", at(from, 50), at(to, 50))
			for _, θ := range v.within(w) {
				r.spans("opening "+w.classes, foot(θ, w.sign*w.lap), foot(θ, w.sign*(w.lap+v.opening(w, θ))))
			}
		}
		whole.namesHarmonicEvents(v)
		whole.says("e = 25 and 19 mm, i = 4 and 10 mm")
	}
}
