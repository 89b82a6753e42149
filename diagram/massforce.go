package diagram

import (
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Construction is a way to draw the mass-force curve by hand.
type Construction int

// The constructions. The zero value shows none, and compares all models.
const (
	RadingerConstruction Construction = iota + 1 // the upright parabola, shifted sideways
	FliegnerConstruction                         // the slanted parabola from its end tangents
)

// MassForceOptions are the options of MassForce.
type MassForceOptions struct {
	Options
	// Lambdas gives a panel for each rod ratio, in place of the engine's.
	Lambdas      []float64
	Construction Construction
	// FromCrankEnd counts travel and force from the crank-end dead centre,
	// as Fliegner does.
	FromCrankEnd bool
}

const mostLambdas = 6

// MassForce sets Radinger's and Fliegner's mass-force curves beside the exact
// one, and magnifies their deviations from it. With Lambdas, a may be nil.
func MassForce(a *engine.Analysis, o MassForceOptions) (*Figure, error) {
	d := massForce{MassForceOptions: o}
	var (
		name string
		t    *engine.Train
		err  error
	)
	if a != nil || len(o.Lambdas) == 0 {
		if t, name, err = sheet.Pick(a, o.choice()); err != nil {
			return nil, err
		}
		if len(o.Lambdas) == 0 {
			d.Lambdas = []float64{t.Crank().Lambda}
		}
		d.force = t.MassForceScale()
	}
	if len(d.Lambdas) > mostLambdas {
		return nil, fmt.Errorf("one figure holds at most %d values of λ", mostLambdas)
	}
	for _, λ := range d.Lambdas {
		if err := sheet.CheckFiniteRod(kinematics.Crank{Lambda: λ}); err != nil {
			return nil, err
		}
	}
	return compose(o.Options, "massforce.title", name, func(s *sheet.Sheet) {
		var facts []string
		if len(d.Lambdas) == 1 {
			facts = append(facts, s.LambdaFact(kinematics.Crank{Lambda: d.Lambdas[0]}))
		}
		if t != nil && !slices.Contains(d.Lambdas, t.Crank().Lambda) && t.Crank().Lambda > 0 {
			s.Note(s.Say("massforce.own", s.LambdaFact(t.Crank())))
		}
		if d.force > 0 {
			facts = append(facts, s.SpeedFact(a), s.Say("fact.mass", s.Specified(units.Mass, t.Mass())),
				s.Say("massforce.scale", s.Computed(units.Force, d.force)))
		}
		if d.FromCrankEnd {
			facts = append(facts, s.Say("massforce.convention"))
		}
		s.State(facts...)
		d.draw(s)
	})
}

type massForce struct {
	MassForceOptions
	force float64 // M r ω², or zero
}

// value places a share of the stroke and a y in the chosen convention.
func (d massForce) value(x, y float64) geom.Point {
	if d.FromCrankEnd {
		return geom.Pt(1-x, -y)
	}
	return geom.Pt(x, y)
}

func (d massForce) curve(c kinematics.Crank, m kinematics.Model) geom.Track {
	return sheet.OverShare(func(x float64) geom.Point { return d.value(x, m.AtShare(c, x)) })
}

func (d massForce) deviations(λ float64) forces.Deviations {
	return forces.Deviations{Crank: kinematics.Crank{Lambda: λ}, Models: []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}, Value: d.value}
}

func (d massForce) draw(s *sheet.Sheet) {
	// All panels share their scales, so that they can be compared.
	var upper, lower []geom.Box
	for _, λ := range d.Lambdas {
		crank := kinematics.Crank{Lambda: λ}
		upper = append(upper, d.curve(crank, kinematics.Exact).Bounds(), sheet.Levels(-1, 1))
		if _, ys := crank.FliegnerBezier(); d.Construction == FliegnerConstruction {
			upper = append(upper, sheet.Levels(d.value(0, ys[1]).Y))
		}
		lower = append(lower, d.deviations(λ).Bounds())
	}
	const leastPanelWidth = 50 // mm
	across := min(len(d.Lambdas), max(1, int(s.Span()/leastPanelWidth)))
	if across == 3 && len(d.Lambdas) == 4 {
		across = 2
	}
	for row := range slices.Chunk(d.Lambdas, across) {
		// The first panel of a row has the scales, and the room for them.
		const scales = 12
		shares := slices.Repeat([]float64{(s.Span() - scales) / float64(across)}, across)
		shares[0] += scales
		length := 0.0
		heights := [2]float64{s.PanelHeight(70), s.PanelHeight(38)}
		if d.Construction != 0 {
			heights[0] *= 1.3 // a construction needs room for its numbers
		}
		s.Columns(shares, func(i int) {
			if i < len(row) {
				length = d.panels(s, kinematics.Crank{Lambda: row[i]}, upper, lower, heights, length)
			}
		})
	}
	switch d.Construction {
	case RadingerConstruction:
		s.Note(s.Say("massforce.radinger_note"))
	case FliegnerConstruction:
		s.Note(s.Say("massforce.fliegner_note"))
	}
}

