// Package notches describes what a link motion does at each notch of its reverser.
package notches

import (
	"math"
	"slices"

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

// view is a link motion's results at all its notches.
type view struct {
	*figure.Builder
	gear  valvegear.Gear
	sides [2][]engine.NotchResults // back and forward, each from mid gear on
}

// New describes the diagram of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	t, name, err := figure.Pick(a, s.Choice())
	if err != nil {
		return layout.Diagram{}, err
	}
	if t.Valve == nil || t.Valve.Run() == nil || !t.Knows(engine.DataCrank) {
		return layout.Diagram{}, figure.Lacking("notches", "a link motion and the stroke and the connecting rod")
	}
	v := view{Builder: s, gear: valvegear.Of(t)}
	for side, sign := range []float64{-1, 1} {
		if v.sides[side], err = sample(t, sign); err != nil {
			return layout.Diagram{}, err
		}
	}
	full := v.sides[1][len(v.sides[1])-1]
	intro := "notches.intro"
	if slices.ContainsFunc(slices.Concat(v.sides[:]...), lacksEvents) {
		intro = "notches.intro_with_gaps"
	}
	return layout.Diagram{
		Title: s.Say("notches.title"), Subject: name,
		Data: []string{
			s.Say("gear." + t.Valve.Link.Name()), s.Say("notches.steam_lap", v.laps(t.Valve.SteamLap)),
			s.Say("notches.travel", s.Computed(units.Length, full.Travel)),
		},
		Offers: []layout.Offer{
			layout.One("cutoff", v.cutoffPanel),
			layout.One("inequality", v.inequalityPanel).If(!t.SingleActing, "a double-acting cylinder"),
			layout.One("exhaust", v.exhaustPanel),
			layout.One("opening", v.openingPanel),
		},
		Default: []string{"cutoff"}, Intro: []string{s.Say(intro, s.Machine(name))},
		MoreData: []string{s.Say("notches.exhaust_lap", v.laps(t.Valve.ExhaustLap)), s.LambdaFact(t.Crank())},
	}, nil
}

func lacksEvents(r engine.NotchResults) bool { return occurring(r) != [4]bool{true, true, true, true} }

// laps prints the laps of both ends, once if they are the same.
func (v view) laps(of kinematics.Ends[float64]) string {
	text := v.gear.SpecifiedLength(v.Builder, of.Head)
	if of.Crank != of.Head && !v.gear.Train.SingleActing {
		text += " / " + v.gear.SpecifiedLength(v.Builder, of.Crank)
	}
	return text
}

// panel returns a chart against the notch, in which the notch that is set is marked.
func (v view) panel(name string, y chart.Axis, plot func(chart.Chart)) layout.Panel {
	spec := &chart.Spec{X: chart.Axis{Name: v.Say("notches.axis"), Min: -1, Max: 1}, Y: y}
	first := v.Shown[0] == name
	if first {
		spec.Marks = []chart.Mark{
			{At: -1, Text: v.Say("link.full_back")}, {Text: v.Say("link.mid_gear")}, {At: 1, Text: v.Say("link.full_forward")},
		}
	}
	return layout.Panel{Chart: spec, Least: layout.Size{Width: 100, Height: 24}, Aspect: 4, Plot: func(c chart.Chart) {
		if notch := v.gear.Notch; math.Abs(notch) < 1 {
			top := c.XY(notch, c.Y.Max)
			c.Guide(ink.Pen(v.Pens.Grey, canvas.Thin, ink.DashDot), "notch", c.XY(notch, c.Y.Min), top)
			if first {
				c.LabelPoint(top, geom.Pt(-notch, 1), c.Label(v.Say("notches.as_set", v.signed(notch))))
			}
		}
		plot(c)
	}}
}

func (v view) signed(notch float64) string { return figure.Signed(v.Lang.Fixed(notch, 2)) }

// endsPanel is a panel with a curve of each quantity for each end.
func (v view) endsPanel(name string, y chart.Axis, quantities ...quantity) layout.Panel {
	ends := v.gear.Train.Ends()
	dashes := kinematics.Ends[[]float64]{Crank: ink.Dashed}
	p := v.panel(name, y, func(c chart.Chart) {
		for _, q := range quantities {
			var curves []canvas.Curve
			for _, end := range ends {
				q.pen.Dash = dashes.At(end)
				curves = append(curves, v.plot(c, q.at(end), q.pen, q.name+" "+end.String()+"-end")...)
			}
			if len(quantities) > 1 { // or else the axis names it
				v.label(c, curves, q.name)
			}
		}
	})
	if len(ends) > 1 {
		for _, end := range ends {
			p.Keys = append(p.Keys, canvas.Key{Text: v.EndName(end), Pen: ink.Pen(canvas.Black, ink.Firm, dashes.At(end))})
		}
	}
	return p
}

func (v view) shareAxis(key string) chart.Axis {
	return chart.Axis{Name: v.Say(key), Unit: figure.Percent, Max: 1, Exact: true}
}

func (v view) exhaustPanel() layout.Panel {
	p := v.endsPanel("exhaust", v.shareAxis("notches.exhaust_axis"), v.release(), v.compression())
	p.Caption = v.Say("notches.exhaust_caption")
	return p
}

func (v view) openingPanel() layout.Panel {
	opening := quantity{"opening", ink.Pen(v.Pens.Blue, ink.Firm, nil), func(e *results) *float64 { return &e.PortOpening }}
	lead := quantity{"lead", ink.Pen(v.Pens.Vermilion, ink.Light, nil), func(e *results) *float64 { return &e.Lead }}
	var bounds []geom.Box
	for _, end := range v.gear.Train.Ends() {
		bounds = append(bounds, v.bounds(opening.at(end)), v.bounds(lead.at(end)))
	}
	y := chart.Axis{Name: v.Say("notches.opening_axis"), Unit: v.UnitOf(units.Length)}
	p := v.endsPanel("opening", y.Over(bounds...), opening, lead)
	p.Caption = v.Say("notches.opening_caption")
	return p
}

// inequalityPanel shows each event at the head end less that at the crank end.
func (v view) inequalityPanel() layout.Panel {
	const leastSpan = 0.005 // of the stroke
	events := []quantity{v.cutoff(), v.release(), v.compression()}
	bounds := []geom.Box{figure.Levels(-leastSpan/2, leastSpan/2)}
	for _, q := range events {
		bounds = append(bounds, v.bounds(q.weighed(1, -1)))
	}
	y := chart.Axis{Name: v.Say("notches.inequality_axis"), Unit: figure.Percent}
	p := v.panel("inequality", y.Over(bounds...), func(c chart.Chart) {
		var curves [3][]canvas.Curve
		for i, q := range events {
			q.pen.Dash = [][]float64{nil, ink.Dotted, ink.DashDot}[i]
			curves[i] = v.plot(c, q.weighed(1, -1), q.pen, "inequality "+q.name)
		}
		v.label(c, curves[0], "cutoff")
		// Without an exhaust lap, one end's release is the other's compression, and their curves are one.
		if v.gear.ExhaustLap == kinematics.Both(0.0) {
			v.label(c, slices.Concat(curves[1:]...), "both_exhaust_events")
			return
		}
		v.label(c, curves[1], "release")
		v.label(c, curves[2], "compression")
	})
	p.Heading, p.Magnified = v.Say("notches.inequality_heading"), v.Shown[0] == "cutoff"
	p.Caption = v.Say("notches.inequality_caption")
	return p
}
