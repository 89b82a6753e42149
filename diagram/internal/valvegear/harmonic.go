package valvegear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// HarmonicView is the view for a diagram that takes the eccentric rod as infinitely long, so that the valve's
// motion is a pure sine. The embedded View has that simplified gear.
type HarmonicView struct {
	View
	Exact View // the gear as it really is
}

// NewHarmonicView returns the HarmonicView of the gear, for drawing in the figure s.
func (g Gear) NewHarmonicView(s *figure.Builder) HarmonicView {
	train := *g.Train
	train.Valve = new(g.Harmonic())
	return HarmonicView{GearOf(&train).NewView(s), g.NewView(s)}
}

// DialDiagram is like BaseDiagram, and adds the table of events and a dial (a polar chart over the crank angle) for
// each end of the cylinder. A dial's rim stands for a valve displacement of rimRadius. The function draw draws the
// contents of one dial.
func (h HarmonicView) DialDiagram(
	a *engine.Analysis, diagram, subject, caption string, rimRadius float64, draw func(dial.Dial, kinematics.End),
) layout.Diagram {
	d := h.Exact.BaseDiagram(a, diagram, subject)
	d.Data = h.DataLineWithLaps()
	if h.Exact.Link != nil {
		d.Data = append(d.Data, h.Phrase("valve.equivalent_for", NotchFact(h.Builder, h.Exact.Notch)))
	}
	d.CaptionData = append(d.CaptionData, h.Phrase("valve.as_drawn", h.LeadFact()))
	d.Intro = append(d.Intro, h.Exact.MissingEventsSentence(h.Builder))
	caption += " " + h.accuracySentence()
	d.PanelChoices = h.EndPanelChoices(func(end kinematics.End) layout.Panel {
		caption := caption
		if h.ShowsPanel("table") {
			caption += " " + h.Phrase("valve.lead_caption")
		}
		return h.DialPanel(end, caption, rimRadius, func(d dial.Dial) {
			d.GuideLine(h.Pens.Construction, "centre-line", d.PolarPoint(0, rimRadius), d.PolarPoint(180, rimRadius))
			draw(d, end)
		})
	})
	d.PanelChoices = append(d.PanelChoices, layout.SinglePanel("table", func() layout.Panel {
		return h.Exact.EventTablePanel(h.Timing, h.Exact.RodLength > 0)
	}))
	return d
}

// DialPanel returns the panel of one end's round dial. Its rim stands for a displacement of rimRadius.
func (h HarmonicView) DialPanel(
	end kinematics.End, caption string, rimRadius float64, draw func(dial.Dial),
) layout.Panel {
	// aspect is the panel's ratio of width to height. sideGap is the least margin to the left and right of the dial, and
	// topGap is the room in which a label above it stands out beyond the rim's numbers. Both are in mm.
	const aspect, sideGap, topGap = 1.05, 0.8, 3.5
	return layout.Panel{Caption: caption, MinSize: MinDialSize, Aspect: aspect, Draw: func(box geom.Box) {
		// The admission and the release lie near the dead centres, so their names need room beside the dial.
		names, dialBox := [2]string{h.Phrase("andresen.event_admission"), h.Phrase("andresen.event_release")}, box
		dialBox.Min.Y += topGap
		dialBox.Min.X += sideGap + max(0, h.TextWidth(names[end])-h.TextWidth("0°"))
		dialBox.Max.X -= sideGap + max(0, h.TextWidth(names[1-end])-h.TextWidth("180°"))
		d := dial.NewRound(h.Builder, dialBox)
		d.Box = box
		d = d.WithScale(d.RimRadius(0) / rimRadius)
		h.DrawDialFrame(d, h.EndHeading(end))
		draw(d)
		d.AddRimNumbers()
	}}
}

// accuracySentence returns a sentence for the caption on how far the diagram's valve events lie from the exact
// ones.
func (h HarmonicView) accuracySentence() string {
	greatestError := h.FormatAngle(h.Exact.HarmonicError(h.Train.Ends()...), 1)
	asEquivalent := h.Phrase("valve.equivalent_error", greatestError)
	working := len(h.WorkingPorts(h.Exact.Slide))
	switch {
	case working != len(h.WorkingPorts(h.Slide)):
		return asEquivalent + " " + h.Phrase("link.other_events")
	case working < len(h.Ports()): // near mid gear, where an end has no cut-off
		return asEquivalent
	case !h.Exact.HasSingleEccentric():
		var cutoffs []string
		for _, end := range h.Train.Ends() {
			cutoffs = append(cutoffs, h.FormatPistonTravel(h.Builder, end, h.Exact.Timing(end).Cutoff)+" ("+h.EndName(end)+")")
		}
		return h.Phrase("valve.equivalent_cutoffs", greatestError, h.JoinList(cutoffs))
	case h.Exact.RodLength > 0:
		return h.Phrase("valve.harmonic_error", greatestError)
	}
	return h.Phrase("valve.no_rod")
}

// MarkEvents calls mark with the port, the crank angle and the label of each valve event at one end of the
// cylinder, and returns those angles. If LabelsSharedParts is true, it also draws the arrow of rotation, clear of
// the events.
func (h HarmonicView) MarkEvents(
	d dial.Dial, end kinematics.End, mark func(Port, kinematics.Angle, canvas.Label),
) []kinematics.Angle {
	var angles []kinematics.Angle
	for _, p := range h.PortsAt(end) {
		if !p.OpensAndCloses(h.Slide) {
			continue
		}
		for _, kind := range p.Events() {
			θ := h.Timing(end).At(kind)
			mark(p, θ, h.EventLabel(end, kind, θ))
			angles = append(angles, θ)
		}
	}
	if h.LabelsSharedParts(end) {
		d.DrawRotationArrow(angles...)
	}
	return angles
}

// MarkLead draws the valve's lead as a heavy line between two points. The line is usually too short to be seen, so
// it is drawn only if the figure also shows the table of events.
func (h HarmonicView) MarkLead(from, to geom.Point) {
	if h.ShowsPanel("table") {
		h.Segment(from, to, ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil), "lead")
	}
}

// LapClasses returns the SVG classes of a port's lap line. A steam lap also has the class "port-limit" if the
// other end's exhaust is fully open at the same displacement.
func (h HarmonicView) LapClasses(p Port) string {
	if !p.Exhaust && h.PortWidth > 0 && math.Abs(h.ExhaustLap.At(1-p.End)+h.PortWidth-p.Lap) <= 1e-6*h.Throw {
		return p.Classes() + " port-limit"
	}
	return p.Classes()
}

// LabelsSharedParts reports whether this end's panel labels what the panels of the head end and the crank end have
// in common. The head end's panel does so if it is shown.
func (h HarmonicView) LabelsSharedParts(end kinematics.End) bool {
	return end == kinematics.HeadEnd || !h.ShowsPanel(kinematics.HeadEnd.String())
}
