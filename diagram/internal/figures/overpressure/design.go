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

// design is the last paragraph of Fliegner's paper: both ideal cards on one
// back-pressure line, so that every curve is drawn in its final place but for
// the compression, which is taken off the other end's card.
type design struct {
	view
	engine.BackPressureLayout
	cards kinematics.Ends[geom.Track]
}

func (v view) design() (design, error) {
	backPressure, ok := v.train.BackPressureLayout()
	if !ok {
		return design{}, errors.New("the layout for designing needs an ideal steam card, " +
			"with its back pressure and its hyperbolas: give the cylinder steam with its admission and exhaust pressures")
	}
	d := design{view: v, BackPressureLayout: backPressure}
	for _, end := range v.train.Ends() {
		d.cards.Set(end, v.track(func(θ kinematics.Angle, _ engine.State) float64 { return backPressure.Card(end, θ) }))
	}
	return d, nil
}

func (d design) centre(end kinematics.End) geom.Point {
	return geom.Pt(d.travel(d.CentreTravel.At(end)/d.train.Stroke), d.y(d.CentreForce.At(end)))
}

// bounds holds the cards and their centres.
func (d design) bounds() geom.Box {
	b := geom.Bounds()
	for _, end := range d.train.Ends() {
		card := d.cards.At(end).Bounds()
		b = b.Including(d.centre(end)).Including(card.Min).Including(card.Max)
	}
	return b
}

// abscissa has room beyond the stroke for the centres and their letters.
func (d design) abscissa() chart.Axis {
	const letterRoom = 0.08 // of the axis
	x, b := d.travelAxis(), d.bounds()
	x.Min, x.Max = b.Min.X-letterRoom*b.Width(), b.Max.X+letterRoom*b.Width()
	return x
}

// crowdsBaseLine reports whether the lines of no pressure run into the
// back-pressure line, as in a condensing engine.
func (d design) crowdsBaseLine() bool {
	const leastGap = 0.03 // of the range of the forces
	return math.Abs(d.centre(kinematics.HeadEnd).Y-d.y(d.Level)) < leastGap*d.bounds().Height()
}

// detailPanel magnifies what lies near the back-pressure line.
func (d design) detailPanel() layout.Panel {
	const labelRoom = 3 // mm
	band := figure.BoundsOfY(d.y(d.Level))
	for _, end := range d.train.Ends() {
		from := d.trackAngle((1 - end).DeadCentre())
		compression := d.cards.At(end).Between(from, from+180).Bounds()
		band = band.Including(d.centre(end)).Including(compression.Min).Including(compression.Max)
	}
	y := d.forceAxis(band)
	y.Name, y.Symbol, y.SpaceAbove, y.SpaceBelow = "", d.symbol("gas"), labelRoom, labelRoom
	return layout.Panel{
		Heading: d.Phrase("overpressure.design_detail"), StatesMagnification: true,
		MinSize: layout.Size{Width: 100, Height: 26}, Aspect: 4.2,
		Chart: &chart.Spec{X: d.abscissa(), Y: y},
		Plot: func(c chart.Chart) {
			for _, end := range d.train.Ends() {
				from := d.trackAngle((1 - end).DeadCentre())
				compression := c.Polyline(d.cards.At(end).Between(from, from+180))
				area := append(slices.Clone(compression), geom.Pt(compression[len(compression)-1].X, compression[0].Y))
				c.Shade(d.Pens.Band, "hatch reduction", area)
				c.Line(compression, ink.Pen(d.Pens.Blue, canvas.ThinWidth, nil), "curve magnified card "+end.String()+"-end")
				centre := c.ToPage(d.centre(end))
				vacuum := c.Segment(centre, geom.Pt(compression[0].X, centre.Y), d.Pens.CentreLine, "curve magnified asymptote")
				d.nameCentre(c, end, centre)
				if end == kinematics.HeadEnd {
					c.LabelArea(area, geom.Pt(1, -1), c.OptionalLabel(d.Phrase("event.compression_label")))
					c.LabelCurve(vacuum, 0.3, c.OptionalLabel(d.Phrase("overpressure.no_pressure")))
				}
			}
			d.plotBackPressure(c, "magnified back-pressure")
		},
	}
}

func (d design) plotBackPressure(c chart.Chart, class string) canvas.Curve {
	level := d.y(d.Level)
	return c.Segment(c.PageXY(0, level), c.PageXY(d.train.Stroke, level), ink.Pen(d.Pens.Green, canvas.HeavyWidth, nil), "curve "+class)
}

func (d design) nameCentre(c chart.Chart, end kinematics.End, centre geom.Point) {
	const reach = 12 // mm
	c.Dot(centre, canvas.Black, "point centre")
	outwards := centre.Sub(c.Box.Centre())
	outwards = geom.Pt(math.Copysign(1, outwards.X), -math.Copysign(1, outwards.X))
	label := canvas.Label{Text: "Z" + d.EndSubscript(end), Within: figure.BoxNear(centre, reach, c.Box)}
	c.LabelPoint(centre, outwards, label)
}

