package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (w worksheet) massForce(s *sheet.Sheet) {
	t, d := w.train, newOverpressure(w.train)
	xs, ys := t.Crank().FliegnerBezier()
	x, length := sheet.TrueAxis(s.Axis("travel", units.Length, sheet.Levels(t.Stroke)), 14)
	y := s.Axis("force", units.Force, d.gas.Between(0, 360).Bounds(), d.mass.Bounds(), sheet.Levels(ys[1]*t.MassForceScale()))
	c := s.TrueChart(x, length, y, 13, s.EndMarks(t.Stroke))
	d.withoutOuter = true
	d.nameStrokes(s, c, 0, d.strokes(s, c, 0))
	if !w.Answers {
		return
	}
	var corners []geom.Point
	for i := range xs {
		corners = append(corners, c.XY(xs[i]*t.Stroke, ys[i]*t.MassForceScale()))
	}
	reversals := t.Reversals()
	d.hatch(s, c, 0, reversals)
	c.Line(corners, plate.Fine, "curve tangent")
	c.Dot(corners[1], plate.Black, "point")
	c.LabelPoint(corners[1], geom.Pt(0, 1), c.Label("S"))
	c.LabelCurve(c.Plot(d.mass, s.Pens.Mass, "mass-force"), 0.25, c.Label(s.Say("overpressure.mass")))
	d.markReversals(s, c, 0, reversals)
}
