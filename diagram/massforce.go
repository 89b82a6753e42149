package diagram

import (
	"fmt"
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
		if t, name, err = figure.Pick(a, o.choice()); err != nil {
			return nil, err
		}
		if len(o.Lambdas) == 0 {
			d.Lambdas = []float64{t.Crank().Lambda}
		}
		d.train, d.force = t, t.MassForceScale()
	}
	if len(d.Lambdas) > mostLambdas {
		return nil, fmt.Errorf("one figure holds at most %d values of λ", mostLambdas)
	}
	for _, λ := range d.Lambdas {
		if err := figure.CheckFiniteRod(kinematics.Crank{Lambda: λ}); err != nil {
			return nil, err
		}
	}
	return compose(o.Options, "massforce.title", name, func(s *figure.Builder) {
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
			s.Note(s.Say("massforce.convention"))
		}
		s.State(facts...)
		if d.force > 0 {
			s.StateAssumptions(a, t, engine.DataMotion|engine.DataMass)
		}
		d.draw(s)
	})
}

type massForce struct {
	MassForceOptions
	train *engine.Train // nil with rod ratios alone
	force float64       // M r ω², or zero
}

// value places a share of the stroke and a y in the chosen convention.
func (d massForce) value(x, y float64) geom.Point {
	if d.FromCrankEnd {
		return geom.Pt(1-x, -y)
	}
	return geom.Pt(x, y)
}

// at returns a model's point at a crank angle, in the chosen convention.
func (d massForce) at(c kinematics.Crank, m kinematics.Model, θ kinematics.Angle) geom.Point {
	return d.value(c.Share(θ), m.AtAngle(c, θ))
}

func (d massForce) curve(c kinematics.Crank, m kinematics.Model) geom.Track {
	// With a very short rod the exact curve has a spike, where it is farthest from the series.
	spike, _ := kinematics.Radinger.Gap(kinematics.Exact, c)
	return figure.OverCycle(180, []kinematics.Angle{c.AngleAt(spike)}, func(θ kinematics.Angle) geom.Point { return d.at(c, m, θ) })
}

// rivals are the two models that the figure is about.
var rivals = []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}

func (d massForce) deviations(s *figure.Builder, c kinematics.Crank) forces.Deviations {
	return forces.Deviations{Crank: c, Models: rivals, Value: d.value, Pen: func(m kinematics.Model) canvas.Pen { return s.Pens.Marked(m) }}
}

// bounds holds all that the upper panel of a rod ratio shows.
func (d massForce) bounds(c kinematics.Crank) geom.Box {
	models, b := kinematics.Models(), geom.Bounds()
	switch d.Construction {
	case RadingerConstruction:
		models = []kinematics.Model{kinematics.Radinger, kinematics.Parabola}
		if vertex, near := d.vertex(c); near {
			b = b.With(vertex)
		}
	case FliegnerConstruction:
		models, b = nil, geom.Bounds(d.tangents(c)...)
	}
	for _, m := range models {
		own := d.curve(c, m).Bounds()
		b = b.With(own.Min).With(own.Max)
	}
	if d.Construction != 0 {
		room := 0.07 * b.Height() // for the coordinates above and below
		b.Min.Y, b.Max.Y = b.Min.Y-room, b.Max.Y+room
	}
	return b
}

// massForceScales are the axes that all panels share, so that they can be compared.
type massForceScales struct {
	travel, force, deviation canvas.Axis
	heights                  [2]float64
}

func (d massForce) scales(s *figure.Builder) massForceScales {
	var upper, lower []geom.Box
	travel := s.ShareAxis()
	for _, λ := range d.Lambdas {
		crank := kinematics.Crank{Lambda: λ}
		b := d.bounds(crank)
		upper, lower = append(upper, b), append(lower, d.deviations(s, crank).Bounds())
		if b.Width() > 1+figure.StrokeInset { // Radinger's vertex lies beyond the stroke
			travel.Min, travel.Max, travel.Last = min(travel.Min, b.Min.X-figure.StrokeInset), max(travel.Max, b.Max.X+figure.StrokeInset), 0
		}
	}
	all := massForceScales{travel, s.PlainAxis("mass_ratio", upper...), s.PlainAxis("ratio_deviation", lower...), [2]float64{s.PanelHeight(66), s.PanelHeight(44)}}
	all.deviation.Unit = figure.Percent
	if d.Construction != 0 { // it needs room for its numbers
		all.travel.Unit = units.Unit{} // the coordinates are plain numbers, as in the formulas
		all.heights = [2]float64{s.PanelHeight(92), s.PanelHeight(32)}
	}
	return all
}

