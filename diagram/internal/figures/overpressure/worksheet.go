package overpressure

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Exercise describes a worksheet that shows the gas force of the first turn on a grid of centimetres. The student
// adds the mass force by Fliegner's construction. It starts from the curve's two ends and the point where their
// tangents meet, with any weight of the reciprocating parts subtracted from all three.
func Exercise(s *figure.Builder, t *engine.Train, maxSize layout.Size, withAnswers bool) layout.Diagram {
	const yAxisWidth = 20 // mm for the y axis's numbers and name
	firstTurn := *t
	firstTurn.Cycle = kinematics.Turn
	v := forceView{Builder: s, train: t, onOneBaseLine: true}.withCurves()
	v.train = &firstTurn
	xs, ys := t.Crank().FliegnerBezier()
	for i := range ys {
		ys[i] = ys[i]*t.MassForceScale() - t.Weight()
	}

	// Half a centimetre beyond each end holds its letter.
	x, length := figure.CentimetreAxis(s.Axis("travel", units.Length, figure.BoundsOfY(t.Stroke)),
		maxSize.Width-yAxisWidth)
	margin := x.Step * x.Unit.Factor / 2
	x.LastTick, x.Min, x.Max = x.Max, -margin, x.Max+margin
	gas := v.gasCurve.Between(0, 360).Bounds().Including(v.gasCurve.At(360 + 1e-8))
	y, height := figure.CentimetreAxis(v.forceAxis(gas, v.massCurve.Bounds(), figure.BoundsOfY(ys[:]...)), maxSize.Height)

	panel := layout.Panel{
		MinSize: layout.Size{Width: length, Height: height},
		Chart:   &chart.Spec{X: x, Y: y, Marks: v.marksAboveChart(), XLength: length + figure.Centimetre},
	}
	panel.Plot = func(c chart.Chart) {
		v.labelBaseLine(c)
		v.labelGas(c, v.plotGas(c))
		if !withAnswers {
			return
		}
		var corners []geom.Point
		for i := range xs {
			corners = append(corners, c.PageXY(xs[i]*t.Stroke, ys[i]))
		}
		v.drawAnswer(c, corners)
	}
	if math.Abs(t.Weight())*height/(y.Max-y.Min) > canvas.ThinWidth { // a pencil cannot draw less
		panel.Caption = s.Phrase("overpressure.less_weight", s.FormatResult(units.Force, t.Weight()))
	}
	return layout.ExerciseDiagram(s.Phrase("overpressure.title"), panel, s.SetExerciseScale(x), s.SetExerciseScale(y))
}

// drawAnswer draws the worksheet's solution: the mass force, its construction and the shaded load. The corners are
// the curve's start, the point where its end tangents meet, and its end, all on the page.
func (v forceView) drawAnswer(c chart.Chart, corners []geom.Point) {
	reversals := slices.DeleteFunc(v.train.Reversals(), func(θ kinematics.Angle) bool { return θ >= kinematics.Turn })
	v.shadeLoad(c, reversals)
	c.Line(corners, canvas.HairPen, "curve tangent")
	c.Dot(corners[1], canvas.Black, "point")
	c.LabelPoint(corners[1], geom.Pt(0, 1), c.Label("S"))
	for _, share := range [...]float64{0.25, 0.5, 0.75} {
		c.GuideLine(v.Pens.Construction, "construction",
			corners[0].Lerp(corners[1], share), corners[1].Lerp(corners[2], share))
	}
	v.labelMass(c, c.Plot(v.massCurveDrawnOnce(), v.Pens.Mass, "mass-force"))
	v.markReversals(c, reversals)
}
