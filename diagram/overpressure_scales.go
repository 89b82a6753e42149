package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// overpressure holds a train's forces as tracks in the chart's values, with
// the crank angle θ as their parameter.
type overpressure struct {
	train   *engine.Train
	origin  kinematics.End // the end A, from which travel and angles count
	perArea bool
	// gas and behind, the force of the pressure behind the piston alone, run
	// over the cycle; mass, which is less the weight, runs over one stroke.
	gas, behind, mass geom.Track
	// withoutOuter leaves behind out of the drawing.
	withoutOuter bool
	pairs        []strokePair // one for each panel
}

// strokePair holds the angles at which the two strokes of a panel begin: the
// one towards the shaft, and the one away from it.
type strokePair [2]float64

func (p strokePair) holds(θ float64) bool {
	return (θ >= p[0] && θ < p[0]+180) || (θ >= p[1] && θ < p[1]+180)
}

func newOverpressure(t *engine.Train, o OverpressureOptions) overpressure {
	d := overpressure{train: t, perArea: o.PerArea, withoutOuter: t.SingleActing || t.MassesAlone(), pairs: []strokePair{{0, 180}}}
	if o.FromCrankEnd {
		d.origin = kinematics.CrankEnd
	}
	if start, ok := t.PowerStroke(); ok {
		// Power with compression, and then intake with exhaust.
		fires := start.Degrees()
		d.pairs = []strokePair{{fires, 540 - fires}, {360 - fires, 180 + fires}}
	} else if t.Cycle > kinematics.Turn {
		d.pairs = append(d.pairs, strokePair{360, 540})
	}
	d.gas = d.track(func(_ kinematics.Angle, s engine.State) float64 { return s.Gas })
	d.behind = d.track(func(θ kinematics.Angle, s engine.State) float64 { return s.EndForce.At(kinematics.End(θ/180) % 2) })
	d.mass = d.track(func(_ kinematics.Angle, s engine.State) float64 { return s.Mass - t.Weight() })
	d.mass.Breaks = []float64{0, 180}
	return d
}

func (d overpressure) track(force func(kinematics.Angle, engine.State) float64) geom.Track {
	known := map[kinematics.Angle]geom.Point{} // the drafts for a fixed height ask for the same points again
	return figure.OverCycle(d.train.Cycle, d.train.Corners(), func(θ kinematics.Angle) geom.Point {
		p, ok := known[θ]
		if !ok {
			s := d.train.At(θ)
			p = d.point(s.Travel, force(θ, s))
			known[θ] = p
		}
		return p
	})
}

// point turns a travel from the head end and a force towards the shaft into
// the chart's values.
func (d overpressure) point(travel, force float64) geom.Point {
	if d.origin == kinematics.CrankEnd {
		travel = d.train.Stroke - travel
	}
	return geom.Pt(travel, d.origin.Sign()*force/d.divisor())
}

func (d overpressure) divisor() float64 {
	if d.perArea {
		return d.train.Area(kinematics.HeadEnd)
	}
	return 1
}

func (d overpressure) dimension() units.Dimension {
	if d.perArea {
		return units.Pressure
	}
	return units.Force
}

// amount prints a force as the chart has it, but for the convention's sign.
func (d overpressure) amount(s *figure.Builder, force float64) string {
	return s.Computed(d.dimension(), force/d.divisor())
}

// angle prints a crank angle as the convention counts it.
func (d overpressure) angle(s *figure.Builder, θ kinematics.Angle) string {
	if d.origin == kinematics.CrankEnd {
		return "*φ* = " + s.Degrees((θ-180).Wrap(d.train.Cycle), 0)
	}
	return s.Degrees(θ, 0)
}

// symbol returns the letter of the force "gas", "mass" or "weight".
func (d overpressure) symbol(s *figure.Builder, force string) string {
	if d.perArea {
		return s.Say("overpressure." + force + "_per_area_symbol")
	}
	return s.Say("overpressure." + force + "_symbol")
}

// load names the hatched force by the joint that this machine has.
func (d overpressure) load(s *figure.Builder) string {
	if d.train.HasCrosshead() {
		return s.Say("overpressure.at_crosshead")
	}
	return s.Say("overpressure.at_piston_pin")
}

func (d overpressure) loadSymbol(s *figure.Builder) string {
	text := d.symbol(s, "gas") + " − " + d.symbol(s, "mass")
	if d.train.Weight() != 0 {
		text += " + " + d.symbol(s, "weight")
	}
	return text
}

func (d overpressure) weightFact(s *figure.Builder) string {
	if d.train.Weight() == 0 {
		return ""
	}
	return s.Say("overpressure.weight", d.symbol(s, "weight"), d.amount(s, d.origin.Sign()*d.train.Weight()))
}

func (d overpressure) massLabel(s *figure.Builder, c canvas.Chart) canvas.Label {
	key, symbol := "overpressure.mass_curve", d.symbol(s, "mass")
	if d.train.Weight() != 0 {
		key, symbol = "overpressure.mass_less_weight", symbol+" − "+d.symbol(s, "weight")
	}
	return canvas.Label{Text: s.Say(key, symbol), Short: symbol, Within: c.Box}
}

