package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (w worksheet) massForce(s *figure.Builder) {
	t, d, turn := w.train, newOverpressure(w.train, OverpressureOptions{}), strokePair{0, 180}
	d.withoutOuter, d.pairs = true, []strokePair{turn}
	xs, ys := t.Crank().FliegnerBezier()
	alone := d.track(func(_ kinematics.Angle, s engine.State) float64 { return s.Mass })
	alone.Breaks = d.mass.Breaks

	// Half a centimetre beyond each end holds its letter.
	x, length := figure.TrueAxis(s.Axis("travel", units.Length, figure.Levels(t.Stroke)), 14)
	margin := x.Step * x.Unit.Factor / 2
	x.Last, x.Min, x.Max = x.Max, -margin, x.Max+margin
	y := d.forceAxis(s, d.gas.Between(0, 360).Bounds(), geom.Bounds(d.jumps(turn, 180)...), d.mass.Bounds(), alone.Bounds(), figure.Levels(ys[1]*t.MassForceScale()))
	marks := d.marks(s)
	c := s.TrueChart(x, length+figure.Centimetre, y, 13, []canvas.Mark{marks[0], marks[len(marks)-1]})
	d.nameEnds(c)
	d.nameStrokes(s, c, turn, d.plotGas(s, c, turn))
	weighty := math.Abs(t.Weight())*c.YScale() > canvas.Thin // else no pencil could draw it
	if weighty {
		key := "overpressure.lower_by_weight"
		if t.Weight() < 0 { // a bank that hangs under the shaft
			key = "overpressure.raise_by_weight"
		}
		s.Note(s.Say(key, d.amount(s, math.Abs(t.Weight())), d.load(s)))
	}
	if !w.Answers {
		return
	}
	var corners []geom.Point
	for i := range xs {
		corners = append(corners, c.XY(xs[i]*t.Stroke, ys[i]*t.MassForceScale()))
	}
	reversals := t.Reversals()
	d.hatch(s, []canvas.Chart{c}, reversals)
	c.Line(corners, canvas.Fine, "curve tangent")
	c.Dot(corners[1], canvas.Black, "point")
	c.LabelPoint(corners[1], geom.Pt(0, 1), c.Label("S"))
	for _, share := range [...]float64{0.25, 0.5, 0.75} {
		c.Guide(s.Pens.Construction, "construction", corners[0].Lerp(corners[1], share), corners[1].Lerp(corners[2], share))
	}
	mass := c.Plot(d.mass, s.Pens.Mass, "mass-force")
	if weighty {
		unshifted := c.Plot(alone, ink.Pen(s.Pens.Mass.Color, ink.Light, ink.Dashed), "mass-force-alone")
		c.LabelCurve(unshifted, 0.25, c.Label(s.Say("overpressure.mass_curve", d.symbol(s, "mass"))))
	}
	c.LabelCurve(mass, 0.25, d.massLabel(s, c))
	d.markReversals(s, c, turn, reversals)
}
