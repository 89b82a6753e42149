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

// diagramName is how error messages name this diagram.
const diagramName = "valve-ellipse"

// endEllipse is the valve ellipse of one end of the cylinder, with the piston's travel counted from that end.
type endEllipse struct {
	valvegear.View
	end kinematics.End // the end whose laps and events are shown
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
		ellipse := endEllipse{g, end}
		p := ellipse.emptyPanel(g.Throw)
		p.Caption, p.Plot = s.Phrase("ellipse.chart_caption"), ellipse.plot
		return p
	})
	d.PanelChoices = append(d.PanelChoices, layout.SinglePanel("table", func() layout.Panel { return g.EventTablePanel(g.Timing, false) }))
	return d, nil
}

// emptyPanel returns the end's chart without contents, for displacements up to maxShift either way.
func (o endEllipse) emptyPanel(maxShift float64) layout.Panel {
	x := o.PercentTravelAxis()
	x.Name = o.Phrase("ellipse.from_" + o.end.String())
	return layout.Panel{
		Heading: o.EndHeading(o.end), MinSize: layout.Size{Width: 68, Height: 46}, Aspect: 1.45, NeverStacked: true,
		Chart: &chart.Spec{X: x, Y: o.Axis("valve_shift", units.Length, figure.BoundsOfY(-maxShift, maxShift))},
	}
}

// chartPoint returns the chart's values for a displacement of the valve at a crank angle. Its x is the piston's
// distance from this end, and its y is the displacement towards the shaft.
func (o endEllipse) chartPoint(θ kinematics.Angle, shift float64) geom.Point {
	return geom.Pt(o.Train.Space(o.end).Share(θ), o.Side()*shift)
}

// valvePoint returns the point of the ellipse at a crank angle, in the chart's values.
func (o endEllipse) valvePoint(θ kinematics.Angle) geom.Point { return o.chartPoint(θ, o.Shift(θ)) }

// track returns the whole ellipse, in the chart's values.
func (o endEllipse) track() geom.Track {
	return figure.TrackOverCycle(kinematics.Turn, nil, o.valvePoint)
}

// lapLevel returns the displacement at which a port opens.
func (o endEllipse) lapLevel(p valvegear.Port) float64 { return o.Side() * p.Sign * p.Lap }

// plot draws the ellipse with the end's events, laps and openings.
func (o endEllipse) plot(c chart.Chart) {
	curve := c.Plot(o.track(), valvegear.ValvePen(), "valve-ellipse")
	for _, p := range o.PortsAt(o.end) {
		o.markEvents(c, p)
		o.plotLapAndOpening(c, p)
	}
	c.ArrowOnCurveKeepingClear(curve, 0.5+o.end.Sign()/5) // on the return stroke
	o.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		return c.ToPage(o.chartPoint(θ, 0)), c.ToPage(o.valvePoint(θ))
	})
}

// markEvents marks and labels the points at which a port opens and closes.
func (o endEllipse) markEvents(c chart.Chart, p valvegear.Port) {
	if !p.OpensAndCloses(o.Slide) {
		return
	}
	for _, kind := range p.Events() {
		θ := o.Timing(o.end).At(kind)
		point := c.ToPage(o.valvePoint(θ))
		c.Dot(point, canvas.Black, "event")
		c.LabelPoint(point, point.Sub(c.Box.Centre()), o.EventLabel(o.end, kind, θ))
	}
}

// plotLapAndOpening draws a port's lap line with its dimension, and shades its opening.
func (o endEllipse) plotLapAndOpening(c chart.Chart, p valvegear.Port) {
	c.HorizontalLine(o.lapLevel(p), o.SolidLapPen(p), "curve lap-line "+p.Classes())
	if from, to, ever := p.FullyOpenBetween(o.Slide); ever {
		c.Segment(c.ToPage(o.valvePoint(from)), c.ToPage(o.valvePoint(to)), o.HairLapPen(p), "curve port-limit")
	}
	// The dimensions stand within a wide oval, and on either side of a narrow one.
	const minCutoffOfWideOval, travelWithin, travelBeside = 0.55, 0.45, 0.94 // of the stroke
	dimensionTravel := travelWithin
	if o.valvePoint(o.Timing(o.end).Cutoff).X < minCutoffOfWideOval {
		dimensionTravel = travelBeside
	}
	if p.Exhaust {
		dimensionTravel = 1 - dimensionTravel
	}
	o.DimensionLap(p, c.PageXY(dimensionTravel, 0), c.PageXY(dimensionTravel, o.lapLevel(p)))
	o.ShadeBeyondLapLine(p, func(θ kinematics.Angle, shift float64) geom.Point { return c.ToPage(o.chartPoint(θ, shift)) })
}
