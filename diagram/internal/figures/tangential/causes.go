package tangential

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// cause is the part of the torque that one kind of force gives, in all cylinders together.
type cause struct {
	track       geom.Track // its curve, in the chart's coordinates
	bounds      geom.Box   // the box around that curve
	name, class string     // its label, and its SVG class
	pen         canvas.Pen // draws the curve
}

// causes returns the parts of the torque that come from the gas, from the inertia of the reciprocating masses, from
// their weight if it is large enough to be seen, and from a connecting rod that is treated as a rigid body.
func (v torqueView) causes() (causes []cause) {
	const minWeightShare = 0.04 // the least range of the weight's curve that is drawn, as a share of the total torque's
	add := func(name, class string, pen canvas.Pen, occursIn func(*engine.Train) bool, part func(engine.Torques) float64) {
		if slices.ContainsFunc(v.Trains, occursIn) {
			track := v.scale.Track(v.Analysis, part)
			causes = append(causes, cause{track, track.Bounds(), v.Phrase("tangential." + name), class, pen})
		}
	}
	gas := "gas"
	if slices.ContainsFunc(v.Trains, func(t *engine.Train) bool { return t.Pump != nil || t.Gauge != nil }) {
		gas = "pressure"
	}
	add(gas, "gas-force", ink.Pen(v.Pens.Blue, ink.LightWidth, ink.Dashed),
		func(t *engine.Train) bool { return !t.MassesAlone() }, func(t engine.Torques) float64 { return t.Gas })
	add("masses", "mass-force", ink.Pen(v.Pens.Vermilion, canvas.MediumWidth, ink.Dotted),
		func(t *engine.Train) bool { return t.Mass() > 0 }, func(t engine.Torques) float64 { return t.Mass - t.Weight })
	add("weight", "weight-force", ink.Pen(v.Pens.Grey, canvas.ThinWidth, ink.LongDash),
		forces.HasWeight, func(t engine.Torques) float64 { return t.Weight })
	add("rod_short", "rod-force", ink.Pen(v.Pens.Vermilion, canvas.ThinWidth, ink.DashDotDot),
		func(t *engine.Train) bool { return t.Rod.IsRigid() }, func(t engine.Torques) float64 { return t.Rod })
	return slices.DeleteFunc(causes, func(c cause) bool {
		return c.class == "weight-force" && c.bounds.Height() < minWeightShare*v.curveBounds.Including(geom.Point{}).Height()
	})
}

// causesBesideSum returns the causes that are large enough to be seen beside their sum, the total torque. It
// returns none if only one is left, since that is then the sum itself.
func (v torqueView) causesBesideSum() []cause {
	const visibleShare = 0.1 // the least range of a cause that is kept, as a share of the sum's range
	causes := slices.DeleteFunc(v.causes(), func(c cause) bool {
		return c.bounds.Height() < visibleShare*v.curveBounds.Height()
	})
	if len(causes) < 2 {
		return nil
	}
	return causes
}

// causesSentence returns the caption's sentence that says which kind of line shows each cause, since their labels
// may find no room.
func (v torqueView) causesSentence(causes []cause) string {
	var names []string
	for _, c := range causes {
		names = append(names, c.name+" ("+v.Phrase("tangential.line_of_"+strings.TrimSuffix(c.class, "-force"))+")")
	}
	if names == nil {
		return ""
	}
	return v.Phrase("tangential.causes_caption", v.JoinList(names))
}

// plotCauses draws the curve of each cause, and returns the curves.
func (v torqueView) plotCauses(c chart.Chart, causes []cause) (curves []canvas.Curve) {
	for _, part := range causes {
		curves = append(curves, c.Plot(part.track, part.pen, part.class))
	}
	return curves
}

// labelCauses labels each cause's curve late in the cycle, away from ΔE and the greatest value.
func (v torqueView) labelCauses(c chart.Chart, causes []cause, curves []canvas.Curve) {
	for i, part := range causes {
		c.LabelCurve(curves[i], 0.75,
			canvas.Label{Text: part.name, Optional: true, KeepClear: true})
	}
}

// causesPanel shows the causes in a chart of their own.
func (v torqueView) causesPanel() layout.Panel {
	causes := v.causes()
	bounds := []geom.Box{figure.BoundsOfY(0)}
	for _, c := range causes {
		bounds = append(bounds, c.bounds)
	}
	p := v.partsPanel(bounds)
	p.Chart.Y.SpaceAbove, p.Chart.Y.SpaceBelow = labelSpace, labelSpace
	p.Heading, p.Caption = v.Phrase("tangential.causes_heading"), v.causesSentence(causes)
	p.Plot = func(c chart.Chart) { v.labelCauses(c, causes, v.plotCauses(c, causes)) }
	return p
}

// labelSpace is the height that a line of type needs beside a curve, in mm.
const labelSpace = 5.5

// partsPanel returns an empty, low chart for parts of the total torque.
func (v torqueView) partsPanel(bounds []geom.Box) layout.Panel {
	spec := v.scale.ChartSpec(v.Builder, v.Cycle, bounds...)
	spec.RightAxis = nil
	if v.ShowsPanel("sum") { // which names the quantity
		spec.Y.Name = ""
	}
	return layout.Panel{MinSize: layout.Size{Width: 100, Height: 22}, Aspect: 5, Chart: spec}
}
