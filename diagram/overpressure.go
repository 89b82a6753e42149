package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// OverpressureOptions are the options of Overpressure.
type OverpressureOptions struct {
	Options
	// Compare overlays the mass-force curves of these models, with their
	// differences from the exact one magnified beneath.
	Compare []kinematics.Model
}

// Overpressure draws Fliegner's overpressure diagram (1889, fig. 4): the gas
// force of both strokes on one base line, the mass-force curve once, and the
// force at the crosshead hatched between them. A 720° cycle has a panel for
// each turn.
func Overpressure(a *engine.Analysis, o OverpressureOptions) (*Figure, error) {
	t, name, err := sheet.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	if !t.Knows(engine.DataForces) {
		return nil, sheet.Lacking("overpressure", forces.Needs)
	}
	var others, deviating []kinematics.Model
	for _, m := range o.Compare {
		if _, err := kinematics.ParseModel(m.String()); err != nil {
			return nil, err
		}
		if m != a.Model && !slices.Contains(others, m) {
			others = append(others, m)
		}
		if m != kinematics.Exact && !slices.Contains(deviating, m) {
			deviating = append(deviating, m)
		}
	}
	name = sheet.OneOf(o.Language, t, name)
	d := newOverpressure(t)
	reversals := t.Reversals()
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Gas - s.Mass) })

	return compose(o.Options, "overpressure.title", name, func(s *sheet.Sheet) {
		s.State(forces.MassFacts(s, a, t)...)
		s.State(append(forces.WorkFacts(s, t.Work.Head+t.Work.Crank, t.Power()),
			s.Say("overpressure.greatest", s.Computed(units.Force, greatest)))...)

		bounds := []geom.Box{d.mass.Bounds()}
		for _, m := range others {
			bounds = append(bounds, d.model(m).Bounds())
		}
		panels := d.panels(s, bounds...)
		turns := len(panels)
		differences := forces.Deviations{Crank: t.Crank(), Models: deviating, Value: func(x, y float64) geom.Point { return geom.Pt(x*t.Stroke, y*t.MassForceScale()) }}
		if len(deviating) > 0 {
			panels = append(panels, differences.Panel(s, s.Axis("force_deviation", units.Force, differences.Bounds()), s.PanelHeight(38), panels[0]))
		}
		charts := s.Charts(plate.Stack{X: s.TravelAxis(t.Stroke), Panels: panels})

		for turn, c := range charts[:turns] {
			d.hatch(s, c, turn, reversals)
			strokes := d.strokes(s, c, turn)
			mass := c.Plot(d.mass, s.Pens.Mass, "mass-force")
			for _, m := range others {
				c.Plot(d.model(m), s.Pens.Model(m), "mass-force "+m.String())
			}
			c.LabelCurve(mass, 0.25, c.Label(s.Say("overpressure.mass")))
			d.nameStrokes(s, c, turn, strokes)
			d.markReversals(s, c, turn, reversals)
		}
		if len(others) > 0 {
			s.Key(plate.Key{Text: s.ModelName(a.Model), Pen: s.Pens.Mass})
		}
		for _, m := range others {
			s.Key(plate.Key{Text: s.ModelName(m), Pen: s.Pens.Model(m)})
		}
		if len(deviating) > 0 {
			differences.Draw(s, charts[turns], func(gap float64) string { return s.Computed(units.Force, gap) })
		}
		if t.Vertical || t.Friction > 0 {
			s.Note(s.Say("overpressure.without_friction"))
		}
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			θ = θ.Wrap(t.Cycle)
			c, at := charts[int(θ/kinematics.Turn)], t.At(θ)
			return c.XY(at.Travel, at.Mass), c.XY(at.Travel, at.Gas)
		}
	})
}

// overpressure holds a train's forces as tracks against the piston's travel.
type overpressure struct {
	train *engine.Train
	// gas and behind, the force of the pressure behind the piston alone,
	// run over the cycle; mass runs over the forward stroke.
	gas, behind, mass geom.Track
	// withoutOuter leaves behind out of the drawing.
	withoutOuter bool
}