func (d overpressure) travelAxis(s *figure.Builder) canvas.Axis {
	// The margins hold the letters A and B.
	const margin = 5.5 // mm, of about the figure's width
	x := figure.Inset(s.Axis("travel", units.Length, figure.Levels(0, d.train.Stroke)), max(figure.StrokeInset, margin/(s.Span()-2*margin)))
	if d.origin == kinematics.CrankEnd {
		x.Name = s.Say("overpressure.travel_from_crank_end")
	}
	return x
}

func (d overpressure) forceAxis(s *figure.Builder, bounds ...geom.Box) canvas.Axis {
	y, key := s.Axis("force", d.dimension(), bounds...), "overpressure.force_from_"
	if d.perArea {
		key = "overpressure.pressure_from_"
	}
	y.Name, y.Symbol = s.Say(key+d.origin.String()), d.symbol(s, "gas")+", "+d.symbol(s, "mass")
	return y
}

// marks names the ends of the stroke, and its quarters.
func (d overpressure) marks(s *figure.Builder) []canvas.Mark {
	t := d.train
	marks := []canvas.Mark{{Text: forces.EndName(s, t, d.origin)}}
	for i, quarter := range [...]string{"¼", "½", "¾"} {
		mark := canvas.Mark{At: t.Stroke * float64(i+1) / 4, Text: s.Say("overpressure.of_stroke", quarter), Short: quarter}
		marks = append(marks, mark)
	}
	return append(marks, canvas.Mark{At: t.Stroke, Text: forces.EndName(s, t, 1-d.origin)})
}

// panels returns one panel for each pair of strokes, each holding the given
// bounds as well. A four-stroke engine's intake and exhaust are magnified.
func (d overpressure) panels(s *figure.Builder, bounds ...geom.Box) []canvas.Panel {
	panel := func(pair strokePair, height float64) canvas.Panel {
		own := append([]geom.Box{}, bounds...)
		for _, start := range pair {
			own = append(own, d.gas.Between(start, start+180).Bounds(), geom.Bounds(d.jumps(pair, start)...))
			if !d.withoutOuter {
				own = append(own, d.behind.Between(start, start+180).Bounds())
			}
		}
		return roomy(canvas.Panel{Y: d.forceAxis(s, own...), Height: s.PanelHeight(height)})
	}
	if len(d.pairs) == 1 {
		only := panel(d.pairs[0], 92)
		if d.train.SingleActing { // with half the range, and mostly a panel below
			only = panel(d.pairs[0], 76)
		}
		only.Marks = d.marks(s)
		return []canvas.Panel{only}
	}
	firstHeight, secondHeight := 66.0, 38.0
	if s.Landscape { // side by side
		secondHeight = firstHeight
	}
	first := panel(d.pairs[0], firstHeight)
	second, times := forces.Enlarge(panel(d.pairs[1], secondHeight), first)
	first.Marks, second.Marks, second.Y.Name = d.marks(s), d.marks(s), ""
	first.Heading, second.Heading = s.Say("overpressure.first_turn"), s.Say("overpressure.second_turn")
	if _, ok := d.train.PowerStroke(); ok {
		first.Heading, second.Heading = s.Say("overpressure.working_strokes"), s.Say("overpressure.gas_exchange")
	}
	if times > 1 {
		second.Heading = s.Say("overpressure.magnified", second.Heading, s.Lang.Short(times))
	}
	return []canvas.Panel{first, second}
}

// charts draws the panels one above the other, or on a slide the two pairs of
// strokes side by side.
func (d overpressure) charts(s *figure.Builder, stack canvas.Stack) (charts []canvas.Chart) {
	if !s.Landscape || len(d.pairs) != 2 || len(stack.Panels) != 2 {
		return s.Charts(stack)
	}
	s.Columns(figure.Evenly(2), func(i int) {
		charts = append(charts, s.Charts(canvas.Stack{X: d.travelAxis(s), Panels: stack.Panels[i : i+1]})...)
	})
	return charts
}

// roomy widens a panel's range, so that a label fits outside its curves.
func roomy(p canvas.Panel) canvas.Panel {
	const labelRoom = 2.2 // mm more than an axis leaves
	air := (p.Y.Max - p.Y.Min) * labelRoom / p.Height
	p.Y.Min, p.Y.Max = p.Y.Min-air, p.Y.Max+air
	return p
}

// jumps returns the gas force just before a stroke and just after it. A jump
// at a dead centre belongs to the stroke that it begins, unless the stroke
// before is in another panel, which then has it; the stroke's own end stands
// for a jump that it does not have.
func (d overpressure) jumps(pair strokePair, start float64) []geom.Point {
	const hair = 1e-8 // degrees
	beyond := func(dead, outwards float64, inPanel bool) geom.Point {
		if pair.holds(kinematics.Angle(dead+90*outwards).Wrap(d.train.Cycle).Degrees()) != inPanel {
			outwards = -outwards
		}
		return d.gas.At(dead + hair*outwards)
	}
	return []geom.Point{beyond(start, -1, true), beyond(start+180, 1, false)}
}
