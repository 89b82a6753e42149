// Package massforce describes Radinger's and Fliegner's curves of the mass
// force beside the exact one, and how each is constructed.
package massforce

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Options choose the rod ratios and the constructions that are drawn. They are filled in from
// diagram.MassForceOptions.
type Options struct {
	// Lambdas are the rod ratios to draw: the crank radius over the rod's length.
	Lambdas []float64
	// Radinger and Fliegner ask for that author's construction. FromCrankEnd counts travel and angles from the
	// crank end, and reverses the sign of the force.
	Radinger, Fliegner, FromCrankEnd bool
}

// maxLambdas is the greatest number of rod ratios in one figure.
const maxLambdas = 6

// massForceView holds what is needed to draw the mass force for one or several rod ratios. The force is in units of
// M r ω², with the reciprocating mass M, the crank radius r and the angular speed ω.
type massForceView struct {
	*figure.Builder
	Options
	train *engine.Train // the chosen cylinder, or nil if only rod ratios are given
}

// New describes the diagram of the chosen cylinder, or of the Lambdas. With those, a may be nil.
func New(s *figure.Builder, a *engine.Analysis, o Options) (d layout.Diagram, err error) {
	v := massForceView{Builder: s, Options: o}
	if a != nil || len(o.Lambdas) == 0 {
		v.train, d.Subject, err = s.ChosenTrain(a)
		if err != nil {
			return d, err
		}
		d.Subject = s.NameAsOneOfSeveral(v.train, d.Subject)
	}
	if len(v.Lambdas) == 0 {
		v.Lambdas = []float64{v.train.Crank().Lambda}
	}
	if len(v.Lambdas) > maxLambdas {
		return d, fmt.Errorf("one figure holds at most %d values of λ", maxLambdas)
	}
	for _, λ := range v.Lambdas {
		if err := figure.CheckFiniteRod(kinematics.Crank{Lambda: λ}); err != nil {
			return d, err
		}
	}

	d.Title, d.Intro = s.Phrase("massforce.title"), v.introSentences(d.Subject)
	d.PanelChoices = []layout.PanelChoice{
		v.forEachRatio("curves", v.curvesPanel),
		v.forEachRatio("deviation", v.deviationPanel),
		v.forEachRatio("radinger", v.radingerPanel),
		v.forEachRatio("fliegner", v.fliegnerPanel),
		{Name: "table", Make: v.tablePanels},
	}
	switch {
	case o.Radinger:
		d.AddedPanels = []string{"radinger"}
	case o.Fliegner:
		d.AddedPanels = []string{"fliegner"}
	default:
		d.DefaultPanels = []string{"curves", "deviation"}
	}
	v.addData(&d, a)
	return d, nil
}

// addData adds the line of data, and the caption's data and assumptions, to a diagram.
func (v massForceView) addData(d *layout.Diagram, a *engine.Analysis) {
	if len(v.Lambdas) == 1 {
		d.Data = append(d.Data, v.LambdaFact(kinematics.Crank{Lambda: v.Lambdas[0]}))
	}
	if v.forceScale() > 0 {
		d.Data = append(d.Data, v.SpeedFact(a), v.Phrase("fact.mass", v.FormatResult(units.Mass, v.train.Mass())),
			v.Phrase("massforce.scale", v.FormatResult(units.Force, v.forceScale())))
		d.Assumptions = v.Assumptions(a, v.train, engine.DataMotion|engine.DataMass)
	}
	if v.train != nil && v.train.Crank().Lambda > 0 && !slices.Contains(v.Lambdas, v.train.Crank().Lambda) {
		d.CaptionData = append(d.CaptionData, v.Phrase("massforce.own_ratio", v.LambdaFact(v.train.Crank())))
	}
	if v.FromCrankEnd {
		d.CaptionData = append(d.CaptionData, v.Phrase("overpressure.convention"))
	}
}

// forceScale returns M r ω², or zero if that is not known.
func (v massForceView) forceScale() float64 {
	if v.train == nil {
		return 0
	}
	return v.train.MassForceScale()
}

// introSentences returns the caption's first sentences. They say what Radinger's and Fliegner's curves have in
// common, and why they differ.
func (v massForceView) introSentences(subject string) []string {
	first := v.Phrase("massforce.intro_ratio")
	if subject != "" {
		first = v.Phrase("massforce.intro", v.MachinePhrase(subject))
	}
	return []string{first, v.Phrase("massforce.difference")}
}

// forEachRatio returns a choice of panels that the user can ask for by name. It calls panel once for each rod
// ratio.
func (v massForceView) forEachRatio(name string, panel func(kinematics.Crank) layout.Panel) layout.PanelChoice {
	const minPanelWidth = 46 // mm, so that three stand in a row
	return layout.PanelChoice{Name: name, Make: func() (panels []layout.Panel) {
		for i, λ := range v.Lambdas {
			crank := kinematics.Crank{Lambda: λ}
			p := panel(crank)
			p.Series = i
			if len(v.Lambdas) > 1 && !p.NeverStacked {
				p.MinSize.Width, p.Aspect = minPanelWidth, 1.8
			}
			if len(v.Lambdas) > 1 && name == v.ShownPanels[0] {
				p.Heading = strings.TrimPrefix(p.Heading+", "+v.LambdaFact(crank), ", ")
			}
			panels = append(panels, p)
		}
		return panels
	}}
}

// chartPoint returns the chart's coordinates for a share x of the stroke and a force y, both counted from the head
// end. With FromCrankEnd, it converts them to count from the crank end.
func (v massForceView) chartPoint(x, y float64) geom.Point {
	if v.FromCrankEnd {
		return geom.Pt(1-x, -y)
	}
	return geom.Pt(x, y)
}

// modelPoint returns the point of the mass force's curve at a crank angle, in the chart's coordinates. The model m
// is the exact formula or one of its approximations.
func (v massForceView) modelPoint(c kinematics.Crank, m kinematics.Model, θ kinematics.Angle) geom.Point {
	return v.chartPoint(c.Share(θ), m.AtAngle(c, θ))
}

// modelCurve returns the curve of modelPoint over one stroke.
func (v massForceView) modelCurve(c kinematics.Crank, m kinematics.Model) geom.Track {
	// With a very short rod the exact curve has a spike, where it is farthest from the series.
	spike, _ := kinematics.Radinger.Gap(kinematics.Exact, c)
	return figure.TrackOverCycle(180, []kinematics.Angle{c.AngleAt(spike)}, func(θ kinematics.Angle) geom.Point {
		return v.modelPoint(c, m, θ)
	})
}

// chartSpec returns the axes of a chart that is large enough for what bounds returns at every rod ratio, so that
// the panels of all ratios have the same scales.
func (v massForceView) chartSpec(bounds func(kinematics.Crank) []geom.Box) *chart.Spec {
	var all []geom.Box
	for _, λ := range v.Lambdas {
		all = append(all, bounds(kinematics.Crank{Lambda: λ})...)
	}
	origin := kinematics.HeadEnd
	if v.FromCrankEnd {
		origin = kinematics.CrankEnd
	}
	marks := forces.EndMarks(v.Builder, v.train, origin, 1)
	return &chart.Spec{X: v.PercentTravelAxis(), Y: v.UnitlessAxis("mass_ratio", all...), Marks: marks}
}
