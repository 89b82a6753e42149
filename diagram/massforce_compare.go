package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// markModel draws the mark of a model: a ring for Radinger's, which is the
// series, and a diamond for Fliegner's. The others have none.
func markModel(s *figure.Builder, m kinematics.Model, at geom.Point, class string) {
	switch pen := s.Pens.Marked(m); m {
	case kinematics.Radinger:
		s.Ring(at, pen.Color, class)
	case kinematics.Fliegner:
		const half = 0.95 // mm, as large to the eye as the ring
		corners := []geom.Point{at.Add(geom.Pt(half, 0)), at.Add(geom.Pt(0, half)), at.Sub(geom.Pt(half, 0)), at.Sub(geom.Pt(0, half))}
		s.Body(corners, canvas.Pen{}, pen.Color, class)
	}
}

// markCount returns the number of each model's marks over the stroke.
func markCount(c canvas.Chart) float64 {
	const spacing = 13 // mm
	return max(4, math.Round(c.XY(1, 0).Dist(c.XY(0, 0))/spacing))
}

// markPlaces returns the places of a model's marks, from the head end: at even
// steps of the stroke, and Fliegner's half-way between Radinger's.
func markPlaces(c canvas.Chart, crank kinematics.Crank, m kinematics.Model, value func(kinematics.Angle) geom.Point) []geom.Point {
	count, first := markCount(c), 0.25
	if m == kinematics.Fliegner {
		first = 0.75
	}
	var marks []geom.Point
	for k := first; k < count; k++ {
		marks = append(marks, c.At(value(crank.AngleAt(k/count))))
	}
	return marks
}

// compare draws all five models. Radinger's and Fliegner's thin lines vanish
// beneath the exact one where they agree with it, and only their marks show.
func (d massForce) compare(s *figure.Builder, c canvas.Chart, crank kinematics.Crank, several bool) {
	curves := map[kinematics.Model]canvas.Curve{}
	for _, m := range slices.Backward(kinematics.Models()) {
		curves[m] = c.Plot(d.curve(crank, m), s.Pens.Marked(m), m.String())
	}
	// Early in the stroke the curve is steep, and the parabola lies on its inner side.
	outwards := c.At(d.value(1, 1)).Sub(c.At(d.value(0.5, 0)))
	if !several { // between the first two marks, where the line is bare
		bare := c.At(d.at(crank, kinematics.Exact, crank.AngleAt(0.5/markCount(c))))
		c.LabelLed(bare, outwards, canvas.Label{Text: s.ModelName(kinematics.Exact), Ink: curves[kinematics.Exact].Pen.Color, Within: c.Box, Optional: true})
	}
	for i, m := range rivals {
		marks := markPlaces(c, crank, m, func(θ kinematics.Angle) geom.Point { return d.at(crank, m, θ) })
		for _, at := range marks {
			markModel(s, m, at, "point "+m.String())
		}
		if !several {
			l := canvas.Label{Text: s.ModelName(m), Ink: curves[m].Pen.Color, Within: c.Box}
			c.LabelLed(marks[max(1, len(marks)/5)+i*len(marks)/8], outwards, l)
		}
	}
	if several {
		return
	}
	for i, m := range []kinematics.Model{kinematics.Parabola, kinematics.Infinite} {
		_, gap := m.Gap(kinematics.Exact, crank)
		l := c.Label(s.Say("massforce.rough", s.ModelName(m), s.Lang.Quantity(math.Abs(gap), figure.Percent)))
		c.LabelCurve(curves[m], 0.5+0.1*float64(i), s.WithShortForm(l, s.ModelName(m)))
	}
}
