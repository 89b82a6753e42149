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

// Harmonic is the view of a diagram that takes the eccentric rod as infinitely
// long. Its gear is that simpler one.
type Harmonic struct {
	View
	Exact View
}

// HarmonicIn returns the gear's harmonic view in a figure.
func (g Gear) HarmonicIn(s *figure.Builder) Harmonic {
	train := *g.Train
	train.Valve = new(g.Harmonic())
	return Harmonic{Of(&train).In(s), g.In(s)}
}

// DescribeDials is Describe for a diagram with a dial for each end and a table.
// The dials reach so far from the shaft, and draw fills one of them.
func (h Harmonic) DescribeDials(
	a *engine.Analysis, diagram, subject, caption string, reach float64, draw func(dial.Dial, kinematics.End),
) layout.Diagram {
	d := h.Exact.Describe(a, diagram, subject)
	d.Data = h.LapData()
	if h.Exact.Link != nil {
		d.Data = append(d.Data, NotchFact(h.Builder, h.Exact.Notch))
	}
	d.CaptionData = append(d.CaptionData, h.LeadFact())
	d.Intro = append(d.Intro, h.Exact.IdlePorts(h.Builder))
	caption += " " + h.accuracySentence()
	d.PanelChoices = h.EndOffers(func(end kinematics.End) layout.Panel {
		caption := caption
		if h.ShowsPanel("table") {
			caption += " " + h.Phrase("valve.lead_caption")
		}
		return h.DialPanel(end, caption, reach, func(d dial.Dial) {
			d.GuideLine(h.Pens.Construction, "centre-line", d.PolarPoint(0, reach), d.PolarPoint(180, reach))
			draw(d, end)
		})
	})
	d.PanelChoices = append(d.PanelChoices, layout.SinglePanel("table", func() layout.Panel {
		return h.Exact.TablePanel(h.Timing, h.Exact.RodLength > 0)
	}))
	return d
}

// DialPanel returns an end's round dial whose rim lies so far from the shaft.
func (h Harmonic) DialPanel(end kinematics.End, caption string, reach float64, draw func(dial.Dial)) layout.Panel {
	const aspect, sideGap = 1.05, 0.8 // the second in mm
	return layout.Panel{Caption: caption, MinSize: DialSize, Aspect: aspect, Draw: func(box geom.Box) {
		// The admission and the release lie near the dead centres, so their names need room beside the dial.
		names, room := [2]string{h.Phrase("andresen.event_admission"), h.Phrase("andresen.event_release")}, box
		room.Min.X += sideGap + max(0, h.TextWidth(names[end])-h.TextWidth("0°"))
		room.Max.X -= sideGap + max(0, h.TextWidth(names[1-end])-h.TextWidth("180°"))
		d := dial.NewRound(h.Builder, room)
		d.Box = box
		d = d.WithScale(d.RimRadius(0) / reach)
		h.FrameDial(d, h.EndHeading(end))
		draw(d)
		d.AddRimNumbers()
	}}
}

// accuracySentence says how far the events lie from the exact ones.
func (h Harmonic) accuracySentence() string {
	worst := h.FormatAngle(h.Exact.HarmonicError(h.Train.Ends()...), 1)
	switch {
	case len(h.Switching(h.Slide)) != len(h.Switching(h.Exact.Slide)):
		return h.Phrase("valve.equivalent_error", worst) + " " + h.Phrase("link.other_events")
	case !h.Exact.Plain():
		return h.Phrase("valve.equivalent_error", worst)
	case h.Exact.RodLength > 0:
		return h.Phrase("valve.harmonic_error", worst)
	}
	return h.Phrase("valve.no_rod")
}

// MarkEvents has mark draw each event of an end with its label, and returns the
// angles. It shows the sense of rotation clear of them.
func (h Harmonic) MarkEvents(
	d dial.Dial, end kinematics.End, mark func(Port, kinematics.Angle, canvas.Label),
) []kinematics.Angle {
	var angles []kinematics.Angle
	for _, p := range h.Ways(end) {
		if !p.Switches(h.Slide) {
			continue
		}
		for _, kind := range p.Events() {
			θ := h.Timing(end).At(kind)
			mark(p, θ, h.NameEvent(end, kind, θ))
			angles = append(angles, θ)
		}
	}
	if h.NamesParts(end) {
		d.DrawRotationArrow(angles...)
	}
	return angles
}

// MarkLead marks the lead between two points. It is mostly too short to be seen, and
// so is left to those who ask for the table's detail.
func (h Harmonic) MarkLead(from, to geom.Point) {
	if h.ShowsPanel("table") {
		h.Segment(from, to, ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil), "lead")
	}
}

// LapClasses returns the classes of a way's lap line. A steam lap keeps the class
// "port-limit" where the other end's exhaust is fully open at the same displacement.
func (h Harmonic) LapClasses(p Port) string {
	if !p.Exhaust && h.PortWidth > 0 && math.Abs(h.ExhaustLap.At(1-p.End)+h.PortWidth-p.Lap) <= 1e-6*h.Throw {
		return p.Classes() + " port-limit"
	}
	return p.Classes()
}

// NamesParts reports whether an end's panel names what both ends have.
func (h Harmonic) NamesParts(end kinematics.End) bool {
	return end == kinematics.HeadEnd || !h.ShowsPanel(kinematics.HeadEnd.String())
}
