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

// Variant is the engine with one value of the varied dimension.
type Variant struct {
	Label string // the value, as a phrase for the legend
	*engine.Analysis
	Train *engine.Train // the cylinder to draw; it is nil until SelectTrains sets it
}

// Coincide reports whether two parametric curves are the same, to within a millionth of their size.
func Coincide(a, b geom.Track) bool {
	// 101 samples, a prime number, so that none falls on a jump.
	bounds, end := a.Bounds(), a.Breaks[len(a.Breaks)-1]
	for u := end / 202; u < end; u += end / 101 {
		if d := a.At(u).Sub(b.At(u)); math.Abs(d.X) > 1e-6*bounds.Width() || math.Abs(d.Y) > 1e-6*bounds.Height() {
			return false
		}
	}
	return true
}

// LongestCycle returns the longest working cycle among the variants, as a crank angle.
func LongestCycle(variants []Variant) kinematics.Angle {
	return slices.MaxFunc(variants, func(a, b Variant) int { return cmp.Compare(a.Cycle, b.Cycle) }).Cycle
}

// TracksWithBounds returns the curve that the function track gives for each variant, and each curve's bounding box.
func TracksWithBounds(variants []Variant, track func(Variant) geom.Track) (tracks []geom.Track, bounds []geom.Box) {
	for _, variant := range variants {
		t := track(variant)
		tracks, bounds = append(tracks, t), append(bounds, t.Bounds())
	}
	return tracks, bounds
}

// Marker returns a function that gives the vertical line across a chart at a crank angle.
func Marker(c chart.Chart, cycle kinematics.Angle) func(kinematics.Angle) (from, to geom.Point) {
	return func(θ kinematics.Angle) (from, to geom.Point) {
		x := θ.Wrap(cycle).Degrees()
		return c.PageXY(x, c.Y.Min), c.PageXY(x, c.Y.Max)
	}
}

// Marks returns the names of the strokes or dead centres along the axis of the crank angle. It returns nil unless
// they are the same for all variants.
func Marks(s *figure.Builder, variants []Variant) []chart.Mark {
	marks := forces.EngineMarks(s, variants[0].Analysis)
	for _, variant := range variants[1:] {
		if !slices.Equal(marks, forces.EngineMarks(s, variant.Analysis)) {
			return nil
		}
	}
	return marks
}