func newOverpressure(t *engine.Train) overpressure {
	d := overpressure{train: t, withoutOuter: t.SingleActing}
	d.gas = sheet.OverCycle(t.Cycle, t.Corners(), func(θ kinematics.Angle) geom.Point {
		s := t.At(θ)
		return geom.Pt(s.Travel, s.Gas)
	})
	d.behind = sheet.OverCycle(t.Cycle, t.Corners(), func(θ kinematics.Angle) geom.Point {
		s := t.At(θ)
		return geom.Pt(s.Travel, s.EndForce.At(kinematics.End(θ/180)%2))
	})
	d.mass = sheet.OverCycle(180, nil, func(θ kinematics.Angle) geom.Point {
		s := t.At(θ)
		return geom.Pt(s.Travel, s.Mass)
	})
	return d
}

func (d overpressure) model(m kinematics.Model) geom.Track {
	t := d.train
	return sheet.OverShare(func(x float64) geom.Point { return geom.Pt(x*t.Stroke, t.MassForceScale()*m.AtShare(t.Crank(), x)) })
}

// panels returns one panel for each turn, all at one scale and each holding
// the given bounds as well.
func (d overpressure) panels(s *sheet.Sheet, bounds ...geom.Box) []plate.Panel {
	turn := func(n float64) plate.Axis {
		gas, behind := d.gas.Between(360*n, 360*n+360), d.behind.Between(360*n, 360*n+360)
		return s.Axis("force", units.Force, append([]geom.Box{gas.Bounds(), behind.Bounds()}, bounds...)...)
	}
	marks := s.EndMarks(d.train.Stroke)
	if d.train.Cycle == kinematics.Turn {
		return []plate.Panel{{Y: turn(0), Height: s.PanelHeight(92), Marks: marks}}
	}
	first, second := turn(0), turn(1)
	both := s.Axis("force", units.Force, sheet.Levels(first.Min, first.Max, second.Min, second.Max)).Settled(s.PanelHeight(72))
	scale, half := s.PanelHeight(72)/(both.Max-both.Min), both.Step*both.Unit.Factor/2
	panel := func(own plate.Axis, heading string) plate.Panel {
		y := both
		y.Min = half * math.Floor(min(0, own.Min)/half-0.5)
		y.Max = max(half*math.Ceil(own.Max/half+0.5), y.Min+half*math.Ceil(s.PanelHeight(28)/scale/half))
		return plate.Panel{Y: y, Height: scale * (y.Max - y.Min), Heading: heading}
	}
	panels := []plate.Panel{panel(first, s.Say("overpressure.first_turn")), panel(second, s.Say("overpressure.second_turn"))}
	panels[0].Marks = marks
	return panels
}

// strokes draws the gas force of both strokes of a turn, each from the point
// where the one before it ended.
func (d overpressure) strokes(s *sheet.Sheet, c plate.Chart, turn int) [2]plate.Curve {
	var curves [2]plate.Curve
	for i, class := range [...]string{"forward", "return"} {
		start := float64(360*turn + 180*i)
		if !d.withoutOuter {
			outer := ink.Pen(s.Pens.Blue, plate.Thin, ink.Dashed)
			c.Plot(d.behind.Between(start, start+180), outer, "pressure-behind "+class)
			s.Key(plate.Key{Text: s.Say("overpressure.behind"), Pen: outer})
		}
		points := append([]geom.Point{c.At(d.gas.At(start - 1e-8))}, c.Trace(d.gas.Between(start, start+180))...)
		curves[i] = c.Line(points, s.Pens.Gas, "curve gas-force "+class)
		c.Flow(curves[i], 0.5)
	}
	return curves
}

