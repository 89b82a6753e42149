package diagram

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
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
		if t, name, err = pick(a, o.Options); err != nil {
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
		if err := checkFiniteRod(kinematics.Crank{Lambda: λ}); err != nil {
			return nil, err
		}
	}
	return compose(o.Options, "massforce.title", name, func(s *sheet) {
		var facts []string
		if len(d.Lambdas) == 1 {
			facts = append(facts, s.lambdaFact(kinematics.Crank{Lambda: d.Lambdas[0]}))
		}
		if t != nil && !slices.Contains(d.Lambdas, t.Crank().Lambda) && t.Crank().Lambda > 0 {
			s.Note(s.say("massforce.own", s.lambdaFact(t.Crank())))
		}
		if d.force > 0 {
			facts = append(facts, s.speedFact(a), s.say("fact.mass", s.given(units.Mass, t.Mass())),
				s.say("massforce.scale", s.result(units.Force, d.force)))
		}
		if d.FromCrankEnd {
			facts = append(facts, s.say("massforce.convention"))
		}
		s.state(facts...)
		d.draw(s)
	})
}

// checkFiniteRod refuses a rod ratio that no drawing can show.
func checkFiniteRod(c kinematics.Crank) error {
	if err := c.Check(); err != nil {
		return err
	}
	if c.Lambda < 1e-3 {
		return &kinematics.InputError{Key: "lambda", Reason: fmt.Sprintf(
			"λ = r/l is %.2g, and this diagram needs at least 1/1000: check the stroke and the rod's length, with their units", c.Lambda)}
	}
	return nil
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
	return overShare(func(x float64) geom.Point { return d.value(x, m.AtShare(c, x)) })
}

func (d massForce) deviations(λ float64) deviations {
	return deviations{kinematics.Crank{Lambda: λ}, []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}, d.value}
}

func (d massForce) draw(s *sheet) {
	// All panels share their scales, so that they can be compared.
	var upper, lower []geom.Box
	for _, λ := range d.Lambdas {
		crank := kinematics.Crank{Lambda: λ}
		upper = append(upper, d.curve(crank, kinematics.Exact).Bounds(), levels(-1, 1))
		if _, ys := crank.FliegnerBezier(); d.Construction == FliegnerConstruction {
			upper = append(upper, levels(d.value(0, ys[1]).Y))
		}
		lower = append(lower, d.deviations(λ).bounds())
	}
	across := min(len(d.Lambdas), max(1, int(s.Span()/50)))
	if across == 3 && len(d.Lambdas) == 4 {
		across = 2
	}
	for row := range slices.Chunk(d.Lambdas, across) {
		// The first panel of a row has the scales, and the room for them.
		const scales = 12
		shares := slices.Repeat([]float64{(s.Span() - scales) / float64(across)}, across)
		shares[0] += scales
		length := 0.0
		heights := [2]float64{s.tall(70), s.tall(38)}
		if d.Construction != 0 {
			heights[0] *= 1.3
		}
		s.Columns(shares, func(i int) {
			if i < len(row) {
				length = d.panels(s, kinematics.Crank{Lambda: row[i]}, upper, lower, heights, length)
			}
		})
	}
	switch d.Construction {
	case RadingerConstruction:
		s.Note(s.say("massforce.radinger_note"))
	case FliegnerConstruction:
		s.Note(s.say("massforce.fliegner_note"))
	}
}

// panels draws one rod ratio, and returns the length of its abscissa. Given a
// length, it borrows its scales from the panels to its left.
func (d massForce) panels(s *sheet, crank kinematics.Crank, upper, lower []geom.Box, heights [2]float64, length float64) float64 {
	several := len(d.Lambdas) > 1
	top := plate.Panel{Y: s.plainAxis("mass_ratio", upper...), Height: heights[0], Marks: s.endMarks(1)}
	if d.FromCrankEnd {
		top.Marks[0].Text, top.Marks[1].Text = top.Marks[1].Text, top.Marks[0].Text
	}
	if several {
		top.Heading = s.lambdaFact(crank)
	} else if d.force > 0 {
		force := s.axis("mass_force", units.Force, levels(d.force))
		top.Right, top.Ratio = &force, d.force
	}
	deviation := s.plainAxis("ratio_deviation", lower...)
	deviation.Unit = percent
	differences := d.deviations(crank.Lambda)
	charts := s.Charts(plate.Stack{X: s.shareAxis(), Panels: []plate.Panel{top, differences.panel(s, deviation, heights[1], top)}, Length: length, Borrowed: length > 0})

	switch c := charts[0]; d.Construction {
	case RadingerConstruction:
		d.shiftParabola(s, c, crank)
	case FliegnerConstruction:
		d.ruleParabola(s, c, crank)
	default:
		d.compare(s, c, crank, several)
	}
	for _, m := range differences.models {
		s.Key(plate.Key{Text: s.modelName(m), Pen: s.pens.model(m)})
	}
	differences.draw(s, charts[1], func(gap float64) string { return s.lang.Quantity(gap, percent) })
	if !several {
		_, gap := kinematics.Fliegner.Gap(kinematics.Radinger, crank)
		s.Note(s.say("massforce.apart", s.lang.Quantity(math.Abs(gap), percent)))
	}
	return charts[0].Box.Width()
}

