package indicator

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// checkLogarithmsExist returns an error if log p cannot be drawn against log V, because an end of the cylinder has
// no clearance, or has a pressure of zero or less.
func (v cardsView) checkLogarithmsExist() error {
	for _, end := range v.train.Ends() {
		if !(v.train.Clearance.At(end) > 0) {
			return &kinematics.InputError{Key: "clearance", Reason: fmt.Sprintf(
				"log p against log V needs the clearance, and the %s end has none: "+
					"give the cylinder a clearance, such as 6 %%, or a compression ratio", end)}
		}
		if !(v.cardTrack(end).Bounds().Min.Y > 0) {
			return fmt.Errorf("log p against log V needs absolute pressures above zero, "+
				"and the %s end's card falls to zero or below: check its unit, or peg it", end)
		}
	}
	return nil
}

// logPanels returns a chart of log p against log V for each end of the cylinder, since in one chart their curves
// would coincide. The pressures are those before any diagram factor, which would bend the straight lines.
func (v cardsView) logPanels() (panels []layout.Panel) {
	v.abscissa = Volume
	for _, end := range v.train.Ends() {
		card := v.trackOf(end, v.losslessCard(end))
		bounds := card.Bounds()
		p := v.pressureChart(bounds)
		x, y := &p.Chart.X, &p.Chart.Y
		x.Min, x.Max, x.Log, y.Log = bounds.Min.X, bounds.Max.X, true, true
		if !v.train.Knows(engine.DataBore) {
			x.Name, x.Symbol, x.Unit =
				v.Phrase("indicator.volume_ratio"), v.Phrase("indicator.volume_ratio_symbol"),
				units.Unit{}
		}
		p.MinSize.Width, p.NeverStacked, p.Caption = 60, true, v.Phrase("indicator.log_caption")
		if v.hasDiagramFactor() {
			p.Caption += " " + v.Phrase("indicator.log_shrunk", v.Lang.Short(v.train.Steam.DiagramFactor))
		}
		if !v.train.SingleActing {
			p.Heading = v.EndName(end)
		}
		p.Plot = func(c chart.Chart) { v.plotLog(c, end, card.Map(chart.Log)) }
		panels = append(panels, p)
	}
	return panels
}

// plotLog draws one end's pressure curve on logarithmic scales, with straight lines fitted to its compression and
// its expansion.
func (v cardsView) plotLog(c chart.Chart, end kinematics.End, card geom.Track) {
	c.HorizontalLine(math.Log10(v.atmosphericPressure()), atmospherePen, "curve atmosphere")
	c.Line(closedOutline(c, card), v.Pens.Gas, "curve pressure "+end.String()+"-end")
	if v.hasDiagramFactor() {
		pen := ink.Pen(v.Pens.Grey, ink.LightWidth, ink.ShortDash)
		shrunk := c.Line(closedOutline(c, v.cardTrack(end).Map(chart.Log)), pen, "curve shrunk "+end.String()+"-end")
		c.LabelCurve(shrunk, 0.15, c.Label(v.Phrase("indicator.shrunk_label")))
	}
	// The labels stand outside the loop: an engine's expansion is its upper edge.
	space, outwards := v.train.Space(end), geom.Pt(1, -1).Mul(v.train.MeanPressure.At(end))
	if line, ok := space.Compression(v.losslessCard(end)); ok {
		v.plotPolytrope(c, end, line, "compression", outwards.Mul(-1))
	}
	if line, ok := space.Expansion(v.losslessCard(end)); ok {
		v.plotPolytrope(c, end, line, "expansion", outwards)
	}
	v.useCardAsMarker(c, card)
}

// plotPolytrope draws the straight line of p Vⁿ = constant over the part of the pressure curve to which it was
// fitted, and labels it with the exponent n. name is "compression" or "expansion".
func (v cardsView) plotPolytrope(
	c chart.Chart, end kinematics.End, line indicator.Polytrope, name string, side geom.Point,
) {
	at := func(share float64) geom.Point {
		return c.ToPage(chart.Log(geom.Pt(share*v.sweptVolume(end), line.Pressure(share))))
	}
	pen, from, to := ink.Pen(v.Pens.Vermilion, ink.ExtraHeavyWidth, nil), at(line.From), at(line.To)
	c.Segment(from, to, pen, "curve polytrope "+name)
	c.Ring(from, pen.Color, "point")
	c.Ring(to, pen.Color, "point")
	text := v.Phrase("indicator.exponent", v.Phrase("indicator."+name), v.Lang.Fixed(line.Exponent, 2))
	c.LabelPoint(from.Lerp(to, 0.5), side,
		canvas.Label{Text: text, CaptionNote: text, Color: pen.Color, AlwaysLeader: true})
}
