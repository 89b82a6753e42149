package piston

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// ringStepDegrees is the crank angle between the rings that mark the curve of the two-term series, the textbooks'
// approximation of the piston's motion.
const ringStepDegrees = 30.0

// curvesPanel shows the piston's exact travel, velocity or acceleration beside that with an infinitely long rod.
// The two-term series nearly coincides with the exact curve, and is drawn only if deviationPanel is shown too.
func (v pistonView) curvesPanel(p motionQuantity) layout.Panel {
	exact, series := v.motionTrack(p, v.crank.Motion), v.motionTrack(p, v.crank.Series)
	infinite := v.motionTrack(p, kinematics.Crank{}.Motion)
	panel := v.emptyChart(p.name, v.quantityAxis(p, exact.Bounds(), series.Bounds(), infinite.Bounds()))
	seriesPen := v.Pens.ForMarkedModel(kinematics.Radinger)
	ring := func(at geom.Point) { v.Ring(at, seriesPen.Color, "series") }
	if v.ShowsPanel("deviation") {
		panel.Legend = []canvas.LegendEntry{{Text: v.Phrase("piston.series"), Pen: seriesPen, DrawMarker: ring}}
	}
	panel.Plot = func(c chart.Chart) {
		harmonic := c.Plot(infinite, ink.Pen(v.Pens.Grey, canvas.MediumWidth, ink.Dotted), p.name+" infinite")
		if v.ShowsPanel("deviation") {
			c.Plot(series, seriesPen, p.name+" series")
			for θ := ringStepDegrees / 2; θ < slices.Max(series.Breaks); θ += ringStepDegrees {
				ring(c.ToPage(series.At(θ)))
			}
		}
		c.Plot(exact, v.Pens.MainCurve, p.name+" exact")
		place := func(θ kinematics.Angle) geom.Point { return c.ToPage(exact.At(θ.Wrap(kinematics.Turn).Degrees())) }
		for _, θ := range v.listedAngles() {
			markWithLine(c, place(θ), ink.Pen(v.Pens.Blue, canvas.HairWidth, ink.Dashed), "asked")
		}
		fastest := place(v.crank.FastestAngle())
		markWithLine(c, fastest, v.Pens.Construction, "extension")
		if p.name == velocity.name {
			v.nameSpeeds(c, fastest)
		} else if v.crank.Lambda > 0 { // the caption names the line too
			c.LabelCurve(harmonic, 0.5, c.OptionalLabel(v.Phrase("piston.infinite")))
		}
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			to = place(θ)
			return geom.Pt(to.X, c.PageXY(0, 0).Y), to
		})
	}
	return panel
}

// markWithLine draws a dot at a point, and a vertical line through it over the chart's whole height.
func markWithLine(c chart.Chart, at geom.Point, pen canvas.Pen, class string) {
	c.GuideLine(pen, class, geom.Pt(at.X, c.Box.Min.Y), geom.Pt(at.X, c.Box.Max.Y))
	c.Dot(at, pen.Color, "point "+class)
}

// nameSpeeds labels the piston's greatest speed at the point fastest, and draws and labels the line of its mean
// speed.
func (v pistonView) nameSpeeds(c chart.Chart, fastest geom.Point) {
	θ, mean := v.crank.FastestAngle(), kinematics.Motion{Velocity: kinematics.MeanSpeed}
	line := c.HorizontalLine(v.scaledValue(velocity, mean), v.Pens.Mean, "curve mean-speed")
	l := c.OptionalLabel(v.Phrase("piston.fastest", v.valueText(velocity, v.crank.Motion(θ)), v.FormatAngle(θ, 1)))
	l.CaptionNote = l.Text
	l.Within.Max.Y = fastest.Y // lower down it would name the mean
	c.LabelPoint(fastest, geom.Pt(1, -1), l)
	l = c.Label(v.Phrase("piston.mean", v.valueText(velocity, mean)))
	l.ShortText = v.Phrase("piston.mean_short", v.valueText(velocity, mean))
	c.LabelCurve(line, 0.7, l)
}

// travelPanel shows the piston's travel against the crank angle, or the angle against the travel.
func (v pistonView) travelPanel() layout.Panel {
	p := v.curvesPanel(travel)
	if v.OverTravel {
		p.Chart.Y = v.AngleAxis(180)
	}
	return p
}

// velocityPanel shows the piston's velocity, with its greatest and its mean speed.
func (v pistonView) velocityPanel() layout.Panel {
	const labelRoom = 6 // mm kept free for the label above the greatest speed
	p := v.curvesPanel(velocity)
	p.Chart.Y.SpaceAbove = labelRoom
	p.Caption = v.Phrase("piston.velocity_caption", v.valueText(travel, v.crank.Motion(v.crank.FastestAngle())))
	return p
}

// accelerationPanel shows the piston's acceleration.
func (v pistonView) accelerationPanel() layout.Panel {
	p := v.curvesPanel(acceleration)
	p.Caption = v.Phrase("piston.acceleration_caption",
		v.valueText(acceleration, v.crank.Motion(0)), v.valueText(acceleration, v.crank.Motion(180)))
	return p
}

// deviationPanel shows the series less the exact motion, in units of r, r ω and r ω².
func (v pistonView) deviationPanel() layout.Panel {
	var (
		tracks []geom.Track
		bounds []geom.Box
	)
	for i, p := range motionQuantities {
		exact := v.motionTrack(p, v.crank.Motion)
		tracks = append(tracks, geom.Track{Breaks: exact.Breaks, Step: exact.Step, At: func(θ float64) geom.Point {
			angle := kinematics.Angle(θ)
			return geom.Pt(exact.At(θ).X, p.valueIn(v.crank.Series(angle))-p.valueIn(v.crank.Motion(angle)))
		}})
		bounds = append(bounds, tracks[i].Bounds())
	}
	y := v.UnitlessAxis("series_error", bounds...)
	y.Unit = figure.Percent
	θ := v.crank.SeriesFastestAngle()
	panel := v.emptyChart("deviation", y)
	panel.Aspect, panel.Heading = 4, v.Phrase("piston.errors")
	panel.Caption = v.Phrase("piston.series_note", v.FormatAngle(θ, 1), v.valueText(travel, v.crank.Series(θ)))
	panel.Plot = func(c chart.Chart) {
		for i, dash := range [][]float64{ink.ShortDash, ink.DashDot, nil} {
			curve := c.Plot(tracks[i], ink.Pen(v.Pens.Green, canvas.MediumWidth, dash), "deviation "+motionQuantities[i].name)
			c.LabelCurve(curve, 0.25+0.2*float64(i), c.Label(v.Phrase("axis."+motionQuantities[i].name+"_ratio_symbol")))
		}
	}
	return panel
}
