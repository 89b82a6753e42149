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

// gear is a valve gear as Reuleaux draws it.
type gear struct{ valvegear.HarmonicView }

// New describes the diagram of the chosen cylinder's valve.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	exact, name, err := valvegear.ChosenGear(s, a, "Reuleaux")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := gear{exact.NewHarmonicView(s)}
	return g.DialDiagram(a, "reuleaux", name, s.Phrase("reuleaux.dial_caption"), g.Throw, g.drawEnd), nil
}

// at returns the point at a shift of the valve, on the perpendicular from the
// crank pin to the mid line.
func (g gear) at(d dial.Dial, θ kinematics.Angle, shift float64) geom.Point {
	return d.PolarPoint(θ, g.Radius).Add(dial.Outwards(90 - g.Advance).Mul(d.Scale * (shift - g.Shift(θ))))
}

func (g gear) drawEnd(d dial.Dial, end kinematics.End) {
	d.ConcentricCircle(g.Radius, valvegear.ValvePen(), "valve-circle")
	d.Segment(d.PolarPoint(-g.Advance, g.Radius), d.PolarPoint(180-g.Advance, g.Radius), g.Pens.CentreLine, "curve mid-line")
	g.MarkEvents(d, end, func(_ valvegear.Port, θ kinematics.Angle, l canvas.Label) {
		const overhang = 1.2 // mm
		pin, tip := d.PolarPoint(θ, g.Radius), d.PolarPoint(θ, d.RimRadius(θ)+overhang/d.Scale)
		d.Segment(pin, tip, canvas.HairPen, "event-ray")
		d.Dot(pin, canvas.Black, "event")
		d.LabelPoint(tip, dial.Outwards(θ), l)
	})
	for _, p := range g.PortsAt(end) {
		g.drawWay(d, p)
	}
	dead := end.DeadCentre()
	g.MarkLead(d.PolarPoint(dead, g.Radius), g.at(d, dead, end.Sign()*g.SteamLap.At(end)))
	if g.LabelsSharedParts(end) {
		const arcRadiusShare = 0.55 // of the radius
		d.LabelAngle(0, -g.Advance, arcRadiusShare*g.Radius, d.Label("*δ*"))
	}
}

// drawWay draws the chord of a way's lap with its distance from the mid line, and
// the opening that it cuts off the circle, as deep as the port is wide.
func (g gear) drawWay(d dial.Dial, p valvegear.Port) {
	const dimensionOffset = 12 // degrees
	from, to := p.LapArc(g.Slide)
	lap := p.Sign * p.Lap
	d.Segment(g.at(d, from, lap), g.at(d, to, lap), g.SolidLapPen(p), "curve lap-line "+g.LapClasses(p))
	if from, to, ever := p.FullyOpenBetween(g.Slide); ever {
		d.Segment(d.PolarPoint(from, g.Radius), d.PolarPoint(to, g.Radius), g.HairLapPen(p), "curve port-limit")
	}
	// The two dimensions stand on either side of the shaft.
	θ := 90*kinematics.Angle(p.Sign) - g.Advance + dimensionOffset
	g.DimensionLap(p, g.at(d, θ, 0), g.at(d, θ, lap))
	g.ShadeBeyondLapLine(p, func(θ kinematics.Angle, shift float64) geom.Point { return g.at(d, θ, shift) })
}
