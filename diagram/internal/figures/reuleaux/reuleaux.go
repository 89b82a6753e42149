// Package reuleaux describes Reuleaux's valve diagram, in which the valve's
// displacement is the crank pin's distance from a slanted diameter.
package reuleaux

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// gearView draws a valve gear's motion as Reuleaux's diagram.
type gearView struct{ valvegear.HarmonicView }

// New describes the diagram of the chosen cylinder's valve.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	exact, name, err := valvegear.ChosenGear(s, a, "Reuleaux")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := gearView{exact.NewHarmonicView(s)}
	return g.DialDiagram(a, "reuleaux", name, s.Phrase("reuleaux.dial_caption"), g.Throw, g.drawDialOfEnd), nil
}

// pointAtShift returns the point on the page that stands for a displacement of the valve. It lies on the
// perpendicular from the crank pin at θ to the mid line, which is the slanted diameter.
func (g gearView) pointAtShift(d dial.Dial, θ kinematics.Angle, shift float64) geom.Point {
	return d.PolarPoint(θ, g.Radius).Add(dial.Outwards(90 - g.Advance).Mul(d.Scale * (shift - g.Shift(θ))))
}

// drawDialOfEnd draws the circle, mid line, events, laps and openings of one end of the cylinder.
func (g gearView) drawDialOfEnd(d dial.Dial, end kinematics.End) {
	d.ConcentricCircle(g.Radius, valvegear.ValvePen(), "valve-circle")
	d.Segment(d.PolarPoint(-g.Advance, g.Radius), d.PolarPoint(180-g.Advance, g.Radius),
		g.Pens.CentreLine, "curve mid-line")
	g.MarkEvents(d, end, func(_ valvegear.Port, θ kinematics.Angle, l canvas.Label) {
		const rayBeyondRim = 1.2 // mm by which the ray of an event, such as the cut-off, reaches past the diagram's rim
		pin, tip := d.PolarPoint(θ, g.Radius), d.PolarPoint(θ, d.RimRadius(θ)+rayBeyondRim/d.Scale)
		d.Segment(pin, tip, canvas.HairPen, "event-ray")
		d.Dot(pin, canvas.Black, "event")
		d.LabelPoint(pin, dial.Outwards(θ), l)
	})
	for _, p := range g.PortsAt(end) {
		g.drawLapAndOpening(d, p)
	}
	deadCentre := end.DeadCentre()
	g.MarkLead(d.PolarPoint(deadCentre, g.Radius), g.pointAtShift(d, deadCentre, end.Sign()*g.SteamLap.At(end)))
	if g.LabelsSharedParts(end) {
		const arcRadiusShare = 0.78 // the radius of the arc for the angle of advance δ, as a share of the circle's
		d.LabelAngle(0, -g.Advance, arcRadiusShare*g.Radius, d.Label("*δ*"))
	}
}

// drawLapAndOpening draws the chord of a port's lap, and dimensions its distance from the mid line. It shades the
// opening that the chord cuts off the circle, as deep as the port is wide.
func (g gearView) drawLapAndOpening(d dial.Dial, p valvegear.Port) {
	// dimensionSideAngle is the angle in degrees by which the lap's dimension stands to one side of the shaft.
	const dimensionSideAngle = 22
	from, to := p.LapArc(g.Slide)
	lap := p.Sign * p.Lap
	d.Segment(g.pointAtShift(d, from, lap), g.pointAtShift(d, to, lap),
		g.SolidLapPen(p), "curve lap-line "+g.LapClasses(p))
	if from, to, ever := p.FullyOpenBetween(g.Slide); ever {
		d.Segment(d.PolarPoint(from, g.Radius), d.PolarPoint(to, g.Radius), g.HairLapPen(p), "curve port-limit")
	}
	// The two dimensions stand on either side of the shaft.
	θ := 90*kinematics.Angle(p.Sign) - g.Advance + dimensionSideAngle
	g.DimensionLap(p, g.pointAtShift(d, θ, 0), g.pointAtShift(d, θ, lap))
	g.ShadeBeyondLapLine(p, func(θ kinematics.Angle, shift float64) geom.Point { return g.pointAtShift(d, θ, shift) })
}
