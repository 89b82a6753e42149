package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

func init() { readBack("Ellipse", readBackEllipse) }

func readBackEllipse(p proof) {
	for _, v := range bothAdmissions {
		whole := p.whole(Ellipse(v.analyze(p), Options{Panels: "all"}))
		for _, w := range millWays {
			r := whole.panel(w.end.String())
			scales, frame := r.scales(0), r.frame(0)
			at := func(θ, shift float64) geom.Point { return scales(100*w.end.Share(millTravel(θ)/600), v.side()*shift) }
			if w.steam {
				r.follows("valve-ellipse", 0, 360, func(θ float64) geom.Point { return at(θ, v.shift(θ)) })
			}
			height, lap := at(0, w.sign*w.lap).Y, r.take("curve lap " + w.classes).Lines[0]
			r.joins("lap-line "+w.classes, geom.Pt(frame.Min.X, height), geom.Pt(frame.Max.X, height))
			r.same("the lap's foot", lap[0], geom.Pt(lap[0].X, at(0, 0).Y))
			r.same("the lap's head", lap[1], geom.Pt(lap[0].X, height))
			from, to := v.beyond(w, 0)
			r.marks("event", at(from, w.sign*w.lap))
			r.marks("event", at(to, w.sign*w.lap))
			if w.steam {
				r.says(printed("cut-off\n%.0f %%", w.share(to)))
			}
			from, to = v.beyond(w, millPort)
			r.joins("port-limit", at(from, v.shift(from)), at(to, v.shift(to)))
			for _, θ := range v.within(w)[1:2] {
				r.spans("opening "+w.classes, at(θ, w.sign*w.lap), at(θ, w.sign*(w.lap+v.opening(w, θ))))
			}
		}
		whole.tabulates(v)
	}
}
