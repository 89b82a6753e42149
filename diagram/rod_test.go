package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() { readBack("Rod", readBackRod) }

func readBackRod(p proof) {
	a := millWith(p, func(c *engine.Cylinder) { c.Rod.Diameter = engine.Sizes{0.06, 0.09} })
	r := p.whole(Rod(a, Options{}))
	w := a.Trains[0].Whip
	r.says("(kN/m)", "(N·m)", "(MPa)")
	for i, part := range []string{"load", "moment", "stress"} {
		at := r.scales(i)
		point := func(x float64, b engine.Bending) geom.Point {
			return at(1050*x, [...]float64{b.Load / 1e3, b.Moment, b.Stress / 1e6}[i])
		}
		r.follows("whip-"+part, 0, 1, func(x float64) geom.Point { return point(x, w.At(w.Stress.Angle, x)) })
		r.follows("classical "+part, 0, 1, func(x float64) geom.Point { return point(x, w.Classical(x)) })
	}
	at := r.scales(2)
	peak := r.all("point")[1].Arc.Centre
	r.near("the greatest stress", peak.Y, at(0, w.Stress.Value/1e6).Y, onPaper)

	// The outline stands above the charts, at their scale.
	mm, axis := at(1, 0).X-at(0, 0).X, r.arc("rod-head").Centre.Y
	corner := func(x, y float64) geom.Point { return geom.Pt(at(x, 0).X, axis+y*mm) }
	r.joins("curve rod", corner(0, 30), corner(1050, 45), corner(1050, -45), corner(0, -30), corner(0, 30))
	section := geom.Bounds(r.line("section")...)
	r.same("the section", section.Centre(), corner(1050*w.Stress.Share, 0))
	r.near("the section's diameter", section.Width(), (60+30*w.Stress.Share)*mm, 2*onPaper)
}
