package overpressure

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// comparison holds the models of the mass force that an overpressure diagram shows beside the engine's own. A model
// is the exact formula or an approximation, such as Radinger's.
type comparison struct {
	forceView
	engineModel kinematics.Model   // the model that the engine is computed with
	asked       []kinematics.Model // the models that the user has asked for, each once
	others      []kinematics.Model // of these, all but the engine's own
}

// newComparison returns the comparison of the models with the engine's own, or an error for an unknown model.
func (v forceView) newComparison(own kinematics.Model, models []kinematics.Model) (comparison, error) {
	c := comparison{forceView: v, engineModel: own}
	for _, m := range models {
		if _, err := kinematics.ParseModel(m.String()); err != nil {
			return c, err
		}
		if slices.Contains(c.asked, m) {
			continue
		}
		c.asked = append(c.asked, m)
		if m != own {
			c.others = append(c.others, m)
		}
	}
	return c, nil
}

// modelCurve returns the mass force less the weight according to a model.
func (c comparison) modelCurve(m kinematics.Model) geom.Track {
	t := c.train.WithModel(m)
	return c.withoutRepeat(c.smoothCurve(func(θ kinematics.Angle) float64 { return t.At(θ).MassLessWeight }))
}

// bounds returns the bounds of each of the other models' curves.
func (c comparison) bounds() (bounds []geom.Box) {
	for _, m := range c.others {
		bounds = append(bounds, c.modelCurve(m).Bounds())
	}
	return bounds
}

// plot draws the other models with thin lines. Those that nearly agree with the engine's own then lie hidden under
// it, and do not stripe it.
func (c comparison) plot(inChart chart.Chart) (curves []canvas.Curve) {
	for _, m := range c.others {
		pen := c.Pens.ForModel(m)
		pen.Width = ink.LightWidth
		curves = append(curves, inChart.Plot(c.modelCurve(m), pen, "mass-force "+m.String()))
	}
	return curves
}

// legendEntries names the models, whose curves lie too close together for labels.
func (c comparison) legendEntries() (keys []canvas.LegendEntry) {
	if c.others != nil {
		keys = append(keys, canvas.LegendEntry{Text: c.ModelName(c.engineModel), Pen: c.Pens.Mass})
	}
	for _, m := range c.others {
		keys = append(keys, canvas.LegendEntry{Text: c.ModelName(m), Pen: c.Pens.ForModel(m)})
	}
	return keys
}

// deviationPanel magnifies the deviations of the compared models, or else of Radinger's and Fliegner's.
func (c comparison) deviationPanel() layout.Panel {
	t := c.train
	d := forces.Deviations{
		Crank:      t.Crank(),
		PenOf:      c.Pens.ForModel,
		Models:     slices.DeleteFunc(slices.Clone(c.asked), func(m kinematics.Model) bool { return m == kinematics.Exact }),
		ChartPoint: func(x, y float64) geom.Point { return geom.Pt(c.travelFromOrigin(x), c.chartY(y*t.MassForceScale())) },
	}
	if len(d.Models) == 0 {
		d.Models = []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}
	}
	y := c.Axis("force_deviation", c.forceDimension(), d.Bounds())
	y.Symbol = "Δ" + c.forceSymbol("mass")
	p := d.Panel(c.Builder, c.travelAxis(), y)
	p.Caption = c.Phrase("overpressure.deviation_caption")
	return p
}
