package figure

import (
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Panel describes one chart of a Stack.
type Panel struct {
	Y       chart.Axis
	Height  float64
	Right   *chart.Axis
	Ratio   float64
	Heading string
	Marks   []chart.Mark
}

// Stack describes charts one above the other, in a figure that is drawn from
// the top down.
type Stack struct {
	X      chart.Axis
	Panels []Panel
	Length float64
}

// Charts draws a stack at the top of the column, with the frames aligned.
func (s *Builder) Charts(stack Stack) []chart.Chart {
	var (
		specs []chart.Spec
		boxes []geom.Box
	)
	for _, p := range stack.Panels {
		spec := chart.Spec{X: stack.X, Y: p.Y, Right: p.Right, Ratio: p.Ratio, Marks: p.Marks, Length: stack.Length}
		if p.Heading != "" {
			s.Y++
			s.Heading(p.Heading)
		}
		s.Y += spec.Headroom()
		specs, boxes = append(specs, spec), append(boxes, s.Take(p.Height))
		s.Y += chart.Padding
	}
	charts := chart.Align(s.Canvas, specs, boxes)
	for _, c := range charts {
		c.DrawFrame()
	}
	charts[len(charts)-1].DrawAbscissa()
	s.Y += chart.AbscissaHeight
	return charts
}

// unitFor is UnitOf, except in a figure that is drawn from the top down.
func (s *Builder) unitFor(d units.Dimension, size float64) units.Unit {
	if s.TopDown {
		return s.Units.For(d, size)
	}
	return s.UnitOf(d)
}
