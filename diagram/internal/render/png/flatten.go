package png

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

const (
	maxChordError = 0.03    // how far a chord may deviate from its curve, in pixels
	maxChords     = 1 << 14 // the greatest number of chords that replace one curve
)

// chordCount rounds n up to a whole number of chords between 1 and maxChords.
func chordCount(n float64) int { return int(max(1, min(maxChords, math.Ceil(n)))) }

// appendCubic continues a polyline with chords along a cubic Bézier curve, whose control points are a and b. With
// n equal steps of the parameter, a chord deviates by at most max|B″| / (8 n²).
func appendCubic(line []geom.Point, a, b, to geom.Point) []geom.Point {
	from := line[len(line)-1]
	bend := 6 * max(from.Add(b).Dist(a.Mul(2)), a.Add(to).Dist(b.Mul(2)))
	n := chordCount(math.Sqrt(bend / (8 * maxChordError)))
	for i := 1; i < n; i++ {
		t := float64(i) / float64(n)
		middle := a.Lerp(b, t)
		line = append(line, from.Lerp(a, t).Lerp(middle, t).Lerp(middle.Lerp(b.Lerp(to, t), t), t))
	}
	return append(line, to)
}

// appendArc appends the points that divide a circular arc into chords, without its two ends. The arc starts at
// centre + radial and runs clockwise through degrees. A chord over the angle α deviates by at most r α² / 8.
func appendArc(line []geom.Point, centre, radial geom.Point, degrees float64) []geom.Point {
	n := chordCount(math.Abs(degrees) * math.Pi / 180 * math.Sqrt(max(radial.Len(), 1)/(8*maxChordError)))
	if n == 1 {
		return line
	}
	turn := geom.UnitVector(degrees / float64(n))
	for range n - 1 {
		radial = radial.Turned(turn)
		line = append(line, centre.Add(radial))
	}
	return line
}
