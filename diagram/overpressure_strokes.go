package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// way names the ith stroke of a pair: "forward" from A to B, and "return".
func (d overpressure) way(i int) string {
	return [...]string{"forward", "return"}[(i+int(d.origin))%2]
}

// nameEnds marks A and B, the ends of the base line.
func (d overpressure) nameEnds(c plate.Chart) {
	for i, letter := range [...]string{"A", "B"} {
		at := c.XY(float64(i)*d.train.Stroke, 0)
		c.Dot(at, plate.Black, "point")
		c.LabelPoint(at, geom.Pt(float64(2*i-1), float64(1-2*i)), plate.Label{Text: letter, Within: sheet.Around(at, 9, c.Box)})
	}
}

// plotGas draws the gas force of both strokes.
func (d overpressure) plotGas(s *sheet.Sheet, c plate.Chart, pair strokePair) (curves [2]plate.Curve) {
	for i, start := range pair {
		if !d.withoutOuter {
			outer := ink.Pen(s.Pens.Blue, plate.Thin, ink.Dashed)
			c.Plot(d.behind.Between(start, start+180), outer, "pressure-behind "+d.way(i))
			s.Key(plate.Key{Text: s.Say("overpressure.behind"), Pen: outer})
		}
		jumps := d.jumps(pair, start)
		points := slices.Concat([]geom.Point{c.At(jumps[0])}, c.Trace(d.gas.Between(start, start+180)), []geom.Point{c.At(jumps[1])})
		curves[i] = c.Line(points, s.Pens.Gas, "curve gas-force "+d.way(i))
		// Short of mid-stroke, so that the arrows of two strokes on one line stay apart.
		c.Flow(plate.Curve{Points: d.midStroke(c, start), Pen: s.Pens.Gas}, 0.3)
	}
	return curves
}

// midStroke returns the gas force away from the dead centres, where a label or
// an arrow would seem to belong to the other stroke.
func (d overpressure) midStroke(c plate.Chart, start float64) []geom.Point {
	return c.Trace(d.gas.Between(start+35, start+140))
}

// nameStrokes labels the gas force: once, if both strokes lie on one line.
func (d overpressure) nameStrokes(s *sheet.Sheet, c plate.Chart, pair strokePair, gas [2]plate.Curve) {
	force, symbol := "overpressure.gas_force", d.symbol(s, "gas")
	if pump := d.train.Pump; d.perArea || (pump != nil && pump.Exponent == 0) {
		force = "overpressure.overpressure"
	}
	label := func(curve plate.Curve, start float64, stroke, short string) {
		curve.Points = d.midStroke(c, start)
		c.LabelCurve(curve, 0.6, s.WithShortForm(c.Label(s.Say(force, symbol, stroke)), s.Say("overpressure.gas_short", symbol, short)))
	}
	keys := [2]string{"stroke_name." + d.way(0), "stroke_name." + d.way(1)}
	if names := forces.StrokeNames(d.train); names != nil {
		keys = [2]string{"stroke_name." + names[int(pair[0]/180)], "stroke_name." + names[int(pair[1]/180)]}
	}
	const oneLine = 1.0 // mm
	widest := 0.0
	for θ := 35.0; θ < 120; θ += 12 {
		widest = max(widest, c.At(d.gas.At(pair[0]+θ)).Dist(c.At(d.gas.At(pair[1]+180-θ))))
	}
	if widest < oneLine {
		both := s.Say("stroke_name.both", s.Say(keys[0]), s.Say(keys[1]))
		label(c.Together(gas[0], gas[1]), pair[0], both, both)
		return
	}
	for i, key := range keys {
		label(gas[i], pair[i], s.Say(key+"_stroke"), s.Say(key))
	}
}

// hatch shades the force at the crosshead in each pair's chart: in opposite
// directions for the two ways, solid where it acts with the motion and dashed
// where against.
func (d overpressure) hatch(s *sheet.Sheet, charts []plate.Chart, reversals []kinematics.Angle) {
	const spacing = 1.6 // mm, wide enough for two hatchings to cross
	var against []plate.Shading
	for k, slant := range [...]float64{-45, 45} {
		i, drives, resists := (k+int(d.origin))%2, false, false
		solid, broken := s.Pens.Hatch(s.Pens.Grey, slant, spacing, nil), s.Pens.Hatch(s.Pens.Grey, slant, spacing, ink.ShortDash)
		for n, pair := range d.pairs {
			driving, resisting := d.areas(charts[n], pair[i], reversals)
			s.Shade(solid, "hatch with-motion "+d.way(i), driving...)
			s.Shade(broken, "hatch against-motion "+d.way(i), resisting...)
			drives, resists = drives || driving != nil, resists || resisting != nil
		}
		if drives {
			s.Key(plate.Key{Text: s.Say("overpressure.drives_"+d.way(i), d.loadSymbol(s)), Shadings: []plate.Shading{solid}})
		}
		if resists {
			against = append(against, broken)
		}
	}
	if against != nil {
		s.Key(plate.Key{Text: s.Say("overpressure.resists", d.loadSymbol(s)), Shadings: against})
	}
}

