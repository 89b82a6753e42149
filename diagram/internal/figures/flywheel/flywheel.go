// Package flywheel describes the energy that the flywheel stores over a cycle,
// and the speed that follows from it.
package flywheel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// flywheelView holds what the flywheel diagram is drawn from: the variants of an engine that are compared, or a
// single engine as the only variant.
type flywheelView struct {
	*figure.Builder
	vary.Variation
	// The Analysis is that of the first variant.
	*engine.Analysis
	// isVaried says that several variants are compared. Their curves are then named in the legend instead of by
	// labels.
	isVaried bool
}

// New describes the diagram of the whole engine, or of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	return flywheelView{Builder: s, Variation: vary.Variation{Variants: []vary.Variant{{Analysis: a}}}}.describe()
}

// NewComparison describes the diagram that compares the variants of an engine.
// It shows the energy of each variant, and its speed as the deviation
// from its own mean.
func NewComparison(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	return flywheelView{Builder: s, Variation: varied, isVaried: true}.describe()
}

// describe returns the diagram with its panels and its caption.
func (v flywheelView) describe() (layout.Diagram, error) {
	name, err := v.SelectEnginesWithForces(v.Builder, "flywheel")
	if err != nil {
		return layout.Diagram{}, err
	}
	v.Analysis = v.Variants[0].Analysis
	hasSpeed := v.isVaried || !forces.HasEvenTorque(v.Analysis)
	for _, one := range v.Variants {
		if err := checkTurning(one.Effort.Flywheel); err != nil {
			return layout.Diagram{}, err
		}
		hasSpeed = hasSpeed && one.Effort.Flywheel.Inertia > 0
	}
	d := layout.Diagram{
		Title: v.Phrase("flywheel.energy_title"), Subject: name, Data: v.CommonFacts(v.headlineFacts),
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("energy", v.energyPanel),
			layout.SinglePanel("speed", v.speedPanel).OnlyIf(hasSpeed, "a flywheel that has energy to store"),
		},
		DefaultPanels: []string{"energy"},
		Intro:         []string{v.Phrase("flywheel.intro", v.MachinePhrase(name))},
		CaptionData:   v.CommonFacts(v.captionFacts),
		Assumptions:   v.ForceAssumptions(v.Analysis, nil, engine.DataForces|engine.DataFlywheel),
	}
	if slices.ContainsFunc(v.Trains, forces.HasWeight) {
		d.Assumptions = append(d.Assumptions, v.Phrase("fact.gravity"))
	}
	if hasSpeed {
		d.Title, d.DefaultPanels = v.Phrase("flywheel.title"), append(d.DefaultPanels, "speed")
	}
	if v.isVaried {
		d.Data = v.DataLine(v.Builder, v.headlineFacts)
	} else {
		d.Intro = append(d.Intro, forces.LoadShiftSentence(v.Builder, v.Analysis))
	}
	return d, nil
}

// checkTurning returns an error if the flywheel is so light that the crank would stop.
func checkTurning(f engine.Flywheel) error {
	if δ := f.SpeedFluctuation; δ >= 2 {
		return &kinematics.InputError{Key: "flywheel.inertia", Reason: fmt.Sprintf(
			"the flywheel is too light to carry the crank round (δ would be %.3g): "+
				"it needs more than %.3g kg·m², and %.3g kg·m² for δ = 1/50", δ, f.Inertia*δ/2, f.Inertia*δ*50)}
	}
	return nil
}

// headlineFacts returns the facts for the line of data under the title.
func (v flywheelView) headlineFacts(one vary.Variant) []string {
	facts := append(forces.KindFacts(v.Builder, one.Trains...), v.SpeedFact(one.Analysis))
	return append(facts, v.wheelFacts(one)...)
}

