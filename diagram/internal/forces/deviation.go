package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// Deviations is the lower panel that magnifies how far some models of the
// mass force lie from the exact one.
type Deviations struct {
	Crank  kinematics.Crank
	Models []kinematics.Model
	// value turns a share of the stroke and a y into the chart's values.
	Value func(x, y float64) geom.Point
}

func (d Deviations) track(m kinematics.Model) geom.Track {
	return sheet.OverShare(func(x float64) geom.Point {
		return d.Value(x, m.AtShare(d.Crank, x)-kinematics.Exact.AtShare(d.Crank, x))
	})
}

// Bounds returns the bounds of all deviations, and of zero.
func (d Deviations) Bounds() geom.Box {
	b := sheet.Levels(0)
	for _, m := range d.Models {
		own := d.track(m).Bounds()
		b = b.With(own.Min).With(own.Max)
	}
	return b
}

// Panel returns the panel, headed by how much it magnifies the one above.
func (d Deviations) Panel(s *sheet.Sheet, y plate.Axis, height float64, above plate.Panel) plate.Panel {
	// Beyond the greater peak there is room for its label.
	const labelRoom, margins = 5, 8 // mm
	if air := (y.Max - y.Min) * labelRoom / max(margins, height-margins); y.Max > -y.Min {
		y.Max += air
	} else {
		y.Min -= air
	}
	if s.Span() < sheet.NarrowWidth {
		return Magnified(s, y, height, above, "deviation.heading_short")
	}
	return Magnified(s, y, height, above, "deviation.heading")
}

// Magnified returns a panel whose heading says how much it magnifies another.
func Magnified(s *sheet.Sheet, y plate.Axis, height float64, above plate.Panel, heading string) plate.Panel {
	y, upper := y.Settled(height), above.Y.Settled(above.Height)
	times := height / (y.Max - y.Min) / (above.Height / (upper.Max - upper.Min))
	return plate.Panel{Y: y, Height: height, Heading: s.Say(heading, s.Lang.Number(times, 2))}
}

// Draw draws each model's deviation, with its greatest value.
func (d Deviations) Draw(s *sheet.Sheet, c plate.Chart, printed func(float64) string) {
	outermost := 0.0
	for _, m := range d.Models {
		_, gap := m.Gap(kinematics.Exact, d.Crank)
		outermost = max(outermost, math.Abs(gap))
	}
	for _, m := range d.Models {
		p := s.Pens.Model(m)
		c.Plot(d.track(m), p, "deviation "+m.String())
		x, gap := m.Gap(kinematics.Exact, d.Crank)
		peak := d.Value(x, gap)
		side := -math.Copysign(1, peak.Y)
		if math.Abs(gap) < outermost { // its label must not stand beyond the other curve
			side = -side
		}
		c.Dot(c.At(peak), p.Color, "point")
		amount := sheet.Signed(printed(peak.Y))
		l := plate.Label{Text: s.ModelName(m) + " " + amount, Ink: p.Color, Within: c.Box}
		if l.Aside = l.Text; s.Span() < sheet.NarrowWidth {
			l.Short = amount
		}
		c.LabelPoint(c.At(peak), geom.Pt(0, side), l)
	}
}
