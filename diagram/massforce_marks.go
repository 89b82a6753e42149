package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// markModel draws the mark of a model: a ring for Radinger's, which is the
// series, and a diamond for Fliegner's. The others have none.
func markModel(s *sheet.Sheet, m kinematics.Model, at geom.Point, class string) {
	switch pen := s.Pens.Marked(m); m {
	case kinematics.Radinger:
		s.Ring(at, pen.Color, class)
	case kinematics.Fliegner:
		const half = 0.95 // mm, as large to the eye as the ring
		corners := []geom.Point{at.Add(geom.Pt(half, 0)), at.Add(geom.Pt(0, half)), at.Sub(geom.Pt(half, 0)), at.Sub(geom.Pt(0, half))}
		s.Body(corners, plate.Pen{}, pen.Color, class)
	}
}

// markPlaces returns the places of a model's marks, from the head end: at even
// steps of the stroke, and Fliegner's half-way between Radinger's.
func markPlaces(c plate.Chart, crank kinematics.Crank, m kinematics.Model, value func(kinematics.Angle) geom.Point) []geom.Point {
	const spacing = 13 // mm
	count, first := max(4, math.Round(c.XY(1, 0).Dist(c.XY(0, 0))/spacing)), 0.25
	if m == kinematics.Fliegner {
		first = 0.75
	}
	var marks []geom.Point
	for k := first; k < count; k++ {
		marks = append(marks, c.At(value(crank.AngleAt(k/count))))
	}
	return marks
}
