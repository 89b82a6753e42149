package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// expansion is the expansion valve's part of Andresen's diagram.
type expansion struct {
	andresen
	rider valve.Rider
}

func expansionPen(s *sheet.Sheet) plate.Pen { return ink.Pen(s.Pens.Purple, ink.Firm, ink.Dashed) }

func passageEdgePen(s *sheet.Sheet) plate.Pen { return ink.Pen(s.Pens.Grey, plate.Hair, nil) }

func (x expansion) state(s *sheet.Sheet) {
	facts := []string{s.Say("expansion.eccentricity", x.SpecifiedLength(s, x.rider.Radius))}
	if x.rider.RodLength > 0 {
		facts = append(facts, s.Say("expansion.rod", x.SpecifiedLength(s, x.rider.RodLength)))
	}
	gaps := kinematics.Ends[float64]{Head: x.rider.Settings.Head.Gap, Crank: x.rider.Settings.Crank.Gap}
	s.State(append(facts, s.Say("expansion.advance", s.SpecifiedAngle(x.rider.Advance)), x.LengthAtEnds(s, "*g*", gaps))...)
	s.Note(s.Say("expansion.subscript"))
	if x.rider.RodLength != x.RodLength {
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

// circles draws the expansion valve's circle against the main valve's, and
// finds the cut-offs from the piston's circle.
func (x expansion) circles(s *sheet.Sheet) {
	s.Heading(s.Say("expansion.heading"))
	d := dial.New(s, func(θ kinematics.Angle) float64 {
		rim := max(x.valveRadius(θ), x.pistonRadius(θ), x.riderRadius(θ))
		const early = 12 // degrees, so that the rim has risen where the passage starts
		for _, end := range x.Train.Ends() {
			if t := x.Train.Timing(end); dial.Span(t.Admission-early, θ) < dial.Span(t.Admission-early, t.Cutoff) {
				rim = max(rim, x.edgeRadius(end)(θ))
			}
		}
		return rim
	})
	var busy []kinematics.Angle
	for _, end := range x.Train.Ends() {
		busy = append(busy, x.passage(d, end)...)
	}
	d.NameAxes(busy...)
	x.baseCircles(d)
	if x.rider.RodLength == x.RodLength {
		displacementCircle(d, x.DeadPoint(x.rider.Eccentric), x.rider.Radius, x.RodLength, expansionPen(s), "expansion-circle", "T_{2}")
	} else {
		d.Line(d.Track(0, kinematics.Turn, x.riderRadius).Trace(d.Tolerance()), expansionPen(s), "curve expansion-circle")
	}
	for _, end := range x.Train.Ends() {
		x.construct(d, end)
	}
}

// passage shades an end's passage while it admits steam, and returns the
// angles of its rays.
func (x expansion) passage(d dial.Dial, end kinematics.End) []kinematics.Angle {
	t, edge := x.Train.Timing(end), x.edgeRadius(end)
	d.Shade(d.Pens.Steam, "opening passage "+end.String()+"-end", d.Band(t.Admission, t.Cutoff, edge, x.riderRadius))
	d.Line(d.Track(t.Admission, dial.Span(t.Admission, t.Cutoff), edge).Trace(d.Tolerance()), passageEdgePen(d.Sheet), "curve passage-edge")
	d.Segment(d.At(t.Admission, edge(t.Admission)), d.At(t.Admission, x.riderRadius(t.Admission)), passageEdgePen(d.Sheet), "passage-edge")
	d.Ray(t.Cutoff, d.Label(d.Say("expansion.cutoff_label")+d.EndSubscript(end)))
	return []kinematics.Angle{t.Admission, t.Cutoff}
}

// construct shows how a cut-off is found: the travel is laid off from the
// dead centre, and carried about the shaft to the piston's circle. On the ray
// there, the gap is the distance between the two valves' circles.
func (x expansion) construct(d dial.Dial, end kinematics.End) {
	setting, dead := x.rider.Settings.At(end), end.DeadCentre()
	θ := setting.Cutoff
	from, to := d.At(θ, x.valveRadius(θ)), d.At(θ, x.riderRadius(θ))
	d.Segment(from, to, ink.Pen(plate.Black, ink.Measure, nil), "gap")
	symbol := "*g*" + d.EndSubscript(end)
	d.LabelInside(from.Lerp(to, 0.5), dial.Outwards(θ+150), plate.Label{Text: symbol + " = " + x.ComputedLength(d.Sheet, setting.Gap), Short: symbol, Within: d.Box})
	if x.Train.Crank().Lambda > 0 {
		radius, thin := x.pistonRadius(θ), ink.Pen(d.Pens.Green, plate.Thin, nil)
		d.Sweep(d.Origin, radius*d.Scale, dial.Bearing(dead), (θ - dead).Signed().Degrees(), thin, "curve construction")
		d.Dot(d.At(θ, radius), d.Pens.Green, "point")
		start, foot := d.At(dead, x.pistonRadius(dead)), d.At(dead, radius)
		d.Segment(start, foot, ink.Pen(d.Pens.Green, ink.Measure, nil), "travel")
		share := d.Lang.Percent(x.Train.Space(end).Share(θ), 1)
		d.LabelInside(start.Lerp(foot, 0.5), dial.Outwards(dead-120), plate.Label{Text: "*s* = " + share, Short: share, Ink: d.Pens.Green, Within: d.Box})
	}
	mid := setting.Admission + dial.Span(setting.Admission, θ)/3
	d.LabelInside(d.At(mid, (x.edgeRadius(end)(mid)+x.riderRadius(mid))/2), dial.Outwards(mid+180), d.OptionalLabel(d.Say("expansion.passage")+d.EndSubscript(end)))
}
