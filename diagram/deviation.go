package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
)

// deviations is the lower panel that magnifies how far some models of the
// mass force lie from the exact one.
type deviations struct {
	crank  kinematics.Crank
	models []kinematics.Model
	// value turns a share of the stroke and a y into the chart's values.
	value func(x, y float64) geom.Point
}

func (d deviations) track(m kinematics.Model) geom.Track {
	return overShare(func(x float64) geom.Point {
		return d.value(x, m.AtShare(d.crank, x)-kinematics.Exact.AtShare(d.crank, x))
	})
}

func (d deviations) bounds() geom.Box {
	b := levels(0)
	for _, m := range d.models {
		own := d.track(m).Bounds()
		b = b.With(own.Min).With(own.Max)
	}
	return b
}

// panel returns the panel, headed by how much it magnifies the one above.
func (d deviations) panel(s *sheet, y plate.Axis, height float64, above plate.Panel) plate.Panel {
	// Beyond the greater peak there is room for its label.
	if air := (y.Max - y.Min) * 5 / max(8, height-8); y.Max > -y.Min {
		y.Max += air
	} else {
		y.Min -= air
	}
	if s.Span() < narrowWidth {
		return magnified(s, y, height, above, "deviation.heading_short")
	}
	return magnified(s, y, height, above, "deviation.heading")
}

// magnified returns a panel whose heading says how much it magnifies another.
func magnified(s *sheet, y plate.Axis, height float64, above plate.Panel, heading string) plate.Panel {
	y, upper := y.Settled(height), above.Y.Settled(above.Height)
	times := height / (y.Max - y.Min) / (above.Height / (upper.Max - upper.Min))
	return plate.Panel{Y: y, Height: height, Heading: s.say(heading, s.lang.Number(times, 2))}
}

// draw draws each model's deviation, with its greatest value.
func (d deviations) draw(s *sheet, c plate.Chart, printed func(float64) string) {
	outermost := 0.0
	for _, m := range d.models {
		_, gap := m.Gap(kinematics.Exact, d.crank)
		outermost = max(outermost, math.Abs(gap))
	}
	for _, m := range d.models {
		p := s.pens.model(m)
		c.Plot(d.track(m), p, "deviation "+m.String())
		x, gap := m.Gap(kinematics.Exact, d.crank)
		peak := d.value(x, gap)
		side := -math.Copysign(1, peak.Y)
		if math.Abs(gap) < outermost { // its label must not stand beyond the other curve
			side = -side
		}
		c.Dot(c.At(peak), p.Color, "point")
		amount := signed(printed(peak.Y))
		l := plate.Label{Text: s.modelName(m) + " " + amount, Ink: p.Color, Within: c.Box}
		if l.Aside = l.Text; s.Span() < narrowWidth {
			l.Short = amount
		}
		c.LabelPoint(c.At(peak), geom.Pt(0, side), l)
	}
}
