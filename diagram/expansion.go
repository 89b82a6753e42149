package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// expansion is the expansion valve's part of Andresen's diagram.
type expansion struct {
	gear
	rider valve.Rider
}

func expansionPen(s *sheet) plate.Pen { return pen(s.pens.purple, 0.4, dashed) }

func passageEdgePen(s *sheet) plate.Pen { return pen(s.pens.grey, plate.Hair, nil) }

func (x expansion) state(s *sheet) {
	facts := []string{s.say("expansion.eccentricity", x.size(s, x.rider.Radius))}
	if x.rider.RodLength > 0 {
		facts = append(facts, s.say("expansion.rod", x.size(s, x.rider.RodLength)))
	}
	gaps := kinematics.Ends[float64]{Head: x.rider.Settings.Head.Gap, Crank: x.rider.Settings.Crank.Gap}
	s.state(append(facts, s.say("expansion.advance", s.setting(x.rider.Advance)), x.pair(s, "*g*", gaps))...)
	s.Note(s.say("expansion.subscript"))
	if x.rider.RodLength != x.RodLength {
		s.Note(s.say("expansion.other_rod"))
	}
	for _, end := range x.train.Ends() {
		if setting := x.rider.Settings.At(end); setting.Reopens {
			s.Note(s.say("expansion.reopens", s.endName(end), s.crankAngle(setting.Reopening)))
		}
	}
}

// row returns the line that the expansion valve adds to the table of events.
func (x expansion) row(s *sheet) []string {
	row := []string{s.say("expansion.cutoff")}
	for _, end := range x.train.Ends() {
		θ := x.rider.Settings.At(end).Cutoff
		row = append(row, s.crankAngle(θ), s.lang.Fixed(100*x.train.Space(end).Share(θ), 1))
	}
	return row
}

func (x expansion) riderRadius(θ kinematics.Angle) float64 { return x.radius(x.rider.Shift(θ)) }

// edgeRadius returns the radius of the passage's edge, which moves with the
// main valve at the distance of the gap.
func (x expansion) edgeRadius(end kinematics.End) func(kinematics.Angle) float64 {
	gap := end.Sign() * x.rider.Settings.At(end).Gap
	return func(θ kinematics.Angle) float64 { return x.radius(x.Shift(θ) - gap) }
}

// circles draws the expansion valve's circle against the main valve's, and
// finds the cut-offs from the piston's circle.
func (x expansion) circles(s *sheet) {
	s.Heading(s.say("expansion.heading"))
	d := s.newDial(func(θ kinematics.Angle) float64 {
		rim := max(x.valveRadius(θ), x.pistonRadius(θ), x.riderRadius(θ))
		for _, end := range x.train.Ends() {
			if t := x.train.Timing(end); span(t.Admission-12, θ) < span(t.Admission-12, t.Cutoff) {
				rim = max(rim, x.edgeRadius(end)(θ))
			}
		}
		return rim
	})
	var busy []kinematics.Angle
	for _, end := range x.train.Ends() {
		busy = append(busy, x.passage(d, end)...)
	}
	d.nameAxes(busy...)
	x.baseCircles(d)
	if x.rider.RodLength == x.RodLength {
		d.displacementCircle(x.DeadPoint(x.rider.Eccentric), x.rider.Radius, x.RodLength, expansionPen(s), "expansion-circle", "T_{2}")
	} else {
		d.Line(d.track(0, kinematics.Turn, x.riderRadius).Trace(d.Tolerance()), expansionPen(s), "curve expansion-circle")
	}
	for _, end := range x.train.Ends() {
		x.construct(d, end)
	}
}

// passage shades an end's passage while it admits steam, and returns the
// angles of its rays.
func (x expansion) passage(d dial, end kinematics.End) []kinematics.Angle {
	t, edge := x.train.Timing(end), x.edgeRadius(end)
	d.Shade(d.pens.steam, "opening passage "+end.String()+"-end", d.band(t.Admission, t.Cutoff, edge, x.riderRadius))
	d.Line(d.track(t.Admission, span(t.Admission, t.Cutoff), edge).Trace(d.Tolerance()), passageEdgePen(d.sheet), "curve passage-edge")
	d.Segment(d.at(t.Admission, edge(t.Admission)), d.at(t.Admission, x.riderRadius(t.Admission)), passageEdgePen(d.sheet), "passage-edge")
	d.ray(t.Cutoff, d.label(d.say("expansion.cutoff_label")+d.letter(end)))
	return []kinematics.Angle{t.Admission, t.Cutoff}
}

// construct shows how a cut-off is found: the travel is laid off from the
// dead centre, and carried about the shaft to the piston's circle. On the ray
// there, the gap is the distance between the two valves' circles.
func (x expansion) construct(d dial, end kinematics.End) {
	setting, dead := x.rider.Settings.At(end), end.DeadCentre()
	θ := setting.Cutoff
	from, to := d.at(θ, x.valveRadius(θ)), d.at(θ, x.riderRadius(θ))
	d.Segment(from, to, pen(plate.Black, 0.7, nil), "gap")
	symbol := "*g*" + d.letter(end)
	d.LabelInside(from.Lerp(to, 0.5), outwards(θ+150), plate.Label{Text: symbol + " = " + x.found(d.sheet, setting.Gap), Short: symbol, Within: d.box})
	if x.train.Crank().Lambda > 0 {
		radius, thin := x.pistonRadius(θ), pen(d.pens.green, plate.Thin, nil)
		d.Sweep(d.origin, radius*d.scale, bearing(dead), (θ - dead).Signed().Degrees(), thin, "curve construction")
		d.Dot(d.at(θ, radius), d.pens.green, "point")
		start, foot := d.at(dead, x.pistonRadius(dead)), d.at(dead, radius)
		d.Segment(start, foot, pen(d.pens.green, 0.7, nil), "travel")
		share := d.lang.Percent(x.train.Space(end).Share(θ), 1)
		d.LabelInside(start.Lerp(foot, 0.5), outwards(dead-120), plate.Label{Text: "*s* = " + share, Short: share, Ink: d.pens.green, Within: d.box})
	}
	mid := setting.Admission + span(setting.Admission, θ)/3
	d.LabelInside(d.at(mid, (x.edgeRadius(end)(mid)+x.riderRadius(mid))/2), outwards(mid+180), d.optional(d.say("expansion.passage")+d.letter(end)))
}
