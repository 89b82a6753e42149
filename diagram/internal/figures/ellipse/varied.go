package ellipse

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// NewComparison describes the diagram that compares the variants of an engine.
// It shows the ellipse of each variant of the engine, with its steam lap and its cut-off.
func NewComparison(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.SelectTrains(s)
	if err != nil {
		return layout.Diagram{}, err
	}
	viewOf := func(variant vary.Variant) valvegear.View { return valvegear.GearOf(variant.Train).NewView(s) }
	var (
		gears    variantGears
		tracks   []geom.Track
		maxShift float64
	)
	for _, variant := range varied.Variants {
		if variant.Train.Valve == nil {
			return layout.Diagram{}, figure.MissingDataError(diagramName, "a valve")
		}
		g := viewOf(variant)
		gears, tracks, maxShift = append(gears, g), append(tracks, endEllipse{View: g}.track()), max(maxShift, g.Throw)
	}
	d := gears[0].BaseDiagram(varied.Variants[0].Analysis, "ellipse", name)
	d.Intro = append(d.Intro, varied.CoincidenceSentence(s, tracks))
	d.Data = varied.DataLine(s, func(variant vary.Variant) []string { return viewOf(variant).DataLineWithLaps() })
	d.CaptionData = varied.CommonFacts(func(variant vary.Variant) []string { return viewOf(variant).CaptionData() })
	d.PanelChoices = gears[0].EndPanelChoices(func(end kinematics.End) layout.Panel {
		p := endEllipse{gears[0], end}.emptyPanel(maxShift)
		p.Caption = s.Phrase("ellipse.varied_caption")
		p.Legend = varied.LegendEntries(s, func(variant vary.Variant) string { return cutoffsText(viewOf(variant)) })
		p.Plot = func(c chart.Chart) { gears.plot(c, end) }
		return p
	})
	return d, nil
}

// cutoffsText returns the cut-off of each end, for the legend.
func cutoffsText(g valvegear.View) string {
	var shares []string
	for _, end := range g.Train.Ends() {
		share := "–"
		if g.Occurs(end, indicator.Cutoff) {
			share = g.FormatEvent(end, indicator.Cutoff, g.Timing(end).Cutoff)
		}
		shares = append(shares, share)
	}
	return g.Phrase("ellipse.cutoffs", g.JoinList(shares))
}

// variantGears holds the valve gear of each variant of the engine that is compared.
type variantGears []valvegear.View

// plot draws the ellipse of one end of the cylinder for each variant. If all variants have the same steam lap, its
// line is drawn once. Otherwise each lap's line has the colour of its ellipse.
func (gears variantGears) plot(c chart.Chart, end kinematics.End) {
	first, _ := gears[0].SteamAndExhaust(end)
	level := endEllipse{View: gears[0]}.lapLevel(first)
	shareOneLap := !slices.ContainsFunc(gears, func(g valvegear.View) bool {
		return g.SteamLap.At(end) != first.Lap || g.Inside != gears[0].Inside
	})
	class := "curve lap-line " + first.Classes()
	if shareOneLap {
		line := c.HorizontalLine(level, ink.Pen(gears[0].Pens.Grey, ink.LightWidth, nil), class)
		c.LabelCurve(line, 1, gears[0].LapLabel(first))
	}
	for i, g := range gears {
		ellipse, pen := endEllipse{g, end}, vary.Pen(g.Builder, i)
		steam, _ := g.SteamAndExhaust(end)
		curve := c.Plot(ellipse.track(), pen, "variant valve-ellipse")
		if i == 0 {
			c.ArrowOnCurve(curve, 0.2)
		}
		if !shareOneLap {
			c.HorizontalLine(ellipse.lapLevel(steam), ink.Pen(pen.Color, canvas.ThinWidth, pen.Dash), class)
		}
		if steam.OpensAndCloses(g.Slide) {
			c.Dot(c.ToPage(ellipse.valvePoint(g.Timing(end).Cutoff)), pen.Color, "event")
		}
	}
}