// panels draws one rod ratio, and returns the length of its abscissa. Given a
// length, it borrows its scales from the panels to its left.
func (d massForce) panels(s *sheet.Sheet, crank kinematics.Crank, upper, lower []geom.Box, heights [2]float64, length float64) float64 {
	several := len(d.Lambdas) > 1
	top := plate.Panel{Y: s.PlainAxis("mass_ratio", upper...), Height: heights[0], Marks: s.EndMarks(1)}
	if d.FromCrankEnd {
		top.Marks[0].Text, top.Marks[1].Text = top.Marks[1].Text, top.Marks[0].Text
	}
	if several {
		top.Heading = s.LambdaFact(crank)
	} else if d.force > 0 {
		force := s.Axis("mass_force", units.Force, sheet.Levels(d.force))
		top.Right, top.Ratio = &force, d.force
	}
	deviation := s.PlainAxis("ratio_deviation", lower...)
	deviation.Unit = sheet.Percent
	differences := d.deviations(crank.Lambda)
	charts := s.Charts(plate.Stack{X: s.ShareAxis(), Panels: []plate.Panel{top, differences.Panel(s, deviation, heights[1], top)}, Length: length, Borrowed: length > 0})

	switch c := charts[0]; d.Construction {
	case RadingerConstruction:
		d.shiftParabola(s, c, crank)
	case FliegnerConstruction:
		d.ruleParabola(s, c, crank)
	default:
		d.compare(s, c, crank, several)
	}
	for _, m := range differences.Models {
		s.Key(plate.Key{Text: s.ModelName(m), Pen: s.Pens.Model(m)})
	}
	differences.Draw(s, charts[1], func(gap float64) string { return s.Lang.Quantity(gap, sheet.Percent) })
	if !several {
		_, gap := kinematics.Fliegner.Gap(kinematics.Radinger, crank)
		s.Note(s.Say("massforce.apart", s.Lang.Quantity(math.Abs(gap), sheet.Percent)))
	}
	return charts[0].Box.Width()
}

// compare draws all five models.
func (d massForce) compare(s *sheet.Sheet, c plate.Chart, crank kinematics.Crank, several bool) {
	plot := func(m kinematics.Model, p plate.Pen) plate.Curve { return c.Plot(d.curve(crank, m), p, m.String()) }
	// The exact curve is broad, so that it shows beneath the two that lie on it.
	broad := s.Pens.Mass
	if !s.Pens.Mono {
		broad.Width = 0.8
	}
	s.Key(plate.Key{Text: s.ModelName(kinematics.Exact), Pen: broad})
	exact := plot(kinematics.Exact, broad)
	three := c.Together(exact, plot(kinematics.Radinger, s.Pens.Model(kinematics.Radinger)), plot(kinematics.Fliegner, s.Pens.Model(kinematics.Fliegner)))
	if !several {
		c.LabelCurve(three, 0.3, plate.Label{Text: s.Say("massforce.three"), Ink: plate.Black, Within: c.Box, Optional: true})
	}
	for i, m := range []kinematics.Model{kinematics.Parabola, kinematics.Infinite} {
		curve := plot(m, s.Pens.Model(m))
		_, gap := m.Gap(kinematics.Exact, crank)
		if several {
			s.Key(plate.Key{Text: s.ModelName(m), Pen: curve.Pen})
			continue
		}
		l := c.Label(s.Say("massforce.rough", s.ModelName(m), s.Lang.Percent(math.Abs(gap), 1)))
		c.LabelCurve(curve, 0.5+0.1*float64(i), s.WithShortForm(l, s.ModelName(m)))
	}
}
