package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// Deviations describes a magnified chart of how far some models of the mass force lie from the exact one.
type Deviations struct {
	// Crank gives the rod ratio.
	Crank kinematics.Crank
	// Models are the approximations, such as Radinger's, that are compared with the exact mass force.
	Models []kinematics.Model
	// PenOf returns the pen of a model's curve.
	PenOf func(kinematics.Model) canvas.Pen
	// ChartPoint turns a share x of the stroke and a force y, in units of M r ω², into the chart's coordinates.
	ChartPoint func(x, y float64) geom.Point
}

// track returns the curve of one model's deviation over a stroke.
func (d Deviations) track(m kinematics.Model) geom.Track {
	x, _ := m.Gap(kinematics.Exact, d.Crank)
	corners := []kinematics.Angle{d.Crank.AngleAt(x)}
	return figure.TrackOverCycle(180, corners, func(θ kinematics.Angle) geom.Point { return d.Point(m, θ) })
}

// Point returns the chart's coordinates for one model's deviation at a crank angle.
func (d Deviations) Point(m kinematics.Model, θ kinematics.Angle) geom.Point {
	return d.ChartPoint(d.Crank.Share(θ), m.AtAngle(d.Crank, θ)-kinematics.Exact.AtAngle(d.Crank, θ))
}

// Bounds returns the bounds of all deviations, and of zero.
func (d Deviations) Bounds() geom.Box {
	b := figure.BoundsOfY(0)
	for _, m := range d.Models {
		own := d.track(m).Bounds()
		b = b.Including(own.Min).Including(own.Max)
	}
	return b
}

// Panel returns the panel of the deviations, on the given axes.
func (d Deviations) Panel(s *figure.Builder, x, y chart.Axis) layout.Panel {
	const labelSpace = 6 // mm kept free for a label beyond the greater peak
	if y.Max > -y.Min {
		y.SpaceAbove = labelSpace
	} else {
		y.SpaceBelow = labelSpace
	}
	return layout.Panel{
		Heading: s.Phrase("magnified.not"), StatesMagnification: true,
		MinSize: layout.Size{Width: 70, Height: 22}, Aspect: 4,
		Chart: &chart.Spec{X: x, Y: y}, Plot: func(c chart.Chart) { d.plot(s, c) },
	}
}

// plot draws each model's deviation, and names it with its greatest value.
func (d Deviations) plot(s *figure.Builder, c chart.Chart) {
	greatestGap := 0.0
	for _, m := range d.Models {
		_, gap := m.Gap(kinematics.Exact, d.Crank)
		greatestGap = max(greatestGap, math.Abs(gap))
	}
	for _, m := range d.Models {
		pen := d.PenOf(m)
		c.Plot(d.track(m), pen, "deviation "+m.String())
		x, gap := m.Gap(kinematics.Exact, d.Crank)
		peak := d.ChartPoint(x, gap)
		side := -math.Copysign(1, peak.Y)
		if math.Abs(gap) < greatestGap { // its label must not stand beyond the other curve
			side = -side
		}
		amount := figure.WithSign(s.Lang.Quantity(peak.Y, c.Y.Unit))
		text := s.ModelName(m) + " " + amount
		l := canvas.Label{Text: text, ShortText: s.ModelName(m) + "\n" + amount, CaptionNote: text, Color: pen.Color}
		c.LabelPoint(c.ToPage(peak), geom.Pt(0, side), l)
	}
}
