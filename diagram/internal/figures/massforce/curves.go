package massforce

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// comparedModels are the two approximations of the mass force that the figure compares with the exact one.
var comparedModels = []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}

// curvesPanel shows Radinger's and Fliegner's curves on the exact one. Their thin
// lines vanish beneath it where they agree with it, and only their marks show.
func (v massForceView) curvesPanel(crank kinematics.Crank) layout.Panel {
	models := []kinematics.Model{kinematics.Infinite, kinematics.Fliegner, kinematics.Radinger, kinematics.Exact}
	spec := v.chartSpec(func(c kinematics.Crank) (bounds []geom.Box) {
		for _, m := range models {
			bounds = append(bounds, v.modelCurve(c, m).Bounds())
		}
		return bounds
	})
	if v.forceScale() > 0 {
		force := v.Axis("mass_force", units.Force, figure.BoundsOfY(v.forceScale()))
		spec.RightAxis, spec.RightRatio = &force, v.forceScale()
	}
	p := layout.Panel{Caption: v.curvesCaption(), MinSize: layout.Size{Width: 100, Height: 34}, Aspect: 2.8, Chart: spec}
	p.Plot = func(c chart.Chart) {
		for _, m := range models {
			c.Plot(v.modelCurve(crank, m), v.Pens.ForMarkedModel(m), m.String())
		}
		point := func(m kinematics.Model, θ kinematics.Angle) geom.Point { return v.modelPoint(crank, m, θ) }
		markers := v.markComparedModels(c, crank, point)
		// Each curve is labelled on the side that is away from the line of the infinite rod.
		concaveSide := c.ToPage(v.chartPoint(0, -1)).Sub(c.ToPage(v.chartPoint(0.3, 0)))
		label := func(m kinematics.Model, at, side geom.Point) {
			c.LabelPoint(at, side, canvas.Label{
				Text: v.ModelName(m), Color: v.Pens.ForModel(m).Color, AlwaysLeader: true, Optional: m == kinematics.Infinite,
			})
		}
		for i, m := range comparedModels {
			label(m, markers[i][len(markers[i])*(4+i)/10], concaveSide)
		}
		label(kinematics.Exact, markers[1][0].Lerp(markers[0][1], 0.5), concaveSide.Mul(-1))
		// The line of the infinite rod is farthest from the others at a dead centre. The caption names it too.
		const nearDeadCentre = 15 // degrees
		label(kinematics.Infinite, c.ToPage(point(kinematics.Infinite, nearDeadCentre)), concaveSide)
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			at := v.modelPoint(crank, kinematics.Exact, θ)
			return c.PageXY(at.X, 0), c.ToPage(at)
		})
	}
	return p
}

// curvesCaption returns the sentence that says how far Radinger's and Fliegner's curves lie from each other and from
// the exact curve, and how far the line of the infinite rod does, for the shortest rod.
func (v massForceView) curvesCaption() string {
	greatestGap := func(from kinematics.Model, models ...kinematics.Model) string {
		greatest := 0.0
		for _, m := range models {
			_, gap := m.Gap(from, kinematics.Crank{Lambda: slices.Max(v.Lambdas)})
			greatest = max(greatest, math.Abs(gap))
		}
		return v.Lang.Quantity(greatest, figure.Percent)
	}
	return v.Phrase("massforce.curves_caption", greatestGap(kinematics.Radinger, kinematics.Fliegner),
		greatestGap(kinematics.Exact, comparedModels...), greatestGap(kinematics.Exact, kinematics.Infinite))
}

// markComparedModels draws the markers of the two models in turn along the stroke, at the points that a function
// gives for a crank angle. It returns their places on the page, for each model.
func (v massForceView) markComparedModels(
	c chart.Chart, crank kinematics.Crank, point func(kinematics.Model, kinematics.Angle) geom.Point,
) (markers [2][]geom.Point) {
	const spacing = 13 // mm between two marks of a model
	count := max(4, math.Round(c.Box.Width()/spacing))
	for i, m := range comparedModels {
		for step := 0.25 + 0.5*float64(i); step < count; step++ {
			at := c.ToPage(point(m, crank.AngleAt(step/count)))
			v.drawMarker(m, at)
			markers[i] = append(markers[i], at)
		}
	}
	return markers
}

// drawMarker draws a ring for Radinger's model, and a diamond for Fliegner's.
func (v massForceView) drawMarker(m kinematics.Model, at geom.Point) {
	const halfDiagonal = 0.95 // mm, at which the diamond looks as large as the ring
	ink, class := v.Pens.ForModel(m).Color, "point "+m.String()
	if m == kinematics.Radinger {
		v.Ring(at, ink, class)
		return
	}
	right, down := geom.Pt(halfDiagonal, 0), geom.Pt(0, halfDiagonal)
	v.FilledShape([]geom.Point{at.Add(right), at.Add(down), at.Sub(right), at.Sub(down)}, canvas.Pen{}, ink, class)
}

// deviations returns the description of how far the compared models lie from the exact curve.
func (v massForceView) deviations(crank kinematics.Crank) forces.Deviations {
	return forces.Deviations{Crank: crank, Models: comparedModels, PenOf: v.Pens.ForMarkedModel, ChartPoint: v.chartPoint}
}

// deviationPanel magnifies how far the two curves lie from the exact one.
func (v massForceView) deviationPanel(crank kinematics.Crank) layout.Panel {
	var bounds []geom.Box
	for _, λ := range v.Lambdas {
		bounds = append(bounds, v.deviations(kinematics.Crank{Lambda: λ}).Bounds())
	}
	y := v.UnitlessAxis("ratio_deviation", bounds...)
	y.Unit = figure.Percent
	p := v.deviations(crank).Panel(v.Builder, v.PercentTravelAxis(), y)
	p.Aspect, p.MinSize.Height = 3.1, 28
	if len(v.Lambdas) > 1 {
		p.Heading = v.Phrase("axis.ratio_deviation")
	}
	plotDeviations := p.Plot
	p.Plot = func(c chart.Chart) {
		zero := c.Segment(c.PageXY(0, 0), c.PageXY(1, 0), v.Pens.ForModel(kinematics.Exact), "curve deviation exact")
		plotDeviations(c)
		v.markComparedModels(c, crank, v.deviations(crank).Point)
		c.LabelCurve(zero, v.chartPoint(0.12, 0).X, c.OptionalLabel(v.ModelName(kinematics.Exact)))
	}
	return p
}
