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

// Varied describes the tangential force of each variant.
func Varied(s *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
	name, err := varied.PickEffort(s, "tangential-force")
	if err != nil {
		return layout.Diagram{}, err
	}
	var engines []*engine.Analysis
	for _, one := range varied.Variants {
		engines = append(engines, one.Analysis)
	}
	f := family{
		Builder: s, Variation: varied, scale: forces.NewTorqueScale(engines...), class: "tangential-force",
		otherClass: "load",
	}
	own, other := func(t engine.Torques) float64 { return t.Total }, func(t engine.Torques) float64 { return t.Load }
	// The variants' curves are their drives, unless only the load differs.
	if engines[0].Engine.Load != nil && (strings.HasPrefix(varied.Key, "load.") || onlyLoad(engines[0])) {
		own, other, f.class, f.otherClass = other, own, "load", "drive"
	}
	f.tracks, f.bounds = vary.TraceAll(varied.Variants, func(one vary.Variant) geom.Track {
		return f.scale.Track(one.Analysis, own)
	})
	for _, a := range engines {
		track := f.scale.Track(a, other)
		coincides := func(old geom.Track) bool { return vary.Coincide(old, track) }
		if a.Engine.Load != nil && !slices.ContainsFunc(f.otherTracks, coincides) {
			f.otherTracks, f.bounds = append(f.otherTracks, track), append(f.bounds, track.Bounds())
		}
	}
	return layout.Diagram{
		Title: s.Phrase(f.scale.TitleKey()), Subject: name,
		Data:         varied.Data(s, func(one vary.Variant) []string { return headlineFacts(s, one.Analysis) }),
		PanelChoices: []layout.PanelChoice{layout.SinglePanel("sum", f.panel)}, DefaultPanels: []string{"sum"},
		Intro: []string{
			s.Phrase("tangential.intro_varied", s.MachinePhrase(name)),
			s.Phrase("tangential.varied_caption"),
			varied.Coincidence(s, f.tracks),
		},
		CaptionData: varied.Common(func(one vary.Variant) []string { return forces.MachineFacts(s, one.Analysis) }),
		Assumptions: s.Assumptions(engines[0], nil, engine.DataForces),
	}, nil
}

// family is the variants' curves, with the given loads or drives that they are set against.
type family struct {
	*figure.Builder
	vary.Variation
	scale               forces.TorqueScale
	tracks, otherTracks []geom.Track
	bounds              []geom.Box
	class, otherClass   string
}

func (f family) panel() layout.Panel {
	cycle := vary.LongestCycle(f.Variants)
	spec := f.scale.ChartSpec(f.Builder, cycle, f.bounds...)
	spec.Y.MayOmitZero, spec.Marks = isThin(figure.BoundsOfY(spec.Y.Min, spec.Y.Max)), vary.Marks(f.Builder, f.Variants)
	mean := func(one vary.Variant) string {
		return f.Phrase("tangential.mean_torque", f.Lang.Quantity(one.Effort.MeanTorque/f.scale.LeverArm, spec.Y.Unit))
	}
	first := f.Variants[0].Effort.MeanTorque
	sameMean := !slices.ContainsFunc(f.Variants, func(one vary.Variant) bool {
		return math.Abs(one.Effort.MeanTorque-first) > 1e-6*math.Abs(first)
	})
	keys := f.Keys(f.Builder, func(one vary.Variant) string {
		result := f.Phrase("fact.fluctuation", f.FormatResult(units.Work, one.Effort.Fluctuation))
		if !sameMean {
			result += f.Phrase("figure.list") + mean(one)
		}
		return result
	})
	thin := ink.Pen(f.Pens.Grey, canvas.ThinWidth, ink.DashDot)
	switch {
	case f.otherTracks != nil:
		keys = append(keys, canvas.LegendEntry{Text: f.Phrase("tangential." + f.otherClass), Pen: thin})
	case sameMean:
		keys = append(keys, canvas.LegendEntry{Text: mean(f.Variants[0]), Pen: thin})
	}
	least := layout.Size{Width: 100, Height: 40}
	return layout.Panel{MinSize: least, Aspect: 1.9, Chart: spec, Legend: keys, Plot: func(c chart.Chart) {
		for _, track := range f.otherTracks {
			c.Plot(track, thin, f.otherClass)
		}
		if sameMean && f.otherTracks == nil {
			c.HorizontalLine(first/f.scale.LeverArm, thin, "curve mean-force")
		}
		for i, track := range f.tracks {
			c.Plot(track, vary.Pen(f.Builder, i), "variant "+f.class)
		}
		f.SetAngleMarker(vary.Marker(c, cycle))
	}}
}
