// Package notches describes what a link motion does at each notch. A notch is a setting of the reverser, from −1 in
// full back gear through 0 in mid gear to 1 in full forward gear.
package notches

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// notchView is the results of a link motion at all its notches, in the figure that draws them.
type notchView struct {
	*figure.Builder
	gear               valvegear.Gear           // the gear at the notch that is set
	resultsByDirection [2][]engine.NotchResults // for back gear and for forward gear, each from mid gear to full gear
}

// New describes the diagram of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	if t.Valve == nil || t.Valve.Run() == nil || !t.Knows(engine.DataCrank) {
		return layout.Diagram{}, figure.MissingDataError("notches", "a link motion and the stroke and the connecting rod")
	}
	v := notchView{Builder: s, gear: valvegear.GearOf(t)}
	intro := "notches.intro"
	for direction, sign := range []float64{-1, 1} {
		v.resultsByDirection[direction], err = sampleNotches(t, sign)
		if err != nil {
			return layout.Diagram{}, err
		}
		if countMissingEvents(v.resultsByDirection[direction][0]) > 0 {
			intro = "notches.intro_with_gaps"
		}
	}
	return layout.Diagram{
		Title: s.Phrase("notches.title"), Subject: name,
		Data: []string{
			s.Phrase("gear." + t.Valve.Link.Name()),
			v.lapsFact("steam_lap", t.Valve.SteamLap),
		},
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("cutoff", v.cutoffPanel),
			layout.SinglePanel("inequality", v.inequalityPanel).OnlyIf(!t.SingleActing, "a double-acting cylinder"),
			layout.SinglePanel("exhaust", v.exhaustPanel),
			layout.SinglePanel("opening", v.openingPanel),
		},
		DefaultPanels: []string{"cutoff"}, Intro: []string{s.Phrase(intro, s.MachinePhrase(name))},
		CaptionData: []string{v.lapsFact("exhaust_lap", t.Valve.ExhaustLap), s.LambdaFact(t.Crank())},
	}, nil
}

// lapsFact returns the phrase that gives the valve's laps at the head end and the crank end, once if they are the
// same. name is "steam_lap" or "exhaust_lap".
func (v notchView) lapsFact(name string, laps kinematics.Ends[float64]) string {
	return v.Phrase("notches."+name, v.gear.LengthFact(v.Builder, v.Phrase("valve."+name+"_symbol"), laps))
}

// chartPanel returns a chart against the notch, in which the notch that is set is marked.
func (v notchView) chartPanel(name string, y chart.Axis, plot func(chart.Chart)) layout.Panel {
	spec := &chart.Spec{X: chart.Axis{Name: v.Phrase("notches.axis"), Min: -1, Max: 1}, Y: y}
	isFirstPanel := v.ShownPanels[0] == name
	if isFirstPanel {
		spec.Marks = []chart.Mark{
			{At: -1, Text: v.Phrase("link.full_back")},
			{Text: v.Phrase("link.mid_gear")},
			{At: 1, Text: v.Phrase("link.full_forward")},
		}
	}
	p := layout.Panel{Chart: spec, MinSize: layout.Size{Width: 100, Height: 24}, Aspect: 4}
	p.Caption = v.Phrase("notches." + name + "_caption")
	p.Plot = func(c chart.Chart) {
		if notch := v.gear.Notch; math.Abs(notch) < 1 {
			top := c.PageXY(notch, c.Y.Max)
			c.GuideLine(ink.Pen(v.Pens.Grey, canvas.ThinWidth, ink.DashDot), "notch", c.PageXY(notch, c.Y.Min), top)
			if isFirstPanel {
				c.LabelPoint(top, geom.Pt(-notch, 1), c.Label(v.Phrase("notches.as_set", v.FormatNotch(notch))))
			}
		}
		plot(c)
	}
	return p
}

// panelForBothEnds returns a chart against the notch, with a curve of each quantity for each end of the cylinder.
func (v notchView) panelForBothEnds(name string, y chart.Axis, quantities ...quantity) layout.Panel {
	ends := v.gear.Train.Ends()
	dashes := kinematics.Ends[[]float64]{Crank: ink.Dashed}
	p := v.chartPanel(name, y, func(c chart.Chart) {
		for _, q := range quantities {
			var curves []canvas.Curve
			for _, end := range ends {
				q.pen.Dash = dashes.At(end)
				curves = append(curves, v.plot(c, q.atEnd(end), q.pen, q.name+" "+end.String()+"-end")...)
			}
			if len(quantities) > 1 { // or else the axis names it
				v.labelCurves(c, curves, q.name)
			}
		}
	})
	if len(ends) > 1 {
		for _, end := range ends {
			pen := ink.Pen(canvas.Black, ink.SecondaryWidth, dashes.At(end))
			p.Legend = append(p.Legend, canvas.LegendEntry{Text: v.EndName(end), Pen: pen})
		}
	}
	return p
}

// percentAxis returns an axis from 0 to 100 % of the stroke. Its name is looked up by key among the translated
// phrases.
func (v notchView) percentAxis(key string) chart.Axis {
	return chart.Axis{Name: v.Phrase(key), Unit: figure.Percent, Max: 1, ExactRange: true}
}

// exhaustPanel shows the release and the compression against the notch.
func (v notchView) exhaustPanel() layout.Panel {
	return v.panelForBothEnds("exhaust", v.percentAxis("notches.exhaust_axis"), v.exhaustEvents()...)
}

// openingPanel shows the greatest opening to steam and the lead against the notch.
func (v notchView) openingPanel() layout.Panel {
	opening := quantity{"opening", ink.Pen(v.Pens.Blue, ink.SecondaryWidth, nil), func(e *endResults) *float64 {
		return &e.PortOpening
	}}
	lead := quantity{"lead", ink.Pen(v.Pens.Vermilion, ink.LightWidth, nil), func(e *endResults) *float64 {
		return &e.Lead
	}}
	var bounds []geom.Box
	for _, end := range v.gear.Train.Ends() {
		bounds = append(bounds, v.bounds(opening.atEnd(end)), v.bounds(lead.atEnd(end)))
	}
	y := chart.Axis{Name: v.Phrase("notches.opening_axis"), Unit: v.UnitOf(units.Length)}
	return v.panelForBothEnds("opening", y.Spanning(bounds...), opening, lead)
}

// inequalityPanel shows how the cut-off, the release and the compression differ between the cylinder's ends: the
// piston's travel at each event for the head end, less that for the crank end.
func (v notchView) inequalityPanel() layout.Panel {
	const minSpan = 0.005 // the least range of the y axis, as a share of the stroke
	events := append([]quantity{cutoff}, v.exhaustEvents()...)
	bounds := []geom.Box{figure.BoundsOfY(-minSpan/2, minSpan/2)}
	for _, q := range events {
		bounds = append(bounds, v.bounds(q.weightedSum(1, -1)))
	}
	y := chart.Axis{Name: v.Phrase("notches.inequality_axis"), Unit: figure.Percent}
	p := v.chartPanel("inequality", y.Spanning(bounds...), func(c chart.Chart) {
		for i, q := range events {
			q.pen.Dash = [][]float64{nil, ink.Dotted, ink.DashDot}[i]
			v.labelCurves(c, v.plot(c, q.weightedSum(1, -1), q.pen, "inequality "+q.name), q.name)
		}
	})
	p.Heading, p.StatesMagnification = v.Phrase("notches.inequality_heading"), v.ShownPanels[0] == "cutoff"
	return p
}
