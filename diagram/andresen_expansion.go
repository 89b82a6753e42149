package diagram

import (
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// expansion is the expansion valve's part of Andresen's diagram.
type expansion struct {
	andresen
	rider valve.Rider
}

func (g andresen) expansion() expansion { return expansion{g, *g.Train.Rider} }

func expansionPen(s *sheet.Sheet) plate.Pen { return ink.Pen(s.Pens.Purple, ink.Firm, ink.Dashed) }

func passageEdgePen(s *sheet.Sheet) plate.Pen { return ink.Pen(s.Pens.Purple, plate.Medium, nil) }

// passageShading marks the passage's opening, which is not the port's.
func passageShading(s *sheet.Sheet) plate.Shading {
	if s.Pens.Mono {
		return s.Pens.Band
	}
	return plate.Shading{Tint: color.RGBA{0xF5, 0xE4, 0xED, 0xFF}}
}

func (x expansion) state(s *sheet.Sheet) {
	facts := []string{s.Say("expansion.eccentricity", x.SpecifiedLength(s, x.rider.Radius))}
	if x.rider.RodLength > 0 {
		facts = append(facts, s.Say("expansion.rod", x.SpecifiedLength(s, x.rider.RodLength)))
	}
	gaps := kinematics.Ends[float64]{Head: x.rider.Settings.Head.Gap, Crank: x.rider.Settings.Crank.Gap}
	s.State(append(facts, s.Say("expansion.advance", dial.Tenths(s, x.rider.Advance)), x.LengthAtEnds(s, "*g*", gaps))...)
	s.Note(s.Say("expansion.subscript"))
	if x.Plain() && x.rider.RodLength != x.RodLength && !s.Narrow {
		s.Note(s.Say("expansion.other_rod"))
	}
	for _, end := range x.Train.Ends() {
		if setting := x.rider.Settings.At(end); setting.Reopens {
			s.Note(s.Say("expansion.reopens", s.EndName(end), s.EventAngle(setting.Reopening)))
		}
	}
}

// row returns the line that the expansion valve adds to the table of events.
func (x expansion) row(s *sheet.Sheet) []string {
	row := []string{s.Say("expansion.cutoff")}
	for _, end := range x.Train.Ends() {
		θ := x.rider.Settings.At(end).Cutoff
		row = append(row, s.EventAngle(θ), s.Lang.Fixed(100*x.Train.Space(end).Share(θ), 1))
	}
	return row
}

func (x expansion) riderRadius(θ kinematics.Angle) float64 { return x.radiusOf(x.rider.Shift(θ)) }

// edgeRadius returns the radius of the passage's edge, which moves with the
// main valve at the distance of the gap.
func (x expansion) edgeRadius(end kinematics.End) func(kinematics.Angle) float64 {
	gap := end.Sign() * x.rider.Settings.At(end).Gap
	return func(θ kinematics.Angle) float64 { return x.radiusOf(x.Shift(θ) - gap) }
}

// keys returns the legend of the expansion valve's curve and its passages.
func (x expansion) keys(s *sheet.Sheet) []plate.Key {
	return []plate.Key{
		{Text: s.Say("expansion.circle"), Pen: expansionPen(s)},
		{Text: s.Say("expansion.edge"), Pen: passageEdgePen(s)},
		{Text: s.Say("expansion.open"), Shadings: []plate.Shading{passageShading(s)}},
	}
}

// riderCurve draws the expansion valve's curve. It is a true circle only where
// the main valve's is, and both rods are equally long.
func (x expansion) riderCurve(d dial.Dial) {
	if x.uncut() && x.rider.RodLength == x.RodLength {
		d.Circle(d.At(x.DeadPoint(x.rider.Eccentric), x.rider.Radius), x.mid*d.Scale, expansionPen(d.Sheet), "curve expansion-circle")
	} else {
		d.Loop(x.riderRadius, expansionPen(d.Sheet), "expansion-circle")
	}
}

// dial draws the expansion valve's curve against the main valve's. The two
// ends admit steam in opposite halves of the turn, so one dial holds both.
func (x expansion) dial(s *sheet.Sheet) {
	reach := x.mid + max(x.Throw, x.rider.Radius)
	for _, end := range x.Train.Ends() {
		t := x.Train.Timing(end)
		reach = max(reach, x.edgeRadius(end)(t.Admission), x.edgeRadius(end)(t.Cutoff))
	}
	d, top := x.rimmed(s, s.Say("expansion.heading"), reach, usualDial)
	d.CornerScale(top, x.Unit(s))
	x.valveCurve(d.Dial, valvegear.ValvePen())
	x.riderCurve(d.Dial)
	for _, end := range x.Train.Ends() {
		t, edge := x.Train.Timing(end), x.edgeRadius(end)
		d.Shade(passageShading(s), "opening passage "+end.String()+"-end", d.Band(t.Admission, t.Cutoff, edge, x.riderRadius))
		d.Line(d.Track(t.Admission, dial.Span(t.Admission, t.Cutoff), edge).Trace(d.Tolerance()), passageEdgePen(s), "curve passage-edge")
		d.Dot(d.At(t.Cutoff, edge(t.Cutoff)), s.Pens.Purple, "event")
		d.Event(t.Cutoff, edge(t.Cutoff), ink.Pen(s.Pens.Purple, ink.Light, nil), x.cutoffLabel(d.Dial, end))
		d.Phase(t.Admission, t.Cutoff, s.Pens.Steam, "admission-phase")
		x.markGap(d.Hollow(), end)
	}
	s.Note(s.Say("expansion.note"))
	d.NameShaft()
	d.Graduate()
}

// riderArc draws the part of the expansion valve's curve that cuts off an end's steam.
func (x expansion) riderArc(d dial.Dial, end kinematics.End) {
	const before, after = 40, 15 // degrees about the cut-off
	track := d.Track(x.Train.Timing(end).Cutoff-before, before+after, x.riderRadius)
	d.Line(track.Trace(d.Tolerance()), expansionPen(d.Sheet), "curve expansion-circle")
}

func (x expansion) cutoffLabel(d dial.Dial, end kinematics.End) plate.Label {
	share := x.Share(d.Sheet, end, x.rider.Settings.At(end).Cutoff)
	l := d.Label(d.Say("andresen.at_cutoff_expansion", share))
	l.Aside = d.EndName(end) + ": " + d.Say("expansion.cutoff_label") + " " + share
	return l
}

// markGap dimensions the gap: on the ray of the cut-off, it is the distance
// between the two valves' curves.
func (x expansion) markGap(d dial.Dial, end kinematics.End) {
	setting := x.rider.Settings.At(end)
	θ, symbol := setting.Cutoff, "*g*"
	if !x.Train.SingleActing {
		symbol += d.EndSubscript(end)
		d.Note(d.Say("end.letters"))
	}
	l := valvegear.Dimension(d.Sheet, end, symbol, x.SpecifiedLength(d.Sheet, setting.Gap), d.Box)
	d.Gap(θ, x.valveRadius(θ), x.riderRadius(θ), l, "gap")
}

// construct shows how Andresen finds the cut-offs, and returns their angles:
// the travel is laid off from the dead centre, and carried about the shaft to
// the piston's circle.
func (x expansion) construct(d dial.Dial) (cutoffs []kinematics.Angle) {
	for _, end := range x.Train.Ends() {
		θ, dead := x.rider.Settings.At(end).Cutoff, end.DeadCentre()
		cutoffs = append(cutoffs, θ)
		l := x.cutoffLabel(d, end)
		l.Optional = d.Brief
		d.Ray(θ, l)
		if !d.Brief {
			x.markGap(d, end)
		}
		if x.Train.Crank().Lambda > 0 {
			radius := x.pistonRadius(θ)
			d.Sweep(d.Origin, radius*d.Scale, dial.Bearing(dead), (θ - dead).Signed().Degrees(), ink.Pen(d.Pens.Green, plate.Thin, nil), "curve construction")
			d.Dot(d.At(θ, radius), d.Pens.Green, "point")
			d.Segment(d.At(dead, x.pistonRadius(dead)), d.At(dead, radius), ink.Pen(d.Pens.Green, ink.Measure, nil), "travel")
		}
	}
	return cutoffs
}
