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

// Varied describes each variant's oval, with its steam lap and its cut-off.
func Varied(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.PickTrain(s)
	if err != nil {
		return layout.Diagram{}, err
	}
	view := func(one vary.Variant) valvegear.View { return valvegear.GearOf(one.Train).NewView(s) }
	var (
		gears  variantGears
		tracks []geom.Track
		reach  float64
	)
	for _, one := range varied.Variants {
		if one.Train.Valve == nil {
			return layout.Diagram{}, figure.MissingDataError(diagramName, "a valve")
		}
		g := view(one)
		gears, tracks, reach = append(gears, g), append(tracks, oval{View: g}.track()), max(reach, g.Throw)
	}
	d := gears[0].BaseDiagram(varied.Variants[0].Analysis, "ellipse", name)
	d.Intro = append(d.Intro, varied.Coincidence(s, tracks))
	d.Data = varied.Data(s, func(one vary.Variant) []string { return view(one).DataLineWithLaps() })
	d.CaptionData = varied.Common(func(one vary.Variant) []string { return view(one).CaptionData() })
	d.PanelChoices = gears[0].EndPanelChoices(func(end kinematics.End) layout.Panel {
		p := oval{gears[0], end}.panel(reach)
		p.Caption = s.Phrase("ellipse.varied_caption")
		p.Legend = varied.Keys(s, func(one vary.Variant) string { return cutoffsText(view(one)) })
		p.Plot = func(c chart.Chart) { gears.plot(c, end) }
		return p
	})
	return d, nil
}

// cutoffsText gives the cut-off of each end.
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

// variantGears is the gears of all variants.
type variantGears []valvegear.View

// plot draws an end's ovals. A lap that all share is drawn once, and others in
// the colours of their ovals.
func (f variantGears) plot(c chart.Chart, end kinematics.End) {
	first, _ := f[0].SteamAndExhaust(end)
	level := oval{View: f[0]}.lapLevel(first)
	shared := !slices.ContainsFunc(f, func(g valvegear.View) bool {
		return g.SteamLap.At(end) != first.Lap || g.Inside != f[0].Inside
	})
	class := "curve lap-line " + first.Classes()
	if shared {
		line := c.HorizontalLine(level, ink.Pen(f[0].Pens.Grey, ink.LightWidth, nil), class)
		c.LabelCurve(line, 1, f[0].LapLabel(first))
	}
	for i, g := range f {
		o, pen := oval{g, end}, vary.Pen(g.Builder, i)
		steam, _ := g.SteamAndExhaust(end)
		curve := c.Plot(o.track(), pen, "variant valve-ellipse")
		if i == 0 {
			c.ArrowOnCurve(curve, 0.2)
		}
		if !shared {
			c.HorizontalLine(o.lapLevel(steam), ink.Pen(pen.Color, canvas.ThinWidth, pen.Dash), class)
		}
		if steam.OpensAndCloses(g.Slide) {
			c.Dot(c.ToPage(o.at(g.Timing(end).Cutoff)), pen.Color, "event")
		}
	}
}
