package figure

import (
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Axis returns an upright axis, named by the words "name" and "name_symbol",
// over the given bounds.
func (s *Builder) Axis(name string, d units.Dimension, bounds ...geom.Box) chart.Axis {
	a := s.PlainAxis(name, bounds...)
	a.Unit = s.UnitOf(d)
	return a
}

// PlainAxis is Axis for a pure number.
func (s *Builder) PlainAxis(name string, bounds ...geom.Box) chart.Axis {
	return chart.Axis{Name: s.Say("axis." + name), Symbol: s.Say("axis." + name + "_symbol")}.Spanning(bounds...)
}

// Levels returns bounds that hold the given values of y.
func Levels(ys ...float64) geom.Box {
	b := geom.Bounds()
	for _, y := range ys {
		b = b.Including(geom.Pt(0, y))
	}
	return b
}

// AngleAxis is the crank angle over a cycle.
func (s *Builder) AngleAxis(cycle kinematics.Angle) chart.Axis {
	return s.Axis("angle", units.Angle, Levels(0, cycle.Degrees()))
}

// StrokeInset is the share of the stroke left free at each end of a travel
// axis, so that what happens at a dead centre is not lost in the frame.
const StrokeInset = 0.04

// TravelAxis is the piston's travel over a stroke.
func (s *Builder) TravelAxis(stroke float64) chart.Axis {
	return Inset(s.Axis("travel", units.Length, Levels(0, stroke)), StrokeInset)
}

// Inset gives an axis from zero a margin without ticks at each end, as a
// share of its range.
func Inset(a chart.Axis, share float64) chart.Axis {
	a.LastTick, a.Min, a.Max = a.Max, -share*a.Max, (1+share)*a.Max
	return a
}

// ShareAxis is the travel in per cent of the stroke.
func (s *Builder) ShareAxis() chart.Axis {
	a := Inset(s.PlainAxis("share", Levels(0, 1)), StrokeInset)
	a.Unit = Percent
	return a
}

// Percent is the unit in which shares are printed.
var Percent = units.Unit{Symbol: "%", Factor: 0.01}