// areas returns what lies between the gas force and the mass force on a stroke.
func (d overpressure) areas(c plate.Chart, start float64, reversals []kinematics.Angle) (driving, resisting [][]geom.Point) {
	cuts := []float64{start}
	for _, θ := range reversals {
		if θ.Degrees() > start+1e-6 && θ.Degrees() < start+180-1e-6 {
			cuts = append(cuts, θ.Degrees())
		}
	}
	cuts = append(cuts, start+180)
	for k := 1; k < len(cuts); k++ {
		area := geom.Band(c.Trace(d.gas.Between(cuts[k-1], cuts[k])), c.Trace(d.mass.Between(cuts[k-1], cuts[k])))
		if at := d.train.At(kinematics.Angle(cuts[k-1]+cuts[k]) / 2); at.Crosshead*at.Velocity > 0 {
			driving = append(driving, area)
		} else {
			resisting = append(resisting, area)
		}
	}
	return driving, resisting
}

// dimensionLoad shows how the force at the crosshead is read: on each stroke
// at a round crank angle, where its ordinate is longest and clear of the other's.
func (d overpressure) dimensionLoad(s *sheet.Sheet, c plate.Chart, pair strokePair) {
	const shortest, apart = 6, 18 // mm, for two heads, and for a label between two ordinates
	var first *geom.Box
	for _, start := range pair {
		var ordinate geom.Box
		var angle kinematics.Angle
		for _, past := range [...]float64{45, 60, 90, 120, 135} {
			own := geom.Bounds(c.At(d.mass.At(start+past)), c.At(d.gas.At(start+past)))
			beside := first != nil && math.Abs(own.Min.X-first.Min.X) < apart && own.Grow(apart/2).Meets(first.Grow(apart/2))
			if own.Height() > max(shortest, ordinate.Height()+1) && !beside {
				ordinate, angle = own, kinematics.Angle(start+past)
			}
		}
		if angle == 0 {
			continue
		}
		value := s.Say("overpressure.at_angle", d.amount(s, math.Abs(d.train.At(angle).Crosshead)), d.angle(s, angle))
		l := plate.Label{Text: value, Within: c.Box, Optional: true}
		if first == nil {
			l.Text, l.Short, first = d.load(s)+"\n"+value, value, &ordinate
		}
		// At its ends, the label would seem to name a curve.
		line := c.Dimension(ordinate.Min, ordinate.Max)
		line.Points = []geom.Point{ordinate.Min.Lerp(ordinate.Max, 0.2), ordinate.Min.Lerp(ordinate.Max, 0.8)}
		c.LabelCurve(line, 0.5, l)
	}
}

// mostReversalLabels keeps a noisy card's many crossings from burying the figure.
const mostReversalLabels = 6

func (d overpressure) markReversals(s *sheet.Sheet, c plate.Chart, pair strokePair, reversals []kinematics.Angle) {
	const ringsMerge = 1.2 // mm
	type ring struct {
		at     geom.Point
		angles []string
	}
	var rings []ring
	for _, θ := range reversals {
		if !pair.holds((θ + 1e-6).Wrap(d.train.Cycle).Degrees()) {
			continue
		}
		at := c.At(d.mass.At(θ.Degrees()))
		i := slices.IndexFunc(rings, func(r ring) bool { return r.at.Dist(at) < ringsMerge })
		if i < 0 {
			i, rings = len(rings), append(rings, ring{at: at})
		}
		rings[i].angles = append(rings[i].angles, d.angle(s, θ))
	}
	for i, r := range rings {
		c.Ring(r.at, plate.Black, "load-reversal")
		s.Key(plate.Key{Text: s.Say("overpressure.reversal"), Ring: true})
		// Two strokes on one line cross the mass force in one point.
		text := r.angles[0]
		if last := r.angles[len(r.angles)-1]; last != text {
			text += s.Say("figure.list") + last
		}
		if i < mostReversalLabels {
			c.LabelPoint(r.at, geom.Point{}, plate.Label{Text: text, Within: c.Box, Optional: true, Aside: s.Say("overpressure.reversal_at", text)})
		}
	}
}
