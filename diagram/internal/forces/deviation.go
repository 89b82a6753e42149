package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// Deviations is the lower panel that magnifies how far some models of the
// mass force lie from the exact one.
type Deviations struct {
	Crank  kinematics.Crank
	Models []kinematics.Model
	// Value turns a share of the stroke and a y into the chart's values.
	Value func(x, y float64) geom.Point
	// Pen, if it is set, takes the place of each model's usual pen.
	Pen func(kinematics.Model) canvas.Pen
}

// At returns a model's deviation at a crank angle, in the chart's values.
func (d Deviations) At(m kinematics.Model, θ kinematics.Angle) geom.Point {
	return d.Value(d.Crank.Share(θ), m.AtAngle(d.Crank, θ)-kinematics.Exact.AtAngle(d.Crank, θ))
}

func (d Deviations) track(m kinematics.Model) geom.Track {
	x, _ := m.Gap(kinematics.Exact, d.Crank)
	return figure.OverCycle(180, []kinematics.Angle{d.Crank.AngleAt(x)}, func(θ kinematics.Angle) geom.Point { return d.At(m, θ) })
}

// Bounds returns the bounds of all deviations, and of zero.
func (d Deviations) Bounds() geom.Box {
	b := figure.Levels(0)
	for _, m := range d.Models {
		own := d.track(m).Bounds()
		b = b.With(own.Min).With(own.Max)
	}
	return b
}

// Panel returns the panel, headed by how much it magnifies the one above.
func (d Deviations) Panel(s *figure.Builder, y canvas.Axis, height float64, above canvas.Panel) canvas.Panel {
	// Beyond the greater peak there is room for its label.
	const labelRoom, margins = 5, 8 // mm
	if air := (y.Max - y.Min) * labelRoom / max(margins, height-margins); y.Max > -y.Min {
		y.Max += air
	} else {
		y.Min -= air
	}
	heading := "magnified.deviation"
	if s.Span() < figure.NarrowWidth {
		heading = "magnified.deviation_short"
	}
	if _, times := magnify(y, height, above); times <= 1 {
		return canvas.Panel{Y: y, Height: height, Heading: s.Say("magnified.not")}
	}
	return Magnified(s, y, height, above, heading)
}

// Magnified returns a panel that magnifies another by a round number, which
// its heading says.
func Magnified(s *figure.Builder, y canvas.Axis, height float64, above canvas.Panel, heading string) canvas.Panel {
	y, times := magnify(y, height, above)
	return canvas.Panel{Y: y, Height: height, Heading: s.Say(heading, s.Lang.Short(times))}
}

// magnify widens an axis until its scale is a round multiple of a panel's.
func magnify(y canvas.Axis, height float64, above canvas.Panel) (canvas.Axis, float64) {
	if !y.Floating {
		y.Min, y.Max = min(0, y.Min), max(0, y.Max)
	}
	const air = 3 // mm, for both edges
	y.Exact = true
	y, upper := y.Settled(height), above.Y.Settled(above.Height)
	unmagnified := height * (upper.Max - upper.Min) / above.Height
	most := unmagnified / (y.Max - y.Min) * (1 - air/height)

	times := math.Pow10(int(math.Floor(math.Log10(most))))
	for _, multiple := range []float64{8, 6, 5, 4, 3, 2.5, 2, 1.5} {
		if multiple*times <= most {
			times *= multiple
			break
		}
	}
	spare := unmagnified/times - (y.Max - y.Min)
	below := spare / 2
	if y.Min >= 0 {
		below = min(below, y.Min) // what is never negative gets no negative ticks
	}
	y.Min, y.Max, y.Step = y.Min-below, y.Max+spare-below, 0
	return y, times
}

// Draw draws each model's deviation, with its greatest value.
func (d Deviations) Draw(s *figure.Builder, c canvas.Chart, printed func(float64) string) {
	outermost := 0.0
	for _, m := range d.Models {
		_, gap := m.Gap(kinematics.Exact, d.Crank)
		outermost = max(outermost, math.Abs(gap))
	}
	for _, m := range d.Models {
		p := s.Pens.Model(m)
		if d.Pen != nil {
			p = d.Pen(m)
		}
		c.Plot(d.track(m), p, "deviation "+m.String())
		x, gap := m.Gap(kinematics.Exact, d.Crank)
		peak := d.Value(x, gap)
		side := -math.Copysign(1, peak.Y)
		if math.Abs(gap) < outermost { // its label must not stand beyond the other curve
			side = -side
		}
		c.Dot(c.At(peak), p.Color, "point")
		amount := figure.Signed(printed(peak.Y))
		l := canvas.Label{Text: s.ModelName(m) + " " + amount, Ink: p.Color, Within: c.Box}
		if l.Aside = l.Text; s.Span() < figure.NarrowWidth {
			l.Short = s.ModelName(m) + "\n" + amount
		}
		c.LabelPoint(c.At(peak), geom.Pt(0, side), l)
	}
}
