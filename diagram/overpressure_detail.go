package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// weakStroke is the stroke of a single-acting cylinder whose forces are too
// small to be read beside the other's: a pump's suction, an engine's
// compression. It is drawn again, magnified, and may leave its panel near the
// head end.
type weakStroke struct {
	overpressure
	index int // in the first pair
	panel canvas.Panel
}

// weakStroke returns that stroke of the first panel, or nil if there is none.
func (d overpressure) weakStroke(s *figure.Builder, first canvas.Panel) *weakStroke {
	const (
		fromShare = 0.2 // of the stroke: from here on it is wholly in its panel
		weak      = 0.3 // of the first panel's range
		height    = 34  // mm
	)
	past, pair := d.train.Crank().AngleAt(fromShare).Degrees(), d.pairs[0]
	mass := d.mass.Bounds().With(geom.Point{})
	var bounds [2]geom.Box
	for i, gas := range [...]geom.Box{d.gas.Between(pair[0]+past, pair[0]+180).Bounds(), d.gas.Between(pair[1], pair[1]+180-past).Bounds()} {
		bounds[i] = mass.With(gas.Min).With(gas.Max)
	}
	w := &weakStroke{overpressure: d}
	if bounds[1].Height() < bounds[0].Height() {
		w.index = 1
	}
	if size := bounds[w.index].Height(); !d.train.SingleActing || size == 0 || size > weak*(first.Y.Max-first.Y.Min) {
		return nil
	}
	panel, times := forces.Enlarge(canvas.Panel{Y: d.forceAxis(s, bounds[w.index]), Height: s.PanelHeight(height)}, first)
	if times < 2 {
		return nil
	}
	panel.Y.Name, panel.Marks = "", d.marks(s)
	panel.Heading = s.Say("overpressure.magnified", s.Say("overpressure.stroke_alone", s.Say(d.strokeKey(pair, w.index)+"_stroke")), s.Lang.Short(times))
	w.panel = panel
	return w
}

func (w *weakStroke) draw(s *figure.Builder, c canvas.Chart, reversals []kinematics.Angle) {
	pair := w.pairs[0]
	start, pen := pair[w.index], w.gasPen(s, w.index)
	framed := w.overpressure
	framed.gas = w.gas.Map(func(p geom.Point) geom.Point { return geom.Pt(p.X, max(c.Y.Min, min(c.Y.Max, p.Y))) })
	framed.hatchStroke(s, c, start, w.index, reversals)

	var longest canvas.Curve
	for _, part := range geom.Clip(c.Trace(w.gas.Between(start, start+180)), c.Box) {
		if curve := c.Line(part, pen, "curve magnified gas-force "+w.way(w.index)); geom.Length(part) > geom.Length(longest.Points) {
			longest = curve
		}
	}
	c.Flow(longest, 0.75)
	mass := c.Plot(w.mass, s.Pens.Mass, "magnified mass-force")
	w.markReversals(s, c, strokePair{start, start}, reversals)
	// These may be left out, since their pens are those of the panel above.
	c.LabelCurve(longest, 0.6, canvas.Label{Text: w.symbol(s, "gas"), Within: c.Box, Optional: true})
	c.LabelCurve(mass, 0.6, canvas.Label{Text: w.massLabel(s, c).Short, Within: c.Box, Optional: true})
}
