package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func init() { readBack("Variation.Ellipse", readBackEllipses) }

func readBackEllipses(p proof) {
	v := Variation{Name: "valve.notch"}
	for _, notch := range []string{"1", "-0.5", "0"} {
		v.Variants = append(v.Variants, Variant{notch, reversing(p, "stephenson", append(crossedRods, "notch="+notch)...)})
	}
	r := p.whole(v.Ellipse(Options{}))
	scales, cutoffs := r.scales(0), 0
	for _, one := range v.Variants {
		t := one.Analysis.Trains[0]
		at := func(θ float64) geom.Point {
			return scales(100*t.Crank().Share(kinematics.Angle(θ)), 1000*t.Valve.Shift(kinematics.Angle(θ)))
		}
		r.follows("valve-ellipse", 0, 360, at)
		for _, end := range t.Ends() {
			if t.Valve.Occurs(end, indicator.Cutoff) {
				r.marks("event", at(t.Valve.Timing(end).Cutoff.Degrees()))
				cutoffs++
			}
		}
	}
	r.near("cut-offs", float64(len(r.all("event"))), 4, 0)
	r.near("cut-offs that occur", float64(cutoffs), 4, 0)
	r.level("lap-line head-end", 0, 7*25.4/8)
	r.level("lap-line crank-end", 0, -7*25.4/8)
	r.says("0: cut-off – / –")
}
