package tangential

import (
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
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// NewComparison describes the diagram that compares the variants of an engine.
// It shows the tangential force of each variant.
func NewComparison(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.SelectEnginesWithForces(s, "tangential-force")
	if err != nil {
		return layout.Diagram{}, err
	}
	var engines []*engine.Analysis
	for _, variant := range varied.Variants {
		engines = append(engines, variant.Analysis)
	}
	curves := variantCurves{
		Builder: s, Variation: varied, scale: forces.NewTorqueScale(engines...), class: "tangential-force",
		otherClass: "load",
	}
	variedPart, otherPart :=
		func(t engine.Torques) float64 { return t.Total },
		func(t engine.Torques) float64 { return t.Load }
	// The variants' curves are their drives, unless only the load differs.
	// An engine with neither cylinders nor a given driving torque has a constant drive, which is the load's mean.
	e := engines[0].Engine
	if e.Load != nil && (strings.HasPrefix(varied.Key, "load.") || len(e.Cylinders) == 0 && e.Torque == nil) {
		variedPart, otherPart, curves.class, curves.otherClass = otherPart, variedPart, "load", "drive"
	}
	curves.tracks, curves.bounds = vary.TracksWithBounds(varied.Variants, func(variant vary.Variant) geom.Track {
		return curves.scale.Track(variant.Analysis, variedPart)
	})
	for _, a := range engines {
		track := curves.scale.Track(a, otherPart)
		coincides := func(old geom.Track) bool { return vary.Coincide(old, track) }
		if a.Engine.Load != nil && !slices.ContainsFunc(curves.otherTracks, coincides) {
			curves.otherTracks, curves.bounds = append(curves.otherTracks, track), append(curves.bounds, track.Bounds())
		}
	}
	return layout.Diagram{
		Title: s.Phrase(curves.scale.TitleKey()), Subject: name,
		Data:         varied.DataLine(s, func(variant vary.Variant) []string { return headlineFacts(s, variant.Analysis) }),
		PanelChoices: []layout.PanelChoice{layout.SinglePanel("sum", curves.panel)}, DefaultPanels: []string{"sum"},
		Intro: []string{
			s.Phrase("tangential.intro_varied", s.MachinePhrase(name)),
			s.Phrase("tangential.varied_caption"),
			varied.CoincidenceSentence(s, curves.tracks),
		},
		CaptionData: varied.CommonFacts(func(variant vary.Variant) []string {
			return forces.MachineFacts(s, variant.Analysis)
		}),
		Assumptions: s.ForceAssumptions(engines[0], nil, engine.DataForces),
	}, nil
}

// variantCurves is the curve of each variant, with the given loads or drives that they are compared with.
type variantCurves struct {
	*figure.Builder
	vary.Variation
	scale forces.TorqueScale // says whether force or torque is drawn
	// tracks holds each variant's driving torque, or its load if that is what varies. If a load is given, otherTracks
	// holds what tracks does not, the loads or the driving torques, without duplicates.
	tracks, otherTracks []geom.Track
	bounds              []geom.Box // the box around each curve in tracks and otherTracks
	class, otherClass   string     // the SVG classes of tracks and otherTracks
}

// panel returns the chart of all variants. Its legend gives each one's fluctuation of energy.
func (v variantCurves) panel() layout.Panel {
	cycle := vary.LongestCycle(v.Variants)
	spec := v.scale.ChartSpec(v.Builder, cycle, v.bounds...)
	spec.Y.MayOmitZero, spec.Marks =
		isSmallRipple(figure.BoundsOfY(spec.Y.Min, spec.Y.Max)),
		vary.Marks(v.Builder, v.Variants)
	meanText := func(variant vary.Variant) string {
		return v.Phrase("tangential.mean_torque", v.Lang.Quantity(variant.Effort.MeanTorque/v.scale.LeverArm, spec.Y.Unit))
	}
	firstMean := v.Variants[0].Effort.MeanTorque
	sameMean := !slices.ContainsFunc(v.Variants, func(variant vary.Variant) bool {
		return math.Abs(variant.Effort.MeanTorque-firstMean) > 1e-6*math.Abs(firstMean)
	})
	legend := v.LegendEntries(v.Builder, func(variant vary.Variant) string {
		result := v.Phrase("fact.fluctuation", v.FormatResult(units.Work, variant.Effort.Fluctuation))
		if !sameMean {
			result += v.Phrase("figure.list") + meanText(variant)
		}
		return result
	})
	thinPen := ink.Pen(v.Pens.Grey, canvas.ThinWidth, ink.DashDot)
	switch {
	case v.otherTracks != nil:
		legend = append(legend, canvas.LegendEntry{Text: v.Phrase("tangential." + v.otherClass), Pen: thinPen})
	case sameMean:
		legend = append(legend, canvas.LegendEntry{Text: meanText(v.Variants[0]), Pen: thinPen})
	}
	minSize := layout.Size{Width: 100, Height: 40}
	return layout.Panel{MinSize: minSize, Aspect: 1.9, Chart: spec, Legend: legend, Plot: func(c chart.Chart) {
		for _, track := range v.otherTracks {
			c.Plot(track, thinPen, v.otherClass)
		}
		if sameMean && v.otherTracks == nil {
			c.HorizontalLine(firstMean/v.scale.LeverArm, thinPen, "curve mean-force")
		}
		for i, track := range v.tracks {
			c.Plot(track, vary.Pen(v.Builder, i), "variant "+v.class)
		}
		v.SetAngleMarker(vary.Marker(c, cycle))
	}}
}
