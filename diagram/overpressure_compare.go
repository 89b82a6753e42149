package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// comparedModels are the other models of the mass force in an overpressure diagram.
type comparedModels struct {
	of         overpressure
	own        kinematics.Model
	others     []kinematics.Model
	deviations forces.Deviations
}

func (d overpressure) compare(own kinematics.Model, models []kinematics.Model) (comparedModels, error) {
	t := d.train
	c := comparedModels{of: d, own: own, deviations: forces.Deviations{
		Crank: t.Crank(), Value: func(x, y float64) geom.Point { return d.point(x*t.Stroke, y*t.MassForceScale()) },
	}}
	for _, m := range models {
		if _, err := kinematics.ParseModel(m.String()); err != nil {
			return c, err
		}
		if m != own && !slices.Contains(c.others, m) {
			c.others = append(c.others, m)
		}
		if m != kinematics.Exact && !slices.Contains(c.deviations.Models, m) {
			c.deviations.Models = append(c.deviations.Models, m)
		}
	}
	return c, nil
}

func (c comparedModels) track(m kinematics.Model) geom.Track {
	t := c.of.train
	return figure.OverShare(func(x float64) geom.Point {
		return c.of.point(x*t.Stroke, t.MassForceScale()*m.AtShare(t.Crank(), x)-t.Weight())
	})
}

func (c comparedModels) bounds() (bounds []geom.Box) {
	for _, m := range c.others {
		bounds = append(bounds, c.track(m).Bounds())
	}
	return bounds
}

// panels returns the panel of the deviations, if there are any.
func (c comparedModels) panels(s *figure.Builder, above canvas.Panel) []canvas.Panel {
	if c.deviations.Models == nil {
		return nil
	}
	y := s.Axis("force_deviation", c.of.dimension(), c.deviations.Bounds())
	y.Symbol = "Δ" + c.of.symbol(s, "mass")
	return []canvas.Panel{c.deviations.Panel(s, y, s.PanelHeight(38), above)}
}

// plot draws the other models thin. Those that all but agree with the engine's
// own then lie hidden under it, and do not stripe it.
func (c comparedModels) plot(s *figure.Builder, chart canvas.Chart) (curves []canvas.Curve) {
	for _, m := range c.others {
		pen := s.Pens.Model(m)
		pen.Width = ink.Light
		curves = append(curves, chart.Plot(c.track(m), pen, "mass-force "+m.String()))
	}
	return curves
}

// explain names the models, and draws their deviations into the last chart.
func (c comparedModels) explain(s *figure.Builder, last canvas.Chart) {
	if c.others != nil {
		s.Key(canvas.Key{Text: s.ModelName(c.own), Pen: s.Pens.Mass})
	}
	for _, m := range c.others {
		s.Key(canvas.Key{Text: s.ModelName(m), Pen: s.Pens.Model(m)})
	}
	if c.deviations.Models != nil {
		c.deviations.Draw(s, last, func(gap float64) string { return s.Computed(c.of.dimension(), gap) })
	}
}
