// Package ellipse describes the valve ellipse: the valve's exact displacement
// against the piston's travel.
package ellipse

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

const diagramName = "valve-ellipse"

// oval is the valve's path as one end sees it.
type oval struct {
	valvegear.View
	end kinematics.End
}

// New describes the diagram of the chosen cylinder's valve.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	valve, name, err := valvegear.ChosenGear(s, a, diagramName)
	if err != nil {
		return layout.Diagram{}, err
	}
	g := valve.NewView(s)
	d := g.BaseDiagram(a, "ellipse", name)
	d.CaptionData = append(d.CaptionData, g.LeadFact())
	d.Intro = append(d.Intro, g.MissingEventsSentence(s))
	d.PanelChoices = g.EndPanelChoices(func(end kinematics.End) layout.Panel {
		o := oval{g, end}
		p := o.panel(g.Throw)
		p.Caption, p.Plot = s.Phrase("ellipse.chart_caption"), o.plot
		return p
	})
	d.PanelChoices = append(d.PanelChoices, layout.SinglePanel("table", func() layout.Panel { return g.EventTablePanel(g.Timing, false) }))
	return d, nil
}

// panel returns the end's empty chart, for displacements up to a reach.
func (o oval) panel(reach float64) layout.Panel {
	x := o.PercentTravelAxis()
	x.Name = o.Phrase("ellipse.from_" + o.end.String())
	return layout.Panel{
		Heading: o.EndHeading(o.end), MinSize: layout.Size{Width: 68, Height: 46}, Aspect: 1.45, NeverStacked: true,
		Chart: &chart.Spec{X: x, Y: o.Axis("valve_shift", units.Length, figure.BoundsOfY(-reach, reach))},
	}
}

// chartPoint places a shift of the valve, as its displacement towards the shaft,
// over the piston's distance from this end.
func (o oval) chartPoint(θ kinematics.Angle, shift float64) geom.Point {
	return geom.Pt(o.Train.Space(o.end).Share(θ), o.Side()*shift)
}

func (o oval) at(θ kinematics.Angle) geom.Point { return o.chartPoint(θ, o.Shift(θ)) }

func (o oval) track() geom.Track { return figure.TrackOverCycle(kinematics.Turn, nil, o.at) }

// lapLevel returns the displacement at which a way opens.
func (o oval) lapLevel(p valvegear.Port) float64 { return o.Side() * p.Sign * p.Lap }

func (o oval) plot(c chart.Chart) {
	curve := c.Plot(o.track(), valvegear.ValvePen(), "valve-ellipse")
	for _, p := range o.PortsAt(o.end) {
		o.markEvents(c, p)
		o.plotWay(c, p)
	}
	c.ArrowOnCurveKeepingClear(curve, 0.5+o.end.Sign()/5) // on the return stroke
	o.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		return c.ToPage(o.chartPoint(θ, 0)), c.ToPage(o.at(θ))
	})
}

func (o oval) markEvents(c chart.Chart, p valvegear.Port) {
	if !p.OpensAndCloses(o.Slide) {
		return
	}
	for _, kind := range p.Events() {
		θ := o.Timing(o.end).At(kind)
		point := c.ToPage(o.at(θ))
		c.Dot(point, canvas.Black, "event")
		c.LabelPoint(point, point.Sub(c.Box.Centre()), o.EventLabel(o.end, kind, θ))
	}
}

// plotWay draws a way's lap line, with its dimension and its opening.
func (o oval) plotWay(c chart.Chart, p valvegear.Port) {
	c.HorizontalLine(o.lapLevel(p), o.SolidLapPen(p), "curve lap-line "+p.Classes())
	if from, to, ever := p.FullyOpenBetween(o.Slide); ever {
		c.Segment(c.ToPage(o.at(from)), c.ToPage(o.at(to)), o.HairLapPen(p), "curve port-limit")
	}
	// The dimensions stand within a wide oval, and on either side of a narrow one.
	const wideCutoff, placeWithin, placeBeside = 0.55, 0.45, 0.94 // of the stroke
	across := placeWithin
	if o.at(o.Timing(o.end).Cutoff).X < wideCutoff {
		across = placeBeside
	}
	if p.Exhaust {
		across = 1 - across
	}
	o.DimensionLap(p, c.PageXY(across, 0), c.PageXY(across, o.lapLevel(p)))
	o.ShadeBeyondLapLine(p, func(θ kinematics.Angle, shift float64) geom.Point { return c.ToPage(o.chartPoint(θ, shift)) })
}
