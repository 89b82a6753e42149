package figure

import (
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Axis returns a y axis that spans the given bounds, in the figure's unit for the physical dimension d. Its title is
// the translations with the keys "axis.NAME" and "axis.NAME_symbol", where NAME is the given name.
func (s *Builder) Axis(name string, d units.Dimension, bounds ...geom.Box) chart.Axis {
	a := s.UnitlessAxis(name, bounds...)
	a.Unit = s.UnitOf(d)
	return a
}

// UnitlessAxis is like Axis, for a pure number.
func (s *Builder) UnitlessAxis(name string, bounds ...geom.Box) chart.Axis {
	return chart.Axis{Name: s.Phrase("axis." + name), Symbol: s.Phrase("axis." + name + "_symbol")}.Spanning(bounds...)
}

// BoundsOfY returns bounds that contain the given values of y.
func BoundsOfY(ys ...float64) geom.Box {
	b := geom.Bounds()
	for _, y := range ys {
		b = b.Including(geom.Pt(0, y))
	}
	return b
}

// AngleAxis returns the axis of the crank angle over a cycle.
func (s *Builder) AngleAxis(cycle kinematics.Angle) chart.Axis {
	return s.Axis("angle", units.Angle, BoundsOfY(0, cycle.Degrees()))
}

// StrokeMargin is the share of the stroke left free at each end of a travel
// axis, so that what happens at a dead centre is not lost in the frame.
const StrokeMargin = 0.04

// TravelAxis returns the axis of the piston's travel over a stroke.
func (s *Builder) TravelAxis(stroke float64) chart.Axis {
	return WithMargins(s.Axis("travel", units.Length, BoundsOfY(0, stroke)), StrokeMargin)
}

// WithMargins takes an axis that starts at zero, and returns it with a margin added at each end. The margins have no
// ticks, and each is the given share of the range.
func WithMargins(a chart.Axis, share float64) chart.Axis {
	a.LastTick, a.Min, a.Max = a.Max, -share*a.Max, (1+share)*a.Max
	return a
}

// PercentTravelAxis returns the axis of the piston's travel in per cent of the stroke.
func (s *Builder) PercentTravelAxis() chart.Axis {
	a := WithMargins(s.UnitlessAxis("share", BoundsOfY(0, 1)), StrokeMargin)
	a.Unit = Percent
	return a
}

// Percent is the unit in which shares are printed.
var Percent = units.Unit{Symbol: "%", Factor: 0.01}
