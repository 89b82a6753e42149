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

func (g gear) expansionPen() canvas.Pen {
	return ink.Pen(g.Pens.Purple, ink.SecondaryWidth, ink.Dashed)
}

func (g gear) riderRadius(θ kinematics.Angle) float64 { return g.radiusOf(g.Train.Rider.Shift(θ)) }

// edgeRadius returns the radius of the passage's edge, which moves with the
// main valve at the distance of the gap.
func (g gear) edgeRadius(end kinematics.End) func(kinematics.Angle) float64 {
	gap := end.Sign() * g.Train.Rider.Settings.At(end).Gap
	return func(θ kinematics.Angle) float64 { return g.radiusOf(g.Shift(θ) - gap) }
}

// drawRider draws the expansion valve's curve. It is a true circle only where
// the main valve's is, and both rods are equally long.
func (g gear) drawRider(d dial.Dial) canvas.Curve {
	if rider := g.Train.Rider; g.isTrueCircle() && rider.RodLength == g.RodLength {
		centre := d.PolarPoint(g.DeadPoint(rider.Eccentric), rider.Radius)
		return d.Circle(centre, g.midRadius*d.Scale, g.expansionPen(), "curve expansion-circle")
	}
	return d.ClosedCurve(g.riderRadius, g.expansionPen(), "expansion-circle")
}

// drawClosingEdge bounds an end's opening to steam where the passage is narrower
// than the port: before the cut-off, and after it if the passage opens again.
func (g gear) drawClosingEdge(d dial.Dial, p valvegear.Port) {
	rider := g.Train.Rider
	edge := func(from, to kinematics.Angle) {
		track := d.PolarTrack(from, dial.AngleBetween(from, to), func(θ kinematics.Angle) float64 {
			return g.openRadius(p, rider.Passage(p.End, θ))
		})
		d.DrawTrack(track, ink.Pen(g.Pens.Purple, ink.SecondaryWidth, nil), "curve passage-opening")
	}
	setting := rider.Settings.At(p.End)
	closing, reopened := g.Train.PassageNarrows(p.End)
	if setting.Reopens {
		edge(setting.Reopening, reopened)
	}
	edge(closing, setting.Cutoff)
}

// expansionPanel shows the expansion valve's curve against the main valve's. The
// two ends admit steam in opposite halves of the turn, so one dial holds both.
func (g gear) expansionPanel() layout.Panel {
	reach := max(g.Throw, g.Train.Rider.Radius)
	for _, end := range g.Train.Ends() {
		t := g.Train.Timing(end)
		reach = max(reach, g.edgeRadius(end)(t.Admission)-g.midRadius, g.edgeRadius(end)(t.Cutoff)-g.midRadius)
	}
	return layout.Panel{
		Heading: g.Phrase("expansion.heading"), Caption: g.Phrase("andresen.expansion_caption"),
		MinSize: valvegear.MinDialSize, Aspect: valvegear.DialAspect,
		Draw: func(box geom.Box) {
			g, d := g.roundDial(box, "", reach)
			g.drawExpansion(d)
		},
	}
}

func (g gear) drawExpansion(d dial.Dial) {
	d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	main, rider := g.drawValve(d, valvegear.ValvePen()), g.drawRider(d)
	for _, end := range g.Train.Ends() {
		t, edge := g.Train.Timing(end), g.edgeRadius(end)
		span := dial.AngleBetween(t.Admission, t.Cutoff)
		d.Shade(g.Pens.Steam, "opening passage "+end.String()+"-end", d.AreaBetween(t.Admission, t.Cutoff, edge, g.riderRadius))
		d.DrawTrack(d.PolarTrack(t.Admission, span, edge), ink.Pen(g.Pens.Purple, canvas.MediumWidth, nil), "curve passage-edge")

		cutoff := d.PolarPoint(t.Cutoff, edge(t.Cutoff))
		d.Segment(cutoff, d.PolarPoint(t.Cutoff, d.RimRadius(0)), canvas.HairPen, "event-ray")
		d.Dot(cutoff, canvas.Black, "event")
		l := g.EventLabel(end, indicator.Cutoff, t.Cutoff)
		d.LabelPoint(cutoff, dial.Outwards(t.Cutoff+180), l)

		θ := t.Admission + span/2
		gap := g.LengthLabel(end, "*g*", g.Train.Rider.Settings.At(end).Gap)
		d.RadialDimension(θ, max(g.valveRadius(θ), edge(θ)), min(g.valveRadius(θ), edge(θ)), gap, "gap")
	}
	d.LabelCurve(main, 0.85, d.Label(g.Phrase("sketch.main")))
	d.LabelCurve(rider, 0.35, d.Label(g.Phrase("andresen.expansion_edge")))
	d.AddRimNumbers()
}
