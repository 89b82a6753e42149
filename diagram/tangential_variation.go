package diagram

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Tangential draws the tangential force of each variant.
func (v Variation) Tangential(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "tangential-force", true)
	if err != nil {
		return nil, err
	}
	var engines []*engine.Analysis
	for _, one := range all {
		engines = append(engines, one.Analysis)
	}
	scale := forces.NewEffortScale(engines...)
	total, load := func(t engine.Torques) float64 { return t.Total }, func(t engine.Torques) float64 { return t.Load }
	// The variants' curves are their drives, unless only the load differs.
	varied, other, class, otherName := total, load, "tangential-force", "load"
	if engines[0].Engine.Load != nil && (strings.HasPrefix(v.Name, "load.") || onlyLoad(engines[0])) {
		varied, other, class, otherName = load, total, "load", "drive"
	}
	tracks, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track { return scale.Track(one.Analysis, varied) })
	var others []geom.Track
	for _, a := range engines {
		track := scale.Track(a, other)
		if a.Engine.Load != nil && !slices.ContainsFunc(others, func(old geom.Track) bool { return vary.Coincide(old, track) }) {
			others, bounds = append(others, track), append(bounds, track.Bounds())
		}
	}
	return compose(o, scale.Title(), name, func(s *figure.Builder) {
		vary.StateCommon(s, v.Name, all, tracks, func(one vary.Variant) []string { return forces.MachineFacts(s, one.Analysis) })
		cycle := vary.LongestCycle(all)
		s.StateAssumptions(engines[0], nil, engine.DataForces)
		panel := scale.Panel(s, bounds...)
		if y := panel.Y; isThinBand(figure.Levels(y.Min, y.Max)) {
			panel.Y.Floating = true
			s.Note(s.Say("vary.no_zero"))
		}
		vary.MarkStrokes(s, &panel, all)
		c := s.Charts(canvas.Stack{X: s.AngleAxis(cycle), Panels: []canvas.Panel{panel}})[0]
		thin := ink.Pen(s.Pens.Grey, canvas.Thin, ink.DashDot)
		for _, track := range others {
			c.Plot(track, thin, otherName)
			s.Key(canvas.Key{Text: s.Say("tangential." + otherName), Pen: thin})
		}
		mean := all[0].Effort.MeanTorque
		sameMean := !slices.ContainsFunc(all, func(one vary.Variant) bool { return math.Abs(one.Effort.MeanTorque-mean) > 1e-6*math.Abs(mean) })
		for i, one := range all {
			vary.Plot(s, c, all, i, c.Trace(tracks[i]), class)
			results := []string{s.Say("fact.fluctuation", s.Computed(units.Work, one.Effort.Fluctuation))}
			if !sameMean {
				results = append(results, scale.MeanLabel(s, c, one.Effort.MeanTorque/scale.Arm).Short)
			}
			vary.Key(s, all, i, results...)
		}
		if sameMean && others == nil {
			line := c.Level(mean/scale.Arm, thin, "curve mean-force")
			if l := scale.MeanLabel(s, c, mean/scale.Arm); crowded(s, all[0].Effort) {
				s.Key(canvas.Key{Text: l.Text, Pen: line.Pen})
			} else {
				c.LabelCurve(line, 0.5, l)
			}
		}
		s.Marker = vary.Marker(c, cycle)
	})
}