// nameStrokes labels the gas force, and the ends of the base line.
func (d overpressure) nameStrokes(s *sheet.Sheet, c plate.Chart, turn int, strokes [2]plate.Curve) {
	names := [2]string{"forward", "return"}
	switch t := d.train; {
	case t.Pump != nil && t.SingleActing:
		names = [2]string{"suction", "delivery"}
	case t.Cycle > kinematics.Turn && t.SingleActing && firesFirst(t):
		names = [2][2]string{{"power", "exhaust"}, {"intake", "compression"}}[turn]
	}
	for i, name := range names {
		// Near the dead centres a label would seem to name the other stroke.
		start := float64(360*turn + 180*i)
		strokes[i].Points = c.Trace(d.gas.Between(start+35, start+140))
		c.LabelCurve(strokes[i], 0.5, s.WithShortForm(c.Label(s.Say("overpressure."+name)), s.Say("overpressure."+name+"_short")))
	}
	for i, letter := range [...]string{"A", "B"} {
		at := c.XY(float64(i)*d.train.Stroke, 0)
		c.Dot(at, plate.Black, "point")
		c.LabelPoint(at, geom.Pt(float64(2*i-1), -1), plate.Label{Text: letter, Within: geom.Bounds(at).Grow(5), Optional: true})
	}
}

// firesFirst reports whether the first of four strokes is the working one.
func firesFirst(t *engine.Train) bool {
	p := t.Cards.Head.Pressure
	return p(45) > max(p(315), p(405), p(675))
}

// hatch shades the force at the crosshead: in opposite directions for the
// two strokes, solid where it acts with the motion and dashed where against.
func (d overpressure) hatch(s *sheet.Sheet, c plate.Chart, turn int, reversals []kinematics.Angle) {
	var against []plate.Shading
	resisted := false
	for i, class := range [...]string{"forward", "return"} {
		start, sense := float64(360*turn+180*i), float64(1-2*i)
		cuts := []float64{start}
		for _, θ := range reversals {
			if θ.Degrees() > start+1e-6 && θ.Degrees() < start+180-1e-6 {
				cuts = append(cuts, θ.Degrees())
			}
		}
		cuts = append(cuts, start+180)
		var driving, resisting [][]geom.Point
		for k := 1; k < len(cuts); k++ {
			area := geom.Band(c.Trace(d.gas.Between(cuts[k-1], cuts[k])), c.Trace(d.mass.Between(cuts[k-1], cuts[k])))
			if at := d.train.At(kinematics.Angle(cuts[k-1]+cuts[k]) / 2); sense*(at.Gas-at.Mass) > 0 {
				driving = append(driving, area)
			} else {
				resisting = append(resisting, area)
			}
		}
		const spacing = 1.6 // mm, wide enough for two hatchings to cross
		solid := s.Pens.Hatch(s.Pens.Grey, -45*sense, spacing, nil)
		broken := s.Pens.Hatch(s.Pens.Grey, -45*sense, spacing, ink.ShortDash)
		c.Shade(solid, "hatch with-motion "+class, driving...)
		c.Shade(broken, "hatch against-motion "+class, resisting...)
		if len(driving) > 0 {
			s.Key(plate.Key{Text: s.Say("overpressure.with_" + class), Shadings: []plate.Shading{solid}})
		}
		against, resisted = append(against, broken), resisted || len(resisting) > 0
	}
	if resisted {
		s.Key(plate.Key{Text: s.Say("overpressure.against"), Shadings: against})
	}
}

// mostReversalLabels keeps a noisy card's many crossings from burying the figure.
const mostReversalLabels = 6

func (d overpressure) markReversals(s *sheet.Sheet, c plate.Chart, turn int, reversals []kinematics.Angle) {
	const ringsMerge = 1.2 // mm
	var marked []geom.Point
	for _, θ := range reversals {
		at := c.At(d.mass.At(θ.Degrees()))
		if int((θ+1e-6)/kinematics.Turn) != turn || slices.ContainsFunc(marked, func(p geom.Point) bool { return p.Dist(at) < ringsMerge }) {
			continue
		}
		marked = append(marked, at)
		c.Ring(at, plate.Black, "load-reversal")
		s.Key(plate.Key{Text: s.Say("overpressure.reversal"), Ring: true})
		if len(marked) <= mostReversalLabels {
			c.LabelPoint(at, geom.Point{}, plate.Label{Text: s.Degrees(θ, 0), Within: c.Box, Optional: true})
		}
	}
}
