package indicator

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// These number the strokes of a four-stroke cycle, from the dead centre at which the cylinder fires.
const (
	powerStroke = iota
	exhaustStroke
	intakeStroke
	compressionStroke
)

// cardsPanel shows the indicator card, which is the curve of the pressure over a cycle, for each end of the
// cylinder. The head end's card is shaded, and has its events or its strokes named.
func (v cardsView) cardsPanel() layout.Panel {
	t, p := v.train, v.chartWithKeys()
	first, mean := powerStroke, t.MeanPressure.Head
	key := "indicator.loop"
	if v.isFourStroke() {
		first, key = compressionStroke, "indicator.level_loop"
		mean, _, _ = t.GrossMeanPressure(kinematics.HeadEnd)
	} else if t.SingleActing {
		key = "indicator.only_loop"
	}
	if v.hasPumpingLoop() {
		key = "indicator.loops"
	}
	if v.showsWorkAsArea() {
		p.Caption = v.Phrase(key)
	}
	if v.ShowsPanel("exchange") {
		p.Aspect = 2.2
	}
	if v.hasDiagramFactor() {
		remark := v.Phrase("indicator.shrunk_caption", v.FormatResult(units.Pressure, t.Steam.Admission))
		p.Caption = strings.TrimSpace(p.Caption + " " + remark)
	}
	p.Plot = func(c chart.Chart) {
		v.plotCards(c, "pressure")
		v.shadeLoop(c, first, mean)
		v.markPeak(c)
		v.markEvents(c)
		v.useCardAsMarker(c, v.cardTrack(kinematics.HeadEnd))
	}
	return p
}

// chartWithKeys returns an empty chart that is large enough for the cards, their clearance and the scatter of
// measured cycles. These have entries in the legend. So have the two ends' cards, which share lines and are hard to
// label.
func (v cardsView) chartWithKeys() layout.Panel {
	var (
		bounds []geom.Box
		keys   []canvas.LegendEntry
	)
	for _, end := range v.train.Ends() {
		bounds = append(bounds, v.cardTrack(end).Bounds())
		if !v.train.SingleActing {
			keys = slices.Insert(keys, int(end),
				canvas.LegendEntry{Text: v.Phrase("indicator.card_of", v.EndName(end)), Pen: v.Pens.ForEnd(end)})
		}
		if from, _, ok := v.clearanceSpan(end); ok {
			bounds = append(bounds, geom.Bounds(geom.Pt(from, v.atmosphericPressure())))
			keys = append(keys,
				canvas.LegendEntry{Text: v.Phrase("indicator.clearance_space"), Shading: v.clearanceShading()})
		}
		for _, edge := range v.spreadTracks(end) {
			bounds = append(bounds, edge.Bounds())
			keys = append(keys, canvas.LegendEntry{Text: v.Phrase("indicator.spread"), Shading: v.Pens.Band})
		}
	}
	p := v.pressureChart(bounds...)
	p.Legend = append(keys, p.Legend...)
	return p
}

// plotCards draws each end's card, clipped to the chart, with its clearance, the scatter of its measured cycles and
// the atmospheric line.
func (v cardsView) plotCards(c chart.Chart, class string) {
	c.HorizontalLine(v.atmosphericPressure(), atmospherePen, "curve atmosphere")
	for _, end := range v.train.Ends() {
		if from, to, ok := v.clearanceSpan(end); ok {
			c.Shade(v.clearanceShading(), "clearance", geom.Bounds(c.PageXY(from, c.Y.Min), c.PageXY(to, c.Y.Max)).Corners())
		}
		edges := v.spreadTracks(end)
		for stroke := 0; edges != nil && stroke < int(v.train.Cycle/180); stroke++ {
			c.Shade(v.Pens.Band, "spread",
				geom.PolygonBetween(v.traceStroke(c, edges[0], stroke), v.traceStroke(c, edges[1], stroke)))
		}
		for _, part := range geom.Clip(closedOutline(c, v.cardTrack(end)), c.Box) {
			c.Line(part, v.Pens.ForEnd(end), "curve "+class+" "+end.String()+"-end")
		}
	}
}

// spreadTracks returns the lower and the upper edge of the band in which an end's measured cycles scatter, or nil
// if there is no such band.
func (v cardsView) spreadTracks(end kinematics.End) []geom.Track {
	if m, ok := v.train.Cards.At(end).(*indicator.Measured); ok {
		if low, high := m.Spread(); low != nil {
			return []geom.Track{v.trackOf(end, low), v.trackOf(end, high)}
		}
	}
	return nil
}

// clearanceSpan returns the stretch of the abscissa that an end's clearance takes, if it is drawn.
func (v cardsView) clearanceSpan(end kinematics.End) (from, to float64, ok bool) {
	// largestShare is the largest clearance that is drawn, as a share of the swept volume. A hot-air engine's would
	// leave no room for its card.
	const largestShare = 0.6
	share, at := v.train.Clearance.At(end), v.pointAtAngle(v.cardTrack(end), end.DeadCentre()).X
	ok = share > 0 && share <= largestShare
	if v.abscissa == Volume {
		return 0, at, ok && end == kinematics.HeadEnd
	}
	return at - end.Sign()*share*v.train.Stroke, at, ok && v.abscissa != Angle
}

