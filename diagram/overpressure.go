package diagram

import (
	"errors"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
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
	// PerArea divides every force by the piston's area at the head end, and so
	// draws pressures, as in Fliegner's equation (7).
	PerArea bool
	// FromCrankEnd counts as Fliegner does: travel and angle from the
	// crank-end dead centre, and forces away from the shaft.
	FromCrankEnd bool
	// Design draws Fliegner's layout for designing in place of the hatching:
	// both ideal steam cards on one back-pressure line, with the centres of
	// their hyperbolas.
	Design bool
}

// Overpressure draws Fliegner's overpressure diagram (1889, fig. 4): the gas
// force of both strokes on one base line, the mass force less the weight once,
// and the force at the crosshead hatched between them. Strokes whose forces
// are small, such as intake and exhaust, have magnified panels.
func Overpressure(a *engine.Analysis, o OverpressureOptions) (*Figure, error) {
	t, name, err := figure.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	if !t.Knows(engine.DataForces) {
		return nil, figure.Lacking("overpressure", forces.Needs)
	}
	if o.PerArea && t.Bore == 0 {
		return nil, errors.New("the overpressure diagram needs the cylinder's bore to divide by the piston's area")
	}
	d := newOverpressure(t, o)
	compared, err := d.compare(a.Model, o.Compare)
	if err != nil {
		return nil, err
	}
	bounds := append(compared.bounds(), d.mass.Bounds())
	var design *designLayout
	if o.Design {
		if design, err = d.design(); err != nil {
			return nil, err
		}
		d.withoutOuter, bounds = true, append(bounds, design.bounds())
	}
	reversals := t.Reversals()
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Crosshead) })
	greatestKey := "overpressure.greatest_load"
	if o.PerArea {
		greatestKey = "overpressure.greatest_load_per_area"
	}

	return compose(o.Options, "overpressure.title", figure.OneOf(o.Language, t, name), func(s *figure.Builder) {
		s.State(append(forces.MassFacts(s, a, t), d.weightFact(s), forces.MeasuredFact(s, t))...)
		s.State(append(forces.WorkFacts(s, t.Work.Head+t.Work.Crank, t.Power()),
			s.Say(greatestKey, d.load(s), d.amount(s, greatest)))...)
		s.StateAssumptions(a, t, engine.DataForces)
		d.explain(s)

		stack := canvas.Stack{X: d.travelAxis(s), Panels: d.panels(s, bounds...)}
		var weak *weakStroke
		if design != nil {
			stack.X = design.widen(s, stack.X)
		} else if cramped := s.Landscape || (s.Brief && o.Height > 0); !cramped {
			weak = d.weakStroke(s, stack.Panels[0])
		}
		if weak != nil {
			stack.Panels = slices.Insert(stack.Panels, 1, weak.panel)
		}
		stack.Panels = append(stack.Panels, compared.panels(s, stack.Panels[0])...)
		all := d.charts(s, stack)
		charts := all
		if weak != nil {
			charts = slices.Concat(all[:1], all[2:])
		}

		var cards []canvas.Curve
		if design != nil {
			cards = design.draw(s, charts[0])
		} else {
			d.hatch(s, charts, reversals)
		}
		for i, pair := range d.pairs {
			c := charts[i]
			d.nameEnds(c, slices.DeleteFunc(slices.Clone(reversals), func(θ kinematics.Angle) bool { return !pair.holds(θ.Degrees()) })...)
			gas := d.plotGas(s, c, pair)
			beneath := compared.plot(s, c)
			mass := c.Together(c.Plot(d.mass, s.Pens.Mass, "mass-force"), beneath...)
			d.markReversals(s, c, pair, reversals)
			if design == nil && !s.Brief {
				d.dimensionLoad(s, c, pair, reversals)
			}
			d.nameStrokes(s, c, pair, [2]canvas.Curve{c.Together(gas[0], cards...), c.Together(gas[1], cards...)})
			if design == nil && s.Brief && i == 0 { // where room is short, the curves' names go first
				d.dimensionLoad(s, c, pair, reversals)
			}
			l := d.massLabel(s, c)
			l.Aloof = true
			c.LabelCurve(mass, 0.25, l)
			// A short label does not explain the weight's letter, and a black one
			// might name the base line.
			if t.Weight() != 0 || s.Pens.Mono {
				s.Key(canvas.Key{Text: l.Text, Pen: mass.Pen})
			}
		}
		if weak != nil {
			weak.draw(s, all[1], reversals)
		}
		compared.explain(s, charts[len(charts)-1])
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			angle := θ.Wrap(t.Cycle).Degrees()
			c := charts[max(0, slices.IndexFunc(d.pairs, func(p strokePair) bool { return p.holds(angle) }))]
			at := t.At(kinematics.Angle(angle)) // not from the tracks, which goroutines cannot share
			return c.At(d.point(at.Travel, at.Mass-t.Weight())), c.At(d.point(at.Travel, at.Gas))
		}
	})
}

// explain says at the foot what the axes alone do not.
func (d overpressure) explain(s *figure.Builder) {
	t := d.train
	if d.perArea {
		unit := units.Unit{Symbol: "cm²", Factor: 1e-4}
		if s.Units == units.Imperial {
			unit = units.Unit{Symbol: "in²", Factor: 0.0254 * 0.0254}
		}
		key := "overpressure.per_area"
		if !t.SingleActing && t.Area(kinematics.HeadEnd) != t.Area(kinematics.CrankEnd) {
			key = "overpressure.per_head_area"
		}
		s.Note(s.Say(key, s.Lang.Quantity(t.Area(kinematics.HeadEnd), unit)))
	}
	if d.origin == kinematics.CrankEnd {
		s.Note(s.Say("overpressure.from_crank_end"))
	}
	if slices.ContainsFunc(t.Placed(), func(one *engine.Train) bool { return one.Weight() != t.Weight() }) {
		s.Note(s.Say("overpressure.first_bank"))
	}
	if t.Friction > 0 {
		s.Note(s.Say("overpressure.before_friction", d.load(s), s.Specified(units.Force, t.Friction)))
	}
}