// compare draws all five models.
func (d massForce) compare(s *sheet, c plate.Chart, crank kinematics.Crank, several bool) {
	plot := func(m kinematics.Model, p plate.Pen) plate.Curve { return c.Plot(d.curve(crank, m), p, m.String()) }
	// The exact curve is broad, so that it shows beneath the two that lie on it.
	broad := s.pens.mass
	if !s.pens.mono {
		broad.Width = 0.8
	}
	s.Key(plate.Key{Text: s.modelName(kinematics.Exact), Pen: broad})
	exact := plot(kinematics.Exact, broad)
	three := c.Together(exact, plot(kinematics.Radinger, s.pens.model(kinematics.Radinger)), plot(kinematics.Fliegner, s.pens.model(kinematics.Fliegner)))
	if !several {
		c.LabelCurve(three, 0.3, plate.Label{Text: s.say("massforce.three"), Ink: plate.Black, Within: c.Box, Optional: true})
	}
	for i, m := range []kinematics.Model{kinematics.Parabola, kinematics.Infinite} {
		curve := plot(m, s.pens.model(m))
		_, gap := m.Gap(kinematics.Exact, crank)
		if several {
			s.Key(plate.Key{Text: s.modelName(m), Pen: curve.Pen})
			continue
		}
		l := c.Label(s.say("massforce.rough", s.modelName(m), s.lang.Percent(math.Abs(gap), 1)))
		c.LabelCurve(curve, 0.5+0.1*float64(i), s.briefly(l, s.modelName(m)))
	}
}

// shiftParabola is Radinger's construction: the parabola over the travel of
// an infinite rod, and each of its points moved by the finite rod's shift.
func (d massForce) shiftParabola(s *sheet, c plate.Chart, crank kinematics.Crank) {
	parabola := c.Plot(d.curve(crank, kinematics.Parabola), s.pens.model(kinematics.Parabola), "parabola")
	radinger := c.Plot(d.curve(crank, kinematics.Radinger), s.pens.model(kinematics.Radinger), "radinger")
	c.LabelCurve(radinger, 0.35, c.Label(s.modelName(kinematics.Radinger)))
	c.LabelCurve(parabola, 0.62, c.Label(s.modelName(kinematics.Parabola)))
	for θ := kinematics.Angle(30); θ < 180; θ += 15 {
		y := kinematics.Radinger.AtAngle(crank, θ)
		from, to := c.At(d.value(kinematics.Crank{}.Share(θ), y)), c.At(d.value(crank.Share(θ), y))
		if from.Dist(to) > 2.5 {
			c.Arrow(from, to, plate.Fine, "shift")
		} else {
			c.Segment(from, to, plate.Fine, "shift")
		}
		c.Disc(from, 0.4, plate.Fine, plate.White, "point")
		if shown := θ; int(θ)%30 == 0 {
			if d.FromCrankEnd {
				shown = 180 - θ
			}
			c.LabelPoint(from, from.Sub(to), plate.Label{Text: s.degrees(shown, 0), Within: geom.Bounds(from).Grow(10), Optional: true})
		}
	}
}

// ruleParabola is the ruler construction of Fliegner's curve: both end
// tangents are divided evenly, and the lines that join like numbers touch it.
func (d massForce) ruleParabola(s *sheet, c plate.Chart, crank kinematics.Crank) {
	const parts = 6
	xs, ys := crank.FliegnerBezier()
	var p [3]geom.Point
	for i := range p {
		p[i] = c.At(d.value(xs[i], ys[i]))
	}
	tangents := c.Line(p[:], pen(plate.Black, plate.Thin, nil), "curve tangent")
	curve := c.Plot(d.curve(crank, kinematics.Fliegner), pen(s.pens.purple, plate.Heavy, nil), "fliegner")
	outwards := p[1].Sub(p[0].Lerp(p[2], 0.5))
	c.Ring(p[1], plate.Black, "point")
	c.LabelPoint(p[1], outwards, c.Label("S"))
	for k := 1; k < parts; k++ {
		share := float64(k) / parts
		from, to := p[0].Lerp(p[1], share), p[1].Lerp(p[2], share)
		c.Segment(from, to, s.pens.construction, "ruling")
		c.Dot(from.Lerp(to, share), s.pens.purple, "point")
		for _, at := range []geom.Point{from, to} {
			c.Disc(at, 0.4, plate.Fine, plate.White, "point")
			c.LabelPoint(at, geom.Pt(0, outwards.Y), plate.Label{Text: strconv.Itoa(k), Within: geom.Bounds(at).Grow(5), Optional: true})
		}
	}
	c.LabelCurve(curve, 0.5, c.Label(s.modelName(kinematics.Fliegner)))
	c.LabelCurve(tangents, 0.4, plate.Label{Text: s.say("massforce.tangent"), Within: c.Box, Optional: true})
}
