package diagram

import (
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// shiftParabola is Radinger's construction: the parabola over the travel of
// an infinite rod, and each of its points moved by the finite rod's shift.
func (d massForce) shiftParabola(s *sheet.Sheet, c plate.Chart, crank kinematics.Crank) {
	parabola := c.Plot(d.curve(crank, kinematics.Parabola), s.Pens.Model(kinematics.Parabola), "parabola")
	radinger := c.Plot(d.curve(crank, kinematics.Radinger), s.Pens.Model(kinematics.Radinger), "radinger")
	c.LabelCurve(radinger, 0.35, c.Label(s.ModelName(kinematics.Radinger)))
	c.LabelCurve(parabola, 0.62, c.Label(s.ModelName(kinematics.Parabola)))
	for θ := kinematics.Angle(30); θ < 180; θ += 15 {
		y := kinematics.Radinger.AtAngle(crank, θ)
		from, to := c.At(d.value(kinematics.Crank{}.Share(θ), y)), c.At(d.value(crank.Share(θ), y))
		const shortestArrow = 2.5 // mm
		if from.Dist(to) > shortestArrow {
			c.Arrow(from, to, plate.Fine, "shift")
		} else {
			c.Segment(from, to, plate.Fine, "shift")
		}
		c.Disc(from, 0.4, plate.Fine, plate.White, "point")
		if shown := θ; int(θ)%30 == 0 {
			if d.FromCrankEnd {
				shown = 180 - θ
			}
			c.LabelPoint(from, from.Sub(to), plate.Label{Text: s.Degrees(shown, 0), Within: geom.Bounds(from).Grow(10), Optional: true})
		}
	}
}

// ruleParabola is the ruler construction of Fliegner's curve: both end
// tangents are divided evenly, and the lines that join like numbers touch it.
func (d massForce) ruleParabola(s *sheet.Sheet, c plate.Chart, crank kinematics.Crank) {
	const parts = 6
	xs, ys := crank.FliegnerBezier()
	var p [3]geom.Point
	for i := range p {
		p[i] = c.At(d.value(xs[i], ys[i]))
	}
	tangents := c.Line(p[:], ink.Pen(plate.Black, plate.Thin, nil), "curve tangent")
	curve := c.Plot(d.curve(crank, kinematics.Fliegner), ink.Pen(s.Pens.Purple, plate.Heavy, nil), "fliegner")
	outwards := p[1].Sub(p[0].Lerp(p[2], 0.5))
	c.Ring(p[1], plate.Black, "point")
	c.LabelPoint(p[1], outwards, c.Label("S"))
	for k := 1; k < parts; k++ {
		share := float64(k) / parts
		from, to := p[0].Lerp(p[1], share), p[1].Lerp(p[2], share)
		c.Segment(from, to, s.Pens.Construction, "ruling")
		c.Dot(from.Lerp(to, share), s.Pens.Purple, "point")
		for _, at := range []geom.Point{from, to} {
			c.Disc(at, 0.4, plate.Fine, plate.White, "point")
			c.LabelPoint(at, geom.Pt(0, outwards.Y), plate.Label{Text: strconv.Itoa(k), Within: geom.Bounds(at).Grow(5), Optional: true})
		}
	}
	c.LabelCurve(curve, 0.5, c.Label(s.ModelName(kinematics.Fliegner)))
	c.LabelCurve(tangents, 0.4, plate.Label{Text: s.Say("massforce.tangent"), Within: c.Box, Optional: true})
}
