// Package vary draws several variants of one engine into one chart.
package vary

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Variant is a variant that is ready to be drawn.
type Variant struct {
	Label string
	*engine.Analysis
	Train *engine.Train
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