// captionFacts returns the further data that the caption states.
func (v flywheelView) captionFacts(one vary.Variant) []string {
	facts := forces.MachineFacts(v.Builder, one.Analysis)
	if f := one.Effort.Flywheel; f.Mass() > 0 {
		mass, radius := v.FormatResult(units.Mass, f.Mass()), v.FormatGiven(units.Length, f.RadiusOfGyration)
		facts = append(facts, v.Phrase("flywheel.wheel", mass, radius))
	}
	return facts
}

// wheelFacts returns the phrases that give the flywheel's inertia and the speed fluctuation, or nil if there is no
// flywheel.
func (v flywheelView) wheelFacts(one vary.Variant) []string {
	f := one.Effort.Flywheel
	if f.Inertia == 0 {
		return nil
	}
	return []string{
		v.Phrase("flywheel.inertia", v.FormatResult(units.Inertia, f.Inertia)),
		v.Phrase("flywheel.delta_short", v.Lang.Ratio(f.SpeedFluctuation)),
	}
}

// fluctuationFact returns the phrase that gives ΔE, the greatest stored energy less the least.
func (v flywheelView) fluctuationFact(e *engine.Effort) string {
	return v.Phrase("fact.fluctuation", v.FormatResult(units.Work, e.Fluctuation))
}

// chartFromEnergy returns a panel that plots a quantity against the crank angle, and the quantity's curve for each
// variant. The function value computes the quantity from the stored energy. If there is only one engine, its curve
// is drawn with pen, and annotate is called to label it.
func (v flywheelView) chartFromEnergy(
	class string, y chart.Axis, pen canvas.Pen, value func(one vary.Variant, energy float64) float64,
	annotate func(chart.Chart, geom.Track),
) (layout.Panel, []geom.Track) {
	const labelRoom = 6.5 // mm kept free for labels above and below the curves
	tracks, bounds := vary.TracksWithBounds(v.Variants, func(one vary.Variant) geom.Track {
		// The energy has no jumps, so a track of short steps finds its corners by itself.
		track := figure.TrackAgainstAngle(one.Cycle, nil, func(θ kinematics.Angle) float64 {
			return value(one, one.Effort.Energy(θ))
		})
		track.Step = 3
		return track
	})
	cycle := vary.LongestCycle(v.Variants)
	y.SpaceAbove, y.SpaceBelow = labelRoom, labelRoom
	p := layout.Panel{
		MinSize: layout.Size{Width: 100, Height: 26}, Aspect: 3.3,
		Chart: &chart.Spec{X: v.AngleAxis(cycle), Y: y.Spanning(bounds...)},
		Plot: func(c chart.Chart) {
			if !v.isVaried {
				c.Plot(tracks[0], pen, class)
				annotate(c, tracks[0])
				return
			}
			for i, track := range tracks {
				c.Plot(track, vary.Pen(v.Builder, i), "variant "+class)
			}
			v.SetAngleMarker(vary.Marker(c, cycle))
		},
	}
	if v.isVaried {
		p.Legend = v.LegendEntries(v.Builder, func(one vary.Variant) string {
			own := slices.DeleteFunc(v.wheelFacts(one), func(fact string) bool {
				return slices.Contains(v.CommonFacts(v.headlineFacts), fact)
			})
			return strings.Join(slices.Insert(own, 0, v.fluctuationFact(one.Effort)), v.Phrase("figure.list"))
		})
	}
	return p, tracks
}

