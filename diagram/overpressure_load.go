package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// hatch shades the force at the crosshead in each pair's chart, and explains it.
func (d overpressure) hatch(s *figure.Builder, charts []canvas.Chart, reversals []kinematics.Angle) {
	var against []canvas.Shading
	resisted := false
	for _, i := range [...]int{int(d.origin), 1 - int(d.origin)} {
		driven := false
		for n, pair := range d.pairs {
			drives, resists := d.hatchStroke(s, charts[n], pair[i], i, reversals)
			driven, resisted = driven || drives, resisted || resists
		}
		if driven {
			s.Key(canvas.Key{Text: s.Say("overpressure.drives_"+d.way(i), d.load(s)), Shadings: []canvas.Shading{d.hatching(s, i, nil)}})
		}
		against = append(against, d.hatching(s, i, ink.ShortDash))
	}
	if resisted { // with both slants, since a magnified panel may show what is too small here
		s.Key(canvas.Key{Text: s.Say("overpressure.resists", d.load(s)), Shadings: against})
	}
	for n, pair := range d.pairs {
		if i, ok := d.overlap(charts[n], pair); ok {
			both := []canvas.Shading{d.hatching(s, i, nil), d.hatching(s, 1-i, ink.ShortDash)}
			s.Key(canvas.Key{Text: s.Say("overpressure.crossed"), Shadings: both, Crossed: true})
		}
	}
}

// leastPatch is the area in mm² under which a hatching cannot be made out.
const leastPatch = 3

// overlap reports whether the hatchings of a pair's strokes are seen to cross,
// and which stroke is then mostly the one with the motion.
func (d overpressure) overlap(c canvas.Chart, pair strokePair) (driving int, ok bool) {
	const step = 2 // degrees
	var areas [2]float64
	for θ := step / 2.0; θ < 180; θ += step {
		foot := c.At(d.mass.At(θ))
		out, back := d.gas.At(pair[0]+θ), d.gas.At(pair[1]+180-θ)
		first, second := (foot.Y-c.At(out).Y)*d.origin.Sign(), (foot.Y-c.At(back).Y)*d.origin.Sign()
		width := math.Abs(c.At(d.mass.At(θ+step/2)).X - c.At(d.mass.At(θ-step/2)).X)
		areas[0] += width * max(0, min(first, second))
		areas[1] += width * max(0, min(-first, -second))
	}
	if areas[1] > areas[0] {
		driving = 1
	}
	return driving, areas[driving] > 4*leastPatch
}

// hatching runs in opposite directions for the two strokes of a pair.
func (d overpressure) hatching(s *figure.Builder, i int, dash []float64) canvas.Shading {
	const spacing = 1.6 // mm, wide enough for two hatchings to cross
	return s.Pens.Hatch(s.Pens.Grey, -45*kinematics.End(i).Sign()*d.origin.Sign(), spacing, dash)
}

// hatchStroke shades what lies between the gas force and the mass force: solid
// where it acts with the motion, and dashed where against. It reports which
// of the two can be seen.
func (d overpressure) hatchStroke(s *figure.Builder, c canvas.Chart, start float64, i int, reversals []kinematics.Angle) (drives, resists bool) {
	var driving, resisting [][]geom.Point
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
			driving, drives = append(driving, area), drives || showsHatching(area)
		} else {
			resisting, resists = append(resisting, area), resists || showsHatching(area)
		}
	}
	c.Shade(d.hatching(s, i, nil), "hatch with-motion "+d.way(i), driving...)
	c.Shade(d.hatching(s, i, ink.ShortDash), "hatch against-motion "+d.way(i), resisting...)
	return drives, resists
}

// showsHatching reports whether an area is more than a speck or a sliver.
func showsHatching(polygon []geom.Point) bool {
	const leastBreadth = 0.7 // mm, on average
	area := polygonArea(polygon)
	return area > leastPatch && 2*area > leastBreadth*geom.Length(polygon)
}

func polygonArea(polygon []geom.Point) float64 {
	twice := 0.0
	for i, p := range polygon {
		twice += p.Perp().Dot(polygon[(i+1)%len(polygon)])
	}
	return math.Abs(twice) / 2
}

// dimensionLoad shows how the force at the crosshead is read: by its longest
// ordinate at a round crank angle, and by the other stroke's too if that lies on
// the other side of the mass force and the figure has room.
func (d overpressure) dimensionLoad(s *figure.Builder, c canvas.Chart, pair strokePair, reversals []kinematics.Angle) {
	angles := []kinematics.Angle{d.longestOrdinate(c, pair[0], reversals), d.longestOrdinate(c, pair[1], reversals)}
	angles = slices.DeleteFunc(angles, func(θ kinematics.Angle) bool { return θ == 0 })
	load := func(i int) float64 { return d.train.At(angles[i]).Crosshead }
	if len(angles) == 2 && (s.Brief || len(d.pairs) > 1 || load(0)*load(1) > 0) {
		if math.Abs(load(1)) > math.Abs(load(0)) {
			angles[0] = angles[1]
		}
		angles = angles[:1]
	}
	for i, θ := range angles {
		amount := s.Lang.Quantity(d.point(0, load(i)).Y, c.Y.Unit)
		value := s.Say("overpressure.at_angle", amount, d.angle(s, θ))
		l := canvas.Label{Text: d.loadSymbol(s) + " =\n" + value, Short: value, Within: c.Box, Aloof: true}
		if s.Narrow { // it lacks width rather than height
			l.Short = d.loadSymbol(s) + " =\n" + amount
		}
		from, to := c.At(d.mass.At(θ.Degrees())), c.At(d.gas.At(θ.Degrees()))
		// At its ends, the label would seem to name a curve.
		line := c.Dimension(from, to)
		line.Points = []geom.Point{from.Lerp(to, 0.2), from.Lerp(to, 0.8)}
		c.LabelCurve(line, 0.5, l)
	}
}

// longestOrdinate returns the round angle of a stroke at which the load is
// greatest and clear of the reversals' rings, or zero if it is nowhere long.
func (d overpressure) longestOrdinate(c canvas.Chart, start float64, reversals []kinematics.Angle) (angle kinematics.Angle) {
	const ringRoom, hardlyLonger = 3, 1 // mm
	longest := 5.0                      // mm, for two heads
	for _, past := range [...]float64{60, 90, 120, 45, 135} {
		foot := c.At(d.mass.At(start + past))
		onRing := slices.ContainsFunc(reversals, func(θ kinematics.Angle) bool { return c.At(d.mass.At(θ.Degrees())).Dist(foot) < ringRoom })
		if length := foot.Dist(c.At(d.gas.At(start + past))); length > longest+hardlyLonger && !onRing {
			longest, angle = length, kinematics.Angle(start+past)
		}
	}
	return angle
}

// mostReversalLabels keeps a noisy card's many crossings from burying the figure.
const mostReversalLabels = 6

func (d overpressure) markReversals(s *figure.Builder, c canvas.Chart, pair strokePair, reversals []kinematics.Angle) {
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
		c.Ring(r.at, canvas.Black, "load-reversal")
		s.Key(canvas.Key{Text: s.Say("overpressure.reversal"), Ring: true})
		// Two strokes on one line cross the mass force in one point.
		text := r.angles[0]
		if last := r.angles[len(r.angles)-1]; last != text {
			text += s.Say("figure.list") + last
		}
		if i < mostReversalLabels {
			c.LabelPoint(r.at, geom.Point{}, canvas.Label{Text: text, Within: c.Box, Optional: true, Aside: s.Say("overpressure.reversal_at", text)})
		}
	}
}