func (d design) panel(compared comparison) layout.Panel {
	p := d.mainPanel(append(compared.bounds(), d.bounds(), d.gas.Bounds(), d.mass.Bounds())...)
	p.Chart.X = d.abscissa()
	p.Legend, p.Caption = append(compared.keys(), p.Legend...), d.caption()
	p.Plot = func(c chart.Chart) {
		var hidden []canvas.Curve
		for _, end := range d.train.Ends() {
			card := c.Polyline(d.cards.At(end))
			pen := ink.Pen(d.Pens.Blue, canvas.ThinWidth, nil)
			hidden = append(hidden, c.Line(append(card, card[0]), pen, "curve card "+end.String()+"-end"))
			d.shadeCompression(c, end)
			d.markCentre(c, end)
		}
		line := d.plotBackPressure(c, "back-pressure")
		gas := d.plotGas(c)
		for i := range gas {
			gas[i] = c.MergeCurves(gas[i], hidden...)
		}
		others := compared.plot(c)
		mass := c.MergeCurves(c.Plot(d.massOnce(), d.Pens.Mass, "mass-force"), others...)
		d.nameGas(c, gas)
		d.nameMass(c, mass)
		c.LabelCurve(c.MergeCurves(line, append(hidden, gas...)...), 0.25, c.Label(d.Phrase("overpressure.back_pressure_single")))
	}
	return p
}

func (d design) hasHyperbolas() bool {
	return d.train.Steam.Exponent == 0 || d.train.Steam.Exponent == 1
}

func (d design) caption() string {
	cards, centres := "overpressure.design_cards", "overpressure.design_polytropes"
	if d.train.SingleActing {
		cards = "overpressure.design_card"
	}
	if d.hasHyperbolas() {
		centres = "overpressure.design_hyperbolas"
	}
	return d.Phrase(cards) + " " + d.Phrase(centres)
}

// shadeCompression shades an end's card above its back pressure while it is
// being swept, and the same ordinates where they come off the other end's card.
func (d design) shadeCompression(c chart.Chart, end kinematics.End) {
	if d.train.SingleActing {
		return
	}
	from := d.trackAngle((1 - end).DeadCentre())
	stroke := func(t geom.Track) []geom.Point { return c.Polyline(t.Between(from, from+180)) }
	level := d.smoothTrack(func(kinematics.Angle) float64 { return d.Level })
	compression := geom.PolygonBetween(stroke(d.cards.At(end)), stroke(level))
	c.Shade(d.Pens.Band, "hatch reduction", compression, geom.PolygonBetween(stroke(d.cards.At(1-end)), stroke(d.gas)))
}

// markCentre draws the centre of an end's hyperbolas with their asymptotes, the
// lines of no volume and of no pressure. The second stops at the dead centre if
// it would run into the back-pressure line.
func (d design) markCentre(c chart.Chart, end kinematics.End) {
	centre, card := c.ToPage(d.centre(end)), d.cards.At(end).Bounds()
	admission, near, far := c.ToPage(card.Max).Y, c.ToPage(card.Min).X, c.ToPage(card.Max).X
	if end != d.origin {
		admission, near, far = c.ToPage(card.Min).Y, far, near
	}
	if d.crowdsBaseLine() {
		far = near
	}
	c.Line([]geom.Point{geom.Pt(centre.X, admission), centre, geom.Pt(far, centre.Y)}, d.Pens.CentreLine, "curve asymptote")
	d.nameCentre(c, end, centre)
	if d.hasHyperbolas() {
		d.constructHyperbola(c, end, centre)
	}
}

// constructHyperbola finds a point of the expansion with a ruler: the ray from the
// centre to a place on the admission line cuts the upright through the cut-off
// at the hyperbola's height for that place.
func (d design) constructHyperbola(c chart.Chart, end kinematics.End, centre geom.Point) {
	const leastDrop = 2 // mm, under which the construction is a blot
	ideal, ok := d.train.Cards.At(end).(*indicator.Ideal)
	if !ok {
		return
	}
	card, events := d.cards.At(end), ideal.Events()
	cut, release := events[indicator.Cutoff].Angle, events[indicator.Release].Angle
	// The piston must not have turned back by then.
	release = cut + min((release-cut).Wrap(kinematics.Turn), (end.DeadCentre()+180-cut).Signed())
	cutoff, point := c.ToPage(card.At(cut.Degrees())), c.ToPage(card.At((cut+release).Degrees()/2))
	if release <= cut || math.Abs(point.Y-cutoff.Y) < leastDrop {
		return
	}
	top, crossing := geom.Pt(point.X, cutoff.Y), geom.Pt(cutoff.X, point.Y)
	c.GuideLine(d.Pens.Construction, "construction ray", centre, top)
	c.Line([]geom.Point{cutoff, top, point, crossing, cutoff}, d.Pens.Construction, "curve construction")
	c.Dot(crossing, d.Pens.Grey, "point construction")
	c.Dot(point, d.Pens.Grey, "point construction")
}