// energyPanel shows the energy that the turning parts have stored since 0°.
func (v flywheelView) energyPanel() layout.Panel {
	e, even := v.Effort, forces.HasEvenTorque(v.Analysis)
	angle := func(θ kinematics.Angle) string { return v.FormatAngle(v.zeroIfAtCycleEnd(θ), 0) }
	energy := func(_ vary.Variant, energy float64) float64 { return energy }
	y := v.Axis("energy", units.Work)
	p, tracks := v.chartFromEnergy("energy", y, v.Pens.MainCurve, energy, func(c chart.Chart, track geom.Track) {
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			at := track.At(θ.Wrap(v.Cycle).Degrees())
			return c.PageXY(at.X, 0), c.ToPage(at)
		})
		if even {
			return
		}
		least, most := e.Energy(e.Slowest), e.Energy(e.Fastest)
		for _, level := range []float64{least, most} {
			c.GuideLine(ink.Pen(canvas.Black, canvas.HairWidth, ink.Dashed), "extension",
				c.PageXY(c.X.Min, level), c.PageXY(c.X.Max, level))
		}
		c.DimensionBeside(least, most, v.fluctuationFact(e))
		v.markExtremes(c, track, v.Phrase("flywheel.least", angle(e.Slowest)), v.Phrase("flywheel.most", angle(e.Fastest)))
	})
	p.Chart.Marks = vary.Marks(v.Builder, v.Variants)
	switch {
	case v.isVaried:
		p.Caption = strings.TrimSpace(v.Phrase("flywheel.varied_caption") + " " + v.CoincidenceSentence(v.Builder, tracks))
	case even:
		p.Caption = v.Phrase("flywheel.even")
	default:
		p.Chart.HasDimensionBeside = true
		p.Caption = v.Phrase("flywheel.energy_caption")
	}
	return p
}

// speedPanel shows the crank's speed about its mean over the cycle.
func (v flywheelView) speedPanel() layout.Panel {
	e, y := v.Effort, v.Axis("speed", units.RotarySpeed)
	printed := func(θ kinematics.Angle) string {
		return v.Lang.QuantityTo(e.SpeedFor(e.Energy(θ)), y.Unit, forces.FiguresToTellApart(1, e.Flywheel.SpeedFluctuation))
	}
	caption := v.Phrase("flywheel.speed_caption")
	if slices.ContainsFunc(v.Warnings, func(w engine.Warning) bool { return w.Kind == engine.UnevenSpeed }) {
		caption += " " + v.Phrase("flywheel.rough")
	}
	speed := func(one vary.Variant, energy float64) float64 { return one.Effort.SpeedFor(energy) }
	if v.isVaried {
		y, caption = v.UnitlessAxis("speed_deviation"), v.Phrase("flywheel.varied_speed_caption")
		y.Unit = figure.Percent
		speed = func(one vary.Variant, energy float64) float64 {
			return one.Effort.SpeedFor(energy)/one.Engine.Speed - 1
		}
	}
	y.MayOmitZero = true
	pen := ink.Pen(v.Pens.Green, canvas.HeavyWidth, nil)
	p, _ := v.chartFromEnergy("speed", y, pen, speed, func(c chart.Chart, track geom.Track) {
		c.HorizontalLine(v.Engine.Speed, v.Pens.Mean, "curve mean-speed")
		v.markExtremes(c, track, printed(e.Slowest), printed(e.Fastest))
	})
	p.Caption = caption
	return p
}

// zeroIfAtCycleEnd returns the angle of an extreme, or 0° if it would be rounded to the cycle's end.
func (v flywheelView) zeroIfAtCycleEnd(θ kinematics.Angle) kinematics.Angle {
	if math.Round(θ.Degrees()) >= v.Cycle.Degrees() {
		return 0
	}
	return θ
}

// markExtremes draws a dot on the curve where the crank is slowest and where it is fastest, and labels the dots
// with the two texts.
func (v flywheelView) markExtremes(c chart.Chart, track geom.Track, slowest, fastest string) {
	mark := func(θ kinematics.Angle, text string, side float64) {
		at := c.ToPage(track.At(v.zeroIfAtCycleEnd(θ).Degrees()))
		c.Dot(at, canvas.Black, "point")
		c.LabelPoint(at, geom.Pt(0, side), canvas.Label{Text: text, CaptionNote: text})
	}
	mark(v.Effort.Fastest, fastest, -1)
	mark(v.Effort.Slowest, slowest, +1)
}