func (d massForce) draw(s *figure.Builder) {
	if d.Construction != 0 && len(d.Lambdas) == 1 && s.Landscape {
		crank := kinematics.Crank{Lambda: d.Lambdas[0]}
		besideText(s, func() { d.rows(s) }, func() {
			s.Table(d.coordinates(s, crank))
			s.Y += 2
			s.Paragraph(d.instructions(s))
		})
		return
	}
	d.rows(s)
	if d.Construction == 0 {
		return
	}
	for _, λ := range d.Lambdas {
		crank := kinematics.Crank{Lambda: λ}
		table := d.coordinates(s, crank)
		if len(d.Lambdas) > 1 {
			table.Head[0] = s.LambdaFact(crank)
		}
		if wide := transposed(table); s.TableWidth(wide, s.Span()) <= s.Span() {
			table = wide
		}
		s.Table(table)
	}
	s.Note(d.instructions(s))
}

// rows draws the panels of all rod ratios, and their legend.
func (d massForce) rows(s *figure.Builder) {
	const leastPanelWidth = 50 // mm
	across := min(len(d.Lambdas), max(1, int(s.Span()/leastPanelWidth)))
	if across == 3 && len(d.Lambdas) == 4 {
		across = 2
	}
	for row := range slices.Chunk(d.Lambdas, across) {
		// The first panel of a row has the scales, and the room for them.
		const scalesWidth = 12
		shares := slices.Repeat([]float64{(s.Span() - scalesWidth) / float64(across)}, across)
		shares[0] += scalesWidth
		length, scales := 0.0, d.scales(s)
		s.Columns(shares, func(i int) {
			if i < len(row) {
				length = d.panels(s, kinematics.Crank{Lambda: row[i]}, scales, length)
			}
		})
	}
	models := slices.Concat(rivals, []kinematics.Model{kinematics.Exact})
	if d.Construction == 0 {
		models = append(models, kinematics.Parabola, kinematics.Infinite)
		s.Note(s.Say("massforce.unshifted"))
	}
	var keys []canvas.Key
	for _, m := range models {
		keys = append(keys, canvas.Key{Text: s.ModelName(m), Pen: s.Pens.Marked(m)})
	}
	s.MarkedLegend(keys, func(i int, at geom.Point) { markModel(s, models[i], at, "legend") })
}

// panels draws one rod ratio, and returns the length of its abscissa. Given a
// length, it borrows its scales from the panels to its left.
func (d massForce) panels(s *figure.Builder, crank kinematics.Crank, scales massForceScales, length float64) float64 {
	several := len(d.Lambdas) > 1
	top := canvas.Panel{Y: scales.force, Height: scales.heights[0], Marks: forces.EndMarks(s, d.train, 1)}
	if d.FromCrankEnd {
		top.Marks[0].Text, top.Marks[1].Text = top.Marks[1].Text, top.Marks[0].Text
	}
	if several {
		top.Heading = s.LambdaFact(crank)
	} else if d.force > 0 {
		force := s.Axis("mass_force", units.Force, figure.Levels(d.force))
		top.Right, top.Ratio = &force, d.force
	}
	differences := d.deviations(s, crank)
	charts := s.Charts(canvas.Stack{
		X: scales.travel, Panels: []canvas.Panel{top, differences.Panel(s, scales.deviation, scales.heights[1], top)}, Length: length, Borrowed: length > 0,
	})
	upper, lower := charts[0], charts[1]

	switch d.Construction {
	case RadingerConstruction:
		d.shiftParabola(s, upper, crank)
	case FliegnerConstruction:
		d.ruleParabola(s, upper, crank)
	default:
		d.compare(s, upper, crank, several)
	}
	zero := lower.Segment(lower.XY(0, 0), lower.XY(1, 0), s.Pens.Marked(kinematics.Exact), "curve deviation exact")
	differences.Draw(s, lower, func(gap float64) string { return s.Lang.Quantity(gap, figure.Percent) })
	for _, m := range rivals {
		peak := lower.At(d.value(m.Gap(kinematics.Exact, crank)))
		for _, at := range markPlaces(lower, crank, m, func(θ kinematics.Angle) geom.Point { return differences.At(m, θ) }) {
			if at.Dist(peak) > 3 { // the peak has a dot of its own
				markModel(s, m, at, "point "+m.String())
			}
		}
	}
	if !several {
		lower.LabelCurve(zero, d.value(0.12, 0).X, canvas.Label{Text: s.ModelName(kinematics.Exact), Within: lower.Box, Optional: true})
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			at := d.at(crank, kinematics.Exact, θ)
			return upper.XY(at.X, 0), upper.At(at)
		}
	}
	if !several && d.Construction == 0 {
		_, gap := kinematics.Fliegner.Gap(kinematics.Radinger, crank)
		s.Note(s.Say("massforce.apart", s.Lang.Quantity(math.Abs(gap), figure.Percent)))
	}
	return upper.Box.Width()
}
