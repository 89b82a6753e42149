package balance

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
)

// curveOffers returns the panels that show the shaking over a turn, for the user to choose from. The panel "path"
// traces the tip of the force vector for each sum of orders in paths. The panels "forces" and "couples" plot each sum
// in curves against the crank angle.
func (v balanceView) curveOffers(paths, curves []orderSeries) []layout.PanelChoice {
	against := func(name string, e frameEffect) layout.PanelChoice {
		offer := layout.PanelChoice{Name: name, Make: func() []layout.Panel { return v.angleCharts(e, curves) }}
		return offer.OnlyIf(e.upperBound(curves...) > 0, "a "+e.wordKey+" that does not cancel")
	}
	return []layout.PanelChoice{
		layout.SinglePanel("path", func() layout.Panel { return v.pathPanel(paths) }).
			OnlyIf(forceEffect.upperBound(paths...) > 0, "a force that does not cancel"),
		against("forces", forceEffect),
		against("couples", coupleEffect).OnlyIf(v.HasCouples, "positions along the shaft"),
	}
}

// tipPath returns the path that the tip of the force or couple vector traces in one turn, for the sum of orders s.
// Seen along the shaft, its x counts to the right and its y upwards.
func (v balanceView) tipPath(e frameEffect, s orderSeries) geom.Track {
	return figure.TrackOverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) (sum geom.Point) {
		for _, order := range s.addedOrders {
			along, across := e.harmonicOf(order).At(θ)
			sum = sum.Add(v.pageDirection(0).Mul(along)).Add(v.pageDirection(90).Mul(across))
		}
		return geom.Pt(sum.X, -sum.Y)
	})
}

// symmetricAxis returns an axis that reaches equally far to both sides of zero, and is long enough for the force or
// couple e of every curve in all. The name is the translation key of its title.
func (v balanceView) symmetricAxis(name string, e frameEffect, all []orderSeries) chart.Axis {
	const headroom = 1.1 // the axis reaches this many times as far as the greatest value
	reach := headroom * e.upperBound(all...)
	return chart.Axis{Name: v.Phrase(name), Unit: v.UnitOf(e.dimension), Min: -reach, Max: reach, ExactRange: true}
}

// legendKeys returns a legend entry for each of the curves, with its label and pen.
func legendKeys(all []orderSeries) (list []canvas.LegendEntry) {
	for _, one := range all {
		list = append(list, canvas.LegendEntry{Text: one.label, Pen: one.pen})
	}
	return list
}

// pathPanel shows where the force points over a turn, with both directions to one scale.
func (v balanceView) pathPanel(all []orderSeries) layout.Panel {
	// side is the width and height of the chart's frame, and scaleRoom is the width of its y scale, in mm.
	const side, scaleRoom = 48, 17
	spec := &chart.Spec{
		X: v.symmetricAxis("balance.to_right", forceEffect, all), Y: v.symmetricAxis("balance.to_top", forceEffect, all),
		XLength: side,
	}
	return layout.Panel{
		Heading: v.Phrase("balance.force_path"), Caption: v.Phrase("balance.path_caption"), Legend: legendKeys(all),
		MinSize: layout.Size{Width: side + scaleRoom, Height: side}, Chart: spec,
		Plot: func(c chart.Chart) {
			for _, one := range all {
				c.Plot(v.tipPath(forceEffect, one), one.pen, "shaking-path "+one.class)
			}
		},
	}
}

// angleCharts returns the charts of the force or couple e against the crank angle: one for its component along the
// engine's 0° direction, and one for that across it. A direction in which everything cancels has no chart.
func (v balanceView) angleCharts(e frameEffect, all []orderSeries) []layout.Panel {
	var panels []layout.Panel
	for i, class := range []string{"along", "across"} {
		heading, part := "_horizontal", geom.Pt(1, 0)
		if v.isVertical() == (i == 0) {
			heading, part = "_vertical", geom.Pt(0, 1)
		}
		p := layout.Panel{
			Heading: v.Phrase("balance." + e.wordKey + heading), Caption: v.couplesSentence(all),
			MinSize: layout.Size{Width: 78, Height: 20}, Aspect: 3.4,
			Chart: &chart.Spec{X: v.AngleAxis(kinematics.Turn), Y: v.symmetricAxis("balance."+e.wordKey, e, all)},
		}
		if v.isVaried {
			p.Legend = legendKeys(all)
		}
		p.Plot = func(c chart.Chart) {
			for _, one := range all {
				path := v.tipPath(e, one)
				value := func(θ kinematics.Angle) float64 { return path.At(θ.Degrees()).Dot(part) }
				track := figure.TrackAgainstAngle(kinematics.Turn, nil, value)
				curve := c.Plot(track, one.pen, "shaking "+e.classPrefix+class+" "+one.class)
				if !v.isVaried {
					amplitude := v.horizontalAndVerticalAmplitudes(e, one).Dot(part)
					c.LabelCurve(curve, 0.4, v.amplitudeLabel(e, one.label, amplitude))
				}
			}
			v.SetAngleMarker(vary.Marker(c, kinematics.Turn))
		}
		isLeft := func(one orderSeries) bool { return v.horizontalAndVerticalAmplitudes(e, one).Dot(part) > 0 }
		if slices.ContainsFunc(all, isLeft) {
			panels = append(panels, p)
		}
	}
	return panels
}

// amplitudeLabel returns the label of a curve, with its name and the amplitude of the force or couple e.
func (v balanceView) amplitudeLabel(e frameEffect, name string, amplitude float64) canvas.Label {
	text := v.Phrase("balance.amplitude", name, v.FormatResult(e.dimension, amplitude))
	if amplitude == 0 {
		text = v.Phrase("balance.none", name)
	}
	return canvas.Label{Text: text, ShortText: strings.Replace(text, " ±", "\n±", 1), CaptionNote: text}
}
