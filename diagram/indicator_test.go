package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func init() {
	readBack("Indicator", readBackIndicator)
	readBack("Indicator", readBackMeasuredCard)
	readBack("Variation.Indicator", readBackVariedIndicator)
}

// millAbscissa is in mm, degrees or litres.
func millAbscissa(against Abscissa, end kinematics.End, θ float64) float64 {
	switch against {
	case AgainstAngle:
		return θ
	case AgainstVolume:
		return (end.Share(millTravel(θ)/600) + 0.06) * 600 * math.Pi / 4 * (0.16 - 0.0049*float64(end))
	}
	return millTravel(θ)
}

func readBackIndicator(p proof) {
	for _, against := range []Abscissa{0, AgainstAngle, AgainstVolume} {
		r := p.whole(Indicator(analyze(p, mill()), IndicatorOptions{Against: against}))
		at := r.scales(0)
		for _, end := range kinematics.BothEnds() {
			card := func(θ float64) geom.Point { return at(millAbscissa(against, end, θ), millCard(end, θ)/100) }
			r.follows("pressure "+end.String()+"-end", -hair, 360-hair, card)
			dead := end.DeadCentre().Degrees()
			r.marks("event", card(crossing(func(θ float64) float64 { return end.Share(millTravel(θ)/600) - 1.0/3 }, dead, dead+180)))
		}
		r.level("atmosphere", 0, 1.01325)
		if against == 0 {
			for _, outer := range []float64{-36, 636} {
				if !slices.ContainsFunc(r.all("clearance"), func(s scene.Shape) bool { return math.Abs(s.Lines[0][0].X-at(outer, 0).X) < 1e-6 }) {
					p.Errorf("no clearance ends at %g mm", outer)
				}
			}
		}
	}
}

// Against the angle, a four-stroke card has its firing dead centre in the middle.
func readBackMeasuredCard(p proof) {
	a := millFourStroke(p)
	card := a.Trains[0].Cards.Head.(*indicator.Measured)
	r := p.whole(Indicator(a, IndicatorOptions{Against: AgainstAngle}))
	at := r.scales(0)
	graph := func(c indicator.Card) func(float64) geom.Point {
		return at.of(func(θ float64) float64 { return c.Pressure(kinematics.Angle(θ)) / 1e5 })
	}
	r.follows("pressure head-end", -360, 360, graph(card))
	r.level("atmosphere", 0, 1.01325)
	low, high := card.Spread()
	r.spans("spread", graph(low)(20), graph(high)(20))
}

func readBackVariedIndicator(p proof) {
	var v Variation
	factors := []float64{1, 1.5}
	for _, k := range factors {
		v.Variants = append(v.Variants, Variant{Analysis: millWith(p, func(c *engine.Cylinder) { c.Steam.Admission *= k; c.Steam.Exhaust *= k })})
	}
	for _, against := range []Abscissa{0, AgainstAngle, AgainstVolume} {
		r := p.whole(v.Indicator(IndicatorOptions{Against: against}))
		at := r.scales(0)
		for i, k := range factors {
			r.variant("pressure", i, 360, func(θ float64) geom.Point {
				return at(millAbscissa(against, kinematics.HeadEnd, θ), k*millCard(kinematics.HeadEnd, θ)/100)
			})
		}
		r.level("atmosphere", 0, 1.01325)
	}
}
