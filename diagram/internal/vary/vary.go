// Package vary draws several variants of one engine into one chart.
package vary

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Variant is a variant that is ready to be drawn.
type Variant struct {
	Label string
	*engine.Analysis
	Train *engine.Train
}

// StateCommon states what is varied, and the facts that all variants share.
// It says so if two of their curves are one.
func StateCommon(s *figure.Builder, dimension string, all []Variant, curves []geom.Track, facts func(Variant) []string) {
	for i := range all {
		if k := slices.IndexFunc(curves[:i], func(other geom.Track) bool { return Coincide(curves[i], other) }); k >= 0 {
			s.Note(s.Say("vary.same", all[k].Label, all[i].Label))
			if slices.ContainsFunc(all[i].Trains, func(t *engine.Train) bool { return t.Valve != nil && t.Steam != nil && !t.CardsFromValve() }) {
				s.Note(s.Say("vary.own_cutoff"))
			}
		}
	}
	common := facts(all[0])
	for _, one := range all[1:] {
		own := facts(one)
		common = slices.DeleteFunc(common, func(fact string) bool { return !slices.Contains(own, fact) })
	}
	name := words.Escape(dimension)
	if s.Lang.Has("dimension." + dimension) {
		name = s.Say("dimension." + dimension)
	}
	s.State(append([]string{s.Say("vary.fact", name)}, common...)...)
}

// Coincide reports whether two tracks are one curve.
func Coincide(a, b geom.Track) bool {
	// 101 samples, a prime number, so that none falls on a jump.
	scale, end := a.Bounds(), a.Breaks[len(a.Breaks)-1]
	for u := end / 202; u < end; u += end / 101 {
		if d := a.At(u).Sub(b.At(u)); math.Abs(d.X) > 1e-6*scale.Width() || math.Abs(d.Y) > 1e-6*scale.Height() {
			return false
		}
	}
	return true
}

// LongestCycle returns the cycle that holds those of all variants.
func LongestCycle(all []Variant) kinematics.Angle {
	return slices.MaxFunc(all, func(a, b Variant) int { return cmp.Compare(a.Cycle, b.Cycle) }).Cycle
}

// Plot draws and labels the ith variant's curve.
func Plot(s *figure.Builder, c chart.Chart, all []Variant, i int, points []geom.Point, class string) {
	curve := c.Line(points, s.Pens.Nth(i, ink.Firm), "curve variant "+class)
	c.LabelCurve(curve, (float64(i)+0.5)/float64(len(all)), canvas.Label{Text: all[i].Label, Within: c.Box, Optional: true})
}

// Key puts the ith variant's results into the legend.
func Key(s *figure.Builder, all []Variant, i int, results ...string) {
	text := all[i].Label + ":"
	for k, result := range results {
		if k > 0 {
			text += s.Say("figure.list")
		} else {
			text += " "
		}
		text += result
	}
	s.Key(canvas.Key{Text: text, Pen: s.Pens.Nth(i, ink.Firm)})
}

// TraceAll returns each variant's track, and its bounds.
func TraceAll(all []Variant, track func(Variant) geom.Track) (tracks []geom.Track, bounds []geom.Box) {
	for _, one := range all {
		t := track(one)
		tracks, bounds = append(tracks, t), append(bounds, t.Bounds())
	}
	return tracks, bounds
}

// Marker shows a crank angle by a line across a chart.
func Marker(c chart.Chart, cycle kinematics.Angle) func(kinematics.Angle) (from, to geom.Point) {
	return func(θ kinematics.Angle) (from, to geom.Point) {
		x := θ.Wrap(cycle).Degrees()
		return c.XY(x, c.Y.Min), c.XY(x, c.Y.Max)
	}
}

// Marks returns forces.EngineMarks, if all variants have the same.
func Marks(s *figure.Builder, all []Variant) []chart.Mark {
	marks := forces.EngineMarks(s, all[0].Analysis)
	for _, one := range all[1:] {
		if !slices.Equal(marks, forces.EngineMarks(s, one.Analysis)) {
			return nil
		}
	}
	return marks
}
