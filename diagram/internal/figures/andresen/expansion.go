package andresen

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// expansionPen returns the pen for the expansion valve's curve.
func (g gearView) expansionPen() canvas.Pen {
	return ink.Pen(g.Pens.Purple, ink.SecondaryWidth, ink.Dashed)
}

// expansionValveRadius returns the radius of the expansion valve's curve at a crank angle.
func (g gearView) expansionValveRadius(θ kinematics.Angle) float64 {
	return g.radiusOfShift(g.Train.Rider.Shift(θ))
}

// passageEdgeRadius returns the polar curve of the edge of the main valve's steam passage. The edge moves with the
// main valve. It is offset from the main valve's curve by the gap, which is how far the passage is open with both
// valves at mid-travel.
func (g gearView) passageEdgeRadius(end kinematics.End) func(kinematics.Angle) float64 {
	gap := end.Sign() * g.Train.Rider.Settings.At(end).Gap
	return func(θ kinematics.Angle) float64 { return g.radiusOfShift(g.Shift(θ) - gap) }
}

// drawExpansionValveCurve draws the expansion valve's curve. It is a true circle only where
// the main valve's is, and both rods are equally long.
func (g gearView) drawExpansionValveCurve(d dial.Dial) canvas.Curve {
	if rider := g.Train.Rider; g.isTrueCircle() && rider.RodLength == g.RodLength {
		centre := d.PolarPoint(g.DeadPoint(rider.Eccentric), rider.Radius)
		return d.Circle(centre, g.midRadius*d.Scale, g.expansionPen(), "curve expansion-circle")
	}
	return d.ClosedCurve(g.expansionValveRadius, g.expansionPen(), "expansion-circle")
}

// drawShutPart tints the part of the opening to steam that the expansion valve shuts. It also draws
// that valve's edge, which lies before the cut-off, and also after it if the passage opens again.
func (g gearView) drawShutPart(d dial.Dial, p valvegear.Port) {
	edge := func(θ kinematics.Angle) float64 { return g.radiusAtOpening(p, g.effectiveOpening(p, θ)) }
	drawEdge := func(from, to kinematics.Angle) {
		d.DrawTrack(d.PolarTrack(from, dial.AngleBetween(from, to), edge), g.SolidLapPen(p), "curve passage-opening")
	}
	setting := g.Train.Rider.Settings.At(p.End)
	closing, reopened := g.Train.PassageNarrows(p.End)
	if setting.Reopens {
		drawEdge(setting.Reopening, reopened)
	}
	drawEdge(closing, setting.Cutoff)
	area := d.AreaBetween(closing, reopened, edge, func(θ kinematics.Angle) float64 {
		return g.radiusAtOpening(p, p.Opening(g.Slide, θ))
	})
	d.Shade(canvas.Shading{Tint: g.Pens.PartFill()}, "shut", area)
}

// labelShutPart names what drawShutPart draws, from outside the rim.
func (g gearView) labelShutPart(d dial.Dial, p valvegear.Port) {
	const lateShare = 0.6 // of the way from the cut-off to where the main valve shuts, which is clear of their labels
	cutoff := g.Train.Timing(p.End).Cutoff
	θ := cutoff + lateShare*dial.AngleBetween(cutoff, g.Timing(p.End).Cutoff)
	d.LabelPoint(d.PolarPoint(θ, g.radiusAtOpening(p, p.Opening(g.Slide, θ)/2)), dial.Outwards(θ),
		canvas.Label{Text: g.Phrase("andresen.shut_part"), AlwaysLeader: true})
}

// expansionPanel shows the expansion valve's curve against the main valve's. The
// two ends admit steam in opposite halves of the turn, so one dial holds both.
func (g gearView) expansionPanel() layout.Panel {
	maxShift := max(g.Throw, g.Train.Rider.Radius)
	for _, end := range g.Train.Ends() {
		timing := g.Train.Timing(end)
		maxShift = max(maxShift,
			g.passageEdgeRadius(end)(timing.Admission)-g.midRadius,
			g.passageEdgeRadius(end)(timing.Cutoff)-g.midRadius)
	}
	return layout.Panel{
		Heading: g.Phrase("expansion.heading"), Caption: g.Phrase("andresen.expansion_caption"),
		MinSize: valvegear.MinDialSize, Aspect: valvegear.DialAspect,
		Draw: func(box geom.Box) {
			g, d := g.newRoundDial(box, "", maxShift)
			g.drawExpansionDial(d)
		},
	}
}

// drawExpansionDial draws the curves of both valves, and each end's open passage, cut-off and gap.
func (g gearView) drawExpansionDial(d dial.Dial) {
	d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	mainCurve, expansionCurve := g.drawValveCurve(d, valvegear.ValvePen()), g.drawExpansionValveCurve(d)
	for _, end := range g.Train.Ends() {
		timing, edge := g.Train.Timing(end), g.passageEdgeRadius(end)
		span := dial.AngleBetween(timing.Admission, timing.Cutoff)
		d.Shade(g.Pens.Steam, "opening passage "+end.String()+"-end",
			d.AreaBetween(timing.Admission, timing.Cutoff, edge, g.expansionValveRadius))
		d.DrawTrack(d.PolarTrack(timing.Admission, span, edge),
			ink.Pen(g.Pens.Purple, canvas.MediumWidth, nil), "curve passage-edge")

		cutoff := d.PolarPoint(timing.Cutoff, edge(timing.Cutoff))
		d.Segment(cutoff, d.PolarPoint(timing.Cutoff, d.RimRadius(0)), canvas.HairPen, "event-ray")
		d.Dot(cutoff, canvas.Black, "event")
		l := g.EventLabel(end, indicator.Cutoff, timing.Cutoff)
		d.LabelPoint(cutoff, dial.Outwards(timing.Cutoff+180), l)

		θ := timing.Admission + span/2
		gap := g.LengthLabel(end, "*g*", g.Train.Rider.Settings.At(end).Gap)
		d.RadialDimension(θ, max(g.valveRadius(θ), edge(θ)), min(g.valveRadius(θ), edge(θ)), 0, gap, "gap")
	}
	d.LabelCurve(mainCurve, 0.85, d.Label(g.Phrase("sketch.main")))
	d.LabelCurve(expansionCurve, 0.35, d.Label(g.Phrase("andresen.expansion_edge")))
	d.AddRimNumbers()
}