// clearanceShading returns the shading of the clearance volume: a hatching in black and white, and otherwise a tint
// on which a label can stand.
func (v cardsView) clearanceShading() canvas.Shading {
	if v.Pens.Mono {
		return v.Pens.Metal
	}
	return canvas.Shading{Tint: v.Pens.PartFill()}
}

// markPeak marks and labels the head end's greatest pressure, if its card is measured or is that of a combustion
// engine.
func (v cardsView) markPeak(c chart.Chart) {
	t, card := v.train, v.cardTrack(kinematics.HeadEnd)
	if t.Steam != nil || t.Pump != nil || t.Gauge != nil {
		return
	}
	θ, peak := t.PeakPressure(kinematics.HeadEnd)
	text := v.Phrase("indicator.peak", v.Lang.QuantityTo(peak, c.Y.Unit, forces.FiguresToTellApart(peak, c.Y.Max-c.Y.Min)))
	if t.Combustion == nil && t.Knows(engine.DataCrank) { // an ideal card peaks at the dead centre
		rounded := kinematics.Angle(math.Round(10*θ.Degrees()) / 10)
		text = v.Phrase("indicator.peak_at", text, v.FormatAngle(v.firstAngle()+v.sinceFirstAngle(rounded), 1))
	}
	at := c.PageXY(v.pointAtAngle(card, θ).X, peak)
	rightOfPeak := geom.Bounds(geom.Pt(at.X, c.Box.Min.Y), c.Box.Max)
	c.Dot(at, v.Pens.Blue, "point peak")
	c.LabelPoint(at, geom.Pt(1, -1), canvas.Label{Text: text, CaptionNote: text, Within: rightOfPeak})
}

// markEvents marks and names the events on the head end's card, such as the cut-off, if the card is an ideal one.
func (v cardsView) markEvents(c chart.Chart) {
	card, ok := v.train.Cards.Head.(*indicator.Ideal)
	if !ok {
		return
	}
	for _, e := range card.Events() {
		at, name := c.PageXY(v.pointAtAngle(v.cardTrack(kinematics.HeadEnd), e.Angle).X, e.Pressure), e.Kind.String()+"_event"
		if v.train.Combustion != nil {
			name = "burnt"
		}
		c.Dot(at, v.Pens.Blue, "event")
		l := c.Label(v.Phrase("indicator." + name))
		l.CaptionNote = v.Phrase("indicator.peak_at", l.Text, v.FormatEventAngle(e.Angle))
		// The label leans inwards, since an upright leader would run along the card at a dead centre.
		c.LabelPoint(at, geom.Pt(c.Box.Centre().X-at.X, -c.Box.Width()/4), l)
	}
}

// strokeStart returns the crank angle at which a stroke of the head end begins.
func (v cardsView) strokeStart(stroke int) kinematics.Angle {
	return v.train.Space(kinematics.HeadEnd).Firing(v.train.Cards.Head) + 180*kinematics.Angle(stroke)
}

// traceStroke returns one stroke of a card on the page, kept within the chart.
func (v cardsView) traceStroke(c chart.Chart, card geom.Track, stroke int) []geom.Point {
	from := v.sinceFirstAngle(v.strokeStart(stroke)).Degrees()
	return card.Between(from, from+180).Map(c.ToPage).Map(c.Box.Nearest).Polyline(c.CurveTolerance())
}

// showsWorkAsArea reports whether the chart shows the work as an area.
func (v cardsView) showsWorkAsArea() bool { return v.abscissa != Angle && v.train.Gauge == nil }

// shadeLoop shades the area that stroke number first and the next stroke enclose on the head end's card. The sign
// of the mean pressure chooses the shading. It also draws arrows for the direction of travel, and names the two
// strokes in a four-stroke engine.
func (v cardsView) shadeLoop(c chart.Chart, first int, mean float64) {
	namedAt := [...]kinematics.Angle{powerStroke: 68, exhaustStroke: 100, intakeStroke: 100, compressionStroke: 150}
	card, shading := v.cardTrack(kinematics.HeadEnd), v.Pens.Surplus
	var loop []geom.Point
	for _, stroke := range []int{first, (first + 1) % len(namedAt)} {
		points := v.traceStroke(c, card, stroke)
		if v.showsWorkAsArea() {
			loop = append(loop, points...)
			c.ArrowOnCurve(canvas.Curve{Points: points, Pen: v.Pens.Gas}, 0.65)
		}
		if v.isFourStroke() { // the label stands away from the other stroke of the loop
			θ := v.strokeStart(stroke) + namedAt[stroke]
			at, other := c.ToPage(v.pointAtAngle(card, θ)), c.ToPage(v.pointAtAngle(card, -θ))
			l := c.OptionalLabel(v.Phrase("stroke_name." + forces.FourStrokes[stroke]))
			l.Color, l.AlwaysLeader = v.Pens.Blue, true
			c.LabelPoint(at, geom.Pt(0, at.Y-other.Y), l)
		}
	}
	if mean < 0 {
		shading = v.Pens.Deficit
	}
	shading.Angle = 45 // across the clearance's hatching
	c.Shade(shading, "loop", loop)
	if loop != nil { // two of four strokes do not end at the pressure at which they began
		c.GuideLine(ink.Pen(v.Pens.Blue, ink.LightWidth, ink.ShortDash), "loop-edge", loop[0], loop[len(loop)-1])
	}
}
