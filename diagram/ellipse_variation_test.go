package diagram

import (
	"fmt"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func init() { readBack("Variation.Ellipse", readBackEllipses) }

func readBackEllipses(p proof) {
	v := Variation{Name: "valve.notch"}
	for _, notch := range []string{"1", "-0.5", "0"} {
		v.Variants = append(v.Variants, Variant{notch, reversing(p, "stephenson", append(crossedRods, "notch="+notch)...)})
	}
	whole := p.whole(v.Ellipse(Options{}))
	for _, end := range kinematics.BothEnds() {
		r := whole.panel(end.String())
		scales := r.scales(0)
		for _, one := range v.Variants {
			t := one.Analysis.Trains[0]
			at := func(θ float64) geom.Point {
				share := end.Share(t.Crank().Share(kinematics.Angle(θ)))
				return scales(100*share, 1000*t.Valve.Shift(kinematics.Angle(θ)))
			}
			r.follows("valve-ellipse", 0, 360, at)
			if t.Valve.Occurs(end, indicator.Cutoff) {
				r.marks("event", at(t.Valve.Timing(end).Cutoff.Degrees()))
			}
		}
		r.near("cut-offs", float64(len(r.all("event"))), 2, 0)
		r.level("lap-line", 0, end.Sign()*7*25.4/8)
	}
	whole.says("0: cut-off – and –")
}

func TestVariedEllipsesHaveTheirOwnLaps(t *testing.T) {
	v, laps := Variation{Name: "valve.steam_lap"}, []float64{15, 25}
	for _, lap := range laps {
		a := millWith(t, func(c *engine.Cylinder) { c.Valve.SteamLap, c.Expansion = kinematics.Both(lap/1000), nil })
		v.Variants = append(v.Variants, Variant{fmt.Sprint(lap), a})
	}
	r := read(t)(v.Ellipse(Options{})).panel("head")
	for _, lap := range laps {
		r.level("lap-line", 0, lap)
	}
}
