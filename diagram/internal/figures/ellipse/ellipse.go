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
		const roomForAdmission = 0.17 // the share of the stroke by which the axis begins before the oval, for a label
		p.Caption, p.Plot, p.Chart.X.Min = s.Phrase("ellipse.chart_caption"), ellipse.plot, -roomForAdmission
		return p
	})
	d.PanelChoices = append(d.PanelChoices, layout.SinglePanel("table", func() layout.Panel {
		return g.EventTablePanel(g.Timing, false)
	}))
	return d, nil
}

// emptyPanel returns this end's chart with its axes but no curves. Its y axis holds displacements of the valve from
// −maxShift to maxShift.
func (e endEllipse) emptyPanel(maxShift float64) layout.Panel {
	x := e.PercentTravelAxis()
	x.Name = e.Phrase("ellipse.from_" + e.end.String())
	return layout.Panel{
		Heading: e.EndHeading(e.end), MinSize: layout.Size{Width: 100, Height: 40}, Aspect: 1.8, NeverStacked: true,
		Chart: &chart.Spec{X: x, Y: e.Axis("valve_shift", units.Length, figure.BoundsOfY(-maxShift, maxShift))},
	}
}

// chartPoint returns the chart's values for a displacement of the valve at a crank angle. Its x is the piston's
// distance from this end, and its y is the displacement towards the shaft.
func (e endEllipse) chartPoint(θ kinematics.Angle, shift float64) geom.Point {
	return geom.Pt(e.Train.Space(e.end).Share(θ), e.Side()*shift)
}

// valvePoint returns the point of the ellipse at a crank angle, as the piston's travel and the valve's
// displacement.
func (e endEllipse) valvePoint(θ kinematics.Angle) geom.Point { return e.chartPoint(θ, e.Shift(θ)) }

// track returns the whole ellipse, as a curve of the valve's displacement against the piston's travel.
func (e endEllipse) track() geom.Track {
	return figure.TrackOverCycle(kinematics.Turn, nil, e.valvePoint)
}

// lapLevel returns the valve's displacement at which a port opens. The chart shows it as a horizontal lap line.
func (e endEllipse) lapLevel(p valvegear.Port) float64 { return e.Side() * p.Sign * p.Lap }

// plot draws the ellipse, and marks on it where this end's ports open and close, their laps, and how far they open.
func (e endEllipse) plot(c chart.Chart) {
	curve := c.Plot(e.track(), valvegear.ValvePen(), "valve-ellipse")
	for _, p := range e.PortsAt(e.end) {
		e.markEvents(c, p)
		e.plotLapAndOpening(c, p)
	}
	c.ArrowOnCurve(curve, 0.5+e.end.Sign()/5) // on the return stroke
	e.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		return c.ToPage(e.chartPoint(θ, 0)), c.ToPage(e.valvePoint(θ))
	})
}

// markEvents marks and labels the points at which a port opens and closes.
func (e endEllipse) markEvents(c chart.Chart, p valvegear.Port) {
	if !p.OpensAndCloses(e.Slide) {
		return
	}
	for _, kind := range p.Events() {
		θ := e.Timing(e.end).At(kind)
		point := c.ToPage(e.valvePoint(θ))
		c.Dot(point, canvas.Black, "event")
		c.LabelPoint(point, point.Sub(c.Box.Centre()), e.EventLabel(e.end, kind, θ))
	}
}

// plotLapAndOpening draws a port's lap line with its dimension, and shades its opening.
func (e endEllipse) plotLapAndOpening(c chart.Chart, p valvegear.Port) {
	c.HorizontalLine(e.lapLevel(p), e.SolidLapPen(p), "curve lap-line "+p.Classes())
	if from, to, ever := p.FullyOpenBetween(e.Slide); ever {
		c.Segment(c.ToPage(e.valvePoint(from)), c.ToPage(e.valvePoint(to)), e.HairLapPen(p), "curve port-limit")
	}
	// The laps' dimensions stand within a wide ellipse, and on either side of a narrow one. An ellipse counts as wide
	// if the cut-off is at least minCutoffOfWideOval. travelWithin and travelBeside are the piston's travel at which
	// the steam lap's dimension stands in the two cases.
	const minCutoffOfWideOval, travelWithin, travelBeside = 0.55, 0.4, 0.94 // shares of the stroke
	dimensionTravel := travelWithin
	if e.valvePoint(e.Timing(e.end).Cutoff).X < minCutoffOfWideOval {
		dimensionTravel = travelBeside
	}
	if p.Exhaust {
		dimensionTravel = 1 - dimensionTravel
	}
	e.DimensionLap(p, c.PageXY(dimensionTravel, 0), c.PageXY(dimensionTravel, e.lapLevel(p)))
	e.ShadeBeyondLapLine(p, func(θ kinematics.Angle, shift float64) geom.Point { return c.ToPage(e.chartPoint(θ, shift)) })
}
