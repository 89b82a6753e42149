package diagram

import (
	"image/color"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/ink"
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

func expansionPen(s *figure.Builder) canvas.Pen { return ink.Pen(s.Pens.Purple, ink.Firm, ink.Dashed) }

func passageEdgePen(s *figure.Builder) canvas.Pen { return ink.Pen(s.Pens.Purple, canvas.Medium, nil) }

// passageShading marks the passage's opening, which is not the port's.
func passageShading(s *figure.Builder) canvas.Shading {
	if s.Pens.Mono {
		return s.Pens.Band
	}
	return canvas.Shading{Tint: color.RGBA{0xF5, 0xE4, 0xED, 0xFF}}
}

func (x expansion) state(s *figure.Builder) {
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
func (x expansion) row(s *figure.Builder) []string {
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
func (x expansion) keys(s *figure.Builder) []canvas.Key {
	return []canvas.Key{
		{Text: s.Say("expansion.circle"), Pen: expansionPen(s)},
		{Text: s.Say("expansion.edge"), Pen: passageEdgePen(s)},
		{Text: s.Say("expansion.open"), Shadings: []canvas.Shading{passageShading(s)}},
	}
}

// riderCurve draws the expansion valve's curve. It is a true circle only where
// the main valve's is, and both rods are equally long.
func (x expansion) riderCurve(d dial.Dial) {
	if x.uncut() && x.rider.RodLength == x.RodLength {
		d.Circle(d.At(x.DeadPoint(x.rider.Eccentric), x.rider.Radius), x.mid*d.Scale, expansionPen(d.Builder), "curve expansion-circle")
	} else {
		d.Loop(x.riderRadius, expansionPen(d.Builder), "expansion-circle")
	}
}

// reach returns how far the curves of both valves reach from the shaft.
func (x expansion) reach() float64 {
	reach := x.mid + max(x.Throw, x.rider.Radius)
	for _, end := range x.Train.Ends() {
		t := x.Train.Timing(end)
		reach = max(reach, x.edgeRadius(end)(t.Admission), x.edgeRadius(end)(t.Cutoff))
	}
	return reach
}

// dial draws the expansion valve's curve against the main valve's. The two
// ends admit steam in opposite halves of the turn, so one dial holds both. It
// has a bar of scale if the ends' bar does not serve it.
func (x expansion) dial(s *figure.Builder, endsScale float64) {
	d, top := x.rimmed(s, s.Say("expansion.heading"), x.reach(), usualDial)
	if math.Abs(d.Scale/endsScale-1) > 1e-9 {
		d.CornerScale(top, x.Unit(s))
	}
	x.valveCurve(d.Dial, valvegear.ValvePen())
	x.riderCurve(d.Dial)
	for _, end := range x.Train.Ends() {
		t, edge := x.Train.Timing(end), x.edgeRadius(end)
		d.Shade(passageShading(s), "opening passage "+end.String()+"-end", d.Band(t.Admission, t.Cutoff, edge, x.riderRadius))
		d.Line(d.Track(t.Admission, dial.Span(t.Admission, t.Cutoff), edge).Trace(d.Tolerance()), passageEdgePen(s), "curve passage-edge")
		d.Dot(d.At(t.Cutoff, edge(t.Cutoff)), s.Pens.Purple, "event")
		d.Event(t.Cutoff, edge(t.Cutoff), ink.Pen(s.Pens.Purple, ink.Light, nil), x.cutoffLabel(d.Dial, end))
		d.Phase(t.Admission, t.Cutoff, s.Pens.Steam, "admission-phase")
		x.markGap(d.Hollow(), end, x.gapRay(end))
	}
	s.Note(s.Say("expansion.note"))
	d.NameShaft()
	d.Graduate()
}

// searchStep is the step, in degrees, in which the two valves' openings are compared.
const searchStep = 0.05

// widest returns where both valves together leave an end most open to steam, and how far.
func (x expansion) widest(end kinematics.End) (at kinematics.Angle, opening float64) {
	t := x.Train.Timing(end)
	for past := range int(dial.Span(t.Admission, t.Cutoff) / searchStep) {
		θ := t.Admission + searchStep*kinematics.Angle(past)
		if o := x.Train.SteamOpening(end, θ); o > opening {
			at, opening = θ, o
		}
	}
	return at, opening
}

// closingEdge bounds an end's opening to steam where the passage is narrower
// than the port: before the cut-off, and after it if the passage opens again.
func (x expansion) closingEdge(d dial.Dial, p valvegear.Port) {
	radius := func(θ kinematics.Angle) float64 { return x.radiusOf(p.Sign * (p.Lap + x.rider.Passage(p.End, θ))) }
	edge := func(shut, step kinematics.Angle) {
		narrower := func(θ kinematics.Angle) bool { return max(0, x.rider.Passage(p.End, θ)) < p.Opening(x.Slide, θ) }
		θ := shut
		for ; math.Abs(step.Degrees()) > searchStep/100; step /= 10 {
			for math.Abs((θ-shut).Degrees()) < 180 && narrower(θ+step) {
				θ += step
			}
		}
		if θ != shut {
			from, to := min(θ, shut), max(θ, shut)
			d.Line(d.Track(from, to-from, radius).Trace(d.Tolerance()), expansionPen(d.Builder), "curve passage-opening")
		}
	}
	setting := x.rider.Settings.At(p.End)
	edge(setting.Cutoff, -1)
	if setting.Reopens {
		edge(setting.Reopening, 1)
	}
}

func (x expansion) cutoffLabel(d dial.Dial, end kinematics.End) canvas.Label {
	share := x.Share(d.Builder, end, x.rider.Settings.At(end).Cutoff)
	l := d.Label(d.Say("andresen.at_cutoff_expansion", share))
	l.Aside = d.EndName(end) + ": " + d.Say("expansion.cutoff_label") + " " + share
	return l
}

// gapRay returns the ray of an end's admission on which the expansion valve's
// curve keeps farthest from the gap.
func (x expansion) gapRay(end kinematics.End) kinematics.Angle {
	const margin = 12 // degrees from the line of stroke and from the cut-off's ray
	from, to := end.DeadCentre(), x.rider.Settings.At(end).Cutoff
	best, most := from+dial.Span(from, to)/2, 0.0
	for past := kinematics.Angle(margin); past < dial.Span(from, to)-margin; past++ {
		θ := from + past
		if air := min(math.Abs(x.riderRadius(θ)-x.valveRadius(θ)), math.Abs(x.riderRadius(θ)-x.edgeRadius(end)(θ))); air > most {
			best, most = θ, air
		}
	}
	return best
}

// markGap dimensions the gap on a ray, from the main valve's curve to the
// passage's edge. At the cut-off, the expansion valve's curve crosses that edge.
func (x expansion) markGap(d dial.Dial, end kinematics.End, θ kinematics.Angle) {
	setting, symbol := x.rider.Settings.At(end), "*g*"
	if !x.Train.SingleActing {
		symbol += d.EndSubscript(end)
		d.Note(d.Say("end.letters"))
	}
	l := valvegear.Dimension(d.Builder, end, symbol, x.SpecifiedLength(d.Builder, setting.Gap), d.Box)
	d.Gap(θ, x.valveRadius(θ), x.edgeRadius(end)(θ), l, "gap")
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
			x.markGap(d, end, θ)
		}
		if x.Train.Crank().Lambda > 0 {
			radius := x.pistonRadius(θ)
			d.Sweep(d.Origin, radius*d.Scale, dial.Bearing(dead), (θ - dead).Signed().Degrees(), ink.Pen(d.Pens.Green, canvas.Thin, nil), "curve construction")
			d.Dot(d.At(θ, radius), d.Pens.Green, "point")
			d.Segment(d.At(dead, x.pistonRadius(dead)), d.At(dead, radius), ink.Pen(d.Pens.Green, ink.Measure, nil), "travel")
		}
	}
	return cutoffs
}
