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

// comparedModels are the two models that the figure is about.
var comparedModels = []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}

// curvesPanel shows Radinger's and Fliegner's curves on the exact one. Their thin
// lines vanish beneath it where they agree with it, and only their marks show.
func (v view) curvesPanel(crank kinematics.Crank) layout.Panel {
	models := []kinematics.Model{kinematics.Infinite, kinematics.Fliegner, kinematics.Radinger, kinematics.Exact}
	spec := v.chart(func(c kinematics.Crank) (bounds []geom.Box) {
		for _, m := range models {
			bounds = append(bounds, v.curve(c, m).Bounds())
		}
		return bounds
	})
	if v.forceScale() > 0 {
		force := v.Axis("mass_force", units.Force, figure.BoundsOfY(v.forceScale()))
		spec.RightAxis, spec.RightRatio = &force, v.forceScale()
	}
	p := layout.Panel{Caption: v.curvesCaption(), MinSize: layout.Size{Width: 100, Height: 34}, Aspect: 2.8, Chart: spec}
	p.Plot = func(c chart.Chart) {
		curves := map[kinematics.Model]canvas.Curve{}
		for _, m := range models {
			curves[m] = c.Plot(v.curve(crank, m), v.Pens.ForMarkedModel(m), m.String())
		}
		v.markComparedModels(c, crank)
		l := c.OptionalLabel(v.ModelName(kinematics.Infinite))
		c.LabelCurve(curves[kinematics.Infinite], 0.7, l)
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			at := v.at(crank, kinematics.Exact, θ)
			return c.PageXY(at.X, 0), c.ToPage(at)
		})
	}
	return p
}

// curvesCaption says how far apart the two curves lie. It calls them close to the
// exact one only if they are, at every rod ratio.
func (v view) curvesCaption() string {
	const visibleGap = 0.05 // of M r ω²
	shortestRod := kinematics.Crank{Lambda: slices.Max(v.Lambdas)}
	_, apart := kinematics.Fliegner.Gap(kinematics.Radinger, shortestRod)
	_, fromExact := kinematics.Radinger.Gap(kinematics.Exact, shortestRod)
	key := "massforce.curves_caption"
	if math.Abs(fromExact) > visibleGap {
		key = "massforce.short_rod_caption"
	}
	return v.Phrase(key, v.Lang.QuantityTo(math.Abs(apart), figure.Percent, 2))
}

// markComparedModels sets the two models' marks in turn along the stroke, and names
// each of the three curves from the side on which the infinite rod's line is not.
func (v view) markComparedModels(c chart.Chart, crank kinematics.Crank) {
	const spacing = 13 // mm between two marks of a model
	count := max(4, math.Round(c.Box.Width()/spacing))
	hollow := c.ToPage(v.chartPoint(0, -1)).Sub(c.ToPage(v.chartPoint(0.3, 0)))
	name := func(m kinematics.Model, at, side geom.Point) {
		c.LabelPoint(at, side, canvas.Label{AlwaysLeader: true, Text: v.ModelName(m), Color: v.Pens.ForModel(m).Color})
	}
	place := func(m kinematics.Model, step float64) geom.Point {
		return c.ToPage(v.at(crank, m, crank.AngleAt(step/count)))
	}
	for i, m := range comparedModels {
		offset := 0.25 + 0.5*float64(i)
		for step := offset; step < count; step++ {
			forces.DrawModelMarker(v.Builder, m, place(m, step), "point "+m.String())
		}
		name(m, place(m, offset+math.Round(count*(0.35+0.15*float64(i)))), hollow)
	}
	name(kinematics.Exact, place(kinematics.Exact, 1), hollow.Mul(-1))
}

func (v view) deviations(crank kinematics.Crank) forces.Deviations {
	return forces.Deviations{Crank: crank, Models: comparedModels, ChartPoint: v.chartPoint}
}

// deviationPanel magnifies how far the two curves lie from the exact one.
func (v view) deviationPanel(crank kinematics.Crank) layout.Panel {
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
	deviations := p.Plot
	p.Plot = func(c chart.Chart) {
		zero := c.Segment(c.PageXY(0, 0), c.PageXY(1, 0), v.Pens.ForModel(kinematics.Exact), "curve deviation exact")
		deviations(c)
		c.LabelCurve(zero, v.chartPoint(0.12, 0).X, c.OptionalLabel(v.ModelName(kinematics.Exact)))
	}
	return p
}
