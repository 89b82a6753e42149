package overpressure

import (
	"errors"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// designView is the layout for designing an engine, from the last paragraph of Fliegner's paper. The ideal
// indicator diagrams, or cards, of the cylinder's two ends stand on one back-pressure line. The cards then show the
// gas force directly, except that each end's compression must be subtracted from the other end's card.
type designView struct {
	forceView
	engine.BackPressureLayout
	cards kinematics.Ends[geom.Track] // each end's ideal card, in the chart's coordinates
}

// newDesignView returns the layout for designing, or an error if the cylinder has no ideal steam card.
func (v forceView) newDesignView() (designView, error) {
	backPressure, ok := v.train.BackPressureLayout()
	if !ok {
		return designView{}, errors.New("the layout for designing needs an ideal steam card, " +
			"with its back pressure and its hyperbolas: give the cylinder steam with its admission and exhaust pressures")
	}
	d := designView{forceView: v, BackPressureLayout: backPressure}
	for _, end := range v.train.Ends() {
		d.cards.Set(end, v.curveWithJumps(func(θ kinematics.Angle, _ engine.State) float64 {
			return backPressure.Card(end, θ)
		}))
	}
	return d, nil
}

// hyperbolaCentre returns the centre of an end's hyperbolas of expansion and compression, in the chart's
// coordinates. It is the point at which that end's volume and pressure are zero.
func (d designView) hyperbolaCentre(end kinematics.End) geom.Point {
	return geom.Pt(d.travelFromOrigin(d.CentreTravel.At(end)/d.train.Stroke), d.chartY(d.CentreForce.At(end)))
}

// bounds returns the box around the cards and the centres of their hyperbolas.
func (d designView) bounds() geom.Box {
	b := geom.Bounds()
	for _, end := range d.train.Ends() {
		card := d.cards.At(end).Bounds()
		b = b.Including(d.hyperbolaCentre(end)).Including(card.Min).Including(card.Max)
	}
	return b
}

// xAxis returns the axis of the travel, extended beyond the stroke for the centres and their letters.
func (d designView) xAxis() chart.Axis {
	const letterMargin = 0.08 // the room for a centre's letter on each side, as a share of the drawing's width
	x, b := d.travelAxis(), d.bounds()
	x.Min, x.Max = b.Min.X-letterMargin*b.Width(), b.Max.X+letterMargin*b.Width()
	return x
}

// crowdsBaseLine reports whether the lines of zero pressure lie too close to the back-pressure line to be told from
// it, as in a condensing engine.
func (d designView) crowdsBaseLine() bool {
	const minGap = 0.03 // the least distance between the lines, as a share of the range of the forces
	return math.Abs(d.hyperbolaCentre(kinematics.HeadEnd).Y-d.chartY(d.Level)) < minGap*d.bounds().Height()
}

// detailPanel magnifies what lies near the back-pressure line.
func (d designView) detailPanel() layout.Panel {
	const labelSpace = 3 // mm kept free for labels above and below the curves
	nearLine := figure.BoundsOfY(d.chartY(d.Level))
	for _, end := range d.train.Ends() {
		from := d.curveParameter((1 - end).DeadCentre())
		compression := d.cards.At(end).Between(from, from+180).Bounds()
		nearLine = nearLine.Including(d.hyperbolaCentre(end)).Including(compression.Min).Including(compression.Max)
	}
	y := d.forceAxis(nearLine)
	y.Name, y.Symbol, y.SpaceAbove, y.SpaceBelow = "", d.forceSymbol("gas"), labelSpace, labelSpace
	return layout.Panel{
		Heading: d.Phrase("overpressure.design_detail"), StatesMagnification: true,
		MinSize: layout.Size{Width: 100, Height: 26}, Aspect: 4.2,
		Chart: &chart.Spec{X: d.xAxis(), Y: y},
		Plot: func(c chart.Chart) {
			for _, end := range d.train.Ends() {
				from := d.curveParameter((1 - end).DeadCentre())
				compression := c.Polyline(d.cards.At(end).Between(from, from+180))
				area := append(slices.Clone(compression), geom.Pt(compression[len(compression)-1].X, compression[0].Y))
				c.Shade(d.Pens.Band, "hatch reduction", area)
				c.Line(compression, ink.Pen(d.Pens.Blue, canvas.ThinWidth, nil), "curve magnified card "+end.String()+"-end")
				centre := c.ToPage(d.hyperbolaCentre(end))
				vacuum := c.Segment(centre, geom.Pt(compression[0].X, centre.Y), d.Pens.CentreLine, "curve magnified asymptote")
				d.labelCentre(c, end, centre)
				if end == kinematics.HeadEnd {
					c.LabelArea(area, geom.Pt(1, -1), c.OptionalLabel(d.Phrase("event.compression_label")))
					c.LabelCurve(vacuum, 0.3, c.OptionalLabel(d.Phrase("overpressure.no_pressure")))
				}
			}
			d.plotBackPressure(c, "magnified back-pressure")
		},
	}
}

// plotBackPressure draws the back-pressure line over the stroke.
func (d designView) plotBackPressure(c chart.Chart, class string) canvas.Curve {
	level := d.chartY(d.Level)
	return c.Segment(c.PageXY(0, level), c.PageXY(d.train.Stroke, level),
		ink.Pen(d.Pens.Green, canvas.HeavyWidth, nil), "curve "+class)
}

// labelCentre marks the centre of an end's hyperbolas, and labels it Z.
func (d designView) labelCentre(c chart.Chart, end kinematics.End, centre geom.Point) {
	const maxLabelDistance = 12 // mm from the centre to its label
	c.Dot(centre, canvas.Black, "point centre")
	outwards := centre.Sub(c.Box.Centre())
	outwards = geom.Pt(math.Copysign(1, outwards.X), -math.Copysign(1, outwards.X))
	label := canvas.Label{Text: "Z" + d.EndSubscript(end), Within: figure.BoxNear(centre, maxLabelDistance, c.Box)}
	c.LabelPoint(centre, outwards, label)
}

// mainPanel returns the panel with both cards, the back-pressure line, the gas force and the mass force.
func (d designView) mainPanel(compared comparison) layout.Panel {
	p := d.emptyForcesPanel(append(compared.bounds(), d.bounds(), d.gasCurve.Bounds(), d.massCurve.Bounds())...)
	p.Chart.X = d.xAxis()
	p.Legend, p.Caption = append(compared.legendEntries(), p.Legend...), d.caption()
	p.Plot = func(c chart.Chart) {
		var cardCurves []canvas.Curve
		for _, end := range d.train.Ends() {
			card := c.Polyline(d.cards.At(end))
			pen := ink.Pen(d.Pens.Blue, canvas.ThinWidth, nil)
			cardCurves = append(cardCurves, c.Line(append(card, card[0]), pen, "curve card "+end.String()+"-end"))
			d.shadeCompression(c, end)
			d.drawAsymptotes(c, end)
		}
		backPressure := d.plotBackPressure(c, "back-pressure")
		gas := d.plotGas(c)
		for i := range gas {
			gas[i] = c.MergeCurves(gas[i], cardCurves...)
		}
		others := compared.plot(c)
		mass := c.MergeCurves(c.Plot(d.massCurveDrawnOnce(), d.Pens.Mass, "mass-force"), others...)
		d.labelGas(c, gas)
		d.labelMass(c, mass)
		c.LabelCurve(c.MergeCurves(backPressure, append(cardCurves, gas...)...), 0.25,
			c.Label(d.Phrase("overpressure.back_pressure_single")))
	}
	return p
}

// hasHyperbolas reports whether the steam expands along p V = constant, which is the default.
func (d designView) hasHyperbolas() bool {
	return d.train.Steam.Exponent == 0 || d.train.Steam.Exponent == 1
}

// caption says how the cards and their centres are drawn.
func (d designView) caption() string {
	cards, centres := "overpressure.design_cards", "overpressure.design_polytropes"
	if d.train.SingleActing {
		cards = "overpressure.design_card"
	}
	if d.hasHyperbolas() {
		centres = "overpressure.design_hyperbolas"
	}
	return d.Phrase(cards) + " " + d.Phrase(centres)
}

// shadeCompression shades an end's card above its back pressure while the piston moves towards that end. It also
// shades the same heights where they are taken off the other end's card.
func (d designView) shadeCompression(c chart.Chart, end kinematics.End) {
	if d.train.SingleActing {
		return
	}
	from := d.curveParameter((1 - end).DeadCentre())
	stroke := func(t geom.Track) []geom.Point { return c.Polyline(t.Between(from, from+180)) }
	level := d.smoothCurve(func(kinematics.Angle) float64 { return d.Level })
	compression := geom.PolygonBetween(stroke(d.cards.At(end)), stroke(level))
	c.Shade(d.Pens.Band, "hatch reduction",
		compression, geom.PolygonBetween(stroke(d.cards.At(1-end)), stroke(d.gasCurve)))
}

// drawAsymptotes draws the centre of an end's hyperbolas with their asymptotes, the
// lines of no volume and of no pressure. The second stops at the dead centre if
// it would run into the back-pressure line.
func (d designView) drawAsymptotes(c chart.Chart, end kinematics.End) {
	centre, card := c.ToPage(d.hyperbolaCentre(end)), d.cards.At(end).Bounds()
	admission, near, far := c.ToPage(card.Max).Y, c.ToPage(card.Min).X, c.ToPage(card.Max).X
	if end != d.originEnd {
		admission, near, far = c.ToPage(card.Min).Y, far, near
	}
	if d.crowdsBaseLine() {
		far = near
	}
	c.Line([]geom.Point{geom.Pt(centre.X, admission), centre, geom.Pt(far, centre.Y)},
		d.Pens.CentreLine, "curve asymptote")
	d.labelCentre(c, end, centre)
	if d.hasHyperbolas() {
		d.constructHyperbola(c, end, centre)
	}
}

// constructHyperbola draws the ruler construction of one point of the expansion. A ray runs from the centre to a
// place on the admission line. It crosses the vertical through the cut-off at the height that the hyperbola has at
// that place.
func (d designView) constructHyperbola(c chart.Chart, end kinematics.End, centre geom.Point) {
	// minDrop is the least height from the cut-off to the constructed point, in mm. A smaller construction could not
	// be read, and is left out.
	const minDrop = 2
	ideal, ok := d.train.Cards.At(end).(*indicator.Ideal)
	if !ok {
		return
	}
	card, events := d.cards.At(end), ideal.Events()
	cutoffAngle, releaseAngle := events[indicator.Cutoff].Angle, events[indicator.Release].Angle
	// The piston must not have turned back by then.
	releaseAngle = cutoffAngle + min(
		(releaseAngle-cutoffAngle).Wrap(kinematics.Turn), (end.DeadCentre()+180-cutoffAngle).Signed())
	cutoff, point := c.ToPage(card.At(cutoffAngle.Degrees())), c.ToPage(card.At((cutoffAngle+releaseAngle).Degrees()/2))
	if releaseAngle <= cutoffAngle || math.Abs(point.Y-cutoff.Y) < minDrop {
		return
	}
	top, crossing := geom.Pt(point.X, cutoff.Y), geom.Pt(cutoff.X, point.Y)
	c.GuideLine(d.Pens.Construction, "construction ray", centre, top)
	c.Line([]geom.Point{cutoff, top, point, crossing, cutoff}, d.Pens.Construction, "curve construction")
	c.Dot(crossing, d.Pens.Grey, "point construction")
	c.Dot(point, d.Pens.Grey, "point construction")
}
