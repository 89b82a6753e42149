package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

func init() { readBack("Ellipse", readBackEllipse) }

func readBackEllipse(p proof) {
	for _, v := range bothAdmissions {
		r := p.whole(Ellipse(v.analyze(p), Options{}))
		scales := r.scales(0)
		at := func(θ, shift float64) geom.Point { return scales(millTravel(θ)/6, v.side()*shift) }
		r.follows("valve-ellipse", 0, 360, func(θ float64) geom.Point { return at(θ, v.shift(θ)) })
		for _, w := range millWays {
			r.level("lap-line "+w.classes, 0, v.side()*w.sign*w.lap)
			from, to := v.beyond(w, 0)
			r.marks("event", at(from, w.sign*w.lap))
			r.marks("event", at(to, w.sign*w.lap))
			from, to = v.beyond(w, millPort)
			r.joins("port-limit", at(from, v.shift(from)), at(to, v.shift(to)))
			for _, θ := range v.within(w)[1:] {
				r.spans("opening "+w.classes, at(θ, w.sign*w.lap), at(θ, w.sign*(w.lap+v.opening(w, θ))))
			}
		}
		r.tabulates(v)
	}
}
